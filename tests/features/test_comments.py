"""Which of the author's words a hover shows."""

import pytest

from mpl_core.features.hover import hover
from tests.support.programs import load

F = "fun $0f = -> 1"
P = "protocol P => S =\n"
CASES = {
    "above a defn": (f"-- Ours.\ndefn\n  {F}\n  fun g = -> 1", "Ours."),
    "above a defn with braces": (f"-- Ours.\ndefn {{\n\n  {F} }}", "Ours."),
    "above both": (f"-- All.\ndefn\n  -- Own.\n  {F}", "All.\n\nOwn."),
    "not the second of a defn": (f"-- Theirs.\ndefn\n  fun g = -> 1\n  {F}", ""),
    "not a where": (f"-- Theirs.\ndefn\n  fun g = -> 1\nwhere\n  {F}", ""),
    "apart from its defn": (f"-- A file.\n\ndefn\n  {F}", ""),
    "above a lone keyword": ("-- Ours.\ndefn\n  data\n    $0T -> S = C :: -> S", "Ours."),
    "after a byte-order mark": (f"\ufeff-- Ours.\r\ndefn\r\n  {F}", "Ours."),
    "after a constructor": ("data T -> S =\n  A, $0B :: -> S -- Ours.\n  C :: -> S", "Ours."),
    "after a destructor": ("codata S -> T =\n  $0D :: S -> Int {- Ours. -}", "Ours."),
    "after a handle": (P + "  $0H :: TopBot => S\t-- Ours.\r\n", "Ours."),
    "after a semicolon": ("data T -> S = {\n $0A :: -> S; -- Ours.\n B :: -> S }", "Ours."),
    "not after the next member": ("data T -> S = { $0A :: -> S; B :: -> S } -- Theirs.", ""),
    "not after the member before": (P + "  G :: S => S -- Theirs.\n  $0H :: S => S", ""),
    "above and after": (P + "  -- One.\n  $0H :: S => S -- Two.", "One.\nTwo."),
    "going on below": (
        P + "  $0H :: S => S -- One,\n              -- two.\n  -- No.",
        "One,\ntwo.",
    ),
    "not what goes on from above": (
        P + "  G :: S => S -- One,\n              -- two.\n  -- Ours.\n  $0H :: S => S",
        "Ours.",
    ),
    "pointing back": (P + "  $0G :: S => S\n  -- ^ Ours.\n  H :: S => S", "Ours."),
    "not pointing back": (P + "  G :: S => S\n  -- ^ Theirs.\n  $0H :: S => S", ""),
    "in an include": (
        "include L\nfun f = -> $0A\n--- L.mpl\ndata T -> S = A :: -> S -- Ours.",
        "Ours.",
    ),
    "a banner": (f"----------\n{F}", ""),
    "a banner with a title": (f"------ Lists ------\n{F}", ""),
    "a boxed title": (f"-- =====\n-- Lists\n-- =====\n{F}", ""),
    "words below a banner": (f"-- Lists\n--------\n-- Ours.\n{F}", "Ours."),
    "three dashes": (f"--- Our words.\n{F}", "Our words."),
    "its old signature": (f"-- Ours.\n-- fun f :: -> Int =\n{F}", "Ours."),
    "its old body": (f"-- Ours.\n-- fun f =\n--     x -> g(\n--       x)\n{F}", "Ours."),
    "another's code": (f"-- Theirs.\n-- proc p = | c => -> do\n--   halt c\n{F}", ""),
    "words below code": (f"-- fun g = -> 2\n-- Ours.\n{F}", "Ours."),
    "code in a block": (f"{{-\nfun g =\n  x -> x\n-}}\n{F}", ""),
    "a block that opens with code": (f"{{- fun g =\n     x -> case x of\n  -}}\n{F}", ""),
    "an old phrase": (f"fun g =\n  0 -> 1\n  -- _ -> 2\n{F}", ""),
    "an old command": (f"--hput Stop on c\n--halt c\n{F}", ""),
    "an old include": (f"-- include Lib\n{F}", ""),
    "an old member": (P + "  -- G :: TopBot => S\n  $0H :: S => S -- H :: TopBot => S", ""),
    "an example": (f"-- Use:\n--   fun g = -> f\n{F}", "Use:\n  fun g = -> f"),
    "a table": (f"-- Codes:\n-- 0 -> none\n{F}", "Codes:\n0 -> none"),
    "words like a command": (f"-- close connection\n{F}", "close connection"),
    "words like a statement": (f"-- data with size = 0\n{F}", "data with size = 0"),
}


@pytest.mark.parametrize(("program", "expected"), CASES.values(), ids=CASES)
def test_comment(program, expected):
    assert hover(*load(program)[:2]).comment == expected

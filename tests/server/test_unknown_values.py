"""A client may know members of an enumeration that we do not."""

import enum
import typing

import attrs
import pytest
from lsprotocol import types

from mpl_lsp.protocol.tolerance import tolerant_converter
from tests.support.wire import at, opening

URI = "untitled:Untitled-1"


def with_unknown_values(type_, around=()):
    """JSON for every field of the type that leads to an enumeration, or else None."""
    if isinstance(type_, type) and issubclass(type_, enum.Enum):
        return "from the future" if issubclass(type_, str) else 99
    if attrs.has(type_):
        if type_ in around:
            return None
        found = {}
        for field in attrs.fields(type_):
            first, *rest = field.name.split("_")
            value = with_unknown_values(field.type, (*around, type_))
            if value is None and field.default is attrs.NOTHING:
                value = {bool: True, int: 1, str: "a"}.get(field.type, {})
            if value is not None:
                found[first + "".join(word.title() for word in rest)] = value
        return found
    inner = [with_unknown_values(each, around) for each in typing.get_args(type_)]
    known = [value for value in inner if value is not None]
    return known if "Sequence" in str(typing.get_origin(type_)) else next(iter(known), None)


def test_every_enumeration_of_the_capabilities_may_have_an_unknown_value(wire):
    tolerant_converter()  # resolves the fields' types
    capabilities = with_unknown_values(types.ClientCapabilities)
    assert capabilities["textDocument"]["publishDiagnostics"]["tagSupport"] == {"valueSet": [99]}
    capabilities["textDocument"]["hover"]["contentFormat"] = ["asciidoc", "markdown"]
    assert wire.initialize(capabilities, trace="compact")["capabilities"]["hoverProvider"]
    wire.send(opening(URI, "fun f = -> 1"))
    assert wire.request("textDocument/hover", at(URI, 0, 4))["result"]["contents"] == {
        "kind": "markdown",
        "value": "```mpl\nfun f :: -> Int\n```",
    }


@pytest.mark.parametrize("unknown", [{"tags": [1, 3, -2]}, {"severity": 0}])
def test_a_diagnostic_that_comes_back_with_an_unknown_value_still_gets_its_fix(wire, unknown):
    literals = {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix", "new"]}}}
    wire.initialize({"textDocument": {"codeAction": literals}})
    wire.send(opening(URI, "fun f = total -> totl"))
    (error,) = [found for found in wire.published(URI, 1) if found["severity"] == 1]
    context = {"diagnostics": [error | unknown], "only": ["quickfix"], "triggerKind": 7}
    parameters = {"textDocument": {"uri": URI}, "range": error["range"], "context": context}
    (fix,) = wire.request("textDocument/codeAction", parameters)["result"]
    assert "‘total’" in fix["title"]
    assert [fixed["message"] for fixed in fix["diagnostics"]] == [error["message"]]


def test_an_unknown_trigger_still_gets_an_answer(wire):
    wire.initialize()
    wire.send(opening(URI, "fun first = -> 1\nfun g = -> fir"))
    parameters = at(URI, 1, 14) | {"context": {"triggerKind": 9}}
    items = wire.request("textDocument/completion", parameters)["result"]["items"]
    assert any(item["label"].startswith("first") for item in items)

"""Clients bend the protocol, or know more of it than we do. One field never costs the message."""

import copy
import enum
import typing

import attrs
import pytest
from lsprotocol import types
from pygls.protocol import default_converter
from pytest_lsp import client_capabilities

from mpl_lsp.protocol.tolerance import tolerant_converter
from tests.support.wire import at, changing, opening

URI = "untitled:Untitled-1"
LITERALS = {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix", "new"]}}}
JUNK = [None, True, -1, 2**32 - 1, 1.5, "junk", [], [None], {}, {"junk": 1}]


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
    wire.initialize({"textDocument": {"codeAction": LITERALS}})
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


def span(line, start, end):
    return {"start": {"line": line, "character": start}, "end": {"line": line, "character": end}}


def recorded(editor):
    return default_converter().unstructure(client_capabilities(editor))


def places(sent, path=()):
    """The path of every value in the JSON."""
    children = sent.items() if isinstance(sent, dict) else ()
    for key, child in enumerate(sent[:1]) if isinstance(sent, list) else children:
        yield (*path, key)
        yield from places(child, (*path, key))


def with_value(sent, path, value):
    if not path:
        return value
    changed = copy.copy(sent)
    changed[path[0]] = with_value(sent[path[0]], path[1:], value)
    return changed


@pytest.mark.parametrize("editor", ["visual-studio-code", "neovim", "emacs"])
def test_what_keeps_to_the_protocol_is_read_whole(editor):
    sent = recorded(editor)
    read = tolerant_converter().structure(sent, types.ClientCapabilities)
    assert default_converter().unstructure(read) == sent


def test_junk_in_any_capability_costs_nothing_outside_that_capability():
    converter, sent = tolerant_converter(), recorded("visual-studio-code")
    tried = 0
    for group, name, *inside in [path for path in places(sent) if len(path) > 1]:
        witness = {"experimental": "kept", group: {name: sent[group][name]}}
        for junk in JUNK:
            bent = with_value(witness, (group, name, *inside), junk)
            assert converter.structure(bent, types.ClientCapabilities).experimental == "kept"
            tried += 1
    assert tried > 1000


def test_the_server_starts_without_the_capabilities_that_it_cannot_read(wire):
    document = {
        "publishDiagnostics": {"tagSupport": True},
        "completion": {"completionItem": {"tagSupport": True, "snippetSupport": {}}},
        "semanticTokens": {"tokenTypes": []},
        "hover": {"contentFormat": [7, "markdown"], "dynamicRegistration": "no"},
    }
    wire.initialize({"textDocument": document, "window": []}, processId="me", clientInfo={})
    wire.send(opening(URI, "fun f = -> 1"))
    assert wire.request("textDocument/hover", at(URI, 0, 4))["result"]["contents"]["kind"] == (
        "markdown"
    )


def test_junk_in_any_part_of_a_context_still_gets_the_fix(wire):
    wire.initialize({"textDocument": {"codeAction": LITERALS}})
    wire.send(opening(URI, "fun f = total -> totl"))
    related = {"location": {"uri": URI, "range": span(0, 0, 1)}, "message": "here"}
    theirs = {"range": span(0, 0, 2**32 - 1), "message": "a typo", "source": "spelling"}
    theirs |= {"code": 1, "tags": [1], "relatedInformation": [related]}
    context = {"context": {"diagnostics": [theirs], "triggerKind": 1}}
    for path in places(context):
        for junk in JUNK:
            parameters = {"textDocument": {"uri": URI}, "range": span(0, 17, 21)}
            parameters |= with_value(context, path, junk)
            found = wire.request("textDocument/codeAction", parameters)["result"]
            assert "‘total’" in found[0]["title"], (path, junk)


@pytest.mark.parametrize("end", [2**31, 2**32 - 1, 2**64 - 1, 1.7976931348623157e308])
def test_a_position_past_the_protocols_numbers_means_the_end(end):
    sent = {"line": end, "character": end}
    read = tolerant_converter().structure(sent, types.Position)
    assert read == types.Position(2**31 - 1, 2**31 - 1)


def signature(wire):
    return wire.request("textDocument/hover", at(URI, 0, 4))["result"]["contents"]["value"]


def test_a_change_with_nulls_or_no_version_is_applied_and_checked(wire):
    wire.initialize({"workspace": {"workspaceEdit": {"documentChanges": True}}})
    opened = opening(URI, "fun f = -> 1")
    opened["params"]["textDocument"] |= {"version": None, "languageId": None}
    wire.send(opened)
    assert wire.published(URI, None) == []
    wire.send(changing(URI, 2, {"range": None, "rangeLength": None, "text": "fun f = -> 'c'"}))
    assert signature(wire) == "fun f :: -> Char"
    wire.send(changing(URI, None, {"range": span(0, 11, 2**32), "rangeLength": -1, "text": "x"}))
    wire.wait_for(lambda message: "unknown-name" in str(message))
    renamed = wire.request("textDocument/rename", at(URI, 0, 4) | {"newName": "g"})["result"]
    assert renamed["documentChanges"][0]["textDocument"] == {"uri": URI, "version": None}


@pytest.mark.parametrize("lost", [{"range": {"start": 1}, "text": "x"}, {"text": None}, None])
def test_a_change_that_cannot_be_read_replaces_nothing_and_is_reported_once(wire, lost):
    wire.initialize()
    good = {"range": span(0, 11, 12), "text": "'c'"}
    wire.send(opening(URI, "fun f = -> 1"), changing(URI, 2, lost, good), changing(URI, 3, lost))
    assert signature(wire) == "fun f :: -> Char"
    (shown,) = [m["params"] for m in wire.received if m.get("method") == "window/showMessage"]
    assert "Close the file and open it again" in shown["message"]


def test_a_request_that_lacks_what_it_is_about_names_the_field(wire):
    wire.initialize()
    wire.send(opening(URI, "fun f = -> 1"))
    refusal = wire.request("textDocument/rename", at(URI, 0, 4) | {"newName": None})["error"]
    assert refusal["message"].endswith("cannot read `params.newName`")
    refusal = wire.request("textDocument/hover", at(URI, 0, None))["error"]
    assert refusal["message"].endswith("cannot read `params.position.character`")
    assert wire.request("textDocument/references", at(URI, 0, 4))["result"] == []
    assert wire.request("textDocument/formatting", at(URI))["result"] == []

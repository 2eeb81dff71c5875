"""The folders of `mpl_core` are the pipeline, imports point one way along it, and none loops."""

import ast
import re
from graphlib import TopologicalSorter
from importlib import import_module

from mpl_core.advice.wording.writers import WRITERS
from mpl_core.problem import Problem
from mpl_core.syntax.lexer.scanner import is_one_token
from tests.support.programs import ROOT

ORDER = [
    *("record", "limits", "codes", "text", "problem"),
    *("syntax.lexer", "syntax.layout", "syntax.grammar"),
    *("inference.types", "inference.names", "inference.equations", "inference.packages"),
    *("checks", "checks.unsupported"),
    *("program.analysis", "program.includes", "program.incremental", "program.snapshot"),
    *("program.services", "advice", "features", "running", "api", "__init__"),
]
MODULES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts): ast.parse(path.read_text("utf-8"))
    for path in (ROOT / "mpl_core").rglob("*.py")
}


def imports_of(module):
    """All of them: also those inside a function, or for annotations alone."""
    for node in ast.walk(MODULES[module]):
        if isinstance(node, ast.ImportFrom):
            names = [f"{node.module}.{alias.name}" for alias in node.names]
            yield from (name if name in MODULES else node.module for name in names)
        elif isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)


def stage_of(module):
    """Its place in `ORDER`, by the longest entry that it starts with."""
    _, folder, inner, *_ = *module.split("."), ""
    return ORDER.index(f"{folder}.{inner}" if f"{folder}.{inner}" in ORDER else folder)


def test_no_stage_imports_a_later_one_or_the_outside_world():
    assert sum(len(list(imports_of(module))) for module in MODULES) > 500
    for module in MODULES:
        for name in imports_of(module):
            package, stage, *_ = *name.split("."), ""
            assert package not in ("mpl_lsp", "pygls", "lsprotocol", "os", "pathlib"), module
            if package == "mpl_core" and stage:
                assert stage_of(name) <= stage_of(module), (module, name)


def test_no_modules_import_each_other():
    TopologicalSorter({module: set(imports_of(module)) for module in MODULES}).prepare()


def test_nothing_outside_the_snapshot_reads_its_private_fields():
    assert "self._module" in ast.unparse(MODULES["mpl_core.program.snapshot.snapshot"])
    assert "self._program" in ast.unparse(MODULES["mpl_core.program.snapshot.snapshot"])
    for module, syntax in MODULES.items():
        read = {node.attr for node in ast.walk(syntax) if isinstance(node, ast.Attribute)}
        assert module.startswith("mpl_core.program.snapshot") or not read & {
            "_module",
            "_program",
        }, module


def test_every_problem_has_a_code_and_words():
    for module in MODULES:
        import_module(module)
    kinds = Problem.__subclasses__()
    for kind in kinds:
        kinds += kind.__subclasses__()
        if hasattr(kind, "code") or not kind.__subclasses__():
            assert kind.code and sum(issubclass(kind, sort) for sort, _ in WRITERS) == 1, kind
    assert len(kinds) > 100


def test_no_two_classes_have_one_name():
    homes = {}
    for module, syntax in MODULES.items():
        for node in syntax.body:
            if isinstance(node, ast.ClassDef):
                homes.setdefault(node.name.lstrip("_"), []).append(module)
    assert {name: modules for name, modules in homes.items() if len(modules) > 1} == {}
    assert len(homes) > 300


def test_a_kind_is_compared_only_with_a_token_that_exists():
    """A reserved word or a symbol is its own kind, so mypy would not see one misspelt."""
    words = {
        (module, literal.value)
        for module, syntax in MODULES.items()
        for node in ast.walk(syntax)
        if isinstance(node, ast.Compare) and re.search(r"\bkind$", ast.unparse(node.left))
        for other in node.comparators
        for literal in getattr(other, "elts", [other])
        if isinstance(literal, ast.Constant) and isinstance(literal.value, str)
    }
    unknown = {(module, word) for module, word in words if not is_one_token(word, word)}
    assert unknown == set()
    assert len(words) > 200


def test_wording_knows_no_judge_and_no_proposer():
    """So it cannot start a trial."""
    wording = [module for module in MODULES if module.startswith("mpl_core.advice.wording")]
    engine = {name for module in wording for name in imports_of(module) if ".advice." in name}
    allowed = (
        "wording",
        "causes",
        "writing",
        "diagnostic",
        "findings",
        "engine.fix",
        "engine.site",
    )
    assert len(engine) > 10
    assert [name for name in engine if not name.split(".advice.")[1].startswith(allowed)] == []

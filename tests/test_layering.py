"""The folders of `mpl_core` are the pipeline, and imports point one way along it."""

import ast

from tests.support.programs import ROOT

ORDER = [
    *("record", "limits", "problem", "text", "lexer", "layout", "grammar", "types", "names"),
    *("equations", "packages", "checks", "snapshot", "reporting", "features", "api", "__init__"),
]


def imports_of(path):
    """But for those that only annotations need."""
    module = ast.parse(path.read_text("utf-8"))
    run = [
        n
        for n in module.body
        if not (isinstance(n, ast.If) and "TYPE_CHECKING" in ast.dump(n.test))
    ]
    for node in (inner for statement in run for inner in ast.walk(statement)):
        if isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)
        elif isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)


def test_no_stage_imports_a_later_one_or_the_outside_world():
    for path in (ROOT / "mpl_core").rglob("*.py"):
        stage = path.relative_to(ROOT / "mpl_core").parts[0].removesuffix(".py")
        for name in imports_of(path):
            package, _, rest = name.partition(".")
            assert package not in ("mpl_lsp", "pygls", "lsprotocol", "os", "pathlib"), path
            if package == "mpl_core":
                assert ORDER.index(rest.split(".")[0]) <= ORDER.index(stage), (path, name)

"""Every link and path in the manual leads somewhere, and every page and picture can be reached."""

import re

import pytest
from markdown_it import MarkdownIt

from tests.support.programs import ROOT

DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", ROOT / "vscode-extension/README.md", *sorted(DOCS.glob("*.md"))]
FOLDERS = [
    *("mpl_core", "server", "tests", "editor_tests", "benchmarks", "stubs", "editors", "examples"),
    *("docs", ".ci", "vscode-extension"),
]
NOT_SOURCE = {"node_modules", "dist", "test-results", "__pycache__"}
SOURCES = (".py", ".ts", ".md", ".sh", ".el", ".lua")
READERS_OWN = {"init.el", "init.lua", "app/"}

each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))


def tokens(page):
    return MarkdownIt().enable("table").parse(page.read_text("utf-8"))


def inline(page):
    return [child for token in tokens(page) for child in token.children or []]


def links(page):
    """The file and the anchor of each link or picture that stays in the repository."""
    for token in inline(page):
        target = token.attrGet("href") or token.attrGet("src")
        if target and "://" not in target:
            path, _, anchor = target.partition("#")
            yield (page.parent / path).resolve() if path else page, anchor


def anchors(page):
    found = tokens(page)
    titles = [found[n + 1].content for n, token in enumerate(found) if token.type == "heading_open"]
    return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles}


def sources(folder):
    yield f"/{folder.relative_to(ROOT).as_posix()}"
    if folder.is_dir():
        for entry in folder.iterdir():
            if entry.name not in NOT_SOURCE:
                yield from sources(entry)


PATHS = [path for name in [*FOLDERS, "dev.py"] for path in sources(ROOT / name)]


def is_a_path(code):
    """A request such as `workspace/configuration` is none."""
    first, slash, _ = code.partition("/")
    is_in_a_folder = slash and (first in FOLDERS or code.endswith("/"))
    return bool(re.fullmatch(r"[\w./-]+", code) and (is_in_a_folder or code.endswith(SOURCES)))


@each_page
def test_links_lead_to_files_and_headings(page):
    broken = [
        f"{path.name}#{anchor}"
        for path, anchor in links(page)
        if not path.exists() or (anchor and anchor not in anchors(path))
    ]
    assert broken == []


@each_page
def test_the_paths_that_a_page_names_exist(page):
    """A page may leave out the folders that a path starts with."""
    named = {token.content for token in inline(page) if token.type == "code_inline"}
    ends = [f"/{code.rstrip('/')}" for code in sorted(named - READERS_OWN) if is_a_path(code)]
    assert [end for end in ends if not any(path.endswith(end) for path in PATHS)] == []


def test_the_readme_lists_every_page_and_every_picture_is_shown():
    assert set(DOCS.glob("*.md")) <= {path for path, _ in links(ROOT / "README.md")}
    assert set(DOCS.glob("images/*.png")) <= {path for page in PAGES for path, _ in links(page)}


def test_the_code_map_has_every_folder_of_the_core_and_the_server():
    named = {token.content.rstrip("/") for token in inline(DOCS / "architecture.md")}
    packages = [path.rpartition("/")[0] for path in PATHS if path.endswith("/__init__.py")]
    ours = [path for path in packages if path.startswith(("/mpl_core/", "/server/"))]
    assert len(ours) > 20
    assert [path for path in ours if not any(path.endswith(f"/{name}") for name in named)] == []

"""Windows's paths as Pyodide spells them. Wine cannot show a share that has no drive letter."""

import pytest

from mpl_lsp.hosts import windows_paths

DISK = ["C:\\", "C:\\Users", "C:\\Users\\Zoë.mpl", "\\\\host\\share\\", "\\\\host\\share\\Lab"]


def resolve(path):
    return next((name for name in DISK if name.lower() == path.lower()), "")


@pytest.mark.parametrize(
    ("folder", "included", "expected"),
    [
        ("/c:/users", "ZOË.MPL", "/c:/Users/Zoë.mpl"),
        ("/C:/users/new", "..\\sub\\New.mpl", "/c:/Users/sub/New.mpl"),
        ("/c:/users", "..\\..\\..\\a.mpl", "/c:/a.mpl"),
        ("/c:/users", "\\a.mpl", "/c:/a.mpl"),
        ("/c:/users", "Q:\\a.mpl", "/q:/a.mpl"),
        ("/c:/users", "\\\\HOST\\share\\lab\\a.mpl", "//host/share/Lab/a.mpl"),
        ("//host/share/lab", "../../a.mpl", "//host/share/a.mpl"),
        ("//host/share/lab", "C:/users/a.mpl", "/c:/Users/a.mpl"),
    ],
)
def test_an_include_gets_one_spelling(folder, included, expected):
    assert windows_paths.real_path(windows_paths.join(folder, included), resolve) == expected

import re

from tests.support.programs import ROOT


def test_the_vsix_is_under_15_megabytes():
    assert (ROOT / "vscode-extension/mpl-lsp.vsix").stat().st_size < 15_000_000


def test_it_carries_the_licences_of_what_it_bundles(extension):
    listed = re.findall(r"`([\w.-]+\.txt)`", (extension / "licenses/README.md").read_text())
    assert {"MPL-2.0.txt", "python.txt"} <= set(listed)
    assert set(listed) == {path.name for path in extension.glob("licenses/*.txt")}
    assert "vscode-languageclient" in (extension / "dist/third-party-notices.txt").read_text()
    wheels = extension.glob("dist/server/*.dist-info")
    without = [wheel.name.split("-")[0] for wheel in wheels if not any(wheel.rglob("LICEN*"))]
    assert set(without) <= {"mpl_lsp"}

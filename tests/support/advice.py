"""Advice that names an edit has that edit, and the edit works on a fresh check of the file."""

import re

from mpl_core.text.spans import replaced

NAMES_AN_EDIT = re.compile(
    r"Write[ :][`\n]|Did you mean|Move this line|Add the `|Put (a comma|`)|Remove the |Define it.*:"
)
# These follow from the one token, or from the compiler's tables, so they need no trial.
CERTAIN = ("syntax-character", "syntax-minus", "unsupported", "unused-variable", "service")


def checked_edits(text, diagnostics, errors_in):
    """Gives the edits that were tried. `errors_in` checks another text in this one's place."""
    tried = []
    for found in diagnostics:
        assert found.code != "internal", text
        # A sentence may sketch a form with `…`, but code that is to be copied must be whole.
        written = [edit.text for fix in found.fixes for edit in fix.edits]
        written += found.advice.split("Write:\n")[1:]
        assert "…" in text or "…" not in "".join(written), found.message
        if NAMES_AN_EDIT.search(found.advice) and found.code not in CERTAIN:
            assert found.fixes, found.message
        for fix in found.fixes:
            mended = replaced(text, fix.edits)
            line = text.count("\n", 0, found.start)
            left = [e for e in errors_in(mended) if mended.count("\n", 0, e.start) == line]
            assert found.headline not in [error.headline for error in left], (text, fix)
            tried.append(fix.edits)
    return tried

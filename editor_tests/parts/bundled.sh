# The server on the Python inside the extension, beside the installed one.

test_bundled() {
    need_vsix
    MPL_EXTENSION="$scratch/built/extension" python3 "$root/dev.py" test -q editor_tests/bundled
}

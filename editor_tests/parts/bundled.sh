# The server on the Python inside the extension, beside the installed one.

test_bundled() {
    need_vsix
    need_venv
    if [ -d "$suite" ] && [ ! -e "$scratch/scored" ]; then
        test_score
    fi
    # In one process, since a test runs both Pythons side by side.
    MPL_EXTENSION="$scratch/built/extension" MPL_SCORED="$scratch/scored" \
        python3 "$root/dev.py" test -q --numprocesses=0 editor_tests/bundled
}

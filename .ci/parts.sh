# The parts of .ci/run. Each function named test_PART is one, here and in editor_tests/parts/.

root=$PWD
cache="${XDG_CACHE_HOME:-$HOME/.cache}/mpl-lsp"
suite=${MPL_CONFORMANCE:-$root/../shared/conformance}

for file in .ci/needs.sh editor_tests/parts/*.sh; do
    source "$file"
done

part_names() { compgen -A function test_ | sed 's/^test_//'; }

test_examples() { python3 dev.py check; }
test_lint() { python3 dev.py lint; }
test_installed() { .ci/installed; }

test_tests() {
    need_venv
    python3 dev.py test -q
}

# Ends the part, as skipped, if there is no conformance suite.
need_suite() {
    if [ ! -d "$suite" ]; then
        echo "there is no conformance suite beside the checkout" > "$scratch/$part.skipped"
        exit 0
    fi
    need_venv
}

conformance() {
    need_suite
    python3 "$suite/$1" --command .venv/bin/mpl-lsp "${@:2}"
}

test_runs() { conformance runs; }
test_lessons() { conformance lessons; }
test_repairs() { conformance repairs --strict --every 4; }
test_pairs() { conformance repairs --pairs; }

# The one time that this Python checks the suite's programs. The same pass tries the edits that
# messages name, and keeps the reports for the `bundled` part.
test_score() {
    need_suite
    local record="$scratch/scored"
    mkdir "$record"
    MPL_SCORED=$record python3 "$suite/score" --keep "$record/programs" \
        --command ".venv/bin/python -m tests.support.recorded_check" \
        programs probes mutants generated corners mistakes surprises
    local tried
    tried=$(wc -l < "$record/edits")
    echo "$tried edits that messages name were tried, and worked."
    [ "$tried" -gt 500 ]
}

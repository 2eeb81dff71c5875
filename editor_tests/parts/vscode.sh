# The extension's own tests, and those in real VS Code.

# The pictures in the docs, by the names of the screenshots that they are.
images=(hover-dark inferred-type-light channel-hints-dark diagram-light network-dark explain-dark
    chart-dark terminals-dark)

extension() {
    npm --prefix "$root/vscode-extension" run "$@"
}

test_extension() {
    need_vsix
    extension lint
    extension test
}

test_vscode() {
    need_packages chromium fonts-dejavu-core g++ make procps
    need_vsix
    local code_server image results="$root/vscode-extension/test-results"
    code_server=$("$root/editor_tests/install-vscode" "$cache")
    rm -rf "$results"
    CODE_SERVER=$code_server extension test:vscode
    if [ -n "${MPL_UPDATE_IMAGES:-}" ]; then
        mkdir -p "$root/docs/images"
        for image in "${images[@]}"; do
            cp "$results/$image.png" "$root/docs/images/${image%-*}.png"
        done
    fi
}

# Neovim and Emacs.

# Runs an editor in a copy of the examples, with the manual's block of LANGUAGE as its `init` file.
with_documented_setup() {
    local language=$1 init=$2 folder="$scratch/$1"
    shift 2
    need_server
    cp -r "$root/examples" "$folder"
    sed -n "/^\`\`\`$language\$/,/^\`\`\`\$/{/^\`\`\`/!p}" "$root/docs/editors.md" > "$folder/$init"
    (cd "$folder" && env -i HOME="$folder" LANG=C.UTF-8 PATH="$scratch/server/bin:$PATH" \
        timeout 600 "$@" < /dev/null)
}

test_neovim() {
    need_packages neovim
    with_documented_setup lua init.lua nvim --headless -n -u init.lua -S "$root/editor_tests/neovim.lua"
}

test_emacs() {
    # Any Emacs will do, and Debian's builds of it exclude each other.
    command -v emacs > /dev/null || need_packages emacs-nox
    need_packages elpa-eglot
    with_documented_setup elisp init.el emacs --batch -f package-initialize -l init.el \
        -l "$root/editor_tests/emacs.el" -f ert-run-tests-batch-and-exit
}

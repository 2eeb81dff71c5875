# What several parts need. Parts run side by side, so each thing is made under a lock.

# Calls a function unless some part has already, and fails if that call did.
once() (
    flock 9
    if [ ! -e "$scratch/$1.tried" ]; then
        touch "$scratch/$1.tried"
        "$1" 9>&-
        touch "$scratch/$1.done"
    elif [ ! -e "$scratch/$1.done" ]; then
        echo "$1 failed in another part." >&2
        exit 1
    fi
) 9> "$scratch/$1.lock"

need_packages() {
    local missing=() package
    for package in "$@"; do
        [ "$(dpkg-query -W -f '${db:Status-Status}' "$package" 2> /dev/null)" = installed ] ||
            missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300)
    [ "$(id -u)" = 0 ] || apt=(sudo "${apt[@]}")
    # One at a time, since apt does not wait for its lists' lock.
    flock "$scratch/apt.lock" "${apt[@]}" update
    flock "$scratch/apt.lock" "${apt[@]}" install -y --no-install-recommends "${missing[@]}" > /dev/null
}

build_vsix() {
    python3 "$root/dev.py" vsix
    # Unpacked away from node_modules, so that it has only what its users get.
    python3 -m zipfile -e "$root/vscode-extension/mpl-lsp.vsix" "$scratch/built"
}

install_server() {
    python3 -m venv "$scratch/server"
    "$scratch/server/bin/pip" install --quiet --disable-pip-version-check "$root"
}

set_up_venv() {
    python3 "$root/dev.py" test --version
}

need_vsix() { once build_vsix; }
need_server() { once install_server; }
need_venv() { once set_up_venv; }

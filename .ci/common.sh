# Sourced by every step. Steps run in the project's root.
set -euo pipefail

# Installs those of the named Debian packages that are missing.
need_packages() {
    local missing=() package as_root=()
    for package in "$@"; do
        dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    ((EUID == 0)) || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -qq -y --no-install-recommends "${missing[@]}" >/dev/null
}

# Builds the release program and names it $ESC_VERIFY.
need_program() {
    cargo build --release --locked --quiet
    ESC_VERIFY=$(realpath "${CARGO_TARGET_DIR:-target}/release/esc-verify")
    export ESC_VERIFY
}

# A folder that goes when the step ends.
SCRATCH=$(mktemp -d)
trap 'rm -rf "$SCRATCH"' EXIT

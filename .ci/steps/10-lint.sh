# Formatting, and clippy on all code, tests too.
source .ci/common.sh

cargo fmt --version >/dev/null 2>&1 || rustup component add rustfmt
cargo clippy --version >/dev/null 2>&1 || rustup component add clippy
cargo fmt --check
cargo clippy --locked --all-targets -- -D warnings

# Other systems, with the oldest Rust that is supported. On aarch64 Linux, under qemu, the sieve's tests and the
# main job run. For Apple Silicon and Windows the program and the module compile.
# The release workflow passes actionlint.
source .ci/common.sh

RUST=$(sed -n 's/^rust-version = "\(.*\)"/\1.0/p' Cargo.toml)
ARM=aarch64-unknown-linux-gnu
MAC=aarch64-apple-darwin
WINDOWS=x86_64-pc-windows-msvc

need_conda actionlint actionlint shellcheck
actionlint .github/workflows/*.yml

# Windows refuses some names, and like macOS ignores case.
if git ls-files -z | tr '\0' '\n' | grep -iE '[<>:"\\|?*]|[. ](/|$)|(^|/)(con|prn|aux|nul|com[1-9]|lpt[1-9])([./]|$)' ||
    git ls-files | sort -f | uniq -di | grep .; then
    echo "these files cannot be checked out on every system" >&2
    exit 1
fi

need_packages gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user
need_conda "rust-$RUST" "rust=$RUST" rust-std-{$ARM,$MAC,$WINDOWS}="$RUST"

export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-target}/systems CARGO_INCREMENTAL=0
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER='qemu-aarch64 -L /usr/aarch64-linux-gnu'
options=(--locked --quiet)

for target in $MAC $WINDOWS; do
    PYO3_NO_PYTHON=1 cargo check "${options[@]}" --target "$target" --features python
    echo "$target: compiles"
done
cargo check "${options[@]}" --target $WINDOWS --tests

# The test that is skipped walks 40 million values one by one.
cargo test "${options[@]}" --target $ARM --lib -- sweep::sieve solve::vector --include-ignored --skip a_grid_of_many_bands |
    tee "$SCRATCH/tests"
grep -qE '^test result: ok\. [1-9]' "$SCRATCH/tests"
cargo run "${options[@]}" --target $ARM -- identities/ | tail -n 1
echo "$ARM: runs"

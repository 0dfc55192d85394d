# The README's two commands: the tests and the main job. Between them, the long rounds.
source .ci/common.sh

cargo test
cargo test --profile thorough --lib --tests -- --include-ignored
cargo run --release -- identities/

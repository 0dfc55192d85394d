# The README's two commands: the tests and the main job.
source .ci/common.sh

cargo test
cargo run --release -- identities/

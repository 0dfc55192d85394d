# The whole tutorial in a copy of the project, its snapshot commands included.
source .ci/common.sh

cargo test --test families -- --ignored

# Each way to install from source gives a program that works outside the checkout. The wheel has its own step.
source .ci/common.sh

root=$PWD
# The builds are unoptimised, and share their dependencies with the tests. Their programs go elsewhere, so
# that they do not take the place of the checkout's own.
CARGO_BUILD_BUILD_DIR=$(realpath -m "${CARGO_TARGET_DIR:-target}")
export CARGO_BUILD_BUILD_DIR CARGO_TARGET_DIR=$SCRATCH/target CARGO_INCREMENTAL=0

try_out() {
    local place=$SCRATCH/by-$1 program=$2
    mkdir "$place"
    (
        cd "$place"
        "$program" init >/dev/null
        diff -r "$root/identities" identities
        "$program" identities/erdos-straus | tail -n 1
        "$program" new starter.yaml >/dev/null
        "$program" starter.yaml >/dev/null
    )
    echo "installed by $1: ok"
}

# A repository of the tracked files as they stand, so that uncommitted work is tried too.
mkdir "$SCRATCH/repository"
git ls-files -z | xargs -0 cp --parents -t "$SCRATCH/repository"
git -C "$SCRATCH/repository" init --quiet
git -C "$SCRATCH/repository" add --all --force
git -C "$SCRATCH/repository" -c user.name=ci -c user.email=ci@localhost commit --quiet --message 'As it stands'

url=file://$SCRATCH/repository

# A build that asked for Python would fail.
PYO3_PYTHON=/absent cargo install --quiet --debug --locked --git "$url" --root "$SCRATCH/git" esc-verify
try_out cargo "$SCRATCH/git/bin/esc-verify"

new_venv "$SCRATCH/python"
MATURIN_PEP517_ARGS='--profile dev' "$SCRATCH/python/bin/pip" install --quiet "git+$url" check-jsonschema
try_out pip "$SCRATCH/python/bin/esc-verify"
(cd "$SCRATCH" && python/bin/python -c 'import esc_verify; assert esc_verify.count(4, 13) == 4')

# A validator of others' making accepts the library under the schema, and rejects a misspelt key.
"$SCRATCH/python/bin/esc-verify" schema >"$SCRATCH/schema.json"
validate=("$SCRATCH/python/bin/check-jsonschema" --quiet --schemafile "$SCRATCH/schema.json")
find identities -name '*.yaml' -print0 | xargs -0 "${validate[@]}"
printf 'for: n >= 1\nshow: n > 0\ngivn: n > 1\n' >"$SCRATCH/misspelt.yaml"
if "${validate[@]}" "$SCRATCH/misspelt.yaml"; then
    echo "the schema accepts a misspelt key" >&2
    exit 1
fi
echo "schema: ok"

# The source crate holds all that the program is made from.
cargo package --quiet --locked --allow-dirty --no-verify
mkdir "$SCRATCH/unpacked"
tar -xzf "$CARGO_TARGET_DIR"/package/esc-verify-*.crate -C "$SCRATCH/unpacked" --strip-components 1
for folder in src identities snapshots; do
    diff -r "$SCRATCH/repository/$folder" "$SCRATCH/unpacked/$folder"
done
cargo check --quiet --locked --manifest-path "$SCRATCH/unpacked/Cargo.toml"
echo "source crate: ok"

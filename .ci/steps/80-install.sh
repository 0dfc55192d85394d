# Each way to install gives a program that verifies a copy of the library outside the checkout.
source .ci/common.sh

root=$PWD
# The three builds share their dependencies with the release build.
CARGO_TARGET_DIR=$(realpath -m "${CARGO_TARGET_DIR:-target}")
export CARGO_TARGET_DIR

try_out() {
    local place=$SCRATCH/by-$1 program=$2
    mkdir "$place"
    cp -r "$root/identities" "$place/copy"
    (
        cd "$place"
        "$program" copy | tail -n 1
        "$program" init >/dev/null
        diff -r copy identities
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

python3 -m venv "$SCRATCH/python" 2>/dev/null || { need_packages python3-venv; /usr/bin/python3 -m venv "$SCRATCH/python"; }
"$SCRATCH/python/bin/pip" install --quiet 'maturin>=1.9,<2' check-jsonschema
"$SCRATCH/python/bin/maturin" build --release --locked --quiet --out "$SCRATCH/wheels"
"$SCRATCH/python/bin/pip" install --quiet --no-index "$SCRATCH"/wheels/*.whl
try_out pip "$SCRATCH/python/bin/esc-verify"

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

# These two builds have other paths, and must not take the place of the checkout's own program.
cp -a "$CARGO_TARGET_DIR/release" "$SCRATCH/release"
export CARGO_TARGET_DIR=$SCRATCH

cargo install --quiet --locked --git "file://$SCRATCH/repository" --root "$SCRATCH/git" esc-verify
try_out git "$SCRATCH/git/bin/esc-verify"

cargo package --quiet --locked --allow-dirty --no-verify
mkdir "$SCRATCH/unpacked"
tar -xzf "$SCRATCH"/package/esc-verify-*.crate -C "$SCRATCH/unpacked" --strip-components 1
cargo install --quiet --locked --path "$SCRATCH/unpacked" --root "$SCRATCH/crate"
try_out package "$SCRATCH/crate/bin/esc-verify"

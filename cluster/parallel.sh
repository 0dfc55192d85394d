#!/usr/bin/env bash
# Runs the shards of a sweep with GNU parallel, one on each core, and merges them. Run it again to resume.
# Options for parallel itself, such as --sshlogin, go in $PARALLEL.
set -uo pipefail

if (($# < 3)) || [[ ! $1 =~ ^[1-9][0-9]*$ ]]; then
    echo "Usage: parallel.sh SHARDS DIR SPEC [SWEEP OPTION]...    as in: parallel.sh 64 run 4/a --to 1e20" >&2
    exit 2
fi
program=${ESC_VERIFY:-esc-verify}

seq "$1" | parallel --quote "$program" sweep "${@:3}" --shard "{}/$1" --threads 1 --state "$2" >/dev/null
exec "$program" merge "$2"

#!/usr/bin/env bash
# Submits a sweep to Slurm as a job array, and a job that merges it once every task has ended.
set -euo pipefail

usage() {
    cat <<'TEXT'
Usage: slurm.sh [--OPTION=VALUE]... [--wait] SHARDS DIR SPEC [SWEEP OPTION]...

  slurm.sh --time=4:00:00 --cpus-per-task=8 100 run 4/a --to 1e22
  slurm.sh --time=4:00:00 --array=17,40-42 100 run 4/a --to 1e22     (those shards again)

Options before SHARDS go to sbatch; --wait waits for the merge and exits as it does. DIR is the state
folder, which every node must see. Logs go to DIR-logs, and the result to DIR-logs/merge.txt.
The program is $ESC_VERIFY, or esc-verify on the PATH.
TEXT
}

program=${ESC_VERIFY:-esc-verify}

# Slurm runs a copy of this file for each job.
case ${1:-} in
as-task)
    # The count is passed along, since SLURM_ARRAY_TASK_COUNT shrinks when only some shards run.
    exec "$program" sweep --shard "$SLURM_ARRAY_TASK_ID/$2" --state "$3" \
        --threads "${SLURM_CPUS_PER_TASK:-1}" "${@:4}"
    ;;
as-merge) exec "$program" merge "$2" ;;
-h | --help) usage && exit ;;
esac

common=() array_only=() merge_only=()
while [[ ${1:-} == --* ]]; do
    case $1 in
    --array=* | --cpus-per-task=*) array_only+=("$1") ;;
    --wait) merge_only+=("$1") ;;
    *) common+=("$1") ;;
    esac
    shift
done
if (($# < 3)) || [[ ! $1 =~ ^[1-9][0-9]*$ ]]; then
    usage >&2
    exit 2
fi
if ! command -v "$program" >/dev/null; then
    echo "cannot find $program; put it on the PATH or name it in ESC_VERIFY" >&2
    exit 2
fi
shards=$1 state=${2%/}
logs=$state-logs
mkdir -p "$logs"

array=$(sbatch --parsable --job-name=esc-sweep --array="1-$shards" --requeue \
    --output="$logs/shard-%a.txt" --open-mode=append \
    "${common[@]}" "${array_only[@]}" "$0" as-task "$shards" "$state" "${@:3}")
array=${array%%;*}
echo "Submitted array $array. The result will be in $logs/merge.txt." >&2
echo "$array"

# A task that finds an exception exits 1, so the merge follows any ending.
exec sbatch --quiet --job-name=esc-merge --dependency="afterany:$array" --output="$logs/merge.txt" \
    --open-mode=truncate "${common[@]}" "${merge_only[@]}" "$0" as-merge "$state" >/dev/null

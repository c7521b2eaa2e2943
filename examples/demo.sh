#!/usr/bin/env bash
# A first look at nearseq, for `./run demo`, which builds the programs and sets NEARSEQ_DATA.
set -euo pipefail
cd "$(dirname "$(readlink -f "$0")")/.."
PATH=$PWD/build/bin:$PATH
folder=build/demo
servers=()

# step TITLE COMMAND...
step() {
  printf '\n# %s\n$ %s\n' "$1" "${*:2}"
  "${@:2}"
}

stop() {
  if ((${#servers[@]} > 0)); then kill "${servers[@]}" 2>/dev/null || true; fi
  wait
}

# serve WORD COMMAND... starts a server, and sets `ready` to its line that has WORD.
serve() {
  local log=$folder/$2.log
  : >"$log"
  "${@:2}" >>"$log" 2>&1 &
  servers+=($!)
  until ready=$(grep -w "$1" "$log"); do
    kill -0 $! 2>/dev/null || { cat "$log" >&2 && return 1; }
    sleep 0.1
  done
}

address_of() { sed -E "s/.*$1=\"?([0-9.:]+).*/\\1/" <<<"$ready"; }

mkdir -p "$folder"
for genome in ecoli lambda; do
  step "Index $genome" nearseq-index build "${NEARSEQ_DATA#"$PWD"/}/$genome.fa" -o "$folder/$genome.nsq"
done

trap stop EXIT
trap 'exit 0' INT
printf '\n# Serve both\n$ nearseqd %s &\n' "$folder"
# Where the usual ports are taken, any will do.
serve ready nearseqd "$folder" ||
  serve ready nearseqd --listen 127.0.0.1:0 --metrics 127.0.0.1:0 "$folder"
metrics=$(address_of metrics)
NEARSEQ_SERVER=$(address_of listen)
export NEARSEQ_SERVER

step "What is served" nearseq genomes
step "Every place within two edits of a sequence" \
  nearseq search --genome lambda -k 2 --format align -q GGGCGGCGACCTGCGGGTTTTCGATATTTATG
step "A degenerate 16S rRNA primer" \
  nearseq search --genome ecoli -k 1 -q AGAGTTTGATCMTGGCTCAG
step "Its products with a second primer" \
  nearseq amplify --genome ecoli --forward AGAGTTTGATCMTGGCTCAG --reverse GGTTACCTTGTTACGACTT
step "The sites of a CRISPR guide for lacZ, by their number of mismatches" \
  nearseq search --genome ecoli -k 5 --distance hamming --pam NGG --count -q CGTCGTGACTGGGAAAACCC

printf '\n# Put a search page and an HTTP API before the daemon\n$ nearseq web &\n'
serve serving nearseq web || serve serving nearseq web --listen 127.0.0.1:0
echo "$ready"
page=${ready##* }

[[ -t 0 && -t 1 ]] || exit 0
cat <<END

Open $page and try its examples. It is served until Ctrl-C, with the
daemon's metrics at http://$metrics/metrics.
In another terminal, try:
  $PWD/build/bin/nearseq search --server $NEARSEQ_SERVER --genome ecoli -k 3 -q GATTACAGATTACAGATTACA
  curl '${page}v1/genomes/ecoli/search?q=AGAGTTTGATCMTGGCTCAG&k=1&format=tsv'
END
wait

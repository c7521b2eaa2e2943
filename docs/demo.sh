#!/usr/bin/env bash
# A first look at nearseq, for `./run demo`, which builds the programs and sets NEARSEQ_DATA.
set -euo pipefail
cd "$(dirname "$(readlink -f "$0")")/.."
PATH=$PWD/build/bin:$PATH
folder=build/demo
log=$folder/nearseqd.log
daemon=

# step TITLE COMMAND...
step() {
  printf '\n# %s\n$ %s\n' "$1" "${*:2}"
  "${@:2}"
}

stop() {
  if [[ -n $daemon ]] && kill "$daemon" 2>/dev/null; then wait "$daemon" || true; fi
}

# serve [FLAG...] starts the daemon, and sets `ready` to its log line that says where it listens.
serve() {
  : >"$log"
  nearseqd "$@" "$folder" >>"$log" 2>&1 &
  daemon=$!
  until ready=$(grep -w ready "$log"); do
    kill -0 "$daemon" 2>/dev/null || return 1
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
if ! serve && ! serve --listen 127.0.0.1:0 --metrics 127.0.0.1:0; then
  cat "$log" >&2
  exit 1
fi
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

[[ -t 0 && -t 1 ]] || exit 0
cat <<END

The daemon goes on serving until Ctrl-C, with metrics at http://$(address_of metrics)/metrics.
In another terminal, try:
  $PWD/build/bin/nearseq search --server $NEARSEQ_SERVER --genome ecoli -k 3 -q GATTACAGATTACAGATTACA
END
wait "$daemon"

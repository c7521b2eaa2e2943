#!/bin/bash
# Designs the built-in schemes named nearseq, and writes them to engine/scheme/data.
#
#   scheme_designer/remake.sh [PROGRAM [PATTERN]]
#
# For each shape below it tries several numbers of parts and seeds, and keeps the cheapest scheme,
# under the command that makes it. PATTERN, such as 'k4.*', picks some of the shapes.
set -euo pipefail

root=$(dirname "$0")/..
program=${1:-$root/build/bin/nearseq-scheme}
pattern=${2:-*}

chromosome=(--text-length 66e6 --kmer-length 11)
human=(--text-length 2.9e9 --kmer-length 13)

# design K LABEL FLAG...
design() {
  local k=$1 label=k$1.$2 best='' least='' rounds try flags scheme cost
  shift 2
  # shellcheck disable=SC2053 # The pattern is meant to be one.
  [[ $label == $pattern ]] || return 0
  rounds=$((k < 3 ? 3000 : k < 7 ? 10000 : k < 8 ? 5000 : 3000))
  for try in 1:1 1:2 2:1 2:2 2:3 3:1 3:2; do
    ((k < 7 || ${try#*:} == 1)) || continue
    flags=(design --method anneal -k "$k" --pieces $((k + ${try%:*})) --seed "${try#*:}"
      --rounds "$rounds" "$@")
    scheme=$("$program" "${flags[@]}")
    cost=$(sed -n 's/^# cost: //p' <<<"$scheme" | tr -d .)
    if [[ -z $least ]] || ((cost < least)); then
      least=$cost
      best="# nearseq-scheme ${flags[*]}"$'\n'$scheme
    fi
  done
  echo "$best" >"$root/engine/scheme/data/nearseq.$label.txt"
  echo "$label"
}

# lengths K DISTANCE LENGTH...
lengths() {
  local k=$1 distance=$2 length
  shift 2
  for length; do
    design "$k" "$distance$length" --distance "$distance" --length "$length" "${chromosome[@]}"
  done
}

lengths 1 edit 20
lengths 2 hamming 20 24
lengths 2 edit 24 101
lengths 3 hamming 16 20 24 101
lengths 3 edit 20 32 50
lengths 4 hamming 16 20 24 32 50 101
lengths 4 edit 16 20 24 32 50 75 101 150
lengths 5 hamming 16 20 24 32 50 101
lengths 5 edit 20 24 32 50 75 101 150
lengths 6 hamming 20 24 32 50 101
lengths 6 edit 20 24 32 50 75 101 150
lengths 7 hamming 32
lengths 7 edit 75 150
lengths 8 hamming 32
lengths 8 edit 75 150

guide=(--length 20 --pam NGG)
bulge=(--distance edit --max-mismatches 3 --max-indels 1)
for k in 3 4 5 6; do design "$k" guide "${guide[@]}" "${human[@]}"; done
design 4 guide-chromosome "${guide[@]}" "${chromosome[@]}"
design 4 bulge "${guide[@]}" "${bulge[@]}" "${human[@]}"
design 4 bulge-chromosome "${guide[@]}" "${bulge[@]}" "${chromosome[@]}"

#!/usr/bin/env bash
# Unpacks real sequences from Debian's example packages into build/data, or into $NEARSEQ_DATA, and
# prints that folder. It needs no root, installs nothing, and skips the files that are there.
#
# usage: unpack.sh [NAME...]
#   ecoli       Escherichia coli 536
#   lambda      phage lambda
#   chrX        the first 70 Mbp of human chromosome X (GRCh37)
#   mirnas      the distinct plant miRNAs of miRBase 21, but for those of Amborella trichopoda
#   precursors  the miRNA precursors of Amborella trichopoda in miRBase 21
# Each becomes NAME.fa. Without a name, all do.
set -euo pipefail

root=$(dirname "$(readlink -f "$0")")/../..
mkdir -p "${NEARSEQ_DATA:=$root/build/data}"
data=$(readlink -f "$NEARSEQ_DATA")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# example PACKAGE PATH prints a gzipped file of the package's documentation. The package is not
# installed, because slim container images drop documentation on installing.
example() {
  if [[ ! -d $scratch/$1 ]]; then
    if ! command -v apt-get >/dev/null; then
      echo "unpack.sh: without apt, put $name.fa into $data; it is $2 in Debian's $1" >&2
      return 1
    fi
    echo "Fetching $1" >&2
    (cd "$scratch" && apt-get download -qq -o APT::Sandbox::User="$(id -un)" "$1" >&2)
    dpkg-deb -x "$scratch/$1"_*.deb "$scratch/$1"
  fi
  gzip -dc "$scratch/$1/usr/share/doc/$2"
}

sequences() {
  case $1 in
    ecoli) example bowtie-examples bowtie/examples/genomes/NC_008253.fna.gz ;;
    lambda) example bowtie2-examples bowtie2/examples/reference/lambda_virus.fa.gz ;;
    chrX) example smalt-examples smalt/test/data/hs37chrXtrunc.fa.gz ;;
    precursors)
      example seqkit-examples seqkit-examples/tests/hairpin.fa.gz |
        awk '/^>/ { keep = /^>atr-/ } keep'
      ;;
    mirnas) # The name of a plant miRNA has no hyphen after "miR".
      example seqkit-examples seqkit-examples/tests/mature.fa.gz |
        awk '/^>/ { header = $0; next }
             header ~ /^>[a-z]+-miR[0-9]/ && header !~ /^>atr-/ && !seen[$0]++ { print header; print }'
      ;;
    *)
      echo "unpack.sh: '$1' is none of ecoli, lambda, chrX, mirnas and precursors" >&2
      return 2
      ;;
  esac
}

(($# > 0)) || set -- ecoli lambda chrX mirnas precursors
for name; do
  [[ -s $data/$name.fa ]] && continue
  sequences "$name" >"$scratch/sequences"
  mv "$scratch/sequences" "$data/$name.$$.part"
  mv "$data/$name.$$.part" "$data/$name.fa"
done
echo "$data"

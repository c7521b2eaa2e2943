#!/usr/bin/env bash
# Finds a degenerate 16S primer in E. coli. The argument is the URL of `nearseq web`.
set -euo pipefail
curl --silent --show-error --fail-with-body \
  "${1-http://127.0.0.1:8080}/v1/genomes/ecoli/search?q=AGAGTTTGATCMTGGCTCAG&k=1&format=tsv" |
  tail -n +2 | cut -f 2-6

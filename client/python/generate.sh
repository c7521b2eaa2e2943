#!/usr/bin/env bash
# Writes nearseq/v1 from the .proto, here or into the folder given. The result is committed, so that
# installing needs no protoc. Use Debian 12's: newer ones write code that older protobuf refuses.
set -euo pipefail
here=$(dirname "$(readlink -f "$0")")
out=${1-$here}
protoc -I "$here/../../proto" --python_out="$out" --pyi_out="$out" --grpc_out="$out" \
  --plugin=protoc-gen-grpc="$(command -v grpc_python_plugin)" nearseq/v1/nearseq.proto

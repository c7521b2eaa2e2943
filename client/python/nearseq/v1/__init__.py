"""The messages and stub of nearseq.proto, as ../../generate.sh writes them."""

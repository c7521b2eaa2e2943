"""Finds a degenerate 16S primer in E. coli. NEARSEQ_SERVER names the daemon."""

import nearseq

with nearseq.Client() as client:
    for hit in client.search("AGAGTTTGATCMTGGCTCAG", genome="ecoli", k=1):
        print(hit.sequence, hit.start, hit.end, hit.strand, hit.distance, sep="\t")

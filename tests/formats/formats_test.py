"""Files written by earlier releases still give their hits.

Users keep their files, so those here are never made again: a new format version adds its own.
api.v1.binpb does the same for the API, through `buf breaking` in `./run lint`.
"""

import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
BIN = Path(sys.argv.pop(1))
HITS = (HERE / "hits.tsv").read_text()


def run(program, *words):
    return subprocess.run([BIN / program, *map(str, words)], check=True, stdout=subprocess.PIPE,
                          text=True).stdout


def with_fresh(test, pattern, *command):
    """The committed files, and one that this build writes."""
    folder = tempfile.TemporaryDirectory()
    test.addCleanup(folder.cleanup)
    fresh = Path(folder.name) / pattern.replace("*", "fresh")
    run("nearseq-index", *command, "-o", fresh)
    committed = sorted(HERE.glob(pattern))
    test.assertTrue(committed)
    return [*committed, fresh]


class FormatsTest(unittest.TestCase):
    def test_genome(self):
        for file in with_fresh(self, "*.nsq", "build", HERE / "genome.fa"):
            for scheme in ("auto", "backtracking", "pigeonhole", "scan"):
                with self.subTest(file=file.name, scheme=scheme):
                    self.assertEqual(HITS, run("nearseq", "search", "--index", file, "-k", 2,
                                               "--scheme", scheme, HERE / "patterns.fa"))

    def test_dictionary(self):
        for file in with_fresh(self, "*.nsd", "dictionary", HERE / "patterns.fa", "-k", 2):
            with self.subTest(file=file.name):
                rows = run("nearseq", "lookup", "--index", file, HERE / "genome.fa")
                self.assertCountEqual(HITS.splitlines(), rows.splitlines())


if __name__ == "__main__":
    unittest.main()

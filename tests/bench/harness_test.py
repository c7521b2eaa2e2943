"""The benchmarks' own tools, on small genomes. Usage: harness_test.py FOLDER_OF_PROGRAMS"""

import hashlib
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import checks
import make_genome
import make_queries
from fasta import read_fasta
from workloads import ROWS

HERE = Path(__file__).parent
PROGRAMS = sys.argv.pop(1)
ROW = {row.name: row for row in ROWS}


class HarnessTest(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.genome = self.folder / "toy.fa"
        make_genome.write_genome(self.genome, 600_000, 3)

    def script(self, name, *words, status=0):
        command = [sys.executable, HERE / name, "--bin", PROGRAMS, *words]
        result = subprocess.run(command, capture_output=True, text=True)
        self.assertEqual(result.returncode, status, result.stderr)
        return result.stdout

    def test_the_genome_has_the_bases_asked_for(self):
        letters = "".join(read_fasta(self.genome).values())
        self.assertEqual(sum(map(letters.count, "ACGT")), 600_000)

    def test_queries_keep_their_bytes(self):
        digest = hashlib.md5()
        for kind in ("reads", "sites", "guides", "random"):
            digest.update("".join(make_queries.records(kind, self.genome, 200, 50)).encode())
        self.assertEqual(digest.hexdigest(), "4510accf01499a00b9e395dc3b32dfa1")

    def test_planted_hits_are_found_and_a_missing_one_fails(self):
        words = "build_bench.py", self.genome, self.folder / "toy.nsq", "--memory", "1G"
        self.assertRegex(self.script(*words), r"Found ([1-9]) of \1 planted hits")
        with make_genome.planted_path(self.genome).open("a") as queries:
            queries.write(">chr1:5:+:0\n" + "ACGGT" * 8 + "\n")
        self.script(*words, status=1)

    def test_a_row_runs_through_the_daemon_beside_bowtie(self):
        words = "--genome", self.genome, "--work", self.folder, "--runs", "1"
        table = self.script("bench.py", *words, "--rows", "random24-H3", "--peers", "bowtie")
        self.assertRegex(table, r"\| random24-H3 \| \d+ +\| .*×\) +\| bowtie +\|")

    def test_a_lost_invented_or_worse_hit_is_a_finding_unless_it_touches_an_n(self):
        genome = self.folder / "n.fa"
        genome.write_text(">s\n" + "A" * 200 + "N" * 200 + "\n")
        hit = checks.Hit("q0", "s", 0, False, 1)
        other, on_n = hit._replace(start=9), hit._replace(start=150)
        worse = hit._replace(distance=2)
        for row, ours, theirs, count in (
            ("reads-H2", [hit, on_n], [hit], 0),
            ("reads-H2", [hit], [hit, on_n], 0),
            ("reads-H2", [hit], [hit, other], 1),
            ("reads-H2", [hit, other], [hit], 1),
            ("reads-H2", [hit, hit], [hit], 1),
            ("reads-E2", [hit], [other, worse], 0),
            ("reads-E2", [worse], [hit], 1),
            ("reads-E2", [], [worse], 1),
        ):
            findings = checks.against_peer(ROW[row], ours, "bowtie", theirs, genome)
            self.assertEqual(len(findings), count, (row, ours, theirs))
        self.assertEqual(checks.against_known_count(ROW["random24-H2"], [hit] * 89), [])
        self.assertTrue(checks.against_known_count(ROW["random24-H2"], [hit] * 88))

    def test_a_wrong_tag_is_a_finding(self):
        genome, sam = self.folder / "s.fa", self.folder / "s.sam"
        genome.write_text(">s\nACGTACGT\n")
        for tags, count in (("NM:i:1\tMD:Z:3T0", 0), ("NM:i:0\tMD:Z:4", 1)):
            sam.write_text(f"@SQ\tSN:s\tLN:8\nq\t0\ts\t1\t0\t4M\t*\t0\t0\tACGA\t*\t{tags}\n")
            self.assertEqual(len(checks.against_samtools(sam, genome)), count)


if __name__ == "__main__":
    unittest.main()

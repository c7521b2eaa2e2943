"""nearseq-index as a user runs it. Usage: command_test.py PROGRAM"""

import gzip
import hashlib
import os
import pty
import random
import re
import resource
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path

PROGRAM = os.path.abspath(sys.argv.pop(1))
SMALL = ">one first\nACGTNNacgt\nGGCC\n>two\nTTRA\n"


def random_fasta(length):
    return b">random\n" + random.Random(1).randbytes(length).translate(b"ACGT" * 64) + b"\n"


class CommandTest(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.index = self.folder / "genome.nsq"
        (self.folder / "small.fa").write_text(SMALL)

    def call(self, line, status=0, **options):
        result = subprocess.run(
            [PROGRAM, *line.split()], cwd=self.folder, capture_output=True, text=True, **options
        )
        self.assertEqual(result.returncode, status, result.stderr)
        return result

    def build_small(self):
        self.call("build small.fa -o genome.nsq")
        return self.index.read_bytes()

    def assert_fails_and_changes_nothing(self, line, cause, **options):
        before = {path: path.read_bytes() for path in self.folder.iterdir()}
        self.assertRegex(self.call(line, 1, **options).stderr, cause)
        self.assertEqual({path: path.read_bytes() for path in self.folder.iterdir()}, before)

    def test_build_info_and_verify(self):
        built = self.call("build small.fa -o genome.nsq --sa-sample 8")
        self.assertEqual(built.stdout, "")
        self.assertEqual(built.stderr, "Wrote genome.nsq: 18 bases in 2 sequences\n")
        info = self.call("info genome.nsq").stdout.splitlines()
        size = self.index.stat().st_size
        for line in ("sequences: 2", "bases: 18", "sa_sample: 8", "shards: 1", f"bytes: {size}"):
            self.assertIn(line, info)
        one, two = (hashlib.md5(text).hexdigest() for text in (b"ACGTNNACGTGGCC", b"TTRA"))
        self.assertEqual(
            self.call("info genome.nsq --sequences").stdout,
            f"sequence\tlength\tmd5\none\t14\t{one}\ntwo\t4\t{two}\n",
        )
        self.assertEqual(self.call("verify genome.nsq").stdout, "genome.nsq: OK\n")

    def test_dictionary_info_and_verify(self):
        table = "name,sequence\nlet-7,UGAGGUAG\nstub,AC\nnone,\nprobe,GATTRCA\n"
        built = self.call("dictionary - -k 2 -o d.nsd", input=table)
        self.assertRegex(built.stderr, "warning: skipped 2 .* standard input, line 3")
        self.assertIn("Wrote d.nsd: 2 patterns", built.stderr)
        info = self.call("info d.nsd").stdout.splitlines()
        for line in ("kind: dictionary", "patterns: 2", "bases: 15", "k: 2"):
            self.assertIn(line, info)
        self.assertEqual(
            self.call("info d.nsd --sequences").stdout,
            "name\tlength\tsequence\nlet-7\t8\tTGAGGTAG\nprobe\t7\tGATTRCA\n",
        )
        self.assertEqual(self.call("verify d.nsd").stdout, "d.nsd: OK\n")
        self.call("dictionary small.fa -k 17 -o d.nsd", 2)
        for patterns, cause in (
            (">a\nACGT\n>a\nGGCC\n", "line 3: the name 'a' is used twice"),
            (">a\nACGT\n>b\nGG-CC\n", "line 4: '-' is an alignment gap"),
            (">a\n" + "A" * 10_001, "line 1: .* at most 10000"),
            (">a\nAC\n", "no pattern"),
        ):
            self.assert_fails_and_changes_nothing(
                "dictionary - -k 2 -o d.nsd", cause, input=patterns
            )

    def test_other_forms_of_a_genome_give_the_same_file(self):
        clean = self.build_small()
        (self.folder / "one").write_bytes(gzip.compress(b">one\r\nACGTXNACGTGGCC\r\n>empty\r\n"))
        result = self.call("build one - -o genome.nsq", input=">two\nTTRA")
        self.assertRegex(result.stderr, "warning: .*empty")
        self.assertEqual(self.index.read_bytes(), clean)

    def test_bad_input_leaves_no_index_and_an_earlier_one_whole(self):
        (self.folder / "gaps.fa").write_text(">a\nACGT\nAC--GT\n")
        (self.folder / "cut.gz").write_bytes(gzip.compress(random_fasta(5000))[:-100])
        for _ in ("without an earlier index", "with one"):
            for inputs, cause in (
                ("gaps.fa", r"gaps\.fa.*3.*gap"),
                ("cut.gz", r"cut\.gz"),
                ("small.fa small.fa", r"small\.fa.*one"),
                ("small.fa absent.fa", r"absent\.fa"),
            ):
                self.assert_fails_and_changes_nothing(f"build {inputs} -o genome.nsq", cause)
            self.build_small()

    def test_a_bad_path_is_refused_before_reading(self):
        self.assert_fails_and_changes_nothing("build absent.fa -o no/g.nsq", "cannot write no/g")
        self.assert_fails_and_changes_nothing("build small.fa -o ./small.fa", "replace its input")
        for command in ("build", "dictionary -k 1"):
            self.assert_fails_and_changes_nothing(
                f"{command} - absent.fa -o out", "absent.fa: cannot open", input="never read"
            )

    def test_wrong_calls(self):
        build = "build small.fa -o genome.nsq"
        for line in ("", "frob", "info", "build small.fa", "build -o genome.nsq"):
            self.call(line, 2)
        for flag in ("--threads 0", "--sa-sample 0", "--memory lots", "--memory=-1", "--frob"):
            self.call(f"{build} {flag}", 2)

    def test_damaged_and_foreign_files_are_refused(self):
        whole = self.build_small()
        self.index.write_bytes(whole[:-1])
        self.assertIn("cut short", self.call("info genome.nsq", 1).stderr)
        self.index.write_bytes(whole[:-1] + b"x")
        self.assertIn("checksum", self.call("verify genome.nsq", 1).stderr)
        self.assertIn("not a nearseq", self.call("verify small.fa", 1).stderr)

    def test_a_budget_that_is_too_small_names_one_that_will_do(self):
        (self.folder / "large.fa").write_bytes(random_fasta(2_000_000))
        build = "build large.fa -o genome.nsq --threads 2 --memory"
        need = int(re.search(r"at least (\d+) MiB", self.call(f"{build} 1M", 1).stderr)[1])
        self.assert_fails_and_changes_nothing(f"{build} {need - 1}M", f"at least {need} MiB")
        self.call(f"{build} {need}M")

    def test_reading_stops_once_the_budget_is_sure_to_be_too_small(self):
        many = "".join(f">{number}\nACGT\n" for number in range(200_000)).encode()
        for fasta in (many, b">long\n" + b"ACGT" * 18_000_000):
            (self.folder / "large.fa").write_bytes(fasta + b"\nnever read\n")
            self.assert_fails_and_changes_nothing(
                "build large.fa -o genome.nsq --memory 40M",
                r"the first \d+ bases \(\d\d% of the input\) need more memory .* of 40 MiB",
            )

    def test_a_wide_window_is_read_or_named_as_too_large_for_the_memory(self):
        plain = self.build_small()
        packed = subprocess.check_output(["zstd", "--long=31"], input=SMALL.encode())
        (self.folder / "wide.zst").write_bytes(packed)
        self.call("build wide.zst -o genome.nsq")
        self.assertEqual(self.index.read_bytes(), plain)
        self.assert_fails_and_changes_nothing(
            "build wide.zst -o genome.nsq --threads 1",
            "wide.zst.*the zstd data is packed with a window too large for the memory",
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30)),
        )

    def test_a_disk_without_room_leaves_the_earlier_index_whole(self):
        self.build_small()
        self.assert_fails_and_changes_nothing(
            "build small.fa -o genome.nsq --sa-sample 1",
            "cannot write genome.nsq",
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (500, 500)),
        )

    def test_a_killed_builder_leaves_the_earlier_index_whole(self):
        earlier = self.build_small()
        (self.folder / "large.fa").write_bytes(random_fasta(20_000_000))
        command = [PROGRAM, "build", "large.fa", "-o", "genome.nsq", "--threads", "1"]
        with subprocess.Popen(command, cwd=self.folder) as builder:
            while not self.is_writing(builder.pid):
                self.assertIsNone(builder.poll())
                time.sleep(0.005)
            builder.kill()
        self.assertEqual(self.index.read_bytes(), earlier)

    def is_writing(self, pid):
        """Whether the process has a file open that is larger than its input."""
        try:
            return any(fd.stat().st_size > 30_000_000 for fd in Path(f"/proc/{pid}/fd").iterdir())
        except FileNotFoundError:
            return False

    def test_progress_is_shown_on_a_terminal_and_then_erased(self):
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        command = [PROGRAM, "build", "-", "-o", self.index]
        environment = {**os.environ, "TERM": "xterm"}
        fasta = random_fasta(4_000_000)
        with subprocess.Popen(
            command, stdin=subprocess.PIPE, stderr=terminal, env=environment
        ) as builder:
            builder.stdin.write(fasta[:2_000_000])
            time.sleep(0.3)
            builder.stdin.write(fasta[2_000_000:])
        os.close(terminal)
        shown = b""
        while not shown.endswith(b"\n"):
            shown += os.read(screen, 4096)
        self.assertIn(b"\rReading", shown)
        self.assertIn(b"\r\x1b[KWrote", shown)


if __name__ == "__main__":
    unittest.main()

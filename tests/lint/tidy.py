"""Runs clang-tidy on each unit of compilation that has changed since it last passed.

A unit has changed if its preprocessed text, its compiler's flags, .clang-tidy or clang-tidy has.
"""

import argparse
import hashlib
import json
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
TIDY = "clang-tidy-19"


def fingerprint(entry: dict[str, str], setup: bytes) -> str:
    words = shlex.split(entry["command"])
    output = words.index("-o")
    # Comments are kept, since NOLINT stands in them.
    preprocess = [*words[:output], *words[output + 2:], "-E", "-C", "-fdirectives-only"]
    text = subprocess.run(preprocess, cwd=entry["directory"], capture_output=True).stdout
    return hashlib.sha256(setup + entry["command"].encode() + text).hexdigest()


def sources(unit: Path) -> list[Path]:
    """The files that CMake joined into a unit, or else the unit itself."""
    if unit.parent.name != "Unity":
        return [unit]
    return [Path(name).resolve() for name in re.findall(r'#include "(.*)"', unit.read_text())]


def passes(entry: dict[str, str], build: Path, setup: bytes) -> bool:
    record = build / "lint/tidy" / Path(entry["file"]).resolve().relative_to("/")
    record = record.with_name(record.name + ".passed")
    state = fingerprint(entry, setup)
    if record.exists() and record.read_text() == state:
        return True
    # The compiler's warnings are g++'s business.
    command = [TIDY, "-p", str(build), "--quiet", "--extra-arg=-w", entry["file"]]
    command.append(f"--config-file={ROOT / '.clang-tidy'}")
    result = subprocess.run(command, capture_output=True, text=True, errors="replace")
    if result.returncode != 0:
        print(result.stdout or result.stderr, flush=True)
        return False
    record.parent.mkdir(parents=True, exist_ok=True)
    record.write_text(state)
    return True


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="the folder of compile_commands.json")
    parser.add_argument("within", type=Path, nargs="*", default=[ROOT], help="files or folders")
    parser.add_argument("--jobs", type=int, default=1)
    args = parser.parse_args()
    build = args.build.resolve()
    setup = subprocess.check_output([TIDY, "--version"]) + (ROOT / ".clang-tidy").read_bytes()
    entries = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        file = Path(entry["file"]).resolve()
        own = [source for source in sources(file) if not source.is_relative_to(build)]
        if any(source.is_relative_to(place.resolve()) for source in own for place in args.within):
            entries[file] = entry
    with ThreadPoolExecutor(args.jobs) as pool:
        results = list(pool.map(lambda entry: passes(entry, build, setup), entries.values()))
    print(f"{sum(results)} of {len(results)} units pass", file=sys.stderr)
    sys.exit(0 if results and all(results) else 1)


if __name__ == "__main__":
    main()

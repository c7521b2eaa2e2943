"""Writes a program's manual page from its own --help and that of each subcommand."""

import argparse
import subprocess
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

PROGRAMS = ("nearseq", "nearseq-index", "nearseq-scheme", "nearseqd")


@dataclass
class Help:
    summary: str
    usage: str
    groups: dict[str, list[tuple[str, str]]] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)


def output_of(*command: str) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def read_help(*command: str) -> Help:
    """Reads CLI11's layout: a term too wide for its column has its meaning on the next line."""
    summary, _, rest = output_of(*command, "--help").partition("\nUsage: ")
    usage, *lines = rest.splitlines()
    column = next(line.index("Print") for line in lines if line.startswith("  -h,--help"))
    page = Help(" ".join(summary.split()), usage)
    entries: list[tuple[str, str]] = []
    for line, following in zip(lines, [*lines[1:], ""]):
        if line[:column].isspace():
            entries[-1] = (entries[-1][0], f"{entries[-1][1]} {line.strip()}".strip())
        elif line.startswith("  ") and following[:column].isspace():
            entries.append((line.strip(), ""))
        elif line.startswith("  "):
            entries.append((line[:column].strip(), line[column:].strip()))
        elif line.endswith(":"):
            entries = page.groups.setdefault(line[:-1], [])
        elif line:
            page.notes.append(line)
    return page


def roff(text: str) -> str:
    return "\\&" + text.replace("\\", "\\e").replace("-", "\\-").replace("'", "\\(aq")


def describe(page: Help) -> Iterator[str]:
    for title, entries in page.groups.items():
        yield f".SS {title}"
        for term, meaning in entries:
            name, blank, rest = term.partition(" ")
            yield f".TP\n\\fB{roff(name.replace(',', ', '))}\\fR{blank}{roff(rest)}"
            yield roff(meaning)
    for note in page.notes:
        yield f".PP\n{roff(note)}"


def manual(program: Path) -> Iterator[str]:
    top = read_help(str(program))
    commands = {name: read_help(str(program), name)
                for name, _ in top.groups.get("Subcommands", [])}
    version = output_of(str(program), "--version").split()[-1]
    yield f'.TH {program.name.upper()} 1 "" "nearseq {version}" "nearseq manual"\n.nh\n.ad l'
    yield f".SH NAME\n{program.name} \\- {roff(top.summary.rstrip('.'))}"
    yield ".SH SYNOPSIS"
    yield "\n.br\n".join(roff(page.usage) for page in list(commands.values()) or [top])
    yield ".SH DESCRIPTION"
    yield from describe(top)
    for name, page in commands.items():
        yield f".SH {program.name.upper()} {name.upper()}\n{roff(page.summary)}"
        yield from describe(page)
    yield ".SH EXIT STATUS\n0 for success, 2 for a wrong call, and 1 for any other failure."
    yield ".SH SEE ALSO"
    yield ",\n".join(f".BR {other} (1)" for other in PROGRAMS if other != program.name)
    yield ".PP\nThe full manual is installed in\n.IR share/doc/nearseq/docs ."


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path)
    parser.add_argument("page", type=Path)
    args = parser.parse_args()
    args.page.parent.mkdir(parents=True, exist_ok=True)
    args.page.write_text("\n".join(manual(args.program.resolve())) + "\n")


if __name__ == "__main__":
    main()

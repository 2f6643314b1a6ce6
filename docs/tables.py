"""Rewrites the manual's tables, and the output in its worked example, from their sources.

A table stands between the lines `<!-- table: NAME -->` and `<!-- end of table -->`. Its figures
come from the corpus, from the program's JSON and from times.json. In a `console` block, each
command is run again, and what it prints takes the place of the lines under it.
"""

import argparse
import difflib
import json
import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

SOURCE = Path(__file__).resolve().parents[1]
CORPUS = SOURCE / "corpus"
TIMES = SOURCE / "docs/times.json"

TABLE = re.compile(r"^(<!-- table: (\S+) -->\n).*?^(<!-- end of table -->)$", re.M | re.S)
CONSOLE = re.compile(r"^(```console\n)(.*?)^(```)$", re.M | re.S)
COMMAND = re.compile(r"^\$ .*\n(?:> .*\n)*", re.M)

# Each row of the ledger, and the certificate that gives its packer and its container.
CLAIMS = {"Theorem 1": "dslp", "Theorem 2": "square", "Theorem 3": "square-notiny",
          "Our `thrift`": "thrift", "Our `quilt`": "quilt"}

Json = dict[str, Any]


@dataclass(frozen=True)
class Stored:
    """A record or a certificate."""

    path: Path
    data: Json

    @property
    def subject(self) -> tuple[str, str]:
        """Its packer and its container, as the program takes them."""
        packer = self.data["packer"]
        # A certificate may spell out its packer's default options.
        if self.path.parent.name == "certificates":
            packer = packer.partition(":")[0]
        return packer, "{:g}x{:g}".format(*self.data["container"])

    @property
    def failing_area(self) -> float:
        return float(self.data["outcome"]["failing_area"])

    def link(self, text: str, page: Path) -> str:
        return f"[{text}]({os.path.relpath(self.path, page.parent)})"


def read_folder(name: str) -> dict[str, Stored]:
    return {path.stem: Stored(path, json.loads(path.read_text()))
            for path in sorted((CORPUS / name).glob("*.json"))}


class Sources:
    """The corpus, the measured times, and what the program says of them."""

    def __init__(self, programs: Path, scratch: Path) -> None:
        self.programs, self.scratch = programs, scratch
        self.certificates = read_folder("certificates")
        self.times: Json = json.loads(TIMES.read_text())
        self.environment = {**os.environ, "PACKHUNT_CORPUS": str(CORPUS),
                            "PATH": f"{programs}{os.pathsep}{os.environ['PATH']}"}
        # The least failing area of each packer in each container.
        self.records = {record.subject: record for record in sorted(
            read_folder("records").values(), key=lambda record: -record.failing_area)}
        self._assessments: dict[tuple[str, str], Json] = {}
        (scratch / "examples").symlink_to(SOURCE / "examples")

    def _ask(self, *words: str) -> Json:
        """Only figures that owe nothing to the search are read, so one sequence is enough."""
        done = subprocess.run(
            [self.programs / "packhunt", *words, "--evaluations", "1", "--jobs", "1", "--json"],
            cwd=self.scratch, env=self.environment, capture_output=True, text=True)
        if done.returncode not in (0, 1):
            raise ValueError(f"packhunt {' '.join(words)}: {done.stderr.strip()}")
        return dict(json.loads(done.stdout))

    def assessment(self, record: Stored) -> Json:
        """The bound, the proved area and the standing of the record's packer."""
        if record.subject not in self._assessments:
            packer, container = record.subject
            found = self._ask("hunt", "--packer", packer, "--container", container)
            # So short a hunt does not find again what the record shows.
            if record.data["outcome"]["verdict"] != "survived":
                found["standing"] = f"**{record.data['outcome']['verdict']}**"
            self._assessments[record.subject] = found
        return self._assessments[record.subject]

    @cached_property
    def leaders(self) -> list[tuple[Stored, Json]]:
        """Each packer of times.json in the unit square, best first, with its comparison."""
        compared = self._ask("compare", *self.times["nanoseconds_a_circle"])["packers"]
        return sorted(((self.records[found["packer"], "1x1"], found) for found in compared),
                      key=lambda leader: -leader[0].failing_area)

    def transcript(self, block: str) -> str:
        """The commands of a console block, each followed by what it prints now."""
        text = ""
        for shown in COMMAND.findall(block):
            command = re.sub(r"^[$>] ", "", shown, flags=re.M)
            text += shown + subprocess.run(
                ["bash", "-c", command], cwd=self.scratch, env=self.environment, text=True,
                stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT).stdout
        return text


def markdown(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [f"| {' | '.join(cells)} |\n" for cells in (header, *rows)]
    return lines[0] + "|---" * len(header) + "|\n" + "".join(lines[1:])


def area(value: float | None) -> str:
    return "none" if value is None else f"{value:.6f}"


def duration(nanoseconds: float | None) -> str:
    if nanoseconds is None:
        return "not measured"
    rounded = float(f"{nanoseconds:.2g}")
    return f"{rounded:g} ns" if rounded < 1000 else f"{rounded / 1000:g} µs"


def least_failing(record: Stored, page: Path) -> str:
    return record.link(area(record.failing_area), page)


def container_of(stored: Stored) -> str:
    return stored.subject[1].replace("x", " × ")


def claims_table(sources: Sources, page: Path) -> str:
    rows = []
    for claim, name in CLAIMS.items():
        certificate = sources.certificates[name]
        record = sources.records[certificate.subject]
        found = sources.assessment(record)
        if found["proved"] != certificate.data["bound"]:
            raise ValueError(f"the program and {certificate.path} give different proved areas")
        least = certificate.data.get("min_radius")
        rows.append([claim, area(found["bound"]), certificate.link(area(found["proved"]), page),
                     least_failing(record, page), found["standing"], f"`{found['packer']}`",
                     container_of(record) + (f", radii from {least}" if least else "")])
    return markdown(["Claim", "Bound", "Proved", "Least failing", "Standing", "Packer",
                     "Container"], rows)


def lines_table(sources: Sources, page: Path) -> str:
    return markdown(["Packer", "Radii", "Proved in b × 1"], (
        [f"`{stored.data['packer']}`",
         f"from {stored.data['min_radius']}" if "min_radius" in stored.data else "any",
         stored.link("{slope} b − {offset}".format(**stored.data["line"]), page)]
        for _, stored in sorted(sources.certificates.items()) if "line" in stored.data))


def strips_table(sources: Sources, page: Path) -> str:
    records = [record for (packer, _), record in sources.records.items() if packer == "dslp"]
    rows = []
    for record in sorted(records, key=lambda record: float(record.data["container"][0])):
        found = sources.assessment(record)
        rows.append([container_of(record), area(found["bound"]), area(found["proved"]),
                     least_failing(record, page), found["standing"]])
    return markdown(["Container", "Bound", "Proved", "Least failing", "Standing"], rows)


def variants_table(sources: Sources, page: Path) -> str:
    rows = []
    for (packer, _), record in sorted(sources.records.items()):
        if ":" in packer:
            found = sources.assessment(record)
            rows.append([f"`{packer}`", container_of(record), area(found["bound"]),
                         least_failing(record, page), found["standing"]])
    return markdown(["Packer", "Container", "Bound", "Least failing", "Standing"], rows)


def rectangles_table(sources: Sources, page: Path) -> str:
    rows = []
    for (packer, container), record in sorted(sources.records.items()):
        if packer in sources.times["nanoseconds_a_circle"] and container != "1x1":
            rows.append([f"`{packer}`", container_of(record),
                         area(sources.assessment(record)["proved"]), least_failing(record, page)])
    return markdown(["Packer", "Container", "Proved", "Least failing"], rows)


def leaderboard_table(sources: Sources, page: Path) -> str:
    times = sources.times["nanoseconds_a_circle"]
    return markdown(
        ["Packer", "Proved", "Least failing", "Mean density, log-uniform radii", "Time a circle"],
        ([f"`{found['packer']}`", area(found["proved"]), least_failing(record, page),
          f"{found['densities']['log-uniform']:.3f}", duration(times[found["packer"]])]
         for record, found in sources.leaders))


def densities_table(sources: Sources, page: Path) -> str:
    compared = [found for _, found in sources.leaders]
    return markdown(["Family", *(f"`{found['packer']}`" for found in compared)], (
        [f"`{family}`", *(f"{found['densities'][family]:.3f}" for found in compared)]
        for family in compared[0]["densities"]))


def timing_method(sources: Sources, page: Path) -> str:
    return f"{sources.times['method']}\n"


TABLES: dict[str, Callable[[Sources, Path], str]] = {
    "claims": claims_table, "lines": lines_table, "strips": strips_table,
    "variants": variants_table, "leaderboard": leaderboard_table, "densities": densities_table,
    "rectangles": rectangles_table, "timing-method": timing_method}


def rewritten(text: str, page: Path, sources: Sources) -> str:
    names = [match[2] for match in TABLE.finditer(text)]
    if not len(names) == text.count("\n<!-- table") == text.count("\n<!-- end of table"):
        raise ValueError(f"{page}: a table's markers do not pair up")
    if unknown := set(names) - set(TABLES):
        raise ValueError(f"{page}: no table is named {', '.join(sorted(unknown))}")
    # Without the blank lines, some renderers take a marker for a part of the table.
    text = TABLE.sub(lambda match: f"{match[1]}\n{TABLES[match[2]](sources, page)}\n{match[3]}",
                     text)
    return CONSOLE.sub(lambda match: match[1] + sources.transcript(match[2]) + match[3], text)


def update(page: Path, sources: Sources, only_checks: bool) -> bool:
    """Shows how the page is out of date, and says whether it was."""
    old = page.read_text(encoding="utf-8")
    new = rewritten(old, page, sources)
    sys.stdout.writelines(difflib.unified_diff(old.splitlines(True), new.splitlines(True),
                                               str(page), str(page), n=0))
    if new != old and not only_checks:
        page.write_text(new, encoding="utf-8")
    return new != old


def main() -> int:
    parser = argparse.ArgumentParser(prog="./run tables", description=__doc__)
    parser.add_argument("pages", nargs="*", type=Path, metavar="PAGE",
                        default=[SOURCE / "README.md", *sorted(SOURCE.glob("docs/*.md"))],
                        help="the pages to rewrite (all)")
    parser.add_argument("--check", action="store_true",
                        help="write nothing, and exit with 1 if a page is out of date")
    options = parser.parse_args()
    programs = Path(os.environ.get("PACKHUNT_BIN", SOURCE / "build/bin")).resolve()
    try:
        with tempfile.TemporaryDirectory() as scratch:
            sources = Sources(programs, Path(scratch))
            stale = [page for page in options.pages if update(page, sources, options.check)]
    except KeyError as error:
        parser.error(f"the corpus or the program's output has no {error}")
    except (OSError, ValueError) as error:
        parser.error(str(error))
    if stale and options.check:
        print("These lines are out of date. `./run tables` rewrites them.", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())

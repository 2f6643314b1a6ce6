"""Counts the false alarms and the catches of `packhunt bench --compare`. It takes 7 minutes a kind.

The packer gives each circle to several copies of the example's shelves, so more copies are a known
slowdown. Each run has a process of its own, and is compared with the last run of the usual code.
"""

import argparse
import json
import os
import runpy
import shlex
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import packhunt

SHELF = runpy.run_path(str(Path(__file__).parents[1] / "examples/python/shelf.py"))
SECONDS = 10
COMPARISONS = 20
USUAL_COPIES = 50
# Each takes a fifth longer in all. A program needs more, since its pipes stay as fast.
SLOWER_COPIES = {"class": 60, "program": 76}


class Copies:
    def __init__(self, width: float, height: float) -> None:
        self.copies = [SHELF["Shelves"](width, height) for _ in range(int(os.environ["COPIES"]))]

    def place(self, radius: float) -> Any:
        return [shelves.place(radius) for shelves in self.copies][0]


def run_once(kind: str, save: str, compare: str) -> None:
    served = shlex.join([sys.executable, "-m", "packhunt.serve", __file__, "Copies"])
    timed = packhunt.bench(Copies if kind == "class" else f"exec:{served}", seconds=SECONDS,
                           save=save, compare=compare or None)
    ratios = [change.ratio for change in timed.changes if change.packer != "stb" and change.ratio]
    print(json.dumps({"slower": timed.slower, "ratios": ratios}))


def run_apart(kind: str, copies: int, save: Path, compare: Path | None) -> Any:
    command = [sys.executable, __file__, kind, "--once", str(save), str(compare or "")]
    return json.loads(subprocess.check_output(command, env={**os.environ, "COPIES": str(copies)}))


def count_calls(kind: str, folder: Path) -> None:
    results: dict[str, list[Any]] = {"the same code": [], "slower code": []}
    run_apart(kind, USUAL_COPIES, folder / "0", None)
    for turn in range(COMPARISONS):
        before, after = folder / str(turn), folder / str(turn + 1)
        results["slower code"].append(run_apart(kind, SLOWER_COPIES[kind], folder / "slow", before))
        results["the same code"].append(run_apart(kind, USUAL_COPIES, after, before))
    for code, runs in results.items():
        change = statistics.median(ratio for run in runs for ratio in run["ratios"]) - 1
        print(f"{kind}, {code}: called slower in {sum(run['slower'] for run in runs)} of "
              f"{len(runs)}, with a median change of {change:+.1%}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("kind", choices=SLOWER_COPIES)
    parser.add_argument("--once", nargs=2, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.once:
        run_once(arguments.kind, *arguments.once)
        return
    with tempfile.TemporaryDirectory() as folder:
        count_calls(arguments.kind, Path(folder))


if __name__ == "__main__":
    main()

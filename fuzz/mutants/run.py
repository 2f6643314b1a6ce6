"""Applies each listed change to a copy of the exact code, and fails if the tests let one pass."""

import argparse
import os
import re
import shutil
import subprocess
import sys
import tempfile
import tomllib
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from queue import Queue

ROOT = Path(__file__).resolve().parents[2]
# The tests take a few seconds. A mutant that makes them quadratic or endless counts as noticed.
TEST_SECONDS = 90


@dataclass
class Mutant:
    path: str
    old: str
    new: str
    excuse: str | None  # Why no test can notice it.

    def __str__(self) -> str:
        return f"{Path(self.path).name}: {self.old} -> {self.new or '(nothing)'}"


class Workshop:
    """A copy of the sources with a build of its own."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        for part in ("cmake", "engine", "fuzz", "generators"):
            shutil.copytree(ROOT / part, folder / part)
        subprocess.run(["cmake", "-G", "Ninja", "-S", "fuzz/mutants", "-B", "out"], cwd=folder,
                       check=True, stdout=subprocess.DEVNULL)

    def failing_test(self, what: object) -> str | None:
        built = subprocess.run(["cmake", "--build", self.folder / "out", "--parallel", "1"],
                               capture_output=True, text=True)
        if built.returncode != 0:
            sys.exit(f"{built.stdout}{what} does not compile")
        try:
            done = subprocess.run([self.folder / "out/exact-tests", "--gtest_fail_fast"],
                                  capture_output=True, text=True, timeout=TEST_SECONDS)
        except subprocess.TimeoutExpired:
            return "the time limit"
        started = re.findall(r"\[ RUN +\] (\S+)", done.stdout)
        failed = re.findall(r"\[ +FAILED +\] (\S+)", done.stdout)
        return None if done.returncode == 0 else str((failed or started or ["a crash"])[-1])

    def try_mutant(self, mutant: Mutant) -> str | None:
        path = self.folder / mutant.path
        original = path.read_text()
        path.write_text(original.replace(mutant.old, mutant.new))
        try:
            return self.failing_test(mutant)
        finally:
            path.write_text(original)


def load_mutants() -> list[Mutant]:
    listed = tomllib.loads(Path(__file__).with_name("mutants.toml").read_text())
    mutants = [Mutant(path, entry[0], entry[1], entry[2] if len(entry) > 2 else None)
               for path, entries in listed.items() for entry in entries]
    for mutant in mutants:
        if (found := (ROOT / mutant.path).read_text().count(mutant.old)) != 1:
            sys.exit(f"{mutant}: the text stands {found} times in the file, and must stand once")
    return mutants


def main() -> int:
    parser = argparse.ArgumentParser(prog="./run mutants", description=__doc__)
    parser.add_argument("text", nargs="?", default="", help="try only the changes that hold this")
    parser.add_argument("--check", action="store_true",
                        help="only check that each change still applies")
    options = parser.parse_args()
    mutants = [mutant for mutant in load_mutants() if options.text in str(mutant)]
    if not mutants:
        parser.error(f"no listed change holds '{options.text}'")
    if options.check:
        print(f"{len(mutants)} changes apply")
        return 0

    jobs = min(len(os.sched_getaffinity(0)), len(mutants))
    idle: Queue[Workshop] = Queue()

    def open_workshop(folder: Path) -> None:
        workshop = Workshop(folder)
        if failure := workshop.failing_test("the code as it is"):
            sys.exit(f"{failure} fails without any change")
        idle.put(workshop)

    def judge(mutant: Mutant) -> str:
        workshop = idle.get()
        try:
            killer = workshop.try_mutant(mutant)
        finally:
            idle.put(workshop)
        verdict = "killed" if killer else "excused" if mutant.excuse else "SURVIVED"
        print(f"{verdict:9}{mutant}\n{'':9}{killer or mutant.excuse or 'no test fails'}",
              flush=True)
        return verdict

    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(jobs) as pool:
        list(pool.map(open_workshop, [Path(scratch) / str(job) for job in range(jobs)]))
        verdicts = list(pool.map(judge, mutants))
    print(f"{len(mutants)} mutants: {verdicts.count('killed')} killed, "
          f"{verdicts.count('excused')} excused, {verdicts.count('SURVIVED')} survived")
    return int("SURVIVED" in verdicts)


if __name__ == "__main__":
    sys.exit(main())

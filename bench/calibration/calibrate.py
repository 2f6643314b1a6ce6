"""Hunts packers whose bad sequences are known, from nothing and with no hints, through exec:."""

import argparse
import json
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

PROGRAMS = Path("build/bin").resolve()
TEXTBOOK = PROGRAMS / "packhunt-textbook"
TARGET = 1.1


def hunt(packer: str, seed: int, seconds: float) -> float:
    served = shlex.join([str(TEXTBOOK), "serve", "--plain", "--packer", packer])
    with tempfile.TemporaryDirectory() as folder:
        done = subprocess.run([PROGRAMS / "packhunt", "hunt", "--packer", f"exec:{served}",
                               "--no-hints", "--seed", str(seed), "--seconds", str(seconds),
                               "--json"],
                              cwd=folder, stdout=subprocess.PIPE, text=True)
    if done.returncode != 0:
        sys.exit(f"the hunt on {packer} ended with status {done.returncode}")
    return float(json.loads(done.stdout)["least_failing_area"] or "inf")


def main() -> int:
    known = {row["packer"]: row for row in json.loads(subprocess.check_output([TEXTBOOK, "known"]))}
    parser = argparse.ArgumentParser(prog="./run calibrate", description=__doc__)
    parser.add_argument("packers", nargs="*", metavar="PACKER", help=", ".join(known))
    parser.add_argument("--seconds", type=float, default=30, help="for each hunt (30)")
    parser.add_argument("--seeds", type=int, default=1, help="hunts for each; the worst counts (1)")
    options = parser.parse_args()
    for packer in set(options.packers) - set(known):
        parser.error(f"unknown packer '{packer}'")

    print(f"{'packer':17}{'known':>10}{'circles':>9}{'found':>12}{'found/known':>13}")
    missed = []
    for packer in options.packers or known:
        row = known[packer]
        if row["verdict"] != "survived" or row["area"] is None:
            sys.exit(f"the known sequence of {packer} is not a valid failure")
        found = max(hunt(packer, seed, options.seconds) for seed in range(1, options.seeds + 1))
        ratio = found / row["area"]
        print(f"{packer:17}{row['area']:10.4g}{row['circles']:9}{found:12.4g}{ratio:13.3f}",
              flush=True)
        if ratio > TARGET:
            missed.append(packer)
    print(f"The target is at most {TARGET}." + (f" Missed: {', '.join(missed)}" if missed else ""))
    return int(bool(missed))


if __name__ == "__main__":
    sys.exit(main())

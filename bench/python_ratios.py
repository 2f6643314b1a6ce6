"""Times the Python package beside its peers, in turns, and prints the ratios as JSON."""

import importlib
import json
import math
import statistics
import subprocess
import sys
import timeit
from collections.abc import Callable
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

import packhunt

Floats = NDArray[np.float64]
SHELF = Path(__file__).parents[1] / "examples/python/shelf.py"
TURNS = 7
PACKED = 1_000_000
VERIFIED = 26
CALLS_A_TURN = 300
HUNT_SECONDS = 1.5


def median_ratio(ours: Callable[[], float], peer: Callable[[], float]) -> float:
    return statistics.median(ours() / peer() for _ in range(TURNS))


def seconds_of(action: Callable[[], object], calls: int) -> Callable[[], float]:
    return lambda: timeit.timeit(action, number=calls) / calls


def native_packing_seconds() -> float:
    """Of a packer that has its storage already, and keeps no centres."""
    done = subprocess.run(["build/bin/packhunt-bench", "--benchmark_format=json",
                           f"--benchmark_filter=^Place/square/mixed/{PACKED}$",
                           "--benchmark_min_time=0.1"], capture_output=True, check=True)
    return PACKED / float(json.loads(done.stdout)["benchmarks"][0]["items_per_second"])


def is_valid_in_floats(centers: Floats, radii: Floats) -> bool:
    """The usual vectorised check."""
    distances = np.linalg.norm(centers[:, None] - centers[None], axis=2)
    np.fill_diagonal(distances, math.inf)
    return bool((distances >= radii[:, None] + radii[None]).all()
                and (centers >= radii[:, None]).all() and (centers + radii[:, None] <= 1).all())


def verifying_ratios() -> dict[str, float]:
    """On circles that each touch two things or more, to within a few ulps or within 1e-9."""
    done = packhunt.pack(packhunt.generate("uniform", VERIFIED, area=0.6), packer="rim")
    assert done.placed == VERIFIED
    centers = done.centers
    variants = {"nearly touching": done.radii * (1 - 1e-9),
                "touching to the last bit": closed_up(centers, done.radii),
                "all overlapping by 1e-9": done.radii * (1 + 1e-9)}
    peer = seconds_of(lambda: is_valid_in_floats(centers, done.radii), CALLS_A_TURN)
    ratios = {}
    for name, radii in variants.items():
        ours = seconds_of(lambda: packhunt.verify(centers, radii).valid, CALLS_A_TURN)
        ratios[name] = median_ratio(ours, peer)
    ours = seconds_of(lambda: packhunt.verify(centers, variants["nearly touching"]).worst_gap,
                      CALLS_A_TURN)
    return ratios | {"nearly touching, with worst_gap": median_ratio(ours, peer)}


def closed_up(centers: Floats, radii: Floats) -> Floats:
    """Grows each radius in turn until floats show no gap, and then makes that exactly valid."""
    grown = radii.copy()
    for i, center in enumerate(centers):
        gaps = np.delete(np.linalg.norm(centers - center, axis=1) - grown, i)
        grown[i] = min(gaps.min(), center.min(), (1 - center).min())
    return packhunt.repair(centers, grown).radii


def sequences_a_second(packer: str | type) -> Callable[[], float]:
    def measure() -> float:
        found = packhunt.hunt(packer, seconds=HUNT_SECONDS, jobs=1)
        return found.evaluations / found.seconds
    return measure


def main() -> None:
    radii = packhunt.generate("log-uniform", PACKED)
    sys.path.insert(0, str(SHELF.parent))
    shelves = importlib.import_module(SHELF.stem).Shelves
    json.dump({
        "pack": median_ratio(seconds_of(lambda: packhunt.pack(radii, packer="square"), 5),
                             native_packing_seconds),
        "verify": verifying_ratios(),
        "hunt": median_ratio(sequences_a_second(shelves),
                             sequences_a_second(f"exec:{sys.executable} {SHELF}")),
    }, sys.stdout)


if __name__ == "__main__":
    main()

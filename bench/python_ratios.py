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
from typing import Any

import numpy as np
from numpy.typing import NDArray

import packhunt

Floats = NDArray[np.float64]
SHELF = Path(__file__).parents[1] / "examples/python/shelf.py"
TURNS = 7
PACKED = 1_000_000
VERIFIED = 26
CALLS_A_TURN = 300
HUNT_SECONDS = 1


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


def hexagonal_centers() -> Floats:
    """Rows of five and four in turn. The largest equal circles there have some sixty contacts."""
    rows = [[(0.1 + 0.1 * (row % 2) + 0.2 * i, 0.1 + 0.1 * math.sqrt(3) * row)
             for i in range(5 - row % 2)] for row in range(6)]
    return np.array([center for row in rows for center in row][:VERIFIED]) * 0.93


def verifying_ratios() -> dict[str, float]:
    centers = hexagonal_centers()
    touching = packhunt.repair(centers, np.full(VERIFIED, 0.1)).radii
    peer = seconds_of(lambda: is_valid_in_floats(centers, touching), CALLS_A_TURN)

    def ratio_for(radii: Floats, asked: str = "valid") -> float:
        ours = seconds_of(lambda: getattr(packhunt.verify(centers, radii), asked), CALLS_A_TURN)
        return median_ratio(ours, peer)

    return {"gaps of 1e-9": ratio_for(touching - 5e-10), "gaps of an ulp": ratio_for(touching),
            "overlaps of 1e-9": ratio_for(touching + 5e-10),
            "their worst_gap too": ratio_for(touching + 5e-10, "worst_gap")}


def hunting_ratios() -> dict[str, float]:
    """A timed hunt spends its speed on longer sequences, unless the radii are limited."""
    sys.path.insert(0, str(SHELF.parent))
    shelves = importlib.import_module(SHELF.stem).Shelves

    def ratio_for(**budget: Any) -> float:
        def rate(packer: Any) -> float:
            found = packhunt.hunt(packer, jobs=1, **budget)
            return found.evaluations / found.seconds
        return median_ratio(lambda: rate(shelves), lambda: rate(f"exec:{sys.executable} {SHELF}"))

    return {"10,000 sequences": ratio_for(evaluations=10_000),
            "timed, radii from 0.02": ratio_for(seconds=HUNT_SECONDS, min_radius=0.02),
            "timed": ratio_for(seconds=HUNT_SECONDS)}


def main() -> None:
    radii = packhunt.generate("log-uniform", PACKED)
    json.dump({
        "pack": median_ratio(seconds_of(lambda: packhunt.pack(radii, packer="square"), 5),
                             native_packing_seconds),
        "verify": verifying_ratios(),
        "hunt": hunting_ratios(),
    }, sys.stdout)


if __name__ == "__main__":
    main()

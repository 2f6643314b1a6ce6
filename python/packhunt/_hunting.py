"""The search for a packer's worst case, and the families of sequences."""

import os
import warnings
from collections.abc import Iterable
from dataclasses import dataclass

from . import _buffers, _native, _numbers, _subjects
from ._cases import Case, FilePath, Verdict, case_of
from ._drawing import Captioned, counted
from ._numbers import Floats, Number, Pair, Radii
from ._subjects import AnyPacker

# These three are the program's too.
_SECONDS = 30.0
_MOST_JOBS = 1024
_MOST_GENERATED = 100_000_000


@dataclass(frozen=True)
class Coverage:
    """What a hunt's search for invalid placements has covered.

    Attributes:
        sequences: The sequences that it played to their ends.
        longest: The most circles placed in one of them.
        fullest: The greatest share of the container that was filled.
        after_rejections: The circles that were offered after a rejection.
        repeats: The sequences that were played again, after others.
    """

    sequences: int = 0
    longest: int = 0
    fullest: float = 0.0
    after_rejections: int = 0
    repeats: int = 0


@dataclass(frozen=True)
class Hunt(Captioned):
    """What a hunt found.

    Attributes:
        verdict: "refuted" if a circle was rejected within the bound, "invalid" for a fault, and
            otherwise "survived", which is not a proof.
        least_failing_area: The least area, with the rejected circle, at which one was rejected.
        bound: The area that the packer was held to. Without one, nothing can be refuted.
        case: The fault if there was one, or else the case of the least failing area.
        evaluations: The sequences that were tried.
        seconds: The time that they took.
        interrupted: Ctrl-C ended it.
        unplayed_starts: It ended before it had played so many of its `starts`.
        fault_replays: False if a new packer does not show the fault on `case` alone.
        coverage: How far it looked for invalid placements.
    """

    verdict: Verdict
    least_failing_area: float | None
    bound: float | None
    case: Case | None
    evaluations: int
    seconds: float
    interrupted: bool
    unplayed_starts: int = 0
    fault_replays: bool | None = None
    coverage: Coverage = Coverage()

    def svg(self) -> str:
        """The packing of `case`, as the text of an SVG file."""
        if self.case is None:
            raise ValueError("the hunt found no case to draw")
        return self.case.svg()

    def _drawn_count(self) -> int | None:
        return None if self.case is None else self.case._drawn_count()

    def _caption(self) -> str:
        ending = ", until it was interrupted" if self.interrupted else ""
        line = f"{self.verdict}: the hunt tried {counted(self.evaluations, 'sequence')}{ending}"
        return line if self.case is None else f"{line}\n{self.case._caption()}"


def hunt(packer: AnyPacker | None = None, container: Pair | None = None, *,
         bound: Number | None = None, claim: str | None = None, seconds: float | None = None,
         evaluations: int | None = None, seed: int | None = None, jobs: int | None = None,
         min_radius: Number | None = None, max_radius: Number | None = None,
         stop_at: Number | None = None, starts: Iterable[Case | FilePath | Radii] = (),
         tolerance: Number | None = None, timeout: float | None = None, random: bool = False,
         out: FilePath | None = None, resume: FilePath | None = None) -> Hunt:
    """Searches for the least area at which the packer rejects a circle, and for any fault.

    A class runs in this process, on another thread. Its exception is a finding, with the traceback
    in the case's `detail`. Ctrl-C ends the hunt, which then returns its best case so far.

    Args:
        packer: A built-in one's name, "exec:COMMAND" or a class. By default, the claim's.
        container: The rectangle's width and height, by default (1, 1).
        bound: The area up to which the packer is said to take every sequence.
        claim: "theorem1", "theorem2" or "theorem3", for its bound and its radii.
        seconds: The time to stop after. It is 30 unless `evaluations` is given.
        evaluations: The sequences to try. Whichever of the two limits comes first ends the hunt.
            With no `seconds`, the result repeats.
        seed: Of the search's random numbers, by default 1.
        jobs: Threads: one for a class, which holds the GIL, and otherwise every core.
        min_radius: The least radius to try.
        max_radius: The greatest, which is otherwise half the short side.
        stop_at: End once the failing area is this low.
        starts: Cases, their paths, or sequences of radii to start from.
        tolerance: An overlap or a protrusion of up to this depth passes.
        timeout: The seconds that the packer has for each answer, by default 5.
        random: The packer is not deterministic, and any play that is seen counts.
        out: A new folder for the checkpoint and the best case, as the program writes them.
        resume: Such a folder, to go on with its hunt for `seconds` or `evaluations` more. A class
            or a program must be given again, since a file never starts one.
    """
    if packer is None and not claim and resume is None:
        raise TypeError("expected a packer or a claim")
    if isinstance(starts, (Case, str, os.PathLike)):
        raise TypeError("starts: expected a list, not one case or path")
    name, make = ("", None) if packer is None else _subjects.name_and_class(packer)
    request = _subjects.request_of(name, container, claim=claim, bound=bound, tolerance=tolerance,
                                   timeout=timeout, random=random)
    search = _subjects.search_of(seed, min_radius, max_radius)
    if jobs is None:
        jobs = 1 if callable(packer) else len(os.sched_getaffinity(0))
    if seconds is None and evaluations is None:
        seconds = _SECONDS
    budget = _native.Budget(
        _numbers.positive_or_none(seconds, "seconds"),
        None if evaluations is None else _numbers.whole(evaluations, "evaluations", 1),
        _numbers.positive_or_none(stop_at, "stop_at"), _numbers.whole(jobs, "jobs", 1, _MOST_JOBS))
    with _subjects.errors_in_python_terms():
        found = _native.hunt(request, _subjects.hosted(make), search, budget,
                             [_start_of(start) for start in starts], _folder_of(out, resume),
                             resume is not None)
    if warning := found.pop("warning", None):
        warnings.warn(f"{warning}. Give it more seconds", RuntimeWarning, stacklevel=2)
    if found["case"] is not None:
        found["case"] = Case(found["case"], packer)
    found["coverage"] = Coverage(**found["coverage"])
    return Hunt(**found)


def _folder_of(out: FilePath | None, resume: FilePath | None) -> bytes:
    """Empty for none."""
    folders = {os.path.abspath(os.fsencode(path)) for path in (out, resume) if path is not None}
    if len(folders) > 1:
        raise ValueError("out: a resumed hunt stays in its own folder")
    return folders.pop() if folders else b""


def _start_of(start: Case | FilePath | Radii) -> _native.Case | Floats:
    if isinstance(start, (Case, str, os.PathLike)):
        return case_of(start)._stored
    radii = _numbers.nearest_floats(start, "starts")
    if not (radii > 0).all():
        raise ValueError("starts: expected radii above 0")
    return radii


def families() -> dict[str, str]:
    """The names that `generate` takes, each with a line about it."""
    return _native.families()


def generate(family: str, count: int = 100, *, area: Number | None = None, seed: int = 1,
             container: Pair = (1, 1), packer: str = "guarded") -> Floats:
    """A seeded sequence of radii, the same as `packhunt gen` prints.

    Args:
        family: One of `families()`.
        count: The circles.
        area: Their total area, which is otherwise 0.35 of the container's.
        packer: The one whose classes of radii some families aim at.
    """
    return _buffers.floats_of(_native.generate(
        _subjects.subject_of(packer, container), _numbers.text(family, "family"),
        _numbers.whole(count, "count", 1, _MOST_GENERATED),
        None if area is None else _numbers.positive(_numbers.length(area, "area"), "area"),
        _numbers.whole(seed, "seed")))

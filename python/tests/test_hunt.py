import contextvars
import decimal
import functools
import gc
import itertools
import math
import os
import random
import signal
import subprocess
import sys
import threading
import time
import weakref

import numpy as np
import pytest

import packhunt
from support import FailsOnThird, Heap, SOURCE, Shelves, program_json, run_program


def test_the_shelf_packer_is_refuted_and_the_result_repeats():
    found = packhunt.hunt(Shelves, bound=0.45, evaluations=3000, seed=1)
    assert (found.verdict, found.evaluations, found.interrupted) == ("refuted", 3000, False)
    assert found.least_failing_area == pytest.approx(math.pi * np.square(found.case.radii).sum())
    shelves = Shelves(1, 1)
    *placed, last = [shelves.place(r) for r in found.case.radii]
    assert last is None and None not in placed
    again = packhunt.hunt(Shelves, bound=0.45, evaluations=3000, seed=1)
    assert again.case.radii.tolist() == found.case.radii.tolist()
    assert 'class="rejected"' in found._repr_svg_()


def test_a_built_in_packer_is_hunted_as_by_the_program():
    found = packhunt.hunt(claim="theorem3", evaluations=5000, seed=4, jobs=2)
    printed = program_json("hunt", "--claim", "theorem3", "--evaluations", 5000, "--seed", 4,
                           "--jobs", 2)
    assert (found.verdict, found.bound) == ("survived", printed["bound"])
    assert found.least_failing_area == printed["least_failing_area"]
    assert packhunt.hunt("thrift", evaluations=10).bound == 0.372788


def test_a_hunt_with_no_time_for_a_search_warns():
    with pytest.warns(RuntimeWarning, match="had time for only 0 sequences"):
        packhunt.hunt("greedy", bound=0.1, seconds=1e-9)


def test_limits_and_starts():
    found = packhunt.hunt(Shelves, evaluations=500, min_radius=0.05, max_radius=0.1)
    assert (found.verdict, found.bound) == ("survived", None)
    assert 0.05 <= found.case.radii.min() and found.case.radii.max() <= 0.1
    record = SOURCE / "corpus/records/greedy.json"
    started = packhunt.hunt("greedy", (2, 2), evaluations=1, starts=[record, [0.5, 0.9]])
    assert started.least_failing_area <= 4 * packhunt.Case.load(record).failing_area


def test_an_exception_is_a_finding_with_its_traceback():
    found = packhunt.hunt(FailsOnThird, evaluations=1000)
    assert (found.verdict, found.case.fault) == ("invalid", "crash")
    assert 'support.py", line' in found.case.detail
    assert found.case.detail.endswith(r"ZeroDivisionError: the third \udc80")
    assert len(packhunt.shrink(found.case).radii) == 3


def answering(answer):
    class Answering(Shelves):
        def place(self, r):
            return answer()
    return Answering


def spin():
    while True:
        try:
            sum(range(100))
        except Exception:
            pass


@pytest.mark.parametrize("packer, fault, words", [
    (Heap, "overlap", "overlap by"),
    (answering(lambda: (math.nan, 0.5)), "not-finite", "no finite centre"),
    (answering(lambda: False), "nonsense", "returned False, not (x, y) or None"),
    (answering(lambda: ("0.5", "0.5")), "nonsense", "returned ('0.5', '0.5')"),
    (answering(lambda: np.zeros(3)), "nonsense", "returned array"),
    (answering(sys.exit), "crash", "SystemExit"),
    (answering(spin), "hang", "in spin"),
    (lambda width, height: 1 / 0, "crash", "ZeroDivisionError"),
    (lambda width, height: None, "crash", "no attribute 'place'"),
])
def test_each_fault_is_named(packer, fault, words):
    found = packhunt.hunt(packer, evaluations=200, timeout=0.3 if fault == "hang" else 60)
    assert (found.verdict, found.case.fault) == ("invalid", fault)
    assert words in found.case.detail


class Jittery(Shelves):
    def place(self, r):
        return super().place(r * random.uniform(1, 1.01))


def test_a_random_packer():
    assert packhunt.hunt(Jittery, evaluations=300).case.fault == "not-deterministic"
    found = packhunt.hunt(Jittery, bound=0.5, evaluations=300, random=True)
    assert found.verdict == "refuted"
    assert packhunt.replay(found.case.save("case.json")).change is None
    assert "0 changed" in run_program("replay", "case.json").stdout


class SharesItsState:
    def __init__(self, width, height):
        SharesItsState.shelves = Shelves(width, height)

    def place(self, r):
        return self.shelves.place(r)


class HoldsAClosure:
    def __init__(self, width, height):
        shelves = Shelves(width, height)
        self.ask = lambda r: shelves.place(r)

    def place(self, r):
        return self.ask(r)


class GainsALock(Shelves):
    def place(self, r):
        if self.floor > 0.5:
            self.lock = threading.Lock()
        return np.array(center) if (center := super().place(r)) else None


@pytest.mark.parametrize("packer", [SharesItsState, HoldsAClosure, GainsALock])
def test_a_packer_that_cannot_be_copied_is_not_blamed(packer):
    found = packhunt.hunt(packer, bound=0.45, evaluations=2000)
    assert found.verdict == "refuted", found.case.detail


def test_a_built_in_packer_may_be_wrapped():
    asked = []

    class Wrapped(packhunt.Packer):
        def __init__(self, name, width, height):
            super().__init__(name, (width, height))

        def would_place(self, r):
            asked.append(r)
            return super().would_place(r)

    found = packhunt.hunt(functools.partial(Wrapped, "greedy"), evaluations=200, min_radius=0.1)
    assert found.verdict == "survived" and asked
    assert packhunt.replay(found.case, "greedy").change is None


def test_a_class_has_its_callers_settings():
    variable = contextvars.ContextVar("variable")
    seen = set()

    class Looking(Shelves):
        def place(self, r):
            seen.add((decimal.getcontext().prec, variable.get(None), np.geterr()["over"]))
            decimal.getcontext().rounding = decimal.ROUND_UP
            return super().place(r)

    variable.set("set")
    with decimal.localcontext(decimal.Context(prec=50)) as digits, np.errstate(over="raise"):
        packhunt.shrink(packhunt.hunt(Looking, bound=0.9, evaluations=2000, jobs=2).case)
        packhunt.pack([0.1], packer=Looking)
    assert seen == {(50, "set", "raise")} and digits.rounding != decimal.ROUND_UP


def interrupt():
    os.kill(os.getpid(), signal.SIGINT)


@pytest.mark.parametrize("then", [lambda: None, spin, functools.partial(time.sleep, 3)])
def test_ctrl_c_keeps_the_best_case(then):
    calls = itertools.count()

    class Interrupting(Shelves):
        def place(self, r):
            if next(calls) == 200_000:
                interrupt()
                then()
            return super().place(r)

    found = packhunt.hunt(Interrupting, bound=0.35, seconds=1000, timeout=1000)
    assert found.interrupted and found.verdict == "refuted"
    assert packhunt.replay(found.case).change is None


def test_ctrl_c_that_a_packer_catches_is_no_rejection():
    class Catching(Shelves):
        def place(self, r):
            try:
                interrupt()
                spin()
            except BaseException:
                return None

    found = packhunt.hunt(Catching, bound=0.35, starts=[[0.01]], random=True, timeout=1000)
    assert found.interrupted and found.verdict == "survived"


def test_a_hunt_lets_other_threads_run():
    threading.Timer(0.5, interrupt).start()
    found = packhunt.hunt("square", seconds=1000)
    assert found.interrupted and found.evaluations < 1e9


def test_another_signals_exception_passes_through():
    def on_alarm(*_):
        raise TimeoutError

    previous = signal.signal(signal.SIGALRM, on_alarm)
    signal.setitimer(signal.ITIMER_REAL, 0.2)
    with pytest.raises(TimeoutError):
        packhunt.hunt(Shelves, seconds=1000, jobs=2)
    signal.signal(signal.SIGALRM, previous)


def test_the_class_is_let_go():
    packer = answering(lambda: None)
    alive = weakref.ref(packer)
    packer.found = packhunt.hunt(packer, evaluations=50)
    del packer
    gc.collect()
    assert alive() is None


def test_the_interpreter_can_end_while_a_packer_is_stuck():
    script = """if True:
        import os, signal, time, packhunt
        class Stuck:
            def __init__(self, width, height): pass
            def place(self, r):
                os.kill(os.getpid(), signal.SIGINT)
                time.sleep(1000)
        print(packhunt.hunt(Stuck).interrupted)"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, timeout=100)
    assert (done.returncode, done.stdout) == (0, b"True\n")


@pytest.mark.parametrize("arguments, error, message", [
    ({"packer": None}, TypeError, "a packer or a claim"),
    ({"claim": "theorem4"}, ValueError, "theorem4"),
    ({"seconds": 0}, ValueError, "seconds: expected a number above 0"),
    ({"evaluations": 1.5}, ValueError, "evaluations: expected a whole number from 1"),
    ({"seed": "1"}, TypeError, "seed: expected a whole number"),
    ({"seed": np.float32(2**64)}, ValueError, "seed: expected a whole number from 0 up, not 1.8"),
    ({"jobs": 0}, ValueError, "jobs: expected a whole number from 1 to 1,024"),
    ({"bound": math.nan}, ValueError, "bound: expected a number from 0"),
    ({"min_radius": 0.3, "max_radius": 0.2}, ValueError, "no radius is left"),
    ({"starts": "case.json"}, TypeError, "starts: expected a list"),
    ({"starts": [[math.nan]]}, ValueError, "starts: expected radii above 0"),
])
def test_bad_arguments_say_what_was_expected(arguments, error, message):
    with pytest.raises(error, match=message):
        packhunt.hunt(**{"packer": Shelves, "evaluations": 1, **arguments})


def test_every_family_has_its_area():
    assert "starver" in packhunt.families()
    for family in packhunt.families():
        radii = packhunt.generate(family, 50, area=0.2)
        assert math.pi * np.square(radii).sum() == pytest.approx(0.2) and len(radii) == 50
    with pytest.raises(ValueError, match="unknown family 'best'"):
        packhunt.generate("best")

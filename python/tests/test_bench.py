import time

import pytest
from support import FailsOnThird, Heap, Shelves, program_json

import packhunt


class Sleepy(Shelves):
    def place(self, r):
        time.sleep(0.001)
        return super().place(r)


def test_a_class_is_timed_beside_others():
    found = packhunt.bench(Shelves, beside=["square"], seconds=1, circles=100)
    assert [each["packer"] for each in found.packers] == ["python:shelf.Shelves", "square", "stb"]
    assert {(each.family, each.circles) for each in found.results} >= {("mixed", 100)}
    assert all(each.ns_per_circle > 0 for each in found.results)
    assert found.passed and not found.changes
    assert "square on 100 mixed" in str(found)


@pytest.mark.parametrize("packer, fault", [(Heap, "overlap"), (FailsOnThird, "crash")])
def test_an_invalid_class_has_a_case_and_no_times(packer, fault, tmp_path):
    found = packhunt.bench(packer, seconds=0.3, save=tmp_path / "run.json")
    [case] = found.invalid
    assert not found.passed
    assert case.fault == packhunt.replay(case).case.fault == fault
    assert {each.packer for each in found.results} == {"stb"}
    assert not (tmp_path / "run.json").exists()


def test_a_gross_slowdown_is_called(tmp_path):
    packhunt.bench(Shelves, seconds=1, circles=10, save=tmp_path / "run.json")
    start = time.monotonic()
    found = packhunt.bench(Sleepy, seconds=2, compare=tmp_path / "run.json")
    assert found.slower and not found.passed
    # A saved workload has thousands of sequences, and there is no time to play them all.
    assert time.monotonic() - start < 8


def test_the_program_reads_a_run_from_python(tmp_path):
    packhunt.bench("square", (2, 1), seconds=0.3, families="equal", save=tmp_path / "run.json")
    found = program_json("bench", "stb", "--seconds", "0.3", "--compare", tmp_path / "run.json")
    assert {each["family"] for each in found["changes"]} == {"equal"}
    with pytest.raises(ValueError, match="container= differs"):
        packhunt.bench("square", (1, 1), compare=tmp_path / "run.json")
    with pytest.raises(ValueError, match="overwrite"):
        packhunt.bench(save=tmp_path / "run.json", compare=tmp_path / "run.json")


def test_the_slowest_input_of_a_class():
    class SlowOnWide(Shelves):
        def place(self, r):
            if r > 0.01:
                time.sleep(0.001)
            return super().place(r)

    found = packhunt.slowest(SlowOnWide, (1, 1), seconds=2)
    assert found.case.container == (1, 1)
    assert (found.case.radii > 0.01).any()
    assert packhunt.replay(found.case).change is None

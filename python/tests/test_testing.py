import subprocess
import sys
from pathlib import Path

import pytest

import packhunt
from support import FailsOnThird, SHELF_FILE, Shelves


def test_a_bound_that_holds_saves_nothing():
    assert packhunt.assert_holds("square", 0.33, evaluations=2000).least_failing_area > 0.33
    assert not Path("packhunt-failures").exists()


def test_a_failure_is_shown_saved_and_played_first():
    Path("test_mine.py").write_text(
        f"import sys\nsys.path.insert(0, {str(SHELF_FILE.parent)!r})\nimport packhunt, shelf\n"
        "def test_it():\n    packhunt.assert_holds(shelf.Shelves, 0.35)\n")
    done = subprocess.run([sys.executable, "-m", "pytest", "-q"], capture_output=True, text=True)
    [saved] = Path("packhunt-failures").glob("*/*.json")
    assert done.returncode == 1 and str(saved) in done.stdout and "_testing.py" not in done.stdout
    for line in str(packhunt.Case.load(saved)).splitlines():
        assert line in done.stdout
    # A hunt of one sequence could not find it again.
    with pytest.raises(AssertionError, match="still fails"):
        packhunt.assert_holds(Shelves, 0.35, evaluations=1)
    packhunt.assert_holds(Shelves, 0.001, evaluations=1)
    packhunt.assert_holds(Shelves, 0.35, (9, 9), evaluations=1)
    assert saved.exists()


def test_an_exception_fails_with_its_traceback():
    with pytest.raises(AssertionError, match="(?s)Traceback.*ZeroDivisionError"):
        packhunt.assert_holds(FailsOnThird, 0)


def test_the_sequence_is_shown_even_if_it_cannot_be_saved():
    Path("file").touch()
    with pytest.raises(AssertionError, match="(?s)refuted.*could not be saved"):
        packhunt.assert_holds(Shelves, 0.35, folder="file")


def test_ctrl_c_is_no_pass():
    class Interrupted(Shelves):
        def place(self, r):
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        packhunt.assert_holds(Interrupted, 0.35)

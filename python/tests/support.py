"""Packers with known behaviour, and the built program."""

import json
import os
import subprocess
import sys
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
PROGRAM = Path(os.environ.get("PACKHUNT_BIN", SOURCE / "build/bin")) / "packhunt"
SHELF_FILE = SOURCE / "examples/python/shelf.py"
SERVED_SHELF = f"exec:{sys.executable} -m packhunt.serve {SHELF_FILE} Shelves"

sys.path.insert(0, str(SHELF_FILE.parent))
from shelf import Shelves  # noqa: E402


class FailsOnThird(Shelves):
    count = 0

    def place(self, r):
        self.count += 1
        if self.count == 3:
            raise ZeroDivisionError("the third \udc80")
        return super().place(r)


class Heap(Shelves):
    def place(self, r):
        return self.width / 2, self.height / 2


def run_program(*words, status=0, text=""):
    done = subprocess.run([PROGRAM, *map(str, words)], input=text, text=True, capture_output=True,
                          timeout=100)
    assert done.returncode == status, done.stdout + done.stderr
    return done


def program_json(*words, **options):
    return json.loads(run_program(*words, "--json", **options).stdout)

"""Runs the built programs in a scratch folder."""

import json
import os
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
BIN = Path(os.environ.get("PACKHUNT_BIN", SOURCE / "build/bin"))
PACKHUNT = BIN / "packhunt"
SHIM = BIN / "libsystem-shim.so"


class ProgramTest(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def run_it(self, *words, status=0, text="", program=PACKHUNT, **options):
        done = subprocess.run([program, *map(str, words)], input=text, cwd=self.folder, text=True,
                              capture_output=True, timeout=200, **options)
        self.assertEqual(done.returncode, status, done.stdout[-2000:] + done.stderr[-2000:])
        return done

    def json_of(self, *words, **options):
        return json.loads(self.run_it(*words, "--json", **options).stdout)

    def refused(self, message, *words, **options):
        done = self.run_it(*words, status=2, **options)
        self.assertIn(message, done.stderr)
        return done

    def start(self, *words, **options):
        process = subprocess.Popen([PACKHUNT, *map(str, words)], cwd=self.folder, text=True,
                                   stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                   stderr=subprocess.PIPE, **options)
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        return process

    def write(self, name, text):
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        (self.folder / name).write_text(text if isinstance(text, str) else json.dumps(text))
        return name

    def read_json(self, name):
        return json.loads((self.folder / name).read_text())

    def wait_until(self, condition):
        deadline = time.monotonic() + 60
        while not condition():
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.02)

    def require(self, present, what):
        if not present and not os.environ.get("PACKHUNT_REQUIRE_ALL"):
            self.skipTest(f"{what} is not installed")
        self.assertTrue(present, f"{what} is not installed")

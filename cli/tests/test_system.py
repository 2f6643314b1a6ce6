"""Time, signals and files."""

import json
import os
import shutil
import signal
import subprocess
import time
from pathlib import Path

from support import PACKHUNT, SHIM, SOURCE, ProgramTest

HUNT = ["hunt", "--claim", "theorem2", "--out", "h", "--json", "--jobs", 4]
ORDER = "name,x,y,r\nlid,0.5,0.5,0.1\n"


class System(ProgramTest):
    def start_on_a_stuck_disk(self, *words):
        self.write("hold", "")
        process = self.start(*words, env={**os.environ, "LD_PRELOAD": SHIM, "SHIM_HOLD": "hold"})
        self.assertEqual(process.stderr.readline(), "sync file\n")
        return process

    def wait_for_the_search_to_end(self, process):
        # The main thread and the one that saves are left.
        self.wait_until(lambda: len(list(Path(f"/proc/{process.pid}/task").iterdir())) <= 2)

    def test_the_search_ends_on_time_while_a_save_is_stuck(self):
        process = self.start_on_a_stuck_disk(*HUNT, "--seconds", 0.5)
        self.wait_for_the_search_to_end(process)
        (self.folder / "hold").unlink()
        self.assertEqual(json.loads(process.communicate()[0])["least_failing_area"],
                         self.read_json("h/best.json")["outcome"]["failing_area"])

    def test_two_signals_at_once_are_one_request(self):
        process = self.start_on_a_stuck_disk(*HUNT, "--seconds", 1000)
        for _ in range(3):
            process.send_signal(signal.SIGINT)
            time.sleep(0.01)
        self.wait_for_the_search_to_end(process)
        (self.folder / "hold").unlink()
        self.assertTrue(json.loads(process.communicate()[0])["interrupted"])
        self.assertTrue((self.folder / "h/report.html").exists())

    def test_a_later_signal_ends_the_program(self):
        process = self.start_on_a_stuck_disk(*HUNT, "--seconds", 1000)
        self.wait_until(lambda: process.send_signal(signal.SIGINT) or process.poll())
        self.assertEqual(process.returncode, -signal.SIGINT)

    def test_a_save_syncs_its_folder_and_keeps_the_mode(self):
        for mode in (0o600, 0o664):
            (self.folder / self.write("a.svg", "")).chmod(mode)
            done = self.run_it("pack", "--svg", "a.svg", text="0.1",
                               env={**os.environ, "LD_PRELOAD": SHIM})
            self.assertIn("sync file\nsync folder\n", done.stderr)
            self.assertEqual((self.folder / "a.svg").stat().st_mode & 0o777, mode)

    def test_no_output_overwrites_an_input(self):
        order = self.folder / self.write("order.csv", ORDER)
        (self.folder / "soft").symlink_to(order)
        (self.folder / "hard").hardlink_to(order)
        for name in ("order.csv", "./order.csv", order, "soft", "hard"):
            for command, option in [("pack", "--svg"), ("pack", "--dxf"), ("verify", "--svg")]:
                self.refused("overwrite the input", command, "order.csv", option, name)
        self.refused("overwrite the input", "pack", "--packer", "exec:sh order.csv", "--svg", order)
        for redirection in ("--svg order.csv < order.csv", "order.csv >> order.csv"):
            done = subprocess.run(f"'{PACKHUNT}' pack {redirection}", shell=True, cwd=self.folder,
                                  capture_output=True)
            self.assertEqual(done.returncode, 2)
        self.assertEqual(order.read_text(), ORDER)
        self.refused("two outputs", "pack", "order.csv", "--svg", "a", "--dxf", "./a")
        self.run_it("pack", self.write("b.partial", ORDER), "--svg", "b")
        self.assertEqual((self.folder / "b.partial").read_text(), ORDER)

    def test_no_output_overwrites_a_case(self):
        record = SOURCE / "corpus/records/theorem3.json"
        shutil.copy(record, self.folder / "a.json")
        for command in ("shrink", "report"):
            for option in ("--out", "--svg"):
                self.refused("overwrite the input", command, "a.json", option, "a.json")
        self.assertEqual((self.folder / "a.json").read_text(), record.read_text())

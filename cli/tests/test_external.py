import shlex
import sys
from pathlib import Path

from support import BIN, PACKHUNT, SOURCE, ProgramTest

SHELF = "exec:" + shlex.join([sys.executable, str(SOURCE / "examples/python/shelf.py")])


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().split()[2] != "Z"
    except OSError:
        return False


class External(ProgramTest):
    def test_the_python_example_goes_from_hunt_to_shrunk_case(self):
        found = self.json_of("hunt", "--packer", SHELF, "--bound", 0.35, "--stop-at", 0.35,
                             "--evaluations", 20000, status=1)
        self.refused("--packer", "shrink", found["case"])
        shrunk = self.json_of("shrink", found["case"], "--packer", SHELF, status=1)
        self.assertEqual(shrunk["verdict"], "refuted")
        self.run_it("replay", shrunk["case"], "--packer", SHELF)
        # The C++ example is the same packer, to the bit.
        self.run_it("replay", shrunk["case"], "--packer", "shelf", program=BIN / "shelf-hunt")

    def test_the_cpp_example_gets_a_fuzz_target_and_a_benchmark(self):
        self.assertIn("no finding", self.run_it(SOURCE / "corpus/seeds/theorem2",
                                                program=BIN / "shelf-fuzz").stdout)
        self.assertIn("Place/shelf/mixed/1000", self.run_it(
            "--benchmark_min_time=0.001", program=BIN / "shelf-bench").stdout)

    def test_a_served_packer_replays_its_own_records(self):
        served = f"exec:{shlex.quote(str(PACKHUNT))} serve --packer square"
        self.run_it("replay", SOURCE / "corpus/records/theorem2.json", "--packer", served)
        self.assertEqual(len(self.json_of("audit", "--packer", served, "--evaluations", 200)
                             ["claims"]), 1)
        self.refused("<stdin>:2:", "serve", text="container 1 1\ncircle big\n")

    def test_a_stored_file_never_starts_a_program(self):
        self.write("a.json", {"format": 1, "packer": "exec:touch started", "container": [1, 1],
                              "radii": [[0.1, 1]]})
        for words in (["replay"], ["shrink"], ["report"], ["corpus", "merge", "merged"]):
            self.refused("never starts a program", *words, "a.json")
        self.run_it("hunt", "--packer", SHELF, "--evaluations", 100, "--out", "h")
        self.refused("never starts a program", "hunt", "--resume", "h")
        self.assertFalse((self.folder / "started").exists())

    def test_a_hang_is_a_finding_and_leaves_no_process(self):
        found = self.json_of("hunt", "--packer", "exec:sleep 100 & echo $! > pid; wait",
                             "--timeout", 0.5, status=1)
        self.assertEqual(self.read_json(found["case"])["outcome"]["fault"], "hang")
        self.wait_until(lambda: not is_running(self.read_json("pid")))

    def test_killing_packhunt_kills_the_packer(self):
        process = self.start("hunt", "--packer", "exec:echo $$ > new; mv new pid; exec sleep 100",
                             "--timeout", 100)
        self.wait_until((self.folder / "pid").exists)
        process.kill()
        self.wait_until(lambda: not is_running(self.read_json("pid")))

    def test_a_command_that_cannot_start_leaves_the_folder_free(self):
        self.refused("cannot start", "hunt", "--packer", "exec:./absent", "--out", "h")
        self.run_it("hunt", "--packer", SHELF, "--evaluations", 10, "--out", "h")

    def test_last_digit_overlaps_need_a_tolerance(self):
        self.write("naive.py", (SOURCE / "examples/python/shelf.py").read_text()
                   .replace("2e-14", "0"))
        words = ["--packer", f"exec:{shlex.quote(sys.executable)} naive.py"]
        done = self.run_it("hunt", *words, "--evaluations", 5000, status=1)
        self.assertRegex(done.stderr, r"by [\d.]+e-1\d.*--tolerance")
        self.run_it("hunt", *words, "--evaluations", 500, "--tolerance", "1e-12")
        self.assertIn("saved as", self.run_it("pack", *words, text="0.1\n" * 5, status=1).stderr)

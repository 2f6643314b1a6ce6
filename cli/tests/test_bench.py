"""`packhunt bench`. Its runs are timed, so each test leaves a wide margin for a busy machine."""

import os
import sys
from xml.dom import minidom

from support import SOURCE, ProgramTest

SHELF = f"exec:{sys.executable} {SOURCE / 'examples/python/shelf.py'}"

# One row of circles. From its sequence number argv[1] on, it runs the code in argv[2].
ROW = """
import sys, time
sequences = 0
for line in sys.stdin:
    word, *rest = line.split()
    if word == "container":
        x, sequences = 0, sequences + 1
        width, height = map(float, rest)
        continue
    r = float(rest[0])
    if sequences >= int(sys.argv[1]):
        exec(sys.argv[2])
    fits = x + 2 * r < width and 2 * r < height
    print(f"placed {x + r} {r}" if fits else "rejected", flush=True)
    x += 2.001 * r
"""


class Bench(ProgramTest):
    def row(self, first, code):
        return f"exec:{sys.executable} {self.write('row.py', ROW)} {first} '{code}'"

    def test_it_times_every_built_in_packer_and_the_peer_in_one_table(self):
        names = [packer["name"] for packer in self.json_of("list")["packers"]] + ["stb"]
        done = self.run_it("bench", "--seconds", "1", "--progress")
        table = done.stdout.splitlines()[:1 + len(names)]
        self.assertEqual([line.split()[0] for line in table], ["packer", *names])
        self.assertLessEqual(max(map(len, table)), 80)
        self.assertEqual(table[0].split()[-1], "/stb")
        self.assertIn("s left", done.stderr)

    def test_a_program_takes_its_turns_on_each_core_and_starts_with_them_all(self):
        note = 'import os; print(*os.sched_getaffinity(0), file=open("cores.txt", "a"))'
        # The shell stays as the parent of such a command, and `timeout` makes a new process group.
        command = self.row(1, note).replace("exec:", "exec:timeout 100 ") + "; true"
        self.run_it("bench", command, "--seconds", "1", "--circles", "1")
        lines = (self.folder / "cores.txt").read_text().splitlines()
        seen = [set(map(int, line.split())) for line in lines]
        cores = os.sched_getaffinity(0)
        self.assertEqual(seen[0], cores)
        for core in sorted(cores)[:2]:
            self.assertIn({core}, seen)

    def test_the_json_has_each_size_and_the_density_that_compare_gives(self):
        found = self.json_of("bench", "square", "--family", "equal", "--family", "log-uniform",
                             "--circles", "2000", "--seconds", "2")
        own = [(each["family"], each["circles"]) for each in found["results"]
               if each["packer"] == "square"]
        self.assertEqual(own, [(family, size) for family in ["equal", "mixed"]
                               for size in [100, 1000, 2000]])
        self.assertTrue(all(each["ns_per_circle"] > 0 and each["turns"] >= 3
                            for each in found["results"]))
        equal, mixed = found["packers"][0]["families"]
        compared = self.json_of("compare", "square", "--evaluations", "1")["packers"][0]
        self.assertAlmostEqual(mixed["density"], compared["densities"]["log-uniform"])
        self.assertEqual(mixed["density_sequences"], 10)
        self.assertAlmostEqual(equal["density"], compared["densities"]["equal"])
        self.assertEqual(list(mixed["latency_ns"].values()), sorted(mixed["latency_ns"].values()))
        self.assertIsNone(found["packers"][0]["protocol_ns"])

    def test_a_slow_packer_gets_few_circles(self):
        found = self.json_of("bench", self.row(0, "time.sleep(0.03)"), "--seconds", "1")
        own = [each for each in found["results"] if each["packer"] != "stb"]
        self.assertLessEqual(max(each["circles"] for each in own), 10)
        self.assertGreaterEqual(min(each["ns_per_circle"] for each in own), 3e7)

    def assert_invalid(self, seconds, faults):
        """`faults` has each packer with the faults that it may be found to have."""
        found = self.json_of("bench", *faults, "square", "--circles", "10", "--seconds", seconds,
                             "--save", "run.json", status=1)
        self.assertEqual({each["packer"] for each in found["results"]}, {"square", "stb"})
        for index, allowed in enumerate(faults.values()):
            outcome = self.read_json(found["packers"][index]["case"])["outcome"]
            self.assertIn(outcome["fault"], allowed)
        self.assertFalse((self.folder / "run.json").exists())

    def test_a_packer_that_is_invalid_at_once_has_no_times(self):
        self.assert_invalid(0.3, {self.row(0, "x = 0"): {"overlap"}})

    def test_a_packer_that_goes_wrong_later_has_no_times(self):
        self.assert_invalid(3, {self.row(60, "x = 0"): {"not-deterministic", "overlap"},
                                self.row(60, "sys.exit(3)"): {"crash"}})

    def test_a_random_packer_is_timed_if_it_is_said_to_be(self):
        packer = self.row(0, "x += time.time_ns() % 1000 * 1e-9")
        self.run_it("bench", packer, "--seconds", "0.5", status=1)
        self.run_it("bench", packer, "--seconds", "0.5", "--random")

    def test_the_report_has_three_plots_and_keeps_a_name_as_text(self):
        packer = self.row(0, "pass # <b>&")
        self.run_it("bench", packer, "square", "--seconds", "1", "--out", "o")
        page = (self.folder / "o/report.html").read_text()
        self.assertEqual(page.count("<svg"), 3)
        self.assertNotIn("<b>", page)
        for plot in ["growth", "latency", "density"]:
            svg = minidom.parse(str(self.folder / f"o/{plot}-mixed.svg"))
            names = [text.firstChild.data for text in svg.getElementsByTagName("text")]
            self.assertIn("square", names)
            self.assertTrue(any("<b>&" in name for name in names))

    def test_a_slow_start_does_not_flatter_a_programs_worst_case(self):
        late = SHELF.replace("exec:", "exec:sleep 0.5; ")
        self.run_it("bench", late, "--seconds", "0.5", "--circles", "10", "--out", "o")
        svg = minidom.parse(str(self.folder / "o/density-mixed.svg"))
        texts = [text.firstChild.data for text in svg.getElementsByTagName("text")]
        self.assertTrue(any("shelf.py*" in text for text in texts))
        ticks = [float(text) for text in texts if text.startswith("0.")]
        self.assertLess(max(ticks), 0.7)

    def test_what_cannot_be_measured_is_left_out_or_explained(self):
        done = self.run_it("bench", "greedy", "--min-radius", "0.1", "--seconds", "0.3")
        own, peer = (line.split() for line in done.stdout.splitlines()[1:3])
        self.assertEqual((own[-3], peer[-1]), ("-", "1"))
        done = self.run_it("bench", self.row(0, "x = 1"), "--seconds", "0.3")
        self.assertIn("placed no circle of mixed", " ".join(done.stdout.split()))

    def test_a_saved_run_is_google_benchmarks_json_and_shows_a_gross_change(self):
        # The quick one sleeps too, so that a workload has few sequences on any machine.
        quick, slow = self.row(0, "time.sleep(0.0003)"), self.row(0, "time.sleep(0.015)")
        self.run_it("bench", quick, "--circles", "10", "--seconds", "0.5", "--save", "quick.json")
        saved = self.read_json("quick.json")
        self.assertIn("num_cpus", saved["context"])
        self.assertLessEqual({"name", "iterations", "real_time", "time_unit", "run_type"},
                             set(saved["benchmarks"][0]))
        done = self.run_it("bench", slow, "--seconds", "1.5", "--compare", "quick.json", "--save",
                           "slow.json", status=1)
        self.assertIn("Slower than the saved run", done.stdout)
        found = self.json_of("bench", quick, "--seconds", "0.5", "--compare", "slow.json")
        self.assertIn("faster", [each["call"] for each in found["changes"]])
        self.assertFalse(found["slower"])

    def test_a_cost_that_comes_only_with_many_circles_is_caught(self):
        words = ["--family", "equal", "--max-radius", "0.0004"]
        self.run_it("bench", self.row(0, "pass"), *words, "--seconds", "3", "--circles", "300",
                    "--save", "run.json")
        late = self.row(0, "x > 0.1 and time.sleep(0.05)")
        found = self.json_of("bench", late, *words, "--seconds", "1", "--compare", "run.json",
                             status=1)
        self.assertEqual([(each["circles"], each["ratio"]) for each in found["changes"]
                          if each["call"] == "slower" and each["circles"] > 100], [(300, None)])
        self.refused("far sooner", "bench", self.row(0, "x = 1"), "--seconds", "0.3",
                     "--compare", "run.json")

    def test_the_peer_is_valid_in_a_container_thinner_than_its_pixel(self):
        self.run_it("bench", "dslp", "--container", "100000x1", "--seconds", "0.3")

    def test_a_program_has_its_pipes_apart_and_a_comparison_that_guards_nothing_is_refused(self):
        found = self.json_of("bench", SHELF, "square", "--seconds", "0.5", "--save", "run.json")
        self.assertGreater(found["packers"][0]["protocol_ns"], 0)
        compare = ["bench", "--compare", "run.json"]
        self.refused("never starts a program", *compare)
        self.refused("no times of 'rim'", *compare, "rim")
        self.refused("no times of 'square' on equal", *compare, "square", "--family", "equal")
        self.refused("--container differs", *compare, "square", "--container", "2x1")
        self.refused("overwrite the input", *compare, "square", "--save", "run.json")
        run = self.read_json("run.json")
        run["benchmarks"][1]["ns_per_circle"] = "fast"
        self.refused("benchmarks[1].ns_per_circle", "bench", "--compare", self.write("b.json", run))
        del run["context"]["packhunt"]
        self.refused("--all --compare", "bench", "--compare", self.write("c.json", run))

    def test_there_is_no_density_without_a_rejection(self):
        found = self.json_of("bench", "square", "--max-radius", "0.02", "--seconds", "0.5")
        self.assertIsNone(found["packers"][0]["families"][0]["density"])

    def test_bad_usage_is_refused(self):
        self.refused("unknown packer", "bench", "square", "sqare")
        self.refused("unknown family", "bench", "--family", "mixd")
        self.refused("one packer", "bench", "--slowest")
        self.refused("takes no --save", "bench", "rim", "--slowest", "--save", "run.json")
        self.refused("no radius is left", "bench", "rim", "--min-radius", "0.6")
        self.refused("placed no circle", "bench", "square", "--slowest", "--min-radius", "0.4",
                     "--seconds", "0.2")

    def test_the_slowest_input_is_found_in_any_container_and_replays(self):
        packer = self.row(0, "r == int(r) and width > 2 * height and time.sleep(0.01)")
        found = self.json_of("bench", packer, "--slowest", "--seconds", "3")
        width, height = found["container"]
        self.assertGreater(width, 2 * height)
        self.assertTrue(any(r == int(r) for r, _ in self.read_json(found["case"])["radii"]))
        self.run_it("replay", found["case"], "--packer", packer)

    def test_the_slowest_input_stays_in_a_given_container(self):
        found = self.json_of("bench", "rim", "--slowest", "--seconds", "0.5", "--container", "3x2")
        self.assertEqual(found["container"], [3, 2])
        if found["circles"] >= 100:
            self.assertGreaterEqual(found["ns_per_circle"], found["mixed_ns_per_circle"] * 0.999)
        self.run_it("replay", found["case"])

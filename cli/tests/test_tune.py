import sys

from support import ProgramTest

# One row of circles, which wastes |gap − 0.3| after each.
ROW = """
import sys
gap = abs(float(sys.argv[1]) - 0.3) + 1e-9
for line in sys.stdin:
    word, *rest = line.split()
    if word == "container":
        x = 0
    if word == "circle":
        r = float(rest[0])
        fits = x + 2 * r < 1 and r < 0.5
        print(f"placed {x + r} {r}" if fits else "rejected", flush=True)
        x += 2 * r + gap if fits else 0
"""


class Tune(ProgramTest):
    def test_it_improves_a_program_and_keeps_the_worst_cases(self):
        packer = f"exec:{sys.executable} {self.write('row.py', ROW)} {{gap}}"
        found = self.json_of("tune", "--packer", packer, "--range", "gap=0.25:0.75", "--min-radius",
                             "0.05", "--rounds", "6", "--evaluations", "3000", "--out", "t")
        first, best = found["rounds"][0], found["best"]
        self.assertEqual(first["options"], {"gap": 0.5})
        self.assertGreater(best["least_failing_area"], 1.5 * first["least_failing_area"])
        self.assertLess(abs(best["options"]["gap"] - 0.3), 0.1)
        self.assertTrue(best["packer"].endswith(f"row.py {best['options']['gap']}"))
        self.assertGreater(len(list((self.folder / "t").glob("*.json"))), 5)

    def test_a_built_in_packer_needs_no_ranges_and_a_seed_repeats(self):
        words = ["tune", "--packer", "square:large=top", "--rounds", "3", "--evaluations", "20000"]
        found = self.json_of(*words, "--jobs", "1")
        self.assertEqual(found, self.json_of(*words, "--jobs", "2"))
        self.assertEqual(found["rounds"][0]["packer"], "square:large=top,w=0.28848")
        self.assertEqual(len(found["rounds"]), 3)
        self.run_it("replay", found["cases"])
        self.assertIn("Best: square:large=top,w=", self.run_it(*words).stdout)

    def test_a_packer_that_is_always_invalid_has_no_best_setting(self):
        script = self.write("row.py", ROW.replace("x += 2 * r", "x += 0 * r"))
        done = self.run_it("tune", "--packer", f"exec:{sys.executable} {script} {{gap}}", "--range",
                           "gap=0.29:0.31", "--rounds", "2", "--evaluations", "500", status=1)
        self.assertIn("overlap", done.stderr)
        self.assertIn("Best: none", done.stdout)

    def test_bad_ranges_are_refused(self):
        self.refused("needs --packer", "tune")
        self.refused("no numeric options", "tune", "--packer", "rim")
        self.refused("unknown packer", "tune", "--packer", "hedg")
        self.refused("{key}", "tune", "--packer", "exec:true")
        self.refused("write {a}", "tune", "--packer", "exec:true", "--range", "a=0:1")
        for text, message in [("gap=0:1", "no numeric option 'gap'"), ("w=0.3", "key=LOW:HIGH"),
                              ("w=0.3:0.2", "key=LOW:HIGH"), ("w=0.5:0.6", "past the limit")]:
            self.refused(message, "tune", "--packer", "square", "--range", text)
        self.refused("twice", "tune", "--packer", "square", *["--range", "w=0.2:0.3"] * 2)

import csv
import io
import itertools
import json
from fractions import Fraction
from xml.etree import ElementTree

from support import ProgramTest


class Pack(ProgramTest):
    def test_what_it_prints_passes_verify(self):
        for packer, container in itertools.product(["guarded", "dslp", "square", "greedy", "tlp"],
                                                   ["1x1", "0.7x2.3"]):
            radii = self.run_it("gen", "each-class", "--count", 300, "--area", 3,
                                "--container", container).stdout
            packing = self.run_it("pack", "--packer", packer, "--container", container,
                                  "--keep-going", text=radii, status=1).stdout
            self.assertTrue(self.json_of("verify", "--container", container, text=packing)["valid"])

    def test_it_stops_at_a_rejection_unless_told_to_go_on(self):
        words = ["pack", "--container", "2x1"]
        self.assertEqual(self.run_it(*words, text="0.5 0.5 0.5 0.1 0.1", status=1).stdout,
                         "index,x,y,r\n0,0.5,0.5,0.5\n1,1.5,0.5,0.5\n")
        result = self.json_of(*words, "--keep-going", text="0.5 0.5 0.5 0.1 0.1", status=1)
        self.assertEqual((result["placed"], result["rejected"]), (4, 1))
        self.assertEqual([circle["index"] for circle in result["circles"]], [0, 1, 3, 4])

    def test_it_counts_what_it_never_tried(self):
        order = self.write("order.csv", "name,diameter,quantity\ndisc,400,6\nlid,40,3\n")
        words = ["pack", order, "--container", "810x810"]
        done = self.run_it(*words, "--json", status=1)
        self.assertIn("5 discs were never tried", done.stderr)
        self.assertIn("--packer greedy or --packer rim may place more", done.stderr)
        result = json.loads(done.stdout)
        self.assertEqual([result[key] for key in ("placed", "untried", "untried_is_exact")],
                         [3, 5, True])
        self.assertEqual(self.json_of(*words, "--packer", "rim", status=1)["placed"], 4)
        self.assertIn("at least 1 disc", self.run_it("pack", text="2\n1\nx\n", status=1).stderr)

    def test_a_rejection_ends_it_though_the_pipe_stays_open(self):
        process = self.start("pack")
        process.stdin.write("2\n0.1\n")
        process.stdin.flush()
        self.assertEqual(process.wait(60), 1)

    def test_it_answers_json_as_it_comes(self):
        for first, second in [('{"r": 0.1}\n', '{"r": 0.2}\n'), ("[0.1,\n", "0.2,\n"),
                              ('{"radii": [0.1,\n', "0.2,\n")]:
            process = self.start("pack")
            for text, answers in [(first, ["index", "0,"]), (second, ["1,"])]:
                process.stdin.write(text)
                process.stdin.flush()
                for answer in answers:
                    self.assertTrue(process.stdout.readline().startswith(answer))

    def test_bad_input_keeps_what_was_placed(self):
        for line, cause in [("abc", "not a number"), ("nan", "finite"), ("-1", "positive"),
                            ("1e-13", "1e-12")]:
            done = self.refused("radii.txt:2: ", "pack", self.write("radii.txt", f"0.1\n{line}\n"))
            self.assertIn(cause, done.stderr)
            self.assertEqual(len(done.stdout.splitlines()), 2)
        self.assertEqual(self.json_of("pack", text="0.1\nx\n", status=2)["placed"], 1)
        self.refused("unknown packer", "pack", "--packer", "best")
        self.refused("1e30", "pack", "--container", "1x1e31")
        self.refused("missing.txt", "pack", "missing.txt")

    def test_it_answers_each_line_before_the_next(self):
        process = self.start("pack")
        for index, line in enumerate(["0.1\r\n", "0.2\n"]):
            process.stdin.write(line)
            process.stdin.flush()
            if index == 0:
                self.assertEqual(process.stdout.readline(), "index,x,y,r\n")
            self.assertTrue(process.stdout.readline().startswith(f"{index},"))

    def test_it_says_what_is_proved_and_leaves_the_claim_to_json(self):
        words = ["pack", "--container", "10x10"]
        note = self.run_it(*words, text="1").stderr
        self.assertIn("up to 35.0707 fit", note)
        self.assertNotIn("35.0389", note)
        self.assertEqual(self.json_of(*words, text="1")["claimed_area"], 35.0389)

    def test_it_does_not_claim_to_use_an_origin(self):
        note = self.run_it("pack", text='{"container": {"width": 9, "height": 5, "origin": [1, 1]},'
                           ' "radii": [1]}').stderr
        self.assertIn("count from its corner", note)
        self.assertNotIn("used the file's origin", note)

    def test_spacing_and_margin_hold_exactly(self):
        printed = self.run_it("pack", "--container", "10.1x7", "--spacing", "0.3", "--margin",
                              "0.7", "--keep-going", text="r,count\n0.9,5\n0.11,300", status=1)
        circles = [[Fraction(row[key]) for key in "xyr"]
                   for row in csv.DictReader(io.StringIO(printed.stdout))]
        self.assertGreater(len(circles), 50)
        for x, y, r in circles:
            self.assertGreaterEqual(min(x, y, Fraction("10.1") - x, 7 - y) - r, Fraction("0.7"))
        for (x, y, r), (u, v, s) in itertools.combinations(circles, 2):
            self.assertGreaterEqual((x - u)**2 + (y - v)**2, (r + s + Fraction("0.3"))**2)

    def test_names_stay_text_in_every_output(self):
        table = 'name,r\n=1+1,0.1\n"<script>&\n0\nEOF",0.1\n'
        printed = self.run_it("pack", "--svg", "a.svg", "--lanes", "--dxf", "a.dxf", text=table)
        self.assertEqual([row["name"] for row in csv.DictReader(io.StringIO(printed.stdout))],
                         ["'=1+1", "<script>&\n0\nEOF"])
        picture = ElementTree.parse(self.folder / "a.svg").getroot()
        self.assertIn("<script>&", "".join(picture.itertext()))
        lines = (self.folder / "a.dxf").read_text().splitlines()
        entities = [value for code, value in zip(lines[::2], lines[1::2]) if code == "0"]
        self.assertEqual((entities.count("CIRCLE"), entities.count("EOF")), (2, 1))
        self.assertEqual(self.json_of("pack", text=table)["circles"][0]["name"], "=1+1")

    def test_every_command_has_an_example(self):
        for command in ("audit pack verify gen survey hunt compare shrink replay report corpus "
                        "serve list").split():
            self.assertIn("Example:", self.run_it(command, "--help").stdout)
        self.assertRegex(self.run_it("--version").stdout, r"packhunt \d")
        self.refused("--count", "gen", "equal", "--count", "-3")
        self.assertEqual(len(self.json_of("list")["claims"]), 3)

    def test_help_fits_80_columns(self):
        commands = ["", "pack", "verify", "gen", "serve", "list", "audit", "hunt", "compare",
                    "survey", "tune", "prove", "shrink", "replay", "report", "corpus merge"]
        for command in commands:
            lines = self.run_it(*command.split(), "--help").stdout.splitlines()
            self.assertLessEqual(max(map(len, lines)), 80, command)

"""What pack and verify say of a file, and that their advice works."""

import re
import shlex

from support import ProgramTest

# A refused file, and the radii that each piece of its advice must give, in order.
ADVICE = [
    ("Size,Type\n40,A\n60,D\n", [[40, 60], [20, 30], [20, 30]]),
    ("Pipe,R,OD\nfeed,7,60\n", [[7], [30]]),
    ('r,"Outer Ø (mm)"\n7,60\n', [[7], [30]]),
    ("Core diameter,Length\n60,900\n", [[30]]),
    ("lid,40\ncap,30\n", [[40, 30], [20, 15]]),
    ("Part,Width\nlid,40\n", [[40], [20]]),
    ("name;diameter\nplate;1.200\nring;850\n", [[0.6, 425], [600, 425]]),
    ('r\n"1,234"\n', [[1.234], [1234]]),
    ("name;r\na;8,5\nb;1.200\n", [[8.5, 1200]]),
    ("1,5\n2,5\n", [[1.5, 2.5], [1, 5, 2, 5]]),
    ("r,n\n5,2\n", [[5, 5], [5]]),
    ("name,r\n# old,4\nnew,5\n", [[4, 5], [5]]),
    ("Ø40\n60\n", [[20, 30]]),
    ("# the diameters that we need\n40\n", [[20]]),
    ("10 12 15\n20 25 30\n", [[15, 30], [10, 12, 15, 20, 25, 30]]),
    ("set A, 10, 12\n", [[10, 12]]),
    ("a: 1 2\nb: 3 4\n", [[1, 2], [3, 4]]),
    ('{"sizes": [40]}', [[40], [20], [20]]),
]
OPTION = r"--(?:column \w+=(?!N\b)\w+|decimal \w+|hash \w+|packing \d+|diameters|list)"


def advice_in(message):
    return [shlex.split(found) for found in re.findall(rf"{OPTION}(?: {OPTION})*", message)]


class Reading(ProgramTest):
    def test_following_the_advice_gives_the_right_sizes(self):
        words = ["pack", "--container", "9000x9000"]
        for text, expected in ADVICE:
            with self.subTest(text):
                advice = advice_in(self.run_it(*words, text=text, status=2).stderr)
                self.assertEqual([[circle["r"] for circle in
                                   self.json_of(*words, *options, text=text)["circles"]]
                                  for options in advice], expected)

    def test_following_the_advice_gives_the_right_verdict(self):
        words = ["verify", "--container", "4x4"]
        for text, statuses in [("1 1 0.5 1\n2 1 0.5 2\n3 1 0.5 3\n", [1, 0]),
                               ("lid 1 1 0.5\ncap 2 1 0.5\n", [0]),
                               ("1 0.25 0.25\n2 0.75 0.25\n3 0.25 0.75\n", [1])]:
            advice = advice_in(self.run_it(*words, text=text, status=2).stderr)
            self.assertEqual(len(advice), len(statuses))
            for options, status in zip(advice, statuses):
                self.run_it(*words, *options, text=text, status=status)
        self.run_it(*words, "--radius", 0.25, text=text)

    def test_following_the_advice_to_edit_the_file_works(self):
        table = "name,r,qty\nlid,0.1,2\n{}Total,0.1,2\n"
        self.refused("Put # and a space before it", "pack", text=table.format(""))
        self.assertEqual(self.json_of("pack", text=table.format("# "))["placed"], 2)
        table = "lid,0.1,3\nname,r,qty\ncap,0.1,1\n"
        self.refused("// before it", "pack", text=table)
        self.assertEqual(self.json_of("pack", text="// " + table)["placed"], 1)
        self.refused("x,y,r in its place", "verify", text="0,1,2\n0.5,0.5,0.1\n")
        self.run_it("verify", text="x,y,r\n0.5,0.5,0.1\n")

    def test_one_line_accounts_for_every_column_and_line(self):
        done = self.run_it("pack", "--container", "500x500",
                           text="Order 12\nPart,Dia (mm),Qty.,Price\n#1,40,3,9\n# a note\n")
        self.assertEqual(done.stderr.splitlines()[0],
                         "<stdin>: read 'Dia (mm)' as diameter, 'Qty.' as count; the unit is mm; "
                         "took 1 line starting with # as data; "
                         "ignored 1 comment, 'Part', 'Price', line 1 (Order 12)")
        self.assertEqual(self.run_it("verify", text='{"n": 1, "a": [[0.5, 0.5, 0.1]]}').stderr,
                         "<stdin>: read column 1 as x, column 2 as y, column 3 as radius; "
                         "ignored 'n'\n")

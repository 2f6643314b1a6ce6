import json
import re

from support import BIN, SOURCE, ProgramTest

CHECK = BIN / "packhunt-check"


def shipped(name):
    return json.loads((SOURCE / "corpus/certificates" / f"{name}.json").read_text())


class Prove(ProgramTest):
    def check(self, *words, status=0):
        return self.run_it(*words, program=CHECK, status=status)

    def test_it_finds_the_shipped_certificate_again(self):
        found = self.json_of("prove", "--packer", "square", "--out", "c.json")
        self.assertEqual(self.read_json("c.json"), shipped("square"))
        self.assertLess(found["bound"], found["record"])
        self.assertIn(str(found["bound"]), self.check("c.json").stdout)
        self.assertTrue(json.loads(self.check("--json", "c.json").stdout)["holds"])

    def test_it_shows_progress_and_says_what_it_cannot_do(self):
        done = self.run_it("prove", "--packer", "dslp", "--container", "2x1", "--progress")
        self.assertIn("checking", done.stderr)
        self.check("packhunt-out/certificate.json")
        self.assertIn("of radii from 0.1, in real",
                      self.run_it("prove", "--packer", "slp", "--min-radius", 0.1).stdout)
        self.assertIn("too long", self.run_it("prove", "--packer", "dslp", "--container",
                                              "99x1").stdout)
        self.assertIn("--min-radius", self.run_it("prove", "--packer", "slp", status=1).stderr)
        self.refused("no model of 'rim'", "prove", "--packer", "rim")
        self.refused("gap=max", "prove", "--packer", "square:gap=min")
        self.refused("must be under", "prove", "--packer", "square", "--min-radius", "0.2")
        self.refused("needs --packer", "prove")

    def test_the_checker_exits_with_0_only_for_a_certificate_that_holds(self):
        raised = self.write("raised.json", {**shipped("square"), "bound": 0.3512})
        self.assertIn("not shown: large", self.check(raised, status=1).stdout)
        self.assertFalse(json.loads(self.check(raised, "--json", status=1).stdout)["holds"])
        for path in ["none.json", ".", "/dev/zero", self.write("empty.json", ""), "--help",
                     SOURCE / "corpus/records/theorem2.json"]:
            self.assertEqual(self.check(path, status=2).stdout, "")
        hostile = self.write("hostile.json", {**shipped("square"), "packer": "\x1b[2Jproved"})
        self.assertNotIn("\x1b", self.check(hostile, status=1).stdout)

    def test_the_checker_includes_nothing_else_of_the_project(self):
        included = {name for path in (SOURCE / "proof/check").iterdir()
                    for name in re.findall(r'#include "(.*)"', path.read_text())}
        self.assertEqual({name.rpartition("/")[0] for name in included}, {"proof/check"})

    def test_pack_says_proved_only_where_a_certificate_covers_it(self):
        for packer, name in [("guarded", "square"), ("thrift", "thrift"), ("quilt", "quilt")]:
            words = ["pack", "--packer", packer, "--container", "10x10"]
            area = self.json_of(*words, text="1")["proved_area"]
            self.assertAlmostEqual(area, 100 * shipped(name)["bound"])
            self.assertRegex(self.run_it(*words, text="1").stderr, rf"proved.*\s+.*{area}")
        notiny = self.run_it("pack", "--packer", "square-notiny", text="0.1").stderr
        self.assertIn("0.026623", notiny)
        for packer in ["rim", "square:gap=min", "thrift:w=0.3"]:
            done = self.run_it("pack", "--packer", packer, "--json", text="0.1")
            self.assertNotIn("proved", done.stdout + done.stderr)

    def test_pack_proves_nothing_where_the_pads_could_break_it(self):
        for words, text in [
                (["--packer", "square-notiny", "--container", "1.38e11x1"],
                 "0.1662\n0.139\n0.1662\n0.139\n0.1662\n"),
                (["--container", "1e8x1.2", "--margin", "0.1"], "0.4999999")]:
            done = self.run_it("pack", *words, "--json", text=text, status=1)
            self.assertNotIn("proved", done.stdout + done.stderr)

    def test_pack_ends_with_one_line_on_what_is_proved(self):
        done = self.run_it("pack", "--container", "9x9", "--spacing", 1, text="1")
        lines = done.stderr.splitlines()
        self.assertRegex(lines[-1], "^proved.*half the spacing")
        self.assertRegex(lines[-2], "^placed 1")

    def test_audit_says_how_each_claim_stands(self):
        table = self.run_it("audit", "--evaluations", 500).stdout.split("\n\n")[1].splitlines()
        self.assertRegex(table[0], "^claim +bound +proved +least failing +standing")
        self.assertEqual([(row.split()[0], row.split()[4]) for row in table[1:]],
                         [("theorem1", "proved"), ("theorem2", "proved"), ("theorem3", "proved"),
                          ("thrift", "proved"), ("quilt", "proved")])
        found = self.json_of("audit", "--evaluations", 500)
        self.assertEqual({row["verdict"] for row in found["claims"] + found["certified"]},
                         {"survived"})

    def test_a_margin_shrinks_the_proved_area(self):
        found = self.json_of("pack", "--container", "12x12", "--margin", "1", text="1")
        self.assertAlmostEqual(found["proved_area"], 100 * shipped("square")["bound"], places=3)

    def test_audit_and_its_report_show_the_range(self):
        found = self.json_of("audit", "--evaluations", "2000", "--out", "a")
        report = (self.folder / "a/report.html").read_text()
        for claim, name in zip(found["claims"], ["dslp", "square", "square-notiny"]):
            self.assertEqual(claim["proved"], shipped(name)["bound"])
            self.assertIn(f"<td>{claim['proved']}</td>", report)

    def test_thrift_is_hunted_against_its_certificate(self):
        found = self.json_of("hunt", "--packer", "thrift", "--evaluations", "2000")
        self.assertEqual(found["bound"], shipped("thrift")["bound"])

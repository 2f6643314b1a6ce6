"""Other people's files, from the folder that PACKHUNT_DATA names."""

import os
import unittest
from pathlib import Path

from support import ProgramTest

DATA = Path(os.environ.get("PACKHUNT_DATA", ""))


@unittest.skipUnless(os.environ.get("PACKHUNT_DATA"), "PACKHUNT_DATA is not set")
class PublicData(ProgramTest):
    def test_stoyan_and_yaskovs_instances(self):
        for name, container, count, strip in [("coop_SY1-30.txt", "18x9.5", 30, "38x13.5"),
                                              ("coop_SY5-100.txt", "37x15", 100, "70x25")]:
            self.assertEqual(
                self.json_of("verify", DATA / name, "--container", container)["circles"], count)
            words = ["pack", DATA / name, "--packer", "dslp", "--container", strip]
            result = self.json_of(*words)
            self.assertEqual(result["placed"], count)
            self.assertLessEqual(result["area"], result["claimed_area"])
            self.run_it("verify", "--container", strip, text=self.run_it(*words).stdout)

    def test_the_tolerance_audit(self):
        exact = self.json_of("verify", DATA / "audit_n26_exact.csv")
        self.assertAlmostEqual(exact["worst_gap"] * 1e75, 1, 6)
        loose = DATA / "audit_n26_tolerance_1e-10.csv"
        result = self.json_of("verify", loose, status=1)
        self.assertEqual(result["overlaps"], 58)
        self.assertAlmostEqual(min(d["gap"] for d in result["worst"]) * 1e11, -9.95, 1)
        self.run_it("verify", loose, "--tolerance", "1e-10")
        self.run_it("verify", text=self.run_it("verify", loose, "--repair").stdout)

    def test_copper_pipes_go_into_a_crate(self):
        result = self.json_of("pack", DATA / "pipe_copper_regular.csv", "--container", "36x36",
                              "--column", "Nominal Outside dia (in)", "--diameters")
        self.assertEqual((result["placed"], result["circles"][-1]["r"]), (18, 6.375))

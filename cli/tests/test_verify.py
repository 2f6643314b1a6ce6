from support import ProgramTest


class Verify(ProgramTest):
    def test_decimals_are_exact(self):
        touching = "0.1 0.1 0.1\n0.3 0.1 0.1\n"
        self.assertEqual(self.json_of("verify", text=touching)["worst_gap"], 0)
        closer = touching.replace("0.3", "0.2" + "9" * 59)
        result = self.json_of("verify", text=closer, status=1)
        self.assertEqual((result["overlaps"], result["outside"], result["worst_gap"]),
                         (1, 0, -1e-60))
        self.assertIn("(line 2)", result["worst"][0]["text"])
        self.run_it("verify", "--tolerance", "1e-60", text=closer)

    def test_the_origin_moves_the_container(self):
        table = '[{"x": -0.2, "y": 1e20, "d": 0.2}]'
        self.run_it("verify", "--origin", "-0.3,99999999999999999999.9", text=table)
        self.assertEqual(self.json_of("verify", text=table, status=1)["outside"], 1)

    def test_a_heap_of_circles_gives_a_short_list(self):
        result = self.json_of("verify", text="x,y,r,count\n0.5,0.5,0.1,1000000", status=1)
        self.assertEqual((result["complete"], len(result["worst"])), (False, 10))

    def test_it_reads_packs_json(self):
        packed = self.run_it("pack", "--json", text="0.1 0.2").stdout
        self.assertEqual(self.json_of("verify", text=packed)["circles"], 2)

    def test_a_centre_that_is_not_a_number_is_refused(self):
        self.refused("<stdin>:2: 'NaN'", "verify", text="x,y,r\nNaN,0.5,0.1")

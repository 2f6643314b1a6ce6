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

    def test_spacing_and_margin_are_exact(self):
        words = ["verify", "--container", "1x0.4"]
        packing = "x,y,r\n0.2,0.2,0.1\n0.7,0.2,0.1"
        self.run_it(*words, "--spacing", "0.3", "--margin", "0.1", text=packing)
        more = "0" * 40 + "1"
        self.assertIn("short of the spacing", self.run_it(
            *words, "--spacing", "0.3" + more, text=packing, status=1).stdout)
        self.assertEqual(self.json_of(*words, "--margin", "0.1" + more, text=packing, status=1)
                         ["outside"], 2)

    def test_a_file_brings_its_own_container(self):
        packed = self.run_it("pack", "--json", "--container", "30.1x20", text="9 3").stdout
        self.assertEqual(self.json_of("verify", text=packed)["container"], [30.1, 20])
        self.assertEqual(self.json_of("pack", text=packed)["placed"], 2)
        self.assertIn("not the file's own 30.1x20",
                      self.run_it("verify", "--container", "9x9", text=packed, status=1).stderr)
        circles = '"circles": [[0.6, 0.6, 0.3]]'
        for text in ['{"container": {"width": 0.5, "height": 0.5}, %s}' % circles,
                     '{%s, "container": [0.5, 0.5]}' % circles,
                     '{%s, "Container": "0.5 x 0.5"}' % circles,
                     '{"width": 0.5, "height": 0.5, "best": {%s}}' % circles,
                     '{"bounds": [[0, 0], [0.5, 0.5]], %s}' % circles,
                     '{"container": {"xmin": 0, "xmax": 0.5, "ymin": 0, "ymax": 0.5}, %s}'
                     % circles,
                     '{"box_size": 0.5, %s}' % circles,
                     '{"container": {"w": 1, "h": 1, "origin": [-0.5, -0.5]}, %s}' % circles,
                     '{"container": 0.5}\n{"x": 0.6, "y": 0.6, "r": 0.3}',
                     "# container: 0.5 x 0.5\n0.6 0.6 0.3", "Sheet 0,5x0,5\nx;y;r\n0,6;0,6;0,3",
                     "x,y,r\n0.6,0.6,0.3\n# width=0.5 height=0.5"]:
            self.assertAlmostEqual(self.json_of("verify", text=text, status=1)["worst_gap"], -0.4)
        for container in ('"container": {"radius": 1}', '"container_radius": 1',
                          '"container": [1, 1, 1]', '"container": {"type": "circle", "size": 1}',
                          '"container": "unit disk"'):
            self.refused("container cannot be used", "verify", text=f"{{{container}, {circles}}}")

    def test_each_of_several_packings_gets_a_verdict(self):
        text = ('[{"name": "first", "list": [[0.25, 0.25, 0.25], [0.75, 0.75, 0.25]]},'
                '{"name": "second", "list": [[0.3, 0.3, 0.3], [0.6, 0.6, 0.3]]},'
                '{"container": [4, 4], "list": [[2, 2, 2]]}]')
        result = self.json_of("verify", text=text, status=1)
        self.assertEqual([(each["name"], each["valid"]) for each in result["packings"]],
                         [("first", True), ("second", False), ("[2].list", True)])
        self.assertEqual((result["valid"], result["circles"], result["overlaps"]), (False, 5, 1))
        self.refused("--packing 1", "verify", "--svg", "a.svg", text=text)
        self.run_it("verify", "--svg", "a.svg", "--packing", 1, text=text)
        self.refused("no packing 4", "verify", "--packing", 4, text=text)

    def test_repair_prints_a_packing_that_is_exactly_valid(self):
        table = "name,x,y,d\n=a,1.25,1.25,0.5\nb,1.7499999,1.25,0.5\n"
        done = self.run_it("verify", "--repair", "--origin", "1,1", text=table)
        self.assertIn("invalid: 2 circles, 1 overlapping pair", done.stderr)
        self.assertIn("loses 2e-05% of each and 4e-05% of the area", done.stderr)
        self.assertRegex(done.stdout, r"^index,x,y,r,name\n0,1.25,1.25,0.2499999\d+,'=a\n")
        checked = self.json_of("verify", "--origin", "1,1", text=done.stdout)
        self.assertTrue(0 <= checked["worst_gap"] < 1e-16)
        result = self.json_of("verify", "--repair", "--origin", "1,1", text=table)
        self.assertEqual((result["valid"], result["repair"]["repaired"]), (False, True))
        self.assertAlmostEqual(result["repair"]["factor"], 1 - 2e-7, 15)

    def test_repair_keeps_every_digit_of_a_valid_packing(self):
        radius = "0.1" + "23" * 20
        done = self.run_it("verify", "--repair", text=f"x,y,r\n0.5,0.5,{radius}")
        self.assertEqual(done.stdout, f"index,x,y,r\n0,0.5,0.5,{radius}\n")

    def test_repair_says_when_it_cannot(self):
        done = self.run_it("verify", "--repair", text="x,y,r\n1.5,0.5,0.1", status=1)
        self.assertEqual(done.stdout, "")
        self.assertIn("the centre of circle 0 (line 2) is not inside the container", done.stderr)
        self.refused("takes no --tolerance", "verify", "--repair", "--tolerance", "1e-9")

"""Drawings for a cutter, as other programs read them."""

import json
import subprocess
from xml.etree import ElementTree

from support import ProgramTest

ORDER = "name,diameter,qty\nMüller,100,2\nlid,30,1\n"
# Debian's packages belong to its own Python.
PYTHON = "/usr/bin/python3"
READ_DXF = """
import ezdxf, json, sys
drawing = ezdxf.readfile(sys.argv[1])
audit = drawing.audit()
space = drawing.modelspace()
print(json.dumps({
    "faults": len(audit.errors) + len(audit.fixes),
    "units": drawing.header.get("$INSUNITS", 0),
    "extent": list(drawing.header["$EXTMAX"]),
    "colours": {layer.dxf.name: layer.color for layer in drawing.layers},
    "layers": sorted({(entity.dxftype(), entity.dxf.layer) for entity in space}),
    "circles": [[*c.dxf.center.vec2, c.dxf.radius] for c in space.query("CIRCLE")],
    "names": [ezdxf.decode_dxf_unicode(text.dxf.text) for text in space.query("TEXT")]}))
"""


class Drawings(ProgramTest):
    def pack(self, *words, text=ORDER):
        return [[circle[key] for key in "xyr"] for circle in
                self.json_of("pack", "--container", "600x400", *words, text=text)["circles"]]

    def read_dxf(self):
        self.require(subprocess.run(f"{PYTHON} -c 'import ezdxf'", shell=True,
                                    capture_output=True).returncode == 0, "ezdxf")
        return json.loads(self.run_it("-c", READ_DXF, "a.dxf", program=PYTHON).stdout)

    def test_an_independent_reader_finds_units_layers_and_circles(self):
        circles = self.pack("--dxf", "a.dxf", "--units", "mm")
        read = self.read_dxf()
        self.assertEqual((read["faults"], read["units"], read["extent"]), (0, 4, [600, 400, 0]))
        self.assertEqual([read["colours"][name] for name in ("CUT", "SHEET", "NAMES")], [1, 3, 5])
        self.assertEqual(read["layers"], [["CIRCLE", "CUT"], ["LINE", "SHEET"], ["TEXT", "NAMES"]])
        self.assertEqual((read["circles"], read["names"]), (circles, ["Müller", "Müller", "lid"]))

    def test_the_dxf_has_the_files_unit_or_none(self):
        for text, code in [("d (in)\n4", 1), ("d\n4", 0)]:
            self.pack("--dxf", "a.dxf", text=text)
            self.assertEqual(self.read_dxf()["units"], code)

    def test_the_svg_is_to_scale(self):
        for unit, width in [("mm", "600mm"), ("inch", "600in"), ("m", "600000mm")]:
            circles = self.pack("--svg", "a.svg", "--units", unit)
            svg = ElementTree.parse(self.folder / "a.svg").getroot()
            self.assertEqual((svg.get("width"), svg.get("viewBox")), (width, "0 0 600 400"))
            self.assertEqual([[float(c.get(key)) for key in ("cx", "cy", "r")]
                              for c in svg.iterfind(".//{*}circle")],
                             [[x, 400 - y, r] for x, y, r in circles])
        self.refused("--units", "pack", "--units", "kg")

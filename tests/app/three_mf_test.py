"""3MF files: transforms, units, parts, damage and the limits of archives. lib3mf reads back what is written."""

import json
import struct
import zipfile
from pathlib import Path

import numpy as np

from command_line import CASES, CommandLineTest, main, run
from lib3mf_reader import read_3mf
from sketches import box, ring, write_obj

CUBE = CASES / "formats" / "cube.3mf"
MODEL = "3D/3dmodel.model"
with zipfile.ZipFile(CUBE) as package:
    ENTRIES = {name: package.read(name).decode() for name in package.namelist()}
ITEM = '<item objectid="1"/>'


def saved(entries, name="model.3mf"):
    with zipfile.ZipFile(name, "w", zipfile.ZIP_DEFLATED) as archive:
        for entry, contents in entries.items():
            archive.writestr(entry, contents)
    return name


def altered(*changes, name="model.3mf"):
    """Saves the unit cube with pieces of its model replaced, each given as the old text and the new."""
    text = ENTRIES[MODEL]
    for old, new in changes:
        assert old in text, old
        text = text.replace(old, new, 1)
    return saved({**ENTRIES, MODEL: text}, name)


def assembly(number, *components):
    return f'<object id="{number}"><components>{"".join(components)}</components></object>'


def enclosed(part):
    return np.linalg.det(part["corners"]).sum() / 6


class ReadingTest(CommandLineTest):
    def assert_volume(self, path, volume):
        report = self.report("voxelize", path, "--voxel-size", 0.125, "-o", "solid.npy")
        self.assertAlmostEqual(report["volume"], volume)
        return "\n".join(report["warnings"])

    def test_a_cube_with_its_unit(self):
        self.assertEqual(self.assert_volume(CUBE, 1), "")
        self.assertRegex(run("info", CUBE).stdout, r"unit +mm")
        for word, symbol in [("centimeter", "cm"), ("meter", "m"), ("inch", "in"), ("foot", "ft"), ("micron", None)]:
            report = self.report("info", altered(("millimeter", word)))
            self.assertEqual((report["unit"], report["bounds"][1]), (symbol, [1, 1, 1]))
            self.assertEqual(len(report["warnings"]), symbol is None)

    def test_components_and_items_are_placed_and_mirrored(self):
        pair = assembly(2, '<component objectid="1"/>',
                        '<component objectid="1" transform="-2 0 0 0 1 0 0 0 1 4 0 0"/>')
        path = altered(("</resources>", pair + "</resources>"),
                       (ITEM, '<item objectid="2" transform="0 1 0 -1 0 0 0 0 1 10 20 30"/>'))
        self.assert_volume(path, 3)
        self.assertEqual(self.report("info", path)["bounds"], [[9, 20, 30], [10, 24, 31]])

    def test_a_slicer_s_project_keeps_its_meshes_in_other_parts(self):
        root = ('<model xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02" requiredextensions="p" '
                'xmlns:p="http://schemas.microsoft.com/3dmanufacturing/production/2015/06">'
                '<metadata name="Slicer:Version">1</metadata><resources>'
                + assembly(2, '<component p:path="/3D/Objects/cube.model" objectid="1"/>')
                + '</resources><build><item objectid="2" printable="1"/></build></model>')
        entries = {**ENTRIES, MODEL: root, "3D/Objects/cube.model": ENTRIES[MODEL].replace(ITEM, ""),
                   "3D/_rels/3dmodel.model.rels": ENTRIES["_rels/.rels"].replace(MODEL, "3D/Objects/cube.model")}
        self.assertEqual(self.assert_volume(saved(entries), 1), "")
        entries["Metadata/model_settings.config"] = '<part id="1" subtype="negative_part"/>'
        self.assertIn("negative volumes are not applied", self.assert_volume(saved(entries), 1))

    def test_other_spellings_of_the_same_model(self):
        text = ENTRIES[MODEL].replace('type="model"', 'name="W&#252;rfel"').replace('x="1"', 'x=" +10E-1"')
        for data in (text.encode("utf-16"), text.replace("><", ">\r\n<!-- note --><").encode("utf-8-sig")):
            self.assertEqual(self.assert_volume(saved({**ENTRIES, MODEL: data}), 1), "")

    def test_a_thumbnail_is_ignored_and_cannot_stand_in_for_the_model(self):
        link = ('<Relationship Id="picture" Target="/Metadata/a.png" '
                'Type="http://schemas.openxmlformats.org/package/2006/relationships/metadata/thumbnail"/>')
        entries = {**ENTRIES, "Metadata/a.png": ENTRIES[MODEL]}
        entries["_rels/.rels"] = ENTRIES["_rels/.rels"].replace("</Relationships>", link + "</Relationships>")
        self.assertEqual(self.assert_volume(saved(entries), 1), "")
        entries["_rels/.rels"] = ENTRIES["_rels/.rels"].replace(MODEL, "Metadata/a.png")
        self.assert_refused(run("info", saved(entries)), "not valid 3MF")

    def test_what_is_left_out_is_counted(self):
        text = ENTRIES[MODEL]
        other = text[text.index("<object"):text.index("</resources>")].replace('id="1"', 'id="2"')
        support = '<item objectid="2" transform="1 0 0 0 1 0 0 0 1 5 0 0"/>'
        for changes, warning in [
                ([("</resources>", other + "</resources>")], "1 unplaced object"),
                ([("</resources>", other.replace("model", "support") + "</resources>"), (ITEM, ITEM + support)],
                 "1 support"),
                ([("<triangles>", '<triangles><triangle v1="0" v2="1" v3="0"/>')], "1 triangle with a repeated")]:
            self.assertIn(warning, self.assert_volume(altered(*changes), 1))

    def test_damage_is_named(self):
        for change, cause in [(('x="1"', 'x="1,5"'), 'for x, not "1,5"'),
                              (('v2="3"', 'v2="8"'), "there is no vertex 8"),
                              (('v2="3"', 'v2="2.5"'), "a whole number"),
                              (("millimeter", "parsec"), '"parsec" is not a unit'),
                              (("</build></model>", ""), "not valid XML"),
                              ((ITEM, '<item objectid="1" transform="1 0 0"/>'), "12 numbers"),
                              ((ITEM, '<item objectid="7"/>'), "not valid 3MF"),
                              ((ITEM, ""), "has no faces"),
                              (("<model ", '<model xmlns:b="urn:booleans" requiredextensions="b" '), "urn:booleans")]:
            outcome = run("info", altered(change))
            self.assert_refused(outcome, cause)
            self.assertIn("model.3mf: ", outcome.stderr)
        self.assert_refused(run("info", saved({"notes.txt": "hello"})), "is not 3MF")
        Path("short.3mf").write_bytes(CUBE.read_bytes()[:-30])
        self.assert_refused(run("info", "short.3mf"), "cut short")

    def test_components_cannot_multiply_without_end(self):
        for copies, levels in ((2, 40), (1, 100)):
            chain = "".join(assembly(i + 1, *[f'<component objectid="{i}"/>'] * copies) for i in range(1, levels))
            path = altered(("</resources>", chain + "</resources>"), (ITEM, f'<item objectid="{levels}"/>'))
            self.assert_refused(run("info", path), "limit of 64 levels or 1000000 objects")

    def test_an_archive_has_limits_and_stays_in_memory(self):
        data = Path(saved({**ENTRIES, "zeros": bytes(100000)})).read_bytes()
        line = data.rindex(b"PK\1\2")
        for offset, value, cause in [(24, 513 << 20, "limit of 512 MB"), (24, 10, '"zeros" cannot be unpacked'),
                                     (16, 0, "CRC error")]:
            Path("model.3mf").write_bytes(data[:line + offset] + struct.pack("<I", value) + data[line + offset + 4:])
            self.assert_refused(run("info", "model.3mf"), cause)
        self.assert_refused(run("info", saved({str(i): "" for i in range(10001)})), "limit of 10000")
        Path("inner").mkdir()
        self.report("info", saved({**ENTRIES, "../escaped": "x", "kept": "x"}, "inner/model.3mf"))
        self.assertEqual(sorted(map(str, Path().rglob("*"))), ["inner", "inner/model.3mf", "model.3mf"])
        Path("inner/cube.model").write_text(ENTRIES[MODEL])
        for target in ("cube.model", "../inner/cube.model", str(Path("inner/cube.model").resolve())):
            links = ENTRIES["_rels/.rels"].replace("/" + MODEL, target)
            self.assert_refused(run("info", saved({**ENTRIES, "_rels/.rels": links}, "inner/a.3mf")), "not valid 3MF")


class WritingTest(CommandLineTest):
    def setUp(self):
        super().setUp()
        self.names = ['R&D <"1">', "Würfel 球"]
        self.inputs = [write_obj(self.names[0] + ".obj", box((0, 0, 0), (1, 1, 1))),
                       write_obj(self.names[1] + ".obj", box((0.5, 0, 0), (2.5, 1, 1)))]

    def written(self, *words):
        self.report(*words, "-o", "out.3mf")
        return read_3mf("out.3mf")

    def assert_parts(self, parts, names, volumes):
        self.assertEqual([part["name"] for part in parts], names)
        np.testing.assert_allclose([enclosed(part) for part in parts], volumes, rtol=2e-3)
        self.assertTrue(all(part["closed"] for part in parts))

    def test_each_input_of_a_union_is_a_whole_part(self):
        unit, parts = self.written("union", *self.inputs, "-r", 20)
        self.assertEqual(unit, "mm")
        self.assert_parts(parts, self.names, [1, 2])
        self.assertAlmostEqual(self.report("voxelize", "out.3mf", "-r", 20, "-o", "a.npy")["volume"], 2.5, delta=0.01)

    def test_other_booleans_are_one_part(self):
        for command in ("subtract", "intersect"):
            self.assert_parts(self.written(command, *self.inputs, "-r", 20)[1], self.names[:1], [0.5])

    def test_a_project_gives_its_unit_and_its_visible_shapes(self):
        self.report("union", *self.inputs, CUBE, "--unit", "in", "-r", 20, "-o", "all.soapwire")
        project = json.loads(Path("all.soapwire").read_text())
        project["scene"]["children"][0]["name"] = "two\nlines"
        project["scene"]["children"][2]["hidden"] = True
        Path("all.soapwire").write_text(json.dumps(project))
        for command in ("solidify", "surface"):
            unit, parts = self.written(command, "all.soapwire")
            self.assertEqual(unit, "in")
            self.assert_parts(parts, ["two lines", self.names[1]], [1, 2])

    def test_the_unit_of_an_input_is_carried_until_the_model_is_fitted(self):
        feet = altered(("millimeter", "foot"))
        self.assertEqual(self.written("voxelize", feet, "-r", 4)[0], "ft")
        self.assertEqual(self.written("union", self.inputs[0], feet, "-r", 4)[0], "ft")
        self.assertEqual(self.written("voxelize", feet, "-r", 4, "--fit", 120)[0], "mm")
        self.assertEqual(self.written("voxelize", feet, "-r", 4, "--fit", 12, "--unit", "cm")[0], "cm")
        warnings = self.report("union", CUBE, feet, "-r", 4, "-o", "out.3mf")["warnings"]
        self.assertIn("it is in ft and an earlier input is in mm", warnings[0])

    def test_a_tiny_model_keeps_its_digits(self):
        tiny = write_obj("tiny.obj", box((0, 0, 0), (1.234e-6,) * 3))
        self.assert_parts(self.written("voxelize", tiny, "-r", 8)[1], ["tiny"], [1.234e-6 ** 3])

    def test_an_open_surface_and_an_empty_solid(self):
        disc = write_obj("disc.obj", [ring(np.zeros(3), 1)])
        self.assertFalse(self.written("surface", disc)[1][0]["closed"])
        with zipfile.ZipFile("out.3mf") as archive:
            self.assertIn(b'type="surface"', archive.read(MODEL))
        self.assertEqual(self.written("subtract", CUBE, CUBE, "-r", 4)[1], [])

    def test_the_bytes_do_not_depend_on_the_run(self):
        for ending in (".3mf", ".glb"):
            for threads in (1, 3):
                self.report("union", *self.inputs, "-r", 20, "--threads", threads, "-o", f"{threads}{ending}")
            self.assertEqual(Path("1" + ending).read_bytes(), Path("3" + ending).read_bytes())


main()

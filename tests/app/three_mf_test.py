"""3MF files: transforms, units, parts, damage and the limits of archives. lib3mf reads back what is written."""

import json
import re
import struct
import zipfile
from pathlib import Path
from xml.etree import ElementTree

import numpy as np

from command_line import CASES, CommandLineTest, main, run
from lib3mf_reader import read_3mf
from sketches import box, ring, write_obj

CUBE = CASES / "formats" / "cube.3mf"
MODEL = "3D/3dmodel.model"
with zipfile.ZipFile(CUBE) as package:
    ENTRIES = {name: package.read(name).decode() for name in package.namelist()}
ITEM = '<item objectid="1"/>'
ASIDE = 'transform="1 0 0 0 1 0 0 0 1 5 0 0"'
SECOND = re.search("<object.*</object>", ENTRIES[MODEL], re.DOTALL)[0].replace('id="1"', 'id="2"')
READING = CASES / "reading"
PRUSA2, PRUSA3 = "Metadata/Slic3r_PE_model.config", "Metadata/PrusaSlicer3_project.json"
ORCA = "Metadata/model_settings.config"
# The names that PrusaSlicer and OrcaSlicer have for each volume that is not material, and the warning for it.
HELPERS = [("NegativeVolume", "negative_part", "1 negative volume"),
           ("ParameterModifier", "modifier_part", "1 modifier"),
           ("SupportBlocker", "support_blocker", "1 support blocker"),
           ("SupportEnforcer", "support_enforcer", "1 support enforcer")]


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

    def assert_only_cube(self, path, warning):
        report = self.report("info", path)
        self.assertEqual((report["bounds"], report["triangles"]), ([[0, 0, 0], [1, 1, 1]], 12))
        self.assertEqual(len(report["warnings"]), 1, report["warnings"])
        self.assertIn("skipped " + warning, report["warnings"][0])

    def test_a_cube_with_its_unit(self):
        self.assertEqual(self.assert_volume(CUBE, 1), "")
        self.assertRegex(run("info", CUBE).stdout, r"unit +mm")
        for word, symbol in [("centimeter", "cm"), ("meter", "m"), ("inch", "in"), ("foot", "ft")]:
            report = self.report("info", altered(("millimeter", word)))
            self.assertEqual((report["unit"], report["bounds"][1]), (symbol, [1, 1, 1]))
            self.assertEqual(report["warnings"], [])

    def test_microns_become_millimetres(self):
        report = self.report("solidify", READING / "micron.3mf", "-r", 16, "-o", "out.3mf")
        self.assertIn("converted to millimetres", report["warnings"][0])
        unit, (part,) = read_3mf("out.3mf")
        self.assertEqual(unit, "mm")
        np.testing.assert_allclose(np.ptp(part["corners"], axis=(0, 1)), 0.01, rtol=0.02)

    def test_what_slicers_write_and_what_cannot_change_a_shape(self):
        for name, bounds in [("prusa_cli", [[1, 2, 0], [2, 4, 3]]), ("multiprops", [[0, 0, 0], [10, 10, 10]]),
                             ("trisets_required", [[0, 0, 0], [10, 10, 10]]),
                             ("orca_two_instances", [[0, 0, 0], [30, 10, 10]])]:
            report = self.report("info", READING / f"{name}.3mf")
            self.assertEqual((report["bounds"], report["boundary_edges"], report["warnings"]), (bounds, 0, []), name)

    def test_part_names_in_any_spelling(self):
        for stored, target in [("3d/3DModel.MODEL", MODEL), ("3D/a b.model", "3D/a%20b.model"),
                               ("3D/a%20b.model", "3D/A b.model"), ("3D\\a.model", "3D/./a.model")]:
            entries = {stored: ENTRIES[MODEL], "_RELS/.Rels": ENTRIES["_rels/.rels"].replace(MODEL, target)}
            self.assertEqual(self.assert_volume(saved(entries), 1), "")

    def test_an_item_that_is_not_printed_is_left_out(self):
        report = self.report("solidify", READING / "printable0.3mf", "-r", 32, "-o", "solid.npy")
        self.assertEqual(report["pieces"], 1)
        self.assertIn("skipped 1 unprintable item", report["warnings"][0])
        for attributes, warning in [('printable="false" transform="1 0 0 0 1 0 0 0 1 5 0 0"', "1 unprintable item"),
                                    ('transform="1 0 0 0 0 0 0 0 1 5 0 0"', "1 zero-scale object")]:
            self.assert_only_cube(altered((ITEM, f'{ITEM}<item objectid="1" {attributes}/>')), warning)
        project = {"objects": [{"id": 1, "instances": [{"ord": 0, "printable": False}]}]}
        text = ENTRIES[MODEL].replace(ITEM, f'<item objectid="1" {ASIDE}/>{ITEM}')
        self.assert_only_cube(saved({**ENTRIES, MODEL: text, PRUSA3: json.dumps(project)}), "1 unprintable item")

    def test_a_slicer_s_helpers_that_are_components_are_not_material(self):
        pair = assembly(2, f'<component objectid="1" {ASIDE}/>', '<component objectid="1"/>')
        text = ENTRIES[MODEL].replace("</resources>", pair + "</resources>").replace(ITEM, '<item objectid="2"/>')
        for prusa, orca, warning in HELPERS:
            parts = f'<part id="1" subtype="{orca}"/><part id="1" subtype="normal_part"/>'
            volumes = [{"id": 1, "type": prusa}, {"id": 1, "type": "ModelPart"}]
            for settings in ({ORCA: f'<config><object id="2">{parts}</object></config>'},
                             {PRUSA3: json.dumps({"objects": [{"id": 2, "volumes": volumes}]})}):
                self.assert_only_cube(saved({**ENTRIES, MODEL: text, **settings}), warning)
        self.assertIn("settings are damaged", self.assert_volume(saved({**ENTRIES, MODEL: text, ORCA: "<config"}), 2))

    def test_a_slicer_s_helpers_that_are_ranges_of_triangles_are_not_material(self):
        far = '<vertex x="5" y="5" z="5"/></vertices>'
        spikes = '<triangles><triangle v1="0" v2="0" v3="8"/><triangle v1="0" v2="1" v3="8"/>'
        text = ENTRIES[MODEL].replace("</vertices>", far).replace("<triangles>", spikes)

        def project(key, value, last=1):
            volume = f'<volume firstid="0" lastid="{last}"><metadata type="volume" key="{key}" value="{value}"/>'
            settings = f'<config><object id="1">{volume}</volume></object></config>'
            return saved({**ENTRIES, MODEL: text, PRUSA2: settings})

        for prusa, _, warning in HELPERS:
            self.assert_only_cube(project("volume_type", prusa), warning)
        self.assert_only_cube(project("modifier", 1), "1 modifier")
        self.assert_refused(run("info", project("modifier", 1, last=14)), "triangles 0 to 14")

    def test_cura_s_helpers_are_not_material(self):
        for setting, warning in [("anti_overhang_mesh", "1 support blocker"), ("cutting_mesh", "1 modifier")]:
            group = f'<metadatagroup><metadata name="cura:{setting}">True</metadata></metadatagroup><mesh>'
            self.assert_only_cube(altered(("</resources>", SECOND.replace("<mesh>", group) + "</resources>"),
                                          (ITEM, f'{ITEM}<item objectid="2" {ASIDE}/>')), warning)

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
        entries["3D/Objects/cube.model"] = entries["3D/Objects/cube.model"].replace("millimeter", "centimeter")
        self.assertEqual(self.report("info", saved(entries))["bounds"][1], [10, 10, 10])
        entries[ORCA] = '<config><object id="2"><part id="1" subtype="negative_part"/></object></config>'
        self.assert_refused(run("info", saved(entries)), "negative volumes are not applied")

    def test_other_spellings_of_the_same_model(self):
        text = ENTRIES[MODEL].replace('type="model"', 'name="W&#252;rfel"').replace('x="1"', 'x=" +10E-1"')
        prefixed = re.sub(r"<(/?)(?=\w)", r"<\1c:", text).replace("xmlns=", "xmlns:c=")
        for data in (prefixed, text.encode("utf-16"), text.replace("><", ">\r\n<!-- note --><").encode("utf-8-sig")):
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
        support = f'<item objectid="2" {ASIDE}/>'
        for changes, warning in [
                ([("</resources>", SECOND + "</resources>")], "1 unplaced object"),
                ([("</resources>", SECOND.replace("model", "support") + "</resources>"), (ITEM, ITEM + support)],
                 "1 support"),
                ([("</resources>", '<object id="2"/></resources>'), (ITEM, ITEM + support)], "1 meshless object"),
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
                              (("</resources>", '<object id="1"/></resources>'), "two objects have the id 1"),
                              (("</mesh>", '</mesh><components><component objectid="1"/></components>'), "themselves"),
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

    def test_a_name_keeps_only_the_characters_that_xml_allows(self):
        path = write_obj("a\ufffeb\uffffc\x01d\ufffd\U0001fffe.obj", box((0, 0, 0), (1, 1, 1)))
        self.report("voxelize", path, "-r", 4, "-o", "out.3mf")
        with zipfile.ZipFile("out.3mf") as archive:
            model = ElementTree.fromstring(archive.read(MODEL))
        self.assertEqual(model.find(".//{*}object").get("name"), "a b c d\ufffd\U0001fffe")

    def test_other_booleans_are_one_part(self):
        for command in ("subtract", "intersect"):
            self.assert_parts(self.written(command, *self.inputs, "-r", 20)[1], self.names[:1], [0.5])

    def test_a_project_gives_its_unit_and_its_visible_shapes(self):
        self.report("union", *self.inputs, CUBE, "--unit", "in", "-r", 20, "-o", "all.soapwire")
        project = json.loads(Path("all.soapwire").read_bytes())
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

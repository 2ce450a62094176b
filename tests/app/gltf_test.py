"""glTF files: meshes, parts that are not used, URIs, GLB chunks, and the messages for what cannot be read."""

import base64
import itertools
import json
import struct
from pathlib import Path

from command_line import CASES, CommandLineTest, main, run

READING = CASES / "reading"
CORNERS = list(itertools.product((0, 1), repeat=3))
EDGES = [(a, b) for a, b in itertools.combinations(range(8), 2) if a ^ b in (1, 2, 4)]
DATA = struct.pack("<24f24B", *itertools.chain(*CORNERS), *itertools.chain(*EDGES))
DRACO, MESHOPT = "KHR_draco_mesh_compression", "EXT_meshopt_compression"


def cube(uri="data:application/octet-stream;base64," + base64.b64encode(DATA).decode()):
    """The twelve edges of the unit cube."""
    return {"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}], "nodes": [{"mesh": 0}],
            "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "indices": 1, "mode": 1}]}],
            "accessors": [{"bufferView": 0, "componentType": 5126, "count": 8, "type": "VEC3"},
                          {"bufferView": 0, "byteOffset": 96, "componentType": 5121, "count": 24, "type": "SCALAR"}],
            "bufferViews": [{"buffer": 0, "byteLength": len(DATA)}],
            "buffers": [{"byteLength": len(DATA), **({"uri": uri} if uri else {})}]}


def with_triangles(lists):
    """The corners of the unit cube, with a primitive for each mode and its indices."""
    model = cube()
    model["meshes"][0]["primitives"] = []
    for number, (mode, indices) in enumerate(lists, 1):
        uri = "data:;base64," + base64.b64encode(bytes(indices)).decode()
        model["buffers"].append({"uri": uri, "byteLength": len(indices)})
        model["bufferViews"].append({"buffer": number, "byteLength": len(indices)})
        model["accessors"].append({**model["accessors"][1], "bufferView": number, "byteOffset": 0,
                                   "count": len(indices)})
        model["meshes"][0]["primitives"].append({"attributes": {"POSITION": 0}, "indices": number + 1, "mode": mode})
    return model


def saved(model, name="model.gltf"):
    Path(name).write_text(json.dumps(model))
    return name


def chunk(kind, data):
    return struct.pack("<I4s", len(data), kind) + data


def saved_glb(body, version=2):
    Path("model.glb").write_bytes(struct.pack("<4sII", b"glTF", version, 12 + len(body)) + body)
    return "model.glb"


class GltfTest(CommandLineTest):
    def assert_cube(self, path):
        report = self.report("voxelize", path, "-r", 32, "-o", "solid.npy")
        self.assertAlmostEqual(report["volume"], 1, delta=0.01)
        return "\n".join(report["warnings"])

    def test_files_that_were_once_refused(self):
        for name in ("gltf_animated_colour.gltf", "gltf_skin_no_matrices.gltf", "gltf_plus+name.gltf",
                     "glb_unpadded_json.glb"):
            with self.subTest(name):
                self.assert_cube(READING / name)

    def test_unused_parts_may_hold_anything(self):
        for junk in (7, [None, {"uri": "missing.png", "channels": [{}], "type": 3}], {"a": "b"}):
            model = cube()
            for part in ("animations", "skins", "materials", "images", "textures", "samplers", "cameras", "extensions"):
                model[part] = junk
            for part in ("accessors", "bufferViews", "buffers", "scenes"):
                model[part].append(junk)
            model["buffers"].append({"uri": "missing.bin", "byteLength": 4})
            model["nodes"].append({"camera": 9, "rotation": junk, "children": [1, 99]})
            model["scenes"][0]["nodes"].append(1)
            model["meshes"][0]["primitives"][0].update(material=9, attributes={"POSITION": 0, "COLOR_0": junk})
            model["extensionsRequired"] = ["KHR_texture_basisu", "VENDOR_image_compression", DRACO]
            self.assertEqual(self.assert_cube(saved(model)), "")

    def test_a_hidden_node_is_skipped_with_a_warning(self):
        model = cube()
        model["nodes"].append({"mesh": 0, "translation": [5, 0, 0],
                               "extensions": {"KHR_node_visibility": {"visible": False}}})
        model["scenes"][0]["nodes"].append(1)
        self.assertIn("hidden", self.assert_cube(saved(model)))

    def test_skipped_triangles_need_not_be_readable(self):
        for primitive, warning in [({"attributes": {"POSITION": 2}}, "missing.bin"),
                                   ({"attributes": {"POSITION": 9}}, "skipped the faces, which cannot be read"),
                                   ({"attributes": {"POSITION": 3}, "extensions": {DRACO: {}}}, "Draco")]:
            model = cube()
            positions = {"componentType": 5126, "count": 6, "type": "VEC3"}
            model["accessors"] += [{"bufferView": 1, **positions}, positions]
            model["bufferViews"].append({"buffer": 1, "byteLength": 72})
            model["buffers"].append({"uri": "missing.bin", "byteLength": 72})
            model["meshes"][0]["primitives"].append(primitive)
            self.assertIn(warning, self.assert_cube(saved(model)))
            self.assertEqual(run("info", "model.gltf", "--wireframe").returncode, 1)

    def test_triangles_are_placed_and_a_mirrored_node_faces_outwards(self):
        path = CASES / "formats" / "two_cubes.gltf"
        self.assertAlmostEqual(self.report("voxelize", path, "-r", 32, "-o", "solid.npy")["volume"], 3)
        self.assertEqual(self.report("info", path)["unit"], "m")

    def test_a_mesh_from_blender_is_closed_and_placed(self):
        path = CASES / "formats" / "blender_cube_mesh.glb"
        report = self.report("info", path)
        self.assertEqual((report["triangles"], report["boundary_edges"], report["warnings"]), (12, 0, []))
        self.assertEqual(report["bounds"], [[10, 30, -22], [11, 33, -20]])
        self.assertAlmostEqual(self.report("voxelize", path, "-r", 12, "-o", "solid.npy")["volume"], 6)

    def test_the_unit_is_the_metre_unless_the_meshes_name_another(self):
        for extras, unit in [({"units": "mm"}, "mm"), ({"units": 3}, "m"), ("mm", "m"), ([], "m")]:
            model = cube()
            model["meshes"][0]["extras"] = extras
            self.assertEqual(self.report("info", saved(model))["unit"], unit)

    def test_strips_and_fans_face_one_way(self):
        # The bottom and the top are fans. The wall is a strip in two runs, joined by repeated indices.
        lists = [(6, [0, 2, 6, 4]), (6, [1, 5, 7, 3]), (5, [1, 0, 5, 4, 7, 6, 6, 7, 7, 6, 3, 2, 1, 0])]
        model = with_triangles(lists)
        model["nodes"][0]["scale"] = [1, -1, 1]
        self.assertEqual(self.assert_cube(saved(model)), "")
        report = self.report("info", "model.gltf")
        self.assertEqual((report["triangles"], report["boundary_edges"]), (12, 0))

    def test_damaged_triangles_are_refused_if_there_are_no_lines(self):
        for indices, cause in [([0, 1, 8], "there is no vertex 8"), ([0, 1, 2, 3], "no multiple of 3")]:
            self.assert_refused(run("info", saved(with_triangles([(4, [0, 1, 2]), (4, indices)]))), cause)

    def test_a_uri_finds_its_file(self):
        Path("sub").mkdir()
        for uri, name in [("a+b.bin", "a+b.bin"), ("c%2Bd%20e.bin", "c+d e.bin"), ("f+g.bin", "f g.bin"),
                          ("%E7%90%83.bin", "球.bin"), ("100%.bin", "100%.bin"), ("h%20i.bin", "h%20i.bin"),
                          ("./sub/j.bin", "sub/j.bin"), ("sub\\k.bin", "sub/k.bin")]:
            Path(name).write_bytes(DATA)
            self.assert_cube(saved(cube(uri)))
        self.assert_cube(saved(cube("data:;base64," + base64.b64encode(DATA + b"x").decode().replace("=", "%3D"))))
        self.assert_refused(run("info", saved(cube("gone.bin"))), '"gone.bin" is missing')

    def test_nothing_outside_the_folder_is_read(self):
        Path("inner").mkdir()
        outer = Path("outer.bin").resolve()
        outer.write_bytes(DATA)
        for uri in ("../outer.bin", "%2E%2E%2Fouter.bin", "..\\outer.bin", str(outer)):
            self.assert_refused(run("info", saved(cube(uri), "inner/a.gltf")), "outside the file's folder")
        self.assert_refused(run("info", saved(cube("outer.bin"), "inner/a.gltf")), "is missing")
        self.assert_refused(run("info", saved(cube(outer.as_uri()))), "never fetched")

    def test_glb_chunks_need_no_padding(self):
        for spaces in range(4):
            text = json.dumps(cube(None)).encode() + b" " * spaces
            padding = b"\0" * (-len(text) % 4)
            for start in (chunk(b"JSON", text), chunk(b"JSON", text) + padding, chunk(b"JSON", text + padding)):
                self.assert_cube(saved_glb(start + chunk(b"BIN\0", DATA + b"x") + chunk(b"MORE", b"abc")))

    def test_damage_to_a_used_part_is_named(self):
        body = chunk(b"JSON", json.dumps(cube(None)).encode()) + chunk(b"BIN\0", DATA)
        for size in (3, 40, len(body) - 1):
            self.assert_refused(run("info", saved_glb(body[:size])), "cut short")
        for part, change, cause in [("accessors", {"count": 11}, "accessors[0]: it reaches past the end"),
                                    ("accessors", {"count": 7}, "there is no vertex 7"),
                                    ("accessors", {"count": 10 ** 9}, "limit of 20000000"),
                                    ("nodes", {"children": [0]}, "its own ancestor"),
                                    ("nodes", {"scale": [1, 2]}, "2 numbers where 3 belong"),
                                    ("buffers", {"uri": "data:;base64,AA?A"}, "not base64")]:
            model = cube()
            model[part][0].update(change)
            self.assert_refused(run("info", saved(model)), cause)

    def test_sparse_normalized_and_interleaved_positions(self):
        rows = b"".join(struct.pack("<4h", *(32767 * x for x in corner), 5) for corner in CORNERS[:7] + CORNERS[:1])
        Path("more.bin").write_bytes(rows + struct.pack("<4h", 7, 32767, 32767, 32767))
        model = cube()
        model["buffers"].append({"uri": "more.bin", "byteLength": 72})
        model["bufferViews"] += [{"buffer": 1, "byteLength": 64, "byteStride": 8},
                                 {"buffer": 1, "byteOffset": 64, "byteLength": 8}]
        model["accessors"][0].update(bufferView=1, componentType=5122, normalized=True, sparse={
            "count": 1, "indices": {"bufferView": 2, "componentType": 5123},
            "values": {"bufferView": 2, "byteOffset": 2}})
        self.assert_cube(saved(model))

    def test_compression_is_named_unless_there_is_a_plain_copy(self):
        for options in ([], ["--wireframe"]):
            self.assert_refused(run("info", READING / "gltf_draco_message.gltf", *options), "Draco")
        model = cube()
        model["meshes"][0]["primitives"][0]["extensions"] = {DRACO: {}}
        model["bufferViews"][0]["extensions"] = {MESHOPT: {}}
        self.assert_cube(saved(model))
        del model["buffers"][0]["uri"]
        self.assert_refused(run("info", saved(model)), "compressed with meshopt")

    def test_version_1_is_named(self):
        for model in ({"asset": {"version": "1.0"}}, {"asset": {"version": 1}}, {"meshes": {"box": {}}}):
            self.assert_refused(run("info", saved(model)), "this is glTF 1")
        self.assert_refused(run("info", saved_glb(chunk(b"\0\0\0\0", b"{}  "), version=1)), "this is glTF 1")

    def test_edges_that_blender_dropped_are_explained(self):
        self.assert_refused(run("info", READING / "blender_edges_default.glb"), "tick Loose Edges")
        model = cube()
        model["asset"]["generator"] = "Khronos glTF Blender I/O v4.2.57"
        self.assertEqual(self.assert_cube(saved(model)), "")
        outcome = run("info", saved({"asset": {"version": "2.0", "generator": "another program"}}))
        self.assert_refused(outcome, "no curves")
        self.assertNotIn("Blender", outcome.stderr)


main()

"""glTF files: meshes, parts that are not used, URIs, GLB chunks, and the messages for what cannot be read."""

import base64
import itertools
import json
import struct
from pathlib import Path

import numpy as np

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


def add_accessor(model, rows, code="f"):
    """Stores rows of floats, or of bytes for the code B, in a buffer of their own. Returns the accessor's number."""
    data = np.array(rows, code).tobytes()
    model["buffers"].append({"uri": "data:;base64," + base64.b64encode(data).decode(), "byteLength": len(data)})
    model["bufferViews"].append({"buffer": len(model["buffers"]) - 1, "byteLength": len(data)})
    model["accessors"].append({"bufferView": len(model["bufferViews"]) - 1, "count": len(rows),
                               "componentType": {"f": 5126, "B": 5121}[code],
                               "type": {1: "SCALAR", 3: "VEC3", 4: "VEC4", 16: "MAT4"}[np.size(rows[0])]})
    return len(model["accessors"]) - 1


def solid_cube(*more_nodes):
    """The faces of the unit cube, in a scene with any more nodes."""
    quads = [(0, 2, 6, 4), (1, 5, 7, 3), (0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6)]
    model = with_triangles([(4, [quad[i] for quad in quads for i in (0, 1, 2, 0, 2, 3)])])
    model["nodes"] += more_nodes
    children = {child for node in more_nodes for child in node.get("children", [])}
    model["scenes"][0]["nodes"] = sorted(set(range(len(model["nodes"]))) - children)
    return model


def with_skin(model, joints, weights):
    """Gives the first node a skin of the nodes `joints`, with a row of `weights` for each vertex."""
    attributes = model["meshes"][0]["primitives"][0]["attributes"]
    for n, joint_weights in enumerate(np.transpose(weights)):
        attributes[f"JOINTS_{n}"] = add_accessor(model, [(9, n, 0, 0)] * 8, "B")
        attributes[f"WEIGHTS_{n}"] = add_accessor(model, [(0, weight, 0, 0) for weight in joint_weights])
    model["skins"] = [{"joints": joints}]
    model["nodes"][0]["skin"] = 0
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

    def assert_box(self, model, low, high, warnings=()):
        """The model is closed and faces outwards, and fills the box from `low` to `high`."""
        report = self.report("info", saved(model))
        np.testing.assert_allclose(report["bounds"], [low, high], atol=1e-6)
        self.assertEqual(report["warnings"], [f"model.gltf: skipped {warning}" for warning in warnings])
        volume = self.report("voxelize", "model.gltf", "--voxel-size", 0.125, "-o", "solid.npy")["volume"]
        self.assertAlmostEqual(volume, np.prod(np.subtract(high, low)))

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

    def test_every_way_of_hiding_a_node(self):
        far = {"mesh": 0, "translation": [50, 0, 0]}
        off = {"extensions": {"KHR_node_visibility": {"visible": False}}}
        flat = "1 zero-scale primitive"
        for nodes, warning in [([{**far, "scale": [0, 0, 0]}], flat), ([{**far, "scale": [1, 0, 1]}], flat),
                               ([{"mesh": 0, "matrix": [1, 2, 3, 0, 2, 4, 6, 0, 0, 0, 1, 0, 50, 0, 0, 1]}], flat),
                               ([far, {"children": [1], "scale": [0, 0, 0]}], flat),
                               ([far, {**far, "children": [1], **off}], "2 hidden nodes")]:
            self.assert_box(solid_cube(*nodes), (0, 0, 0), (1, 1, 1), [warning])
        model = solid_cube(far)
        model["scenes"] = [{"nodes": [0]}, {"nodes": [1]}]
        self.assert_box(model, (0, 0, 0), (1, 1, 1), ["1 unplaced object"])
        self.assertEqual(self.report("info", READING / "zero_scale.gltf")["bounds"], [[0, 0, 0], [1, 2, 3]])

    def test_a_flat_drawing_survives_a_scale_of_0_across_its_plane(self):
        for mode, points in [(4, CORNERS[::2]), (2, [(0, 0, 0), (1, 0, 1), (1, 1, 0), (0, 1, 1)])]:
            model = with_triangles([(mode, [0, 1, 2] if mode == 4 else [0, 1, 2, 3])])
            model["meshes"][0]["primitives"][0]["attributes"]["POSITION"] = add_accessor(model, points)
            model["nodes"][0]["scale"] = [2, 3, 0]
            report = self.report("info", saved(model))
            self.assertEqual((report["bounds"], report["warnings"]), ([[0, 0, 0], [2, 3, 0]], []))
        model["nodes"][0]["scale"] = [0, 0, 0]
        self.assert_refused(run("info", saved(model)), "skipped 1 zero-scale primitive")

    def test_only_a_material_that_cannot_be_seen_hides_its_primitive(self):
        for mode, alpha, is_hidden in [("BLEND", 0, True), ("MASK", 0.4, True), ("MASK", 0.5, False),
                                       ("BLEND", 0.1, False), ("OPAQUE", 0, False)]:
            model = solid_cube({"mesh": 1, "translation": [1, 0, 0]})
            model["meshes"].append({"primitives": [{**model["meshes"][0]["primitives"][0], "material": 0}]})
            model["materials"] = [{"alphaMode": mode, "pbrMetallicRoughness": {"baseColorFactor": [1, 1, 1, alpha]}}]
            self.assert_box(model, (0, 0, 0), (2 - is_hidden, 1, 1), ["1 fully transparent primitive"] * is_hidden)

    def test_a_rigged_mesh_from_blender(self):
        report = self.report("info", READING / "blender_rigged.glb")
        np.testing.assert_allclose(report["bounds"], [[4.5, -1, -1.5], [5.5, 1, 1.5]], atol=1e-5)
        self.assertEqual((report["boundary_edges"], report["warnings"]), (0, []))

    def test_the_joints_alone_place_a_skinned_mesh(self):
        # The top is shared equally between a joint that stays and one that rises by 4, with weights that add up to 2.
        model = solid_cube({"translation": [0, 0, 4]}, {"children": [1], "translation": [10, 0, 0]})
        with_skin(model, [2, 1], [(1, z) for _, _, z in CORNERS])["nodes"][0]["scale"] = [0, 0, 0]
        self.assert_box(model, (10, 0, 0), (11, 1, 3))
        mirror = [-2, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 7, 0, 1]
        model["skins"][0]["inverseBindMatrices"] = add_accessor(model, [mirror] * 2)
        self.assert_box(model, (8, 7, 0), (10, 8, 3))
        model["skins"][0]["joints"] = [2]
        self.assert_refused(run("info", saved(model)), "there is no joint 1")

    def test_a_joint_with_a_scale_of_0_hides_its_triangles(self):
        model = solid_cube({"mesh": 0}, {"translation": [50, 0, 0], "scale": [0, 0, 0]})
        self.assert_box(with_skin(model, [2], [(1,)] * 8), (0, 0, 0), (1, 1, 1), ["12 zero-scale triangles"])

    def test_morph_targets_take_the_weights_of_the_node_or_else_of_the_mesh(self):
        model = solid_cube({"scale": [1, 2, 1]})
        model["meshes"][0]["primitives"][0]["targets"] = [
            {"POSITION": add_accessor(model, np.multiply(CORNERS, axis))} for axis in [(4, 0, 0), (0, 1, 0)]]
        self.assert_box(model, (0, 0, 0), (1, 1, 1), ["2 inactive morph targets"])
        model["meshes"][0]["weights"] = [0.5, 0]
        self.assert_box(model, (0, 0, 0), (3, 1, 1), ["1 inactive morph target"])
        model["nodes"][0]["weights"] = [0.25, -0.5]
        self.assert_box(model, (0, 0, 0), (2, 0.5, 1))
        self.assert_box(with_skin(model, [1], [(1,)] * 8), (0, 0, 0), (2, 1, 1))

    def test_instances_are_placed_within_their_node(self):
        model = solid_cube()
        table = {"TRANSLATION": add_accessor(model, [(0, 0, 0), (3, 1, 0), (50, 0, 0)]),
                 "ROTATION": add_accessor(model, [(0, 0, 0, 1), (0, 0, 1, 0), (0, 0, 0, 1)]),
                 "SCALE": add_accessor(model, [(1, 1, 1), (2, 1, 1), (0, 0, 0)])}
        model["nodes"][0].update(scale=[2, 1, 1], extensions={"EXT_mesh_gpu_instancing": {"attributes": table}})
        self.assert_box(model, (0, 0, 0), (6, 1, 1), ["1 zero-scale primitive"])
        table["SCALE"] = 0
        self.assert_refused(run("info", saved(model)), "8 values for 3 instances")

    def test_a_restart_index_starts_another_strip_loop_or_fan(self):
        report = self.report("info", READING / "restart.gltf")
        self.assertEqual((report["strokes"], report["loops"], report["warnings"]), (3, 4, []))
        wall = [1, 0, 5, 4, 7, 255, 5, 255, 7, 6, 3, 2, 1, 0, 255]
        for lists in ([(6, [0, 2, 6, 4, 255, 255, 1, 5, 7, 3]), (5, wall), (4, [7, 4, 6])],
                      [(2, [0, 2, 6, 4, 255, 1, 5, 7, 3]), (3, [255, 0, 1, 255, 2, 3, 255, 4, 5, 255, 6, 7])]):
            self.assert_box(with_triangles(lists), (0, 0, 0), (1, 1, 1))
        self.assert_refused(run("info", saved(with_triangles([(4, [0, 1, 255])]))), "there is no vertex 255")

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
        self.assert_refused(run("info", READING / "blender5_grease_pencil.glb"),
                            "exports no Grease Pencil strokes to glTF: for those, use the Soapwire add-on")
        model["nodes"].append({"name": "Stroke"})
        warning = self.assert_cube(saved(model))
        self.assertIn("Grease Pencil", warning)
        self.assertNotIn("Loose Edges", warning)
        outcome = run("info", saved({"asset": {"version": "2.0", "generator": "another program"}}))
        self.assert_refused(outcome, "no curves")
        self.assertNotIn("Blender", outcome.stderr)


main()

"""The Python module's arrays, against closed forms and NumPy, and what it does with wrong arguments."""

import ast
import os
import subprocess
import sys
import unittest
import warnings
from pathlib import Path

import numpy as np
import soapwire
from command_line import CommandLineTest, main
from failing_sync import FSYNC, make_fsync_fail
from shapes import CORNERS, CUBE_EDGES, CUBE_TRIANGLES, ring, write_curves

CUBE = soapwire.from_mesh(CORNERS, CUBE_TRIANGLES)


def centres(voxels):
    edges = (voxels.voxel_size, voxels.voxel_size, voxels.layer_height)
    return voxels.origin + (np.moveaxis(np.indices(voxels.shape), 0, -1) + 0.5) * edges


def in_box(points, low, high):
    return ((points > low) & (points < high)).all(axis=-1)


def shift(offset):
    return np.column_stack([np.eye(3), offset])


class ResultsTest(CommandLineTest):
    @unittest.skipUnless(FSYNC, "the number of fsync is not known for this processor")
    def test_a_project_replaces_a_file_only_once_it_is_on_the_disk(self):
        Path("a.soapwire").write_text("earlier")
        script = f"import soapwire; soapwire.read('{write_curves('cube.obj', CUBE_EDGES)}').export('a.soapwire', 8)"
        outcome = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True,
                                 preexec_fn=make_fsync_fail)
        self.assertIn("a.soapwire: cannot write: Input/output error", outcome.stderr)
        self.assertEqual(Path("a.soapwire").read_text(), "earlier")

    def test_booleans_are_set_operations(self):
        low, high = (0.5, 0.25, -0.5), (2.5, 0.75, 0.5)
        bar = soapwire.from_curves([low + edge * np.subtract(high, low) for edge in CUBE_EDGES])
        for shape, expected in [(CUBE | bar, np.logical_or), (CUBE & bar, np.logical_and), (CUBE - bar, np.greater)]:
            voxels = shape.voxelize(20, layer_height=0.0625)
            self.assertEqual((voxels.array.dtype, voxels.array.shape), (bool, (20, 8, 24)))
            points = centres(voxels)
            np.testing.assert_array_equal(voxels.array, expected(in_box(points, 0, 1), in_box(points, low, high)))

    def test_a_disc_has_its_solid_angle(self):
        disc = soapwire.from_curves([ring(512)])
        with self.assertWarnsRegex(soapwire.SoapwireWarning, "too flat"):
            field = disc.voxelize(voxel_size=0.5, bounds=[(-0.25, -0.25, -2), (0.25, 0.25, 2)], field=True)
        points = centres(field).reshape(-1, 3)
        expected = (1 - np.abs(points[:, 2]) / np.hypot(points[:, 2], 1)) / 2
        self.assertEqual(field.array.dtype, np.float32)
        np.testing.assert_allclose(np.abs(field.array.ravel()), expected, atol=1e-4)
        np.testing.assert_allclose(np.abs(disc.winding_numbers(points, accuracy=0.01)), expected, atol=0.0101)
        self.assertRaises(soapwire.Error, disc.winding_numbers, points, accuracy=0)
        np.testing.assert_allclose(np.abs(disc.winding_numbers(points)), expected, atol=1e-4)

    def test_a_mesh_is_closed_and_has_the_volume(self):
        vertices, triangles = (CUBE - CUBE.transformed(shift((0.5, 0.5, 0.5)))).mesh(30, simplify="auto")
        edges = {(row[i - 1], row[i]) for row in triangles.tolist() for i in range(3)}
        self.assertEqual((len(edges), edges), (3 * len(triangles), {edge[::-1] for edge in edges}))
        self.assertAlmostEqual(np.linalg.det(vertices[triangles]).sum() / 6, 7 / 8, delta=1e-3)
        self.assertTrue(vertices.flags.writeable and triangles.flags.writeable)

    def test_a_transformed_shape_turns_with_the_output(self):
        box = CUBE.transformed(np.diag([1, 2, 3, 1]))
        np.testing.assert_array_equal(box.bounds, [(0, 0, 0), (1, 2, 3)])
        voxels = box.voxelize(6, output_up="y")
        self.assertEqual((voxels.shape, voxels.origin.tolist(), voxels.lost), ((2, 6, 4), [0, 0, -2], None))
        self.assertTrue(voxels.array.all())
        self.assertRaisesRegex(soapwire.Error, "transformed", box.loops)
        self.assertRaisesRegex(soapwire.Error, "sources", box.export, "box.soapwire")

    def test_long_folds_keep_every_shape(self):
        cubes = [soapwire.from_mesh(CORNERS + (2 * i, 0, 0), CUBE_TRIANGLES) for i in range(300)]
        for count, lost in [(256, 0), (300, None)]:
            with self.assertWarnsRegex(soapwire.SoapwireWarning, f"{count} loose crumbs"):
                voxels = soapwire.union(*cubes[:count]).voxelize(voxel_size=1)
            np.testing.assert_array_equal(voxels.array.ravel(), np.arange(2 * count - 1) % 2 == 0)
            self.assertEqual((voxels.pieces, voxels.lost), (count, lost))

    def test_any_layout_and_type_of_array(self):
        points = np.random.default_rng(2).integers(-3, 8, (60, 3)) / 4 + 0.125
        unaligned = np.frombuffer(b"\0" + points.tobytes(), offset=1).reshape(-1, 3)
        for given in [points.tolist(), points.astype(np.float16), points.astype(">f8"), np.asfortranarray(points),
                      points[::-2, ::-1], unaligned, np.broadcast_to(points[0], (5, 3)), points[:0]]:
            values = CUBE.winding_numbers(given)
            self.assertEqual(values.dtype, np.float64)
            np.testing.assert_array_equal(values, in_box(np.array(given), 0, 1))
        cube = soapwire.from_mesh(CORNERS.astype(np.int8), np.asfortranarray(CUBE_TRIANGLES, np.uint8)[::-1])
        self.assertEqual(cube.voxelize(np.int64(4)).inside, 64)
        self.assertEqual(soapwire.from_curves(iter(CUBE_EDGES), surface=None).voxelize(4).inside, 64)

    def test_any_kind_of_path(self):
        name = write_curves(os.fsdecode(b"cub\xe9.obj"), CUBE_EDGES)
        for path in (name, Path(name), os.fsencode(name)):
            self.assertEqual(len(soapwire.read(path).loops()), 6)
        self.assertRaisesRegex(soapwire.Error, "missing", soapwire.read, b"missing\xe9.obj")

    def test_warnings_point_at_the_caller(self):
        with self.assertWarnsRegex(soapwire.SoapwireWarning, "set aside") as making:
            shape = soapwire.from_curves([*CUBE_EDGES, [(1, 1, 1), (2, 2, 2)]])
        with self.assertWarnsRegex(soapwire.SoapwireWarning, "drawn length is missing") as sampling:
            voxels = shape.voxelize(64)
        self.assertEqual((making.filename, sampling.filename), (__file__, __file__))
        self.assertEqual((shape.warnings, voxels.warnings), ([str(making.warning)], [str(sampling.warning)]))
        with self.assertWarnsRegex(soapwire.SoapwireWarning, "no voxel is inside"):
            self.assertEqual([array.shape for array in (CUBE - CUBE).mesh(8)], [(0, 3), (0, 3)])
        with self.assertWarnsRegex(soapwire.SoapwireWarning, "crease has no effect"):
            soapwire.from_curves(CUBE_EDGES, crease=10)
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            soapwire.from_curves(CUBE_EDGES).mesh(8)


class FailuresTest(CommandLineTest):
    def test_wrong_arguments_are_named(self):
        for message, call in [
            (r"points: .* shape \(n, 3\), not \(3,\)", lambda: CUBE.winding_numbers([0, 0, 0])),
            (r"points: .* not \(3, 2\)", lambda: CUBE.winding_numbers(np.zeros((3, 2)))),
            (r"points\[1, 2\] is nan", lambda: CUBE.winding_numbers([(0, 0, 0), (0, 0, np.nan)])),
            ("not of complex128", lambda: CUBE.winding_numbers(CORNERS * 1j)),
            ("not of <U1", lambda: CUBE.winding_numbers([["1", "2", "3"]])),
            ("points: expected an array", lambda: CUBE.winding_numbers([(0, 0, 0), (0, 0)])),
            ("masked", lambda: CUBE.winding_numbers(np.ma.masked_equal(CORNERS, 1))),
            (r"curves\[1\]\[0, 0\] is inf", lambda: soapwire.from_curves([ring(), ring() + np.inf])),
            (r"curves\[0\]: .* shape", lambda: soapwire.from_curves(ring())),
            ("curves: expected a list", lambda: soapwire.from_curves(None)),
            ("integers, not of float64", lambda: soapwire.from_mesh(CORNERS, CUBE_TRIANGLES + 0.5)),
            (r"triangles\[0, 0\] is -1", lambda: soapwire.from_mesh(CORNERS, CUBE_TRIANGLES - 1)),
            ("is 4294967296, and there are 8", lambda: soapwire.from_mesh(CORNERS, CUBE_TRIANGLES + 2**32)),
            ("surface: expected 'minimal' or", lambda: soapwire.from_curves(CUBE_EDGES, surface="round")),
            ("thickness: expected 'auto'", lambda: soapwire.from_curves(CUBE_EDGES, thickness=np.nan)),
            ("orient: expected True", lambda: soapwire.from_curves(CUBE_EDGES, orient="no")),
            ("open: expected a whole number", lambda: soapwire.from_curves(CUBE_EDGES, open=[-1])),
            ("no option 'thick'", lambda: soapwire.from_curves(CUBE_EDGES, thick=1)),
            (r"but for read\(\)", lambda: CUBE.voxelize(thickness=1)),
            ("resolution: expected a whole number", lambda: CUBE.voxelize(12.5)),
            ("bounds: the low corner", lambda: CUBE.mesh(bounds=(0, 0, 0, 1, 0, 1))),
            ("matrix: .* last row", lambda: CUBE.transformed(np.ones((4, 4)))),
            ("path: expected", lambda: soapwire.read("cube\0.obj")),
            ("path: expected", lambda: CUBE.export(3)),
            ("expected a Shape", lambda: soapwire.union([CUBE, CUBE])),
            ("count: expected", lambda: soapwire.set_threads(0)),
        ]:
            with self.subTest(message):
                self.assertRaisesRegex(soapwire.ArgumentError, message, call)
        self.assertRaises(TypeError, lambda: CUBE | 1)

    def test_failures_are_errors_and_keep_earlier_files(self):
        cube = write_curves("cube.obj", CUBE_EDGES)
        Path("old.stl").write_text("old")
        Path("bad.obj").write_text("v 0 0 0\nl 1 7\n")
        for message, call in [
            ("missing.obj", lambda: soapwire.read("missing.obj")),
            ("bad.obj.*2", lambda: soapwire.read("bad.obj")),
            ("no curves", lambda: soapwire.from_curves([np.zeros((0, 3))])),
            ("no length", lambda: soapwire.from_curves([np.ones((2, 3))], thickness=1)),
            ("no loops", lambda: soapwire.from_curves(CUBE_EDGES[:1])),
            ("no extent", lambda: soapwire.from_mesh(CORNERS, CUBE_TRIANGLES[:0])),
            ("cube.obj: there is no loop 6", lambda: soapwire.read(cube, open=[6])),
            ("there is no curve 12", lambda: soapwire.read(cube, boundary=[12])),
            ("missing.cycle", lambda: soapwire.read(cube, loops="missing.cycle")),
            ("invertible", lambda: CUBE.transformed(np.zeros((3, 4)))),
            ("not both", lambda: CUBE.voxelize(8, voxel_size=0.1)),
            ("limit of 32768", lambda: CUBE.voxelize(voxel_size=1e-6)),
            ("hold a field", lambda: CUBE.export("old.stl", field=True)),
            ("ends in one of", lambda: CUBE.export("cube.txt")),
            ("nowhere", lambda: CUBE.export("nowhere/cube.stl")),
            ("is an input", lambda: (CUBE | soapwire.read(cube)).export(Path(cube).absolute())),
        ]:
            with self.subTest(message):
                self.assertRaisesRegex(soapwire.Error, message, call)
        self.assertEqual((sorted(os.listdir()), Path("old.stl").read_text()), (["bad.obj", cube, "old.stl"], "old"))


class TypesTest(CommandLineTest):
    def test_the_stub_has_the_names_of_the_extension(self):
        def compare(nodes, owner):
            declared = {node.name: node for node in nodes if isinstance(node, (ast.ClassDef, ast.FunctionDef))}
            self.assertEqual(declared.keys() - {"__init__"},
                             {name for name in dir(owner) if name[0] != "_" and callable(getattr(owner, name))})
            for name, node in declared.items():
                if isinstance(node, ast.ClassDef):
                    compare(node.body, getattr(owner, name))

        compare(ast.parse(Path(soapwire.__file__).with_name("_core.pyi").read_text()).body, soapwire._core)

    def test_every_option_has_a_type_and_a_description(self):
        grid = soapwire._options.FOR_MESH.keys() - {"resolution", "simplify"}
        for options, names in [(soapwire.ShapeOptions, soapwire._options.FOR_READ), (soapwire.GridOptions, grid)]:
            self.assertEqual(set(options.__annotations__), set(names))
            self.assertEqual([name for name in names if f"{name}: " not in options.__doc__], [])


if __name__ == "__main__":
    main()

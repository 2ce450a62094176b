"""Blender's importers, with their default settings, put the command's outputs where the exported sketch is."""

import subprocess
import unittest

import bpy

from scenes import BlenderTest, add_curve, add_mesh, main, mesh_of_volume

# A tetrahedron that no turn or mirror maps onto itself, and whose volume is a sixth of its box's.
CORNERS = [(1, 2, 3), (2, 2, 3), (1, 4, 3), (1, 2, 6)]
EDGES = [(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)]
if bpy.app.version < (4, 2):
    IMPORT_STL, IMPORT_PLY = bpy.ops.import_mesh.stl, bpy.ops.import_mesh.ply
else:
    IMPORT_STL, IMPORT_PLY = bpy.ops.wm.stl_import, bpy.ops.wm.ply_import


class RoundTrip(BlenderTest):
    def solidify(self, name, *flags):
        """Exports the sketch as OBJ, runs the command on it, and returns the path of the output."""
        add_mesh(CORNERS, EDGES)
        sketch, solid = str(self.folder / "sketch.obj"), str(self.folder / name)
        bpy.ops.wm.obj_export(filepath=sketch)
        subprocess.run(["soapwire", "solidify", sketch, "--thickness", "0", "-o", solid, *flags], check=True)
        return solid

    def assert_in_place(self, obj, within=0.02):
        self.assertNotEqual(obj.name, "Mesh")
        self.assert_solid(obj, (1, 2, 3), (2, 4, 6), 1, within)

    def test_stl(self):
        IMPORT_STL(filepath=self.solidify("solid.stl", "--output-up", "z"))
        self.assert_in_place(bpy.context.active_object)

    def test_ply(self):
        IMPORT_PLY(filepath=self.solidify("solid.ply", "--output-up", "z"))
        self.assert_in_place(bpy.context.active_object)

    def test_obj(self):
        bpy.ops.wm.obj_import(filepath=self.solidify("solid.obj", "--output-up", "y"))
        self.assert_in_place(bpy.context.selected_objects[0])

    def test_fog_volume(self):
        bpy.ops.object.volume_import(filepath=self.solidify("solid.vdb", "--output-up", "z"))
        self.assert_in_place(mesh_of_volume(bpy.context.active_object))

    def test_level_set(self):
        bpy.ops.object.volume_import(filepath=self.solidify("solid.vdb", "--output-up", "z", "--level-set"))
        contour = mesh_of_volume(bpy.context.active_object)
        contour.modifiers[0].grid_name, contour.modifiers[0].threshold = "surface", 0
        self.assert_in_place(contour)


class Exporters(BlenderTest):
    def info(self, export, name):
        path = str(self.folder / name)
        export(filepath=path)
        return subprocess.run(["soapwire", "info", path], capture_output=True, text=True)

    @unittest.skipIf(bpy.app.version < (4, 2), "it needs the newer exporters")
    def test_ply_keeps_loose_edges_but_no_curves(self):
        add_curve([[CORNERS[a], CORNERS[b]] for a, b in EDGES], location=(9, 0, 0))
        self.assertIn("export as Wavefront OBJ", self.info(bpy.ops.wm.ply_export, "curves.ply").stderr)
        add_mesh(CORNERS, EDGES)
        self.assertIn("(1, 2, 3) to (2, 4, 6)", self.info(bpy.ops.wm.ply_export, "edges.ply").stdout)

    def test_stl_has_z_up_with_or_without_a_signature(self):
        add_mesh(CORNERS, faces=[(0, 2, 1), (0, 1, 3), (0, 3, 2), (1, 2, 3)])
        export = bpy.ops.export_mesh.stl if bpy.app.version < (4, 2) else bpy.ops.wm.stl_export
        sketch, solid = str(self.folder / "sketch.stl"), str(self.folder / "solid.stl")
        export(filepath=sketch)
        subprocess.run(["soapwire", "solidify", sketch, "--thickness=0", "--output-up=z", "-o", solid], check=True)
        IMPORT_STL(filepath=solid)
        self.assertEqual(bpy.context.active_object.name, "solid")
        self.assert_solid(bpy.context.active_object, (1, 2, 3), (2, 4, 6), 1, 0.02)


main()

"""Blender's importers, with their default settings, put the command's outputs where the exported sketch is."""

import subprocess

import bpy

from scenes import BlenderTest, add_mesh, main, mesh_of_volume

# A tetrahedron that no turn or mirror maps onto itself, and whose volume is a sixth of its box's.
CORNERS = [(1, 2, 3), (2, 2, 3), (1, 4, 3), (1, 2, 6)]
EDGES = [(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)]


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
        bpy.ops.import_mesh.stl(filepath=self.solidify("solid.stl", "--output-up", "z"))
        self.assert_in_place(bpy.context.active_object)

    def test_ply(self):
        bpy.ops.import_mesh.ply(filepath=self.solidify("solid.ply", "--output-up", "z"))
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


main()

"""The options, the booleans, volumes, the messages, and the search for the command."""

import math
import os
import shutil
import tempfile
from pathlib import Path
from unittest import mock

import bpy
import numpy as np

from scenes import (CORNERS, CUBE_STROKES, FACES, BlenderTest, add_curve, add_face_cube, add_mesh, add_object,
                    add_wire_cube, main, measure, mesh_of_volume, select, solidify, warnings)
from soapwire_blender import preferences

ORIGIN, ONES = (0, 0, 0), (1, 1, 1)


class Options(BlenderTest):
    def test_defaults_add_an_active_mesh_at_the_origin_of_the_sketch(self):
        sketch = add_wire_cube(name="Box", location=(1, 2, 3))
        self.assertEqual(bpy.ops.soapwire.solidify(), {"FINISHED"})
        solid = bpy.context.active_object
        self.assertEqual((solid.name, solid.type, bpy.context.selected_objects), ("Box Solid", "MESH", [solid]))
        self.assertEqual(solid.location, sketch.location)
        self.assert_solid(solid, (1, 2, 3), (2, 3, 4), within=0.001)
        self.assertFalse(solid.data.validate())
        self.assertEqual(list(Path(tempfile.gettempdir()).glob("soapwire-*")), [])

    def test_options_left_out_come_from_the_sidebar(self):
        cube = add_wire_cube()
        bpy.context.scene.soapwire.offset = -0.25
        self.assert_solid(solidify(offset=0), ORIGIN, ONES)
        select(cube)
        self.assert_solid(solidify(), (0.25,) * 3, (0.75,) * 3)

    def test_shell(self):
        add_wire_cube()
        self.assert_solid(solidify(shell=0.2), ORIGIN, ONES, 1 - 0.6**3)

    def test_thickness_makes_a_capsule_of_a_line(self):
        add_curve([[ORIGIN, (1, 0, 0)]])
        volume = math.pi * 0.2**2 + 4 / 3 * math.pi * 0.2**3
        self.assert_solid(solidify(thickness=0.4, resolution=48), (-0.2, -0.2, -0.2), (1.2, 0.2, 0.2), volume)

    def test_max_gap(self):
        cube = add_curve([[0.9 * a + 0.1 * b, 0.1 * a + 0.9 * b] for a, b in np.array(CUBE_STROKES)])
        self.assert_refused("Curve: the sketch has no loops.*Max Gap", join=False, thicken=False)
        select(cube)
        self.assert_solid(solidify(max_gap=0.2), ORIGIN, ONES, within=0.03)

    def test_soap_films_and_creases_keep_an_icosahedron_flat(self):
        bpy.ops.mesh.primitive_ico_sphere_add(subdivisions=1)
        icosahedron = bpy.context.object
        _, low, high, _ = measure(icosahedron)
        volume = 5 / 12 * (3 + math.sqrt(5)) / math.sin(2 * math.pi / 5)**3
        self.assert_solid(solidify(wireframe=True, surface="MINIMAL", crease=math.pi / 2), low, high, volume)
        select(icosahedron)
        self.assert_solid(solidify(wireframe=True, crease=0.1), low, high, volume)

    def test_edges_shade_sharp_and_round_sides_smooth(self):
        bpy.ops.mesh.primitive_cylinder_add(vertices=96)
        mesh = solidify(resolution=48).evaluated_get(bpy.context.evaluated_depsgraph_get()).data
        if bpy.app.version < (4, 1):
            mesh.calc_normals_split()
        side_normals = {}
        for face in mesh.polygons:
            for loop in (mesh.loops[index] for index in face.loop_indices if face.area > 1e-3):
                place = mesh.vertices[loop.vertex_index].co
                if abs(face.normal.z) > 0.9:
                    self.assertGreater(abs(loop.normal.z), 0.999)
                else:
                    self.assertGreater(loop.normal.xy.dot(place.xy.normalized()), 0.99)
                    first = side_normals.setdefault(loop.vertex_index, loop.normal.copy())
                    self.assertLess((loop.normal - first).length, 1e-3)
        self.assertGreater(len(side_normals), 20)


class Booleans(BlenderTest):
    def setUp(self):
        super().setUp()
        self.small = add_face_cube(name="A", location=(1.5, 1.5, 1.5))
        self.large = add_curve(CUBE_STROKES, name="B", scale=(2, 2, 2))

    def test_union(self):
        self.assert_solid(solidify(operation="UNION"), ORIGIN, (2.5,) * 3, 9 - 0.125)

    def test_intersect(self):
        self.assert_solid(solidify(operation="INTERSECT"), (1.5,) * 3, (2,) * 3)

    def test_subtract_keeps_the_active_object(self):
        self.assert_solid(solidify(operation="SUBTRACT"), ORIGIN, (2,) * 3, 8 - 0.125)
        select(self.large, self.small)
        self.assert_solid(solidify(operation="SUBTRACT"), (1.5,) * 3, (2.5,) * 3, 1 - 0.125)

    def test_an_object_with_both_faces_and_strokes_is_one_operand(self):
        both = add_mesh([*CORNERS, (1, 0.5, 0.5), (3, 0.5, 0.5)], [(8, 9)], FACES, location=(-0.5, 0.5, 0.5))
        select(self.large, both)
        # Half of the cube, and a rod of length 1.5.
        self.assert_solid(solidify(operation="INTERSECT", thickness=0.4, resolution=40), (0, 0.5, 0.5), (2, 1.5, 1.5),
                          0.5 + 1.5 * math.pi * 0.2**2)

    def test_refusals(self):
        self.small.location.x = 5
        self.assert_refused("The solid is empty", operation="INTERSECT")
        add_object("Lamp", bpy.data.lights.new("Lamp", "POINT"))
        self.assert_refused("active object", operation="SUBTRACT")
        select(self.large)
        self.assert_refused("Subtract needs two", operation="SUBTRACT")


class Volumes(BlenderTest):
    def assert_box(self, volume):
        self.assert_solid(mesh_of_volume(volume), (1, 2, 3), (2, 4, 6), within=0.02)

    def test_an_unsaved_scene_keeps_its_volume_among_the_user_data(self):
        add_wire_cube(location=(1, 2, 3), scale=(1, 2, 3))
        volume = solidify(output="VOLUME", resolution=48)
        self.assertEqual(Path(volume.data.filepath).parent, Path(os.environ["BLENDER_USER_DATAFILES"], "soapwire"))
        self.assert_box(volume)

    def test_a_volume_moves_with_its_blend_file_and_survives_a_namesake(self):
        cube = add_wire_cube(name="../a/b", location=(1, 2, 3), scale=(1, 2, 3))
        (self.folder / "old").mkdir()
        bpy.ops.wm.save_as_mainfile(filepath=str(self.folder / "old/scene.blend"))
        solidify(output="VOLUME", resolution=48).name = "First"
        cube.scale = ONES
        select(cube)
        solidify(output="VOLUME")
        bpy.ops.wm.save_mainfile()
        (self.folder / "old").rename(self.folder / "new")
        bpy.ops.wm.open_mainfile(filepath=str(self.folder / "new/scene.blend"))
        self.assert_box(bpy.data.objects["First"])

    def test_a_folder_that_cannot_be_made_is_reported(self):
        add_wire_cube()
        bpy.ops.wm.save_as_mainfile(filepath=str(self.folder / "scene.blend"))
        (self.folder / "soapwire").touch()
        self.assert_refused("could not be saved in", output="VOLUME")


class Messages(BlenderTest):
    def test_nothing_selected(self):
        add_wire_cube()
        select()
        self.assert_refused("Nothing is selected")

    def test_objects_without_geometry(self):
        camera = add_object("Camera", bpy.data.cameras.new("Camera"))
        self.assert_refused("were found in Camera")
        select(add_wire_cube(), camera)
        self.assertEqual([warning[:18] for warning in warnings(solidify())], ["Camera was skipped"])

    def test_warnings_name_objects_and_the_panels_options(self):
        add_wire_cube()
        add_mesh(CORNERS, faces=FACES[:1], name="Sheet", location=(2, 0, 0))
        add_curve([*CUBE_STROKES, [ONES, (1, 1, 3)]], name="Aerial", location=(0, 3, 0))
        text = "\n".join(warnings(solidify(operation="UNION", thicken=False)))
        self.assertRegex(text, "Aerial: ")
        self.assertRegex(text, "Thicken, with a large enough Thickness")
        self.assertNotRegex(text, r"--|\.obj")

    def test_names_stay_text(self):
        for name in ("--help", "a \"b\" 'c'; $(d) `e` %s \\1", "Würfel 立方体\nl 1 2", "é" * 31):
            select(add_wire_cube(name=name))
            solid = solidify(resolution=8)
            self.assertTrue(solid.name.startswith(name[:25]))
            self.assert_solid(solid, ORIGIN, ONES)


class Command(BlenderTest):
    """Each test starts with no soapwire on the PATH, in the usual places, or recorded by the build."""

    def setUp(self):
        super().setUp()
        self.link = self.folder / "my tools; $x" / "soapwire"
        self.link.parent.mkdir()
        self.link.symlink_to(shutil.which("soapwire"))
        self.built_command = mock.patch.object(preferences, "_built_command", list)
        for patch in (mock.patch.dict(os.environ, PATH=str(self.folder)),
                      mock.patch.object(preferences, "_USUAL_PLACES", ()), self.built_command):
            patch.start()
            self.addCleanup(patch.stop)
        self.preferences = bpy.context.preferences.addons["soapwire_blender"].preferences
        self.preferences.command = ""
        self.addCleanup(setattr, self.preferences, "command", "")
        add_wire_cube()

    def use_script(self, text):
        self.link.unlink()
        self.link.write_text(f"#!/bin/sh\n{text}\n")
        self.link.chmod(0o755)
        self.preferences.command = str(self.link)

    def test_missing_command_says_how_to_install_it(self):
        self.assert_refused("not found.*dev package")

    def test_path(self):
        os.environ["PATH"] = str(self.link.parent)
        self.assert_solid(solidify(), ORIGIN, ONES)

    def test_the_build_that_packed_the_addon(self):
        self.built_command.stop()
        self.assert_solid(solidify(), ORIGIN, ONES)

    def test_preferences_come_before_the_environment(self):
        os.environ["SOAPWIRE_COMMAND"] = str(self.link)
        self.assert_solid(solidify(), ORIGIN, ONES)
        self.preferences.command = str(self.folder / "missing")
        self.assert_refused("missing\" is not a program.*preferences")

    def test_preferences_may_name_the_folder(self):
        self.preferences.command = str(self.link.parent)
        self.assert_solid(solidify(), ORIGIN, ONES)

    def test_failures_of_the_command(self):
        for script, message in (("echo 'soapwire: input1.obj: too odd' >&2; exit 1", "Mesh: too odd"),
                                ("kill -9 $$", "ended by signal 9"), ("echo hello", "gave no report")):
            self.use_script(script)
            self.assert_refused(message)


main()

"""Each kind of object gives the solid that it outlines, in its place."""

import math

import bmesh
import bpy

from scenes import (CORNERS, CUBE_STROKES, EDGES, FACES, BlenderTest, add_curve, add_face_cube, add_mesh, add_nodes,
                    add_object, add_wire_cube, main, measure, move_to_collection, select, solidify)

ORIGIN, ONES = (0, 0, 0), (1, 1, 1)


def add_ball(add_circle):
    """Adds three great circles of the unit sphere about (3, 0, 1), as three objects."""
    circles = []
    for rotation in ((0, 0, 0), (math.pi / 2, 0, 0), (0, math.pi / 2, 0)):
        add_circle(location=(3, 0, 1), rotation=rotation)
        circles.append(bpy.context.object)
    select(*circles)
    return circles


class Curves(BlenderTest):
    def assert_ball(self):
        self.assert_solid(solidify(), (2, -1, 0), (4, 1, 2), 4 / 3 * math.pi, within=0.02)

    def test_bezier_circles_of_three_objects_are_one_sketch(self):
        add_ball(bpy.ops.curve.primitive_bezier_circle_add)
        self.assert_ball()

    def test_nurbs_circles_keep_their_weights(self):
        add_ball(bpy.ops.curve.primitive_nurbs_circle_add)
        self.assert_ball()

    def test_bevel_extrusion_and_fill_are_ignored_and_restored(self):
        bevelled, extruded, filled = (circle.data for circle in add_ball(bpy.ops.curve.primitive_bezier_circle_add))
        bevelled.bevel_depth, extruded.extrude = 0.25, 0.5
        filled.dimensions, filled.fill_mode = "2D", "BOTH"
        self.assert_ball()
        self.assertEqual((bevelled.bevel_depth, extruded.extrude, filled.fill_mode), (0.25, 0.5, "BOTH"))

    def test_bevel_object_is_ignored(self):
        profile = add_curve([[(0, 0, 0), (0.3, 0, 0), (0, 0.3, 0)]], cyclic=True)
        cube = add_curve(CUBE_STROKES)
        cube.data.bevel_mode, cube.data.bevel_object = "OBJECT", profile
        select(cube)
        self.assert_solid(solidify(), ORIGIN, ONES)
        self.assertEqual(cube.data.bevel_object, profile)

    def test_animated_bevel_is_ignored(self):
        curve = add_curve(CUBE_STROKES).data
        curve.bevel_depth = 0.25
        curve.keyframe_insert("bevel_depth")
        curve.driver_add("extrude").driver.expression = "frame / 4"
        self.assert_solid(solidify(), ORIGIN, ONES)
        curve.bevel_depth = 0
        bpy.context.scene.frame_set(2)
        self.assertEqual(curve.bevel_depth, 0.25, "The animation is on again")

    def test_cyclic_poly_splines_are_closed(self):
        add_curve([[(0, 0, z), (1, 0, z), (1, 1, z), (0, 1, z)] for z in (0, 1)], cyclic=True)
        add_curve([[(x, y, 0), (x, y, 1)] for x in (0, 1) for y in (0, 1)])
        self.assert_solid(solidify(join=False), ORIGIN, ONES)

    def test_array_modifier(self):
        add_curve(CUBE_STROKES).modifiers.new("Array", "ARRAY").relative_offset_displace = (2, 0, 0)
        self.assert_solid(solidify(), ORIGIN, (3, 1, 1), 2)

    def test_shape_key(self):
        cube = add_curve(CUBE_STROKES)
        cube.shape_key_add()
        key = cube.shape_key_add()
        for point in key.data:
            point.co.z *= 3
        key.value = 0.5
        self.assert_solid(solidify(), ORIGIN, (1, 1, 2))

    def test_edit_mode(self):
        cube = add_curve(CUBE_STROKES)
        cube.data.bevel_depth = 0.25
        bpy.ops.object.mode_set(mode="EDIT")
        for spline in cube.data.splines:
            for point in spline.points:
                point.co.x *= 2
        cube.data.update_tag()
        self.assert_solid(solidify(), ORIGIN, (2, 1, 1))

    def test_curves_that_geometry_nodes_make_and_instance(self):
        cube = add_face_cube(location=(0, 5, 0))
        nodes = add_nodes(cube, *(f"GeometryNode{kind}" for kind in ("MeshToCurve", "GeometryToInstance", "Transform")))
        nodes[-1].inputs["Scale"].default_value = (1, 2, 1)
        self.assert_solid(solidify(), (0, 5, 0), (1, 7, 1))

    def test_nothing_temporary_is_left(self):
        add_curve(CUBE_STROKES)
        solidify()
        self.assertEqual([[block.name for block in blocks] for blocks in (bpy.data.objects, bpy.data.meshes)],
                         [["Curve", "Curve Solid"], ["Curve Solid"]])
        self.assertEqual(len(bpy.data.node_groups), 0)


class Meshes(BlenderTest):
    def test_parented_turned_scaled_and_mirrored(self):
        for add in (add_wire_cube, add_face_cube, lambda **more: add_curve(CUBE_STROKES, **more)):
            parent = add_object("Parent", None, location=(10, 20, 30), rotation_euler=(0, 0, math.pi / 2))
            select(add(parent=parent, scale=(-1, 2, 3)))
            self.assert_solid(solidify(), (8, 19, 30), (10, 20, 33))

    def test_sketch_with_a_few_faces_keeps_their_edges(self):
        add_mesh(CORNERS, EDGES, FACES[:2])
        self.assert_solid(solidify(), ORIGIN, ONES)

    def test_edges_only(self):
        # As a surface, this open tube is too short to hold anything. Its edges outline a whole box.
        add_mesh(CORNERS, faces=FACES[:4], scale=(1, 1, 0.3))
        self.assert_solid(solidify(wireframe=True), ORIGIN, (1, 1, 0.3))

    def test_edit_mode_with_a_modifier(self):
        cube = add_wire_cube()
        cube.modifiers.new("Mirror", "MIRROR")
        bpy.ops.object.mode_set(mode="EDIT")
        for vertex in bmesh.from_edit_mesh(cube.data).verts:
            vertex.co.x += 0.5
        bmesh.update_edit_mesh(cube.data)
        self.assert_solid(solidify(), (-1.5, 0, 0), (1.5, 1, 1), 2)
        self.assertEqual(bpy.context.mode, "OBJECT")

    def test_boxes_that_touch_become_one(self):
        add_face_cube().modifiers.new("Array", "ARRAY").count = 3
        self.assert_solid(solidify(), ORIGIN, (3, 1, 1))

    def test_extruded_text_is_a_mesh(self):
        text = add_object("Text", bpy.data.curves.new("Text", "FONT"), location=(1, 2, 3))
        text.data.body, text.data.extrude = "L", 0.1
        volume, low, high, _ = measure(text)
        self.assert_solid(solidify(resolution=48, thicken=False), low, high, abs(volume))


class Instances(BlenderTest):
    def test_collection_with_an_offset_and_a_disabled_member(self):
        hidden = add_curve(CUBE_STROKES, location=(9, 9, 9), hide_viewport=True)
        curve = add_curve(CUBE_STROKES, location=(1, 0, 0))
        curve.data.bevel_depth = 0.25
        parts = move_to_collection(hidden, curve, add_face_cube(location=(3, 0, 0)), add_wire_cube(location=(5, 0, 0)))
        parts.instance_offset = (1, 0, 0)
        add_object("Instance", None, instance_type="COLLECTION", instance_collection=parts, location=(0, 0, 4),
                   scale=(1, -2, 1))
        self.assert_solid(solidify(resolution=40), (0, -2, 4), (5, 0, 5), 6)

    def test_curve_repeated_on_vertices(self):
        points = add_mesh([(0, 0, 0), (0, 0, 2)], instance_type="VERTS", location=(1, 0, 0))
        add_curve(CUBE_STROKES, parent=points)
        select(points)
        self.assert_solid(solidify(), (1, 0, 0), (2, 1, 3), 2)


main()

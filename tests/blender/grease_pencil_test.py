"""Grease Pencil strokes give the solid that they outline, in its place. Blender 4.3 replaced that kind of object."""

import math
import unittest

import bpy
import numpy as np

from scenes import (CUBE_STROKES, BlenderTest, add_nodes, add_object, main, move_to_collection, select, solidify,
                    warnings)
from soapwire_blender.selection import read_shapes

IS_LEGACY = bpy.app.version < (4, 3)
CATMULL_ROM, POLY, BEZIER, NURBS = range(4)
SQUARE = np.array([(1, 0, 0), (0, 1, 0), (-1, 0, 0), (0, -1, 0)])
# The corners of an octahedron, as three rings of four.
RINGS = [np.roll(SQUARE, turn, axis=1) for turn in range(3)]
since_4_3 = unittest.skipIf(IS_LEGACY, "it needs the Grease Pencil of Blender 4.3")


def pencils():
    return getattr(bpy.data, "grease_pencils_v3", bpy.data.grease_pencils)


def draw(frame, strokes, cyclic=False, material=0):
    for places in strokes:
        if IS_LEGACY:
            stroke = frame.strokes.new()
            stroke.points.add(len(places))
        else:
            frame.drawing.add_strokes([len(places)])
            stroke = frame.drawing.strokes[-1]
        setattr(stroke, "use_cyclic" if IS_LEGACY else "cyclic", cyclic)
        stroke.material_index = material
        for point, place in zip(stroke.points, places):
            setattr(point, "co" if IS_LEGACY else "position", place)


def move_layer(layer, step):
    setattr(layer, "location" if IS_LEGACY else "translation", step)


class PencilTest(BlenderTest):
    def setUp(self):
        super().setUp()
        self.pencil = add_object("Pencil", pencils().new("Pencil"), location=(0, 0, 5))
        self.layers = self.pencil.data.layers

    def draw_cube(self):
        layer = self.layers.new("Lines")
        draw(layer.frames.new(1), CUBE_STROKES)
        return layer

    def add_material(self, hide):
        material = bpy.data.materials.new("Ink")
        bpy.data.materials.create_gpencil_data(material)
        material.grease_pencil.hide = hide
        self.pencil.data.materials.append(material)


class Layers(PencilTest):
    def test_visible_layers_on_the_current_frame(self):
        hidden, late, rings, _, posts = (self.layers.new(name) for name in ("Hidden", "Late", "Rings", "Bare", "Posts"))
        for number, top in ((1, 1), (10, 2), (20, 3)):
            draw(rings.frames.new(number), [[(0, 0, z), (1, 0, z), (1, 1, z), (0, 1, z)] for z in (0, top)], True)
            draw(posts.frames.new(number), [[(x, y, 0), (x, y, top)] for x in (-4, -3) for y in (0, 1)])
        move_layer(posts, (4, 0, 0))
        draw(hidden.frames.new(1), np.array(CUBE_STROKES) + 3)
        draw(late.frames.new(30), np.array(CUBE_STROKES) + 3)
        hidden.hide = True
        bpy.context.scene.frame_set(15)
        self.assert_solid(solidify(join=False), (0, 0, 5), (1, 1, 7))

    def test_layer_transform_and_modifier(self):
        move_layer(self.draw_cube(), (0, 4, 0))
        array = (self.pencil.grease_pencil_modifiers.new("Array", "GP_ARRAY") if IS_LEGACY else
                 self.pencil.modifiers.new("Array", "GREASE_PENCIL_ARRAY"))
        array.use_relative_offset, array.use_constant_offset, array.constant_offset = False, True, (2, 0, 0)
        self.assert_solid(solidify(), (0, 4, 5), (3, 5, 6), 2)

    def test_animated_layer_is_moved_once(self):
        layer = self.draw_cube()
        move_layer(layer, (0, 4, 0))
        layer.keyframe_insert("location" if IS_LEGACY else "translation")
        self.assert_solid(solidify(), (0, 4, 5), (1, 5, 6))

    def parent_cube(self):
        """Parents a layer to an empty, which is then moved by 3 along x."""
        layer = self.draw_cube()
        handle = add_object("Handle", None, location=(0, 7, 0))
        bpy.context.view_layer.update()
        layer.parent = handle
        handle.location.x = 3

    def test_parented_layer_follows_its_parent_alone(self):
        self.parent_cube()
        select(self.pencil)
        self.assert_solid(solidify(), (3, 0, 0), (4, 1, 1))

    def test_instance_of_a_parented_layer(self):
        self.parent_cube()
        add_object("Instance", None, instance_type="COLLECTION", instance_collection=move_to_collection(self.pencil),
                   location=(0, 0, 2))
        select(bpy.context.active_object)
        self.assert_solid(solidify(), (3, 0, 2), (4, 1, 3))

    @since_4_3
    def test_layer_follows_a_bone(self):
        layer = self.draw_cube()
        rig = add_object("Rig", bpy.data.armatures.new("Rig"))
        select(rig)
        bpy.ops.object.mode_set(mode="EDIT")
        rig.data.edit_bones.new("Bone").tail = (0, 1, 0)
        bpy.ops.object.mode_set(mode="OBJECT")
        layer.parent, layer.parent_bone = rig, "Bone"
        rig.location, rig.pose.bones["Bone"].scale = (3, 0, 0), (1, 2, 1)
        move_layer(layer, (0, 1, 0))
        select(self.pencil)
        self.assert_solid(solidify(), (3, 2, 0), (4, 4, 1))

    @since_4_3
    def test_layer_in_a_hidden_group(self):
        group = self.pencil.data.layer_groups.new("Group")
        self.layers.move_to_layer_group(self.draw_cube(), group)
        group.hide = True
        self.assert_refused("visible strokes were found in Pencil")

    @since_4_3
    def test_strokes_that_geometry_nodes_instance(self):
        self.draw_cube()
        nodes = add_nodes(self.pencil, "GeometryNodeGeometryToInstance", "GeometryNodeTransform")
        nodes[-1].inputs["Scale"].default_value = (1, 2, 1)
        self.assert_solid(solidify(), (0, 0, 5), (1, 2, 6))

    def test_rough_strokes_in_draw_mode(self):
        random = np.random.default_rng(1)
        strokes = [np.linspace(*(ends + random.uniform(-0.01, 0.01, (2, 3))), 20) for ends in np.array(CUBE_STROKES)]
        draw(self.layers.new("Lines").frames.new(1), strokes)
        bpy.ops.object.mode_set(mode="PAINT_GPENCIL" if IS_LEGACY else "PAINT_GREASE_PENCIL")
        solid = solidify()
        self.assert_solid(solid, (0, 0, 5), (1, 1, 6), within=0.03)
        self.assertEqual((bpy.context.mode, warnings(solid)), ("OBJECT", []))

    def test_strokes_of_a_hidden_material_are_not_read(self):
        self.add_material(hide=True)
        self.add_material(hide=False)
        frame = self.draw_cube().frames[0]
        self.assert_refused("visible strokes were found in Pencil")
        draw(frame, np.array(CUBE_STROKES) + 3, material=1)
        self.pencil.data.update_tag()
        self.assert_solid(solidify(), (3, 3, 8), (4, 4, 9))

    def test_the_sketch_is_unchanged_and_nothing_temporary_is_left(self):
        layer = self.draw_cube()
        move_layer(layer, (0, 4, 0))
        solidify()
        self.assertEqual([blocks.keys() for blocks in (bpy.data.objects, pencils(), bpy.data.node_groups)],
                         [["Pencil", "Pencil Solid"], ["Pencil"], []])
        select(self.pencil)
        self.assert_solid(solidify(), (0, 4, 5), (1, 5, 6))
        if not IS_LEGACY:
            self.assertFalse([name for name in layer.frames[0].drawing.attributes.keys() if "soapwire" in name])


@since_4_3
class CurveTypes(PencilTest):
    def draw_rings(self, kind):
        frame = self.layers.new("Rings").frames.new(1)
        draw(frame, RINGS, cyclic=True)
        self.drawing = frame.drawing
        self.set_attribute("curve_type", "INT8", "CURVE", [kind] * 3)
        # Blender counts the strokes of each type only when strokes are added or removed.
        self.drawing.add_strokes([1])
        self.drawing.remove_strokes(indices=[3])

    def set_attribute(self, name, kind, domain, values):
        attribute = self.drawing.attributes.get(name) or self.drawing.attributes.new(name, kind, domain)
        attribute.data.foreach_set("vector" if kind == "FLOAT_VECTOR" else "value", np.ravel(values).tolist())
        self.drawing.tag_positions_changed()
        self.pencil.data.update_tag()

    def assert_radii(self, at_controls, between):
        """Checks how far the rings are from their centre, towards a control point and halfway between two."""
        strokes = read_shapes(bpy.context, [self.pencil], False)[0][0].strokes
        self.assertEqual(len(strokes), 3)
        for points in strokes:
            np.testing.assert_array_equal(points[0], points[-1])
            largest, second = np.sort(abs(points - (0, 0, 5)))[:, :0:-1].T
            radii = np.hypot(largest, second)
            np.testing.assert_allclose([radii[second.argmin()], radii[(largest - second).argmin()]],
                                       [at_controls, between], atol=1e-5)

    def test_catmull_rom(self):
        self.draw_rings(CATMULL_ROM)
        # Halfway along a span, the four control points weigh -1, 9, 9 and -1 sixteenths.
        self.assert_radii(1, 10 / 16 * math.sqrt(2))
        self.assert_solid(solidify(), (-1, -1, 4), (1, 1, 6), 3.15, within=0.02)

    def test_nurbs(self):
        self.draw_rings(NURBS)
        # A uniform cubic B-spline has the weights 1, 4 and 1 sixths at a knot, and 1, 23, 23 and 1 48ths between.
        self.assert_radii(4 / 6, 22 / 48 * math.sqrt(2))

    def test_bezier(self):
        self.draw_rings(BEZIER)
        # Handles of this length put the middle of each span on the unit circle.
        handles = 4 / 3 * math.tan(math.pi / 8) * np.roll(RINGS, -1, axis=1)
        for side, places in (("left", RINGS - handles), ("right", RINGS + handles)):
            self.set_attribute(f"handle_type_{side}", "INT8", "POINT", [0] * 12)
            self.set_attribute(f"handle_{side}", "FLOAT_VECTOR", "POINT", places)
        self.assert_radii(1, 1)
        self.assert_solid(solidify(), (-1, -1, 4), (1, 1, 6), 4 / 3 * math.pi, within=0.02)


main()

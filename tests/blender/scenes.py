"""Builds small scenes in Blender, and measures the solids that the add-on makes of them."""

import itertools
import sys
import tempfile
import unittest
from pathlib import Path

import bmesh
import bpy
import numpy as np

CORNERS = list(itertools.product((0, 1), repeat=3))
EDGES = [(a, b) for a, b in itertools.combinations(range(8), 2) if a ^ b in (1, 2, 4)]
CUBE_STROKES = [(CORNERS[a], CORNERS[b]) for a, b in EDGES]
FACES = [(0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3)]


def add_object(name, data, **properties):
    """Adds an object, and makes it selected and active."""
    obj = bpy.data.objects.new(name, data)
    for key, value in properties.items():
        setattr(obj, key, value)
    bpy.context.scene.collection.objects.link(obj)
    obj.select_set(True)
    bpy.context.view_layer.objects.active = obj
    return obj


def add_mesh(vertices, edges=(), faces=(), name="Mesh", **properties):
    mesh = bpy.data.meshes.new(name)
    mesh.from_pydata(vertices, edges, faces)
    return add_object(name, mesh, **properties)


def add_wire_cube(**properties):
    """Adds the edges of the cube from (0, 0, 0) to (1, 1, 1)."""
    return add_mesh(CORNERS, EDGES, **properties)


def add_face_cube(**properties):
    return add_mesh(CORNERS, faces=FACES, **properties)


def add_curve(strokes, name="Curve", cyclic=False, **properties):
    curve = bpy.data.curves.new(name, "CURVE")
    curve.dimensions = "3D"
    for stroke in strokes:
        spline = curve.splines.new("POLY")
        spline.points.add(len(stroke) - 1)
        spline.use_cyclic_u = cyclic
        for point, place in zip(spline.points, stroke):
            point.co = (*place, 1)
    return add_object(name, curve, **properties)


def add_nodes(obj, *kinds):
    """Gives an object a chain of geometry nodes, and returns them."""
    tree = bpy.data.node_groups.new("Nodes", "GeometryNodeTree")
    if bpy.app.version < (4, 0):
        tree.inputs.new("NodeSocketGeometry", "Geometry")
        tree.outputs.new("NodeSocketGeometry", "Geometry")
    else:
        for side in ("INPUT", "OUTPUT"):
            tree.interface.new_socket("Geometry", in_out=side, socket_type="NodeSocketGeometry")
    nodes = [tree.nodes.new(kind) for kind in ("NodeGroupInput", *kinds, "NodeGroupOutput")]
    for node, following in zip(nodes, nodes[1:]):
        tree.links.new(node.outputs[0], following.inputs[0])
    obj.modifiers.new("Nodes", "NODES").node_group = tree
    return nodes[1:-1]


def move_to_collection(*objects):
    """Moves objects out of the scene, into a new collection."""
    collection = bpy.data.collections.new("Parts")
    for obj in objects:
        collection.objects.link(obj)
        bpy.context.scene.collection.objects.unlink(obj)
    return collection


def select(*objects):
    """Selects only these objects, and makes the last one active."""
    for obj in bpy.context.view_layer.objects:
        obj.select_set(obj in objects)
    bpy.context.view_layer.objects.active = objects[-1] if objects else None


def solidify(**options):
    assert bpy.ops.soapwire.solidify(**{"resolution": 24, **options}) == {"FINISHED"}
    return bpy.context.active_object


def warnings(solid):
    return solid["soapwire"]["warnings"].splitlines()


def measure(obj):
    """Returns the signed volume of an evaluated object in world space, its bounds, and whether it is closed."""
    mesh = bmesh.new()
    evaluated = obj.evaluated_get(bpy.context.evaluated_depsgraph_get())
    mesh.from_mesh(evaluated.to_mesh())
    evaluated.to_mesh_clear()
    mesh.transform(obj.matrix_world)
    points = np.array([vertex.co for vertex in mesh.verts])
    return mesh.calc_volume(signed=True), points.min(0), points.max(0), all(edge.is_manifold for edge in mesh.edges)


def mesh_of_volume(volume):
    """Returns a mesh object that follows the surface on which a volume's density is one half."""
    obj = add_mesh([], name="Contour")
    modifier = obj.modifiers.new("Contour", "VOLUME_TO_MESH")
    modifier.object, modifier.threshold = volume, 0.5
    return obj


class BlenderTest(unittest.TestCase):
    """Starts each test with an empty scene and a temporary folder."""

    def setUp(self):
        bpy.ops.wm.read_homefile(use_empty=True)
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def assert_solid(self, obj, low, high, volume=None, within=0.01):
        """Checks a closed mesh's bounds, and its volume, which by default fills them. The tolerance is relative."""
        size = np.subtract(high, low)
        volume = size.prod() if volume is None else volume
        found_volume, found_low, found_high, is_closed = measure(obj)
        np.testing.assert_allclose([found_low, found_high], [low, high], atol=within * size.max())
        self.assertAlmostEqual(found_volume, volume, delta=3 * within * volume)
        self.assertTrue(is_closed)

    def assert_refused(self, message, **options):
        """Checks that Solidify fails with a message that matches, and adds nothing."""
        before = set(bpy.data.objects)
        with self.assertRaisesRegex(RuntimeError, message) as raised:
            solidify(**options)
        self.assertNotIn("Traceback", str(raised.exception))
        self.assertEqual(set(bpy.data.objects), before)


def main():
    unittest.main(argv=sys.argv[:1])

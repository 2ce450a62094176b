"""Reads the strokes that a Grease Pencil object shows on the current frame.

From Blender 4.3 on, a stroke may be a Bézier, Catmull-Rom or NURBS curve, of which Python sees only the control points.
So geometry nodes turn a temporary copy of the strokes into edges, and each layer's edges are then put in their place.
"""

from contextlib import contextmanager
from typing import Any, Iterator, Sequence

import bpy
import numpy as np

from .shape import Array, Shape, read_array

# The attribute that gives each visible stroke of a copy the number of its layer, from 1. Other strokes have 0.
_LAYER_NUMBER = "soapwire_layer"


def add_legacy_strokes(shape: Shape, obj: Any, matrix: Array) -> None:
    """Adds the strokes of an evaluated object of Blender 4.2 or earlier, whose points include the layer's transform."""
    for layer in obj.data.layers:
        if layer.hide or not layer.active_frame:
            continue
        for stroke in layer.active_frame.strokes:
            if not _is_hidden_material(obj, stroke.material_index):
                shape.add_stroke(read_array(stroke.points, "co", np.float32, 3), matrix, stroke.use_cyclic)


@contextmanager
def numbered_copy(obj: Any) -> Iterator[Any]:
    """Gives a temporary object with an evaluated one's strokes, numbered by layer and in their layers' coordinates."""
    data = obj.data.copy()
    copy = bpy.data.objects.new("Soapwire", data)
    try:
        data.animation_data_clear()
        for number, layer in enumerate(data.layers, 1):
            layer.translation, layer.rotation, layer.scale, layer.parent = (0, 0, 0), (0, 0, 0), (1, 1, 1), None
            frame = layer.current_frame()
            if frame and frame.drawing and len(frame.drawing.strokes) and not _is_hidden_layer(layer):
                numbers = [0 if _is_hidden_material(obj, stroke.material_index) else number
                           for stroke in frame.drawing.strokes]
                frame.drawing.attributes.new(_LAYER_NUMBER, "INT", "CURVE").data.foreach_set("value", numbers)
        yield copy
    finally:
        bpy.data.batch_remove([copy, data])


def layer_matrices(instance: Any, depsgraph: Any) -> list[Array]:
    """Returns the matrix from each layer of an instance of a Grease Pencil object to the world."""
    own = np.array(instance.object.original.evaluated_get(depsgraph).matrix_world)
    matrices = []
    for layer in instance.object.data.layers:
        matrix = np.array(instance.matrix_world)
        if layer.parent:
            # The parent takes the place of the object's own transform, but an instance still moves the whole object.
            matrix = matrix @ np.linalg.pinv(own) @ _parent_matrix(layer, depsgraph)
        matrices.append(matrix @ np.array(layer.matrix_local))
    return matrices


def add_strokes(shape: Shape, wire: Any, matrices: Sequence[Array]) -> None:
    """Adds the visible strokes in the mesh of edges that was made of a numbered copy."""
    if _LAYER_NUMBER not in wire.attributes:
        return
    vertices = read_array(wire.vertices, "co", np.float32, 3)
    edges = read_array(wire.edges, "vertices", np.int32, 2)
    numbers = read_array(wire.attributes[_LAYER_NUMBER].data, "value", np.int32, 1)[edges[:, 0], 0]
    for number, matrix in enumerate(matrices, 1):
        shape.add_edges(vertices, edges[numbers == number], matrix)


def _parent_matrix(layer: Any, depsgraph: Any) -> Array:
    parent = layer.parent.original.evaluated_get(depsgraph)
    bone = parent.pose.bones.get(layer.parent_bone) if parent.pose else None
    matrix = parent.matrix_world @ bone.matrix if bone else parent.matrix_world
    return np.array(matrix @ layer.matrix_parent_inverse)


def _is_hidden_layer(layer: Any) -> bool:
    return layer is not None and (layer.hide or _is_hidden_layer(getattr(layer, "parent_group", None)))


def _is_hidden_material(obj: Any, index: int) -> bool:
    material = obj.material_slots[index].material if index < len(obj.material_slots) else None
    return bool(material and material.grease_pencil and material.grease_pencil.hide)

"""Reads the strokes that a Grease Pencil object shows on the current frame."""

from typing import Any

import numpy as np
from mathutils import geometry

from .shape import Array, Shape, read_array

_BEZIER = 2  # The value of the curve_type attribute.
_BEZIER_POINTS = 13


def add_legacy_strokes(shape: Shape, obj: Any, matrix: Array) -> None:
    """Adds the strokes of an evaluated object of Blender 4.2 or earlier, whose points include the layer's transform."""
    for layer in obj.data.layers:
        if layer.hide or not layer.active_frame:
            continue
        for stroke in layer.active_frame.strokes:
            if not _is_hidden_material(obj, stroke.material_index):
                shape.add_stroke(read_array(stroke.points, "co", np.float32, 3), matrix, stroke.use_cyclic)


def add_strokes(shape: Shape, obj: Any, matrix: Array) -> None:
    """Adds the strokes of an evaluated object of Blender 4.3 or later. Written from its manual, and untested."""
    for layer in obj.data.layers:
        frame = layer.current_frame()
        if _is_hidden_layer(layer) or not frame or not frame.drawing:
            continue
        layer_matrix = matrix @ np.array(layer.matrix_local)
        for stroke in frame.drawing.strokes:
            if not _is_hidden_material(obj, stroke.material_index):
                shape.add_stroke(np.array(_stroke_points(stroke)), layer_matrix, stroke.cyclic)


def _stroke_points(stroke: Any) -> list[Any]:
    points = list(stroke.points)
    if stroke.curve_type != _BEZIER or len(points) < 2:
        return [point.position for point in points]
    samples = [points[0].position]
    for start, end in zip(points, points[1:] + (points[:1] if stroke.cyclic else [])):
        samples += geometry.interpolate_bezier(
            start.position, start.handle_right.position, end.handle_left.position, end.position, _BEZIER_POINTS)[1:]
    return samples


def _is_hidden_layer(layer: Any) -> bool:
    return layer is not None and (layer.hide or _is_hidden_layer(getattr(layer, "parent_group", None)))


def _is_hidden_material(obj: Any, index: int) -> bool:
    material = obj.material_slots[index].material if index < len(obj.material_slots) else None
    return bool(material and material.grease_pencil and material.grease_pencil.hide)

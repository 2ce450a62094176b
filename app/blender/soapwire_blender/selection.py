"""Reads the selected objects as the viewport shows them: with modifiers, instances and transforms applied."""

from contextlib import ExitStack
from typing import Any, Iterator, Sequence

import numpy as np
from mathutils import Matrix

from . import grease_pencil
from .curves import CURVE_NODES, STROKE_NODES, wire_objects, without_bevels
from .messages import SoapwireError
from .shape import Array, Shape, read_array

_CURVE_TYPES = ("CURVE", "CURVES")


def selected_objects(context: Any) -> list[Any]:
    """Returns the objects that are selected or being edited, the active one first and the others by name."""
    active = context.view_layer.objects.active
    objects = {obj for obj in context.view_layer.objects.selected if obj.visible_get()}
    if active and active.mode != "OBJECT":
        objects.add(active)
    return sorted(objects, key=lambda obj: (obj != active, obj.name))


def read_shapes(context: Any, objects: Sequence[Any], wireframe: bool) -> tuple[list[Shape], list[str]]:
    """Returns a shape for each object that has any geometry, and a warning for each of the others.

    With wireframe, the edges of faces are strokes. Raises SoapwireError if no object has geometry.
    """
    if not objects:
        raise SoapwireError("Nothing is selected: select curves, meshes or Grease Pencil strokes")
    shapes = {obj: Shape(obj.name) for obj in objects}
    depsgraph = context.evaluated_depsgraph_get()
    curves = _curve_sources(depsgraph, objects)
    sources = {source for _, source, _ in curves}
    with without_bevels(_curve_data(depsgraph, objects)), wire_objects(context.scene, sources, CURVE_NODES) as wires:
        depsgraph = context.evaluated_depsgraph_get()
        for root, source, matrix in curves:
            _add_mesh(shapes[root], wires[source].evaluated_get(depsgraph), np.array(matrix), True)
        for root, instance in _instances(depsgraph, objects):
            _add_instance(shapes[root], instance, wireframe)
    _add_grease_pencils(context, shapes)
    found = [shape for shape in shapes.values() if shape.strokes or shape.meshes]
    empty = [shape.name for shape in shapes.values() if not (shape.strokes or shape.meshes)]
    if not found:
        raise SoapwireError(f"No curves, edges, faces or visible strokes were found in {', '.join(empty)}")
    return found, [f"{name} was skipped: it has no curves, edges, faces or visible strokes" for name in empty]


def _instances(depsgraph: Any, roots: Sequence[Any]) -> Iterator[tuple[Any, Any]]:
    """Yields each root with itself, and with everything that it instances. An item is valid only until the next."""
    wanted = set(roots)
    for instance in depsgraph.object_instances:
        root = (instance.parent if instance.is_instance else instance.object).original
        if root in wanted:
            yield root, instance


def _curve_data(depsgraph: Any, roots: Sequence[Any]) -> set[Any]:
    shown = {instance.object.original for _, instance in _instances(depsgraph, roots)}
    return {obj.data for obj in shown if obj.type == "CURVE"}


def _curve_sources(depsgraph: Any, roots: Sequence[Any]) -> list[tuple[Any, Any, Matrix]]:
    """Returns (root, object, world matrix) for each place where a root shows an object that may hold curves."""
    shown: dict[Any, set[Any]] = {}
    with_curves = set()
    sources = []
    for root, instance in _instances(depsgraph, roots):
        obj = instance.object.original
        shown.setdefault(root, set()).add(obj)
        if instance.object.type in _CURVE_TYPES:
            with_curves.add(root)
            # Geometry nodes see neither particles nor the children that a mesh repeats on its vertices or faces.
            is_repeated = instance.particle_system or (obj.parent == root and root.instance_type in ("VERTS", "FACES"))
            if is_repeated and instance.object.data == obj.evaluated_get(depsgraph).data:
                sources.append((root, obj, instance.matrix_world.copy()))

    def add(root: Any, obj: Any, placement: Matrix) -> None:
        matrix = placement @ obj.evaluated_get(depsgraph).matrix_world
        if obj.instance_type == "COLLECTION" and obj.instance_collection:
            for member in obj.instance_collection.all_objects:
                if member in shown[root]:
                    add(root, member, matrix @ Matrix.Translation(-obj.instance_collection.instance_offset))
        elif obj.type in _CURVE_TYPES or any(modifier.type == "NODES" for modifier in obj.modifiers):
            sources.append((root, obj, matrix))

    for root in roots:
        if root in with_curves:
            add(root, root, Matrix())
    return sources


def _add_instance(shape: Shape, instance: Any, wireframe: bool) -> None:
    """Adds an instance's mesh, or its Grease Pencil strokes of Blender 4.2 or earlier.

    Blender lists the mesh that a curve, text, surface or metaball evaluates to as an instance of its own.
    """
    if not instance.show_self:
        return
    obj, matrix = instance.object, np.array(instance.matrix_world)
    if obj.type == "MESH":
        _add_mesh(shape, obj, matrix, wireframe)
    elif obj.type == "GPENCIL":
        grease_pencil.add_legacy_strokes(shape, obj, matrix)


def _add_grease_pencils(context: Any, shapes: dict[Any, Shape]) -> None:
    """Adds to each object's shape the Grease Pencil strokes of Blender 4.3 or later that it shows."""
    depsgraph = context.evaluated_depsgraph_get()
    with ExitStack() as temporary:
        copies = {}
        places = []
        for root, instance in _instances(depsgraph, list(shapes)):
            if instance.show_self and instance.object.type == "GREASEPENCIL":
                key = (instance.object.original, instance.object.data.as_pointer())
                if key not in copies:
                    copies[key] = temporary.enter_context(grease_pencil.numbered_copy(instance.object))
                places.append((shapes[root], copies[key], grease_pencil.layer_matrices(instance, depsgraph)))
        wires = temporary.enter_context(wire_objects(context.scene, copies.values(), STROKE_NODES))
        depsgraph = context.evaluated_depsgraph_get()
        for shape, copy, matrices in places:
            grease_pencil.add_strokes(shape, wires[copy].evaluated_get(depsgraph).data, matrices)


def _add_mesh(shape: Shape, obj: Any, matrix: Array, wireframe: bool) -> None:
    mesh = obj.to_mesh()
    try:
        vertices = read_array(mesh.vertices, "co", np.float32, 3)
        edges = read_array(mesh.edges, "vertices", np.int32, 2)
        loose = np.ones(len(edges), bool)
        loose[read_array(mesh.loops, "edge_index", np.int32, 1)] = False
        # A sketch in which a few faces were filled is still a sketch, and needs the edges of those faces.
        if wireframe or loose.sum() >= len(mesh.polygons):
            shape.add_edges(vertices, edges, matrix)
        else:
            shape.add_edges(vertices, edges[loose], matrix)
            mesh.calc_loop_triangles()
            shape.add_triangles(vertices, read_array(mesh.loop_triangles, "vertices", np.int32, 3), matrix)
    finally:
        obj.to_mesh_clear()

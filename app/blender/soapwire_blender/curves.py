"""Evaluates the centre lines of curves.

Python cannot read the curves that geometry nodes make, and sees a bevelled curve as faces. So bevels are turned off for
a moment, and a temporary object has Blender itself turn the evaluated curves into edges.
"""

from contextlib import ExitStack, contextmanager
from typing import Any, Iterable, Iterator, Sequence

import bpy

# The geometry nodes that make edges of an object's curves, or of its Grease Pencil strokes, and the output of each.
CURVE_NODES = (("RealizeInstances", "Geometry"), ("SeparateComponents", "Curve"), ("CurveToMesh", "Mesh"))
STROKE_NODES = (("GreasePencilToCurves", "Curves"), ("RealizeInstances", "Geometry"), ("CurveToMesh", "Mesh"))


@contextmanager
def without_bevels(curves: Iterable[Any]) -> Iterator[None]:
    """Turns off the bevel, extrusion and fill of Curve data-blocks, also where they are animated, and restores them."""
    with ExitStack() as restore:
        def override(owner: Any, name: str, value: Any) -> None:
            if getattr(owner, name) != value:
                restore.callback(setattr, owner, name, getattr(owner, name))
                setattr(owner, name, value)

        for curve in curves:
            bare: dict[str, Any] = {"bevel_depth": 0, "bevel_object": None, "extrude": 0, "offset": 0}
            if curve.dimensions == "2D":
                bare["fill_mode"] = "NONE"
            for channel in _channels(curve.animation_data):
                if channel.data_path in bare:
                    override(channel, "mute", True)
            for name, value in bare.items():
                override(curve, name, value)
        yield


@contextmanager
def wire_objects(scene: Any, objects: Iterable[Any], nodes: Sequence[tuple[str, str]]) -> Iterator[dict[Any, Any]]:
    """Gives each object a temporary one, which evaluates to the edges that the nodes make, in its own coordinates."""
    with ExitStack() as remove:
        wires = {}
        for obj in objects:
            tree = bpy.data.node_groups.new("Soapwire", "GeometryNodeTree")
            remove.callback(bpy.data.node_groups.remove, tree)
            _add_wire_nodes(tree, obj, nodes)
            mesh = bpy.data.meshes.new("Soapwire")
            remove.callback(bpy.data.meshes.remove, mesh)
            wire = wires[obj] = bpy.data.objects.new("Soapwire", mesh)
            remove.callback(bpy.data.objects.remove, wire)
            wire.modifiers.new("Soapwire", "NODES").node_group = tree
            scene.collection.objects.link(wire)
        yield wires


def _channels(animation: Any) -> list[Any]:
    """Returns the drivers and the active action's F-curves."""
    if not animation:
        return []
    if not animation.action:
        return list(animation.drivers)
    if bpy.app.version < (4, 4):
        return [*animation.drivers, *animation.action.fcurves]
    bags = [bag for layer in animation.action.layers for strip in layer.strips for bag in strip.channelbags
            if bag.slot_handle == animation.action_slot_handle]
    return [*animation.drivers, *(channel for bag in bags for channel in bag.fcurves)]


def _add_wire_nodes(tree: Any, obj: Any, nodes: Sequence[tuple[str, str]]) -> None:
    if bpy.app.version < (4, 0):
        tree.outputs.new("NodeSocketGeometry", "Geometry")
    else:
        tree.interface.new_socket("Geometry", in_out="OUTPUT", socket_type="NodeSocketGeometry")
    source = tree.nodes.new("GeometryNodeObjectInfo")
    source.inputs["Object"].default_value = obj
    socket = source.outputs["Geometry"]
    for kind, output in nodes:
        node = tree.nodes.new(f"GeometryNode{kind}")
        tree.links.new(socket, node.inputs[0])
        socket = node.outputs[output]
    tree.links.new(socket, tree.nodes.new("NodeGroupOutput").inputs[0])

"""The options that the sidebar and the operator share: their definitions, their layout and their flags."""

import math
from typing import Any

import bpy
from bpy.props import BoolProperty, EnumProperty, FloatProperty, IntProperty


def option_properties() -> dict[str, Any]:
    """Returns Blender's definitions of the options, for a class's __annotations__."""
    # With SKIP_SAVE, an option that a call leaves out comes from the sidebar and not from the call before.
    common = {"options": {"SKIP_SAVE"}}
    length = {"subtype": "DISTANCE", "precision": 3, "step": 0.1, **common}
    return {
        "operation": EnumProperty(name="Combine", description="How several selected objects make one solid", items=[
            ("SKETCH", "One Sketch", "The curves of all the objects outline one solid together. Meshes are added"),
            ("UNION", "Union", "Each object is a solid. Keep what is inside any of them"),
            ("INTERSECT", "Intersect", "Each object is a solid. Keep what is inside all of them"),
            ("SUBTRACT", "Subtract", "Each object is a solid. Cut the others out of the active one")], **common),
        "output": EnumProperty(name="Output", description="The kind of object to add", items=[
            ("MESH", "Mesh", "A closed mesh"),
            ("VOLUME", "Volume", "An OpenVDB fog volume, kept in a file beside the .blend file")], **common),
        "resolution": IntProperty(name="Resolution", description="Voxels along the longest side",
                                  default=256, min=2, max=32768, soft_min=16, soft_max=1024, **common),
        "strokes": EnumProperty(name="Strokes", description="What the strokes stand for", items=[
            ("AUTO", "Automatic", "Tell an outline from paint by the look of the strokes"),
            ("NETWORK", "Outline", "The strokes outline a surface"),
            ("PAINT", "Paint", "The strokes are daubed on, and are themselves the material")], **common),
        "surface": EnumProperty(name="Surface", description="How the loops between the curves are filled", items=[
            ("SMOOTH", "Smooth", "Round patches that are tangent across the curves"),
            ("MINIMAL", "Soap Film", "The least area that spans each loop")], **common),
        "crease": FloatProperty(name="Crease", description="Patches that would meet at a larger angle keep a crease",
                                subtype="ANGLE", default=math.radians(35), min=0, max=math.pi, **common),
        "join": BoolProperty(name="Join Strokes", description="Join strokes that nearly meet", default=True, **common),
        "max_gap": FloatProperty(
            name="Max Gap", description="The widest gap to close. 0 chooses it from the sketch", min=0, **length),
        "wireframe": BoolProperty(
            name="Edges Only", description="Ignore the faces of meshes, and take their edges as curves", **common),
        "thicken": BoolProperty(
            name="Thicken", description="Give sheets, lone curves and thin parts a body", default=True, **common),
        "thickness": FloatProperty(
            name="Thickness", description="The least thickness. 0 chooses it from the shape's size", min=0, **length),
        "shell": FloatProperty(
            name="Shell", description="Keep only a wall of this thickness. 0 leaves the solid full", min=0, **length),
        "offset": FloatProperty(
            name="Offset", description="Grow the solid by this distance, or shrink it if negative", **length),
        "simplify": BoolProperty(
            name="Simplify", description="Use few triangles where the surface is flat", default=True, **common),
    }


OPTION_NAMES = tuple(option_properties())


class SoapwireSettings(bpy.types.PropertyGroup):
    """The sidebar's options, which are saved with the scene."""

    __annotations__ = option_properties()


def command_flags(options: Any) -> list[str]:
    """Returns the command's flags for the options. Those that read the selection have none."""
    flags = [f"--resolution={options.resolution}", f"--strokes={options.strokes.lower()}",
             f"--surface={options.surface.lower()}", f"--simplify={'auto' if options.simplify else 0}",
             f"--thickness={(options.thickness or 'auto') if options.thicken else 0}"]
    if options.surface == "SMOOTH":
        flags.append(f"--crease={round(math.degrees(options.crease), 3)}")
    if not options.join or options.max_gap:
        flags.append(f"--snap={options.max_gap if options.join else 0}")
    if options.shell:
        flags.append(f"--shell={options.shell}")
    if options.offset:
        flags.append(f"--offset={options.offset}")
    return flags


def draw_main_options(layout: Any, options: Any) -> None:
    column = _column(layout)
    column.prop(options, "operation")
    column.row().prop(options, "output", expand=True)
    column.prop(options, "resolution")


def draw_sketch_options(layout: Any, options: Any) -> None:
    column = _column(layout)
    column.prop(options, "strokes")
    column.prop(options, "surface")
    _draw_dependent(column, options, "crease", options.surface == "SMOOTH")
    column.prop(options, "join")
    _draw_dependent(column, options, "max_gap", options.join)
    column.prop(options, "wireframe")


def draw_solid_options(layout: Any, options: Any) -> None:
    column = _column(layout)
    column.prop(options, "thicken")
    _draw_dependent(column, options, "thickness", options.thicken)
    column.prop(options, "shell")
    column.prop(options, "offset")
    _draw_dependent(column, options, "simplify", options.output == "MESH")


def _column(layout: Any) -> Any:
    column = layout.column()
    column.use_property_split = True
    column.use_property_decorate = False
    return column


def _draw_dependent(layout: Any, options: Any, name: str, applies: bool) -> None:
    row = layout.row()
    row.active = applies
    row.prop(options, name)

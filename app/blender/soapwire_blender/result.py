"""Adds a finished solid to the scene, as a mesh or a volume."""

import hashlib
import math
import re
import shutil
from pathlib import Path
from typing import Any, Sequence

import bpy
import numpy as np

from .files import read_ply
from .messages import SoapwireError

# The custom property in which a solid keeps its volume, its number of pieces and its warnings, for the sidebar.
REPORT_KEY = "soapwire"
# Edges where faces meet at a larger angle are shaded sharp. The command keeps an edge sharp from 26 degrees on.
_SHARP_ANGLE = math.radians(30)


def new_mesh_object(name: str, ply: Path, origin: Sequence[float]) -> Any:
    """Returns an object with the mesh of a file, in the file's coordinates, whose origin is at the given point."""
    solid = read_ply(ply)
    count = len(solid.triangles)
    mesh = bpy.data.meshes.new(name)
    mesh.vertices.add(len(solid.vertices))
    mesh.vertices.foreach_set("co", (solid.vertices - np.array(origin)).astype(np.float32).ravel())
    mesh.loops.add(3 * count)
    mesh.loops.foreach_set("vertex_index", solid.triangles.astype(np.int32).ravel())
    mesh.polygons.add(count)
    mesh.polygons.foreach_set("loop_start", np.arange(0, 3 * count, 3, dtype=np.int32))
    if bpy.app.version < (3, 6):
        mesh.polygons.foreach_set("loop_total", np.full(count, 3, np.int32))
    mesh.update(calc_edges=True)
    obj = bpy.data.objects.new(name, mesh)
    obj.location = origin
    _shade(obj)
    return obj


def new_volume_object(name: str, vdb: Path) -> Any:
    """Returns an object that shows a lasting copy of a .vdb file.

    The copy is named after its contents, so it never replaces a file that another object or an undo step still uses.
    """
    stem = re.sub(r"\W+", "_", name).strip("_")
    file_name = f"{stem}-{hashlib.sha256(vdb.read_bytes()).hexdigest()[:10]}.vdb"
    folder = "//soapwire" if bpy.data.is_saved else bpy.utils.user_resource("DATAFILES", path="soapwire")
    try:
        Path(bpy.path.abspath(folder)).mkdir(parents=True, exist_ok=True)
        shutil.copyfile(vdb, Path(bpy.path.abspath(folder), file_name))
    except OSError as error:
        raise SoapwireError(f"The volume could not be saved in {bpy.path.abspath(folder)}: {error.strerror}") from error
    volume = bpy.data.volumes.new(name)
    volume.filepath = f"{folder}/{file_name}"
    return bpy.data.objects.new(name, volume)


def add_to_scene(context: Any, obj: Any, report: dict[str, Any], warnings: Sequence[str]) -> None:
    """Links the object into the active collection, and makes it the active and only selected one, in Object Mode."""
    obj[REPORT_KEY] = {"volume": float(report["volume"]), "pieces": report["pieces"], "warnings": "\n".join(warnings)}
    if context.mode != "OBJECT":
        bpy.ops.object.mode_set(mode="OBJECT")
    active = context.view_layer.active_layer_collection
    collection = active.collection
    is_usable = active.is_visible and not (collection.library or collection.override_library or collection.hide_select)
    (collection if is_usable else context.scene.collection).objects.link(obj)
    space = context.space_data
    if space and space.type == "VIEW_3D" and space.local_view:
        context.view_layer.update()
        obj.local_view_set(space, True)
    for other in list(context.view_layer.objects.selected):
        other.select_set(False)
    obj.select_set(True)
    context.view_layer.objects.active = obj
    context.view_layer.update()


def _shade(obj: Any) -> None:
    """Shades round parts smooth and edges sharp."""
    mesh = obj.data
    mesh.polygons.foreach_set("use_smooth", np.ones(len(mesh.polygons), bool))
    if bpy.app.version < (4, 1):
        mesh.use_auto_smooth = True
        mesh.auto_smooth_angle = _SHARP_ANGLE
    else:
        mesh.set_sharp_from_angle(angle=_SHARP_ANGLE)
    # A simplified mesh has large flat triangles beside small ones. Weighting by area keeps the large ones looking flat.
    modifier = obj.modifiers.new("Weighted Normal", "WEIGHTED_NORMAL")
    modifier.mode = "FACE_AREA_WITH_ANGLE"
    modifier.keep_sharp = True

"""Soapwire for Blender: turns the selected curves, edges and strokes into a solid by running the soapwire command."""

import bpy

from .options import SoapwireSettings
from .panel import SOAPWIRE_PT_result, SOAPWIRE_PT_sketch, SOAPWIRE_PT_solid, SOAPWIRE_PT_solidify, draw_menu_entry
from .preferences import SoapwirePreferences
from .solidify import SOAPWIRE_OT_solidify

bl_info = {
    "name": "Soapwire",
    "author": "The Soapwire project",
    "version": (0, 1, 0),
    "blender": (3, 4, 0),
    "location": "3D Viewport > Sidebar > Soapwire",
    "description": "Turn curves, edges and Grease Pencil strokes into a solid",
    "category": "Object",
}

_CLASSES = (SoapwirePreferences, SoapwireSettings, SOAPWIRE_OT_solidify, SOAPWIRE_PT_solidify, SOAPWIRE_PT_sketch,
            SOAPWIRE_PT_solid, SOAPWIRE_PT_result)


def register() -> None:
    for cls in _CLASSES:
        bpy.utils.register_class(cls)
    bpy.types.Scene.soapwire = bpy.props.PointerProperty(type=SoapwireSettings)
    bpy.types.VIEW3D_MT_object.append(draw_menu_entry)


def unregister() -> None:
    bpy.types.VIEW3D_MT_object.remove(draw_menu_entry)
    del bpy.types.Scene.soapwire
    for cls in reversed(_CLASSES):
        bpy.utils.unregister_class(cls)

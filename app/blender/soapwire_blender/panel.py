"""The Soapwire tab of the 3D Viewport's sidebar, and the entry in the Object menu."""

from typing import Any

import bpy

from .layout import draw_paragraph
from .messages import SoapwireError
from .options import draw_main_options, draw_sketch_options, draw_solid_options
from .preferences import find_command
from .result import REPORT_KEY
from .solidify import SOAPWIRE_OT_solidify


class _SidebarPanel:
    bl_space_type = "VIEW_3D"
    bl_region_type = "UI"
    bl_category = "Soapwire"


class SOAPWIRE_PT_solidify(_SidebarPanel, bpy.types.Panel):
    bl_label = "Soapwire"

    def draw(self, context: Any) -> None:
        layout = self.layout
        try:
            find_command(context)
        except SoapwireError as error:
            draw_paragraph(layout.box(), context, str(error), "ERROR")
            layout.operator("preferences.addon_show", text="Preferences", icon="PREFERENCES").module = __package__
            return
        row = layout.row()
        row.scale_y = 1.5
        if job := SOAPWIRE_OT_solidify.running:
            row.label(text=job.progress(), icon="TIME")
        else:
            row.operator(SOAPWIRE_OT_solidify.bl_idname, icon="MESH_ICOSPHERE")
        draw_main_options(layout, context.scene.soapwire)


class SOAPWIRE_PT_sketch(_SidebarPanel, bpy.types.Panel):
    bl_label = "Sketch"
    bl_parent_id = "SOAPWIRE_PT_solidify"

    def draw(self, context: Any) -> None:
        draw_sketch_options(self.layout, context.scene.soapwire)


class SOAPWIRE_PT_solid(_SidebarPanel, bpy.types.Panel):
    bl_label = "Solid"
    bl_parent_id = "SOAPWIRE_PT_solidify"

    def draw(self, context: Any) -> None:
        draw_solid_options(self.layout, context.scene.soapwire)


class SOAPWIRE_PT_result(_SidebarPanel, bpy.types.Panel):
    """What the command reported when it made the active object."""

    bl_label = "Result"

    @classmethod
    def poll(cls, context: Any) -> bool:
        return context.object is not None and REPORT_KEY in context.object

    def draw(self, context: Any) -> None:
        report = context.object[REPORT_KEY]
        pieces = "1 piece" if report["pieces"] == 1 else f"{report['pieces']} pieces"
        self.layout.label(text=f"{pieces}, {_volume_text(context.scene.unit_settings, report['volume'])}", icon="INFO")
        for warning in report["warnings"].splitlines():
            draw_paragraph(self.layout, context, warning, "ERROR")


def draw_menu_entry(menu: Any, context: Any) -> None:
    menu.layout.separator()
    menu.layout.operator_context = "INVOKE_DEFAULT"
    menu.layout.operator(SOAPWIRE_OT_solidify.bl_idname, text="Solidify with Soapwire")


def _volume_text(units: Any, volume: float) -> str:
    if units.system == "NONE":
        return f"volume {volume:.4g}"
    return str(bpy.utils.units.to_string(units.system, "VOLUME", volume * units.scale_length**3, precision=4))

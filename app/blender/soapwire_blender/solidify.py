"""The Solidify operator. From the interface it runs in the background; execute waits for the result."""

import json
from typing import Any, Optional

import bpy

from .job import Job
from .messages import SoapwireError
from .options import (OPTION_NAMES, command_flags, draw_main_options, draw_sketch_options, draw_solid_options,
                      option_properties)
from .preferences import find_command
from .result import add_to_scene, new_mesh_object, new_volume_object
from .selection import read_shapes, selected_objects

_POLL_SECONDS = 0.1


class SOAPWIRE_OT_solidify(bpy.types.Operator):
    """Make a solid of the selected curves, meshes and Grease Pencil strokes"""

    bl_idname = "soapwire.solidify"
    bl_label = "Solidify"
    bl_options = {"REGISTER", "UNDO"}
    __annotations__ = {
        **option_properties(),
        # The names of the objects that were read, as JSON. The selection can change while a job runs, so Adjust Last
        # Operation cannot rely on it.
        "sources": bpy.props.StringProperty(options={"HIDDEN", "SKIP_SAVE"}),
        # The name of the object that was added.
        "solid": bpy.props.StringProperty(options={"HIDDEN", "SKIP_SAVE"}),
    }

    # The job that is running in the background, of which there is at most one.
    running = None  # type: Optional[Job]

    @classmethod
    def poll(cls, context: Any) -> bool:
        if cls.running:
            cls.poll_message_set("Soapwire is still making a solid")
        return not cls.running

    def draw(self, context: Any) -> None:
        for draw_options in (draw_main_options, draw_sketch_options, draw_solid_options):
            draw_options(self.layout, self)
            self.layout.separator()

    def execute(self, context: Any) -> set[str]:
        try:
            job = self._start(context)
            try:
                while not job.advance(_POLL_SECONDS):
                    pass
                return self._finish(context, job)
            finally:
                job.close()
        except (SoapwireError, OSError) as error:
            return self._fail(error)

    def invoke(self, context: Any, event: Any) -> set[str]:
        if bpy.app.background:
            return self.execute(context)
        try:
            self._job = type(self).running = self._start(context)
        except (SoapwireError, OSError) as error:
            return self._fail(error)
        self._timer = context.window_manager.event_timer_add(_POLL_SECONDS, window=context.window)
        context.window_manager.modal_handler_add(self)
        return {"RUNNING_MODAL"}

    def modal(self, context: Any, event: Any) -> set[str]:
        if event.type == "ESC" and event.value == "PRESS":
            self.cancel(context)
            self.report({"INFO"}, "Solidify was cancelled")
            return {"CANCELLED"}
        if event.type != "TIMER":
            return {"PASS_THROUGH"}
        goes_on = False
        try:
            if self._job.advance():
                return self._finish(context, self._job)
            _show_status(context, f"Soapwire: {self._job.progress()}. Press Esc to cancel")
            goes_on = True
            return {"PASS_THROUGH"}
        except (SoapwireError, OSError) as error:
            return self._fail(error)
        finally:
            if not goes_on:
                self.cancel(context)

    def cancel(self, context: Any) -> None:
        """Ends the background job. Blender also calls this when it loads another file or closes the window."""
        type(self).running = None
        self._job.close()
        context.window_manager.event_timer_remove(self._timer)
        _show_status(context, None)

    def _start(self, context: Any) -> Job:
        # Blender 3.4 flags Adjust Last Operation and Repeat Last alike, but only the first undoes the solid.
        is_adjustment = self.options.is_repeat and self.properties.solid not in bpy.data.objects
        for name in OPTION_NAMES:
            if is_adjustment:
                setattr(context.scene.soapwire, name, getattr(self, name))
            elif not self.properties.is_property_set(name):
                setattr(self, name, getattr(context.scene.soapwire, name))
        command = find_command(context)
        if is_adjustment:
            names = json.loads(self.properties.sources)
            objects = [obj for obj in map(context.view_layer.objects.get, names) if obj]
        else:
            objects = selected_objects(context)
            self.properties.sources = json.dumps([obj.name for obj in objects])
        shapes, self._skipped = read_shapes(context, objects, self.wireframe)
        if self.operation == "SUBTRACT":
            is_active = is_adjustment or objects[0] == context.view_layer.objects.active
            if not is_active or shapes[0].name != objects[0].name:
                raise SoapwireError("Subtract cuts the others out of the active object: select the one to keep last")
        self._name = f"{shapes[0].name} Solid"
        self._origin = tuple(objects[0].matrix_world.translation)
        return Job(command, shapes, self.operation, command_flags(self), ".vdb" if self.output == "VOLUME" else ".ply")

    def _finish(self, context: Any, job: Job) -> set[str]:
        if self.output == "VOLUME":
            obj = new_volume_object(self._name, job.output)
        else:
            obj = new_mesh_object(self._name, job.output, self._origin)
        warnings = self._skipped + job.warnings
        add_to_scene(context, obj, job.report, warnings)
        self.properties.solid = obj.name
        for warning in warnings:
            self.report({"WARNING"}, warning)
        return {"FINISHED"}

    def _fail(self, error: Exception) -> set[str]:
        self.report({"ERROR"}, str(error))
        return {"CANCELLED"}


def _show_status(context: Any, text: Optional[str]) -> None:
    """Sets or clears the status bar's text, and redraws the sidebars, which show the progress too."""
    if context.workspace:
        context.workspace.status_text_set(text)
    for window in context.window_manager.windows:
        for area in window.screen.areas:
            for region in area.regions:
                if area.type == "VIEW_3D" and region.type == "UI":
                    region.tag_redraw()

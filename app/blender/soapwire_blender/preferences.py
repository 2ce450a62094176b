"""The add-on's preferences, and the search for the soapwire command."""

import os
import shutil
from pathlib import Path
from typing import Any

import bpy

from .layout import draw_paragraph
from .messages import SoapwireError

_VARIABLE = "SOAPWIRE_COMMAND"
# A Blender that is started from the desktop may lack these folders on its PATH.
_USUAL_PLACES = ("~/.local/bin/soapwire", "/usr/local/bin/soapwire", "/opt/soapwire/bin/soapwire")
_HOW_TO_INSTALL = (
    "The soapwire command was not found. To install it, run \"./dev package\" in Soapwire's source folder, and "
    "install the .deb that it leaves in \"build\". If you have it already, give its path in the add-on's preferences")


class SoapwirePreferences(bpy.types.AddonPreferences):
    bl_idname = __package__
    __annotations__ = {
        "command": bpy.props.StringProperty(
            name="Command", subtype="FILE_PATH", description="The soapwire program. Leave this empty to search for it"),
    }

    def draw(self, context: Any) -> None:
        self.layout.prop(self, "command")
        try:
            self.layout.label(text=f"Using {find_command(context)}", icon="CHECKMARK")
        except SoapwireError as error:
            draw_paragraph(self.layout, context, str(error), "ERROR")


def find_command(context: Any) -> str:
    """Returns the absolute path of the command, or raises SoapwireError with what to do.

    A path that the user gave is never passed over for another program.
    """
    addon = context.preferences.addons.get(__package__)
    preferred = bpy.path.abspath(addon.preferences.command) if addon and addon.preferences else ""
    for given, source in ((preferred, "the add-on's preferences"), (os.environ.get(_VARIABLE), _VARIABLE)):
        if given:
            if found := _program(given) or _program(os.path.join(given, "soapwire")):
                return found
            raise SoapwireError(f'"{given}" is not a program: correct the path of the soapwire command in {source}')
    for place in ("soapwire", *_built_command(), *_USUAL_PLACES):
        if found := _program(place):
            return found
    raise SoapwireError(_HOW_TO_INSTALL)


def _program(name: str) -> str:
    found = shutil.which(os.path.expanduser(name))
    return os.path.abspath(found) if found else ""


def _built_command() -> list[str]:
    """Returns the command of the build that packed this add-on. An add-on from a package records none."""
    note = Path(__file__).with_name("built_command.txt")
    return [os.fsdecode(note.read_bytes())] if note.is_file() else []

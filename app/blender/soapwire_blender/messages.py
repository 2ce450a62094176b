"""Errors for the user, and the command's messages reworded for someone who sees objects and a panel."""

import re
from typing import Mapping

# Phrases that name the command's flags or files, and what to say in Blender instead.
_ADVICE = {
    "the solidify command, or a larger --thickness, keeps it": "Thicken, with a large enough Thickness, keeps it",
    "join them with a larger --snap": "join them with a larger Max Gap",
    "flip it, as with --flip": "flip its normals",
    ", or a smaller region with --bounds": "",
    "--thickness": "Thickness",
    "--shell": "Shell",
    "--offset": "Offset",
    "--snap": "Max Gap",
    "the file has no curves; ": "",
    " (see --help)": "",
}


class SoapwireError(Exception):
    """A failure whose text is shown to the user as it is."""


def reword(message: str, labels: Mapping[str, str]) -> str:
    """Replaces flags by the panel's labels, and each file name that is a key of labels by its value."""
    message = message.removeprefix("soapwire: ")
    for flag, label in _ADVICE.items():
        message = message.replace(flag, label)
    message = message[:1].upper() + message[1:] if not message.startswith(tuple(labels)) else message
    return re.sub(r"\w+\.(?:obj|ply|vdb|soapwire)\b", lambda name: labels.get(name[0], name[0]), message)

"""Wrapped text, which Blender's labels do not offer."""

import textwrap
from typing import Any

# In pixels at an interface scale of 1: the mean width of a letter, and the room that an icon and the margins take.
_LETTER_WIDTH = 6.0
_MARGINS = 78


def draw_paragraph(layout: Any, context: Any, text: str, icon: str) -> None:
    """Draws text beside an icon, in as many lines as the region's width needs."""
    width = context.region.width / context.preferences.system.ui_scale - _MARGINS
    column = layout.column(align=True)
    column.scale_y = 0.8
    for number, line in enumerate(textwrap.wrap(text, max(16, int(width / _LETTER_WIDTH)))):
        column.label(text=line, icon="BLANK1" if number else icon, translate=False)

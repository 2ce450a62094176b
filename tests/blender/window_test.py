"""The background job, Esc, undo and Adjust Last Operation, in a real window with simulated keys.

Each test is a generator. It yields a condition, and goes on once Blender's event loop has made that true.
"""

import os
import shutil
import sys
import tempfile
import traceback
from pathlib import Path

import bpy

from scenes import BlenderTest, add_wire_cube, select
from soapwire_blender.solidify import SOAPWIRE_OT_solidify as Solidify

ORIGIN, ONES = (0, 0, 0), (1, 1, 1)
FOLDER = Path(tempfile.mkdtemp())
GATE, PID = FOLDER / "gate", FOLDER / "pid"
# Stands in for a long job: it draws a progress bar, and runs the command only once the gate exists.
WAITING_COMMAND = f"""#!/bin/sh
echo $$ >'{PID}'
printf '\\r\\033[KEvaluating [####      ]  42%%, 3 s left' >&2
until [ -e '{GATE}' ]; do sleep 0.05; done
exec '{shutil.which("soapwire")}' "$@"
"""
check = BlenderTest()


def press(key):
    window = bpy.context.window_manager.windows[0]
    for value in ("PRESS", "RELEASE"):
        window.event_simulate(key, value, x=window.width // 3, y=window.height // 2)


def solids():
    return [obj for obj in bpy.data.objects if "soapwire" in obj]


def start_job():
    """Starts Solidify on a cube as a user does, and waits until the job tells its progress."""
    GATE.unlink(missing_ok=True)
    bpy.data.batch_remove(list(bpy.data.objects))
    add_wire_cube()
    bpy.context.scene.soapwire.resolution = 16
    bpy.ops.ed.undo_push()
    press("F5")
    yield lambda: Solidify.running and Solidify.running.progress() == "Making the solid, 42%"


def assert_job_is_gone():
    check.assertRaises(ProcessLookupError, os.kill, int(PID.read_text()), 0)
    check.assertEqual(list(FOLDER.parent.glob("soapwire-*")), [])


def test_escape_stops_the_command():
    yield from start_job()
    check.assertFalse(bpy.ops.soapwire.solidify.poll())
    press("ESC")
    yield lambda: not Solidify.running
    assert_job_is_gone()
    check.assertEqual(solids(), [])


def test_the_window_works_meanwhile_and_the_result_can_be_adjusted_and_undone():
    yield from start_job()
    select(add_wire_cube(name="Other", location=(5, 0, 0)))
    press("F6")
    yield lambda: not bpy.context.view_layer.objects.selected
    GATE.touch()
    yield lambda: not Solidify.running
    check.assert_solid(bpy.context.view_layer.objects.active, ORIGIN, ONES)

    bpy.context.window_manager.operators[-1].offset = -0.25
    press("F7")
    yield lambda: bpy.context.scene.soapwire.offset == -0.25
    check.assertEqual(len(solids()), 1)
    check.assert_solid(solids()[0], (0.25,) * 3, (0.75,) * 3)

    press("F8")
    yield lambda: not solids()
    check.assertEqual(sorted(bpy.data.objects.keys()), ["Mesh", "Other"])


def test_repeat_last_takes_the_new_selection():
    yield from start_job()
    GATE.touch()
    yield solids
    select(add_wire_cube(name="Other", location=(5, 0, 0)))
    press("F9")
    yield lambda: len(solids()) == 2
    check.assert_solid(bpy.context.view_layer.objects.active, (5, 0, 0), (6, 1, 1))


def test_loading_a_file_stops_the_command():
    yield from start_job()
    bpy.ops.wm.read_homefile(use_empty=True)
    yield lambda: not Solidify.running
    assert_job_is_gone()


def prepare():
    command = FOLDER / "soapwire"
    command.write_text(WAITING_COMMAND)
    command.chmod(0o755)
    os.environ["SOAPWIRE_COMMAND"] = str(command)
    window_manager = bpy.context.window_manager
    keys = window_manager.keyconfigs.addon.keymaps.new("3D View", space_type="VIEW_3D").keymap_items
    keys.new("soapwire.solidify", "F5", "PRESS")
    keys.new("object.select_all", "F6", "PRESS").properties.action = "DESELECT"
    keys.new("ed.undo_redo", "F7", "PRESS")
    keys.new("ed.undo", "F8", "PRESS")
    keys.new("screen.repeat_last", "F9", "PRESS")
    window_manager.keyconfigs.update()


def run_tests():
    prepare()
    tests = [test for name, test in globals().items() if name.startswith("test_")]
    for test in tests:
        print(test.__name__, flush=True)
        for condition in test():
            print(f"  waiting in line {condition.__code__.co_firstlineno}", flush=True)
            while not condition():
                yield
    print(f"Ran {len(tests)} tests\nOK", flush=True)


def step(steps=run_tests()):
    try:
        next(steps)
        return 0.05
    except StopIteration:
        status = 0
    except Exception:
        traceback.print_exc()
        status = 1
    GATE.touch()
    sys.stderr.flush()
    os._exit(status)


bpy.app.timers.register(step, first_interval=0.5, persistent=True)

"""Runs the code of docs/python.md and examples/python. tools/test-wheel also runs this with the installed package."""

import contextlib
import io
import os
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parents[3]
BLOCKS = re.findall(r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text(), re.DOTALL)


def run_block(code):
    """Returns the variables that some code sets, and what it prints."""
    variables = {}
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        exec(code, variables)
    return variables, printed.getvalue()


class ManualTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        os.chdir(folder.name)
        shutil.copytree(ROOT / "examples", "examples")

    def test_the_example_does_what_its_comments_say(self):
        made, _ = run_block(BLOCKS[0])
        np.testing.assert_allclose(made["w"], [1, 0], atol=1e-9)
        self.assertEqual((made["voxels"].array.dtype, max(made["voxels"].array.shape)), (bool, 128))
        self.assertEqual(made["voxels"].pieces, 1)
        enclosed = np.linalg.det(made["vertices"][made["triangles"]]).sum() / 6
        self.assertAlmostEqual(enclosed / made["voxels"].volume, 1, delta=0.05)
        self.assertEqual(Path("boat.vdb").read_bytes()[:4], b" BDV")

    def test_the_error_is_the_one_shown(self):
        self.assertEqual(run_block(BLOCKS[1])[1], BLOCKS[1].split("# ")[-1])

    def test_the_example_program_measures_a_cube(self):
        shutil.copy(ROOT / "tests/cases/reading/cube.obj", ".")
        side = np.ptp(np.loadtxt([line[2:] for line in Path("cube.obj").read_text().splitlines() if line[:2] == "v "]))
        printed = subprocess.check_output([sys.executable, "-B", "examples/python/measure.py", "cube.obj", "cube.stl"])
        self.assertEqual(printed.decode(), f"6 loops, a volume of {side**3:g}, at most {side**2:g} across z\n")
        self.assertEqual(Path("cube.stl").stat().st_size, 84 + 12 * 50)


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])

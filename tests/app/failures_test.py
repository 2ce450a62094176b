"""What the command line does when the system or the input is against it. Arguments: soapwire, examples."""

import os
import resource
import signal
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path

from failing_sync import FSYNC, make_fsync_fail

PROGRAM, EXAMPLES = sys.argv[1], Path(sys.argv[2])
BALL = str(EXAMPLES / "ball.obj")
# The sanitizers reserve far more address space than any cap.
IS_SANITIZED = b"san.so" in subprocess.check_output(["ldd", PROGRAM])


def run(*words, file_size=resource.RLIM_INFINITY):
    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (file_size, file_size))
        if not IS_SANITIZED:
            resource.setrlimit(resource.RLIMIT_AS, (4 << 30, 4 << 30))

    return subprocess.run([PROGRAM, *words], capture_output=True, text=True, preexec_fn=limit, timeout=300)


class Failures(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        os.chdir(folder.name)

    def assert_refused(self, outcome, cause, status=1):
        self.assertEqual(outcome.returncode, status, outcome.stderr)
        self.assertIn(cause, outcome.stderr)

    def test_a_write_that_fails_keeps_the_earlier_output(self):
        for name in "a.vdb", "a.npy", "a.nrrd", "a.binvox", "a.vox", "a.stl", "a.obj", "a.ply", "layers/layer_0000.png":
            Path(name).parent.mkdir(exist_ok=True)
            Path(name).write_text("earlier")
            before = sorted(Path().rglob("*"))
            outcome = run("voxelize", BALL, "-r", "40", "-o", name.removesuffix("layer_0000.png"), file_size=2000)
            self.assert_refused(outcome, "cannot write: File too large")
            self.assertEqual((Path(name).read_text(), sorted(Path().rglob("*"))), ("earlier", before))

    @unittest.skipUnless(FSYNC, "the number of fsync is not known for this processor")
    def test_a_project_replaces_a_file_only_once_it_is_on_the_disk(self):
        for words in ["convert", BALL], ["solidify", BALL, "-r", "8"], ["union", BALL, BALL, "-r", "8"]:
            Path("a.soapwire").write_text("earlier")
            outcome = subprocess.run([PROGRAM, *words, "-o", "a.soapwire"], capture_output=True, text=True,
                                     preexec_fn=make_fsync_fail, timeout=300)
            self.assert_refused(outcome, "a.soapwire: cannot write: Input/output error")
            self.assertEqual((os.listdir(), Path("a.soapwire").read_text()), (["a.soapwire"], "earlier"))

    def test_an_interrupted_run_leaves_nothing(self):
        for number in signal.SIGINT, signal.SIGKILL:
            Path("a.stl").write_text("earlier")
            process = subprocess.Popen([PROGRAM, "voxelize", BALL, "-r", "1500", "-o", "a.stl"], stderr=subprocess.PIPE,
                                       preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
            descriptors = Path(f"/proc/{process.pid}/fd")
            while process.poll() is None and not any(os.getcwd() in os.path.realpath(d) for d in descriptors.iterdir()):
                time.sleep(0.01)
            process.send_signal(number)
            self.assertEqual(b"interrupted" in process.communicate()[1], number == signal.SIGINT)
            self.assertEqual(process.returncode, -number)
            self.assertEqual((os.listdir(), Path("a.stl").read_text()), (["a.stl"], "earlier"))

    def test_an_interrupt_while_layers_are_committed_leaves_nothing(self):
        needle = ["--bounds", "0", "0", "-1", "0.001", "0.001", "1", "-r", "20000"]
        process = subprocess.Popen([PROGRAM, "voxelize", BALL, *needle, "-o", "layers/"], stderr=subprocess.PIPE,
                                   preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
        while process.poll() is None and not any(os.listdir(name) for name in Path().glob(".*.part") if name.is_dir()):
            pass
        process.send_signal(signal.SIGINT)
        process.communicate()
        # On a busy machine the signal can come too late, and then the layers are whole.
        self.assertIn({name: len(os.listdir(name)) for name in os.listdir()}, [{}, {"layers": 20000}])

    def test_a_place_that_cannot_be_written_is_named(self):
        self.assert_refused(run("voxelize", BALL, "-o", "missing/a.vdb"), "missing/a.vdb: cannot write")
        Path("photos").mkdir()
        Path("photos/holiday.png").write_text("mine")
        self.assert_refused(run("voxelize", BALL, "-o", "photos/"), "other things than layers")
        self.assert_refused(run("voxelize", BALL, "--field", "-o", "a.stl"), "hold a field", 2)

    def test_an_empty_or_misnamed_file_is_called_so(self):
        for name in ("a.stl", "a.glb", "a.3mf", "a.tilt", "a.obj", "a.step"):
            Path(name).touch()
            self.assert_refused(run("info", name), "the file is empty")
        Path("ball.stl").write_bytes(Path(BALL).read_bytes())
        self.assert_refused(run("info", "ball.stl"), "text, but no STL")

    def test_curves_without_length_are_called_so(self):
        Path("point.obj").write_text("v 1 2 3\nv 1 2 3\nl 1 2\n")
        for command in ("solidify", "voxelize"):
            outcome = run(command, "point.obj", "-o", "a.stl")
            self.assert_refused(outcome, "point.obj: none of its curves has any length")

    def test_each_limit_is_named(self):
        with open("huge.obj", "wb") as file:
            file.truncate(5 << 30)
        Path("deep.soapwire").write_text("[" * 100000)
        Path("deep.gltf").write_text('{"extras":' + "[" * 100000 + "]" * 100000 + "}")
        Path("star.obj").write_text("v 0 0 0\n" + "".join(f"v {i} 1 {i * i}\nl 1 -1\n" for i in range(300)))
        Path("many.obj").write_text("v 0 0 0\nv 1 0 0\n" + "l 1 2\n" * 1000001)
        Path("count.ply").write_text("ply\nformat binary_little_endian 1.0\nelement vertex 99999999999\n"
                                     "property float x\nproperty float y\nproperty float z\nend_header\n")
        causes = {"huge.obj": "limit of 512 MB", "deep.soapwire": "limit of 256", "deep.gltf": "limit of 256",
                  "star.obj": "limit of 256 at a junction", "many.obj": "limit of 1000000", "count.ply": "cut short"}
        for name, cause in causes.items():
            self.assert_refused(run("info", name), cause)
        self.assert_refused(run("voxelize", BALL, "-r", "2001", "-o", "a.vox"), "limit of 2000")
        self.assert_refused(run("voxelize", BALL, "-r", "32768", "--field", "-o", "a.nrrd"), "write .vdb")
        # 30000 voxels cubed, of 4 bytes each.
        cube = ["--bounds", "0", "0", "0", "1", "1", "1", "-r", "30000"]
        self.assert_refused(run("voxelize", BALL, *cube, "--field", "-o", "a.npy"), "the array needs 108 TB and")
        far = ["--bounds", "1000", "0", "0", "1001", "1", "1"]
        self.assert_refused(run("voxelize", BALL, *far, "-r", "100", "-o", "a.stl"), "limit of 80000; write .obj")
        self.assert_refused(run("slice", BALL, "-r", "32768", "-o", "a.npy"), "limit of 16384")

    def test_names_stay_text(self):
        name = '球 "a" $(b)\n<i>.obj'
        Path(name).write_bytes(Path(BALL).read_bytes())
        self.assertEqual(run("union", name, name, "-r", "8", "-o", "两 个.soapwire").returncode, 0)
        self.assertEqual(run("voxelize", "两 个.soapwire", "-o", "a.obj").returncode, 0)
        self.assertEqual({line.split()[0] for line in Path("a.obj").read_text().splitlines()}, {"v", "g", "f"})


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])

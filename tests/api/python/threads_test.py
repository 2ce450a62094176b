"""The Python module lets other threads run, and stops on Ctrl+C."""

import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import soapwire
from command_line import EXAMPLES, CommandLineTest, main
from shapes import ring


def interrupt_once_busy():
    """Sends Ctrl+C once the process has computed for a while. This needs the GIL, so the work must have released it."""
    start = time.process_time()
    while time.process_time() < start + 0.3:
        time.sleep(0.01)
    os.kill(os.getpid(), signal.SIGINT)


class ThreadsTest(CommandLineTest):
    def assert_interrupted(self, call):
        """`call` must be far too long to finish, so that the test hangs unless the work really stops."""
        self.addCleanup(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.default_int_handler))
        thread = threading.Thread(target=interrupt_once_busy)
        thread.start()
        self.assertRaises(KeyboardInterrupt, call)
        thread.join()

    def test_ctrl_c_stops_sampling_and_keeps_an_earlier_file(self):
        boat = soapwire.read(EXAMPLES / "boat.obj", open=[0])
        before = boat.voxelize(60).array
        Path("old.vdb").write_text("old")
        self.assert_interrupted(lambda: boat.export("old.vdb", 32768))
        self.assert_interrupted(lambda: boat.mesh(32768))
        self.assertEqual((os.listdir(), Path("old.vdb").read_text()), (["old.vdb"], "old"))
        np.testing.assert_array_equal(boat.voxelize(60).array, before)

    def test_ctrl_c_stops_winding_numbers(self):
        discs = soapwire.union(*[soapwire.from_curves([ring(512)])] * 300)
        points = np.random.default_rng(3).uniform(-1, 1, (2_000_000, 3))
        self.assert_interrupted(lambda: discs.winding_numbers(points))

    def test_threads_share_a_shape(self):
        boat = soapwire.read(EXAMPLES / "boat.obj", thickness="auto")
        self.addCleanup(soapwire.set_threads, None)
        soapwire.set_threads(1)
        alone = [boat.voxelize(resolution).array for resolution in range(30, 34)]
        soapwire.set_threads(None)
        with ThreadPoolExecutor(4) as pool:
            for voxels, expected in zip(pool.map(boat.voxelize, range(30, 34)), alone):
                np.testing.assert_array_equal(voxels.array, expected)

    def test_python_exits_while_a_daemon_thread_works(self):
        code = ("import soapwire, sys, threading, time\n"
                "boat = soapwire.read(sys.argv[1])\n"
                "threading.Thread(target=boat.mesh, args=[32768], daemon=True).start()\n"
                "start = time.process_time()\n"
                "while time.process_time() < start + 0.3: time.sleep(0.01)\n")
        outcome = subprocess.run([sys.executable, "-B", "-c", code, EXAMPLES / "boat.obj"], capture_output=True)
        self.assertEqual((outcome.returncode, outcome.stderr), (0, b""))


if __name__ == "__main__":
    main()

"""What the tests of the command line share. Each is run with two arguments: soapwire, and the examples' folder."""

import json
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

PROGRAM, EXAMPLES = str(Path(sys.argv[1]).resolve()), Path(sys.argv[2]).resolve()
CASES = Path(__file__).resolve().parent.parent / "cases"


def run(*words):
    """Runs soapwire, and returns its exit status and its output as text."""
    return subprocess.run([PROGRAM, *map(str, words)], capture_output=True, text=True, timeout=600)


class CommandLineTest(unittest.TestCase):
    """A test that starts in an empty folder of its own."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        os.chdir(folder.name)

    def report(self, *words):
        """The JSON report of a command that must succeed."""
        outcome = run(*words, "--json")
        self.assertEqual(outcome.returncode, 0, outcome.stderr)
        return json.loads(outcome.stdout)

    def assert_refused(self, outcome, cause, status=1):
        self.assertEqual(outcome.returncode, status, outcome.stderr)
        self.assertIn(cause, outcome.stderr)


def main():
    unittest.main(argv=sys.argv[:1])

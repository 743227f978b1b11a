"""What the tests of the Python package share. Run them with ./dev test-python."""
import os
import signal
import subprocess
import sys
import tempfile
import textwrap
import unittest
from pathlib import Path

import dynnikov as dyn

ROOT = Path(__file__).resolve().parents[2]
PATIENCE = 300  # seconds after which a run counts as hung

# A background job starts with Ctrl-C ignored, and would pass that on to what it interrupts.
signal.signal(signal.SIGINT, signal.default_int_handler)


class Case(unittest.TestCase):
    """Each test works in a scratch folder, and starts with the usual settings."""

    maxDiff = None

    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        self.folder = Path(scratch.name)
        os.chdir(self.folder)
        dyn.digits(30)
        dyn.seed(0)

    def command(self, *words, status=0, cwd=None, **environment):
        done = subprocess.run(list(map(str, words)), capture_output=True, text=True, cwd=cwd,
                              timeout=PATIENCE, env={**os.environ, **environment})
        self.assertEqual(done.returncode, status, done.stdout[-3000:] + done.stderr[-3000:])
        return done

    def apart(self, code, **environment):
        """What the code prints in a Python of its own. It must succeed, and be silent otherwise."""
        done = self.command(sys.executable, "-c", textwrap.dedent(code), **environment)
        self.assertEqual(done.stderr, "")
        return done.stdout.rstrip("\n")

    def refuses(self, words, function, *arguments, **keywords):
        with self.assertRaises(dyn.Error) as caught:
            function(*arguments, **keywords)
        self.assertIn(words, str(caught.exception))

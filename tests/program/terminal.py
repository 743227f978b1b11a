"""A program on a real pseudo-terminal."""
import fcntl
import os
import pty
import re
import select
import signal
import struct
import termios
import time

from harness import PATIENCE

ESCAPE = re.compile(r"\x1b\[[0-9;?]*[A-Za-z]|\r")


class Terminal:
    def __init__(self, command, folder, environment, columns=100):
        self.pid, self.descriptor = pty.fork()
        if self.pid == 0:
            for number in (signal.SIGINT, signal.SIGTSTP):
                signal.signal(number, signal.SIG_DFL)
            fcntl.ioctl(0, termios.TIOCSWINSZ, struct.pack("HHHH", 40, columns, 0, 0))
            os.chdir(folder)
            os.execvpe(command[0], command, environment)
        self.raw = b""
        self.seen = 0
        self.status = None

    def resize(self, columns):
        fcntl.ioctl(self.descriptor, termios.TIOCSWINSZ, struct.pack("HHHH", 40, columns, 0, 0))

    def send(self, keys):
        os.write(self.descriptor, os.fsencode(keys))

    def expect(self, words):
        """Waits for the words, and gives all that was written up to their end."""
        deadline = time.monotonic() + PATIENCE / 4
        while True:
            text = ESCAPE.sub("", self.raw.decode(errors="ignore"))[self.seen:]
            if words in text:
                text = text[:text.index(words) + len(words)]
                self.seen += len(text)
                return text
            assert time.monotonic() < deadline, f"no {words!r} in {text!r}"
            if select.select([self.descriptor], [], [], 0.1)[0]:
                self.raw += os.read(self.descriptor, 1 << 16)

    def enter(self, keys):
        """Types an entry, and gives the lines between it and the next prompt."""
        self.send(keys + "\r")
        self.expect("\n")
        return self.expect("dyn> ")[:-len("dyn> ")].rstrip("\n")

    def wait(self):
        if self.status is None:
            self.status = os.waitstatus_to_exitcode(os.waitpid(self.pid, 0)[1])
            os.close(self.descriptor)
        return self.status

    def close(self):
        if self.status is None:
            os.kill(self.pid, signal.SIGKILL)
        self.wait()

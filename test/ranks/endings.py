#!/usr/bin/env python3
"""Each way in which a search by ranks can end. All ranks run on this machine."""

import os
import re
import signal
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path

ASMC = Path(sys.argv.pop(1)).resolve() / "asmc"
MODEL = Path(__file__).resolve().with_name("dials.asm")
SOUND = ("--property=inv_sound", "--bound=wanted=WELL")
ENDLESS = ("--property=inv_sound", "--bound=wanted=NEVER")
SECONDS = 120


def run(*words, **variables):
    return subprocess.run(words, capture_output=True, text=True, check=False, stdin=subprocess.DEVNULL,
                          timeout=SECONDS, env=os.environ | variables)


def descendants(process):
    for listing in Path(f"/proc/{process}/task").glob("*/children"):
        for child in map(int, listing.read_text().split()):
            yield child
            yield from descendants(child)


def cpu_ticks(process):
    return int(Path(f"/proc/{process}/stat").read_text().rpartition(")")[2].split()[11])


class Endings(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.folder = Path(scratch.name).resolve()
        cls.binary = cls.folder / "dials"
        subprocess.run([ASMC, "compile", "--mpi", "-O0", MODEL, "-o", cls.binary], check=True,
                       env=os.environ | {"ASMC_CACHE_DIR": str(cls.folder / "cache")})

    def verify(self, ranks, *flags, **variables):
        return run(self.binary, "verify", f"--ranks={ranks}", *flags, **variables)

    def assert_ends(self, result, status, text):
        self.assertEqual(result.returncode, status, result.stdout + result.stderr)
        self.assertEqual((result.stdout + result.stderr).count(text), 1, result.stdout + result.stderr)

    def assert_as_alone(self, ranks, status, text, *flags):
        """Only a search that stops early may have come further."""
        results = self.verify(1, *flags), self.verify(ranks, *flags)
        for result in results:
            self.assert_ends(result, status, text)
        self.assertEqual(*(re.sub(r"^stopped after .*", "", result.stdout) for result in results))

    def test_success(self):
        self.assert_as_alone(2, 0, "177149 states", *SOUND)

    def test_invariant(self):
        self.assert_as_alone(3, 4, "counterexample of 7 steps", "--safety", "--bound=wanted=WELL")

    def test_property(self):
        self.assert_as_alone(4, 4, "counterexample of 7 steps", "--property=ctl_few", *SOUND)

    def test_clash(self):
        self.assert_as_alone(2, 3, "a run fails", "--property=inv_sound", "--bound=wanted=CLASH")

    def test_deadlock(self):
        self.assert_as_alone(3, 3, "there is a deadlock", "--property=inv_sound", "--bound=wanted=HALT", "--deadlock")

    def test_limits(self):
        for limit in ("--max-states=50", "--max-transitions=50", "--max-depth=3"):
            self.assert_as_alone(2, 5, "no verdict", limit, *SOUND)

    def test_refusals(self):
        self.assert_ends(self.verify(2, "--property=ctl_ends"), 2, "needs the whole graph")
        self.assert_ends(self.verify(2, "--threads=2"), 2, "--threads does not go with ranks")

    def test_lack_of_mpi(self):
        absent = str(self.folder / "absent")
        self.assert_ends(self.verify(2, *SOUND, MPIEXEC=absent), 2, f"cannot run {absent}")
        self.assert_ends(run(ASMC, "verify", MODEL, "--ranks=2", MPICXX=absent), 2, "need MPI")

    def end_search(self, choose_victim, sign):
        with subprocess.Popen([self.binary, "verify", "--ranks=2", *ENDLESS], text=True,
                              stdout=subprocess.PIPE, stderr=subprocess.PIPE) as search:
            try:
                ranks = []
                deadline = time.monotonic() + SECONDS
                while len(ranks) < 2 or min(map(cpu_ticks, ranks)) < 10:
                    self.assertLess(time.monotonic(), deadline)
                    time.sleep(0.1)
                    ranks = [each for each in descendants(search.pid) if Path(f"/proc/{each}/exe").resolve() == self.binary]
                os.kill(choose_victim(search.pid, ranks), sign)
                output = search.communicate(timeout=SECONDS)
            finally:
                search.terminate()
        return subprocess.CompletedProcess(search.args, search.returncode, *output)

    def test_death(self):
        # mpiexec ends with the signal's number, and that of SIGILL is the status of a violation.
        for index, sign in enumerate((signal.SIGKILL, signal.SIGILL)):
            result = self.end_search(lambda _, ranks, index=index: ranks[index], sign)
            self.assert_ends(result, 2, "a rank has died")
            self.assertNotRegex(result.stdout, "success|failure:")

    def test_interruption(self):
        self.assert_ends(self.end_search(lambda launcher, _: launcher, signal.SIGINT), 130, "no verdict: interrupted")


if __name__ == "__main__":
    unittest.main()

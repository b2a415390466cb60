#!/usr/bin/env python3
"""asmc review, on models that mark their findings, and on an example with planted faults."""

import os
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
EXAMPLES = HERE.parents[1] / "examples"
ASMC = Path(sys.argv.pop(1)).resolve()
SCRATCH = tempfile.TemporaryDirectory()
FOLDER = Path(SCRATCH.name)


def warnings_in(result):
    return {(int(line), check) for line, check in re.findall(r":(\d+):\d+: warning: .* \[(\w+)\]$", result.stderr, re.M)}


class Review(unittest.TestCase):
    def review(self, model, status, *flags):
        result = subprocess.run([ASMC, "review", model, "-O0", *flags], cwd=FOLDER, capture_output=True, text=True,
                                check=False, timeout=120, env=os.environ | {"ASMC_CACHE_DIR": str(FOLDER / "cache")})
        self.assertEqual(result.returncode, status, result.stdout + result.stderr)
        return result

    def expect_marks(self, name, status):
        lines = enumerate((HERE / name).read_text().splitlines(), 1)
        marks = {(number, check) for number, line in lines for check in line.partition("//~")[2].split()}
        result = self.review(HERE / name, status, "--all")
        self.assertEqual(warnings_in(result), marks, result.stderr)
        return result

    def test_each_check(self):
        self.assertIn("could do without its premise", self.expect_marks("findings.asm", 0).stderr)

    def test_failures(self):
        self.assertIn("witness of 3 steps", self.expect_marks("failing.casm", 3).stdout)

    def test_choosing_checks(self):
        def checks(status, *flags):
            return {check for _, check in warnings_in(self.review(HERE / "findings.asm", status, *flags))}
        self.assertNotIn("incomplete", checks(0))
        self.assertEqual(checks(4, "--only=MP3,undef", "--skip=choose", "--strict"), {"branch", "forall", "undef"})
        self.assertIn("did you mean 'vacuous'", self.review(HERE / "findings.asm", 2, "--only=vacous").stderr)

    def test_a_limit_leaves_never_undecided(self):
        result = self.review(HERE / "findings.asm", 5, "--max-states=2")
        self.assertIn("undecided whether the rule r_repair is ever reached", result.stderr)
        self.assertLessEqual({check for _, check in warnings_in(result)},
                             {"unused", "repeated", "locations", "undef", "choose"})

    def test_planted_faults(self):
        """No train comes far enough to cross, so the gate's safety says nothing."""
        text = (EXAMPLES / "control/railroad_crossing.asm").read_text()
        sound = "else travelled($t) := travelled($t) + 1 endif"
        self.assertEqual(text.count(sound), 1)
        (FOLDER / "stuck.asm").write_text(text.replace(sound, "else travelled($t) := 1 endif"))
        warnings = self.review("stuck.asm", 0).stderr
        for finding in ("never changes travelled(north) or travelled(south)", "the case IN_CROSSING is never taken",
                        "never hold IN_CROSSING", "inv_safety holds vacuously"):
            self.assertIn(finding, warnings)


if __name__ == "__main__":
    with SCRATCH:
        unittest.main()

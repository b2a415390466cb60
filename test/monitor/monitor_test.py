#!/usr/bin/env python3
"""asmc monitor, on logs of examples with planted faults, and on logs as people write them."""

import json
import os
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
ENVIRONMENT = os.environ | {"ASMC_CACHE_DIR": str(FOLDER / "cache")}
LAMP = HERE / "lamp.asm"
FREE = ("--observe=lit", "--bound=pays=false")


def asmc(*words, text=""):
    return subprocess.run([ASMC, *map(str, words), "-O0"], cwd=FOLDER, input=text, capture_output=True, text=True,
                          check=False, timeout=120, env=ENVIRONMENT)


def line(inputs=None, step=None, **updates):
    def listed(values):
        return [{"f": name, "args": [], "value": value} for name, value in values.items()]
    numbered = {} if step is None else {"step": step}
    return json.dumps(numbered | {"inputs": listed(inputs or {}), "updates": listed(updates)}) + "\n"


class Monitor(unittest.TestCase):
    def expect(self, status, said, log, *flags, model=LAMP):
        result = asmc("monitor", model, "-", *flags, text=log)
        self.assertEqual(result.returncode, status, result.stdout + result.stderr)
        self.assertIn(said, result.stdout + result.stderr)

    def plant(self, name, sound, faulty, observed, steps):
        """The logs have neither inputs nor choices."""
        model, copy = EXAMPLES / name, FOLDER / Path(name).name
        self.assertEqual(model.read_text().count(sound), 1)
        copy.write_text(model.read_text().replace(sound, faulty))
        for device, status, said in ((model, 0, "success"), (copy, 4, "the log departs")):
            asmc("run", device, "--inputs=random", "--seed=1", f"--steps={steps}", "--trace=run.jsonl")
            run = [step for step in map(json.loads, (FOLDER / "run.jsonl").read_text().splitlines()) if "updates" in step]
            log = "".join(json.dumps({"updates": [each for each in step["updates"] if each["f"] in observed]}) + "\n"
                          for step in run)
            self.expect(status, said, log, "--observe", ",".join(observed), model=model)

    def test_a_gate_that_closes_late(self):
        self.plant("control/railroad_crossing.asm", "gate_time - 2", "gate_time - 1", ("status", "signal"), 60)

    def test_a_customer_who_does_not_wait(self):
        self.plant("bakery/bakery.casm", "ticket(c) = 0 or", "true or", ("mode",), 60)

    def test_time_passes_by_at_most_a_tick(self):
        self.expect(0, "4 steps", line(lit=True) + line(step=4, lit=False), *FREE)
        self.expect(4, "at most one tick", line(lit=True) + line(step=3, lit=False), *FREE)
        self.expect(0, "2 steps", line(lit=True) + line(lit=False), *FREE, "--tick=3s")

    def test_a_periodic_clock_cannot_stand_still(self):
        log = line(lit=True) + line({"pressed": False}) * 5
        self.expect(0, "6 steps", log, *FREE)
        self.expect(4, "step 4: the log departs", log, *FREE, "--periodic")

    def test_a_logged_time_counts(self):
        for seconds, status in ((102, 4), (103, 0)):
            log = line({"mCurrTimeSecs": 100}, lit=True) + line({"mCurrTimeSecs": seconds}, lit=False)
            self.expect(status, "", log, *FREE)
        self.expect(4, "more time", line(lit=True) + line(step=4, lit=False) + line({"mCurrTimeSecs": 2}), *FREE)

    def test_the_possible_times_stay_few(self):
        log = line(lit=True) + line(step=2000, lit=False)
        self.expect(0, "2,000 steps", log, *FREE, "--max-states=400")
        self.expect(5, "no verdict", log, *FREE, "--max-states=400", "--absolute-time")
        self.expect(2, "--absolute-time", log + line({"mCurrTimeSecs": 5}), *FREE)

    def test_an_input_without_bound_gives_no_departure(self):
        self.expect(0, "2 steps", line(credit=17) + line(credit=4), "--observe=credit")
        self.expect(2, "--bound paid=", line(credit=-1), "--observe=credit")
        self.expect(4, "inv_credit", line(credit=-1), "--observe=credit", "--bound=paid=-20..20")

    def test_an_input_that_is_not_read_must_be_in_its_domain(self):
        self.expect(0, "success", line({"daylight": 3}), *FREE)
        self.expect(4, "not in Level", line({"daylight": 4}), *FREE)

    def test_the_run_that_is_found_can_be_played(self):
        self.expect(0, "success", line(lit=True) + line(step=5, lit=False), *FREE, "--trace=found.jsonl")
        played = asmc("run", LAMP, "--inputs=found.jsonl", "--trace=played.jsonl", "--show=steps").stdout
        self.assertRegex(played, r"(?s)lit := true.*step 5:.*lit := false")
        self.expect(0, "5 steps", (FOLDER / "played.jsonl").read_text(), "--exact")

    def test_trivial_updates_count_only_if_exact(self):
        log = line({"pays": True, "paid": 0}, lit=False)
        self.expect(0, "success", log)
        self.expect(4, "no update of lit", log, "--exact")

    def test_a_malformed_log_is_no_success(self):
        for log, said in (("", "no step"), ('{"step":1,"update":[]}', "no step"), (line(lit=True)[:-5], ":1:"),
                          (line(lid=True), "did you mean 'lit'"), (line(step=2) + line(step=2), "too late"),
                          (line(lit="on"), "the update of lit"), ('{"step":1}\n' + line(), "only the last line")):
            self.expect(2, said, log)
        self.expect(2, "did you mean 'lit'", line(), "--observe=lid")
        self.expect(2, 'belongs under "inputs"', line(pressed=True), "--observe=lit,pressed")

    def test_a_departure_is_told_while_the_log_is_open(self):
        with subprocess.Popen([ASMC, "monitor", LAMP, "-", "-O0", *FREE], cwd=FOLDER, env=ENVIRONMENT, text=True,
                              stdin=subprocess.PIPE, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
            process.stdin.write(line(lit=True) + line(lit=False))
            process.stdin.flush()
            self.assertEqual(process.wait(timeout=120), 4)


if __name__ == "__main__":
    with SCRATCH:
        unittest.main()

#!/usr/bin/env python3
"""Check that random models behave the same when compiled at -O0 and at -O2.

Each model's number is its seed. The two binaries must agree on the trace, the last state, the output,
the error text and the exit status, in each of several runs, traced or not; and one must continue what
the other saved.
"""

import argparse
import json
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

from asmetal import AsmetaL
from coreasm import CoreAsm
from modular import Modular

LANGUAGES = (CoreAsm, AsmetaL, Modular)
LEVELS = ("O0", "O2")
RUNS = 6
STEPS = 12
PROPER_ENDS = (0, 3, 4)  # success, a failed step, a broken invariant


class Finding(Exception):
    """The compiler is at fault, or else the generator."""


def build(asmc: Path, model: Path, level: str) -> Path:
    binary = model.parent / level / "model"
    binary.parent.mkdir(exist_ok=True)
    result = subprocess.run([asmc, "compile", model, f"-{level}", "--verify-ir", "-o", binary],
                            capture_output=True, text=True, check=False)
    if result.returncode != 0:
        raise Finding(f"-{level} does not compile:\n{result.stderr[-1500:]}")
    return binary


def run(binary: Path, seed: int, *flags: str) -> subprocess.CompletedProcess:
    result = subprocess.run(["./model", "--seed", str(seed), "--inputs", "random", "--show", "none", *flags],
                            cwd=binary.parent, capture_output=True, text=True, check=False)
    if result.returncode not in PROPER_ENDS:
        raise Finding(f"{binary} --seed {seed} ends with status {result.returncode}:\n{result.stderr}")
    return result


def observe(binary: Path, seed: int, *written: str) -> dict[str, str]:
    result = run(binary, seed, "--steps", str(STEPS), *(word for name in written for word in (f"--{name}", name)))
    files = {name: (binary.parent / name).read_text() for name in written}
    error = result.stderr.replace(" --trace trace", "")  # It says how to repeat the run.
    return {**files, "output": result.stdout, "error": error, "status": str(result.returncode)}


def relayed_state(first: Path, second: Path, seed: int) -> str:
    saved = str(first.parent / "saved")
    run(first, seed, "--steps", str(seed), "--save", saved)
    run(second, seed, "--steps", str(STEPS - seed), "--resume", saved, "--state", "state")
    return (second.parent / "state").read_text()


def first_difference(reference: str, other: str) -> str:
    pairs = zip([*reference.splitlines(), "(the end)"], [*other.splitlines(), "(the end)"])
    return next((f"  -O0, traced: {left}\n  this run:    {right}" for left, right in pairs if left != right), "")


def compare(asmc: Path, model: Path, totals: Counter) -> None:
    binaries = [build(asmc, model, level) for level in LEVELS]
    for seed in range(1, RUNS + 1):
        reference = observe(binaries[0], seed, "trace", "state")
        # A run without a trace keeps fewer records, and so takes other paths.
        for binary, written in ((binaries[1], ("trace", "state")), *((each, ("state",)) for each in binaries)):
            for aspect, seen in observe(binary, seed, *written).items():
                if seen != reference[aspect]:
                    raise Finding(f"the {aspect} of {binary}, writing {written}, differs with --seed {seed}:\n"
                                  + first_difference(reference[aspect], seen))
        if reference["status"] == "0":
            relayed = relayed_state(binaries[seed % 2], binaries[1 - seed % 2], seed)
            if relayed != reference["state"]:
                raise Finding(f"a resumed run differs with --seed {seed}:\n" + first_difference(reference["state"], relayed))
        totals.update(runs=1, finished=reference["status"] == "0", steps=json.loads(reference["state"])["step"])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("asmc", type=Path)
    parser.add_argument("--first", type=int, default=0, help="the number of the first model")
    parser.add_argument("--count", type=int, default=20, help="how many models")
    arguments = parser.parse_args()

    totals = Counter()
    for number in range(arguments.first, arguments.first + arguments.count):
        language = LANGUAGES[number % len(LANGUAGES)]
        folder = Path(tempfile.mkdtemp(prefix=f"asmc-model-{number}-"))
        model = folder / f"model{language.SUFFIX}"
        model.write_text(language(number).model())
        try:
            compare(arguments.asmc, model, totals)
            shutil.rmtree(folder)
        except Finding as finding:
            totals.update(findings=1)
            print(f"model {number}, kept as {model}: {finding}", flush=True)

    print(f"{arguments.count} models, {totals['findings']} findings; {totals['finished']} of {totals['runs']} "
          f"compared runs made all {STEPS} steps, {totals['steps']} steps in all")
    # Runs that fail at once would agree, and show nothing.
    return 1 if totals["findings"] or totals["steps"] < 3 * totals["runs"] else 0


if __name__ == "__main__":
    sys.exit(main())

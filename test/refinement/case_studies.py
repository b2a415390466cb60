#!/usr/bin/env python3
"""Run the commands that the case studies name in their opening comments, and again with a fault planted in each."""

import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
STUDIES = ("networks/sliding_window.asm", "bakery/bakery.casm", "recovery/logging.asm", "light_control/room.asm",
           "light_control/timed_room.asm", "dlx/pipeline.asm")
# The file, its text and the faulty one, the command, and what that must then say.
FAULTS = (
    ("networks/sliding_window.asm", "$n = expected and", "$n >= expected and",
     "refines sliding_window.asm alternating_bit.asm", 'received = ["be"]'),
    ("bakery/bakery.casm", "  ticket(self) := 1\n", "", "refines bakery.casm first_come.asm", "does not refine"),
    ("bakery/bakery.casm", "and self < c", "and false",
     "refines bakery.casm first_come.asm --progress --fair-agents", "progress fails"),
    ("recovery/logging.asm", "else fourth($r) endif", "else current(third($r)) endif",
     "refines logging.asm transactions.asm --at running", "operation = FLUSH"),
    ("light_control/timed_room.asm", "r_room[expired(leaving), expired(deserting), expired(forgetting)]",
     "if expired(deserting) then r_all_off[] else r_room[expired(leaving), false, false] endif",
     "refines timed_room.asm room.asm --same-input request,motion,detector_broken,daylight", "does not refine"),
    ("dlx/lib/pipelined.asm", "if load_risk or", "if",
     "refines ../pipeline.asm ../one_by_one.asm --observe listing,register,word,done", "does not refine"),
)


def ends_with(asmc, folder, command, status, text, cache):
    result = subprocess.run([asmc, *shlex.split(command), "-O0"], cwd=folder, capture_output=True, text=True,
                            check=False, timeout=300, env=os.environ | {"ASMC_CACHE_DIR": str(cache)})
    if result.returncode == status and text in result.stdout:
        return True
    print(f"in {folder}, `asmc {command}` must end with status {status} and say '{text}', and ends with "
          f"{result.returncode}:\n{result.stdout}{result.stderr}")
    return False


def main():
    asmc, outcomes = Path(sys.argv[1]).resolve(), []
    with tempfile.TemporaryDirectory() as scratch:
        examples, cache = shutil.copytree(EXAMPLES, Path(scratch) / "examples"), Path(scratch) / "cache"
        for path in (examples / name for name in STUDIES):
            commands = re.findall(r"^//     asmc (.*)", path.read_text(), re.MULTILINE)
            assert commands, f"{path} names no command"
            outcomes += [ends_with(asmc, path.parent, command, 0, "success", cache) for command in commands]
        for name, sound, faulty, command, text in FAULTS:
            path = examples / name
            original = path.read_text()
            assert original.count(sound) == 1, f"{name} must have '{sound}' once"
            path.write_text(original.replace(sound, faulty))
            outcomes.append(ends_with(asmc, path.parent, command, 4, text, cache))
            path.write_text(original)
    print(f"{len(outcomes)} commands, {outcomes.count(False)} findings")
    return 0 if all(outcomes) else 1


if __name__ == "__main__":
    sys.exit(main())

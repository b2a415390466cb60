#!/usr/bin/env python3
"""Any number of ranks gives the verdict of the reference interpreter, and the report of one process."""

import re
import sys
from pathlib import Path

sys.path += [str(Path(__file__).resolve().parent.parent / folder) for folder in (".", "differential")]

import searches
from small import SmallAsmetaL, SmallCoreAsm
from subject import Finding
from verdicts import MOST_STATES, VERDICTS, bound_flags, compare_with_brute_force, scheduler_flags


def report(subject, ranks):
    """Without how far a search had come when it stopped, and without what the ranks have used."""
    result = subject.asmc("verify", subject.path, "-O0", "--safety", f"--max-states={MOST_STATES}", f"--ranks={ranks}",
                          *scheduler_flags(subject), *bound_flags(subject), statuses=VERDICTS)
    return result.returncode, re.sub(r"(?m)^(stopped after|note: \d+ ranks used) .*\n", "", result.stdout + result.stderr)


def compare_ranks(subject):
    status, text = report(subject, 1)
    if status == 5:
        return subject.totals.update(undecided=1)
    for ranks in (2, subject.random.randint(3, 5)):
        if (together := report(subject, ranks)) != (status, text):
            raise Finding(f"{ranks} ranks end with {together[0]} and\n{together[1]}but one with {status} and\n{text}")
    states = int(re.match(r"\d+", text)[0]) if status == 0 else None
    compare_with_brute_force(subject, subject.checked_model(), status, states, checks_liveness=False)
    return subject.totals.update(["refuted" if status else "verified"])


if __name__ == "__main__":
    sys.exit(searches.main(((SmallCoreAsm, compare_ranks), (SmallAsmetaL, compare_ranks)), count=2))

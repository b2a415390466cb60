#!/usr/bin/env python3
"""Check verify's short cuts against its plain search, on random models. A model's number is its seed."""

import argparse
import random
import shutil
import sys
import tempfile
from collections import Counter
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parent.parent))

from controllers import Controller, LoneAgent, TimedController, compare_searches
from crowds import AsmetaLCrowd, CoreAsmCrowd, ServedCrowd
from reductions import compare_reductions
from subject import Finding, Subject, Tools
from timers import Timers, compare_times

KINDS = ((Timers, compare_times),
         *((kind, compare_searches) for kind in (Controller, LoneAgent, TimedController)),
         *((crowd, compare_reductions) for crowd in (AsmetaLCrowd, CoreAsmCrowd, ServedCrowd)))


def try_model(tools, number, generator, compare):
    folder = Path(tempfile.mkdtemp(prefix=f"asmc-model-{number}-"))
    subject = Subject(tools, folder / f"model{generator.SUFFIX}", generator, random.Random(number))
    subject.path.write_text(generator.model())
    try:
        compare(subject)
        shutil.rmtree(folder)
    except Finding as finding:
        subject.totals.update(findings=1)
        print(f"model {number}, kept as {subject.path}: {finding}", flush=True)
    return subject.totals


def main(kinds=KINDS, count=4):
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=lambda path: Path(path).resolve(), help="asmc's build folder")
    parser.add_argument("--first", type=int, default=0, help="the number of the first model")
    parser.add_argument("--count", type=int, default=count, help="how many models of each kind")
    parser.add_argument("--kind", choices=[kind.__name__ for kind, _ in kinds], help="leave out the other kinds")
    arguments = parser.parse_args()

    totals = Counter()
    with tempfile.TemporaryDirectory() as scratch:
        tools = Tools(arguments.build, Path(scratch), None)
        for kind, compare in kinds:
            for number in range(arguments.first, arguments.first + arguments.count):
                if arguments.kind in (None, kind.__name__):
                    totals.update(try_model(tools, number, kind(number), compare))
    print(*(f"{name}: {count}" for name, count in sorted(totals.items())), sep="\n")
    return 1 if totals["findings"] or 0 in totals.values() else 0


if __name__ == "__main__":
    sys.exit(main())

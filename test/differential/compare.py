#!/usr/bin/env python3
"""Check asmc against the reference interpreter, on random models. A model's number is its seed."""

import argparse
import random
import shutil
import sys
import tempfile
import traceback
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parent.parent))

from asmetal import AsmetaL
from coreasm import CoreAsm
from large import LargeAsmetaL, LargeCoreAsm
from loops import AsmetaLLoops, CoreAsmLoops
from modular import Modular
from queries import AsmetaLQueries, CoreAsmQueries
from runs import compare_runs
from small import SmallAsmetaL, SmallCoreAsm
from subject import Finding, Subject, Tools
from turbo import TurboAsmetaL, TurboCoreAsm
from verdicts import compare_verdicts

KINDS = ((CoreAsm, compare_runs), (AsmetaL, compare_runs), (Modular, compare_runs),
         (SmallCoreAsm, compare_verdicts), (SmallAsmetaL, compare_verdicts),
         (LargeCoreAsm, compare_runs), (LargeAsmetaL, compare_runs),
         (CoreAsmQueries, compare_runs), (AsmetaLQueries, compare_runs),
         (CoreAsmLoops, compare_runs), (AsmetaLLoops, compare_runs),
         (TurboCoreAsm, compare_runs), (TurboAsmetaL, compare_runs))


def try_model(tools, number):
    language, compare = KINDS[number % len(KINDS)]
    folder = Path(tempfile.mkdtemp(prefix=f"asmc-model-{number}-"))
    path = folder / f"model{language.SUFFIX}"
    generator = language(number)
    path.write_text(generator.model())
    subject = Subject(tools, path, generator, random.Random(number))
    try:
        compare(subject)
        shutil.rmtree(folder)
    except Exception as error:  # One model must not end a long run.
        finding = error if isinstance(error, Finding) else traceback.format_exc(limit=-3)
        subject.totals.update(findings=1)
        print(f"model {number}, kept as {path}: {finding}", flush=True)
    return subject.totals


def weaknesses(totals):
    """Runs that fail at once would agree and show nothing, and so would passes that never fire."""
    if totals["steps"] < 3 * totals["runs"]:
        yield "most runs end too soon"
    for outcome in ("verified", "refuted", "counted", "scenarios", "tests", "logs that fit", "logs that depart",
                    "reviews", "proved", "disproved"):
        if not totals[outcome]:
            yield f"nothing counts as '{outcome}'"
    yield from (f"never {name}" for name in totals if name.startswith("fired: ") and not totals[name])


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=lambda path: Path(path).resolve(), help="asmc's build folder")
    parser.add_argument("--first", type=int, default=0, help="the number of the first model")
    parser.add_argument("--count", type=int, default=76, help="how many models")
    parser.add_argument("--kind", choices=[language.__name__ for language, _ in KINDS], action="append",
                        help="leave out the models of other kinds")
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--runtime", help="a folder of runtime libraries to link, such as sanitized ones")
    arguments = parser.parse_args()

    with tempfile.TemporaryDirectory() as scratch, ProcessPoolExecutor(arguments.jobs) as pool:
        tools = Tools(arguments.build, Path(scratch), arguments.runtime)
        numbers = [number for number in range(arguments.first, arguments.first + arguments.count)
                   if not arguments.kind or KINDS[number % len(KINDS)][0].__name__ in arguments.kind]
        totals = Counter()
        for found in pool.map(partial(try_model, tools), numbers):
            totals.update(found)
    lacks = [] if arguments.kind else list(weaknesses(totals))
    print(*(f"{name}: {count}" for name, count in sorted(totals.items())), *lacks, sep="\n")
    print(f"{len(numbers)} models, {totals['findings']} findings")
    return 1 if totals["findings"] or lacks or not numbers else 0


if __name__ == "__main__":
    sys.exit(main())

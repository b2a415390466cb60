#!/usr/bin/env python3
"""Check `asmc refines` against the definition, on random pairs of graphs. A pair's number is its seed.

The models are the same for all pairs, and take their graphs from bounds on their inputs. So few builds serve them all.
"""

import argparse
import itertools
import os
import random
import re
import shlex
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

from reference import UNSEEN, Comparison, Graph, sequences

LANGUAGES = (("asm", "asm"), ("casm", "asm"), ("asm", "casm"))
LABELS = tuple(itertools.product((0, 1), (0, 1)))


def random_graph(draw):
    states = range(draw.randint(1, 5))
    edges = set()
    for state in states:
        usual = draw.choice(states)
        edges |= {(state, *label, usual if draw.random() < 0.6 else draw.choice(states))
                  for label in LABELS for _ in range(draw.choice((1, 1, 2)))}
    starts = set(draw.sample(states, min(len(states), draw.choice((1, 1, 2)))))
    looks = [draw.choice((0, 0, 1, 1, 2, 3) + (() if state in starts else (UNSEEN,))) for state in states]
    return Graph(starts, edges, looks, set(states), set())


def refined(draw, abstract):
    """Mostly a refinement: some choices are made, some steps take two, and now and then an edge goes astray."""
    looks, edges = [*abstract.looks], set()
    for state, label in itertools.product(range(len(abstract.looks)), LABELS):
        own = sorted(edge for edge in abstract.edges if edge[:3] == (state, *label))
        for *_, target in draw.sample(own, draw.randint(1, len(own))):
            if draw.random() < 0.15:
                middle = len(looks)
                looks.append(draw.choice((looks[state], looks[state], looks[target], UNSEEN)))
                edges |= {(middle, *each, target if each == label or draw.random() < 0.8 else middle) for each in LABELS}
                target = middle
            edges.add((state, *label, target))
    if draw.random() < 0.4:
        edges.add((*draw.choice(sorted(edges))[:3], draw.randrange(len(looks))))
    return Graph({*abstract.starts}, edges, looks, set(range(len(looks))), set())


def random_pair(draw):
    abstract = random_graph(draw)
    graphs = [refined(draw, abstract) if draw.random() < 0.85 else random_graph(draw), abstract]
    if draw.random() < 0.25:
        graphs.reverse()
    for graph in graphs:
        if draw.random() < 0.3:
            graph.just = {state for state in graph.just if draw.random() < 0.5}
        if draw.random() < 0.2:
            graph.barred = {draw.randrange(len(graph.looks))} - {min(graph.starts)}
    return graphs


def bounds(side, graph):
    def braced(items):
        return "{" + ",".join(map(str, sorted(items))) + "}"

    values = {"starts": braced(graph.starts), "edges": braced(map(list, graph.edges)), "looks": graph.looks,
              "just": braced(graph.just), "barred": braced(graph.barred)}
    return [f"--bound={side}_{name}={value}" for name, value in values.items()]


def expected_outcome(graphs, languages, flags):
    """The exit status, what the output must say in this order, and a word for the totals."""
    lines, outcome = [], "refines"
    for order in (1, -1) if "--complete" in flags else (1,):
        (concrete, abstract), (language, _) = graphs[::order], languages[::order]
        same_input = "--same-input=button" in flags
        comparison = Comparison(concrete, abstract, same_input or "--one-step" in flags, same_input)
        if (steps := comparison.shortest_departure()) is not None:
            return 4, [*lines, f"counterexample of {steps + (language == 'casm')} step", "does not refine"], "departs"
        assert sequences(concrete, 5) <= sequences(abstract, 5)
        progress = comparison.progress("--fair-agents" in flags and language == "casm")
        if progress != "holds":
            outcome = f"progress {progress}"
            if "--progress" in flags:
                return (4, [*lines, outcome], outcome) if progress == "fails" else (2, [*lines, "no verdict"], outcome)
        lines.append(f"progress {progress}")
    return 0, [*lines, "success"], outcome


def try_pair(asmc, folder, level, number):
    draw = random.Random(number)
    graphs, languages = random_pair(draw), LANGUAGES[number % len(LANGUAGES)]
    flags = [flag for flag in ("--progress", "--complete", "--fair-agents", "--threads=2") if draw.random() < 0.35]
    if draw.random() < 0.3:
        flags.append(draw.choice(("--one-step", "--same-input=button")))
    else:
        for graph, flag in zip(graphs, ("--at=lower_seen", "--abstract-at=upper_seen")):
            graph.hides_states = draw.random() < 0.7
            flags += [flag] * graph.hides_states
    status, lines, outcome = expected_outcome(graphs, languages, flags)
    command = [asmc, "refines", f"lower.{languages[0]}", f"upper.{languages[1]}", level, "--verify-ir", *flags,
               *bounds("lower", graphs[0]), *bounds("upper", graphs[1])]
    result = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False, timeout=300,
                            env=os.environ | {"ASMC_CACHE_DIR": str(folder / "cache")})
    if result.returncode == status and re.search(".*".join(lines), result.stdout, re.DOTALL):
        return outcome
    print(f"pair {number}: expected status {status} and {lines}, and got status {result.returncode}\n"
          f"{shlex.join(map(str, command))}\n{result.stdout}{result.stderr}", flush=True)
    return "findings"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("asmc", type=lambda path: Path(path).resolve())
    parser.add_argument("--first", type=int, default=0, help="the number of the first pair")
    parser.add_argument("--count", type=int, default=45, help="how many pairs")
    parser.add_argument("-O", dest="level", choices="02", default="0")
    arguments = parser.parse_args()

    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        for side, language in itertools.product(("lower", "upper"), ("asm", "casm")):
            template = Path(__file__).with_name(f"graph.{language}.in").read_text()
            (folder / f"{side}.{language}").write_text(template.replace("SIDE", side))
        totals = Counter(try_pair(arguments.asmc, folder, f"-O{arguments.level}", number)
                         for number in range(arguments.first, arguments.first + arguments.count))
    lacks = [f"no pair counts as '{outcome}'" for outcome in ("refines", "departs", "progress fails") if not totals[outcome]]
    print(*(f"{name}: {count}" for name, count in sorted(totals.items())), *lacks, sep="\n")
    return 1 if totals["findings"] or lacks else 0


if __name__ == "__main__":
    sys.exit(main())

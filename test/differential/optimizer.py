"""Lowers the optimiser's thresholds, and notes what it does."""

import re
from pathlib import Path

ROUTES = ("logged", "in a register", "changing a collection in place", "in a typed batch", "in a second buffer",
          "in a checked batch")
CONTAINERS = ("a field", "an array of", "a growing array", "a hash table")
VIEWS = ("whether there is a member", "a count", "the members", "a sum", "the least or greatest", "candidates",
         "by key", "up to a bound", "that no other precedes")

# For each threshold, values that a small model can reach.
LOW_THRESHOLDS = {
    "most_expansions": (0, 2), "largest_expanded_argument": (2, 6),
    "largest_routine": (30, 100), "largest_part": (20, 60), "smallest_part": (3, 10),
    "largest_inline_failure": (0,),
    "tiny_callee": (0,), "small_callee": (0, 10), "all_copies": (0, 100), "largest_caller": (0, 200), "wrapper": (0,),
    "largest_wrapper": (0, 200), "large_program": (100,), "largest_caller_in_large_program": (50,),
    "cheap_term": (0, 5), "largest_table": (2,), "most_filled_locations": (4,), "longest_fixed_axis": (2,),
    "largest_grid": (4,), "longest_row": (2,), "farthest_start_below_zero": (0,), "most_isolated": (0, 1),
    "most_registers": (0, 1), "most_functions_in_registers": (0, 2), "smallest_second_buffer": (2,),
    "sparsest_second_buffer": (1,), "most_copies_in_seq": (0, 1), "most_copies_in_step": (0, 2),
    "functions_always_followed": (2, 1000), "least_parallel_work": (1,),
    "most_items_written_out": (0, 2), "longest_list_on_stack": (4, 64), "fewest_split_rounds": (2,), "largest_split_loop": (20,),
    "most_second_buffer_sites": (1,),
    "smallest_viewed_domain": (1,), "members_per_row": (0,), "largest_viewed_term": (20,),
}
THRESHOLDS_FILE = Path(__file__).resolve().parents[2] / "lowering" / "ir" / "thresholds.def"
assert set(re.findall(r"^ASMC_THRESHOLD\((\w+)", THRESHOLDS_FILE.read_text(), re.MULTILINE)) == set(LOW_THRESHOLDS)
# Lowering these turns an optimisation on, and lowering the others turns one off.
ENABLING = ("smallest_second_buffer", "least_parallel_work", "largest_routine", "largest_part", "smallest_part",
            "largest_inline_failure", "smallest_viewed_domain", "members_per_row")


def threshold_flags(subject):
    """A generator may set some that its models are about."""
    random = subject.random
    chosen = {name: values for name, values in LOW_THRESHOLDS.items()
              if random.random() < (0.7 if name in ENABLING else 0.1)} | subject.generator.THRESHOLDS
    return [f"--threshold={name}={random.choice(values)}" for name, values in chosen.items()]


def note_optimizations(subject, built):
    """From the output of --explain and --time-passes."""
    passes = re.findall(r"^ *\d+ ms  \w+: (\w+)(.*)$", built.stderr, re.MULTILINE)
    subject.totals.update({f"fired: {name}": int((name, "") in passes) for name, _ in passes})
    subject.totals.update({f"fired: {kind}": int(kind in built.stdout) for kind in (*ROUTES, *CONTAINERS, *VIEWS)})

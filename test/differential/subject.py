"""One random model, and the commands that are tried on it."""

import os
import shlex
import subprocess
from collections import Counter

from oracle.model import load

# Nearly all of a small model's build time goes into these.
COMMON_HEADER = "#include <asmc/library.h>\n#include <asmc/runner.h>\n#include <asmc/tables.h>\n"
SECONDS_PER_COMMAND = 300


class Finding(Exception):
    """asmc is at fault, or else the interpreter or the generator."""


class Tools:
    def __init__(self, build, scratch, runtime):
        self.asmc = build / "asmc"
        self.exporter = build / "test" / "oracle" / "export_model"
        self.build_flags = ["--verify-ir", *(["--runtime", runtime] if runtime else [])]
        self.flags = os.environ.get("CXXFLAGS", "")
        header = scratch / "common.h"
        header.write_text(COMMON_HEADER)
        self.quick_flags = f"{self.flags} -O0 -include {shlex.quote(str(header))}"
        subprocess.run([*shlex.split(os.environ.get("CXX", "c++")), "-std=c++20", *shlex.split(self.flags), "-O0",
                        "-ffp-contract=off", "-I", build / "include", header, "-o", f"{header}.gch"], check=True)


class Subject:
    def __init__(self, tools, path, generator, random):
        self.tools, self.path, self.generator, self.random = tools, path, generator, random
        self.folder = path.parent
        self.totals = Counter()
        # asmc's own passes are what is on trial, so the C++ compiler optimises only now and then.
        self.optimizes_cpp = random.random() < 0.1

    def command(self, *words, statuses=(0,), folder=None):
        flags = self.tools.flags if self.optimizes_cpp and "-O2" in words else self.tools.quick_flags
        line = f"`{shlex.join(map(str, words))}`"
        try:
            result = subprocess.run(words, cwd=folder or self.folder, capture_output=True, text=True, check=False,
                                    stdin=subprocess.DEVNULL, timeout=SECONDS_PER_COMMAND,
                                    env=os.environ | {"CXXFLAGS": flags, "ASMC_CACHE_DIR": str(self.folder / "cache")})
        except subprocess.TimeoutExpired as error:
            raise Finding(f"{line} does not end") from error
        if result.returncode not in statuses:
            raise Finding(f"{line} ends with status {result.returncode}, not {sorted(statuses)}:\n"
                          + result.stdout[-500:] + result.stderr[-1500:])
        return result

    def asmc(self, subcommand, *words, statuses=(0,)):
        return self.command(self.tools.asmc, subcommand, *words, *self.tools.build_flags, statuses=statuses)

    def checked_model(self):
        self.command(self.tools.asmc, "check", self.path)
        return load(self.command(self.tools.exporter, self.path).stdout)

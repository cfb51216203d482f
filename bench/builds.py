"""How long a newcomer waits for each first build, in a fresh clone with the crates downloaded."""

import subprocess
import time

from rig import ROOT, Rig

# `cargo run` builds what `cargo build` does.
COMMANDS = {"cargo run": ["cargo", "build"], "sam build": ["sam", "build"]}


def seconds(rig: Rig) -> dict[str, float]:
    clone, times = rig.directory / "clone", {}
    subprocess.run(["git", "clone", "--quiet", ROOT, clone], check=True)
    subprocess.run(["cargo", "fetch", "--locked"], cwd=clone, check=True, capture_output=True)
    for name, command in COMMANDS.items():
        started = time.perf_counter()
        subprocess.run(command, cwd=clone, check=True, capture_output=True)
        times[name] = time.perf_counter() - started
    return times

"""Time and peak memory of `latchkey import` into an empty local store.

    python bench/import_scale.py target/release/latchkey [COUNT ...]

The file is one JSON array on one line, the hardest layout to stream. Each user has an old id, an
email, a username and a bcrypt hash. Prints JSON, and exits with 1 if a target is missed.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path
from typing import Any

COUNTS = (10_000, 100_000)
MOST_PEAK_MIB = 100
# Ten times the users may take twelve times as long.
MOST_SLOWDOWN_PER_USER = 1.2


def write_users(path: Path, count: int) -> None:
    with path.open("w") as file:
        for number in range(count):
            # Scattered, as real names are: in order they would flatter the store's B-trees.
            name = f"user{number * 2_654_435_761 % 2**32:08x}"
            user = {
                "id": number,
                "email": f"{name}@example.com",
                "username": name,
                "name": f"User {number}",
                "email_verified": True,
                "password_hash": f"$2b$12${number:021}.{number:030}.",
                "created_at": "2024-01-31T12:00:00Z",
            }
            file.write(("," if number else "[") + json.dumps(user))
        file.write("]")


def import_once(binary: Path, count: int) -> dict[str, float]:
    with tempfile.TemporaryDirectory() as name:
        directory = Path(name)
        users, report, log = directory / "users.json", directory / "report", directory / "log"
        write_users(users, count)
        with report.open("w") as stdout, log.open("w") as stderr:
            started = time.perf_counter()
            process = subprocess.Popen(
                [binary.resolve(), "import", users, "--data-dir", directory / "data", "--json"],
                env={"AWS_EC2_METADATA_DISABLED": "true"},
                stdout=stdout,
                stderr=stderr,
            )
            _, status, usage = os.wait4(process.pid, 0)
            seconds = time.perf_counter() - started
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode != 0 or json.loads(report.read_text())["imported"] != count:
            raise RuntimeError(f"importing {count} users failed: {log.read_text()}")
    # Linux starts a child's peak at its parent's size, so this errs on the high side.
    peak_bytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return {
        "users": count,
        "seconds": round(seconds, 2),
        "cpu_seconds": round(usage.ru_utime + usage.ru_stime, 2),
        "peak_mib": round(peak_bytes / 2**20, 1),
    }


def measure(binary: Path, counts: Sequence[int] = COUNTS) -> dict[str, Any]:
    """One run for each count, and how the largest compares with the smallest."""
    runs = [import_once(binary, count) for count in sorted(counts)]
    small, large = runs[0], runs[-1]
    time_ratio = large["seconds"] / small["seconds"]
    most_ratio = MOST_SLOWDOWN_PER_USER * large["users"] / small["users"]
    return {
        "runs": runs,
        "time_ratio": round(time_ratio, 2),
        "meets_targets": large["peak_mib"] < MOST_PEAK_MIB and time_ratio <= most_ratio,
    }


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("binary", type=Path)
    parser.add_argument("counts", type=int, nargs="*", default=COUNTS)
    arguments = parser.parse_args()
    result = measure(arguments.binary, arguments.counts)
    print(json.dumps(result, indent=2))
    return 0 if result["meets_targets"] else 1


if __name__ == "__main__":
    sys.exit(main())

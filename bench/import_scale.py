"""Time and peak memory of `latchkey import` into an empty local store.

    python bench/import_scale.py target/release/latchkey [COUNT ...]

The file is one JSON array on one line, the hardest layout to stream. Each user has an old id, an
email, a username and a bcrypt hash. Prints JSON.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

COUNTS = (10_000, 100_000)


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


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("binary", type=Path)
    parser.add_argument("counts", type=int, nargs="*", default=COUNTS)
    arguments = parser.parse_args()
    runs = [import_once(arguments.binary, count) for count in arguments.counts]
    print(json.dumps(runs, indent=2))


if __name__ == "__main__":
    main()

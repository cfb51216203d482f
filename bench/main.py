"""Measures what `bench/run` has built, and prints the tables of docs/performance.md."""

import argparse
import os
import re
import subprocess
import zlib
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

import cost
import import_scale
import latency
import load
from chart import cold_start_chart
from latency import Timing, Timings
from rig import LAMBDAS, NODE, RELEASE, ROOT, Rig, Store

PAGE = ROOT / "docs/performance.md"
CHART = ROOT / "docs/images/cold-start.svg"
Blocks = dict[str, str]


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines: list[Sequence[object]] = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines)


def shown(timing: Timing) -> str:
    digits = 2 if timing.median < 10 else 1
    return f"{timing.median:.{digits}f} ({timing.p99:.{digits}f})"


def verdict(target: str, is_met: bool) -> str:
    return f"{target}: {'met' if is_met else '**missed**'}"


def pairs(timings: dict[str, Timings], most_percent: int) -> str:
    """For two contenders that should be alike."""
    rows = []
    for route, contenders in timings.items():
        first, second = contenders.values()
        percent = (second.median / first.median - 1) * 100
        target = verdict(f"within {most_percent}%", abs(percent) <= most_percent)
        rows.append([route, shown(first), shown(second), f"{percent:+.1f}%", target])
    return table(["Function", *next(iter(timings.values())), "Difference", "Target"], rows)


def machine(rig: Rig) -> Blocks:
    cpu = re.findall(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())[0]
    rust = subprocess.check_output(["rustc", "--version"], text=True).split()[1]
    node = subprocess.check_output([NODE, "--version"], text=True).strip()
    return {
        "machine": f"Measured on {os.cpu_count()} virtual cores ({cpu}), with Rust {rust}, "
        f"Node {node} and {rig.root_count} trust roots."
    }


def cold(rig: Rig) -> Blocks:
    timings, rows = latency.cold_starts(Store(rig, 100)), []
    for route, contenders in timings.items():
        ours, node = contenders.values()
        ratio, least = node.median / ours.median, 4 if route == "login" else 12
        target = verdict(f"{least}×", ratio >= least)
        rows.append([route, shown(ours), shown(node), f"{ratio:.1f}×", target])
    header = ["Function", "Latchkey", "Node Lambda", "Faster by", "Target"]
    return {"cold": table(header, rows), "chart": cold_start_chart(timings)}


def warm(rig: Rig) -> Blocks:
    timings, memory = latency.warm(rig, Store(rig, 100))
    least = {("check", "Better Auth"): 3, ("login", "Better Auth"): 4}
    rows = []
    for route, contenders in timings.items():
        ours = contenders.pop("Latchkey")
        for name, other in contenders.items():
            ratio = other.median / ours.median
            compared = f"{ratio:.1f}× faster" if ratio >= 1 else f"{1 / ratio:.1f}× as long"
            target = ""
            if name == "Bare Argon2id":
                compared, target = f"{1 / ratio:.2f}× as long", verdict("1.25×", 1 / ratio <= 1.25)
            elif wanted := least.get((route, name)):
                target = verdict(f"{wanted}×", ratio >= wanted)
            rows.append([route, shown(ours), name, shown(other), compared, target])

    zipped = {
        path.parent.name: len(zlib.compress(path.read_bytes())) / 2**20
        for path in LAMBDAS.glob("*/bootstrap")
    }
    sizes = []
    for route, peaks in memory.items():
        ours_mib, most = peaks.pop("Latchkey"), 48 if route == "login" else 16
        others = ", ".join(f"{name} {mib:.0f}" for name, mib in peaks.items())
        target = verdict(str(most), ours_mib <= most)
        sizes.append([route, f"{ours_mib:.1f}", target, others, f"{zipped[route]:.1f}"])
    largest = max(zipped, key=lambda name: zipped[name])
    return {
        "warm": table(
            ["Function", "Latchkey", "Against", "Its time", "Latchkey is", "Target"], rows
        ),
        "size": table(["Function", "Peak MiB", "Target", "Peers' peak MiB", "Zipped MiB"], sizes)
        + f"\n\nThe largest zipped function is {largest}, at {zipped[largest]:.1f} MiB. "
        + verdict("Target 4 MiB", zipped[largest] <= 4)
        + ".",
    }


def parity(rig: Rig) -> Blocks:
    return {"parity": pairs(latency.known_and_unknown(rig, Store(rig, 1000)), 5)}


def scale(rig: Rig) -> Blocks:
    stores = {f"{count:,} users": Store(rig, count) for count in (10_000, 100_000)}
    return {"scale": pairs(latency.by_size(stores), 10)}


def imports(_: Rig) -> Blocks:
    result = import_scale.measure(RELEASE / "latchkey")
    rows = [[f"{run['users']:,}", run["seconds"], run["peak_mib"]] for run in result["runs"]]
    return {
        "imports": table(["Users", "Seconds", "Peak MiB"], rows)
        + f"\n\nTen times the users take {result['time_ratio']:.1f} times as long. "
        + verdict("Target 12 times and 100 MiB", result["meets_targets"])
        + "."
    }


def many_clients(rig: Rig) -> Blocks:
    result = load.measure(rig)
    failures = sum(count for status, count in result.statuses.items() if status >= 500)
    row = [
        f"{result.statuses.total():,}",
        ", ".join(f"{count:,} × {status}" for status, count in sorted(result.statuses.items())),
        f"{result.logins / load.SECONDS:.0f}",
        shown(Timing(result.median_millis, result.p99_millis)),
        f"{result.peak_mib:.0f}",
        verdict("no 5xx", failures == 0),
    ]
    return {
        "load": table(
            ["Requests", "Statuses", "Logins a second", "Login", "Peak MiB", "Target"], [row]
        )
    }


def bills(rig: Rig) -> Blocks:
    usages = cost.measure(rig)
    metered = [
        [
            usage.name,
            f"{usage.cpu_millis:.2f}",
            f"{usage.read_units:.0f}",
            f"{usage.write_units:.0f}",
            f"{usage.log_bytes:.0f}",
        ]
        for usage in usages
    ]

    def at(usage: cost.Usage, memory: int) -> str:
        cell = f"{usage.millis_at(memory):.0f} ms, ${usage.lambda_dollars(memory) * 1e6:.2f}"
        return f"**{cell}**" if memory == cost.memory_of(usage.name) else cell

    sizing = [[usage.name, *(at(usage, size) for size in cost.MEMORY_SIZES)] for usage in usages]
    by_users = {users: cost.bill(usages, users) for users in (0, 1000, 100_000, 1_000_000)}
    lines = {name: [bill[name] for bill in by_users.values()] for name in by_users[0]}
    lines["**Latchkey**"] = [sum(bill.values()) for bill in by_users.values()]
    lines["Cognito Essentials"] = [cost.cognito(users) for users in by_users]
    share = cost.cognito(100_000) / sum(by_users[100_000].values())
    return {
        "metered": table(["Function", "CPU ms", "Read units", "Write units", "Log bytes"], metered),
        "sizing": table(["Function", *(f"{size} MB" for size in cost.MEMORY_SIZES)], sizing),
        "bill": table(
            ["Active users", *(f"{users:,}" for users in by_users)],
            [[name, *(f"${dollars:,.2f}" for dollars in row)] for name, row in lines.items()],
        )
        + f"\n\nAt 100,000 users Cognito costs {share:.2f} times as much. "
        + verdict("Target 20 times", share >= 20)
        + ".",
    }


PARTS: dict[str, Callable[[Rig], Blocks]] = {
    part.__name__: part
    for part in (machine, cold, warm, parity, scale, imports, many_clients, bills)
}


def write(name: str, text: str) -> None:
    if name == "chart":
        CHART.write_text(text)
        return
    before, _, after = re.split(f"<!-- /?{name} -->", PAGE.read_text())
    PAGE.write_text(f"{before}<!-- {name} -->\n{text}\n<!-- /{name} -->{after}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=PARTS, default=PARTS)
    parser.add_argument("--write", action="store_true", help="update docs/performance.md")
    arguments = parser.parse_args()
    for part in arguments.only:
        with Rig() as rig:
            blocks = PARTS[part](rig)
        for name, text in blocks.items():
            if name != "chart":
                print(f"## {name}\n\n{text}\n", flush=True)
            if arguments.write:
                write(name, text)


if __name__ == "__main__":
    main()

"""Measures what `bench/run` has built, and prints the tables of docs/performance.md."""

import argparse
import json
import os
import re
import subprocess
import sys
import zlib
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

import builds
import cost
import latency
import load
import oauth
import orgs
import sso
import visit
from chart import cold_start_chart
from latency import Timing, Timings
from rig import LAMBDAS, NODE, RELEASE, ROOT, ROUND_TRIP_MS, Rig, Store

PAGE = ROOT / "docs/performance.md"
CHART = ROOT / "docs/images/cold-start.svg"
Blocks = dict[str, str]


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines: list[Sequence[object]] = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines)


def shown(timing: Timing) -> str:
    digits = 2 if timing.median < 10 else 1
    return f"{timing.median:.{digits}f} ({timing.p99:.{digits}f})"


def pairs(timings: dict[str, Timings]) -> str:
    """For two contenders that should be alike."""
    rows = []
    for route, contenders in timings.items():
        first, second = contenders.values()
        percent = (second.median / first.median - 1) * 100
        rows.append([f"`{route}`", shown(first), shown(second), f"{percent:+.1f}%"])
    return table(["Function", *next(iter(timings.values())), "Difference"], rows)


def against_peers(subject: str, timings: dict[str, Timings]) -> str:
    rows = []
    for name, contenders in timings.items():
        (_, ours), *peers = contenders.items()
        for peer, theirs in peers:
            ratio = theirs.median / ours.median
            compared = f"{ratio:.1f}× faster" if ratio >= 1.05 else "As fast"
            if ratio < 1:
                compared = f"{ours.median - theirs.median:.1f} ms slower"
            rows.append([f"`{name}`", shown(ours), peer, shown(theirs), compared])
    return table([subject, "Latchkey", "Peer", "Its time", "Latchkey is"], rows)


def machine(rig: Rig) -> Blocks:
    cpu = re.findall(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())[0]
    rust = subprocess.check_output(["rustc", "--version"], text=True).split()[1]
    node = subprocess.check_output([NODE, "--version"], text=True).strip()
    return {
        "machine": f"Measured on {os.cpu_count()} virtual cores ({cpu}), with Rust {rust}, "
        f"Node {node} and {rig.root_count} trust roots."
    }


def cold(rig: Rig) -> Blocks:
    store = Store(rig, 100)
    timings = latency.cold_starts(store) | {"oauth-token": oauth.Tokens(rig, store).cold()}
    return {"cold": against_peers("Function", timings), "chart": cold_start_chart(timings)}


def warm(rig: Rig) -> Blocks:
    store = Store(rig, 100)
    timings, memory = latency.warm(rig, store)
    grants, memory["oauth-token"] = oauth.Tokens(rig, store).warm(repeats=5)
    zipped = {
        path.parent.name: len(zlib.compress(path.read_bytes())) / 2**20
        for path in LAMBDAS.glob("*/bootstrap")
    }
    sizes = []
    for name, peaks in memory.items():
        ours_mib = peaks.pop("Latchkey")
        others = ", ".join(f"{peer} {mib:.0f}" for peer, mib in peaks.items())
        sizes.append([f"`{name}`", f"{ours_mib:.1f}", others, f"{zipped[name]:.1f}"])
    largest = max(zipped, key=lambda name: zipped[name])
    return {
        "warm": against_peers("Function", timings),
        "grants": against_peers("Grant", grants),
        "size": table(["Function", "Peak MiB", "Peers' peak MiB", "Zipped MiB"], sizes)
        + f"\n\nThe largest zipped function is `{largest}`, at {zipped[largest]:.1f} MiB.",
    }


def slow_store(rig: Rig) -> Blocks:
    store = Store(rig, 100, ROUND_TRIP_MS)
    timings = latency.with_slow_store(rig, store)
    # oidc-provider has no store to slow down.
    grants, _ = oauth.Tokens(rig, store).warm(repeats=1)
    rows = [[f"`{grant}`", shown(timing["Latchkey"])] for grant, timing in grants.items()]
    return {
        "slow": against_peers("Function", timings),
        "slow-grants": table(["Grant", "Latchkey"], rows),
    }


def hashes(rig: Rig) -> Blocks:
    timings = latency.interleave(200, latency.ways_to_hash(rig), 5)
    kept = {"argon2": "`argon2`", "kernel": "`argon2-rust`"}
    rows = [
        [kept.get(way, f"Its `{way}` path"), "Kept" if way in kept else "Fresh", shown(it)]
        for way, it in timings.items()
    ]
    return {"hashes": table(["Hash by", "Memory", "Time"], rows)}


def callback(rig: Rig) -> Blocks:
    rows = [
        [f"{delay} ms", *map(shown, oauth.callbacks(rig, Store(rig, 1, delay)).values())]
        for delay in (0, ROUND_TRIP_MS)
    ]
    return {"callback": table(["Added to each store call", "Cold", "Warm"], rows)}


def first_visit(rig: Rig) -> Blocks:
    visits = visit.measure(rig, Store(rig, 1, ROUND_TRIP_MS))
    rows = [[name, *map(shown, timings)] for name, timings in visits.timings.items()]
    started = ", ".join(f"`{name}` × {count}" for name, count in visits.instances.items())
    return {
        "visit": table(["Functions", "The page loads", "From its form to the app"], rows)
        + f"\n\nInstances started, in order: {started}."
    }


def parity(rig: Rig) -> Blocks:
    return {"parity": pairs(latency.known_and_unknown(rig, Store(rig, 1000)))}


def scale(rig: Rig) -> Blocks:
    stores = {f"{count:,} users": Store(rig, count) for count in (10_000, 100_000)}
    groups = {name: (store, store.pool) for name, store in stores.items()}
    return {"scale": pairs(latency.by_users(groups))}


def history(rig: Rig) -> Blocks:
    return {"history": pairs(latency.by_history(Store(rig, 100)))}


def organisations(rig: Rig) -> Blocks:
    return {name: pairs(timings) for name, timings in orgs.measure(rig).items()}


def single_sign_on(rig: Rig) -> Blocks:
    users, groups = sso.paced_scim(rig), sso.groups(rig)
    sizes = [[f"{count:,}", *(f"{it:.0f}" for it in row)] for count, row in groups.made.items()]
    return {
        "connections": pairs(sso.sign_ins(rig)),
        "scim-users": table(["Request", "Time"], [[it, shown(users[it])] for it in users]),
        "scim-groups": table(["Members", "Making the group", "If it gives a role"], sizes),
        "scim-changes": pairs({"scim-groups": groups.changed}),
    }


def imports(_: Rig) -> Blocks:
    # From a small process of its own, or each import would be given this one's peak memory.
    script = [sys.executable, str(ROOT / "bench/import_scale.py"), str(RELEASE / "latchkey")]
    runs = json.loads(subprocess.check_output(script))
    rows = [[f"{run['users']:,}", f"{run['seconds']:.0f}", run["peak_mib"]] for run in runs]
    return {"imports": table(["Users", "Seconds", "Peak MiB"], rows)}


def first_builds(rig: Rig) -> Blocks:
    rows = [[f"`{name}`", f"{it / 60:.1f}"] for name, it in builds.seconds(rig).items()]
    return {"builds": table(["Command", "Minutes"], rows)}


def many_clients(rig: Rig) -> Blocks:
    result = load.measure(rig)
    row = [
        f"{result.statuses.total():,}",
        ", ".join(f"{count:,} × {status}" for status, count in sorted(result.statuses.items())),
        f"{result.logins / load.SECONDS:.0f}",
        shown(Timing(result.median_millis, result.p99_millis)),
        f"{result.peak_mib:.0f}",
    ]
    header = ["Requests", "Statuses", "Sign-ins a second", "Sign-in", "Peak MiB"]
    return {"load": table(header, [row])}


def bills(rig: Rig) -> Blocks:
    usages = cost.measure(rig)
    metered = [
        [
            f"`{usage.name}`",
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

    sizing = [
        [f"`{usage.name}`", *(at(usage, size) for size in cost.MEMORY_SIZES)]
        for usage in usages
        if usage.name not in cost.WORKERS
    ]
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
        + f"\n\nAt 100,000 users Cognito costs {share:.1f} times as much.",
    }


PARTS: dict[str, Callable[[Rig], Blocks]] = {
    part.__name__: part
    for part in (
        *(machine, cold, warm, slow_store, hashes, callback, first_visit, parity),
        *(
            scale,
            history,
            organisations,
            single_sign_on,
            imports,
            many_clients,
            bills,
            first_builds,
        ),
    )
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

"""Timed comparisons. Contenders take turns, so that a noisy moment falls on all of them."""

import itertools
import random
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from functools import partial
from statistics import median, quantiles
from typing import Self

from function import Function, event, peak_mib
from rig import NODE, PASSWORD, PEERS, RELEASE, Rig, Store, User
from wire import HttpClient

ROUTES = ["check", "me", "refresh-token", "login"]
COLD_ROUNDS = 100
WARM_ROUNDS = 400
WARM_UP_ROUNDS = 30
BUSY_ACCOUNT_SESSIONS = 10_000


@dataclass
class Timing:
    median: float
    p99: float

    @classmethod
    def of(cls, samples: Sequence[float]) -> Self:
        return cls(median(samples), quantiles(samples, n=100, method="inclusive")[-1])


Timings = dict[str, Timing]


def interleave(rounds: int, contenders: dict[str, Callable[[], float]], warm_up: int) -> Timings:
    samples: dict[str, list[float]] = {name: [] for name in contenders}
    order = random.Random(0)
    for _ in range(warm_up + rounds):
        for name in order.sample(list(contenders), len(contenders)):
            samples[name].append(contenders[name]())
    return {name: Timing.of(values[warm_up:]) for name, values in samples.items()}


def ways_to_hash(rig: Rig) -> dict[str, Callable[[], float]]:
    process = rig.start(RELEASE / "bare-hash")

    def once(way: str) -> float:
        return float(process.read_line(f"{way}\n"))

    return {way: partial(once, way) for way in process.read_line().split()}


def cold_starts(store: Store) -> dict[str, Timings]:
    def once(make: Callable[[str], Function], route: str) -> float:
        with make(route) as function:
            return store.pool[0].call(function, route)

    makers = {"Latchkey": store.latchkey, "Node Lambda": store.node}
    return {
        route: interleave(
            COLD_ROUNDS, {name: partial(once, make, route) for name, make in makers.items()}, 2
        )
        for route in ROUTES
    }


def warm(rig: Rig, store: Store) -> tuple[dict[str, Timings], dict[str, dict[str, float]]]:
    """Timings by route, and each contender's peak memory by route."""
    server = rig.start(NODE, PEERS / "better-auth.js", rig.directory / "better-auth.sqlite")
    better_auth = HttpClient(int(server.read_line()))
    account = {"email": "ada@example.com", "password": PASSWORD, "name": "Ada"}
    cookie = better_auth.call("/api/auth/sign-up/email", account).expect(200).cookie

    def session_check() -> float:
        answer = better_auth.call("/api/auth/get-session", cookie=cookie).expect(200)
        assert answer.body["user"]["email"] == account["email"]
        return answer.millis

    def sign_in() -> float:
        return better_auth.call("/api/auth/sign-in/email", account).expect(200).millis

    others: dict[str, dict[str, Callable[[], float]]] = {
        "check": {"Better Auth": session_check},
        "login": {"Better Auth": sign_in, "The bare hash": ways_to_hash(rig)["kernel"]},
    }
    timings, memory = {}, {}
    for route in ROUTES:
        with store.latchkey(route) as ours, store.node(route) as node:
            functions = {"Latchkey": ours, "Node Lambda": node}
            calls: dict[str, Callable[[], float]] = {
                name: partial(store.pool[0].call, function, route)
                for name, function in functions.items()
            }
            # Node's compiler needs many calls to reach full speed, and only sign-ins are dear.
            repeats = 1 if route == "login" else 10
            timings[route] = interleave(
                WARM_ROUNDS * repeats, calls | others.get(route, {}), WARM_UP_ROUNDS * repeats
            )
            memory[route] = {name: peak_mib(each.process.pid) for name, each in functions.items()}
    memory["login"]["Better Auth"] = peak_mib(server.child.pid)
    return timings, memory


def with_slow_store(rig: Rig, store: Store) -> dict[str, Timings]:
    bare_hash, timings = {"The bare hash": ways_to_hash(rig)["kernel"]}, {}
    for route in ROUTES:
        with store.latchkey(route) as ours, store.node(route) as node:
            calls: dict[str, Callable[[], float]] = {
                "Latchkey": partial(store.pool[0].call, ours, route),
                "Node Lambda": partial(store.pool[0].call, node, route),
            }
            others = bare_hash if route == "login" else {}
            timings[route] = interleave(WARM_ROUNDS, calls | others, WARM_ROUNDS // 2)
    return timings


def by_users(groups: dict[str, tuple[Store, list[User]]]) -> dict[str, Timings]:
    """Each group's users take turns."""

    def next_user(function: Function, route: str, users: "itertools.cycle[User]") -> float:
        return next(users).call(function, route)

    timings = {}
    for route, repeats in [("login", 1), ("refresh-token", 5), ("check", 10)]:
        with ExitStack() as stack:
            calls: dict[str, Callable[[], float]] = {}
            for name, (store, users) in groups.items():
                function = stack.enter_context(store.latchkey(route))
                calls[name] = partial(next_user, function, route, itertools.cycle(users))
            timings[route] = interleave(WARM_ROUNDS * repeats, calls, WARM_UP_ROUNDS)
    return timings


def by_history(store: Store) -> dict[str, Timings]:
    """Each sign-in leaves a session and an event. The new accounts share the measured ones."""
    busy, *new = store.pool
    with store.latchkey("login") as login:
        for _ in range(BUSY_ACCOUNT_SESSIONS):
            busy.call(login, "login")
    label = f"{BUSY_ACCOUNT_SESSIONS:,} sessions and events"
    return by_users({"New accounts": (store, new), label: (store, [busy])})


def known_and_unknown(rig: Rig, store: Store) -> dict[str, Timings]:
    """Under the strict policy, with limits on. Known and unknown emails are reused alike."""

    def ask(function: Function, route: str, status: int, emails: "itertools.cycle[str]") -> float:
        body = {"email": next(emails), "password": "a wrong but long password"}
        return function.invoke(event(route, body, source=rig.new_source())).expect(status).millis

    timings = {}
    for route, status in [("login", 401), ("register", 202), ("request-password-reset", 200)]:
        pools = {
            "Known": [user.email for user in store.pool],
            "Unknown": [rig.new_email() for _ in store.pool],
        }
        with store.latchkey(route, LATCHKEY_POLICY="strict") as function:
            calls: dict[str, Callable[[], float]] = {
                name: partial(ask, function, route, status, itertools.cycle(emails))
                for name, emails in pools.items()
            }
            timings[route] = interleave(WARM_ROUNDS, calls, WARM_UP_ROUNDS)
    return timings

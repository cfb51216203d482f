"""Timed comparisons. Contenders take turns, so that a noisy moment falls on all of them."""

import itertools
import random
from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import dataclass
from functools import partial
from statistics import median, quantiles

from function import Function, event, peak_mib
from rig import NODE, PASSWORD, PEERS, RELEASE, Rig, Store, User
from wire import HttpClient

ROUTES = ["check", "me", "refresh-token", "login"]
COLD_ROUNDS = 100
WARM_ROUNDS = 400
WARM_UP_ROUNDS = 30


@dataclass
class Timing:
    median: float
    p99: float


Timings = dict[str, Timing]


def interleave(rounds: int, contenders: dict[str, Callable[[], float]], warm_up: int) -> Timings:
    samples: dict[str, list[float]] = {name: [] for name in contenders}
    order = random.Random(0)
    for _ in range(warm_up + rounds):
        for name in order.sample(list(contenders), len(contenders)):
            samples[name].append(contenders[name]())
    kept = {name: values[warm_up:] for name, values in samples.items()}
    return {
        name: Timing(median(values), quantiles(values, n=100, method="inclusive")[-1])
        for name, values in kept.items()
    }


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
    bare_hash = rig.start(RELEASE / "bare-hash")

    def session_check() -> float:
        answer = better_auth.call("/api/auth/get-session", cookie=cookie).expect(200)
        assert answer.body["user"]["email"] == account["email"]
        return answer.millis

    def sign_in() -> float:
        return better_auth.call("/api/auth/sign-in/email", account).expect(200).millis

    others: dict[str, dict[str, Callable[[], float]]] = {
        "check": {"Better Auth": session_check},
        "login": {
            "Better Auth": sign_in,
            "Bare Argon2id": lambda: float(bare_hash.read_line(f"{PASSWORD}\n")),
        },
    }
    timings, memory = {}, {}
    for route in ROUTES:
        with store.latchkey(route) as ours, store.node(route) as node:
            functions = {"Latchkey": ours, "Node Lambda": node}
            calls: dict[str, Callable[[], float]] = {
                name: partial(store.pool[0].call, function, route)
                for name, function in functions.items()
            }
            # Node's compiler needs many calls to reach full speed, and only logins are dear.
            repeats = 1 if route == "login" else 10
            timings[route] = interleave(
                WARM_ROUNDS * repeats, calls | others.get(route, {}), WARM_UP_ROUNDS * repeats
            )
            memory[route] = {name: peak_mib(each.process.pid) for name, each in functions.items()}
    memory["login"]["Better Auth"] = peak_mib(server.child.pid)
    return timings, memory


def by_size(stores: dict[str, Store]) -> dict[str, Timings]:
    def next_user(function: Function, route: str, users: "itertools.cycle[User]") -> float:
        return next(users).call(function, route)

    timings = {}
    for route, rounds in [("login", WARM_ROUNDS), ("check", 10 * WARM_ROUNDS)]:
        with ExitStack() as stack:
            calls: dict[str, Callable[[], float]] = {}
            for name, store in stores.items():
                function = stack.enter_context(store.latchkey(route))
                calls[name] = partial(next_user, function, route, itertools.cycle(store.pool))
            timings[route] = interleave(rounds, calls, WARM_UP_ROUNDS)
    return timings


def known_and_unknown(rig: Rig, store: Store) -> dict[str, Timings]:
    """Under the strict policy, with limits on. Known and unknown addresses are reused alike."""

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

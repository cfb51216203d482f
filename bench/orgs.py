"""Whether a large organisation, or a user who is in many, costs more than a small one."""

import csv
from collections.abc import Callable
from contextlib import ExitStack
from functools import partial

from function import Function, event, http_event
from latency import WARM_ROUNDS, WARM_UP_ROUNDS, Timings, interleave
from rig import PASSWORD, Rig, Store, User

FEW, MANY_MEMBERS, MANY_ORGS = 10, 100_000, 200
ON = {"LATCHKEY_ORGS": "users"}


class Member:
    """Someone with a session in one organisation."""

    def __init__(self, store: Store, number: int, slug: str) -> None:
        self.user = User(f"user{number}@example.com")
        body = {"email": self.user.email, "password": PASSWORD, "orgId": slug}
        with store.latchkey("login", **ON) as login:
            answer = login.invoke(event("login", body)).expect(200).body
        self.org_id: str = answer["org"]["id"]
        self.user.access_token = answer["tokens"]["accessToken"]
        self.user.refresh_token = answer["tokens"]["refreshToken"]

    def call(self, name: str, function: Function) -> float:
        if name == "refresh-token":
            return self.user.call(function, name)
        path = f"check?org={self.org_id}"
        if name == "org-members":
            path = f"orgs/{self.org_id}/members?limit={FEW - 1}"
        headers = {"authorization": f"Bearer {self.user.access_token}"}
        return (
            function.invoke(http_event("GET", f"/api/v1/auth/{path}", headers)).expect(200).millis
        )


def measure(rig: Rig) -> dict[str, dict[str, Timings]]:
    """Both comparisons, in one store."""
    store = Store(rig, MANY_MEMBERS)
    rows = [("large", number) for number in range(MANY_MEMBERS)]
    rows += [("small", number) for number in range(FEW)]
    # Each of these two is in the large and the small one too.
    for number, count in ((2, FEW), (3, MANY_ORGS)):
        rows += [(f"other{other}", number) for other in range(count - 2)]
    file = rig.directory / "members.csv"
    with file.open("w", newline="") as table:
        writer = csv.writer(table)
        writer.writerow(["slug", "email"])
        writer.writerows((slug, f"user{number}@example.com") for slug, number in rows)
    assert store.command("orgs", "import", str(file))["members"]["imported"] == len(rows)

    by_members = {f"{FEW} members": (0, "small"), f"{MANY_MEMBERS:,} members": (1, "large")}
    by_orgs = {f"In {FEW} organisations": (2, "small"), f"In {MANY_ORGS}": (3, "small")}
    return {
        name: compare(store, {label: Member(store, *it) for label, it in members.items()})
        for name, members in (("members", by_members), ("orgs", by_orgs))
    }


def compare(store: Store, members: dict[str, Member]) -> dict[str, Timings]:
    timings = {}
    for name in ("check", "refresh-token", "org-members"):
        with ExitStack() as stack:
            calls: dict[str, Callable[[], float]] = {
                label: partial(member.call, name, stack.enter_context(store.latchkey(name, **ON)))
                for label, member in members.items()
            }
            timings[name] = interleave(WARM_ROUNDS * 5, calls, WARM_UP_ROUNDS)
    return timings

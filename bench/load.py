"""Many clients at once against the local server."""

import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from statistics import median, quantiles

from function import peak_mib
from rig import PASSWORD, RELEASE, Rig
from wire import Answer, HttpClient

CLIENTS = 64
SECONDS = 60


@dataclass
class Load:
    statuses: Counter[int]
    logins: int
    median_millis: float
    p99_millis: float
    peak_mib: float


def measure(rig: Rig) -> Load:
    """Each client signs up, then goes round sign-in, refresh and check without a pause."""
    command = ["dev", "--port", "0", "--data-dir", str(rig.directory / "load")]
    server = rig.start(RELEASE / "latchkey", *command, LATCHKEY_RATE_LIMITS="off")
    port = int(server.read_line().rpartition(":")[2])
    end = time.monotonic() + SECONDS

    def client(email: str) -> list[tuple[str, Answer]]:
        http, answers = HttpClient(port), []
        account = {"email": email, "password": PASSWORD}

        def call(route: str, body: object = None, **headers: str) -> Answer:
            answers.append((route, http.call(f"/api/v1/auth/{route}", body, **headers)))
            return answers[-1][1]

        call("register", account)
        while time.monotonic() < end:
            if tokens := call("login", account).body.get("tokens"):
                call("refresh-token", tokens)
                call("check", authorization=f"Bearer {tokens['accessToken']}")
        return answers

    with ThreadPoolExecutor(CLIENTS) as threads:
        each = threads.map(client, [rig.new_email() for _ in range(CLIENTS)])
        answers = [answer for answers in each for answer in answers]
    logins = [answer.millis for route, answer in answers if route == "login"]
    statuses = Counter(answer.status for _, answer in answers)
    peak = peak_mib(server.child.pid)
    server.child.kill()
    return Load(statuses, len(logins), median(logins), quantiles(logins, n=100)[-1], peak)

"""Runs one function's process and plays Lambda's Runtime API to it."""

import ctypes
import json
import re
import select
import socket
import subprocess
import tempfile
import time
import uuid
from pathlib import Path
from typing import Any, Self
from urllib.parse import urlsplit

from wire import JSON, Answer, Connection

USER_AGENT = (
    "Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) "
    "Chrome/140.0.0.0 Safari/537.36"
)
# Only a label: no packet goes to it.
SOURCE = "192.0.2.1"


def event(route: str, body: object = None, token: str = "", source: str = SOURCE) -> object:
    """For a route of the main API."""
    method, text = ("GET", None) if body is None else ("POST", json.dumps(body))
    headers = {"authorization": f"Bearer {token}"} if token else {}
    return http_event(method, f"/api/v1/auth/{route}", headers, text, source)


def http_event(
    method: str, url: str, headers: dict[str, str], body: str | None = None, source: str = SOURCE
) -> object:
    """API Gateway's payload 2.0."""
    parts = urlsplit(url)
    headers = {"host": "auth.example.com", "user-agent": USER_AGENT} | headers
    cookie = headers.pop("cookie", "")
    http = {"method": method, "path": parts.path, "sourceIp": source, "userAgent": USER_AGENT}
    return {
        "version": "2.0",
        "routeKey": f"{method} {parts.path}",
        "rawPath": parts.path,
        "rawQueryString": parts.query,
        "cookies": cookie.split("; ") if cookie else None,
        "headers": headers,
        "requestContext": {"http": http, "requestId": uuid.uuid4().hex[:16], "timeEpoch": 0},
        "body": body,
        "isBase64Encoded": False,
    }


def peak_mib(pid: int) -> float:
    [kib] = re.findall(r"VmHWM:\s+(\d+)", Path(f"/proc/{pid}/status").read_text())
    return int(kib) / 1024


class Function:
    """The process starts with the first event, whose time so includes the cold start."""

    def __init__(self, command: list[str], env: dict[str, str]) -> None:
        self.command = command
        self.listener = socket.create_server(("127.0.0.1", 0))
        self.env = env | {"AWS_LAMBDA_RUNTIME_API": f"127.0.0.1:{self.listener.getsockname()[1]}"}
        self.log = tempfile.TemporaryFile()  # noqa: SIM115 (closed in __exit__)
        self.connections: dict[socket.socket, Connection] = {}
        self.waiting: Connection | None = None

    def invoke(self, payload: object) -> Answer:
        sent = json.dumps(payload).encode()
        headers = {
            "lambda-runtime-aws-request-id": str(uuid.uuid4()),
            "lambda-runtime-deadline-ms": str(int(time.time() + 30) * 1000),
            "lambda-runtime-invoked-function-arn": "bench",
        }
        started = time.perf_counter()
        if self.waiting is None:
            self.process = subprocess.Popen(self.command, env=self.env, stdout=self.log)
            self.waiting, _ = self.expect("/next")
        self.waiting.send("HTTP/1.1 200 OK", headers, sent)
        connection, text = self.expect("/response")
        millis = (time.perf_counter() - started) * 1000
        connection.send("HTTP/1.1 202 Accepted", {})
        self.waiting, _ = self.expect("/next")

        response: dict[str, Any] = json.loads(text) or {}
        body, received = response.get("body", response), response.get("headers", {})
        if isinstance(body, str) and received.get("content-type", JSON).startswith(JSON):
            body = json.loads(body) if body else None
        status, cookies = response.get("statusCode", 200), response.get("cookies", [])
        return Answer(status, body, millis, received, cookies)

    def expect(self, path_end: str) -> tuple[Connection, bytes]:
        while ready := select.select([self.listener, *self.connections], [], [], 30)[0]:
            if ready[0] is self.listener:
                accepted, _ = self.listener.accept()
                self.connections[accepted] = Connection(accepted)
                continue
            request_line, _, body = self.connections[ready[0]].receive()
            if not request_line:
                self.connections.pop(ready[0]).close()
            elif request_line.split()[1].endswith(path_end):
                return self.connections[ready[0]], body
            else:
                break
        self.log.seek(0)
        raise RuntimeError(f"{self.command} did not call {path_end}: {self.log.read()[-2000:]!r}")

    def cpu_millis(self) -> float:
        """So far, in all threads."""
        clock = ctypes.c_int()
        ctypes.CDLL(None).clock_getcpuclockid(self.process.pid, ctypes.byref(clock))
        return time.clock_gettime(clock.value) * 1000

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if hasattr(self, "process"):
            self.process.kill()
            self.process.wait()
        for connection in self.connections.values():
            connection.close()
        self.listener.close()
        self.log.close()

"""Just enough HTTP/1.1, on a bare socket. A library would add much to a token check's time."""

import json
import socket
import time
from dataclasses import dataclass, field
from typing import Any

JSON, FORM = "application/json", "application/x-www-form-urlencoded"


@dataclass
class Answer:
    status: int
    body: Any
    millis: float
    headers: dict[str, str] = field(default_factory=dict)
    # Each as Set-Cookie has it.
    cookies: list[str] = field(default_factory=list)

    @property
    def cookie(self) -> str:
        """As a browser sends them back."""
        return "; ".join(cookie.partition(";")[0] for cookie in self.cookies)

    def expect(self, status: int) -> "Answer":
        if self.status != status:
            raise RuntimeError(f"expected {status}, got {self.status}: {self.body}")
        return self


class Connection:
    def __init__(self, connected: socket.socket) -> None:
        connected.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        connected.settimeout(30)
        self.socket = connected
        self.reader = connected.makefile("rb")

    def send(self, first_line: str, headers: dict[str, str], body: bytes = b"") -> None:
        lines = "".join(f"{name}: {value}\r\n" for name, value in headers.items())
        head = f"{first_line}\r\n{lines}content-length: {len(body)}\r\n\r\n"
        self.socket.sendall(head.encode() + body)

    def receive(self) -> tuple[str, dict[str, str], bytes]:
        """The first line is empty if the other end has closed the connection."""
        first_line = self.reader.readline().decode()
        headers = {}
        while line := self.reader.readline().decode().strip():
            name, _, value = line.partition(":")
            headers[name.lower()] = value.strip()
        if "transfer-encoding" not in headers:
            return first_line, headers, self.reader.read(int(headers.get("content-length", 0)))
        body = b""
        while chunk := self.reader.read(int(self.reader.readline(), 16) + 2)[:-2]:
            body += chunk
        return first_line, headers, body

    def close(self) -> None:
        self.reader.close()
        self.socket.close()


class HttpClient:
    """One kept-alive connection to a server on loopback."""

    def __init__(self, port: int) -> None:
        self.host = f"127.0.0.1:{port}"
        self.connection = Connection(socket.create_connection(("127.0.0.1", port)))

    def call(self, path: str, body: object = None, **headers: str) -> Answer:
        """A string is sent as a form, and any other body as JSON."""
        text, kind = (body, FORM) if isinstance(body, str) else (json.dumps(body), JSON)
        method, sent = ("GET", b"") if body is None else ("POST", text.encode())
        headers |= {"host": self.host, "content-type": kind}
        started = time.perf_counter()
        self.connection.send(f"{method} {path} HTTP/1.1", headers, sent)
        status_line, received, answer = self.connection.receive()
        millis = (time.perf_counter() - started) * 1000
        cookies = [received["set-cookie"]] if "set-cookie" in received else []
        return Answer(int(status_line.split()[1]), json.loads(answer), millis, received, cookies)

"""A hook's receiver on loopback, which checks what it gets with the standardwebhooks library."""

import json
from contextlib import contextmanager

from deployed.tools import serving
from local_server import wait_for
from standardwebhooks import Webhook


class Receiver:
    def __init__(self):
        self.status, self.answer, self.requests = 200, {}, []

    def handle(self, _method, _path, headers, body):
        status = self.status
        self.requests.append((body, headers))
        return status, [], json.dumps(self.answer).encode()

    def wait_for(self, kind, secret, count=1, seconds=60):
        """The `data` of the latest of `count` events of this type. Each request must verify."""

        def found():
            events = [Webhook(secret).verify(*request) for request in list(self.requests)]
            return [event["data"] for event in events if event["type"] == kind][count - 1 :]

        return wait_for(found, f"a delivery of {kind}", seconds)[-1]


@contextmanager
def receiving(tls=None):
    receiver = Receiver()
    with serving(receiver.handle, tls) as receiver.url:
        yield receiver

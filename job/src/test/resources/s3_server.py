"""An S3 server on loopback that can stop taking writes, as if its client had been killed.

`PUT /_allow/N` allows N more writes, and answers with the number tried since it was last called.
"""

import logging
import sys
import threading
from collections.abc import Callable, Iterable
from typing import Any

from moto.server import create_backend_app
from werkzeug.serving import make_server

REFUSAL = b"<Error><Code>AccessDenied</Code><Message>The client was killed</Message></Error>"
s3 = create_backend_app("s3")
one_at_a_time = threading.Lock()
allowed, tried = sys.maxsize, 0


def serve(request: dict[str, Any], respond: Callable[..., Any]) -> Iterable[bytes]:
    global allowed, tried
    with one_at_a_time:
        if request["PATH_INFO"].startswith("/_allow/"):
            answer = str(tried).encode()
            allowed, tried = int(request["PATH_INFO"].removeprefix("/_allow/")), 0
            respond("200 OK", [])
            return [answer]
        if request["REQUEST_METHOD"] not in ("GET", "HEAD"):
            tried += 1
            if tried > allowed:
                respond("403 Forbidden", [("Content-Type", "application/xml")])
                return [REFUSAL]
        return list(s3(request, respond))


logging.getLogger("werkzeug").setLevel(logging.ERROR)
server = make_server("127.0.0.1", 0, serve, threaded=True)
print(f"http://127.0.0.1:{server.port}", flush=True)
server.serve_forever()

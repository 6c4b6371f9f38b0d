"""A web service that checks, marks and runs strangers' Haskell, and outlives whatever they send.

usage: python examples/service.py [PORT]

    curl -d '{"source": "twice f = f . f"}' localhost:8000/infer
    curl -d '{"expression": "map fst", "answer": "[(a, b)] -> [a]"}' localhost:8000/mark
    curl -d '{"source": "main = interact reverse", "stdin": "live"}' localhost:8000/run
"""

from __future__ import annotations

import json
import sys
from collections.abc import Callable
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import Any

import thih

MOST_BYTES = 100_000

Route = tuple[Callable[..., dict[str, Any]], set[str]]


def make_server(worker: thih.Worker, port: int) -> ThreadingHTTPServer:
    # A client may set only these fields. Others, such as `files` and `include`, name paths of the server.
    routes: dict[str, Route] = {
        "/infer": (worker.infer, {"source"}),
        "/mark": (worker.mark, {"expression", "answer", "declarations"}),
        "/run": (worker.run, {"source", "expression", "stdin"}),
    }

    class Handler(BaseHTTPRequestHandler):
        timeout = 10

        def do_POST(self) -> None:
            status, result = self.answer()
            body = json.dumps(result).encode()
            self.send_response(status)
            self.send_header("Content-Type", "application/json")
            self.send_header("Content-Length", str(len(body)))
            self.end_headers()
            self.wfile.write(body)

        def answer(self) -> tuple[int, dict[str, Any]]:
            if self.path not in routes:
                return 404, {"error": f"the paths are {', '.join(routes)}"}
            method, allowed = routes[self.path]
            try:
                size = int(self.headers.get("Content-Length", 0))
                if not 0 <= size <= MOST_BYTES:
                    return 413, {"error": f"a request may have {MOST_BYTES} bytes"}
                fields = json.loads(self.rfile.read(size))
                if type(fields) is not dict or any(
                    k not in allowed or type(fields[k]) is not str for k in fields
                ):
                    return 400, {"error": f"send an object of strings: {', '.join(sorted(allowed))}"}
                return 200, method(**fields)
            except (ValueError, TypeError, RecursionError) as error:
                return 400, {"error": str(error)}
            except thih.LimitExceeded as exceeded:
                return 200, {"status": "limit", "message": exceeded.message}

    return ThreadingHTTPServer(("127.0.0.1", port), Handler)


if __name__ == "__main__":
    port = int(sys.argv[1]) if sys.argv[1:] else 8000
    with thih.Worker(seconds=5, megabytes=400, processes=2) as worker, make_server(worker, port) as server:
        print(f"listening on http://127.0.0.1:{server.server_port}", flush=True)
        with suppress(KeyboardInterrupt):
            server.serve_forever()

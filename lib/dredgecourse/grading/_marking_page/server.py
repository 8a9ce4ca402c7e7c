"""Serving the marking page to the grader's own browser, and to no one else."""

import contextlib
import json
import secrets
import signal
import sys
import threading
import time
import webbrowser
from collections.abc import Iterator
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from socketserver import TCPServer
from urllib.parse import parse_qsl, quote, urlsplit

from .._changes import reported
from .._course import load, stored
from .._html import STYLE, answer_html
from .._publish import publish
from .._records import GradingError
from .._store import Store
from . import changes, views

_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src data:; "
    "connect-src 'self'; form-action 'none'; base-uri 'none'; frame-ancestors 'none'"
)
_LONGEST_REQUEST = 100_000
_QUIET_SECONDS = 2
_HERE = Path(__file__).parent


class _Server(ThreadingHTTPServer):
    def __init__(self, folder: Path) -> None:
        super().__init__(("127.0.0.1", 0), _Handler)
        self.folder, self.token = folder, secrets.token_urlsafe(24)
        self.host = f"127.0.0.1:{self.server_address[1]}"
        self._timer: threading.Timer | None = None
        self._writing = threading.Lock()

    def server_bind(self) -> None:
        TCPServer.server_bind(self)  # HTTPServer would look its own name up, which can be slow.

    def publish(self) -> None:
        if self._timer:
            self._timer.cancel()
        with self._writing, Store(self.folder) as store:
            publish(store)

    def publish_soon(self) -> None:
        """A change is saved at once. The files that show it follow when the marker pauses."""

        def attempt() -> None:
            try:
                self.publish()
            except (GradingError, OSError) as error:
                print(f"The marks are saved, but not yet in the files: {error}", file=sys.stderr)

        if self._timer:
            self._timer.cancel()
        self._timer = threading.Timer(_QUIET_SECONDS, attempt)
        self._timer.daemon = True
        self._timer.start()


class _Handler(BaseHTTPRequestHandler):
    server: _Server

    def log_message(self, *details: object) -> None:
        """Keep the token out of the terminal."""

    def _send(self, status: int, content: bytes, kind: str = "text/plain", name: str = "") -> None:
        self.send_response(status)
        headers = {
            "Content-Type": "application/octet-stream" if name else f"{kind}; charset=utf-8",
            "Content-Length": str(len(content)),
            "Content-Security-Policy": _POLICY,
            "X-Content-Type-Options": "nosniff",
            "Referrer-Policy": "no-referrer",
            "Cache-Control": "no-store",
        }
        if name:
            headers["Content-Disposition"] = f"attachment; filename*=UTF-8''{quote(name, safe='')}"
        for header in headers.items():
            self.send_header(*header)
        self.end_headers()
        self.wfile.write(content)

    def _answer(self) -> None:
        address = urlsplit(self.path)
        token, slash, route = address.path[1:].partition("/")
        is_ours = secrets.compare_digest(token.encode(), self.server.token.encode())
        if not (is_ours and slash and self.headers["Host"] == self.server.host):
            return self._send(403, b"Open the address that `dredgecourse grade --mark` printed.")
        try:
            if self.command == "POST":
                self._change(route)
            else:
                self._show(route, dict(parse_qsl(address.query)))
        except (LookupError, FileNotFoundError):
            self._send(404, b"This is not in the course, or no longer. Load the page again.")
        except (ValueError, TypeError) as error:
            self._send(400, str(error).encode("utf-8", "replace"))
        except ConnectionError:
            pass
        except (GradingError, OSError) as error:
            self._send(500, str(error).encode("utf-8", "replace"))

    do_GET = do_POST = _answer

    def _change(self, route: str) -> None:
        length = int(self.headers["Content-Length"] or 0)
        if not 0 < length <= _LONGEST_REQUEST:
            raise ValueError("That is too much text.")
        fields = {
            name: str(text) for name, text in dict(json.loads(self.rfile.read(length))).items()
        }
        with Store(self.server.folder) as store, store.changing():
            changes.ROUTES[route](store, fields)
        self.server.publish_soon()
        self._send(200, b"Saved.")

    def _show(self, route: str, query: dict[str, str]) -> None:
        if route == "page.js":
            return self._send(200, (_HERE / route).read_bytes(), "text/javascript")
        if route == "page.css":
            return self._send(200, STYLE.encode() + (_HERE / route).read_bytes(), "text/css")
        if route in ("upload", "upload-file"):
            self.server.publish()
        with Store(self.server.folder) as store:
            if route in ("file", "upload-file"):
                offered = {path.name: path for path in store.folder.glob("upload/*")}
                path = store.file(query["copy"]) if route == "file" else offered[query["name"]]
                return self._send(200, path.read_bytes(), name=query["name"].rpartition("/")[2])
            if route == "answer":
                page = answer_html(stored(store, query["id"]).written[query["name"]], store)
            else:
                with store.changing():
                    course = load(store)
                page = views.ROUTES[route](course, store, query)
        self._send(200, page.encode("utf-8", "replace"), "text/html")


@contextlib.contextmanager
def running(folder: Path) -> Iterator[str]:
    """Serve the page, and give its address. At the end the folder's files are up to date."""
    with _Server(folder) as server:
        threading.Thread(target=server.serve_forever, args=[0.1], daemon=True).start()
        try:
            yield f"http://{server.host}/{server.token}/"
        finally:
            server.shutdown()
            server.publish()


def _end(*_: object) -> None:
    """End as on Ctrl+C. The signal that run.py passes on must not cut the last writing short."""
    signal.signal(signal.SIGTERM, signal.SIG_IGN)
    raise KeyboardInterrupt


def serve(folder: Path, open_browser: bool) -> None:
    for name in ("SIGHUP", "SIGTERM", "SIGBREAK"):  # A closed terminal ends it as Ctrl+C does.
        if hasattr(signal, name) and signal.getsignal(getattr(signal, name)) == signal.SIG_DFL:
            signal.signal(getattr(signal, name), _end)
    with contextlib.suppress(KeyboardInterrupt), running(folder) as address:
        print(f"Marking page: {address}\nEach mark is saved at once. Ctrl+C ends it.", flush=True)
        if open_browser:
            webbrowser.open(address)
        while True:
            time.sleep(0.2)  # A signal that reaches another thread does not end a sleep.
    with Store(folder) as store:
        with store.changing():
            course = load(store)
        print(*course.news, f"The files in {folder} are up to date.", sep="\n")
        reported(store, course.results)

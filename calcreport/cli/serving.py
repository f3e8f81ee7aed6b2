"""The preview's web server. It answers this computer alone, and no address maps to a file on the disk."""

import contextlib
import re
import sys
from functools import partial
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from socketserver import TCPServer
from typing import Any
from urllib.parse import parse_qsl

from calcreport.cli.following import Follower
from calcreport.errors import Fault, InputError
from calcreport.report.typeset.assets import template
from calcreport.wording import system_reason

ADDRESS = "127.0.0.1"
_USUAL_PORT = 8400
# Any other name is another site's, pointed at this computer so that its scripts may read the page.
_OWN_HOST = re.compile(r"(127\.0\.0\.1|localhost)(:[0-9]{1,5})?", re.IGNORECASE)
_FIXED = {"/": ("preview.html", "text/html"), "/preview.js": ("preview.js", "text/javascript")}
_HEADERS = {
    "Cache-Control": "no-store",
    "X-Content-Type-Options": "nosniff",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; connect-src 'self'; style-src 'unsafe-inline'; "
    "img-src data:; font-src data:; frame-ancestors 'none'",
}


class _Server(ThreadingHTTPServer):
    # On Windows, reuse would share a port that another program is listening on.
    allow_reuse_address = sys.platform != "win32"

    def server_bind(self) -> None:
        """Without the usual look-up of this computer's name, which can take seconds."""
        TCPServer.server_bind(self)
        self.server_port = self.server_address[1]


class _Handler(BaseHTTPRequestHandler):
    def __init__(self, follower: Follower, *connection: Any) -> None:
        self._follower = follower
        # A page that is closed or reloaded leaves in the middle of an answer.
        with contextlib.suppress(ConnectionError):
            super().__init__(*connection)

    def do_GET(self) -> None:
        route, _, query = self.path.partition("?")
        if not _OWN_HOST.fullmatch(", ".join(self.headers.get_all("Host", []))):
            self._answer(HTTPStatus.FORBIDDEN, f"Open this page at {ADDRESS} or localhost.", "text/plain")
        elif route in _FIXED:
            name, media_type = _FIXED[route]
            self._answer(HTTPStatus.OK, template(name).render(), media_type)
        elif route == "/content":
            asked = dict(parse_qsl(query))
            content = self._follower.view(*(asked.get(key, "") for key in ("frame", "set", "seen")))
            self._answer(HTTPStatus.OK if content else HTTPStatus.NO_CONTENT, content or "", "text/html")
        else:
            self._answer(HTTPStatus.NOT_FOUND, "There is no such page.", "text/plain")

    def log_message(self, format: str, *args: Any) -> None:
        """The page asks several times a second, which would bury the address in the terminal."""

    def _answer(self, status: HTTPStatus, text: str, media_type: str) -> None:
        body = text.encode(errors="replace")
        self.send_response(status)
        headers = {"Content-Type": f"{media_type}; charset=utf-8", "Content-Length": str(len(body))}
        for name, value in (headers | _HEADERS).items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body)


def server_for(follower: Follower, port: int | None) -> ThreadingHTTPServer:
    """Listening already. With no port asked for, it takes the usual one, or else any that is free."""
    handler = partial(_Handler, follower)
    if port is None:
        with contextlib.suppress(OSError):
            return _Server((ADDRESS, _USUAL_PORT), handler)
    try:
        return _Server((ADDRESS, port or 0), handler)
    except OSError as error:
        cause = f"Port {port or 0} cannot be used: {system_reason(error)}."
        raise InputError(Fault(cause, "Choose another, or leave the option out.", key="--port")) from None

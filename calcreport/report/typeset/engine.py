"""WeasyPrint, loaded when it is needed and given nothing but a fixed set of assets."""

import base64
import contextlib
import io
import platform
import sys
from collections.abc import Mapping
from types import ModuleType
from typing import Any
from urllib.parse import unquote

from calcreport.errors import Fault, InputError
from calcreport.figures.typefaces import FACES, Typeface
from calcreport.report.typeset.assets import Assets
from calcreport.report.typeset.branding import EMBEDDED

_DEBIAN = "sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0"
_LINUX = {
    "debian": _DEBIAN,
    "ubuntu": _DEBIAN,
    "fedora": "sudo dnf install pango",
    "rhel": "sudo dnf install pango",
    "suse": "sudo zypper install libpango-1_0-0 libharfbuzz-subset0",
    "arch": "sudo pacman -S pango",
    "alpine": "apk add pango harfbuzz-subset",
}


def load_weasyprint() -> ModuleType:
    try:
        # Without Pango it prints advice of its own, where a caller may be expecting JSON.
        with contextlib.redirect_stdout(io.StringIO()):
            import weasyprint
    except OSError as error:
        mend = f"{_how_to_install()} Until then, `calcreport build --html` and `calcreport solve` work without it."
        raise InputError(Fault("A PDF needs the Pango library, which could not be loaded.", mend)) from error
    module: ModuleType = weasyprint
    return module


def _how_to_install() -> str:
    system = sys.platform
    if system == "darwin":
        return "Install it with `brew install pango`."
    if system == "win32":
        return "Install MSYS2, and in its shell run `pacman -S mingw-w64-ucrt-x86_64-pango`."
    with contextlib.suppress(OSError):
        release = platform.freedesktop_os_release()
        for name in (release["ID"], *release.get("ID_LIKE", "").split()):
            if name in _LINUX:
                return f"Install it with `{_LINUX[name]}`."
    return "Install the package named pango with this system's package manager."


def shipped_fonts(assets: Assets) -> Mapping[Typeface, str]:
    return {face: assets.add(face.path.read_bytes(), "font/ttf") for face in FACES}


def fetcher(assets: Assets, refused: list[str]) -> Any:
    """Serves the assets. Any other address goes into `refused`, since WeasyPrint would swallow an exception."""
    urls = load_weasyprint().urls

    class Fetcher(urls.URLFetcher):  # type: ignore[name-defined,misc]
        def fetch(self, url: str, headers: object = None) -> Any:
            if url in assets.files:
                data, media_type = assets.files[url]
            elif embedded := EMBEDDED.match(url):
                data, media_type = base64.b64decode(unquote(url[embedded.end() :])), embedded[1]
            else:
                refused.append(url)
                raise ValueError(f"{url} is not one of the document's assets")
            return urls.URLFetcherResponse(url, data, {"Content-Type": media_type})

    return Fetcher(allowed_protocols=())

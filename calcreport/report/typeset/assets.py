"""The templates, and the pictures and fonts that a page may show."""

import base64
from functools import cache
from pathlib import Path

import jinja2


def templates_folder() -> Path:
    """Inside the package in a wheel, and beside it in a checkout."""
    package = Path(__file__).resolve().parents[2]
    shipped = package / "templates"
    return shipped if shipped.is_dir() else package.parent / "templates"


@cache
def template(name: str) -> jinja2.Template:
    return _environment().get_template(name)


@cache
def _environment() -> jinja2.Environment:
    return jinja2.Environment(
        loader=jinja2.FileSystemLoader(templates_folder()),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )


def data_url(data: bytes, media_type: str) -> str:
    return f"data:{media_type};base64,{base64.b64encode(data).decode()}"


class Assets:
    """All that the renderer may fetch. An address holds no folder's name, so the PDF is the same from anywhere."""

    def __init__(self) -> None:
        self.files: dict[str, tuple[bytes, str]] = {}

    def add(self, data: bytes, media_type: str) -> str:
        """Keep `data`, and return its address."""
        url = f"asset:{len(self.files)}"
        self.files[url] = (data, media_type)
        return url

"""The logo and the stylesheet: files that project.toml names."""

import contextlib
import io
import re
import warnings
from collections.abc import Iterator

from calcreport.reading import limits
from calcreport.reading.faults import Unreadable, shown

_USE_ANOTHER = "Save the logo again as PNG, JPEG or SVG."


def inside_project(typed: str) -> str:
    """A typed path as a key of the project's sources."""
    parts = [part for part in re.split(r"[/\\]", typed.strip()) if part not in ("", ".")]
    if re.match(r"\s*[/\\~]", typed) or ".." in parts or ":" in typed or not parts or not typed.isprintable():
        cause = f"{shown(typed)} is not a path inside the project."
        raise Unreadable(cause, "Copy the file into the project's folder, and give its path from there.")
    return "/".join(parts)


def check_logo(data: bytes) -> None:
    if data.startswith((b"\x89PNG\r\n\x1a\n", b"\xff\xd8\xff")):
        _check_bitmap(data)
    else:
        _check_svg(data)


def _check_bitmap(data: bytes) -> None:
    from PIL import Image

    too_large = Unreadable(f"The image has more than the limit of {limits.IMAGE_PIXELS:,} pixels.", "Scale it down.")
    try:
        with warnings.catch_warnings(action="ignore"), Image.open(io.BytesIO(data), formats=("PNG", "JPEG")) as image:
            pixels = image.width * image.height
            if pixels <= limits.IMAGE_PIXELS:
                with _whole_images_only():
                    image.load()
    except Image.DecompressionBombError:
        raise too_large from None
    except (OSError, SyntaxError, ValueError):
        raise Unreadable("The image is damaged.", _USE_ANOTHER) from None
    if pixels > limits.IMAGE_PIXELS:
        raise too_large


@contextlib.contextmanager
def _whole_images_only() -> Iterator[None]:
    """Importing WeasyPrint tells Pillow to put up with images that are cut short, for the whole process."""
    from PIL import ImageFile

    before, ImageFile.LOAD_TRUNCATED_IMAGES = ImageFile.LOAD_TRUNCATED_IMAGES, False
    try:
        yield
    finally:
        ImageFile.LOAD_TRUNCATED_IMAGES = before


def _check_svg(data: bytes) -> None:
    import base64

    from defusedxml import ElementTree

    try:
        root = ElementTree.fromstring(data)
    except (SyntaxError, ValueError, LookupError):
        root = None
    if root is None or root.tag.rpartition("}")[2] != "svg":
        raise Unreadable("The file is not a PNG, a JPEG, or an SVG free of XML entities.", _USE_ANOTHER)
    for element in root.iter():
        if element.tag.rpartition("}")[2] == "a":
            continue
        links = [value.strip() for key, value in element.attrib.items() if key.rpartition("}")[2] == "href"]
        for link in links:
            if embedded := re.match(r"data:image/(?:png|jpe?g);base64,", link):
                try:
                    bitmap = base64.b64decode(link[embedded.end() :])
                except ValueError:
                    bitmap = b""
                _check_bitmap(bitmap)
            elif not link.startswith("#"):
                cause = f"The SVG draws on another file, {shown(link)}."
                raise Unreadable(cause, "Embed that in the SVG as PNG or JPEG, or save the logo as PNG.")

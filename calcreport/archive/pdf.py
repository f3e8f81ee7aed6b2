"""Reads the run that a PDF carries. The PDF may have come from anyone, so nothing is unpacked without a cap."""

import contextlib
import logging
import zlib
from collections.abc import Iterator
from pathlib import Path

import pikepdf

from calcreport.archive import limits
from calcreport.archive.manifest import read_manifest
from calcreport.archive.records import Malformed
from calcreport.archive.run import Damage, Run, damage_between, fetch_inputs
from calcreport.errors import Fault, InputError
from calcreport.reading.files import unreachable
from calcreport.reading.limits import MB
from calcreport.report.embedded import MANIFEST, sha256

_ASK_AGAIN = "Ask for the PDF as calcreport wrote it, or give the run's folder."


def read_pdf(path: Path) -> Run:
    try:
        size = path.stat().st_size
        _within(size, limits.PDF_BYTES, str(path))
        with path.open("rb") as stream, _guarded(), pikepdf.open(stream, inherit_page_attributes=False) as pdf:
            return _run_in(pdf, path, size)
    except pikepdf.PasswordError:
        raise InputError(Fault("The PDF is locked with a password.", _ASK_AGAIN, str(path))) from None
    except (pikepdf.PdfError, RuntimeError, ValueError, TypeError, LookupError, AttributeError):
        raise InputError(Fault("This is not a PDF, or it is too damaged to open.", _ASK_AGAIN, str(path))) from None
    except OSError as error:
        raise unreachable(error, str(path)) from None


@contextlib.contextmanager
def _guarded() -> Iterator[None]:
    """qpdf unpacks the PDF's own index as it opens it, and logs what it mends. Both settings are the process's."""
    cap, log = limits.PDF_INDEX_BYTES, logging.getLogger("pikepdf._core")
    before = pikepdf.settings.set_qpdf_limits(
        flate_max_memory=cap, png_max_memory=cap, run_length_max_memory=cap, tiff_max_memory=cap, max_stream_filters=1
    )
    disabled, log.disabled = log.disabled, True
    try:
        yield
    finally:
        log.disabled = disabled
        pikepdf.settings.set_qpdf_limits(**before)  # type: ignore[arg-type]


def _run_in(pdf: pikepdf.Pdf, path: Path, size: int) -> Run:
    origin, streams = f"{path}: ", _attached(pdf, path)
    if MANIFEST not in streams:
        cause = (
            "The PDF carries no run: it was built with embed_inputs = false, another program dropped its "
            "attachments, or it is damaged or not from calcreport."
        )
        raise InputError(Fault(cause, _ASK_AGAIN, str(path)))
    found = dict.fromkeys(streams.keys() - {MANIFEST}, "")

    def fetch(name: str, cap: int) -> bytes | None:
        data = _unpacked(streams[name], cap, origin + name) if name in streams else None
        if data is not None and name in found:
            found[name] = sha256(data)
        return data

    try:
        manifest = read_manifest(fetch(MANIFEST, limits.MANIFEST_BYTES) or b"", origin + MANIFEST)
    except Malformed as error:
        return Run(path, origin, None, (Damage("changed", MANIFEST, error.faults[0].cause.removesuffix(".")),))
    inputs = fetch_inputs(manifest, fetch)
    room = min(limits.RESULTS_BYTES, max(limits.PDF_RESULTS_FLOOR, limits.PDF_RESULTS_RATIO * size))
    results = fetch(manifest.results, room)
    for name in manifest.sha256.keys() - {*manifest.inputs.values(), manifest.results}:
        room -= len(fetch(name, room) or b"")
    damage = [*damage_between(manifest.sha256, found), *_broken_sheets(pdf, streams, path)]
    return Run(path, origin, manifest, tuple(damage), inputs, results)


def _attached(pdf: pikepdf.Pdf, path: Path) -> dict[str, pikepdf.Object]:
    """By the names that a viewer shows. Programs that save a PDF again keep those, but not always the keys."""
    streams: dict[str, pikepdf.Object] = {}
    tree = pdf.Root.get("/Names", pikepdf.Dictionary()).get("/EmbeddedFiles")
    for count, (key, spec) in enumerate(pikepdf.NameTree(pdf.make_indirect(tree)).items() if tree else (), 1):
        if count > limits.FILES:
            raise InputError(Fault(f"It has over {limits.FILES:,} attachments, the limit.", _ASK_AGAIN, str(path)))
        name = str(spec.get("/UF", spec.get("/F", key)))
        stream = spec.get("/EF", pikepdf.Dictionary()).get("/F")
        if isinstance(stream, pikepdf.Stream):
            streams[f"{name} (attachment {count})" if name in streams else name] = stream
    return streams


def _filters(stream: pikepdf.Object) -> list[str]:
    filters = stream.get("/Filter", pikepdf.Array())
    return [str(name) for name in filters.as_list()] if isinstance(filters, pikepdf.Array) else [str(filters)]


def _unpacked(stream: pikepdf.Object, cap: int, file: str) -> bytes | None:
    """None if it is damaged."""
    filters = _filters(stream)
    if filters not in ([], ["/FlateDecode"]):
        raise InputError(Fault("Another program has packed this in a way that is not read.", _ASK_AGAIN, file))
    data = bytearray()
    try:
        for piece in _inflated(stream.read_raw_bytes()) if filters else [stream.read_raw_bytes()]:
            data += piece
            _within(len(data), cap, file)
    except (zlib.error, pikepdf.PdfError):
        return None
    return bytes(data)


def _inflated(packed: bytes) -> Iterator[bytes]:
    """In small pieces. zlib raises if the stream's own checksum fails."""
    inflater = zlib.decompressobj()
    for start in range(0, len(packed), 4096):
        yield inflater.decompress(packed[start : start + 4096])
        if inflater.eof:
            return
    if packed:
        raise zlib.error("cut short")


def _broken_sheets(pdf: pikepdf.Pdf, attached: dict[str, pikepdf.Object], path: Path) -> Iterator[Damage]:
    """No file can hold its own checksum, but each packed stream has one, and that shows accidents."""
    seen, total = {stream.objgen for stream in attached.values()}, 0
    try:
        for item in pdf.objects:
            if isinstance(item, pikepdf.Stream) and item.objgen not in seen and _filters(item)[:1] == ["/FlateDecode"]:
                for piece in _inflated(item.read_raw_bytes()):
                    total += len(piece)
                    _within(total, limits.PDF_STREAM_BYTES, str(path))
        if not pdf.get_warnings():
            return
    except (zlib.error, pikepdf.PdfError):
        pass
    yield Damage("changed", path.name, "its sheets or its index are damaged")


def _within(size: int, cap: int, file: str) -> None:
    if size > cap:
        raise InputError(Fault(f"This is larger than the limit of {cap / MB:g} MB.", _ASK_AGAIN, file))

"""A PDF that came by e-mail is enough, and is not trusted."""

import hashlib
import json
import os
import tracemalloc
import zlib

import pikepdf
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from calcreport.archive import limits
from tests.archive.samples import FORMAT_1, PROJECT, tree

PDF = FORMAT_1 / "B" / "depot.pdf"
FRAME = "frames-portal.toml"


@pytest.fixture
def altered(tmp_path):
    def save(change, **options):
        with pikepdf.open(PDF) as pdf:
            change(pdf)
            pdf.save(tmp_path / "received.pdf", **options)
        return tmp_path / "received.pdf"

    return save


def stream(pdf, name):
    return pdf.attachments[name].get_file().obj


def in_manifest(change):
    def apply(pdf):
        manifest = json.loads(stream(pdf, "manifest.json").read_bytes())
        change(manifest)
        stream(pdf, "manifest.json").write(json.dumps(manifest).encode())

    return apply


@pytest.mark.parametrize(
    "options",
    [
        {"linearize": True},
        {"qdf": True},
        {"object_stream_mode": pikepdf.ObjectStreamMode.disable},
        {"encryption": pikepdf.Encryption(owner="no printing", user="")},
    ],
)
def test_a_pdf_that_another_program_saved_again_still_serves(cli, altered, tmp_path, options):
    received = altered(lambda pdf: None, **options).rename(tmp_path / "attachment")
    assert cli("verify", received).status == 0
    assert cli("diff", received, PROJECT).status == 0
    assert cli("restore", received, tmp_path / "back").status == 0
    assert tree(tmp_path / "back") == tree(PROJECT)


@pytest.mark.parametrize("name", ["manifest.json", "results.json", "project.toml", FRAME, "brand-logo.png"])
def test_a_changed_attachment_is_named(cli, altered, name):
    checked = cli("verify", altered(lambda pdf: stream(pdf, name).write(stream(pdf, name).read_bytes() + b"#")))
    assert checked.status == 1
    assert f"changed: {name}" in checked.out


def test_missing_and_added_attachments_are_named(cli, altered, tmp_path):
    def change(pdf):
        del pdf.attachments[FRAME]
        pdf.attachments["../extra.toml"] = b""

    received = altered(change)
    checked = cli("verify", received)
    assert checked.status == 1
    assert f"missing: {FRAME}" in checked.out
    assert "added: ../extra.toml" in checked.out
    assert cli("restore", received, tmp_path / "back").status == 2
    assert os.listdir(tmp_path) == ["received.pdf"]


def test_a_flipped_bit_in_a_sheet_is_found(cli, tmp_path):
    with pikepdf.open(PDF) as pdf:
        sheet = pdf.pages[2].Contents.read_raw_bytes()
    data = bytearray(PDF.read_bytes())
    data[data.index(sheet) + len(sheet) // 2] ^= 4
    (tmp_path / "received.pdf").write_bytes(data)
    checked = cli("verify", tmp_path / "received.pdf")
    assert checked.status == 1
    assert "its sheets or its index are damaged" in checked.out


@pytest.mark.parametrize(
    "path", ["../x", "frames/../../x", "{tmp}/x", "..\\x", "C:x", "", ".", "a//b", "a\0", "a/" * 99 + "b"]
)
def test_no_embedded_name_leaves_the_folder(cli, altered, tmp_path, path):
    def move(manifest):
        manifest["inputs"][path.format(tmp=tmp_path)] = manifest["inputs"].pop("brand/house.css")

    refused = cli("restore", altered(in_manifest(move)), tmp_path / "back")
    assert refused.status == 2
    assert "no path inside a folder" in refused.err
    assert os.listdir(tmp_path) == ["received.pdf"]


def test_names_that_clash_leave_nothing_behind(cli, altered, tmp_path):
    received = altered(in_manifest(lambda m: m["inputs"].update({"frames": m["inputs"].pop("brand/house.css")})))
    assert cli("restore", received, tmp_path / "back").status == 2
    assert os.listdir(tmp_path) == ["received.pdf"]


@pytest.mark.parametrize("name", ["manifest.json", "results.json", FRAME])
def test_an_attachment_that_unpacks_without_end_is_refused_in_little_memory(cli, altered, name):
    packer = zlib.compressobj()
    head, body = (packer.compress(bytes(10**6)) + packer.flush(zlib.Z_FULL_FLUSH) for _ in range(2))
    received = altered(lambda pdf: stream(pdf, name).write(head + body * 300, filter=pikepdf.Name.FlateDecode))
    tracemalloc.start()
    refused = cli("verify", received)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert refused.status == 2
    assert f"{name}: This is larger than the limit" in refused.err
    assert peak < 60e6


@pytest.mark.parametrize("limit", ["PDF_BYTES", "PDF_STREAM_BYTES", "FILES"])
def test_the_other_limits_hold(cli, monkeypatch, limit):
    monkeypatch.setattr(limits, limit, 3)
    refused = cli("verify", PDF)
    assert refused.status == 2
    assert "limit" in refused.err


def test_inputs_are_capped_together(cli, altered, tmp_path):
    def swell(pdf):
        data = bytes(4_900_000)
        for n in range(7):
            pdf.attachments[f"big{n}"] = data
            in_manifest(lambda m, n=n: m["inputs"].update({f"big{n}": f"big{n}"}))(pdf)
            in_manifest(lambda m, n=n: m["sha256"].update({f"big{n}": hashlib.sha256(data).hexdigest()}))(pdf)

    assert "larger than the limit" in cli("restore", altered(swell), tmp_path / "back").err


def test_what_cannot_be_read_is_refused_with_its_cause(cli, altered, tmp_path):
    assert "carries no run" in cli("verify", altered(lambda pdf: pdf.attachments.clear())).err
    assert "format 7" in cli("verify", altered(in_manifest(lambda manifest: manifest.update(format=7)))).err
    assert (
        "password" in cli("verify", altered(lambda pdf: None, encryption=pikepdf.Encryption(user="x", owner="y"))).err
    )
    for data in (b"", b"<html>Sign in to download</html>", PDF.read_bytes()[:500]):
        (tmp_path / "received.pdf").write_bytes(data)
        assert "not a PDF, or it is too damaged" in cli("verify", tmp_path / "received.pdf").err


@settings(max_examples=60, derandomize=True, deadline=None, suppress_health_check=list(HealthCheck))
@given(place=st.floats(0, 0.999), junk=st.binary(min_size=1, max_size=8), cut=st.integers(0, 2000))
def test_however_it_is_damaged_it_restores_the_true_inputs_or_nothing(cli, tmp_path_factory, place, junk, cut):
    folder, data = tmp_path_factory.mktemp("fuzz"), PDF.read_bytes()
    at = int(place * len(data))
    (folder / "received.pdf").write_bytes(data[:at] + junk + data[at + cut :])
    status = cli("restore", folder / "received.pdf", folder / "back").status
    assert tree(folder / "back") == ({} if status == 2 else tree(PROJECT))

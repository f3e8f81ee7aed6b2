"""`preview`: its server, and its page in Chromium."""

import http.client
import os
import re
import shutil
import signal
import subprocess
import threading

import pytest
from playwright.sync_api import expect, sync_playwright

from calcreport.cli import serving
from calcreport.cli.following import Follower
from tests.cli.calling import BEAM, COMMAND, MECHANISM, TOO_FLEXIBLE, UNQUOTED, call, written

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
expect.set_options(timeout=30_000)


@pytest.fixture
def server(tmp_path):
    written(tmp_path, name="frames/beam.toml")
    with serving.server_for(Follower(tmp_path), 0) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        yield server
        server.shutdown()


def get(server, route, hosts=("localhost",)):
    connection = http.client.HTTPConnection(*server.server_address)
    connection.putrequest("GET", route, skip_host=True)
    for host in hosts:
        connection.putheader("Host", host)
    connection.endheaders()
    with connection.getresponse() as answer:
        return answer.status, answer.read().decode()


def test_it_listens_to_this_computer_only(server):
    assert server.socket.getsockname()[0] == "127.0.0.1"
    assert get(server, "/", [f"127.0.0.1:{server.server_port}"])[0] == 200


@pytest.mark.parametrize("hosts", [["site.invalid"], ["localhost.invalid"], [], ["localhost", "site.invalid"]])
def test_another_host_name_is_refused(server, hosts):
    assert get(server, "/content", hosts) == (403, "Open this page at 127.0.0.1 or localhost.")


@pytest.mark.parametrize("route", ["/frames/beam.toml", "/../frames/beam.toml", "/cover.html", "/preview.js/.."])
def test_no_file_is_served(server, route):
    assert get(server, route) == (404, "There is no such page.")


def test_nothing_is_sent_again_until_a_file_changes(server, tmp_path):
    seen = "/content?seen=" + re.search(r'data-version="(\w+)"', get(server, "/content")[1])[1]
    assert get(server, seen) == (204, "")
    written(tmp_path, '[report]\nunits = "US"', "project.toml")
    assert "kip·ft" in get(server, seen)[1]


def test_a_busy_port_is_refused_when_asked_for_and_passed_over_when_not(server, tmp_path, monkeypatch):
    called = call("preview", tmp_path, "--port", server.server_port)
    assert called.status == 2
    assert f"--port: Port {server.server_port} cannot be used" in called.err
    monkeypatch.setattr(serving, "_USUAL_PORT", server.server_port)
    with serving.server_for(Follower(tmp_path), None) as second:
        assert second.server_port not in (0, server.server_port)


def test_one_frame_file_is_followed_with_its_project(tmp_path):
    written(tmp_path, 'logo = "logo.png"', "project.toml")
    follower = Follower(written(tmp_path, name="frames/beam.toml"))
    content = follower.view("", "")
    assert "logo.png" in content
    assert "<main" not in content
    written(tmp_path, "", "project.toml")
    assert "45.00" in follower.view("", "")


def test_a_lone_file_that_goes_and_comes_back(tmp_path):
    follower = Follower(written(tmp_path))
    assert "Stale" not in follower.view("", "")
    (tmp_path / "beam.toml").unlink()
    assert "Stale" in follower.view("", "")
    written(tmp_path)
    assert "Stale" not in follower.view("", "")


@pytest.fixture
def command(tmp_path):
    written(tmp_path, name="frames/beam.toml")

    def hear_ctrl_c():
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
    with subprocess.Popen([*COMMAND, "preview", tmp_path, "--port", "0"], preexec_fn=hear_ctrl_c, **pipes) as process:
        yield process
        process.kill()


@pytest.fixture
def page():
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM)
        yield browser.new_page()
        browser.close()


@pytest.mark.skipif(not CHROMIUM and not os.environ.get("CI"), reason="Chromium is not installed")
def test_the_page_follows_each_save(tmp_path, command, page):
    def save(text, name="beam"):
        """As most editors do: under another name, and then renamed."""
        os.replace(written(tmp_path, text, "frames/.saving"), tmp_path / "frames" / f"{name}.toml")

    errors, picture, faults = [], page.locator("main"), page.locator("#faults")
    page.on("console", lambda message: errors.append(message.text))
    page.on("pageerror", errors.append)
    page.goto(re.search(r"http://127\.0\.0\.1:\d+/", command.stdout.readline())[0])
    expect(picture).to_contain_text("45.00")
    assert page.evaluate("[...document.images].filter((image) => image.naturalWidth).length") == 5

    markup = "<img src=x onerror=alert(1)>"
    save(BEAM.replace("w = 10", "w = 20").replace("Two spans", markup))
    expect(picture).to_contain_text("90.00")
    expect(page.locator("h1")).to_contain_text(markup)

    for text, fault in ((UNQUOTED, "beam.toml, line 25, w"), (MECHANISM, "mechanism")):
        save(text)
        expect(faults).to_contain_text(fault)
        expect(page.locator("#stale")).to_be_visible()
        expect(picture).to_contain_text("90.00")
        expect(page.get_by_text("Verified")).to_have_count(0)

    save(BEAM)
    save(TOO_FLEXIBLE, "roof & floor")
    page.get_by_role("button", name="roof & floor (fails)").click()
    page.get_by_role("button", name="SLS").click()
    expect(picture).to_contain_text("Combination SLS")
    expect(page.locator("aside")).to_contain_text("LIMIT EXCEEDED")
    expect(page.locator("#faults, #stale")).to_have_count(0)

    save(TOO_FLEXIBLE.replace("w = 10", "w = 4"), "roof & floor")
    expect(picture).to_contain_text("18.00")
    expect(picture).to_contain_text("Combination SLS")
    assert errors == []

    command.send_signal(signal.SIGINT)
    assert (command.stdout.read(), command.wait()) == ("", 0)
    expect(page.locator("#lost")).to_be_visible()

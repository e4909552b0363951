"""The built site in Chromium. SHUMA_SITE names a site that is built already."""

import json
import os
import shutil
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from threading import Thread

import pytest
from playwright.sync_api import sync_playwright

from shuma.edition.driver import build_edition


class Quiet(SimpleHTTPRequestHandler):
    def log_message(self, *arguments):
        pass


@pytest.fixture(scope="session")
def site(root, tmp_path_factory):
    """The folder of the HTML."""
    if "SHUMA_SITE" in os.environ:
        return Path(os.environ["SHUMA_SITE"])
    out = tmp_path_factory.mktemp("site")
    run = build_edition(root, out)
    assert run.ok, run.text
    return out / "html"


@pytest.fixture(scope="session")
def table_json(site):
    """Reads a table's JSON as the site has it."""
    return lambda table: json.loads((site / f"_tables/{table}.json").read_bytes())


@pytest.fixture(scope="session")
def address(site):
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Quiet, directory=site)) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/"
        server.shutdown()


@pytest.fixture(scope="session")
def browser():
    program = next(
        filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None
    )
    if not program:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Chromium is not installed")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program)


@pytest.fixture
def page(browser, address):
    """A tab whose addresses are relative to the site. An error in its console fails the test."""
    context = browser.new_context(base_url=address, reduced_motion="reduce")
    tab, errors = context.new_page(), []
    tab.on("pageerror", lambda error: errors.append(str(error)))
    tab.on(
        "console",
        lambda said: said.type == "error" and errors.append(f"{said.text} {said.location}"),
    )
    yield tab
    context.close()
    assert errors == []

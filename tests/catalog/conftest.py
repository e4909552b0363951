import csv
from io import StringIO

import pytest


@pytest.fixture
def run(shuma, tmp_path, monkeypatch):
    """Runs a command with the scheme taiwan on some content, in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def run(command, content, *options, name="in.csv", scheme="taiwan"):
        if content is not None:
            (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        result = shuma(command, "-s", scheme, name, *options)
        result.rows = list(csv.reader(StringIO(result.stdout_bytes.decode(), newline="")))
        return result

    return run

"""Where the edition that came with the package lies."""

from pathlib import Path


def bundled_project() -> Path:
    """The folder with the edition's ``conf.py``, ``source/`` and ``tables/``.

    A wheel carries it inside the package. In a checkout it is the checkout.
    """
    package = Path(__file__).resolve().parent
    carried = package / "_project"
    return carried if carried.is_dir() else package.parents[1]

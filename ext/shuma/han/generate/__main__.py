"""The generator's command line."""

import argparse
from pathlib import Path

from shuma.errors import ShumaError
from shuma.han.generate import sources, table


def main() -> None:
    parser = argparse.ArgumentParser(description="Regenerate Shuma's character data.")
    parser.add_argument("packages", type=Path, help=f"folder of {', '.join(sources.SHA256)}")
    parser.add_argument("--unicode", type=Path, default=Path("/usr/share/unicode"))
    parser.add_argument(
        "--output", type=Path, default=Path(__file__).parents[1] / "data" / "characters.tsv"
    )
    arguments = parser.parse_args()
    try:
        lines = table.lines(sources.load(arguments.packages, arguments.unicode))
        arguments.output.write_bytes("".join(f"{line}\n" for line in lines).encode())
    except (OSError, ShumaError) as error:
        parser.error(str(error))


if __name__ == "__main__":
    main()

"""``python -m shuma``."""

from shuma.cli import main

if __name__ == "__main__":
    main(prog_name="shuma")

"""Make ``data/characters.tsv`` from pinned packages: ``python -m shuma.han.generate DIR``."""

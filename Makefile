# Each target first sets up .venv, if it is missing or pyproject.toml has changed.
PYTHON ?= python3
BIN := .venv/bin

.PHONY: html epub test lint verify accept tables messages serve clean

html: .venv/.run
	@$(BIN)/shuma build --project .

epub: .venv/.run
	$(BIN)/sphinx-build -q -W -c . -b epub -d _build/epub-doctrees source _build/epub
	@echo The book is _build/epub/shuma.epub

verify: .venv/.run
	@$(BIN)/shuma verify --project .

accept: .venv/.run
	@$(BIN)/shuma verify --accept --project .

serve: .venv/.run
	@$(BIN)/shuma serve --project .

tables: .venv/.run
	$(BIN)/sphinx-build -q -W -c . -b tables -d _build/doctrees source tables

# Bring the catalogue of messages up to date with the code, and compile it.
LOCALE := ext/shuma/locale
messages: .venv/.run
	@mkdir -p _build
	$(BIN)/pybabel -q extract -F $(LOCALE)/babel.cfg --no-location --project Shuma -o _build/shuma.pot ext/shuma
	$(BIN)/pybabel -q update -D shuma -i _build/shuma.pot -d $(LOCALE) --ignore-obsolete --ignore-pot-creation-date
	$(BIN)/pybabel compile -D shuma -d $(LOCALE)

test: .venv/.dev
	$(BIN)/python -m pytest --numprocesses auto --dist loadfile

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache --no-logo

clean:
	rm -rf _build

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("Shuma needs Python 3.11 or later: try make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

.venv/.run: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --disable-pip-version-check --editable .
	@touch $@

.venv/.dev: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[test,lint]'
	@touch $@ .venv/.run

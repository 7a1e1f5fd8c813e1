PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
INSTALLED := $(VENV)/.installed

.PHONY: run test drills lint format openapi install constraints

run: install
	exec $(BIN)/testfloor serve $(ARGS)

test: install
	$(BIN)/pytest $(or $(ARGS),-n auto --maxprocesses 4 --durations 15)

drills: install
	$(BIN)/python -m drills $(ARGS)

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

format: install
	$(BIN)/ruff check --fix-only .
	$(BIN)/ruff format .

openapi: install
	$(BIN)/python -m app.api.application > docs/openapi.json.new
	mv docs/openapi.json.new docs/openapi.json

install: $(INSTALLED)

$(INSTALLED): pyproject.toml constraints.txt | $(BIN)/pip
	$(BIN)/pip install --disable-pip-version-check -c constraints.txt -e '.[dev]'
	touch $@

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Testfloor needs Python 3.11 or later. Name one: make PYTHON=python3.11")'
	$(PYTHON) -m venv $(VENV)

# Pins whatever the environment holds now.
constraints:
	$(BIN)/pip freeze --exclude-editable > constraints.txt

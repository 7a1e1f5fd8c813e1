PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
INSTALLED := $(VENV)/.installed
RUNNABLE := $(VENV)/.runnable
PIP_INSTALL := $(BIN)/pip install --disable-pip-version-check -c constraints.txt -e

.PHONY: run test drills lint format openapi install constraints

run: $(or $(wildcard $(INSTALLED)),$(RUNNABLE))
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
	$(PIP_INSTALL) '.[dev]'
	touch $@

# Serving needs none of the development tools.
$(RUNNABLE): pyproject.toml constraints.txt | $(BIN)/pip
	$(PIP_INSTALL) .
	touch $@

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Testfloor needs Python 3.11 or later. Name one: make PYTHON=python3.11")'
	$(PYTHON) -m venv $(VENV)

# Pins whatever the environment holds now.
constraints:
	$(BIN)/pip freeze --exclude-editable > constraints.txt

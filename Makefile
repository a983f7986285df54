PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
export PATH := $(abspath $(BIN)):$(PATH)

.PHONY: run test test-browsers quick lint docs bench screenshots browser clean

run: $(VENV)/.runs
	$(BIN)/streamlit run app.py

test: browser
	$(BIN)/pytest -n auto --maxprocesses 4 --dist loadfile

# A short visit in Firefox and in WebKit, from Debian's packages.
test-browsers: $(VENV)/.develops
	$(BIN)/python -m tools.other_browsers
	$(BIN)/pytest tests/other_browsers

# What to run after each edit: no browser, and no test marked slow.
quick: $(VENV)/.develops
	$(BIN)/pytest -q -n auto --maxprocesses 4 -m "not slow" --ignore tests/browser

lint: $(VENV)/.develops
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/lint-imports --no-cache --no-logo
	$(BIN)/mypy

# The API reference. Open build/reference/index.html.
docs: $(VENV)/.develops
	$(BIN)/python -m tools.reference

bench: browser
	$(BIN)/python -m benchmarks $(ONLY)

screenshots: browser
	$(BIN)/python -m tools.screenshots
	$(BIN)/python -m tools.animation

browser: $(VENV)/.develops
	$(BIN)/python -m tools.chromium

clean:
	rm -rf build
	find . -path ./$(VENV) -prune -o -name __pycache__ -prune -exec rm -r {} +

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/.runs: requirements.txt | $(BIN)/python
	$(BIN)/python -m pip install -r requirements.txt
	touch $@

$(VENV)/.develops: pyproject.toml $(VENV)/.runs
	$(BIN)/python -m pip install "pip>=25.1"
	$(BIN)/python -m pip install --group dev
	touch $@

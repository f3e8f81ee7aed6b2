PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test lint bench wheel-check

demo: .venv/runtime
	tools/install-system pango
	$(BIN)/calcreport build projects/warehouse
	@echo "Open output/warehouse/warehouse.pdf"

test: .venv/development
	tools/install-system pango poppler chromium
	$(BIN)/pytest -q -n auto

lint: .venv/development
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: .venv/development
	tools/install-system pango
	$(BIN)/python -m benchmarks

wheel-check: .venv/development
	tools/install-system pango
	tools/try-installed

.venv/runtime: pyproject.toml
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/pip install -q -e .
	touch $@

.venv/development: .venv/runtime
	$(BIN)/pip install -q -e '.[dev]'
	touch $@

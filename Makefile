PYTHON ?= python3
VENV ?= .venv
BIN = $(VENV)/bin

.PHONY: demo test lint bench fuzz docs

demo: $(VENV)/installed
	@$(BIN)/tiger run decks/tiger/series.dat

test: $(VENV)/installed-dev
	$(BIN)/pytest -q -n auto

# mypy does not follow the package-dir mapping, so it reads the folders through links.
lint: $(VENV)/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	@mkdir -p build/typing/sparedeck
	@for folder in cli formats engines decks; do \
		ln -sfn ../../../$$folder build/typing/sparedeck/$$folder; done
	MYPYPATH=build/typing $(BIN)/mypy --strict -p sparedeck

bench: $(VENV)/installed-bench
	$(BIN)/python -m benchmarks $(ONLY)

fuzz: $(VENV)/installed-fuzz
	$(BIN)/python tests/fuzz/fuzz_decks.py $(ARGS)

docs: $(VENV)/installed
	$(BIN)/python docs/generate.py

$(VENV)/installed: pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(BIN)/pip install --quiet --editable .
	@touch $@

$(VENV)/installed-%: $(VENV)/installed
	$(BIN)/pip install --quiet --editable ".[$*]"
	@touch $@

PYTHON ?= python3
VENV ?= .venv
BIN = $(VENV)/bin

.PHONY: demo test lint accuracy bench fuzz docs

demo: $(VENV)/installed
	@$(BIN)/tiger run decks/tiger/series.dat

test: $(VENV)/installed-dev
	$(BIN)/pytest -q -n auto

# mypy does not follow the package-dir mapping, so it reads the folders through links.
lint: $(VENV)/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	@rm -rf build/typing && mkdir -p build/typing/sparedeck
	@for source in api/*.py cli workbench formats engines decks; do \
		ln -s ../../../$$source build/typing/sparedeck/; done
	MYPYPATH=build/typing $(BIN)/mypy --strict -p sparedeck

accuracy: $(VENV)/installed-dev
	PYTHONPATH=tests $(BIN)/python -m accuracy $(ONLY)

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

PYTHON ?= python3
VENV ?= .venv
BIN = $(VENV)/bin
NEW_ENOUGH = import sys; sys.exit(sys.version_info < (3, 11))
TOO_OLD = Sparedeck needs Python 3.11 or later. Name one, as in: make demo PYTHON=python3.12

.PHONY: demo test test-browser lint accuracy bench fuzz docs

demo: $(VENV)/installed
	@$(BIN)/tiger run decks/tiger/series.dat

test: $(VENV)/installed-dev
	$(BIN)/pytest -q -n auto

test-browser: $(VENV)/installed-dev $(VENV)/installed-browser
	$(BIN)/pytest -q tests/browser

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

fuzz: $(VENV)/installed-dev $(if $(findstring --guided,$(ARGS)),$(VENV)/installed-fuzz)
	PYTHONPATH=.:tests $(BIN)/python -m fuzz $(ONLY) $(ARGS)

docs: $(VENV)/installed
	$(BIN)/python docs/generate.py

# An environment that an old Python left behind is made again, or pip would refuse for ever.
$(VENV)/installed: pyproject.toml
	@if ! $(BIN)/python -c '$(NEW_ENOUGH)' 2>/dev/null; then \
		$(PYTHON) -c '$(NEW_ENOUGH)' || { echo "$(TOO_OLD)" >&2; exit 1; }; \
		$(PYTHON) -m venv $(if $(wildcard $(VENV)/pyvenv.cfg),--clear) $(VENV); fi
	@test -x $(BIN)/pip || $(PYTHON) -m venv $(VENV)
	$(BIN)/pip install --quiet --editable .
	@touch $@

$(VENV)/installed-%: $(VENV)/installed
	$(BIN)/pip install --quiet --editable ".[$*]"
	@touch $@

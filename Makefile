# For GNU make. docs/lexers/install.md describes the targets.

ROOT := .
include mk/build.mk

LEXERS := spike1 floyd_lex datalog_scan luca_lex oberon_lex
PROGRAMS := $(LEXERS) lexgrade
PAGES := $(PROGRAMS:%=man/%.1)
SOURCES := Cargo.toml Cargo.lock .cargo $(wildcard crates/*/Cargo.toml crates/*/src)

PREFIX ?= /usr/local
BIN = $(DESTDIR)$(PREFIX)/bin
MAN = $(DESTDIR)$(PREFIX)/share/man/man1

# $(call outdated,FILES,SOURCES) is those files that are missing, or older than one of the sources.
outdated = $(shell for file in $1; do \
	[ -f $$file ] && [ -z "$$(find $2 -type f -newer $$file)" ] || echo $$file; done)

# Cargo knows what is out of date, so it is always asked.
.PHONY: all $(PROGRAMS) man test lint bench install uninstall clean

all: have-cargo
	$(call build_lexers,$(LEXERS))

$(LEXERS): have-cargo
	$(call build_lexers,$@)

# Only the last step is static, so that `cargo xtask` can use every library that is built here. Its
# flags also link in a function without which std starts each lexer by fork, many times slower.
# The pages come with it, so that a later `sudo make install` finds them.
lexgrade: have-cargo
	$(call build_and_copy,$(CARGO) rustc $(BUILD_OPTIONS) --profile tools --package $@ --bin $@ \
		$(if $(STATIC),-- @.cargo/static-grader))
	@$(MAKE) --no-print-directory man || echo "lexgrade is built, but not the manual pages" >&2

man: have-cargo
	@$(CARGO) xtask manual man

# .ci/playground tests the web page in browsers, which needs more than Rust and make.
# The benchmark's peers and the fuzzer have no tests, and `make lint` compiles them.
# The grader is tested in the profile that `make lexgrade` uses, so that it is not compiled again.
# TESTS picks some tests, as in TESTS="-- planted". Several spend their time waiting for a lexer
# that hangs, so two more threads than cores keep the machine busy.
test: export RUST_TEST_THREADS ?= $(shell echo $$(($$(getconf _NPROCESSORS_ONLN || echo 2) + 2)))
test: have-cargo
	$(CARGO) test --locked $(TESTS)
	$(CARGO) test --locked --package lextest --package suite --package playground $(TESTS)
	$(CARGO) test --locked --profile tools --package 'lexgrade*' --package xtask $(TESTS)

lint: have-cargo
	$(CARGO) fmt --all --check
	$(CARGO) clippy --locked --workspace --all-targets -- -D warnings
	$(CARGO) clippy --locked --no-default-features -- -D warnings
	RUSTDOCFLAGS="-D warnings" $(CARGO) doc --locked --workspace --no-deps

bench: have-cargo
	$(CARGO) xtask bench

# Under sudo there may be no cargo, or another one that would build everything anew. So here the
# files' times say what is out of date. They cannot tell how HONORS was set.
TO_BUILD = $(if $(HONORS)$(call outdated,$(LEXERS),$(SOURCES)),all) \
	$(or $(call outdated,lexgrade,$(SOURCES)),$(if $(call outdated,$(PAGES),$(SOURCES) docs),man))

install:
	@for goal in $(TO_BUILD); do \
		if command -v $(CARGO) >/dev/null; then $(MAKE) --no-print-directory $$goal || exit; \
		else echo "cargo was not found, so \"make $$goal\" is still to be done" >&2; fi; \
	done
	@built=$$(ls -d $(PROGRAMS) 2>/dev/null); \
	[ -n "$$built" ] || { echo "there is nothing to install: run \"make\" first" >&2; exit 1; }; \
	install -d "$(BIN)" && install -m 755 $$built "$(BIN)" && echo installed $$built in "$(BIN)"
	@built=$$(ls -d $(PAGES) 2>/dev/null); \
	[ -z "$$built" ] || { install -d "$(MAN)" && install -m 644 $$built "$(MAN)"; }

uninstall:
	for program in $(PROGRAMS); do rm -f "$(BIN)/$$program" "$(MAN)/$$program.1"; done

clean: BUILT = $(PROGRAMS) $(foreach lexer,$(LEXERS),crates/$(lexer)/$(lexer))
clean:
	rm -rf $(BUILT) $(BUILT:=.exe) man
	if command -v $(CARGO) >/dev/null; then $(CARGO) clean; else rm -rf target; fi

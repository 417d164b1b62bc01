PROGRAMS := spike1 floyd_lex datalog_scan luca_lex oberon_lex

CARGO ?= cargo
CARGO_TARGET_DIR ?= target
PREFIX ?= /usr/local
export CARGO_TARGET_DIR

# A static program starts as fast as a C one. It takes a static C library, which some systems lack.
ifeq ($(shell uname -s),Linux)
ifneq ($(wildcard $(shell $(CC) -print-file-name=libc.a 2>/dev/null)),)
STATIC ?= -C target-feature=+crt-static -C relocation-model=static
endif
endif

# Cargo knows what is out of date, so it is always asked.
.PHONY: all $(PROGRAMS) test lint bench install uninstall clean have-cargo

all: $(PROGRAMS)

# Copying and then renaming works even while the old program is running.
$(PROGRAMS): have-cargo
	$(CARGO) rustc --locked --release --package $@ --bin $@ -- $(STATIC)
	@cmp -s "$(CARGO_TARGET_DIR)/release/$@" $@ || \
		{ cp "$(CARGO_TARGET_DIR)/release/$@" .$@.new && mv -f .$@.new $@; }

test: have-cargo
	$(CARGO) test --locked --workspace

lint: have-cargo
	$(CARGO) fmt --all --check
	$(CARGO) clippy --locked --workspace --all-targets -- -D warnings
	RUSTDOCFLAGS="-D warnings" $(CARGO) doc --locked --workspace --no-deps

bench: have-cargo
	$(CARGO) xtask bench

install: all
	install -d "$(DESTDIR)$(PREFIX)/bin"
	install -m 755 $(PROGRAMS) "$(DESTDIR)$(PREFIX)/bin"

uninstall:
	for program in $(PROGRAMS); do rm -f "$(DESTDIR)$(PREFIX)/bin/$$program"; done

clean:
	rm -f $(PROGRAMS)
	if command -v $(CARGO) >/dev/null; then $(CARGO) clean; else rm -rf target; fi

have-cargo:
	@command -v $(CARGO) >/dev/null || { \
		echo "cargo was not found. These programs are built with Rust: see https://rustup.rs" >&2; \
		exit 1; }

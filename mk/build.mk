# How a program is built. Every Makefile includes this, after it has set ROOT to the folder of the
# workspace's Cargo.toml.

CARGO ?= cargo

# A static program starts as fast as a C one. It takes a static C library, which some systems lack.
ifeq ($(shell uname -s),Linux)
STATIC ?= $(wildcard $(shell $(CC) -print-file-name=libc.a 2>/dev/null))
endif
LINKAGE = $(if $(STATIC),RUSTC_WORKSPACE_WRAPPER="$$(cd $(ROOT) && pwd -P)/.cargo/link-statically")

# With HONORS=1, a lexer that has honors extensions needs no flag to turn them on.
ifneq ($(filter-out 0 1,$(HONORS)),)
$(error HONORS is "$(HONORS)", and must be 1 or 0)
endif

# A source archive brings its dependencies with it.
VENDORED = $(addprefix --config ,$(wildcard $(ROOT)/vendor/config.toml))

# $(call build_and_copy,COMMAND) runs a command of cargo's, and copies the programs here from wherever
# cargo says that it put them. Renaming a copy works while the old one is running.
BUILD_OPTIONS = --locked --message-format json-render-diagnostics
define build_and_copy
@messages=$$($1) && \
printf '%s\n' "$$messages" | \
sed -n 's/.*"executable":"\(.*\)","fresh".*/\1/p' | sed 's/\\\(.\)/\1/g' | \
while read -r built; do \
	name=$$(basename "$$built"); \
	cp "$$built" ".$$name.new" && mv -f ".$$name.new" "$$name" || exit; \
done
endef

# $(call build_lexers,PROGRAMS) builds them in one run of cargo, so on every core.
build_lexers = $(call build_and_copy,$(LINKAGE) HONORS_BY_DEFAULT=$(filter 1,$(HONORS)) \
	$(CARGO) build $(BUILD_OPTIONS) $(VENDORED) --profile lexers $(1:%=--package %))

.DEFAULT_GOAL := all
.PHONY: have-cargo

have-cargo:
	@command -v $(CARGO) >/dev/null || { \
		echo "cargo was not found. These programs are built with Rust: see https://rustup.rs" >&2; \
		exit 1; }

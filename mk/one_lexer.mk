# The targets for one lexer alone. Its Makefile sets PROGRAM and ROOT, and includes this.

include $(ROOT)/mk/build.mk

# Cargo knows what is out of date, so it is always asked.
.PHONY: all $(PROGRAM) test clean

all $(PROGRAM): have-cargo
	$(call build_lexers,$(PROGRAM))

test: have-cargo
	$(CARGO) test --locked --package $(PROGRAM) --package lexcore

clean:
	rm -f $(PROGRAM) $(PROGRAM).exe
ifeq ($(ROOT),.)
	rm -rf target
else
# The other programs share the build folder, so only this one's part goes. Cargo can fail here only
# if it has built nothing.
	@for profile in lexers dev; do \
		$(CARGO) clean --offline --profile $$profile --package $(PROGRAM) 2>/dev/null || true; \
	done
endif

# For GNU make. `make` leaves luca_lex in this folder. There are also `make test` and `make clean`.
# `make HONORS=1` builds one whose honors extensions are on with no flag.

PROGRAM := luca_lex
ROOT := ../..
include $(ROOT)/mk/one_lexer.mk

# For GNU make. `make` leaves floyd_lex in this folder. There are also `make test` and `make clean`.

PROGRAM := floyd_lex
ROOT := ../..
include $(ROOT)/mk/one_lexer.mk

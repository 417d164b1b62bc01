# For GNU make. `make` leaves oberon_lex in this folder. There are also `make test` and `make clean`.

PROGRAM := oberon_lex
ROOT := ../..
include $(ROOT)/mk/one_lexer.mk

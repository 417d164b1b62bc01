# For GNU make. `make` leaves spike1 in this folder. There are also `make test` and `make clean`.

PROGRAM := spike1
ROOT := ../..
include $(ROOT)/mk/one_lexer.mk

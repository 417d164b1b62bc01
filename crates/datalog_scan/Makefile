# For GNU make. `make` leaves datalog_scan in this folder. There are also `make test` and `make clean`.

PROGRAM := datalog_scan
ROOT := ../..
include $(ROOT)/mk/one_lexer.mk

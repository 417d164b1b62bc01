b
@ INCLUDE "parts/second.inc" d

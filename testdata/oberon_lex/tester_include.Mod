a INCLUDE (* here *)
"parts/first.inc" $ INCLUDE "./parts/first.inc"
INCLUDE "parts" INCLUDE "missing" INCLUDE 007 INCLUDE "tester_include.Mod" z INCLUDE
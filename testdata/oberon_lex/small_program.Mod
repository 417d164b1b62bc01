MODULE Bits;
  CONST mask = 0FFH; tab = 9X; (* a (* nested *) note *)
BEGIN s := {0..7}; r := 2.5D-3; Out.String("hi")
END Bits.

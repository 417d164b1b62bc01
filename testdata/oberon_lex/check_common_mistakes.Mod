max_n := 0FF;
n := 123456789012 + 1.5E12345;
vvvvvvvvvvvvvvvvvvvvvvvvvvvvvvvvvvvvvvvvvvv := "open
(* outer (* inner *)
more

(* graph max *)
PROCEDURE labelOld(right: INTEGER): INTEGER;
    VAR text, orderSlot: INTEGER;
BEGIN
    errorOld := 0;
END head;

(* current (* the of *) *)
PROCEDURE step(itemQueueSlot: INTEGER): INTEGER;
    VAR length, rightDepth: BOOLEAN;
BEGIN
    NEW(stepParent);
END start;


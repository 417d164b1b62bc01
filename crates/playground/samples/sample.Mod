MODULE Tide;
  (* Levels (* in metres *) by the hour *)
  CONST mask = 0FFH; tab = 9X; limit = 1F;
  VAR level: REAL; hours: SET;
BEGIN
  hours := {0..23};
  level := 2.5E-1;
  IF level # 0.0 THEN Out.String("rising") END
END Tide.

//! What programs in Oberon look like. Only their tokens need be right.

use crate::grammar::{Grammar, Symbols};

pub const GRAMMAR: Grammar = Grammar { symbols: SYMBOLS, underscores: false };

#[rustfmt::skip]
const SYMBOLS: Symbols = &[
    ("top", &[
        (6, "«comment»⏎PROCEDURE «name»(«parameters»): «type»;→⏎VAR «name», «name»: «type»;←⏎BEGIN→«block»←⏎END «name»;⏎⏎"),
        (1, "TYPE «name» = POINTER TO RECORD→⏎«name»: «type»;⏎«name»: ARRAY «int» OF «type»←⏎END;⏎⏎"),
        (1, "CONST «name» = «expression»;⏎"),
    ]),
    ("comment", &[(8, "(* «words» *)"), (2, "(* «words»⏎   «words» *)"), (1, "(* «phrase» (* «phrase» *) *)")]),
    ("type", &[(4, "INTEGER"), (2, "REAL"), (1, "BOOLEAN"), (1, "CHAR"), (1, "«name»")]),
    ("parameters", &[(3, "«name»: «type»"), (2, "VAR «name»: «type»; «parameters»"), (1, "")]),
    ("block", &[(2, "⏎«statement»"), (3, "⏎«statement»«block»"), (2, "⏎«statement»⏎«statement»«block»")]),
    ("statement", &[
        (8, "«name» := «expression»;"), (3, "«name»(«arguments»);"), (3, "«comment»"),
        (2, "«name» := «expression»; (* «words» *)"), (2, "Out.String(\"«phrase»\");"),
        (1, "NEW(«name»);"), (1, "RETURN «expression»"),
        (2, "IF «condition» THEN→«block»←⏎END;"),
        (1, "IF «condition» THEN→«block»←⏎ELSIF «condition» THEN→«block»←⏎ELSE→«block»←⏎END;"),
        (1, "WHILE «condition» DO→«block»←⏎END;"), (1, "REPEAT→«block»←⏎UNTIL «condition»;"),
        (1, "FOR «name» := «int» TO «expression» DO→«block»←⏎END;"),
    ]),
    ("condition", &[
        (4, "«operand» «comparison» «expression»"), (1, "~«name»"),
        (1, "(«condition») & («condition»)"), (1, "«name» OR «name»"),
    ]),
    ("comparison", &[(3, "="), (2, "#"), (3, "<"), (1, "<="), (2, ">"), (1, ">=")]),
    ("expression", &[(5, "«operand»"), (4, "«operand» «operator» «expression»")]),
    ("operator", &[(6, "+"), (4, "-"), (4, "*"), (1, "/"), (1, "DIV"), (1, "MOD")]),
    ("operand", &[
        (28, "«name»"), (12, "«int»"), (2, "«positive».«positive»"), (1, "«positive».«positive»E-«positive»"),
        (1, "0«positive»FH"), (1, "«positive»X"), (3, "«name».«name»"), (1, "«name»^"),
        (4, "«name»[«expression»]"), (3, "«name»(«arguments»)"), (2, "(«expression»)"), (1, "NIL"), (1, "TRUE"),
    ]),
    ("arguments", &[(3, "«expression»"), (2, "«expression», «arguments»")]),
];

//! What programs in Luca look like. Only their tokens need be right.

use crate::grammar::{Grammar, Symbols};

pub const GRAMMAR: Grammar = Grammar { symbols: SYMBOLS, underscores: false };

#[rustfmt::skip]
const SYMBOLS: Symbols = &[
    ("top", &[
        (6, "«comment»⏎PROCEDURE «name»(«parameters»);→⏎VAR «name» : «type»;←⏎BEGIN→«block»←⏎END;⏎⏎"),
        (1, "TYPE «name» = RECORD [«name» : «type»; «name» : «type»];⏎"),
        (1, "TYPE «name» = ARRAY «int» OF «type»;⏎"), (1, "CONST «name» : «type» = «expression»;⏎"),
    ]),
    ("comment", &[(3, "-- «words»"), (1, "(* «words» *)"), (1, "(* «words»⏎   «words» *)")]),
    ("type", &[(4, "INTEGER"), (2, "REAL"), (1, "BOOLEAN"), (1, "CHAR"), (1, "«name»")]),
    ("parameters", &[(3, "«name» : «type»"), (2, "VAR «name» : «type»; «parameters»"), (1, "")]),
    ("block", &[(2, "⏎«statement»"), (3, "⏎«statement»«block»"), (2, "⏎«statement»⏎«statement»«block»")]),
    ("statement", &[
        (8, "«name» := «expression»;"), (3, "«name»(«arguments»);"), (3, "«comment»"),
        (2, "«name» := «expression»; -- «words»"), (2, "WRITE \"«phrase»\"; WRITELN;"), (1, "READ «name»;"),
        (2, "IF «condition» THEN→«block»←⏎ENDIF;"), (1, "IF «condition» THEN→«block»←⏎ELSE→«block»←⏎ENDIF;"),
        (1, "WHILE «condition» DO→«block»←⏎ENDDO;"), (1, "REPEAT→«block»←⏎UNTIL «condition»;"),
        (1, "FOR «name» := «int» TO «expression» DO→«block»←⏎ENDFOR;"),
    ]),
    ("condition", &[
        (4, "«operand» «comparison» «expression»"), (1, "NOT «name»"),
        (1, "(«condition») AND («condition»)"), (1, "«name» OR «name»"),
    ]),
    ("comparison", &[(3, "="), (2, "#"), (3, "<"), (1, "<="), (2, ">"), (1, ">=")]),
    ("expression", &[(5, "«operand»"), (4, "«operand» «operator» «expression»")]),
    ("operator", &[(6, "+"), (4, "-"), (4, "*"), (2, "/"), (1, "%")]),
    ("operand", &[
        (28, "«name»"), (12, "«int»"), (3, "«int».«int»"), (1, "«int».«int»E-«positive»"), (1, "'x'"),
        (3, "«name».«name»"), (1, "«name»^"), (4, "«name»[«expression»]"), (2, "(«expression»)"),
        (1, "TRUNC «name»"), (1, "FLOAT «name»"),
    ]),
    ("arguments", &[(3, "«expression»"), (2, "«expression», «arguments»")]),
];

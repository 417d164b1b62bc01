//! What programs in each language look like. Only their tokens need be right.

use super::Grammar;
use crate::course::Course;

pub fn grammar(course: Course) -> Grammar {
    match course {
        Course::Spike1 => SPIKE1,
        Course::Floyd => FLOYD,
        Course::Datalog => DATALOG,
        Course::Luca => LUCA,
        Course::Oberon => OBERON,
    }
}

#[rustfmt::skip]
const SPIKE1: Grammar = &[
    ("top", &[
        (6, "// «words»⏎«type» «name»(«parameters») {→«block»←⏎}⏎⏎"),
        (1, "struct «name» {→⏎«type» «name»;⏎«type» «name»[«int»];←⏎};⏎⏎"),
        (1, "static «type» «name» = «expression»;⏎"),
    ]),
    ("type", &[(2, "signed"), (2, "unsigned"), (2, "float"), (1, "bool"), (1, "void"), (1, "«name»")]),
    ("parameters", &[(3, "«type» «name»"), (2, "«type» «name», «parameters»"), (1, "")]),
    ("block", &[(2, "⏎«statement»"), (3, "⏎«statement»«block»"), (2, "⏎«statement»⏎«statement»«block»")]),
    ("statement", &[
        (8, "«name» = «expression»;"), (3, "var «name» = «expression»;"), (3, "«name»(«arguments»);"),
        (2, "«name» = «expression»; // «words»"), (3, "// «words»"), (1, "«name»++;"), (1, "--«name»;"),
        (2, "return «expression»;"), (1, "break;"), (1, "continue;"),
        (3, "if («condition») {→«block»←⏎}"), (1, "if («condition») {→«block»←⏎} else {→«block»←⏎}"),
        (2, "while («condition») {→«block»←⏎}"), (1, "do {→«block»←⏎} while («condition»);"),
        (1, "switch («name») {⏎case «int»:→«block»←⏎default:→«block»←⏎}"),
    ]),
    ("condition", &[
        (4, "«operand» «comparison» «expression»"), (1, "!«name»"),
        (1, "«condition» && «condition»"), (1, "«condition» || «name»"),
    ]),
    ("comparison", &[(3, "=="), (2, "!="), (3, "<"), (1, "<="), (2, ">"), (1, ">=")]),
    ("expression", &[(10, "«operand»"), (8, "«operand» «operator» «expression»"), (1, "«name» ? «operand» : «operand»")]),
    ("operator", &[(6, "+"), (4, "-"), (4, "*"), (2, "/"), (1, "%"), (1, "&"), (1, "|"), (1, "^"), (1, "<<"), (1, ">>")]),
    ("operand", &[
        (14, "«name»"), (6, "«int»"), (2, "«int».«int»"), (2, "«name».«name»"), (2, "«name»[«expression»]"),
        (2, "«name»(«arguments»)"), (1, "(«expression»)"), (1, "«name»::«name»"), (1, "true"), (1, "false"),
    ]),
    ("arguments", &[(3, "«expression»"), (2, "«expression», «arguments»")]),
];

#[rustfmt::skip]
const FLOYD: Grammar = &[
    ("top", &[
        (3, "~ «words»⏎class «name» is→⏎«variable»«methods»←⏎end «name»⏎⏎"),
        (1, "class «name» inherits from «name» is→«methods»←⏎end «name»⏎⏎"),
    ]),
    ("methods", &[(1, "\n⏎«method»"), (1, "\n⏎~ «words»⏎«method»«methods»")]),
    ("method", &[(1, "«name»(«parameters»): «type» is→⏎«variable»←⏎begin→«block»←⏎end «name»")]),
    ("variable", &[(2, "«name»: «type»"), (1, "«name»: «type» ~ «words»")]),
    ("type", &[(4, "int"), (2, "string"), (2, "boolean"), (1, "«name»")]),
    ("parameters", &[(3, "«name»: «type»"), (2, "«name»: «type»; «parameters»"), (1, "")]),
    ("block", &[(2, "⏎«statement»"), (3, "⏎«statement»«block»"), (2, "⏎«statement»⏎«statement»«block»")]),
    ("statement", &[
        (8, "«name» := «expression»"), (4, "«name».«name»(«arguments»)"), (2, "~ «words»"),
        (2, "«name» := «expression» ~ «words»"), (1, "«name» := «operand» & _⏎    «expression»"),
        (2, "if «condition» then→«block»←⏎end if"), (1, "if «condition» then→«block»←⏎else→«block»←⏎end if"),
        (2, "loop while «condition»→«block»←⏎end loop"),
    ]),
    ("condition", &[
        (2, "«operand» = «expression»"), (2, "«operand» > «expression»"), (1, "«operand» >= «expression»"),
        (1, "not «name»"), (1, "(«condition») and («condition»)"), (1, "«name» or «name»"),
    ]),
    ("expression", &[(5, "«operand»"), (4, "«operand» «operator» «expression»")]),
    ("operator", &[(5, "+"), (3, "-"), (3, "*"), (1, "/"), (2, "&")]),
    ("operand", &[
        (14, "«name»"), (6, "«int»"), (1, "-«positive»"), (3, "\"«phrase»\""), (1, "\"«words»\\n\""),
        (1, "«name»[«expression»]"), (2, "«name»(«arguments»)"), (1, "(«expression»)"),
        (1, "new «name»"), (1, "me"), (1, "null"), (1, "true"), (1, "false"),
    ]),
    ("arguments", &[(3, "«expression»"), (2, "«expression», «arguments»")]),
];

#[rustfmt::skip]
const DATALOG: Grammar = &[
    ("top", &[(1, "«comment»⏎Schemes:→«schemes»←⏎⏎Facts:→«facts»←⏎⏎Rules:→«rules»←⏎⏎Queries:→«queries»←⏎⏎")]),
    ("comment", &[(3, "# «words»"), (1, "#| «words»⏎   «words» |#")]),
    ("schemes", &[(1, "⏎«name»(«names»)"), (2, "⏎«name»(«names»)«schemes»")]),
    ("facts", &[(1, "⏎«fact»"), (4, "⏎«fact»⏎«fact»«facts»"), (1, "⏎«comment»«facts»")]),
    ("fact", &[(8, "«name»(«strings»)."), (1, "«name»(«strings»). # «words»")]),
    ("rules", &[(1, "⏎«name»(«names») :- «predicates»."), (2, "⏎«name»(«names») :- «predicates».«rules»")]),
    ("queries", &[(1, "⏎«predicate»?"), (2, "⏎«predicate»?«queries»")]),
    ("predicates", &[(1, "«predicate»"), (1, "«predicate», «predicates»")]),
    ("predicate", &[(1, "«name»(«parameters»)")]),
    ("parameters", &[(2, "«parameter»"), (2, "«parameter»,«parameters»"), (1, "«parameter», «parameters»")]),
    ("parameter", &[(12, "«name»"), (5, "«string»"), (1, "(«name»+«parameter»)"), (1, "(«name»*«name»)")]),
    ("names", &[(2, "«name»"), (2, "«name»,«names»"), (1, "«name», «names»")]),
    ("strings", &[(2, "«string»"), (2, "«string»,«strings»"), (1, "«string», «strings»")]),
    ("string", &[(10, "'«name»'"), (5, "'«int»'"), (5, "'«phrase»'"), (1, "'«name»''s «phrase»'")]),
];

#[rustfmt::skip]
const LUCA: Grammar = &[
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

#[rustfmt::skip]
const OBERON: Grammar = &[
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

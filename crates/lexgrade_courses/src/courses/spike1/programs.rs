//! What programs in spike1 look like. Only their tokens need be right.

use crate::grammar::{Grammar, Symbols};

pub const GRAMMAR: Grammar = Grammar { symbols: SYMBOLS, underscores: true };

#[rustfmt::skip]
const SYMBOLS: Symbols = &[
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

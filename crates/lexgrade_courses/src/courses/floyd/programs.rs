//! What programs in Floyd look like. Only their tokens need be right.

use crate::grammar::{Grammar, Symbols};

pub const GRAMMAR: Grammar = Grammar { symbols: SYMBOLS, underscores: true };

#[rustfmt::skip]
const SYMBOLS: Symbols = &[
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

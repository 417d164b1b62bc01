//! What programs in Datalog look like. Only their tokens need be right.

use crate::grammar::{Grammar, Symbols};

pub const GRAMMAR: Grammar = Grammar { symbols: SYMBOLS, underscores: false };

#[rustfmt::skip]
const SYMBOLS: Symbols = &[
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

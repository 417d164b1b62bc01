//! Every token, with the spellings and names that the handout gives.

use lextest::vocabulary::{DIGITS, LETTERS, check, each, named, words};

use crate::PROGRAM;

#[test]
fn each_token_is_listed_alone_and_among_others() {
    let symbols = "+ PLUS - MINUS * STAR / SLASH % PERCENT := COLONEQ ! BANG : COLON , COMMA \
                   [ LBRACK ] RBRACK ( LPAREN ) RPAREN . PERIOD ; SEMICOLON ^ CARET @ ATCHAR \
                   ` BACKQUOTE = EQ >= GE > GT < LT <= LE # NE";
    let keywords = "AND OR ISA NARROW TRUNC FLOAT NOT PROGRAM PROCEDURE VAR BEGIN END FOR NEW TYPE \
                    WRITE READ WRITELN ENDFOR EXTENDS REF ENUM CONST ARRAY RECORD METHOD CLASS OF \
                    IN TO DO BY IF THEN ELSE ENDIF LOOP ENDLOOP EXIT WHILE REPEAT UNTIL ENDDO";
    let entries = [
        named(symbols, |_, name| name.into()),
        words(keywords, "{}"),
        words("x x9 While PROCEDUR PROCEDURES EOF IDENT", "IDENT {}"),
        words("0 42 007", "INTLIT {}"),
        each(LETTERS, "??", "IDENT {}"),
        each(DIGITS, "x?", "IDENT {}"),
        each(DIGITS, "??", "INTLIT {}"),
        each(DIGITS, ".??E??", "REALLIT {}"),
        words("4. .25 4.25 4.E2 .2e+3 4.2E-10", "REALLIT {}"),
        named("\"a--b\" a--b \"'\" '", |_, value| format!("STRINGLIT {value}")),
        named("'a' a '(' (", |_, value| format!("CHARLIT {value}")),
        words("_ $ & ? \\ { | } ~ é", "ERROR_ILLEGAL_CHARACTER"),
        words("''", "ERROR_EMPTY_CHAR"),
        words("4.Ex 4.E+x", "ERROR_REALLIT"),
    ];
    for args in [&[][..], &["--honors"]] {
        check(PROGRAM, args, "(* a *) -- note", &entries, |shown, line, _| {
            match shown.split_once(' ') {
                Some((kind, value)) => {
                    format!(r#"   <TOKEN kind="{kind}" line="{line}" value="{value}"/>"#)
                }
                None => format!(r#"   <TOKEN kind="{shown}" line="{line}"/>"#),
            }
        });
    }
}

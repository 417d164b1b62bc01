//! Every token, with the spellings and names that the handout gives.

use lextest::vocabulary::{DIGITS, LETTERS, check, each, named, words};

use crate::PROGRAM;

#[test]
fn each_token_is_listed_alone_and_among_others() {
    let keywords = "ARRAY BEGIN BY CASE CONST DIV DO ELSE ELSIF END EXIT FOR IF IMPORT IN IS LOOP \
                    MOD MODULE NIL OF OR POINTER PROCEDURE RECORD REPEAT RETURN THEN TO TYPE UNTIL \
                    VAR WHILE WITH";
    let predeclared = "BOOLEAN CHAR FALSE INTEGER NEW REAL TRUE";
    let punctuation = "& AMPERSAND ^ ARROW := ASSIGN | BAR : COLON , COMMA .. DOTDOT . DOT = EQU \
                       > GT >= GTE { LBRACE [ LBRACKET ( LPAREN < LT <= LTE - MINUS # NEQ + PLUS \
                       } RBRACE ] RBRACKET ) RPAREN ; SEMI ~ TILDE / SLASH * STAR";
    let comment = "(* a (* b *) *)";
    let entries = [
        words(keywords, "T_{} {}"),
        words(predeclared, "T_{} {}"),
        named(punctuation, |text, name| format!("T_{name} {text}")),
        words("x x9 While PROCEDUR PROCEDURES FFH", "T_ID {}"),
        words("0 42 420 1FH", "T_INT_LITERAL {}"),
        each(LETTERS, "??", "T_ID {}"),
        each(DIGITS, "x?", "T_ID {}"),
        each(DIGITS, "? 1? 1A?H", "T_INT_LITERAL {}"),
        each("ABCDEF", "1?H", "T_INT_LITERAL {}"),
        each(DIGITS, "?.?E?", "T_REAL_LITERAL {}"),
        words("4. 4.25 4.E2 4.2D-10", "T_REAL_LITERAL {}"),
        words("0X 4AX", "T_CHAR_LITERAL {}"),
        named("\"a(*\" a(* '\"' \"", |_, lexeme| format!("T_STR_LITERAL {lexeme}")),
    ];
    check(PROGRAM, &[], comment, &entries, |shown, line, column| {
        format!("<stdin>:{line}:{column}: {shown}")
    });

    let entries = [
        words(keywords, "{} keyword: {}"),
        words(predeclared, "{} predef id: {}"),
        named(punctuation, |text, name| format!("{text} punctuation: {name}")),
        named("\"é\" é", |_, lexeme| format!("{lexeme} string literal")),
    ];
    check(PROGRAM, &["--tester"], comment, &entries, |shown, _, _| {
        let (lexeme, kind) = shown.split_once(' ').unwrap();
        format!("lexeme: <{lexeme:20}> {kind}")
    });
}

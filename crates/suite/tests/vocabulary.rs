//! Every token of every language, alone and embedded. The spellings and names here were taken
//! from the handouts, and must never be derived from the crates' own tables.

use lexgrade::courses::Course;

use crate::support::listing;

/// A token's text, and how the listing shows it.
type Entry = (String, String);

/// Entries for words, each shown as `form` with the word in place of `{}`.
fn words(words: &str, form: &str) -> Vec<Entry> {
    words.split_whitespace().map(|word| (word.into(), form.replace("{}", word))).collect()
}

/// Entries for a list of spellings, each followed by its name.
fn named(list: &str, form: impl Fn(&str, &str) -> String) -> Vec<Entry> {
    let list: Vec<_> = list.split_whitespace().collect();
    list.chunks(2).map(|pair| (pair[0].into(), form(pair[0], pair[1]))).collect()
}

/// Each entry must give `line(shown, 1, 1)` alone, and the same on line 2 among other things.
fn check(
    course: Course,
    args: &[&str],
    comment: &str,
    entries: &[Vec<Entry>],
    line: impl Fn(&str, usize, usize) -> String,
) {
    let count = |input: &str| course.tokens(false, input.as_bytes()).len();
    for (text, shown) in entries.concat() {
        for (before, after, at) in [
            ("".into(), "".into(), (1, 1)),
            (format!("zz {comment}\n\t "), format!(" {comment}\nzz"), (2, 3)),
        ] {
            let input = format!("{before}{text}{after}");
            let expected = line(&shown, at.0, at.1);
            let listing = listing(course, args, &input);
            assert!(listing.lines().any(|line| line == expected), "{expected} not in\n{listing}");
            assert_eq!(count(&input), count(&(before + &after)) + 1, "{input:?}");
        }
    }
}

#[test]
fn spike1() {
    let literals = "( ) [ ] { } . , ; : :: ! ? = == != << >> > < >= <= & && | || ^ * % / + - ++ --";
    let keywords = "bool break case continue default do else false float if return signed static \
                    struct switch true unsigned var void while";
    let entries = [
        words(literals, "{}"),
        words(keywords, "{}"),
        words(
            "x _ _9 While int whil whilee unsigned_ a234567890123456 a2345678901234567",
            "$id:{}",
        ),
        words("0 42 007 4. 4.25", "$num:{}"),
        words("# $ @ ` ~ \\ \" '", "$illchr:{}"),
    ];
    assert_eq!((entries[0].len(), entries[1].len()), (34, 20));
    check(Course::Spike1, &[], "// note", &entries, |shown, line, byte| {
        format!("<stdin>:{line}:{byte}:{shown}")
    });
}

#[test]
fn floyd() {
    let keywords = "boolean begin class else end false from if inherits int is loop me new not \
                    null string then true while and or";
    let entries = [
        words(keywords, "keyword:{}"),
        words("& + - * / > >= =", "operator:'{}'"),
        words(":= ( ) [ ] , ; : .", "'{}'"),
        words("x _ _9 While inherit inheritss", "identifier:{}"),
        words("0 42 -7 007", "int lit:{}"),
        words(r#""" "a~b" "\t\n\f\r\"\\" "\000\377""#, "string lit:{}"),
        words("< ! # $ % ' ? @ \\ ^ ` { | } é", "Unrecognized char: {}"),
        words(r#""\z" "\08" "é""#, "Illegal string:{}"),
    ];
    check(Course::Floyd, &[], "~ note", &entries, |shown, line, column| {
        format!("<stdin>:{line},{column}:{shown}")
    });
}

#[test]
fn datalog() {
    let fixed = ", COMMA . PERIOD ? Q_MARK ( LEFT_PAREN ) RIGHT_PAREN : COLON :- COLON_DASH \
                 * MULTIPLY + ADD Schemes SCHEMES Facts FACTS Rules RULES Queries QUERIES";
    let entries = [
        named(fixed, |text, name| format!("{name},\"{text}\"")),
        words("x x9 facts Fact Factss", "ID,\"{}\""),
        words("'' 'a#b' 'o''clock' ''''", "STRING,\"{}\""),
        words("#|a|# #||#", "COMMENT,\"{}\""),
        words("7 _ - \" | ; =", "UNDEFINED,\"{}\""),
    ];
    check(Course::Datalog, &[], "# note", &entries, |shown, line, _| format!("({shown},{line})"));
}

#[test]
fn luca() {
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
        words("4. .25 4.25 4.E2 .2e+3 4.2E-10", "REALLIT {}"),
        named("\"a--b\" a--b \"'\" '", |_, value| format!("STRINGLIT {value}")),
        named("'a' a '(' (", |_, value| format!("CHARLIT {value}")),
        words("_ $ & ? \\ { | } ~ é", "ERROR_ILLEGAL_CHARACTER"),
        words("''", "ERROR_EMPTY_CHAR"),
        words("4.Ex 4.E+x", "ERROR_REALLIT"),
    ];
    for args in [&[][..], &["--honors"]] {
        check(Course::Luca, args, "(* a *) -- note", &entries, |shown, line, _| {
            match shown.split_once(' ') {
                Some((kind, value)) => {
                    format!(r#"   <TOKEN kind="{kind}" line="{line}" value="{value}"/>"#)
                }
                None => format!(r#"   <TOKEN kind="{shown}" line="{line}"/>"#),
            }
        });
    }
}

#[test]
fn oberon() {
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
        words("4. 4.25 4.E2 4.2D-10", "T_REAL_LITERAL {}"),
        words("0X 4AX", "T_CHAR_LITERAL {}"),
        named("\"a(*\" a(* '\"' \"", |_, lexeme| format!("T_STR_LITERAL {lexeme}")),
    ];
    check(Course::Oberon, &[], comment, &entries, |shown, line, column| {
        format!("<stdin>:{line}:{column}: {shown}")
    });

    let entries = [
        words(keywords, "{} keyword: {}"),
        words(predeclared, "{} predef id: {}"),
        named(punctuation, |text, name| format!("{text} punctuation: {name}")),
        named("\"é\" é", |_, lexeme| format!("{lexeme} string literal")),
    ];
    check(Course::Oberon, &["--tester"], comment, &entries, |shown, _, _| {
        let (lexeme, kind) = shown.split_once(' ').unwrap();
        format!("lexeme: <{lexeme:20}> {kind}")
    });
}

//! Floyd, by logos.

use logos::Logos;

#[derive(Logos)]
#[logos(utf8 = false)]
#[logos(skip br"[ \t]+")]
#[logos(skip(br"~[^\n]*", allow_greedy = true))]
pub enum Token {
    #[regex(br"\n *")]
    Newline,
    #[token(b"_\n")]
    Continuation,
    #[regex(b"and|begin|boolean|class|else|end|false|from|if|inherits|int", priority = 9)]
    #[regex(b"is|loop|me|new|not|null|or|string|then|true|while", priority = 9)]
    Keyword,
    #[regex(b"[a-zA-Z_][a-zA-Z0-9_]*")]
    Identifier,
    #[regex(b"-?[0-9]+")]
    Int,
    #[regex(br#""([ !#-\[\]-~]|\\[tnfr"\\]|\\[0-7]{3})*""#)]
    String,
    #[regex(b"[-&+*/>=]|>=")]
    Operator,
    #[regex(br"[()\[\],;:.]|:=")]
    Miscellaneous,
}

//! spike1, by logos.

use logos::Logos;

#[derive(Logos)]
#[logos(utf8 = false)]
#[logos(skip br"[ \t\x0B\x0C\r]+")]
#[logos(skip(br"//[^\n]*", allow_greedy = true))]
pub enum Token {
    #[regex(br"\n *")]
    Newline,
    #[regex(br"[-()\[\]{}.,;:!?=<>&|^*%/+]|::|[=!<>]=|<<|>>|&&|\|\||\+\+|--")]
    #[regex(b"bool|break|case|continue|default|do|else|false|float|if", priority = 9)]
    #[regex(b"return|signed|static|struct|switch|true|unsigned|var|void|while", priority = 9)]
    Fixed,
    #[regex(b"[a-zA-Z_][a-zA-Z0-9_]*")]
    Id,
    #[regex(br"[0-9]+(\.[0-9]*)?")]
    Num,
}

//! What is wrong with a token, for `--check` and `--format json`.

use lexcore::LexError;
use lexcore::toolkit::TokenKind;

use crate::kind::{Kind, Token};

impl TokenKind for Kind {
    fn is_error(token: Token) -> bool {
        matches!(token.kind(), Kind::IllegalCharacter | Kind::UnterminatedString)
    }

    fn errors(token: Token) -> Vec<LexError> {
        let text = token.text();
        match token.kind() {
            Kind::IllegalCharacter => {
                vec![LexError::stray("illegal-character", "illegal character", text, 0)]
            }
            Kind::UnterminatedString => {
                let hint = "a string must close on its own line";
                vec![LexError::unclosed("unterminated-string", "unterminated string", text, hint)]
            }
            _ => vec![],
        }
    }
}

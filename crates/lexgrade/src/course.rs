//! The five courses, and their lexers run inside this process.

use std::ffi::OsString;
use std::ops::Range;
use std::path::Path;

use clap::ValueEnum;
use lexcore::toolkit::{Console, Runner, Settings, TokenKind, Vocabulary, run};
use lexcore::{Place, Token};

use crate::process::{Ending, Run};

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Course {
    #[value(name = "spike1")]
    Spike1,
    #[value(name = "floyd_lex")]
    Floyd,
    #[value(name = "datalog_scan")]
    Datalog,
    #[value(name = "luca_lex")]
    Luca,
    #[value(name = "oberon_lex")]
    Oberon,
}

/// A token of any of the five languages.
#[derive(Clone, Debug)]
pub struct AnyToken<'a> {
    /// The course's name for its kind.
    pub kind: &'static str,
    pub text: &'a [u8],
    pub span: Range<usize>,
    pub place: Place,
    pub errors: Vec<lexcore::LexError>,
}

impl Course {
    pub const ALL: [Self; 5] = [Self::Spike1, Self::Floyd, Self::Datalog, Self::Luca, Self::Oberon];

    pub fn program(self) -> &'static str {
        ["spike1", "floyd_lex", "datalog_scan", "luca_lex", "oberon_lex"][self as usize]
    }

    pub fn extension(self) -> &'static str {
        ["lexi", "floyd", "dl", "luc", "Mod"][self as usize]
    }

    /// What takes the place of an input's extension in the name of its listing.
    pub fn listing_extension(self) -> &'static str {
        match self {
            Self::Spike1 => "lexo",
            Self::Luca => "luc.out",
            _ => "out",
        }
    }

    pub fn of_input(path: &Path) -> Option<Self> {
        let extension = path.extension()?;
        Self::ALL.into_iter().find(|course| extension == course.extension())
    }

    /// The keywords and operators.
    pub fn spellings(self) -> Vec<&'static str> {
        match self {
            Self::Spike1 => spellings(spike1::VOCABULARY),
            Self::Floyd => spellings(floyd_lex::VOCABULARY),
            Self::Datalog => spellings(datalog_scan::VOCABULARY),
            Self::Luca => spellings(luca_lex::VOCABULARY),
            Self::Oberon => spellings(oberon_lex::VOCABULARY),
        }
    }

    pub fn runner(self) -> Runner {
        match self {
            Self::Spike1 => run::<spike1::Command>,
            Self::Floyd => run::<floyd_lex::Command>,
            Self::Datalog => run::<datalog_scan::Command>,
            Self::Luca => run::<luca_lex::Command>,
            Self::Oberon => run::<oberon_lex::Command>,
        }
    }

    /// Does all that the course's program would.
    pub fn run(self, args: impl IntoIterator<Item: Into<OsString>>, mut stdin: &[u8]) -> Run {
        let (mut stdout, mut stderr) = (Vec::new(), Vec::new());
        let console = Console { stdin: &mut stdin, stdout: &mut stdout, stderr: &mut stderr };
        let args = args.into_iter().map(Into::into).collect();
        let status = self.runner()(args, console, Settings::default());
        Run { stdout, stderr, ending: Ending::Exited(status.into()) }
    }

    /// What the course's library yields. `honors` matters to Luca alone.
    pub fn tokens(self, honors: bool, source: &[u8]) -> Vec<AnyToken<'_>> {
        match self {
            Self::Spike1 => spike1::Lexer::new(source).map(any_token).collect(),
            Self::Floyd => floyd_lex::Lexer::new(source).map(any_token).collect(),
            Self::Datalog => datalog_scan::Lexer::new(source).map(any_token).collect(),
            Self::Luca if honors => luca_lex::Lexer::honors(source).map(any_token).collect(),
            Self::Luca => luca_lex::Lexer::new(source).map(any_token).collect(),
            Self::Oberon => oberon_lex::Lexer::new(source).map(any_token).collect(),
        }
    }

    pub fn count_tokens(self, source: &[u8]) -> usize {
        match self {
            Self::Spike1 => spike1::Lexer::new(source).count(),
            Self::Floyd => floyd_lex::Lexer::new(source).count(),
            Self::Datalog => datalog_scan::Lexer::new(source).count(),
            Self::Luca => luca_lex::Lexer::new(source).count(),
            Self::Oberon => oberon_lex::Lexer::new(source).count(),
        }
    }
}

fn spellings<K>(vocabulary: &Vocabulary<K>) -> Vec<&'static str> {
    vocabulary.iter().map(|entry| entry.2).filter(|spelling| !spelling.is_empty()).collect()
}

fn any_token<K: TokenKind>(token: Token<'_, K>) -> AnyToken<'_> {
    AnyToken {
        kind: token.name(),
        text: token.text(),
        span: token.span().start as usize..token.span().end as usize,
        place: token.place(),
        errors: token.errors(),
    }
}

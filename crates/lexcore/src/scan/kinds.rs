//! The one list of a language's kinds of token, from which all its tables are built.

/// Every kind of a language in the order of its enum, with the course's name for it and its
/// spelling. The spelling is empty for a kind that has many.
pub type Vocabulary<K> = [(K, &'static str, &'static str)];

/// The size of each table that has an entry for every kind.
pub const MOST_KINDS: usize = 256;
/// The most bytes in the name of a kind.
pub const LONGEST_NAME: usize = 32;

/// An enum that [`kinds!`](crate::kinds) has declared.
pub trait Declared: Copy + Send + 'static {
    const VOCABULARY: &'static Vocabulary<Self>;

    /// The position of this kind in the vocabulary.
    fn index(self) -> usize;
}

/// Panics if a language is over a limit. [`kinds!`](crate::kinds) calls it at compile time, so the
/// message becomes a compile error.
pub const fn check_vocabulary<K>(mut vocabulary: &Vocabulary<K>) {
    assert!(vocabulary.len() <= MOST_KINDS, "a language can have at most 256 kinds");
    while let [(_, name, spelling), later @ ..] = vocabulary {
        assert!(name.len() <= LONGEST_NAME, "the name of a kind can have at most 32 bytes");
        assert!(
            is_visible_ascii(spelling.as_bytes()),
            "a spelling must be ASCII with no white space"
        );
        assert!(
            spelling.is_empty() || !is_among(spelling, later),
            "two kinds have the same spelling"
        );
        vocabulary = later;
    }
}

const fn is_visible_ascii(mut text: &[u8]) -> bool {
    while let [b'!'..=b'~', rest @ ..] = text {
        text = rest;
    }
    text.is_empty()
}

const fn is_among<K>(spelling: &str, mut vocabulary: &Vocabulary<K>) -> bool {
    while let [(_, _, other), rest @ ..] = vocabulary {
        // `==` on strings cannot run at compile time.
        let (mut left, mut right) = (spelling.as_bytes(), other.as_bytes());
        while let ([left_rest @ .., a], [right_rest @ .., b]) = (left, right)
            && *a == *b
        {
            (left, right) = (left_rest, right_rest);
        }
        if left.is_empty() && right.is_empty() {
            return true;
        }
        vocabulary = rest;
    }
    false
}

/// Declares the enum `Kind`, its `VOCABULARY` and its `SPELLINGS`. Each line is
/// `Variant("name", "spelling"),` where the name is the course's. A kind with many spellings, such
/// as an identifier, gives none and has a doc comment instead.
#[doc(hidden)]
#[macro_export]
macro_rules! kinds {
    (
        $(#[$about:meta])*
        pub enum Kind {
            $($(#[$doc:meta])* $variant:ident($name:literal $(, $spelling:literal)?),)*
        }
    ) => {
        $(#[$about])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Kind {
            $($(#[doc = concat!("`` ", $spelling, " ``")])? $(#[$doc])* $variant,)*
        }

        /// Each kind with its name and its spelling, in the order of the enum.
        pub const VOCABULARY: &$crate::toolkit::Vocabulary<Kind> =
            &[$((Kind::$variant, $name, concat!($($spelling)?)),)*];

        const _: () = $crate::toolkit::check_vocabulary(VOCABULARY);

        /// Looks up the keywords and operators.
        pub const SPELLINGS: &$crate::toolkit::Spellings<
            Kind,
            { $crate::toolkit::slots_for(VOCABULARY.len()) },
        > = &$crate::toolkit::Spellings::new(VOCABULARY);

        impl $crate::toolkit::Declared for Kind {
            const VOCABULARY: &'static $crate::toolkit::Vocabulary<Self> = VOCABULARY;

            #[inline(always)]
            fn index(self) -> usize {
                self as usize
            }
        }

        impl Kind {
            /// The course's name for this kind, as `--format json` prints it.
            pub const fn name(self) -> &'static str {
                VOCABULARY[self as usize].1
            }

            /// How a keyword or symbol is written, for a message such as "expected `:=`". A kind
            /// with many spellings, such as an identifier, has none, nor has the end of input.
            pub const fn spelling(self) -> Option<&'static str> {
                let spelling = VOCABULARY[self as usize].2;
                if spelling.is_empty() { None } else { Some(spelling) }
            }

            /// Whether this is a reserved word, which cannot be an identifier.
            pub const fn is_keyword(self) -> bool {
                matches!(VOCABULARY[self as usize].2.as_bytes(), [b'a'..=b'z' | b'A'..=b'Z', ..])
            }
        }

        /// The course's name for the kind.
        impl ::std::fmt::Display for Kind {
            fn fmt(&self, f: &mut ::std::fmt::Formatter<'_>) -> ::std::fmt::Result {
                f.pad(self.name())
            }
        }
    };
}

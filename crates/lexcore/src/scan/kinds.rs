//! The one list of a language's kinds of token, from which all its tables are built.

/// Every kind of a language in the order of its enum, with the course's name for it and its
/// spelling. The spelling is empty for a kind that has many.
pub type Vocabulary<K> = [(K, &'static str, &'static str)];

/// An enum that [`kinds!`](crate::kinds) has declared.
pub trait Declared: Copy + Send + 'static {
    const VOCABULARY: &'static Vocabulary<Self>;

    /// Where in the vocabulary this kind stands.
    fn index(self) -> usize;
}

/// Declares the enum `Kind` and its `VOCABULARY`. Each line is `Variant("name", "spelling"),` where
/// the name is the course's. A kind with many spellings gives none, and has a doc comment instead.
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
        }

        /// The course's name for the kind.
        impl ::std::fmt::Display for Kind {
            fn fmt(&self, f: &mut ::std::fmt::Formatter<'_>) -> ::std::fmt::Result {
                f.pad(self.name())
            }
        }
    };
}

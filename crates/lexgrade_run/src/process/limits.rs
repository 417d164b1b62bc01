//! The time, output and memory that a run may take.

use std::time::Duration;

#[derive(Clone, Copy, Debug)]
pub struct Limits {
    pub time: Duration,
    /// The most bytes kept of each stream. More than that on either ends the run.
    pub output: usize,
    /// The most bytes of resident memory, for all its processes together. Only Linux applies it.
    pub memory: u64,
}

impl Limits {
    /// Far more than a lexer needs, even on a JVM, and little enough for one run on each core.
    pub const USUAL_MEMORY: u64 = 1 << 30;

    /// For a lexer whose listing should be `expected` bytes long. Much more than that is a flood.
    pub fn for_listing(expected: usize, time: Duration) -> Self {
        Self { time, output: (1 << 20) + 2 * expected, memory: Self::USUAL_MEMORY }
    }
}

/// The option that sets [`Limits::memory`] for a lexer.
#[derive(Clone, Copy, clap::Args)]
pub struct MemoryLimit {
    /// The MiB of resident memory at which a run is stopped, on Linux
    #[arg(long = "memory", value_name = "MIB", default_value_t = Limits::USUAL_MEMORY >> 20)]
    #[arg(value_parser = clap::value_parser!(u64).range(1..1 << 40))]
    pub mebibytes: u64,
}

impl MemoryLimit {
    pub fn bytes(self) -> u64 {
        self.mebibytes << 20
    }
}

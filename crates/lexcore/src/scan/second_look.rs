//! Tells which tokens the driver must look at again before it prints them.

/// A token needs a second look if it is over the length limit, or if the cursor ran out of bytes
/// while scanning it. Both are rare, so one comparison tests for both: running out lowers the limit
/// to 0, which every token is over. With a separate flag and two tests, the programs run 3 to 6%
/// more instructions.
#[derive(Clone, Copy)]
pub struct SecondLook {
    limit: usize,
}

impl SecondLook {
    const RAN_OUT: Self = Self { limit: 0 };

    /// `limit` is at least 1.
    #[inline(always)]
    pub fn for_tokens_over(limit: usize) -> Self {
        Self { limit }
    }

    #[inline(always)]
    pub fn note_ran_out(&mut self) {
        *self = Self::RAN_OUT;
    }

    #[inline(always)]
    pub fn ran_out(self) -> bool {
        self.limit == Self::RAN_OUT.limit
    }

    #[inline(always)]
    pub fn is_needed(self, token_len: usize) -> bool {
        token_len > self.limit
    }
}

//! The sizes past which a text is refused.

/// The largest magnitude of an index. Sums of a few indices then fit in an `i64`.
pub const MAX_INDEX: i64 = 2_000_000_000_000_000_000;

/// The longest recurrence, counting irregular leading terms.
pub const MAX_LENGTH: usize = 20_000;

/// The most digits of one number in a text.
pub const MAX_NUMBER_DIGITS: u64 = 1_000_000;

/// The same in bits.
pub const MAX_NUMBER_BITS: u64 = MAX_NUMBER_DIGITS * 3322 / 1000;

/// The most rules, and the most sequences, in a system.
pub(crate) const MAX_SEQUENCES: usize = 1000;

/// The most parts that copies may add to a text.
pub const MAX_COPIED: usize = 200_000;

/// The deepest nesting of brackets, which bounds the parser's stack.
pub(crate) const MAX_NESTING: usize = 100;

/// The most numbers, names and symbols in a text.
pub(crate) const MAX_TOKENS: usize = 1_000_000;

//! The sizes past which a recurrence is not derived. Closure can make them grow very fast.

/// The highest order of a recurrence or of a differential equation that closure may reach.
pub const MAX_ORDER: usize = 40;

/// The highest degree of a coefficient on the way.
pub const MAX_DEGREE: usize = 400;

/// The highest order that is tried for a sum.
pub(crate) const MAX_SUM_ORDER: usize = 8;

/// The most terms that may have to be computed one by one before a recurrence fixes the rest.
pub const MAX_FIRST_TERMS: i64 = 20_000;

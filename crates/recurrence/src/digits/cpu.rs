//! Runs inner loops with the vector instructions that this processor has.

/// Calls `work`, compiled for AVX2 and FMA where the processor has both.
///
/// `work` learns whether fused multiply-add is done in hardware. It gains only if it, and all that
/// it calls, are marked `#[inline(always)]`.
#[inline(always)]
pub(crate) fn vectorized<R>(work: impl FnOnce(bool) -> R) -> R {
    #[cfg(test)]
    if PORTABLE.get() {
        return work(false);
    }
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma") {
        #[target_feature(enable = "avx2,fma")]
        fn with_avx2<R>(work: impl FnOnce(bool) -> R) -> R {
            work(true)
        }
        // SAFETY: `with_avx2` is safe code that asks only for the two features just detected.
        #[allow(unsafe_code)]
        return unsafe { with_avx2(work) };
    }
    work(cfg!(any(target_arch = "aarch64", target_feature = "fma")))
}

#[cfg(test)]
thread_local! {
    /// Lets a test take the path of a processor without those instructions.
    pub(crate) static PORTABLE: std::cell::Cell<bool> = const { std::cell::Cell::new(false) };
}

//! The crate through its public interface, against PARI/GP, the OEIS and slow obvious methods.

mod compare;
mod decimal;
mod exact;
mod factor;
mod roots;
mod support;

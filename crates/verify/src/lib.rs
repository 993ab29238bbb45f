//! Machine checks of the statements in Uri Levy's "Magnetic Towers of Hanoi and their Optimal Solutions"
//! (arXiv:1011.3843).
//!
//! The printed figures come in as [`Published`]; everything that they are compared with is computed.
//! The `mtoh` package holds the figures of the whole paper in its `data` folder. Here they are just one
//! equation, with a slip in it:
//!
//! ```
//! use mtoh_verify::{Published, Status, verify};
//!
//! let equation = r#"[{"equation": "6B", "left": "P1000(k)", "right": "3^k", "from": 1, "initial": []}]"#;
//! let verification = verify(&Published::read([("equations.json", equation)])?);
//! let claim = verification.claims().iter().find(|claim| claim.id() == "equation6B").unwrap();
//! assert_eq!(claim.status(), Status::Failed);
//! assert!(!verification.passed());
//! # Ok::<(), mtoh_verify::DataError>(())
//! ```

mod checks;
mod claim;
mod facts;
mod published;

pub use claim::{Claim, Status, Verification};
pub use published::{DataError, Published};

/// Checks every statement. It takes a second or two.
pub fn verify(published: &Published) -> Verification {
    let mut ledger = claim::Ledger::new(&published.misprints);
    checks::all(published, &mut ledger);
    ledger.close()
}

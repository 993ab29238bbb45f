//! The analysis of a holonomic sequence: its shortest known recurrence, and what follows from that.

mod growth;
mod product;

use mtoh_algebra::arithmetic::bits;
use mtoh_notation::Definition;
use mtoh_notation::direct::{Calculator, Values};
use mtoh_recurrence::BigRational;
use mtoh_recurrence::catalogue::Catalogue;

pub use growth::{Growth, GrowthBase};
pub use product::ProductForm;

use crate::Engine;
use crate::holonomic::{DERIVING, DifferentialEquation, Holonomic};

/// So many terms are computed past those that fix the sequence, unless they reach so many bits together.
const FURTHER_TERMS: usize = 1000;
const MAX_BITS: u64 = 1 << 24;
/// A formula is compared with the sequence on this many terms.
const CHECKED_TERMS: usize = 24;

/// What is known of a sequence that is proved to obey a recurrence with polynomial coefficients.
#[derive(Clone, Debug)]
pub struct HolonomicAnalysis {
    /// The recurrence, and the values that fix the sequence.
    pub sequence: Holonomic,
    /// Whether it is proved that no recurrence of a lower order holds from any index on.
    pub is_minimal: bool,
    /// An equation for the ordinary generating function, unless the sequence starts below 0 or far above it.
    pub equation: Option<DifferentialEquation>,
    /// The closed form, if the order is 1.
    pub product: Option<ProductForm>,
    /// The rate of growth, if it is proved or the terms bear one out.
    pub growth: Option<Growth>,
}

impl HolonomicAnalysis {
    /// Whether `definition` of a(n), read directly, gives the first terms from `first` on.
    pub fn agrees_with(&self, definition: &str, first: i64) -> bool {
        let calculator = Calculator::new(DERIVING);
        let Ok(tree) = Definition::read(definition, &Catalogue) else { return false };
        let Ok(values) = Values::new(&tree, &Catalogue, &calculator) else { return false };
        let terms = (self.sequence.offset()..).zip(self.sequence.terms()).skip_while(|(n, _)| *n < first);
        terms.take(CHECKED_TERMS).all(|(n, term)| values.rational("a", n).is_ok_and(|own| own == term))
    }
}

impl Engine<'_> {
    /// What follows from the recurrence of `derived`.
    pub fn analyze_holonomic(&self, derived: Holonomic) -> HolonomicAnalysis {
        let terms = many_terms(&derived);
        let sequence = self.shortened(&derived, &terms).unwrap_or(derived);
        let product = ProductForm::of(&sequence);
        let is_minimal = product.as_ref().is_some_and(|product| !product.ends_in_zeros);
        let growth = match sequence.recurrence().order() {
            1 if is_minimal => growth::of_first_order(sequence.recurrence()),
            0 | 1 => None,
            _ => growth::estimate(&sequence, &terms),
        };
        HolonomicAnalysis {
            equation: sequence.differential_equation(),
            sequence,
            is_minimal,
            product,
            growth,
        }
    }

    /// Closure gives recurrences that are too long. The terms may suggest a shorter one, which is then proved.
    fn shortened(&self, sequence: &Holonomic, terms: &[BigRational]) -> Option<Holonomic> {
        let (own, guessed) =
            (sequence.recurrence(), mtoh_holonomic::guess(sequence.offset(), terms).ok()?.recurrence);
        ((guessed.order(), guessed.degree()) < (own.order(), own.degree())).then_some(())?;
        let is_cancelled = || self.progress.is_cancelled();
        sequence.with_recurrence(&guessed, &Calculator::new(DERIVING).cancelled_by(&is_cancelled)).ok()?
    }
}

fn many_terms(sequence: &Holonomic) -> Vec<BigRational> {
    let given = sequence.values().keys().last().map_or(0, |last| last - sequence.offset());
    let mut size = 0;
    let is_affordable = |term: &BigRational| {
        size += bits(term);
        size <= MAX_BITS
    };
    sequence.terms().take(given as usize + FURTHER_TERMS).take_while(is_affordable).collect()
}

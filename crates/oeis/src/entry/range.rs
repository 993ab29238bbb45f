//! The range that a sentence or a heading gives to a formula. The notation reads it.

use std::fmt;

use mtoh_notation::resolve::Draft;
use mtoh_notation::syntax::{IndexRange, Origin};

/// The indices for which a formula is claimed: one range for each remainder, all with the same bound.
#[derive(Clone, Debug)]
pub(super) struct Range(Vec<IndexRange>);

impl Default for Range {
    fn default() -> Range {
        Range(vec![IndexRange::everywhere(0..0)])
    }
}

impl Range {
    /// The range that the clause is, if it is of a kind that can be matched with its formula.
    pub fn read(clause: &str) -> Option<Range> {
        if let Some(first) = ["unless ", "except for ", "except when ", "except "]
            .iter()
            .find_map(|it| clause.strip_prefix(it))
        {
            // Such an index is the first, or nearly, so little is lost with those before it.
            let left_out =
                mtoh_notation::ranges(first)?.pop().filter(|it| it.modulus == 1 && it.guard.is_none())?;
            let last = left_out.to.filter(|last| (-1..=2).contains(last))?;
            return Some(Range(vec![IndexRange { from: Some(last + 1), to: None, ..left_out }]));
        }
        let range = Range(mtoh_notation::ranges(clause)?);
        // An upper bound or an `otherwise` belongs to a list of cases, and `k = 2` to an abbreviation.
        let is_endless = range.0[0].to.is_none() && range.0[0].origin == Origin::Typed;
        // In `for n > 1 a(n) = 2` the formula would pass for a part of the condition.
        let signs = clause.split(|c| !"<>=!".contains(c)).filter(|sign| sign.contains(['<', '>', '=']));
        if range.has_condition() && signs.count() > 1 {
            return None;
        }
        // A bare `for n` is the start of something longer, like `for n prime`.
        (is_endless && (range.restricts() || clause.contains("all"))).then_some(range)
    }

    pub fn start(&self) -> Option<i64> {
        self.0[0].from
    }

    /// Whether it keeps only some of the indices between its bounds, as `n odd` does.
    pub fn has_classes(&self) -> bool {
        self.0[0].modulus > 1 || self.has_condition()
    }

    /// Whether it has a condition that no bound or remainder expresses, like `n is prime`.
    pub fn has_condition(&self) -> bool {
        self.0[0].guard.is_some()
    }

    fn restricts(&self) -> bool {
        self.start().is_some() || self.has_classes()
    }

    /// This range, completed by `other` where it is silent.
    pub fn or(&self, other: &Range) -> Range {
        let variable = self.0[0].variable.as_ref().or(other.0[0].variable.as_ref());
        let classes = if self.has_classes() { self } else { other };
        classes
            .with(|class| (class.variable, class.from) = (variable.cloned(), self.start().or(other.start())))
    }

    pub fn starting_at(&self, start: i64) -> Range {
        self.with(|class| class.from = Some(start))
    }

    /// The same range, for this letter.
    pub fn of(&self, letter: &str) -> Range {
        self.with(|class| class.variable = Some(letter.to_owned()))
    }

    pub fn without_classes(&self) -> Range {
        Range(vec![IndexRange { modulus: 1, residue: 0, guard: None, ..self.0[0].clone() }])
    }

    fn with(&self, change: impl Fn(&mut IndexRange)) -> Range {
        let mut changed = self.clone();
        changed.0.iter_mut().for_each(change);
        changed
    }

    /// Whether the two cannot be one range: they differ in their letters, their bounds or their classes.
    pub fn clashes_with(&self, other: &Range) -> bool {
        let facts = |range: Range| -> Vec<_> {
            range
                .0
                .into_iter()
                .map(|class| {
                    (
                        class.variable,
                        class.from,
                        class.modulus,
                        class.residue,
                        class.guard.map(|it| it.to_string()),
                    )
                })
                .collect()
        };
        facts(self.or(other)) != facts(other.or(self))
    }

    /// The formula, made for these indices only.
    pub fn applied_to(&self, formula: &Draft) -> mtoh_notation::Result<Draft> {
        // Only listed terms are tested, so `in Z` adds no index.
        let listed = self.with(|class| class.names_integers = false);
        if self.restricts() { formula.within(&listed.0) } else { Ok(formula.clone()) }
    }
}

/// As it is written after a formula; empty if it rules nothing out.
impl fmt::Display for Range {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.iter().map(ToString::to_string).collect::<Vec<_>>().join(" and"))?;
        self.0[0].guard.iter().try_for_each(|guard| write!(f, " if {guard}"))
    }
}

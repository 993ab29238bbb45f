//! Terms as numbers, for a program that holds them all. The budget counts that memory.

use std::f64::consts::LOG10_2;
use std::ops::{ControlFlow, RangeInclusive};

use mtoh_algebra::arithmetic;
use mtoh_recurrence::digits::Plan;
use mtoh_recurrence::{BigInt, BigRational};

use super::{Route, TermPlan, TermsRequest, within_reach};
use crate::computable::Computable;
use crate::sequence::Class;
use crate::{AnySequence, Engine, Error, Result};

/// What a term takes besides its digits, and what each digit takes, here and in the caller's copy.
const BYTES_A_TERM: f64 = 250.0;
const BYTES_A_DIGIT: f64 = 1.5;
/// Going straight to a term costs about as much as so many steps from one term to the next.
const STEPS_A_JUMP: u64 = 100;
/// Looking ahead ends once the terms have so many bits together...
const MAX_AHEAD_BITS: u64 = 1 << 27;
/// ...or once one has four times the bits of the first, and so many more.
const SHORT_BITS: u64 = 4096;

/// Takes each term of a run, and says whether to go on.
type Take<'a> = dyn FnMut(&mut Vec<BigRational>, i64, BigRational) -> Result<ControlFlow<()>> + 'a;

impl Engine<'_> {
    /// The term at `n`.
    pub fn number(&self, sequence: &AnySequence, n: &BigInt) -> Result<BigRational> {
        let n = within_reach(sequence, n)?;
        match sequence.class() {
            Class::Linear(linear) => {
                let plan = Plan::new(linear, n..=n)?;
                self.budget.allow(format_args!("a({n})"), plan.digits(), plan.memory())?;
                Ok(linear.term_within(n, self.budget.allowance().memory_bits / 8)?)
            }
            Class::Computable(computable) => self.far_term(sequence, computable, n),
        }
    }

    /// The terms at `first`, `first + step` and so on, up to `last`. The `step` is 1 or more.
    pub fn numbers(
        &self,
        sequence: &AnySequence,
        first: &BigInt,
        last: &BigInt,
        step: u64,
    ) -> Result<Vec<BigRational>> {
        let (first, last) = (within_reach(sequence, first)?, within_reach(sequence, last)?);
        let count = last.abs_diff(first) / step + 1;
        let allow = |digits: f64| self.allow_held(first..=last, count, digits);
        allow(match sequence.linear() {
            Ok(linear) => {
                Plan::new(linear, first..=last)?.digits() * count as f64 / (last.abs_diff(first) + 1) as f64
            }
            Err(_) => 0.0,
        })?;
        let keep = |terms: &mut Vec<_>, bits: &mut u64, term: BigRational| {
            *bits += arithmetic::bits(&term);
            terms.push(term);
            allow(*bits as f64 * LOG10_2).map(ControlFlow::<()>::Continue)
        };
        if step > STEPS_A_JUMP {
            let (mut terms, mut bits) = (Vec::new(), 0);
            for n in (first..=last).step_by(step as usize) {
                self.checkpoint()?;
                let _ = keep(&mut terms, &mut bits, self.number(sequence, &n.into())?)?;
            }
            return Ok(terms);
        }
        self.gather(sequence, first..=last, false, &|| {
            let mut bits = 0;
            Box::new(move |terms, n, term| match n.abs_diff(first) % step {
                0 => keep(terms, &mut bits, term),
                _ => Ok(ControlFlow::Continue(())),
            })
        })
    }

    /// The term at `first`, and as many of the next as come cheaply, up to `count` in all. Only a fault of the
    /// first is an error.
    pub fn numbers_ahead(
        &self,
        sequence: &AnySequence,
        first: &BigInt,
        count: u32,
    ) -> Result<Vec<BigRational>> {
        let alone = || Ok(vec![self.number(sequence, first)?]);
        let first = within_reach(sequence, first)?;
        let indices = first..=first + i64::from(count.max(1)) - 1;
        if let Ok(linear) = sequence.linear() {
            let digits = Plan::new(linear, first..=first)?.digits();
            if self.allow_held(first..=first, 1, digits).is_err() || digits > MAX_AHEAD_BITS as f64 / 64.0 {
                return alone();
            }
        }
        let gathered = self.gather(sequence, indices, true, &|| {
            let mut bits = 0;
            Box::new(move |terms, _, term| {
                let size = arithmetic::bits(&term);
                bits += size;
                self.allow_held(first..=first, 1, size as f64 * LOG10_2)?;
                terms.push(term);
                let is_enough = bits > MAX_AHEAD_BITS || size > 4 * arithmetic::bits(&terms[0]) + SHORT_BITS;
                Ok(if is_enough { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
            })
        });
        match gathered {
            Err(Error::Cancelled) | Ok(_) => gathered,
            Err(_) => alone(),
        }
    }

    /// The terms from `first` to `last` modulo `modulus`.
    pub fn residue_numbers(
        &self,
        sequence: &AnySequence,
        first: &BigInt,
        last: &BigInt,
        modulus: &BigInt,
    ) -> Result<Vec<BigInt>> {
        let (first, last) = (within_reach(sequence, first)?, within_reach(sequence, last)?);
        let count = last.abs_diff(first) + 1;
        self.allow_held(first..=last, count, count as f64 * modulus.bits() as f64 * LOG10_2)?;
        let request = TermsRequest { from: Some(first), to: Some(last), with_indices: false };
        let TermPlan::Residues(run) = self.residues(sequence, request, modulus)?.plan else {
            return Err(Error::Internal("a run of residues has other terms".into()));
        };
        run.residues.take(count as usize).map(|residue| self.checkpoint().map(|()| residue)).collect()
    }

    fn allow_held(&self, indices: RangeInclusive<i64>, count: u64, digits: f64) -> Result<()> {
        let (first, last) = indices.into_inner();
        let memory = count as f64 * BYTES_A_TERM + digits * BYTES_A_DIGIT;
        self.budget.allow(format_args!("a({first}) to a({last})"), digits, memory)
    }

    /// Hands the terms at `indices` to a new `taker`, for each way of computing them that is tried. If the
    /// run `may_end_early`, a fault after a term has been kept only ends it.
    fn gather<'t>(
        &self,
        sequence: &AnySequence,
        indices: RangeInclusive<i64>,
        may_end_early: bool,
        taker: &dyn Fn() -> Box<Take<'t>>,
    ) -> Result<Vec<BigRational>> {
        let first = *indices.start();
        let walk = |source: &mut dyn Iterator<Item = Result<BigRational>>| {
            let (mut terms, mut take) = (Vec::new(), taker());
            for (n, term) in indices.clone().zip(source) {
                self.checkpoint()?;
                match term.and_then(|term| take(&mut terms, n, term)) {
                    Ok(ControlFlow::Continue(())) => {}
                    Err(error) if !may_end_early || terms.is_empty() => return Err(error),
                    _ => break,
                }
            }
            Ok(terms)
        };
        let one_by_one = || walk(&mut indices.clone().map(|n| self.number(sequence, &n.into())));
        let computable = match sequence.class() {
            Class::Computable(computable) => computable,
            Class::Linear(linear) => {
                // Far out, the terms are too long to define a sequence with.
                return linear
                    .starting_at(first)
                    .map_or_else(|_| one_by_one(), |rest| walk(&mut rest.terms().map(Ok)));
            }
        };
        let direct =
            |engine: &Engine| engine.gather_directly(computable, indices.clone(), may_end_early, taker());
        let run = match self.route(sequence, indices.clone(), true, direct, |(_, is_whole)| *is_whole)? {
            Route::Direct((terms, _)) => return Ok(terms),
            Route::Recurrent(run) => run,
        };
        let (jump, count) = (first.abs_diff(sequence.offset()), indices.end().abs_diff(first) + 1);
        if jump > count.saturating_mul(STEPS_A_JUMP) {
            return one_by_one();
        }
        let mut terms = run.sequence.terms();
        for _ in 0..jump {
            self.checkpoint()?;
            terms.next();
        }
        walk(&mut terms.map(Ok))
    }

    /// The same by the direct reading, and whether no limit cut it short.
    fn gather_directly(
        &self,
        sequence: &Computable,
        indices: RangeInclusive<i64>,
        may_end_early: bool,
        mut take: Box<Take>,
    ) -> Result<(Vec<BigRational>, bool)> {
        let mut terms = Vec::new();
        match self.for_each_term(sequence, indices, may_end_early, |n, term| take(&mut terms, n, term)) {
            Ok(shortfall) => Ok((terms, shortfall.is_none())),
            Err(Error::Uncomputable(_)) if may_end_early && !terms.is_empty() => Ok((terms, true)),
            Err(error) => Err(error),
        }
    }
}

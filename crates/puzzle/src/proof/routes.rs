//! Rules for the number of optimal solutions, for all N.
//!
//! An edge of the checker's graph is *tight* if its slack is 0. The optimal solutions for n + 1 disks are the
//! paths of tight edges in which no transfer follows another, with an optimal route for each transfer.
//!
//! 1. From [`SETTLED`] disks on, each slack is shown to be always 0 or always positive. So each count for n + 1
//!    disks is one fixed polynomial in the counts for n.
//! 2. Transfers are put into classes with equal counts at that level, and equal polynomials in the classes. By
//!    induction, the counts in a class stay equal.
//! 3. Both sides of a rule are expanded into polynomials in the counts of one earlier level, and compared. The
//!    first numbers of disks, which that does not reach, are counted.

use std::collections::{BTreeMap, HashMap};
use std::fmt;

use mtoh_closed_form::{Relation, Verdict, compare};
use mtoh_recurrence::Sequence;
use num_bigint::BigInt;
use num_traits::One;

use super::check::{Checker, Flaw, Node};
use super::monomials::Polynomial;
use super::{Certificate, Id};
use crate::levels::routes::counter;
use crate::levels::task::Task;
use crate::pieces::Place;
use crate::{Colouring, Error, Puzzle};

/// From so many disks on, the same edges are tight.
const SETTLED: usize = 4;
/// A rule is expanded so many levels further back than its earliest count.
const FURTHER: usize = 4;
/// A count may be for at most so many disks fewer than n.
const MOST_FEWER: usize = 4;

/// A number times counts of optimal solutions, like `2 * RBN(n-1) * RBN(n-2)`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RouteProduct {
    factor: u32,
    counts: Vec<(Puzzle, usize)>,
}

impl RouteProduct {
    /// `factor` times the count of each puzzle for so many disks fewer than n.
    pub fn new(factor: u32, counts: impl IntoIterator<Item = (Puzzle, usize)>) -> RouteProduct {
        RouteProduct { factor, counts: counts.into_iter().collect() }
    }
}

impl fmt::Display for RouteProduct {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let counts = self.counts.chunk_by(PartialEq::eq).map(|equal| {
            let (puzzle, fewer) = equal[0];
            let index = if fewer == 0 { "n".into() } else { format!("n-{fewer}") };
            let power = if equal.len() == 1 { String::new() } else { format!("^{}", equal.len()) };
            format!("{puzzle}({index}){power}")
        });
        let factor = (self.factor != 1 || self.counts.is_empty()).then(|| self.factor.to_string());
        f.write_str(&factor.into_iter().chain(counts).collect::<Vec<_>>().join(" * "))
    }
}

/// Proves that `left` equals `right` for all n >= `from`, or that it is greater if `relation` says so.
/// The puzzles must be all magnetic or all classical, and no count may be for more than four disks fewer than n.
pub fn prove_routes(
    left: &RouteProduct,
    relation: Relation,
    right: &RouteProduct,
    from: usize,
) -> Result<(), Error> {
    let unproved = |reason: &str| Error::Unproved(reason.into());
    let counts = || left.counts.iter().chain(&right.counts);
    let disks = counts().next().ok_or_else(|| unproved("the rule has no count"))?.0.disks;
    let fewest = counts().map(|(_, fewer)| *fewer).max().unwrap_or(0);
    if counts().any(|(puzzle, _)| puzzle.disks != disks) || fewest > MOST_FEWER || from <= fewest {
        return Err(unproved("the rule is not of a kind that can be proved"));
    }
    counts().try_for_each(|&(puzzle, _)| super::prove(puzzle).map(drop))?;
    let task = |puzzle: Puzzle| Task::new(puzzle.colouring(), Place::START, puzzle.end()).0;
    let (certificate, _) = super::checked(disks)?;
    let mut steps =
        Steps { checker: Checker::new(certificate), certificate, tight: HashMap::new(), of: BTreeMap::new() };
    for (puzzle, _) in counts() {
        steps
            .add(puzzle.colouring(), Place::START, puzzle.end())
            .map_err(|flaw| unproved(&flaw.to_string()))?;
    }
    let back = fewest + FURTHER;
    let count = counter(disks, SETTLED + back);
    let classes = classes(&steps.of, |task| count(task, SETTLED));
    let expanded = |product: &RouteProduct| {
        product.counts.iter().fold(Polynomial::constant(product.factor), |total, &(puzzle, fewer)| {
            let mut levels = classes.clone();
            for _ in fewer..back {
                levels =
                    steps.of.iter().map(|(&task, step)| (task, step.at(|used| &levels[&used]))).collect();
            }
            total.times(&levels[&task(puzzle)])
        })
    };
    let counted = |product: &RouteProduct, n: usize| -> BigInt {
        product.counts.iter().map(|&(puzzle, fewer)| count(task(puzzle), n - fewer)).product::<BigInt>()
            * product.factor
    };
    if let Some(n) =
        (from..SETTLED + back).find(|&n| !relation.holds(counted(left, n).cmp(&counted(right, n))))
    {
        return Err(unproved(&format!("it is false for n = {n}")));
    }
    let holds = match relation {
        Relation::Equal => expanded(left) == expanded(right),
        // Every count is at least 1.
        Relation::Greater => expanded(left).exceeds(&expanded(right)),
        _ => false,
    };
    holds.then_some(()).ok_or_else(|| unproved("it does not follow from the tight edges"))
}

/// For each transfer, its count for n + 1 disks as a polynomial in the counts for n >= [`SETTLED`].
struct Steps<'a> {
    checker: Checker<'a>,
    certificate: &'a Certificate,
    tight: HashMap<(Id, Option<Id>, Id), bool>,
    of: BTreeMap<Task, Polynomial<Task>>,
}

impl Steps<'_> {
    /// Adds the transfer, and all that it rests on.
    fn add(&mut self, colouring: Colouring, start: Place, end: Place) -> Result<Task, Flaw> {
        let task = Task::new(colouring, start, end).0;
        if !self.of.contains_key(&task) {
            // The entry stands in while its own paths are followed, which lead back to it.
            self.of.insert(task, Polynomial::constant(0));
            let paths = self.paths(colouring, start, (end, end), true)?;
            self.of.insert(task, paths);
        }
        Ok(task)
    }

    /// The tight paths from the tower at `start` to `head`. Their last edge is a transfer only if it `may_transfer`.
    fn paths(
        &mut self,
        colouring: Colouring,
        start: Place,
        head: Node,
        may_transfer: bool,
    ) -> Result<Polynomial<Task>, Flaw> {
        let mut total = Polynomial::constant(u32::from(head == (start, start)));
        let splits = &self.checker.claims(colouring, start)?.splits;
        for (&tail, &before) in splits {
            for (_, length) in self.checker.edges(colouring, tail)?.into_iter().filter(|(to, _)| *to == head)
            {
                if length.is_some() && !may_transfer
                    || !self.is_tight(colouring, (before, length, splits[&head]))?
                {
                    continue;
                }
                let earlier = self.paths(colouring, start, tail, length.is_none())?;
                total = total.plus(&match length {
                    Some(_) => earlier.times(&Polynomial::variable(self.add(
                        colouring.above(tail.0),
                        tail.1,
                        head.1,
                    )?)),
                    None => earlier,
                });
            }
        }
        Ok(total)
    }

    fn is_tight(&mut self, colouring: Colouring, edge: (Id, Option<Id>, Id)) -> Result<bool, Flaw> {
        if let Some(&known) = self.tight.get(&edge) {
            return Ok(known);
        }
        let slack = self.certificate.slack(edge)?.starting_at(SETTLED as i64)?;
        let zero = Sequence::constant(SETTLED as i64, &Default::default());
        if !slack.is_zero() && !matches!(compare(&slack, Relation::Greater, &zero), Ok(Verdict::Proved)) {
            return Err(Flaw::Unsettled(colouring));
        }
        Ok(*self.tight.entry(edge).or_insert(slack.is_zero()))
    }
}

/// For each transfer, what stands for its count from [`SETTLED`] disks on: 1, or the first transfer of its class.
fn classes(
    steps: &BTreeMap<Task, Polynomial<Task>>,
    first_count: impl Fn(Task) -> BigInt,
) -> BTreeMap<Task, Polynomial<Task>> {
    let one = Polynomial::constant(1);
    let counts: BTreeMap<Task, BigInt> = steps.keys().map(|&task| (task, first_count(task))).collect();
    // At first, all with one count are one class. A class is split until its members have one polynomial.
    let mut next: BTreeMap<Task, Polynomial<Task>> = steps.keys().map(|&task| (task, one.clone())).collect();
    let mut classes = next.clone();
    for round in 0.. {
        let key = |task: &Task| (&counts[task], &classes[task], &next[task]);
        let class = |task: &Task| match counts[task].is_one() && classes[task] == one && next[task] == one {
            true => one.clone(),
            false => {
                Polynomial::variable(*steps.keys().find(|other| key(other) == key(task)).unwrap_or(task))
            }
        };
        let split: BTreeMap<_, _> = steps.keys().map(|task| (*task, class(task))).collect();
        if round > 0 && split == classes {
            break;
        }
        next = steps.iter().map(|(&task, step)| (task, step.at(|used| &split[&used]))).collect();
        classes = split;
    }
    classes
}

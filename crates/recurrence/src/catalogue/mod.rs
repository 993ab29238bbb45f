//! The 20 sequences of Levy's paper on the Magnetic Tower of Hanoi, and the two of classical Hanoi.
//!
//! They are text in the [notation](crate::notation), solved on first use like any other.
//!
//! ```
//! use mtoh_recurrence::catalogue;
//!
//! let entry = catalogue::find("s606").unwrap();
//! assert_eq!(entry.oeis(), "A183118");
//! assert_eq!(entry.sequence().term(7)?.to_string(), "687");
//! # Ok::<(), mtoh_recurrence::Error>(())
//! ```

mod names;

use std::sync::{LazyLock, OnceLock};

use mtoh_notation::resolve::Definition;

pub use names::Catalogue;
pub(crate) use names::{Extended, lookup};

use crate::Sequence;
use crate::linear::solve_in_stages;

const VALID: &str = "the catalogue is valid, as its tests show";

/// What a sequence counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// S(N): all the moves for N disks, from N = 0.
    Total,
    /// P(k): the moves of disk k, from the largest, k = 1.
    PerDisk,
}

/// A built-in sequence.
#[derive(Debug)]
pub struct Entry {
    name: &'static str,
    algorithm: &'static str,
    colourings: Vec<&'static str>,
    optimal: bool,
    equation: &'static str,
    oeis: &'static str,
    oeis_shift: i64,
    oeis_extra_term: &'static str,
    definition: &'static str,
    sequence: OnceLock<Sequence>,
    oeis_sequence: OnceLock<Sequence>,
}

impl Entry {
    fn read(header: &'static str, definition: &'static str) -> Self {
        let fields: Vec<_> = header.split('|').map(str::trim).collect();
        let [name, algorithm, colourings, optimal, equation, oeis, shift, oeis_extra_term] =
            fields.try_into().expect(VALID);
        Self {
            name,
            algorithm,
            colourings: colourings.split_whitespace().collect(),
            optimal: optimal == "yes",
            equation,
            oeis,
            oeis_shift: shift.parse().expect(VALID),
            oeis_extra_term,
            definition,
            sequence: OnceLock::new(),
            oeis_sequence: OnceLock::new(),
        }
    }

    /// The paper's name, like `S606`.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// Whether it counts all moves or those of one disk.
    pub fn kind(&self) -> Kind {
        if self.name.starts_with('S') { Kind::Total } else { Kind::PerDisk }
    }

    /// The name without its S or P, like `606` or `ToH`.
    pub fn family(&self) -> &'static str {
        &self.name[1..]
    }

    /// The algorithm whose moves it counts, like `NNN606`.
    pub fn algorithm(&self) -> &'static str {
        self.algorithm
    }

    /// The pre-colourings of the posts that the algorithm and its brother solve; none for classical Hanoi.
    pub fn colourings(&self) -> &[&'static str] {
        &self.colourings
    }

    /// Whether the algorithm is optimal for its colourings.
    pub fn is_optimal(&self) -> bool {
        self.optimal
    }

    /// The paper's equation that defines it, like `18A`; `None` where the rule is reconstructed.
    pub fn equation(&self) -> Option<&'static str> {
        Some(self.equation).filter(|equation| !equation.is_empty())
    }

    /// The system of rules that defines it, in the notation.
    pub fn definition(&self) -> &'static str {
        self.definition
    }

    /// Its A-number.
    pub fn oeis(&self) -> &'static str {
        self.oeis
    }

    /// The OEIS's a(n) is the paper's term n + this.
    pub fn oeis_shift(&self) -> i64 {
        self.oeis_shift
    }

    /// The sequence in the paper's indexing.
    pub fn sequence(&self) -> &Sequence {
        self.sequence.get_or_init(|| {
            let tree = Definition::read(self.definition, &Catalogue).expect(VALID);
            let Definition::System(system) = &tree else { unreachable!("{VALID}") };
            solve_in_stages(system, &Catalogue)
                .expect(VALID)
                .0
                .swap_remove(tree.choose(Some(self.name)).expect(VALID))
        })
    }

    /// The sequence as its OEIS entry has it, from n = 0.
    pub fn oeis_sequence(&self) -> &Sequence {
        self.oeis_sequence.get_or_init(|| {
            let shifted = self.sequence().shifted(self.oeis_shift);
            let extra: Vec<_> = self.oeis_extra_term.parse().into_iter().collect();
            shifted.preceded_by(&extra).and_then(|sequence| sequence.starting_at(0)).expect(VALID)
        })
    }
}

/// Every entry: S then P for 1000, 909, 727, 636, 606, 75, 67, 64, 62, 61 and classical Hanoi.
pub fn all() -> &'static [Entry] {
    static ENTRIES: LazyLock<Vec<Entry>> = LazyLock::new(|| {
        let mut entries: Vec<Entry> = Vec::new();
        for block in include_str!("entries.txt").split("\n\n") {
            let is_preamble = |line: &&str| line.starts_with(['#', '@']);
            let rules =
                block[block.split_inclusive('\n').take_while(is_preamble).map(str::len).sum()..].trim();
            for entry in block
                .lines()
                .filter_map(|line| line.strip_prefix('@'))
                .map(|header| Entry::read(header, rules))
            {
                let partner = entries.iter().position(|other| other.family() == entry.family());
                entries.insert(partner.map_or(entries.len(), |place| place + 1), entry);
            }
        }
        entries
    });
    &ENTRIES
}

/// The entry with this name, in any letter case.
pub fn find(name: &str) -> Option<&'static Entry> {
    all().iter().find(|entry| entry.name.eq_ignore_ascii_case(name))
}

/// The entry with this A-number, in any letter case.
pub fn find_oeis(number: &str) -> Option<&'static Entry> {
    all().iter().find(|entry| entry.oeis.eq_ignore_ascii_case(number))
}

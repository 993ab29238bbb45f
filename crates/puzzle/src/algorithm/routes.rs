//! The eight optimal seven-disk solutions of the paper's Table 16.
//!
//! RNB727 and its brother solve the same puzzle, so any call of one may run the other. The table
//! makes that choice at two calls of NNN606 (U) and of its brother (D).

use std::ops::RangeInclusive;

use super::listing;
use crate::{Post, Puzzle};

const CHOICES: [&str; 2] = ["RNB727", "BNR727"];

/// One column of Table 16.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Route {
    /// U or D, then the choice at each fork: 1 for RNB727, 2 for BNR727.
    pub name: String,
    /// The (from, to) of each move.
    pub moves: Vec<(Post, Post)>,
}

impl Route {
    /// The number of disks.
    pub const DISKS: usize = 7;

    /// The moves covered by the two calls at which the routes part.
    pub const FORKS: [RangeInclusive<usize>; 2] = [59..=62, 82..=85];

    /// The puzzle that the routes solve: NNN, ending blue up.
    pub fn puzzle() -> Puzzle {
        Puzzle::magnetic(crate::Colouring::NEUTRAL, crate::Colour::Blue)
    }
}

/// The routes in the table's order: U11, U21, U12, U22, then the same for D.
pub fn seven_disk_routes() -> Vec<Route> {
    let mut routes = Vec::new();
    for (letter, algorithm) in [('U', "NNN606"), ('D', "NNN606-down")] {
        for chosen in [[0, 0], [1, 0], [0, 1], [1, 1]] {
            let resolve = |name: &str, disks: usize, made: usize| {
                let fork = Route::FORKS.iter().position(|fork| *fork.start() == made + 1);
                Some(listing(match fork {
                    Some(fork) if disks == 2 && CHOICES.contains(&name) => CHOICES[chosen[fork]],
                    _ => name,
                }))
            };
            let moves = listing(algorithm).expand(Route::DISKS, &resolve).expect("every callee is in PAIRS");
            routes.push(Route { name: format!("{letter}{}{}", chosen[0] + 1, chosen[1] + 1), moves });
        }
    }
    routes
}

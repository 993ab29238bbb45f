//! The proofs about how many solutions there are, against plain search.

use mtoh_closed_form::Relation::{Equal, Greater};
use mtoh_puzzle::proof::{RouteProduct, prove_one_path, prove_routes};
use mtoh_puzzle::{Colour, Puzzle, search};

fn product(factor: u32, counts: &[(&str, usize)]) -> RouteProduct {
    RouteProduct::new(factor, counts.iter().map(|(name, fewer)| (name.parse().unwrap(), *fewer)))
}

#[test]
fn the_colourings_that_are_proved_to_be_one_path_are_so_in_a_search() {
    let mut paths = Vec::new();
    for puzzle in Puzzle::all_magnetic().filter(|puzzle| puzzle.goal() == Colour::Blue) {
        if let (Ok(survey), Ok(())) = (search::survey(puzzle, 5), prove_one_path(puzzle.colouring())) {
            assert!(survey.is_path && survey.positions == 243, "{puzzle}");
            paths.push(puzzle.to_string());
        }
    }
    paths.sort();
    assert_eq!(paths, ["RBB", "RBR", "RRB"]);
}

#[test]
fn two_counts_are_proved_equal_just_where_a_search_finds_them_so() {
    let searched = |puzzle| -> Option<Vec<_>> {
        (1..=8).map(|disks| Some(search::optimum(puzzle, disks, |_, _| {}).ok()?.routes)).collect()
    };
    let solvable: Vec<_> =
        Puzzle::all_magnetic().filter_map(|puzzle| Some((puzzle, searched(puzzle)?))).collect();
    for name in ["RBB", "RBN", "RNN"] {
        let (one, counts) = solvable.iter().find(|(puzzle, _)| *puzzle == name.parse().unwrap()).unwrap();
        for (other, theirs) in &solvable {
            let [left, right] = [*one, *other].map(|puzzle| RouteProduct::new(1, [(puzzle, 0)]));
            assert_eq!(prove_routes(&left, Equal, &right, 1).is_ok(), counts == theirs, "{one:?} {other:?}");
        }
    }
}

#[test]
fn a_wrong_rule_is_not_proved() {
    let (left, rule) = (product(1, &[("RNB", 0)]), [("RBN", 1), ("RBN", 2), ("RBN", 2)]);
    assert!(prove_routes(&left, Equal, &product(2, &rule), 4).is_ok());
    // From 50 on nothing is counted, so only the polynomials can object.
    for from in [4, 50] {
        assert!(prove_routes(&left, Equal, &product(3, &rule), from).is_err());
        assert!(prove_routes(&left, Equal, &product(2, &rule[..2]), from).is_err());
        assert!(prove_routes(&left, Greater, &product(2, &rule), from).is_err());
        assert!(prove_routes(&product(9, &[("RNB", 1)]), Greater, &left, from).is_err());
    }
}

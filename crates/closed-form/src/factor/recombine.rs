//! Zassenhaus's method: a true factor is a product of some of the factors modulo a prime power.

use mtoh_recurrence::Polynomial;
use rug::Integer;
use rug::ops::{Pow, RemRounding};

use super::hensel::{lift, multiply};
use super::modular::{Image, images};
use crate::convert::{degree, numerators_to_gmp, polynomial_from_gmp};

/// The search may take this many steps, each weighted by the words of the modulus.
const WORK_LIMIT: usize = 20_000_000;

/// The factors of a primitive square-free polynomial with a constant term, and whether each is known irreducible.
pub(super) fn split(polynomial: Polynomial) -> Vec<(Polynomial, bool)> {
    let total = degree(&polynomial);
    if total < 2 {
        return if total == 0 { Vec::new() } else { vec![(polynomial, true)] };
    }
    let Some((image, possible)) = survey(&polynomial) else { return vec![(polynomial, true)] };
    let Some(max_degree) = (1..=total / 2).rev().find(|&k| possible[k] && k <= image.searched_degree) else {
        return vec![(polynomial, false)];
    };
    let coefficients = numerators_to_gmp(&polynomial);
    // Mignotte: a factor of degree k, scaled to the same leading coefficient, stays below 2^k times the norm.
    let norm_bits = coefficients.iter().map(Integer::significant_bits).max().unwrap_or(0) + total.ilog2() + 1;
    let bits = norm_bits as usize + max_degree + 2;
    let exponent = (bits as f64 / (image.field.prime() as f64).log2()) as u32 + 1;
    let pieces = image.factors(max_degree);
    let mut search = Search {
        pieces: pieces.iter().map(|piece| lift(&coefficients, piece, image.field, exponent)).collect(),
        modulus: Integer::from(image.field.prime()).pow(exponent),
        leading: coefficients[total].clone(),
        ends: Integer::from(&coefficients[0] * &coefficients[total]),
        rest: polynomial,
        possible,
        max_degree,
        steps_left: WORK_LIMIT / (bits / 64 + 8),
    };
    let mut factors = search.run();
    let complete = search.steps_left > 0 && degree(&search.rest) / 2 <= image.searched_degree;
    factors.push((search.rest, complete));
    factors
}

/// The image with the fewest factors, and which degrees a true factor can have. `None` if there is no such factor.
fn survey(polynomial: &Polynomial) -> Option<(Image, Vec<bool>)> {
    let total = degree(polynomial);
    let mut possible = vec![true; total / 2 + 1];
    let mut best: Option<Image> = None;
    let cost = |image: &Image| (image.searched_degree < total / 2, image.factor_degrees().count());
    for (tried, image) in images(polynomial).enumerate() {
        let mut sums = vec![false; possible.len()];
        sums[0] = true;
        for step in image.factor_degrees() {
            (step..sums.len()).rev().for_each(|sum| sums[sum] |= sums[sum - step]);
        }
        for (k, possible) in possible.iter_mut().enumerate() {
            *possible &= sums[k] || k > image.searched_degree;
        }
        if !possible[1..].contains(&true) {
            return None;
        }
        let image = best.take().filter(|best| cost(best) <= cost(&image)).unwrap_or(image);
        // More primes pay only while they are cheap and the search would be long.
        let wanted = if total > 200 { 2 } else { cost(&image).1.clamp(3, 20) };
        best = Some(image);
        if tried + 1 >= wanted {
            break;
        }
    }
    Some((best?, possible))
}

struct Search {
    /// The monic factors modulo `modulus` not yet used, lowest degree first.
    pieces: Vec<Vec<Integer>>,
    modulus: Integer,
    /// The leading coefficient of the whole polynomial, and its product with the constant term.
    leading: Integer,
    ends: Integer,
    rest: Polynomial,
    possible: Vec<bool>,
    max_degree: usize,
    steps_left: usize,
}

impl Search {
    /// Smaller sets come first, so each factor found is irreducible.
    fn run(&mut self) -> Vec<(Polynomial, bool)> {
        let mut factors = Vec::new();
        let mut size = 1;
        while size <= self.pieces.len() && self.steps_left > 0 {
            let mut chosen = Vec::new();
            match self.extend(&mut chosen, size, 0, &self.leading.clone()) {
                Some(factor) => {
                    chosen.into_iter().rev().for_each(|position| drop(self.pieces.remove(position)));
                    factors.push((factor, true));
                }
                None => size += 1,
            }
        }
        factors
    }

    /// Tries each way to add `missing` later pieces to those chosen, whose product has this degree and constant term.
    fn extend(
        &mut self,
        chosen: &mut Vec<usize>,
        missing: usize,
        total: usize,
        constant: &Integer,
    ) -> Option<Polynomial> {
        if missing == 0 {
            let plausible = self.possible[total] && self.ends.is_divisible(&self.centred(constant.clone()));
            return plausible.then(|| self.divide_out(chosen)).flatten();
        }
        for position in chosen.last().map_or(0, |last| last + 1)..=self.pieces.len() - missing {
            let step = self.pieces[position].len() - 1;
            if total + step * missing > self.max_degree.min(degree(&self.rest) / 2) || self.steps_left == 0 {
                break;
            }
            self.steps_left -= 1;
            chosen.push(position);
            let constant = Integer::from(constant * &self.pieces[position][0]).rem_euc(&self.modulus);
            if let Some(factor) = self.extend(chosen, missing - 1, total + step, &constant) {
                return Some(factor);
            }
            chosen.pop();
        }
        None
    }

    fn divide_out(&mut self, chosen: &[usize]) -> Option<Polynomial> {
        let times = |product: Vec<Integer>, &position: &usize| {
            multiply(&product, &self.pieces[position], &self.modulus)
        };
        let product = chosen.iter().fold(vec![self.leading.clone()], times);
        self.steps_left = self.steps_left.saturating_sub(product.len().pow(2) / 4);
        let product: Vec<_> = product.into_iter().map(|value| self.centred(value)).collect();
        let candidate = polynomial_from_gmp(&product).primitive();
        // A false candidate has huge coefficients, which long division would multiply up: test a value first.
        let value = |polynomial| {
            numerators_to_gmp(polynomial).iter().rev().fold(Integer::new(), |sum, c| sum * 3 + c)
        };
        if !value(&self.rest).is_divisible(&value(&candidate)) {
            return None;
        }
        self.rest = self.rest.exact_div(&candidate)?;
        Some(candidate)
    }

    fn centred(&self, residue: Integer) -> Integer {
        if Integer::from(&residue * 2) > self.modulus { residue - &self.modulus } else { residue }
    }
}

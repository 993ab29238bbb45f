//! Proves where the roots are. This is the only code about roots that has to be trusted.
//!
//! Since f'/f is the sum of 1/(z - r) over the d roots, the disc of radius d·|f(z)/f'(z)| around
//! any z holds a root. If d such discs are disjoint, each holds exactly one. A disc centred on the
//! real axis that holds exactly one root holds a real one, as the conjugate is a root too.

use mtoh_recurrence::Polynomial;
use rug::{Complex, Float};

use crate::numeric::{Ball, Bound, Horner};

/// Discs stay disjoint when their radii are this many times as long. Newton's method then
/// converges from each centre, and a better disc for a root fits in the room around its first.
const ROOM: u32 = 8;

pub(super) struct Certifier {
    pub polynomial: Horner,
    pub derivative: Horner,
}

impl Certifier {
    pub fn new(polynomial: &Polynomial) -> Self {
        let primitive = polynomial.primitive();
        Self { polynomial: Horner::new(&primitive), derivative: Horner::new(&primitive.derivative()) }
    }

    fn degree(&self) -> usize {
        self.derivative.numerators().len()
    }

    /// A disc around `point` that holds a root.
    pub fn disc_around(&self, point: &Complex) -> Ball {
        let point = Ball::of(point.prec().0, point);
        let slope = self.derivative.at(&point).least_size();
        let reach = self.polynomial.at(&point).size() * &Bound::of(self.degree());
        point.widened(&if slope > 0 { Bound::of(reach.value() / &slope) } else { Bound::infinite() })
    }

    /// One disc for each root, if `points` are close enough to them. A real root's disc has a real
    /// centre; any other above the real axis is followed by its mirror image.
    pub fn isolate(&self, points: &[Complex]) -> Option<Vec<Ball>> {
        let mut discs = Vec::new();
        for disc in points.iter().map(|point| self.disc_around(point)) {
            let height = disc.centre.imag();
            if !disc.radius.is_below(&height.as_abs()) {
                discs.push(disc.real_part().widened(&Bound::of(&*height.as_abs())));
            } else if *height > 0 {
                let mirror = disc.conjugate();
                discs.extend([disc, mirror]);
            }
        }
        let rooms: Vec<_> = discs.iter().map(room_around).collect();
        let spans: Vec<(Float, Float)> = rooms.iter().map(Ball::ends).collect();
        let apart = |i: usize, j: usize| {
            spans[i].1 < spans[j].0 || spans[j].1 < spans[i].0 || rooms[i].is_apart_from(&rooms[j])
        };
        let disjoint = (0..rooms.len()).all(|i| (0..i).all(|j| apart(i, j)));
        (disjoint && discs.len() == self.degree()).then_some(discs)
    }
}

fn room_around(disc: &Ball) -> Ball {
    Ball { centre: disc.centre.clone(), radius: disc.radius.clone() * &Bound::of(ROOM) }
}

/// Whether the only root that `ball` can hold is the one in `isolating`, a disc from [`Certifier::isolate`].
pub(super) fn is_within_room(ball: &Ball, isolating: &Ball) -> bool {
    let centre = Ball::of(isolating.bits(), &isolating.centre);
    (ball - &centre).size().is_below(&(isolating.radius.value().clone() * ROOM))
}

//! Entries and traces of expressions in matrices, like `([1,1;1,0]^n)[1,2]`.
//!
//! The shapes are the same in every reading, and each reading brings its own arithmetic.

use crate::syntax::{Expr, Kind};
use crate::{ErrorKind, Fault, Result};

/// The rows of a matrix. A vector is one row. There is at least one, and all have the same length.
#[derive(Clone)]
pub struct Matrix<T>(pub Vec<Vec<T>>);

fn misfit(cause: &str) -> Fault {
    Fault::unplaced(
        ErrorKind::Syntax,
        cause,
        "write a matrix like [1,1;1,0] or {{1,1},{1,0}}, and an entry like M[1,2]",
    )
}

fn no_inverse() -> Fault {
    Fault::undefined(
        "the inverse of a matrix is not computed",
        "start the range where the exponent is 0 or more",
    )
}

impl<T> Matrix<T> {
    /// The matrix with `entry` at each row and column, counted from 0.
    pub fn build((height, width): (usize, usize), entry: impl Fn(usize, usize) -> Result<T>) -> Result<Self> {
        (0..height)
            .map(|row| (0..width).map(|column| entry(row, column)).collect())
            .collect::<Result<_>>()
            .map(Self)
    }

    fn shape(&self) -> (usize, usize) {
        (self.0.len(), self.0[0].len())
    }

    /// The count of rows, which must be that of the columns.
    pub fn size(&self) -> Result<usize> {
        let (height, width) = self.shape();
        if height == width { Ok(width) } else { Err(misfit("this matrix is not square")) }
    }
}

impl Expr {
    /// Whether its value is a matrix or a vector, and not a number.
    pub(crate) fn is_matrix(&self) -> bool {
        match &self.kind {
            Kind::List(items) => {
                items.len() > 1 || items.iter().any(|item| matches!(item.kind, Kind::List(_)))
            }
            Kind::Sum(_) | Kind::Product(_) => self.children().into_iter().any(Self::is_matrix),
            Kind::Power(base, _) => base.is_matrix(),
            _ => false,
        }
    }
}

/// A reading's arithmetic of entries, and the arithmetic of matrices that follows from it.
pub trait Entries<'a> {
    /// The value of an expression that is no matrix.
    type Entry: Clone;

    /// The value of `expr`.
    fn scalar(&mut self, expr: &'a Expr) -> Result<Self::Entry>;
    /// The value of `expr`, which must be an index.
    fn whole(&mut self, expr: &'a Expr) -> Result<i64>;
    /// An integer as an entry.
    fn integer(value: i64) -> Self::Entry;
    /// The sum.
    fn add(&self, a: &Self::Entry, b: &Self::Entry) -> Result<Self::Entry>;
    /// The product.
    fn multiply(&self, a: &Self::Entry, b: &Self::Entry) -> Result<Self::Entry>;
    /// The quotient.
    fn divide(&self, a: &Self::Entry, b: &Self::Entry) -> Result<Self::Entry>;

    /// `base` to the power that `exponent` gives.
    fn raise(&mut self, base: &Matrix<Self::Entry>, exponent: &'a Expr) -> Result<Matrix<Self::Entry>> {
        let exponent = self.whole(exponent)?;
        self.matrix_power(base, exponent)
    }

    /// The entry at `place`: a row and a column, or one index of a vector. They count from 1.
    fn entry(&mut self, matrix: &'a Expr, place: &'a [Expr]) -> Result<Self::Entry> {
        let matrix = self.matrix(matrix)?;
        let place: Vec<_> = place.iter().map(|index| self.whole(index)).collect::<Result<_>>()?;
        let (row, column) = match (&place[..], matrix.shape()) {
            (&[row, column], _) => (row, column),
            (&[column], (1, _)) => (1, column),
            (&[row], (_, 1)) => (row, 1),
            _ => return Err(misfit("an entry of a matrix has two indices")),
        };
        let entry = || matrix.0.get(usize::try_from(row - 1).ok()?)?.get(usize::try_from(column - 1).ok()?);
        entry()
            .cloned()
            .ok_or_else(|| Fault::undefined("there is no such entry", "rows and columns count from 1"))
    }

    /// The sum of the diagonal.
    fn trace(&mut self, matrix: &'a Expr) -> Result<Self::Entry> {
        let matrix = self.matrix(matrix)?;
        (0..matrix.size()?).try_fold(Self::integer(0), |sum, place| self.add(&sum, &matrix.0[place][place]))
    }

    /// The product. A vector on the right is taken as a column.
    fn matrix_product(
        &self,
        a: &Matrix<Self::Entry>,
        b: &Matrix<Self::Entry>,
    ) -> Result<Matrix<Self::Entry>> {
        let (height, inner) = a.shape();
        if b.shape() == (1, inner) && inner > 1 {
            return self.matrix_product(a, &Matrix(b.0[0].iter().map(|entry| vec![entry.clone()]).collect()));
        }
        if inner != b.0.len() {
            return Err(misfit("the sizes of these matrices do not fit"));
        }
        Matrix::build((height, b.shape().1), |row, column| {
            let mut products = a.0[row].iter().zip(&b.0).map(|(a, b)| self.multiply(a, &b[column]));
            products.try_fold(Self::integer(0), |sum, product| self.add(&sum, &product?))
        })
    }

    /// A power that is not negative, by squaring.
    fn matrix_power(&self, base: &Matrix<Self::Entry>, exponent: i64) -> Result<Matrix<Self::Entry>> {
        let (size, exponent) = (base.size()?, u64::try_from(exponent).map_err(|_| no_inverse())?);
        let identity = Matrix::build((size, size), |row, column| Ok(Self::integer((row == column).into())))?;
        (0..u64::BITS - exponent.leading_zeros()).rev().try_fold(identity, |power, bit| {
            let square = self.matrix_product(&power, &power)?;
            if exponent >> bit & 1 == 1 { self.matrix_product(&square, base) } else { Ok(square) }
        })
    }

    /// The value of `expr`, which must be a matrix.
    fn matrix(&mut self, expr: &'a Expr) -> Result<Matrix<Self::Entry>> {
        unplaced_matrix(self, expr).map_err(|fault| fault.or_at(&expr.span))
    }
}

fn unplaced_matrix<'a, E: Entries<'a> + ?Sized>(reading: &mut E, expr: &'a Expr) -> Result<Matrix<E::Entry>> {
    match &expr.kind {
        _ if !expr.is_matrix() => Err(misfit("this is not a matrix")),
        Kind::List(items) => {
            let is_nested = items.iter().all(|item| matches!(item.kind, Kind::List(_)));
            let rows =
                if is_nested { items.iter().map(Expr::children).collect() } else { vec![expr.children()] };
            if rows.iter().any(|row| row.is_empty() || row.len() != rows[0].len()) {
                return Err(misfit("the rows of this matrix differ in length"));
            }
            rows.into_iter()
                .map(|row| row.into_iter().map(|entry| reading.scalar(entry)).collect())
                .collect::<Result<_>>()
                .map(Matrix)
        }
        Kind::Sum(summands) => {
            let summands: Vec<_> = summands
                .iter()
                .map(|(negative, summand)| {
                    Ok((E::integer(if *negative { -1 } else { 1 }), reading.matrix(summand)?))
                })
                .collect::<Result<_>>()?;
            let shape = summands[0].1.shape();
            if summands.iter().any(|(_, summand)| summand.shape() != shape) {
                return Err(misfit("the sizes of these matrices do not fit"));
            }
            Matrix::build(shape, |row, column| {
                summands.iter().try_fold(E::integer(0), |sum, (sign, summand)| {
                    reading.add(&sum, &reading.multiply(sign, &summand.0[row][column])?)
                })
            })
        }
        Kind::Product(factors) => {
            let (mut scalar, mut product) = (E::integer(1), None);
            for (divides, factor) in factors {
                if !factor.is_matrix() {
                    let value = reading.scalar(factor)?;
                    scalar = if *divides {
                        reading.divide(&scalar, &value)
                    } else {
                        reading.multiply(&scalar, &value)
                    }?;
                } else if *divides {
                    return Err(no_inverse());
                } else {
                    let right = reading.matrix(factor)?;
                    product = Some(match product {
                        Some(left) => reading.matrix_product(&left, &right)?,
                        None => right,
                    });
                }
            }
            let product = product.expect("one factor is a matrix");
            Matrix::build(product.shape(), |row, column| reading.multiply(&product.0[row][column], &scalar))
        }
        Kind::Power(base, exponent) => {
            let base = reading.matrix(base)?;
            reading.raise(&base, exponent)
        }
        _ => unreachable!("no other expression is a matrix"),
    }
}

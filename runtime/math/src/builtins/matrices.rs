//! Matrices, whose first index is the column. The target may be one of the sources.

use alloc::vec::Vec;

use mmbc_core::{
    Error, Result,
    array_view::{ARRAY_SIZE_MISMATCH, Dimensions, columns, store},
    buffer::collected,
    storage::{Array, Var},
};

use super::vectors::dot;

/// Up to this size the determinant is expanded by minors, which is exact for whole numbers and
/// rounds as PicoMite does. Its cost grows as the factorial, so beyond that rows are eliminated.
const LARGEST_EXPANDED: usize = 6;

/// A difference this much smaller than its terms is only their rounding error.
const CANCELLED: f64 = 256.0 * f64::EPSILON;

const SINGULAR: Error = Error::Fixed("Determinant of array is zero");

#[derive(Clone, Copy)]
struct Matrix<'a> {
    cells: &'a [Var<f64>],
    width: usize,
    height: usize,
}

impl<'a> Matrix<'a> {
    fn of(array: &'a Array<f64>, argument: u8) -> Result<Self> {
        let (cells, width) = (Dimensions::Two.floats(array, argument)?, columns(array));
        Ok(Self { cells, width, height: cells.len() / width })
    }

    fn get(self, x: usize, y: usize) -> f64 {
        self.cells[y * self.width + x].get()
    }

    fn expect_shape(self, width: usize, height: usize, mismatch: Error) -> Result<Self> {
        if (self.width, self.height) == (width, height) { Ok(self) } else { Err(mismatch) }
    }

    fn square(self) -> Result<Self> {
        self.expect_shape(self.height, self.width, Error::Fixed("Array must be square"))
    }

    /// Sets each cell from its column and row, by way of a copy if this is one of the sources.
    fn fill(self, sources: &[&[Var<f64>]], value_at: impl Fn(usize, usize) -> f64) -> Result<()> {
        let values = (0..self.cells.len()).map(|at| value_at(at % self.width, at / self.width));
        if sources.iter().any(|source| source.as_ptr() == self.cells.as_ptr()) {
            store(self.cells, collected(values)?);
        } else {
            store(self.cells, values);
        }
        Ok(())
    }

    /// The determinant without the columns and rows whose bits are set.
    fn minor(self, columns_out: u8, rows_out: u8) -> f64 {
        let x = columns_out.trailing_ones() as usize;
        if x >= self.width {
            return 1.0;
        }
        let rows = (0..self.height).filter(|y| rows_out >> y & 1 == 0);
        let terms = rows.map(|y| self.get(x, y) * self.minor(columns_out | 1 << x, rows_out | 1 << y));
        terms.enumerate().map(|(count, term)| signed(term, count)).sum()
    }

    /// Reduces the matrix to the identity by Gauss-Jordan elimination, beside `extra` columns of
    /// the identity. Gives the determinant and the rows, unless it is singular.
    fn eliminated(self, extra: usize) -> Result<Option<(f64, Vec<f64>)>> {
        let (size, width) = (self.width, self.width + extra);
        let mut cells = collected((0..width * size).map(|at| match (at % width, at / width) {
            (x, y) if x < size => self.get(x, y),
            (x, y) => f64::from(x - size == y),
        }))?;
        let mut determinant = 1.0;
        for column in 0..size {
            let weight = |y: &usize| cells[y * width + column].abs();
            let best = (column..size).max_by(|a, b| weight(a).total_cmp(&weight(b))).unwrap_or(column);
            let pivot = cells[best * width + column];
            if pivot == 0.0 {
                return Ok(None);
            }
            determinant *= signed(pivot, usize::from(best != column));
            for x in 0..width {
                cells.swap(best * width + x, column * width + x);
                cells[column * width + x] /= pivot;
            }
            for y in (0..size).filter(|&y| y != column) {
                let factor = cells[y * width + column];
                for x in column..width {
                    let term = factor * cells[column * width + x];
                    let difference = cells[y * width + x] - term;
                    cells[y * width + x] =
                        if difference.abs() < term.abs() * CANCELLED { 0.0 } else { difference };
                }
            }
        }
        Ok(Some((determinant, cells)))
    }
}

/// Changes the sign `count` times.
fn signed(value: f64, count: usize) -> f64 {
    if count % 2 == 1 { -value } else { value }
}

/// `MATH(M_DETERMINANT matrix)`
pub fn matrix_determinant(matrix: &Array<f64>) -> Result<f64> {
    let matrix = Matrix::of(matrix, 1)?.square()?;
    if matrix.width <= LARGEST_EXPANDED {
        return Ok(matrix.minor(0, 0));
    }
    Ok(matrix.eliminated(0)?.map_or(0.0, |(determinant, _)| determinant))
}

/// `MATH M_INVERSE source, target`
pub fn matrix_inverse(source: &Array<f64>, target: &Array<f64>) -> Result<()> {
    let source = Matrix::of(source, 1)?;
    let target = Matrix::of(target, 2)?.expect_shape(source.width, source.height, ARRAY_SIZE_MISMATCH)?;
    let size = source.square()?.width;
    if size > LARGEST_EXPANDED {
        let (_, rows) = source.eliminated(size)?.ok_or(SINGULAR)?;
        return target.fill(&[], |x, y| rows[(2 * y + 1) * size + x]);
    }
    match source.minor(0, 0) {
        0.0 => Err(SINGULAR),
        determinant => {
            target.fill(&[source.cells], |x, y| signed(source.minor(1 << y, 1 << x), x + y) / determinant)
        }
    }
}

/// `MATH M_TRANSPOSE source, target`
pub fn matrix_transpose(source: &Array<f64>, target: &Array<f64>) -> Result<()> {
    let source = Matrix::of(source, 1)?;
    let target = Matrix::of(target, 2)?.expect_shape(source.height, source.width, ARRAY_SIZE_MISMATCH)?;
    target.fill(&[source.cells], |x, y| source.get(y, x))
}

/// `MATH M_MULT left, right, target`
pub fn matrix_multiply(left: &Array<f64>, right: &Array<f64>, target: &Array<f64>) -> Result<()> {
    let (left, right) = (Matrix::of(left, 1)?, Matrix::of(right, 2)?);
    right.expect_shape(right.width, left.width, Error::Fixed("Input array size mismatch"))?;
    let target = Matrix::of(target, 3)?;
    target.expect_shape(right.width, left.height, Error::Fixed("Output array size mismatch"))?;
    target.fill(&[left.cells, right.cells], |x, y| {
        (0..left.width).map(|k| left.get(k, y) * right.get(x, k)).sum()
    })
}

/// `MATH V_MULT matrix, vector, target`
pub fn matrix_times_vector(matrix: &Array<f64>, vector: &Array<f64>, target: &Array<f64>) -> Result<()> {
    let (matrix, vector) = (Matrix::of(matrix, 1)?, Dimensions::One.floats(vector, 2)?);
    let cells = Dimensions::One.floats(target, 3)?;
    matrix.expect_shape(vector.len(), cells.len(), ARRAY_SIZE_MISMATCH)?;
    let target = Matrix { cells, width: 1, height: cells.len() };
    target.fill(&[vector], |_, y| dot(&matrix.cells[y * matrix.width..], vector))
}

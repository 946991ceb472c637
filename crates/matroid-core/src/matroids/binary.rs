//! The binary matroid: elements are the columns of a matrix over GF(2), where addition is XOR.
//!
//! Invariant of [`Echelon`]: each of its vectors has a 1 at its pivot, where all later vectors have
//! a 0, and is the sum of the columns that its `summands` name.

use crate::{Circuits, Error, Matroid};
use bitvec::vec::BitVec;

/// The linearly independent sets of columns of a matrix over GF(2).
///
/// With h rows, a test of independence or a basis of s columns takes O(sh) additions of bit vectors.
/// After one such elimination, each circuit takes O(h) more. Stores one bit for each entry.
///
/// ```
/// use matroid_core::{Binary, Matroid};
///
/// let fano = Binary::from_rows(["1001101", "0101011", "0010111"])?;
/// assert!(fano.is_independent(&[0, 1, 2]));
/// assert!(!fano.is_independent(&[3, 4, 5]));
/// # Ok::<(), matroid_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Binary {
    columns: Vec<BitVec>,
}

impl Binary {
    /// The matroid whose element i is the i-th column.
    ///
    /// # Errors
    ///
    /// [`Error::RaggedMatrix`] if the columns differ in length.
    pub fn from_columns(
        columns: impl IntoIterator<Item = impl IntoIterator<Item = bool>>,
    ) -> Result<Self, Error> {
        let columns: Vec<_> = columns.into_iter().map(BitVec::from_iter).collect();
        shared_length(&columns)?;
        Ok(Self { columns })
    }

    /// The matroid of a matrix whose rows are written in 0s and 1s. White space is ignored.
    ///
    /// # Errors
    ///
    /// [`Error::NotABit`] for any other character; [`Error::RaggedMatrix`] if the rows differ in length.
    pub fn from_rows(rows: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self, Error> {
        let mut parsed = Vec::new();
        for (row, text) in rows.into_iter().enumerate() {
            let digits = text.as_ref().chars().filter(|character| !character.is_whitespace());
            let bits = digits.map(|found| match found {
                '0' | '1' => Ok(found == '1'),
                _ => Err(Error::NotABit { row, found }),
            });
            parsed.push(bits.collect::<Result<BitVec, _>>()?);
        }
        let width = shared_length(&parsed)?;
        Self::from_columns((0..width).map(|column| parsed.iter().map(move |row| row[column])))
    }

    /// Gaussian elimination on the columns of `set`, in order.
    fn eliminate(&self, set: &[usize]) -> Echelon {
        let height = self.columns.first().map_or(0, BitVec::len);
        let mut echelon =
            Echelon { basis: Vec::new(), vectors: Vec::new(), max_rank: height.min(set.len()) };
        for &element in set {
            let Some(column) = self.columns.get(element) else { continue };
            let mut sum = echelon.reduce(column);
            if let Some(pivot) = sum.bits.first_one() {
                sum.summands.set(echelon.basis.len(), true);
                echelon.basis.push(element);
                echelon.vectors.push((pivot, sum));
            }
        }
        echelon
    }
}

fn shared_length(lines: &[BitVec]) -> Result<usize, Error> {
    let expected = lines.first().map_or(0, BitVec::len);
    match lines.iter().position(|line| line.len() != expected) {
        Some(index) => Err(Error::RaggedMatrix { index, length: lines[index].len(), expected }),
        None => Ok(expected),
    }
}

/// Independent columns in echelon form.
struct Echelon {
    basis: Vec<usize>,
    /// One vector for each element of `basis`, with its pivot.
    vectors: Vec<(usize, Sum)>,
    max_rank: usize,
}

/// A vector, and the positions in the basis of the columns that were added to make it.
struct Sum {
    bits: BitVec,
    summands: BitVec,
}

impl Echelon {
    /// Adds basis columns to `column` until it has a 0 at every pivot. Nothing remains exactly if
    /// the basis spans it.
    fn reduce(&self, column: &BitVec) -> Sum {
        let mut sum = Sum { bits: column.clone(), summands: BitVec::repeat(false, self.max_rank) };
        for (pivot, vector) in &self.vectors {
            if sum.bits[*pivot] {
                sum.bits ^= &vector.bits;
                sum.summands ^= &vector.summands;
            }
        }
        sum
    }
}

impl Matroid for Binary {
    fn is_independent(&self, set: &[usize]) -> bool {
        self.rank(set) == set.len()
    }

    fn ground_size(&self) -> Option<usize> {
        Some(self.columns.len())
    }

    fn basis(&self, set: &[usize]) -> Vec<usize> {
        self.eliminate(set).basis
    }

    fn fundamental_circuit(&self, independent: &[usize], element: usize) -> Option<Vec<usize>> {
        self.circuits(independent)(element)
    }

    /// A column closes a circuit with the columns that add up to it.
    fn circuits<'a>(&'a self, independent: &'a [usize]) -> Circuits<'a> {
        let echelon = self.eliminate(independent);
        Box::new(move |element| {
            let Some(column) = self.columns.get(element) else { return Some(vec![element]) };
            let sum = echelon.reduce(column);
            let summands = sum.summands.iter_ones().map(|position| echelon.basis[position]);
            (sum.bits.not_any() && !independent.contains(&element))
                .then(|| summands.chain([element]).collect())
        })
    }
}

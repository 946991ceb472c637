//! A column of numbers as they were given, decimal or binary.

use crate::{Error, memory};

/// The base that numbers are written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Radix {
    /// That of floats.
    Two = 2,
    /// That of files.
    Ten = 10,
}

impl Radix {
    pub(super) fn log(self, number: u64) -> i32 {
        (if self == Self::Two { number.ilog2() } else { number.ilog10() }) as i32
    }

    #[inline]
    pub(super) fn power(self, exponent: u32) -> Option<u64> {
        const POWERS: [u64; 20] = {
            let (mut powers, mut at) = ([1; 20], 1);
            while at < powers.len() {
                (powers[at], at) = (powers[at - 1] * 10, at + 1);
            }
            powers
        };
        if self == Self::Two {
            1u64.checked_shl(exponent)
        } else {
            POWERS.get(exponent as usize).copied()
        }
    }
}

/// ± `digits` times the radix to the power `exponent`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Number {
    /// Its leading digits.
    pub digits: u64,
    /// The place of the last of them.
    pub exponent: i32,
    /// Whether it is below 0.
    pub is_negative: bool,
    /// Whether it has further digits, which did not fit.
    pub is_truncated: bool,
}

impl Number {
    /// The largest exponent, either way from 0, that [`Numbers`] can hold.
    pub const MOST_EXPONENT: i32 = 4000;
    /// More than any other number.
    pub const INFINITE: Self = Self::new(1, 2 * Self::MOST_EXPONENT);

    /// An exact number that is not negative.
    pub const fn new(digits: u64, exponent: i32) -> Self {
        Self { digits, exponent, is_negative: false, is_truncated: false }
    }

    /// A float, in [`Radix::Two`], unless it is NaN.
    pub fn from_float(value: f64) -> Option<Self> {
        let (biased, fraction) =
            ((value.to_bits() >> 52 & 0x7ff) as i32, value.to_bits() & ((1 << 52) - 1));
        let digits = fraction | u64::from(biased > 0) << 52;
        let size = match digits.trailing_zeros() {
            _ if !value.is_finite() => Self::INFINITE,
            64 => Self::new(0, 0),
            zeros => Self::new(digits >> zeros, biased.max(1) - 1075 + zeros as i32),
        };
        (!value.is_nan()).then_some(Self { is_negative: value < 0.0, ..size })
    }

    /// Whether its size is [`Number::INFINITE`].
    #[inline]
    pub fn is_infinite(self) -> bool {
        self.exponent == Self::INFINITE.exponent
    }

    /// The exponent of a unit that is fine enough for it.
    pub(super) fn finest(self) -> i32 {
        if self.digits == 0 { 0 } else { self.exponent }
    }
}

/// One number for each edge, in 10 bytes each.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Numbers {
    radix: Radix,
    digits: Vec<u64>,
    /// The exponent, and in the two lowest bits the two flags.
    tags: Vec<i16>,
}

impl Numbers {
    /// No numbers yet.
    pub fn new(radix: Radix) -> Self {
        Self { radix, digits: Vec::new(), tags: Vec::new() }
    }

    /// These floats. NaN is an [`Error::InvalidArgument`].
    pub fn from_floats(values: &[f64]) -> Result<Self, Error> {
        let mut numbers = Self::new(Radix::Two);
        for &value in values {
            numbers
                .push(Number::from_float(value).ok_or(Error::InvalidArgument("a value is NaN"))?)?;
        }
        Ok(numbers)
    }

    /// Appends a number. One past [`Number::MOST_EXPONENT`] is an [`Error::Overflow`].
    #[inline]
    pub fn push(&mut self, number: Number) -> Result<(), Error> {
        if number.exponent.unsigned_abs() > Number::MOST_EXPONENT as u32 && !number.is_infinite() {
            return Err(Error::Overflow("an exponent"));
        }
        let flags = i16::from(number.is_negative) << 1 | i16::from(number.is_truncated);
        memory::push(&mut self.digits, number.digits)?;
        memory::push(&mut self.tags, (number.exponent as i16) << 2 | flags)
    }

    /// The numbers at these positions.
    pub fn select(&self, positions: impl IntoIterator<Item = usize>) -> Result<Self, Error> {
        let mut selected = Self::new(self.radix);
        positions.into_iter().try_for_each(|position| selected.push(self.get(position)))?;
        Ok(selected)
    }

    /// Their base.
    pub fn radix(&self) -> Radix {
        self.radix
    }

    /// How many there are.
    pub fn len(&self) -> usize {
        self.digits.len()
    }

    /// Whether there is none.
    pub fn is_empty(&self) -> bool {
        self.digits.is_empty()
    }

    /// The number at `position`, which must be in range.
    #[inline]
    pub fn get(&self, position: usize) -> Number {
        let (digits, tag) = (self.digits[position], self.tags[position]);
        Number {
            digits,
            exponent: (tag >> 2).into(),
            is_negative: tag & 2 != 0,
            is_truncated: tag & 1 != 0,
        }
    }

    /// Each in turn.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Number> + Clone {
        (0..self.len()).map(|position| self.get(position))
    }
}

//! A column of capacities or costs, in the whole units that solvers take.
//!
//! Values that fit are exact. Any others get a [`Scale`], which `precision` judges by the answer.

pub mod precision;
pub mod tiny;

use crate::answer::Rounding;
use anyhow::{Context, Result, ensure};
use arbpack::Graph;
use arbpack_graph::scale::{Fit, Number, Numbers, Radix, Scale};
use arbpack_io::Decimal;

pub struct Column<T> {
    pub units: Vec<T>,
    pub scale: Scale,
    /// The file's values, unless the units are just those.
    pub numbers: Option<Numbers>,
    /// Whether any value has lost digits.
    pub is_rounded: bool,
    /// The edges whose values are above 0 and below the unit.
    pub tiny: Vec<usize>,
}

/// What the question needs of the capacities.
#[derive(Clone, Copy, Default)]
pub struct Needs {
    /// The value that it is about.
    pub asked: Option<Decimal>,
    /// A value that the unit should divide, though larger ones matter too.
    pub finest: Option<Number>,
    /// Whether each vertex may get new edges of that value.
    pub adds_edges: bool,
    /// If it is about so many trees that count 1 each, only whole capacities matter.
    pub single_trees: Option<usize>,
    /// How many times the least cut its cut may be, less 1.
    pub looseness: u32,
    /// Whether the answer may have a set for each vertex.
    pub lists_parts: bool,
}

/// What turns numbers into units.
pub trait Unit: Sized {
    fn all(scale: &Scale, numbers: &Numbers) -> Result<Vec<Self>, arbpack::Error>;
}

impl Unit for u64 {
    fn all(scale: &Scale, numbers: &Numbers) -> Result<Vec<Self>, arbpack::Error> {
        scale.capacities(numbers)
    }
}

impl Unit for i64 {
    fn all(scale: &Scale, numbers: &Numbers) -> Result<Vec<Self>, arbpack::Error> {
        scale.costs(numbers)
    }
}

/// A number that was asked, as far as 19 digits say it.
pub fn number(asked: Decimal) -> Result<Number> {
    let digits = asked.in_units::<i128>(asked.places())?;
    ensure!(digits >= 0, "{asked} is negative");
    ensure!(asked.places().abs() <= Number::MOST_EXPONENT, "{asked} is out of range");
    let excess = digits.checked_ilog10().unwrap_or(0).saturating_sub(18);
    let mut number =
        Number::new((digits / 10i128.pow(excess)) as u64, excess as i32 - asked.places());
    number.is_truncated = excess > 0;
    Ok(number)
}

impl<T: Unit> Column<T> {
    fn exact(numbers: &Numbers, scale: Scale) -> Result<Self> {
        Ok(Self {
            units: T::all(&scale, numbers)?,
            scale,
            numbers: None,
            is_rounded: false,
            tiny: Vec::new(),
        })
    }

    pub fn scaled(numbers: Numbers, scale: Scale) -> Result<Self> {
        let units = T::all(&scale, &numbers)?;
        let (mut is_rounded, mut tiny) = (false, Vec::new());
        for (edge, (units, fit)) in numbers.iter().map(|number| scale.units(number)).enumerate() {
            is_rounded |= fit == Fit::Rounded;
            tiny.extend((units == 0 && fit != Fit::Exact).then_some(edge));
        }
        Ok(Self { units, scale, numbers: Some(numbers), is_rounded, tiny })
    }

    /// With the scale that a saved answer names.
    pub fn as_saved(numbers: Numbers, Rounding { exponent, ceiling }: Rounding) -> Result<Self> {
        ensure!(
            i32::from(exponent).abs() <= Number::MOST_EXPONENT,
            "the exponent {exponent} is out of range"
        );
        ensure!((1..=i64::MAX as u64).contains(&ceiling), "the ceiling {ceiling} is out of range");
        Self::scaled(numbers, Scale::new(Radix::Ten, exponent.into(), ceiling))
    }

    /// The same values in another scale.
    pub fn rescaled(self, scale: impl FnOnce(&Numbers) -> Scale) -> Result<Self> {
        let numbers = self.numbers.context("the values are exact")?;
        drop(self.units);
        let scale = scale(&numbers);
        ensure!(
            scale.exponent < self.scale.exponent,
            "the answer cannot be found to one part in 10⁹, because the values are too many or differ too much; round them"
        );
        Self::scaled(numbers, scale)
    }

    /// The decimal places of the unit.
    pub fn places(&self) -> i32 {
        -self.scale.exponent
    }

    /// What an answer must say for the same units to be found again.
    pub fn rounding(&self) -> Option<Rounding> {
        self.numbers
            .as_ref()
            .map(|_| Rounding { exponent: self.scale.exponent as i16, ceiling: self.scale.ceiling })
    }
}

impl Column<u64> {
    pub fn capacities(numbers: Numbers, needs: Needs, vertices: usize) -> Result<Self> {
        let asked = needs.asked.map(number).transpose()?;
        let spare = if needs.adds_edges { vertices + 1 } else { 0 };
        if let Some(scale) = Scale::exact(
            &numbers,
            asked
                .into_iter()
                .chain(needs.finest)
                .filter(|number| number.digits > 0)
                .min_by_key(|number| number.exponent),
        )
        .filter(|scale| needs.single_trees.is_none() || scale.exponent == 0)
        {
            let (column, (asked, fit)) =
                (Self::exact(&numbers, scale)?, scale.units(asked.unwrap_or(Number::new(0, 0))));
            let more = u128::from(asked) * spare as u128;
            let sum = column.units.iter().map(|&units| u128::from(units)).sum::<u128>() + more;
            if fit == Fit::Exact && more < 1 << 62 && sum <= Graph::CAPACITY_LIMIT.into() {
                return Ok(column);
            }
        }
        if let Some(trees) = needs.single_trees {
            let whole = Self::scaled(numbers, Scale::new(Radix::Ten, 0, trees as u64 + 1))?;
            return Ok(Self { is_rounded: false, ..whole });
        }
        let scale = Scale::for_capacities(&numbers, asked, needs.looseness + 1, spare);
        let column = Self::scaled(numbers, scale)?;
        Ok(Self {
            is_rounded: column.is_rounded
                || asked.is_some_and(|asked| scale.units(asked).1 != Fit::Exact),
            ..column
        })
    }
}

impl Column<i64> {
    pub fn costs(numbers: Numbers) -> Result<Self> {
        match Scale::exact(&numbers, None) {
            Some(scale) => Self::exact(&numbers, scale),
            None => Self::scaled(numbers.clone(), Scale::for_costs(&numbers, None)),
        }
    }
}

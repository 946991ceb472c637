//! The values of one column, in fixed point.
//!
//! A fault in a value is no fault of the file until the caller uses that column. So a [`Kept`]
//! column remembers its first fault, and stores nothing after it.

use crate::error::{Error, ErrorKind, Result, quote, try_push};
use crate::number::Number;
use crate::{Decimal, Values, limits};

/// A value that a message may have to point at.
#[derive(Clone, Debug)]
struct Sighting {
    text: String,
    line: u64,
    doubtful: bool,
}

/// The values of one column. Edge `i` has ±`magnitudes[i]` / 10^`scale`.
#[derive(Clone, Debug, Default)]
pub(crate) struct Kept {
    /// The column's name, quoted.
    name: String,
    semicolons: bool,
    magnitudes: Vec<u64>,
    /// The signs, up to the last negative value.
    negative: Vec<bool>,
    scale: u32,
    /// The line of the value that set the scale.
    finest_line: u64,
    largest: u64,
    largest_line: u64,
    first_negative: Option<Sighting>,
    /// A value with each decimal mark: the first that leaves no doubt, else the first.
    point: Option<Sighting>,
    comma: Option<Sighting>,
    fault: Option<(ErrorKind, u64, String)>,
}

impl Kept {
    pub fn new(name: &str, semicolons: bool) -> Self {
        Self { name: quote(name), semicolons, ..Self::default() }
    }

    pub fn len(&self) -> usize {
        self.magnitudes.len()
    }

    /// Repeats the values of the edges for which `doubled` holds.
    pub fn double(&mut self, doubled: &[bool]) -> Result<()> {
        repeat_marked(&mut self.magnitudes, doubled, |value| value)?;
        repeat_marked(&mut self.negative, doubled, |value| value)
    }

    /// The line and a message, if points were read as decimal marks and may part thousands.
    pub fn doubt(&self) -> Option<(u64, String)> {
        let seen = self.point.as_ref().filter(|seen| seen.doubtful)?;
        let message = format!("read the point in {} as a decimal mark, not thousands", seen.text);
        (self.semicolons && self.comma.is_none()).then_some((seen.line, message))
    }

    pub fn missing(&mut self, line: u64) {
        if self.fault.is_none() {
            let cause = format!("the edge has no value in column {}", self.name);
            self.fault = Some((ErrorKind::MissingValue, line, cause));
        }
    }

    pub fn push(&mut self, text: &str, edge: usize, line: u64) -> Result<()> {
        if self.fault.is_some() {
            return Ok(());
        }
        if edge < self.magnitudes.len() {
            let cause = format!("the edge has two values in column {}", self.name);
            self.fault = Some((ErrorKind::Ambiguous, line, cause));
            return Ok(());
        }
        let Some(number) = Number::parse(text) else {
            let cause = format!("{} in column {} is not a number", quote(text), self.name);
            self.fault = Some((ErrorKind::NotANumber, line, cause));
            return Ok(());
        };
        let sighting = || Sighting { text: quote(text), line, doubtful: number.doubtful };
        if let Some(mark) = number.mark {
            let seen = if mark == '.' { &mut self.point } else { &mut self.comma };
            if seen.as_ref().is_none_or(|seen| seen.doubtful && !number.doubtful) {
                *seen = Some(sighting());
            }
        }
        if number.negative {
            self.first_negative.get_or_insert_with(sighting);
            self.negative.resize(edge, false);
            try_push(&mut self.negative, true)?;
        }
        match self.scaled(number, text, line) {
            Ok(magnitude) => try_push(&mut self.magnitudes, magnitude)?,
            Err((line, cause)) => self.fault = Some((ErrorKind::Overflow, line, cause)),
        }
        Ok(())
    }

    /// The magnitude of `number` at the column's scale, which grows if it must. The scale grows at
    /// most `DECIMAL_PLACES` times.
    fn scaled(&mut self, number: Number, text: &str, line: u64) -> Scaled {
        let places = -number.exponent;
        if places > i64::from(limits::DECIMAL_PLACES) {
            let (text, most) = (quote(text), limits::DECIMAL_PLACES);
            return Err((line, format!("{text} overflows: it has over {most} decimal places")));
        }
        if places > i64::from(self.scale) {
            let shift = places - i64::from(self.scale);
            let largest = Decimal::new(self.largest, self.scale).to_string();
            (self.scale, self.finest_line) = (places as u32, line);
            self.largest = shifted(self.largest, shift)
                .ok_or_else(|| self.overflow(&largest, self.largest_line))?;
            let factor = shifted(1, shift).unwrap_or(0);
            self.magnitudes.iter_mut().for_each(|magnitude| *magnitude *= factor);
        }
        let shift = number.exponent + i64::from(self.scale);
        let magnitude = number.digits.and_then(|digits| shifted(digits, shift));
        let magnitude = magnitude.ok_or_else(|| self.overflow(text, line))?;
        if magnitude > self.largest {
            (self.largest, self.largest_line) = (magnitude, line);
        }
        Ok(magnitude)
    }

    fn overflow(&self, text: &str, line: u64) -> (u64, String) {
        let mut cause = format!("{} in column {} overflows 64 bits", quote(text), self.name);
        if self.scale > 0 {
            let (scale, finest) = (self.scale, self.finest_line);
            cause += &format!(" at the {scale} decimal places of line {finest}; round the values");
        }
        (line, cause)
    }

    fn check(&self) -> Result<()> {
        if let Some((kind, line, cause)) = &self.fault {
            return Err(Error::new(*kind, cause).at(*line));
        }
        let Some(comma) = &self.comma else { return Ok(()) };
        let doubt = match &self.point {
            Some(point) => {
                format!("and {} on line {} differ in their decimal mark", point.text, point.line)
            }
            None if comma.doubtful && !self.semicolons => "may be a decimal or thousands".into(),
            None => return Ok(()),
        };
        let advice = "write the column with decimal points and no thousands separators";
        Err(Error::ambiguous(format!("{} {doubt}; {advice}", comma.text)).at(comma.line))
    }

    pub fn capacities(&self) -> Result<Values<u64>> {
        self.check()?;
        if let Some(Sighting { text, line, .. }) = &self.first_negative {
            let cause = format!("the capacity {text} in column {} is negative", self.name);
            return Err(Error::new(ErrorKind::NegativeValue, cause).at(*line));
        }
        self.values(|_, magnitude| magnitude)
    }

    pub fn costs(&self) -> Result<Values<i64>> {
        self.check()?;
        if i64::try_from(self.largest).is_err() {
            let largest = Decimal::new(self.largest, self.scale).to_string();
            let (line, cause) = self.overflow(&largest, self.largest_line);
            return Err(Error::new(ErrorKind::Overflow, cause).at(line));
        }
        self.values(|edge, magnitude| match self.negative.get(edge) {
            Some(true) => -(magnitude as i64),
            _ => magnitude as i64,
        })
    }

    fn values<T>(&self, convert: impl Fn(usize, u64) -> T) -> Result<Values<T>> {
        let mut units = Vec::new();
        units.try_reserve_exact(self.magnitudes.len()).map_err(Error::out_of_memory)?;
        units.extend(self.magnitudes.iter().enumerate().map(|(edge, &value)| convert(edge, value)));
        Ok(Values { units, scale: self.scale })
    }
}

/// A magnitude, or the line and cause of an overflow.
type Scaled = std::result::Result<u64, (u64, String)>;

/// `value` · 10^`places`, if it fits.
fn shifted(value: u64, places: i64) -> Option<u64> {
    if value == 0 {
        return Some(0);
    }
    value.checked_mul(10_u64.checked_pow(places.try_into().ok()?)?)
}

/// Puts `twin(item)` after each item that is marked, in place.
pub(crate) fn repeat_marked<T: Copy + Default>(
    items: &mut Vec<T>,
    marked: &[bool],
    twin: impl Fn(T) -> T,
) -> Result<()> {
    let count = items.len();
    let mut shift = marked[..count].iter().filter(|&&mark| mark).count();
    items.try_reserve_exact(shift).map_err(Error::out_of_memory)?;
    items.resize(count + shift, T::default());
    for index in (0..count).rev() {
        if marked[index] {
            items[index + shift] = twin(items[index]);
            shift -= 1;
        }
        items[index + shift] = items[index];
    }
    Ok(())
}

//! Decimal numbers, parsed and printed without floating point.

use crate::{Error, ErrorKind};
use std::{fmt, str::FromStr};

/// An exact number of up to 38 significant digits. It prints without an exponent or trailing zeros,
/// so the text is also a JSON number. With the feature `serde` it is one in `serde_json`.
///
/// ```
/// use arbpack_io::Decimal;
/// assert_eq!(Decimal::new(-50, 3).to_string(), "-0.05");
/// assert_eq!("1.2e1".parse::<Decimal>()?, Decimal::new(1200_u64, 2));
/// assert_eq!(Decimal::new(25, 1).in_units::<u64>(3)?, 2500);
/// # Ok::<(), arbpack_io::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Decimal {
    // Without a trailing zero, so that equal numbers compare equal.
    digits: i128,
    places: i64,
}

/// The largest exponent that is read. It is far beyond those of floating point.
const MOST_PLACES: i64 = 5000;

impl Decimal {
    /// The number `units` / 10^`scale`.
    pub fn new(units: impl Into<i128>, scale: u32) -> Self {
        Self::reduced(units.into(), scale.into())
    }

    /// The number `units` / 10^`places`, where `places` may be negative.
    pub fn from_units(units: impl Into<i128>, places: i32) -> Self {
        Self::reduced(units.into(), places.into())
    }

    fn reduced(mut digits: i128, mut places: i64) -> Self {
        if digits == 0 {
            places = 0;
        }
        while digits != 0 && digits % 10 == 0 {
            (digits, places) = (digits / 10, places - 1);
        }
        Self { digits, places }
    }

    /// The place of its last digit that is not 0: 2 for 0.25, and −2 for 2,500.
    pub fn places(self) -> i32 {
        self.places.clamp(i32::MIN.into(), i32::MAX.into()) as i32
    }

    /// The number in units of 10^−`places`.
    ///
    /// # Errors
    /// If that is not a whole number, or does not fit in `T`.
    pub fn in_units<T: TryFrom<i128>>(self, places: i32) -> Result<T, Error> {
        let shift = if self.digits == 0 { 0 } else { i64::from(places) - self.places };
        if shift < 0 {
            let cause = match places {
                0 => format!("{self} is not a whole number"),
                1.. => format!("{self} has more than {places} decimal places"),
                _ => format!("{self} is not a multiple of {}", Self::from_units(1, places)),
            };
            return Err(Error::new(ErrorKind::NotANumber, cause));
        }
        let factor = shift.try_into().ok().and_then(|shift| 10i128.checked_pow(shift));
        let units = factor.and_then(|factor| self.digits.checked_mul(factor)?.try_into().ok());
        units.ok_or_else(|| match self.digits {
            ..0 => Error::new(ErrorKind::NegativeValue, format!("{self} is negative")),
            _ => Error::new(ErrorKind::Overflow, format!("{self} is too large")),
        })
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let (places, zeros) = (self.places.max(0) as usize, (-self.places).max(0) as usize);
        let digits = self.digits.unsigned_abs().to_string() + &"0".repeat(zeros);
        let mut text = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
        if places > 0 {
            text.insert(text.len() - places, '.');
        }
        out.pad_integral(self.digits >= 0, "", &text)
    }
}

/// Reads forms such as `3`, `-2.5`, `.5` and `6.25e-6`.
impl FromStr for Decimal {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let parse = || {
            let (body, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
            let (whole, fraction) = body.split_once('.').unwrap_or((body, ""));
            let digits = format!("{whole}{fraction}");
            let short = digits.trim_end_matches('0');
            // One zero stays, so that the text of 0 does not become empty.
            let kept = digits.get(..short.len() + 1).unwrap_or(short);
            let zeros = (digits.len() - kept.len()) as i64;
            let places = fraction.len() as i64 - zeros - i64::from(exponent.parse::<i32>().ok()?);
            let number = Self::reduced(kept.parse().ok()?, places);
            let is_plain = fraction.bytes().all(|byte| byte.is_ascii_digit());
            (is_plain && number.places.abs() <= MOST_PLACES).then_some(number)
        };
        parse()
            .ok_or_else(|| Error::new(ErrorKind::NotANumber, "expected a number such as 3 or 2.5"))
    }
}

#[cfg(feature = "serde")]
impl serde::Serialize for Decimal {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let raw = serde_json::value::RawValue::from_string(self.to_string());
        raw.map_err(serde::ser::Error::custom)?.serialize(serializer)
    }
}

#[cfg(feature = "serde")]
impl<'de> serde::Deserialize<'de> for Decimal {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let raw = Box::<serde_json::value::RawValue>::deserialize(deserializer)?;
        raw.get().parse().map_err(serde::de::Error::custom)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_exact() {
        let units = |text: &str, places| text.parse::<Decimal>()?.in_units::<u64>(places);
        for (text, places, expected) in [
            ("0.30", 1, 3),
            ("6.253732e-06", 12, 6_253_732),
            ("2E3", 1, 20_000),
            (".5", 2, 50),
            ("-0.00", 0, 0),
            ("7e300", -299, 70),
        ] {
            assert_eq!(units(text, places).unwrap(), expected);
        }
        for text in ["0.25", "-1", "1e19", "1e99", "", ".", "1.-2", "x", "1e999999"] {
            assert!(units(text, 1).is_err(), "{text}");
        }
        let huge = Decimal::from_units(7, -300);
        assert_eq!(huge.to_string().parse::<Decimal>().unwrap(), huge);
    }
}

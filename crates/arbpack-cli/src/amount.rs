//! Exact decimal numbers, in arguments and in JSON.

use anyhow::{Context, Result, anyhow, ensure};
use arbpack_io::Decimal;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};
use serde_json::value::RawValue;
use std::{fmt, str::FromStr};

/// The number `units` / 10^`places`, with no more places than it needs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Amount {
    units: i128,
    places: u32,
}

impl Amount {
    pub const ONE: Self = Self { units: 1, places: 0 };

    pub fn new(units: impl Into<i128>, mut places: u32) -> Self {
        let mut units = units.into();
        while places > 0 && units % 10 == 0 {
            (units, places) = (units / 10, places - 1);
        }
        Self { units, places }
    }

    pub fn places(self) -> u32 {
        self.places
    }

    /// The number in units of 10^−`places`.
    pub fn in_units<T: TryFrom<i128>>(self, places: u32) -> Result<T> {
        let shift = places.checked_sub(self.places).with_context(|| match places {
            0 => format!("{self} is not a whole number"),
            _ => format!("{self} has more than {places} decimal places"),
        })?;
        let units = 10i128.checked_pow(shift).and_then(|factor| self.units.checked_mul(factor));
        let fault = if self.units < 0 { "negative" } else { "too large" };
        units.and_then(|units| units.try_into().ok()).with_context(|| format!("{self} is {fault}"))
    }
}

impl fmt::Display for Amount {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        Decimal::new(self.units, self.places).fmt(out)
    }
}

impl FromStr for Amount {
    type Err = anyhow::Error;

    fn from_str(text: &str) -> Result<Self> {
        let fault = || anyhow!("expected a number such as 3 or 2.5");
        let (digits, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
        ensure!(fraction.bytes().all(|byte| byte.is_ascii_digit()), fault());
        let units: i128 = format!("{whole}{fraction}").parse().map_err(|_| fault())?;
        let places =
            fraction.len() as i64 - i64::from(exponent.parse::<i8>().map_err(|_| fault())?);
        let whole = Self::new(units, 0).in_units::<i128>((-places).max(0) as u32)?;
        Ok(Self::new(whole, places.max(0) as u32))
    }
}

impl Serialize for Amount {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        RawValue::from_string(self.to_string()).map_err(ser::Error::custom)?.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Amount {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Box::<RawValue>::deserialize(deserializer)?.get().parse().map_err(de::Error::custom)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn amounts_are_exact() {
        let units = |text: &str, places| text.parse::<Amount>()?.in_units::<u64>(places);
        for (text, places, expected) in
            [("0.30", 1, 3), ("6.253732e-06", 12, 6_253_732), ("2E3", 1, 20_000), (".5", 2, 50)]
        {
            assert_eq!(units(text, places).unwrap(), expected);
        }
        for text in ["0.25", "-1", "1e19", "1e99", "", ".", "1.-2", "x"] {
            assert!(units(text, 1).is_err(), "{text}");
        }
    }
}

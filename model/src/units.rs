//! Lengths, points and the other small values that the rest of the model is built from.

use std::borrow::Cow;
use std::fmt;
use std::ops::{Add, Div, Mul, Neg, Sub};
use std::str::FromStr;

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::Walk;

/// A length in 1/7200 inch, which is 1/100 point.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize, JsonSchema)]
pub struct Length(pub i32);

impl Length {
    /// No length.
    pub const ZERO: Self = Self(0);

    /// The length nearest to so many points.
    pub fn from_points(points: f64) -> Self {
        Self((points * 100.0).round() as i32)
    }

    /// The length nearest to so many millimetres.
    pub fn from_millimetres(millimetres: f64) -> Self {
        Self((millimetres * 7200.0 / 25.4).round() as i32)
    }

    /// The length in points.
    pub fn points(self) -> f64 {
        f64::from(self.0) / 100.0
    }

    /// The length in millimetres.
    pub fn millimetres(self) -> f64 {
        f64::from(self.0) * 25.4 / 7200.0
    }
}

// Files hold any 32 bits as a length, so arithmetic saturates instead of overflowing.
impl Add for Length {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }
}

impl Sub for Length {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0.saturating_sub(other.0))
    }
}

impl Mul<i32> for Length {
    type Output = Self;

    fn mul(self, factor: i32) -> Self {
        Self(self.0.saturating_mul(factor))
    }
}

impl Div<i32> for Length {
    type Output = Self;

    fn div(self, divisor: i32) -> Self {
        Self(self.0.saturating_div(divisor))
    }
}

impl Neg for Length {
    type Output = Self;

    fn neg(self) -> Self {
        Self(self.0.saturating_neg())
    }
}

impl Walk for Length {}

codes! {
    /// What a [`Measure`] counts.
    Unit(u8) { HWPUNIT = 0, CHAR = 1 }
}

node! {
    /// A distance given as a [`Length`] or in hundredths of a character's size.
    #[derive(Copy, Eq, Hash)]
    pub struct Measure {
        /// The number of units.
        #[is(formatting)] pub value: i32,
        /// What is counted.
        #[is(formatting)] pub unit: Unit,
    }

    /// A position.
    #[derive(Copy, Eq, Hash)]
    pub struct Point {
        /// To the right.
        #[is(formatting)] pub x: Length,
        /// Downward.
        #[is(formatting)] pub y: Length,
    }

    /// A width and a height.
    #[derive(Copy, Eq, Hash)]
    pub struct Size {
        /// The width.
        #[is(formatting)] pub width: Length,
        /// The height.
        #[is(formatting)] pub height: Length,
    }

    /// One length for each side of a box.
    #[derive(Copy, Eq, Hash)]
    pub struct Sides {
        /// The left side.
        #[is(formatting)] pub left: Length,
        /// The right side.
        #[is(formatting)] pub right: Length,
        /// The top.
        #[is(formatting)] pub top: Length,
        /// The bottom.
        #[is(formatting)] pub bottom: Length,
    }
}

impl Measure {
    /// The form in which most formats store a measure: twice the value, with the unit in the lowest bit.
    #[doc(hidden)]
    pub fn packed(self) -> i32 {
        self.value.saturating_mul(2) | i32::from(self.unit == Unit::CHAR)
    }

    /// The inverse of [`packed`](Self::packed).
    #[doc(hidden)]
    pub fn from_packed(packed: i32) -> Self {
        Self { value: packed >> 1, unit: Unit(packed as u8 & 1) }
    }
}

impl From<Length> for Measure {
    fn from(length: Length) -> Self {
        Self { value: length.0, unit: Unit::HWPUNIT }
    }
}

impl Point {
    /// A point from its coordinates.
    pub const fn new(x: Length, y: Length) -> Self {
        Self { x, y }
    }
}

impl Size {
    /// A size from its width and height.
    pub const fn new(width: Length, height: Length) -> Self {
        Self { width, height }
    }

    /// The corners of a box of this size at the origin, clockwise from the top left.
    pub const fn corners(self) -> [Point; 4] {
        let (zero, Self { width, height }) = (Length::ZERO, self);
        [Point::new(zero, zero), Point::new(width, zero), Point::new(width, height), Point::new(zero, height)]
    }
}

impl Sides {
    /// Four sides, in the order in which the formats store them.
    pub const fn new(left: Length, right: Length, top: Length, bottom: Length) -> Self {
        Self { left, right, top, bottom }
    }

    /// The same length on every side.
    pub const fn all(length: Length) -> Self {
        Self::new(length, length, length, length)
    }
}

/// A floating-point number that equals another only bit for bit, so that even a NaN survives a round trip.
#[derive(Clone, Copy, Debug, Default)]
pub struct Real(pub f64);

impl PartialEq for Real {
    fn eq(&self, other: &Self) -> bool {
        self.0.to_bits() == other.0.to_bits()
    }
}

impl Serialize for Real {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if self.0.is_finite() {
            serializer.serialize_f64(self.0)
        } else {
            serializer.collect_str(&format_args!("{:016x}", self.0.to_bits()))
        }
    }
}

impl<'de> Deserialize<'de> for Real {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        #[derive(Deserialize)]
        #[serde(untagged, expecting = "expected a number")]
        enum Spelled {
            Number(f64),
            Bits(String),
        }
        match Spelled::deserialize(deserializer)? {
            Spelled::Number(number) => Ok(Self(number)),
            Spelled::Bits(bits) => match u64::from_str_radix(&bits, 16) {
                Ok(parsed) if !f64::from_bits(parsed).is_finite() => Ok(Self(f64::from_bits(parsed))),
                _ => Err(serde::de::Error::invalid_type(serde::de::Unexpected::Str(&bits), &"a number")),
            },
        }
    }
}

impl JsonSchema for Real {
    fn schema_name() -> Cow<'static, str> {
        "Real".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({
            "description": "A number. One that is not finite is a string of its 64 bits in hexadecimal.",
            "type": ["number", "string"],
        })
    }
}

impl Walk for Real {}

/// One character as a code point, or none. Unlike `char`, it can hold whatever 16 bits a file has in its place.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Letter(pub u32);

impl Letter {
    /// No character.
    pub const NONE: Self = Self(0);

    /// The character, unless there is none or the code is not one.
    pub fn to_char(self) -> Option<char> {
        char::from_u32(self.0).filter(|_| self != Self::NONE)
    }
}

impl From<char> for Letter {
    fn from(letter: char) -> Self {
        Self(letter.into())
    }
}

impl fmt::Display for Letter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.to_char() {
            Some(letter) => letter.fmt(f),
            None if *self == Self::NONE => Ok(()),
            None => write!(f, "U+{:04X}", self.0),
        }
    }
}

impl FromStr for Letter {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mut letters = text.chars();
        match (letters.next(), letters.next()) {
            (first, None) => Ok(first.map_or(Self::NONE, Self::from)),
            _ => (text.strip_prefix("U+").and_then(|code| u32::from_str_radix(code, 16).ok()).map(Self))
                .ok_or_else(|| format!("expected one character, found {text:?}")),
        }
    }
}

json_string!(Letter, "One character, or none. A code that is no character is written as U+D800.");

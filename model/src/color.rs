//! Colours.

use std::fmt;
use std::str::FromStr;

/// A colour as `0xXXRRGGBB`. The top byte is 0 for a plain colour; Hancom uses it for "none" and for flags of its own.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Color(pub u32);

impl Color {
    /// No colour: what is behind shows through.
    pub const NONE: Self = Self(u32::MAX);
    /// Black.
    pub const BLACK: Self = Self(0);
    /// White.
    pub const WHITE: Self = Self(0xFF_FFFF);

    /// A colour from its red, green and blue.
    pub const fn rgb(red: u8, green: u8, blue: u8) -> Self {
        Self(u32::from_be_bytes([0, red, green, blue]))
    }

    /// The colour with red and blue exchanged, which converts to and from a Windows `COLORREF`.
    #[doc(hidden)]
    pub const fn swapped(self) -> Self {
        Self(self.0 & 0xFF00_FF00 | (self.0 & 0xFF) << 16 | (self.0 >> 16) & 0xFF)
    }
}

impl fmt::Display for Color {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if *self == Self::NONE { f.write_str("none") } else { write!(f, "#{:06X}", self.0) }
    }
}

impl fmt::Debug for Color {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl FromStr for Color {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let digits = text.strip_prefix('#').filter(|digits| digits.len() >= 6);
        match digits.and_then(|digits| u32::from_str_radix(digits, 16).ok()) {
            Some(value) => Ok(Self(value)),
            None if text.eq_ignore_ascii_case("none") => Ok(Self::NONE),
            None => Err(format!("expected a colour such as \"#FF8800\" or \"none\", found {text:?}")),
        }
    }
}

json_string!(Color, "A colour as #RRGGBB, or \"none\".");

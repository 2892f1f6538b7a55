//! Reading fields. Every method here has its twin in [`write`](super::write).

use std::ops::RangeInclusive;

use hwpbridge_model::{FieldExtras, Real, RecordExtras};

use super::{Raw, Wire, mask};
use crate::{Oddity, utf16};

/// A bounded cursor over one record. It never fails: past the end, fields keep their defaults.
#[derive(Default)]
pub struct FieldReader<'a> {
    data: &'a [u8],
    rest: &'a [u8],
    index: u32,
    fault: Option<&'static str>,
    unusual: Option<Box<Unusual>>,
}

#[derive(Default)]
struct Unusual {
    fields: Vec<FieldExtras>,
    /// What the writer will write for the fields that the record was too short for.
    missing: Vec<u8>,
    /// The last bytes of the record, which were too few to make up the first of those fields.
    leftover: Vec<u8>,
}

impl<'a> FieldReader<'a> {
    /// A reader at the start of a record's data.
    #[inline]
    pub fn new(data: &'a [u8]) -> Self {
        Self { data, rest: data, ..Self::default() }
    }

    /// The whole record.
    pub fn data(&self) -> &'a [u8] {
        self.data
    }

    /// What has not been read.
    pub fn rest(&self) -> &'a [u8] {
        self.rest
    }

    /// The integer at an offset of the record, wherever the cursor is.
    pub fn peek<W: Wire>(&self, offset: usize) -> Option<i64> {
        self.data.get(offset..offset + W::SIZE).map(W::decode)
    }

    /// Marks the record as unreadable.
    pub fn fail(&mut self, cause: &'static str) {
        self.fault = Some(cause);
    }

    /// Why the record cannot be read, if it cannot.
    pub fn fault(&self) -> Option<&'static str> {
        self.fault
    }

    /// Ends the record, and returns how it differed from what the writer would produce, if it did.
    #[inline]
    pub fn finish(self) -> Option<RecordExtras> {
        (self.unusual.is_some() || !self.rest.is_empty()).then(|| self.into_extras())
    }

    #[cold]
    fn into_extras(self) -> RecordExtras {
        let Unusual { fields, missing, leftover } = self.unusual.map(|unusual| *unusual).unwrap_or_default();
        let mut extras = RecordExtras::default();
        extras.fields = fields;
        extras.ending = if missing.is_empty() { self.rest.into() } else { leftover.into() };
        extras.usual_ending = missing.into();
        extras
    }

    #[cold]
    fn keep(&mut self, usual: i64, found: i64, bytes: &[u8], oddity: Oddity) {
        let mut field = FieldExtras::default();
        (field.index, field.usual, field.found) = (self.index - 1, usual, found);
        (field.bytes, field.unknown) = (bytes.into(), oddity.is_unknown());
        crate::access::push(&mut self.unusual.get_or_insert_default().fields, field);
    }

    #[cold]
    fn miss(&mut self, usual: impl IntoIterator<Item = u8>) {
        let unusual = self.unusual.get_or_insert_default();
        unusual.leftover.extend(std::mem::take(&mut self.rest));
        unusual.missing.extend(usual);
    }

    /// The next integer, or `None` past the end, where the writer will write `usual`.
    #[inline]
    fn next<W: Wire>(&mut self, usual: i64) -> Option<i64> {
        self.index += 1;
        let bytes = self.rest.split_off(..W::SIZE);
        if bytes.is_none() {
            self.miss(usual.to_le_bytes().into_iter().take(W::SIZE));
        }
        bytes.map(W::decode)
    }

    /// Reads a value that `decode` and `encode` convert.
    #[inline]
    pub fn convert<W: Wire, T>(&mut self, value: &mut T, decode: impl FnOnce(i64) -> T, encode: impl Fn(&T) -> i64) {
        if let Some(found) = self.next::<W>(encode(value)) {
            *value = decode(found);
            if encode(value) != found {
                self.keep(encode(value), found, &[], Oddity::Unknown);
            }
        }
    }

    /// Reads and returns an integer that the writer computes, without checking it. Past the end of the record, the
    /// result is `usual`.
    #[inline]
    pub fn computed<W: Wire>(&mut self, usual: i64) -> i64 {
        self.next::<W>(usual).unwrap_or(usual)
    }

    /// Reads an integer that follows from the model, and keeps it in the extras if it is not `usual`.
    #[inline]
    pub fn derived<W: Wire>(&mut self, usual: impl Raw) {
        self.expect::<W>(usual.raw(), Oddity::Spelling);
    }

    /// Like [`derived`](Self::derived). Only the writer uses the field, to report its loss if the integer does not fit.
    #[inline]
    pub fn derived_from<W: Wire>(&mut self, _field: &impl Sized, usual: impl Raw) {
        self.derived::<W>(usual);
    }

    /// Reads an integer with no known meaning, and keeps it in the extras if it is not `usual`.
    #[inline]
    pub fn unknown<W: Wire>(&mut self, usual: i64) {
        self.expect::<W>(usual, Oddity::Unknown);
    }

    #[inline]
    fn expect<W: Wire>(&mut self, usual: i64, oddity: Oddity) {
        if let Some(found) = self.next::<W>(usual).filter(|found| *found != usual) {
            self.keep(usual, found, &[], oddity);
        }
    }

    /// Reads bytes with no known meaning, and keeps them in the extras if they are not all zero.
    #[inline]
    pub fn reserved(&mut self, size: usize) {
        self.zeros(size, Oddity::Unknown);
    }

    /// Like [`reserved`](Self::reserved), for bytes that Hancom is known to fill with whatever was in its memory.
    #[inline]
    pub fn filler(&mut self, size: usize) {
        self.zeros(size, Oddity::Spelling);
    }

    #[inline]
    fn zeros(&mut self, size: usize, oddity: Oddity) {
        self.index += 1;
        match self.rest.split_off(..size) {
            Some(bytes) if bytes.iter().any(|byte| *byte != 0) => self.keep(0, 0, bytes, oddity),
            Some(_) => {}
            None => self.miss(std::iter::repeat_n(0, size)),
        }
    }

    /// Moves past `size` bytes that other code has decoded, and keeps them in the extras if they differ from `usual`,
    /// which is what the writer would produce.
    pub fn spelled(&mut self, usual: &[u8], size: usize, oddity: Oddity) {
        self.index += 1;
        let found = self.take(size);
        if found != usual {
            self.keep(crc32fast::hash(usual).into(), 0, found, oddity);
        }
    }

    /// Takes bytes for handwritten code to read.
    #[inline]
    pub fn take(&mut self, size: usize) -> &'a [u8] {
        self.rest.split_off(..size).unwrap_or_else(|| {
            self.fault = Some("a length runs past the end of the record");
            &[]
        })
    }

    /// Whether the record has the fields that follow. `expected` says whether this version of the format normally has
    /// them. `needed` is for the writer, which also writes them if the model has values for them.
    #[inline]
    pub fn has_optional_fields(&mut self, expected: bool, _needed: bool) -> bool {
        self.index += 1;
        let present = !self.rest.is_empty();
        if present != expected {
            if self.unusual.as_ref().is_some_and(|unusual| !unusual.missing.is_empty()) {
                return expected;
            }
            self.keep(expected.into(), present.into(), &[], Oddity::Spelling);
        }
        present
    }

    /// Whether the record goes on with fields that no version normally has, and that the model has no place for.
    #[inline]
    pub fn has_rare_fields(&mut self) -> bool {
        let (expected, needed) = (false, false);
        self.has_optional_fields(expected, needed)
    }

    /// Reads a word of flags. The bits that `declare` maps to no field of the model are kept in the extras if they
    /// differ from those in `usual`.
    #[inline]
    pub fn flags<W: Wire>(&mut self, usual: u32, declare: impl FnOnce(&mut BitReader)) {
        self.index += 1;
        let word = self.rest.split_off(..W::SIZE).map(|bytes| W::decode(bytes) as u32);
        let mut bits = BitReader { word, claimed: 0, usual, derived: 0 };
        declare(&mut bits);
        let Some(word) = word else { return self.miss(bits.usual.to_le_bytes().into_iter().take(W::SIZE)) };
        let (usual, found) = (bits.usual & !bits.claimed, word & !bits.claimed);
        if usual != found {
            self.keep(usual.into(), found.into(), &[], Oddity::unknown_if((usual ^ found) & !bits.derived != 0));
        }
    }

    fn text<W: Wire>(&mut self, text: &mut String) {
        self.index += 1;
        let Some(length) = self.rest.split_off(..W::SIZE).map(W::decode) else {
            let usual = utf16::encode(text);
            return self.miss((usual.len() / 2).to_le_bytes().into_iter().take(W::SIZE).chain(usual));
        };
        let bytes = self.take((length as usize).saturating_mul(2));
        let exact;
        (*text, exact) = utf16::decode(bytes);
        if !exact {
            self.keep(0, 0, bytes, Oddity::Unknown);
        }
    }
}

/// Reads the fields of one word of flags.
pub struct BitReader {
    /// `None` past the end of the record.
    word: Option<u32>,
    claimed: u32,
    usual: u32,
    derived: u32,
}

impl BitReader {
    /// Declares bits that follow from the model.
    #[inline]
    pub fn derived(&mut self, bits: RangeInclusive<u32>, value: impl Raw) {
        self.derived |= mask(&bits);
        self.usual = self.usual & !mask(&bits) | (value.raw() as u32) << bits.start() & mask(&bits);
    }

    #[inline]
    fn take(&mut self, bits: RangeInclusive<u32>, default: impl Raw) -> Option<i64> {
        self.claimed |= mask(&bits);
        if self.word.is_none() {
            self.derived(bits.clone(), default);
        }
        self.word.map(|word| ((word & mask(&bits)) >> bits.start()).into())
    }
}

macro_rules! integer_methods {
    ($($wire:ident),+) => {$(
        #[doc = concat!("The field is a `", stringify!($wire), "`.")]
        #[inline]
        fn $wire(&mut self, io: &mut FieldReader<'_>) {
            io.convert::<$wire, Self>(self, Self::from_raw, |value| value.raw());
        }
    )+};
}

/// A field that is stored as an integer.
pub trait Number: Raw {
    integer_methods!(u8, i8, u16, i16, u32, i32, i64);

    /// The field is some bits of a word of flags.
    #[inline]
    fn bits(&mut self, word: &mut BitReader, bits: RangeInclusive<u32>) {
        if let Some(raw) = word.take(bits, *self) {
            *self = Self::from_raw(raw);
        }
    }

    /// Like [`bits`](Self::bits), for a field that is written as the value that `_nearest` gives.
    fn bits_as(&mut self, word: &mut BitReader, bits: RangeInclusive<u32>, _nearest: impl Fn(Self) -> Self) {
        self.bits(word, bits);
    }

    /// The field is one bit of a word of flags.
    #[inline]
    fn bit(&mut self, word: &mut BitReader, bit: u32) {
        self.bits(word, bit..=bit);
    }
}

impl<T: Raw> Number for T {}

/// A field that is stored as a floating-point number.
pub trait Float {
    /// The field is an `f32`.
    fn f32(&mut self, io: &mut FieldReader<'_>);
}

impl Float for Real {
    fn f32(&mut self, io: &mut FieldReader<'_>) {
        let decode = |raw| Real(f32::from_bits(raw as u32).into());
        io.convert::<u32, _>(self, decode, |value| (value.0 as f32).to_bits().into());
    }
}

/// A field that is stored as UTF-16.
pub trait Text {
    /// The text follows its length in code units.
    fn utf16<W: Wire>(&mut self, io: &mut FieldReader<'_>);
}

impl Text for String {
    fn utf16<W: Wire>(&mut self, io: &mut FieldReader<'_>) {
        io.text::<W>(self);
    }
}

/// A list whose length is stored.
pub trait Counted {
    /// The length, of items that take at least `item_size` bytes each.
    fn counted<W: Wire>(&mut self, io: &mut FieldReader<'_>, item_size: usize);
}

impl<T: Default> Counted for Vec<T> {
    fn counted<W: Wire>(&mut self, io: &mut FieldReader<'_>, item_size: usize) {
        let count = io.computed::<W>(0) as usize;
        if count > io.rest.len() / item_size {
            io.fault = Some("a count is larger than the record has room for");
        } else {
            self.resize_with(count, T::default);
        }
    }
}

/// An optional part whose presence is a flag.
pub trait Flagged {
    /// The bit that says whether the part is there.
    fn present(&mut self, word: &mut BitReader, bit: u32);
}

impl<T: Default> Flagged for Option<T> {
    fn present(&mut self, word: &mut BitReader, bit: u32) {
        *self = (word.take(bit..=bit, false) == Some(1)).then(T::default);
    }
}

/// For fields that need handwritten decoding, because no single line of a declaration describes them.
pub trait Irregular {
    /// Runs `decode` when reading. The declaration must then list the stored fields that `decode` looks at as derived.
    fn decoded(&mut self, io: &FieldReader<'_>, decode: impl FnOnce(&mut Self, &FieldReader<'_>)) {
        decode(self, io);
    }

    /// Runs `decode` on the whole word when reading. The declaration must then list the bits that `decode` looks at as
    /// derived.
    fn decoded_bits(&mut self, word: &BitReader, decode: impl FnOnce(&mut Self, u32)) {
        if let Some(word) = word.word {
            decode(self, word);
        }
    }
}

impl<T> Irregular for T {}

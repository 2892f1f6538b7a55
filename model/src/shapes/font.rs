//! Fonts, and the seven languages that each have their own.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::{BinaryId, Extras, Visitor, VisitorMut, Walk};

/// One value for each of the seven scripts that Hangul formats separately.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(rename = "PerLanguage_{T}")]
pub struct PerLanguage<T> {
    /// Korean letters.
    pub hangul: T,
    /// Latin letters.
    pub latin: T,
    /// Chinese characters.
    pub hanja: T,
    /// Kana.
    pub japanese: T,
    /// Other scripts.
    pub other: T,
    /// Symbols.
    pub symbol: T,
    /// User-defined characters.
    pub user: T,
}

impl<T> PerLanguage<T> {
    /// The same value for every language.
    pub fn all(value: T) -> Self
    where
        T: Clone,
    {
        std::array::from_fn(|_| value.clone()).into()
    }

    /// The values in the order in which every format stores them.
    pub fn each(&self) -> [&T; 7] {
        let Self { hangul, latin, hanja, japanese, other, symbol, user } = self;
        [hangul, latin, hanja, japanese, other, symbol, user]
    }

    /// Like [`each`](Self::each), to change.
    pub fn each_mut(&mut self) -> [&mut T; 7] {
        let Self { hangul, latin, hanja, japanese, other, symbol, user } = self;
        [hangul, latin, hanja, japanese, other, symbol, user]
    }
}

impl<T> From<[T; 7]> for PerLanguage<T> {
    fn from([hangul, latin, hanja, japanese, other, symbol, user]: [T; 7]) -> Self {
        Self { hangul, latin, hanja, japanese, other, symbol, user }
    }
}

impl<'a, T> IntoIterator for &'a PerLanguage<T> {
    type Item = &'a T;
    type IntoIter = std::array::IntoIter<&'a T, 7>;

    fn into_iter(self) -> Self::IntoIter {
        self.each().into_iter()
    }
}

impl<'a, T> IntoIterator for &'a mut PerLanguage<T> {
    type Item = &'a mut T;
    type IntoIter = std::array::IntoIter<&'a mut T, 7>;

    fn into_iter(self) -> Self::IntoIter {
        self.each_mut().into_iter()
    }
}

impl<T: Walk> Walk for PerLanguage<T> {
    fn walk_inside<'a>(&'a self, visitor: &mut dyn Visitor<'a>) {
        self.into_iter().for_each(|value| value.walk(visitor));
    }

    fn walk_inside_mut(&mut self, visitor: &mut dyn VisitorMut) {
        self.into_iter().for_each(|value| value.walk_mut(visitor));
    }
}

node! {
    /// A font in the list of one language.
    pub struct Font {
        /// The font itself.
        #[is(formatting)] pub face: Face,
        /// The font to use where that one is not installed.
        #[is(formatting, only_if = |it| it.substitute.as_ref().is_some_and(|face| face.embedded != BinaryId::NONE))]
        pub substitute: Option<Face>,
        /// What the font looks like, for finding a similar one.
        #[is(bookkeeping)] pub class: Option<FontClass>,
        /// The font's English name.
        #[is(bookkeeping)] pub english_name: Option<String>,
        /// What the model does not describe.
        #[is(bookkeeping)] pub extras: Extras,
    }

    /// A font's name and technology.
    pub struct Face {
        /// The name.
        #[is(formatting)] pub name: String,
        /// The technology.
        #[is(formatting)] pub kind: FontKind = FontKind::TTF,
        /// The font file, if the document holds it.
        #[is(formatting)] pub embedded: BinaryId,
    }

    /// A font's classification, after PANOSE.
    #[derive(Copy)]
    pub struct FontClass {
        /// The family.
        #[is(bookkeeping)] pub family: FontFamily,
        /// The kind of serifs.
        #[is(bookkeeping)] pub serif_style: u8,
        /// The weight.
        #[is(bookkeeping)] pub weight: u8,
        /// The proportion.
        #[is(bookkeeping)] pub proportion: u8,
        /// The contrast.
        #[is(bookkeeping)] pub contrast: u8,
        /// How strokes vary.
        #[is(bookkeeping)] pub stroke_variation: u8,
        /// The style of arms.
        #[is(bookkeeping)] pub arm_style: u8,
        /// The letter form.
        #[is(bookkeeping)] pub letter_form: u8,
        /// The midline.
        #[is(bookkeeping)] pub midline: u8,
        /// The x-height.
        #[is(bookkeeping)] pub x_height: u8,
    }
}
has_extras!(Font);

impl Font {
    /// A TrueType font with a name.
    pub fn named(name: &str) -> Self {
        Self { face: Face { name: name.into(), ..Face::default() }, ..Self::default() }
    }
}

codes! {
    /// A font technology. `HFT` is Hancom's own; `REP` stands for whichever is installed.
    FontKind(u8) { REP = 0, TTF = 1, HFT = 2 }

    /// A family of similar fonts.
    FontFamily(u8) {
        UNKNOWN = 0, MYUNGJO = 1, GOTHIC = 2, SSERIF = 3, BRUSHSCRIPT = 4, DECORATIVE = 5, NONRECTMJ = 6, NONRECTGT = 7,
    }
}

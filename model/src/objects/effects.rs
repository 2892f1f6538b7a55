//! Effects on pictures. Distances are in the unit of [`Length`](crate::Length), angles in degrees, and transparency
//! runs from 0 to 1.

use crate::{Code, Real};

node! {
    /// The effects on a picture.
    pub struct Effects {
        /// A shadow.
        #[is(formatting)] pub shadow: Option<ShadowEffect>,
        /// A glow.
        #[is(formatting)] pub glow: Option<Glow>,
        /// The radius of a soft edge.
        #[is(formatting)] pub soft_edge: Option<Real>,
        /// A reflection.
        #[is(formatting)] pub reflection: Option<Reflection>,
    }

    /// The shadow of a picture.
    pub struct ShadowEffect {
        /// It falls inside the picture.
        #[is(formatting)] pub inside: bool,
        /// Its transparency.
        #[is(formatting)] pub alpha: Real,
        /// How it is cast.
        #[is(formatting)] pub projection: Projection,
        /// Its colour.
        #[is(formatting)] pub color: EffectColor,
    }

    /// How a shadow or reflection is cast.
    #[derive(Copy)]
    pub struct Projection {
        /// The radius of its blur.
        #[is(formatting)] pub radius: Real,
        /// Its direction.
        #[is(formatting)] pub direction: Real,
        /// Its distance.
        #[is(formatting)] pub distance: Real,
        /// The point that it is scaled and skewed around.
        #[is(formatting)] pub anchor: EffectAnchor,
        /// Its skew across and down.
        #[is(formatting)] pub skew: [Real; 2],
        /// Its scale across and down.
        #[is(formatting)] pub scale: [Real; 2] = [Real(1.0); 2],
        /// It turns with the picture.
        #[is(formatting)] pub turns: bool,
    }

    /// A glow around a picture.
    pub struct Glow {
        /// Its transparency.
        #[is(formatting)] pub alpha: Real,
        /// Its radius.
        #[is(formatting)] pub radius: Real,
        /// Its colour.
        #[is(formatting)] pub color: EffectColor,
    }

    /// The reflection of a picture.
    #[derive(Copy)]
    pub struct Reflection {
        /// How it is cast.
        #[is(formatting)] pub projection: Projection,
        /// Its transparency at the start and at the end.
        #[is(formatting)] pub alpha: [Real; 2],
        /// Where it starts and ends, from 0 to 1.
        #[is(formatting)] pub span: [Real; 2],
        /// The direction in which it fades.
        #[is(formatting)] pub fade_direction: Real,
    }

    /// The colour of an effect.
    pub struct EffectColor {
        /// How the colour is given.
        #[is(formatting)] pub model: ColorModel,
        /// The colour as `0xRRGGBB` or `0xCCMMYYKK`.
        #[is(formatting, only_if = |it| it.model.is_packed())]
        pub value: u32,
        /// Red, green and blue of an scRGB or scheme colour; hue, saturation and lightness of an HSL or system colour.
        #[is(formatting, only_if = |it| it.model.has_components())]
        pub components: [Real; 3],
        /// The index in the colour scheme; -1 is none.
        #[is(formatting)] pub scheme: i32 = -1,
        /// The index among the system's colours; -1 is none.
        #[is(formatting)] pub system: i32 = -1,
        /// The index among the presets; -1 is none.
        #[is(formatting)] pub preset: i32 = -1,
        /// Changes applied to the colour.
        #[is(formatting)] pub adjustments: Vec<ColorAdjustment>,
    }

    /// A change applied to the colour of an effect.
    #[derive(Copy)]
    pub struct ColorAdjustment {
        /// What changes.
        #[is(formatting)] pub kind: AdjustmentKind,
        /// By how much.
        #[is(formatting)] pub value: Real,
    }
}

codes! {
    /// A point of a picture's box.
    EffectAnchor(u8) {
        TOP_LEFT = 0, TOP = 1, TOP_RIGHT = 2, LEFT = 3, CENTER = 4, RIGHT = 5, BOTTOM_LEFT = 6, BOTTOM = 7,
        BOTTOM_RIGHT = 8,
    }

    /// How the colour of an effect is given.
    ColorModel(u8) { RGB = 0, CMYK = 1, SCHEME = 2, SYSTEM = 3, PRESET = 4, SCRGB = 5, HSL = 6 }

    /// A change to a colour, as in DrawingML.
    AdjustmentKind(u32) {
        ALPHA = 0, ALPHA_MOD = 1, ALPHA_OFF = 2, RED = 3, RED_MOD = 4, RED_OFF = 5, GREEN = 6, GREEN_MOD = 7,
        GREEN_OFF = 8, BLUE = 9, BLUE_MOD = 10, BLUE_OFF = 11, HUE = 12, HUE_MOD = 13, HUE_OFF = 14, SAT = 15,
        SAT_MOD = 16, SAT_OFF = 17, LUM = 18, LUM_MOD = 19, LUM_OFF = 20, SHADE = 21, TINT = 22, GRAY = 23, COMP = 24,
        GAMMA = 25, INV_GAMMA = 26, INV = 27,
    }
}

impl ColorModel {
    /// Whether the colour is in [`EffectColor::value`].
    fn is_packed(self) -> bool {
        self < Self::SCHEME || self.name().is_none()
    }

    /// Whether the colour can be in [`EffectColor::components`].
    fn has_components(self) -> bool {
        matches!(self, Self::SCHEME | Self::SYSTEM | Self::SCRGB | Self::HSL)
    }
}

impl AdjustmentKind {
    /// The specification numbers adjustments from 0, and Hancom Office from this.
    const FIRST_STORED: u32 = 500;

    /// The number that Hancom Office has for the adjustment.
    #[doc(hidden)]
    pub fn stored(self) -> u32 {
        if self <= Self::INV { Self::FIRST_STORED + self.0 } else { self.0 }
    }

    /// The adjustment with a number of Hancom Office or of the specification.
    #[doc(hidden)]
    pub fn from_stored(number: u32) -> Self {
        number.checked_sub(Self::FIRST_STORED).map(Self).filter(|kind| *kind <= Self::INV).unwrap_or(Self(number))
    }
}

//! How OWPML spells values.

use std::fmt::Write;

use hwpbridge_codec::form;
use hwpbridge_codec::xml::{Form, Value, code_by_name, escape_attribute, push_integer};
use hwpbridge_model::*;

use crate::Context;

impl Value<Context> for bool {
    #[inline]
    fn parse(text: &str, _: &Context) -> Option<Self> {
        match text {
            "0" | "false" | "False" | "FALSE" => Some(false),
            "1" | "true" | "True" | "TRUE" => Some(true),
            _ => None,
        }
    }

    #[inline]
    fn spell(&self, _: &Context, out: &mut String) -> bool {
        out.push(if *self { '1' } else { '0' });
        true
    }
}

impl Value<Context> for Color {
    fn parse(text: &str, context: &Context) -> Option<Self> {
        // Hancom leaves out the leading zero of a top byte, and other generators the number sign.
        let color: Color = text.parse().ok().or_else(|| format!("#{text}").parse().ok())?;
        Some(if context.reversed_colors { color.swapped() } else { color })
    }

    fn spell(&self, context: &Context, out: &mut String) -> bool {
        let Self(value) = if context.reversed_colors { self.swapped() } else { *self };
        if value > 0xFF_FFFF {
            return write!(out, "{}", Self(value)).is_ok();
        }
        out.push('#');
        out.extend((0..6).rev().map(|digit| char::from(b"0123456789ABCDEF"[(value >> (4 * digit)) as usize & 15])));
        true
    }
}

impl Value<Context> for Real {
    fn parse(text: &str, _: &Context) -> Option<Self> {
        text.trim().parse().ok().map(Self)
    }

    /// With six decimals at most, as Hancom has it.
    fn spell(&self, _: &Context, out: &mut String) -> bool {
        if self.0 == f64::from(self.0 as i32) && self.0.to_bits() != (-0.0_f64).to_bits() {
            push_integer(self.0 as i32, out);
        } else if self.0.is_finite() {
            let _ = write!(out, "{:.6}", self.0);
            out.truncate(out.trim_end_matches('0').trim_end_matches('.').len());
        } else {
            out.push('0');
        }
        true
    }
}

impl Value<Context> for BinaryId {
    fn parse(text: &str, context: &Context) -> Option<Self> {
        context.binary_ids.positions.get(text).map(|position| Self::from_index(*position))
    }

    fn spell(&self, context: &Context, out: &mut String) -> bool {
        self.index()
            .and_then(|index| context.binary_ids.by_position.get(index))
            .is_none_or(|id| escape_attribute(id, out) == 0)
    }
}

/// Spells codes as the model names them, but for the exceptions in braces.
macro_rules! names {
    ($($code:ident $({ $($constant:ident: $name:literal),+ $(,)? })?),+ $(,)?) => {$(
        impl Value<Context> for $code {
            fn parse(text: &str, _: &Context) -> Option<Self> {
                match text {
                    $($($name => Some(Self::$constant),)+)?
                    _ => code_by_name(text),
                }
            }

            #[inline]
            fn spell(&self, context: &Context, out: &mut String) -> bool {
                let name = match *self {
                    $($(Self::$constant => Some($name),)+)?
                    other => other.name(),
                };
                match name {
                    Some(name) => out.push_str(name),
                    None => _ = Self::from_code(Self::NAMED[0].1).spell(context, out),
                }
                name.is_some()
            }
        }
    )+};
}

names! {
    AdjustmentKind, Align, ArcKind, ArrowKind, ArrowSize, Binding, CaptionSide, Category, CheckState, ColorModel,
    ColumnKind, ColumnOrder, ConnectorKind, DiagonalKind, DrawAspect, EffectAnchor, Emphasis, FillArea, Flow, FontKind,
    GradientKind, HeadingKind, HeightBasis, HorizontalAlign, HorizontalAnchor, ImageEffect, ImageFillMode,
    LabelAlign, LatinBreak, LetterAlign, LineCap, LineSpacingKind, LineWrap, MasterPageKind, NoteRestart,
    OleKind, OutlineKind, PageNumberPosition, Pages, ParaDirection, RubyPosition, ScrollBars, Series, ShownOn,
    StrokeSide, StyleKind, TableSplit, TextArtAlign, TextArtForm, TextShadowKind,
    UnderlinePosition, Unit, VerticalAlign, VerticalAnchor, WidthBasis, Wrap,
    ChangeKind { UNKNOWN: "UnKown", INSERT: "Insert", DELETE: "Delete", CHAR_SHAPE: "CharShape", PARA_SHAPE: "ParaShape" },
    DropCap { NONE: "None", DOUBLE_LINE: "DoubleLine", TRIPLE_LINE: "TripleLine", MARGIN: "Margin" },
    FieldKind {
        SUMMARY: "SUMMERY", CROSS_REFERENCE: "CROSSREF", MAIL_MERGE: "MAILMERGE", TABLE_OF_CONTENTS: "TABLEOFCONTENTS",
        REVISION_SIGN: "PROOFREADING_MARKS_SIGN", REVISION_DELETE: "PROOFREADING_MARKS_DELETE",
        REVISION_ATTACH: "PROOFREADING_MARKS_ATTACH", REVISION_CLIPPING: "PROOFREADING_MARKS_CLIPPING",
        REVISION_SAWTOOTH: "PROOFREADING_MARKS_SAWTOOTH", REVISION_THINKING: "PROOFREADING_MARKS_THINKING",
        REVISION_PRAISE: "PROOFREADING_MARKS_PRAISE", REVISION_LINE: "PROOFREADING_MARKS_LINE",
        REVISION_SIMPLE_CHANGE: "PROOFREADING_MARKS_SIMPLECHANGE", REVISION_HYPERLINK: "PROOFREADING_MARKS_HYPERLINK",
        REVISION_LINE_ATTACH: "PROOFREADING_MARKS_LINEATTACH", REVISION_LINE_LINK: "PROOFREADING_MARKS_LINELINK",
        REVISION_LINE_TRANSFER: "PROOFREADING_MARKS_LINETRANSFER", REVISION_RIGHT_MOVE: "PROOFREADING_MARKS_RIGHTMOVE",
        REVISION_LEFT_MOVE: "PROOFREADING_MARKS_LEFTMOVE", REVISION_TRANSFER: "PROOFREADING_MARKS_TRANSFER",
        REVISION_SIMPLE_INSERT: "PROOFREADING_MARKS_SIMPLEINSERT", REVISION_SPLIT: "PROOFREADING_MARKS_SPLIT",
        REVISION_CHANGE: "PROOFREADING_MARKS_CHANGE",
    },
    FontFamily {
        UNKNOWN: "FCAT_UNKNOWN", MYUNGJO: "FCAT_MYUNGJO", GOTHIC: "FCAT_GOTHIC", SSERIF: "FCAT_SSERIF",
        BRUSHSCRIPT: "FCAT_BRUSHSCRIPT", DECORATIVE: "FCAT_DECORATIVE", NONRECTMJ: "FCAT_NONRECTMJ",
        NONRECTGT: "FCAT_NONRECTGT",
    },
    Hatch { SLASH: "BACK_SLASH", BACK_SLASH: "SLASH" },
    LineStyle {
        DOUBLE_WAVE: "DOUBLEWAVE", THICK_3D: "THICK3D", THICK_3D_REVERSED: "THICKREV3D", SOLID_3D: "3D",
        SOLID_3D_REVERSED: "REV3D",
    },
    NumberFormat { TWO_DIGITS: "2DIGIT" },
    MemoKind { NORMAL: "NOMAL" },
    OverlapFrame {
        NONE: "CHAR", CIRCLE: "SHAPE_CIRCLE", FILLED_CIRCLE: "SHAPE_REVERSAL_CIRCLE", RECTANGLE: "SHAPE_RECTANGLE",
        FILLED_RECTANGLE: "SHAPE_REVERSAL_RECTANGLE", TRIANGLE: "SHAPE_TRIANGLE",
        FILLED_TRIANGLE: "SHAPE_REVERSAL_TIRANGLE", SUN: "SHAPE_LIGHT", RHOMBUS: "SHAPE_RHOMBUS",
        FILLED_RHOMBUS: "SHAPE_REVERSAL_RHOMBUS", ROUNDED_RECTANGLE: "SHAPE_ROUNDED_RECTANGLE",
        HOLLOW_ARROWS: "SHAPE_EMPTY_CIRCULATE_TRIANGLE", THIN_ARROWS: "SHAPE_THIN_CIRCULATE_TRIANGLE",
        THICK_ARROWS: "SHAPE_THICK_CIRCULATE_TRIANGLE",
    },
    ShadowKind {
        PARALLEL_LEFT_TOP: "PARELLEL_LEFTTOP", PARALLEL_RIGHT_TOP: "PARELLEL_RIGHTTOP",
        PARALLEL_LEFT_BOTTOM: "PARELLEL_LEFTBOTTOM", PARALLEL_RIGHT_BOTTOM: "PARELLEL_RIGHTBOTTOM",
        SHEAR_LEFT_TOP: "SHEAR_LEFTTOP", SHEAR_RIGHT_TOP: "SHEAR_RIGHTTOP", SHEAR_LEFT_BOTTOM: "SHEAR_LEFTBOTTOM",
        SHEAR_RIGHT_BOTTOM: "SHEAR_RIGHTBOTTOM", PERSPECTIVE_LEFT_TOP: "PERS_LEFTTOP",
        PERSPECTIVE_RIGHT_TOP: "PERS_RIGHTTOP", PERSPECTIVE_LEFT_BOTTOM: "PERS_LEFTBOTTOM",
        PERSPECTIVE_RIGHT_BOTTOM: "PERS_RIGHTBOTTOM",
    },
    SlideEffect {
        NONE: "none", OVER_LEFT: "overLeft", OVER_RIGHT: "overRight", OVER_UP: "overUp", OVER_DOWN: "overDown",
        RECT_OUT: "rectOut", RECT_IN: "rectIn", BLIND_LEFT: "blindLeft", BLIND_RIGHT: "blindRight", BLIND_UP: "blindUp",
        BLIND_DOWN: "blindDown", CURTAIN_HORZ_OUT: "cuttonHorzOut", CURTAIN_HORZ_IN: "cuttonHorzIn",
        CURTAIN_VERT_OUT: "cuttonVertOut", CURTAIN_VERT_IN: "cuttonVertIn", MOVE_LEFT: "moveLeft",
        MOVE_RIGHT: "moveRight", MOVE_UP: "moveUp", MOVE_DOWN: "moveDown", RANDOM: "random",
    },
    TabAlign { VERTICAL_BAR: "VERTBAR" },
    TargetProgram { HUNMIN: "Hunmin" },
    TextDirection { VERTICAL_ALL: "VERTICALALL" },
}

/// Two words for no and yes, and more words that Hancom's parser takes for each.
#[derive(Clone, Copy)]
pub(crate) struct WithAliases(pub [&'static str; 2], pub &'static [(&'static str, bool)]);

impl Form<bool, Context> for WithAliases {
    fn parse(self, text: &str, context: &Context) -> Option<bool> {
        self.0.parse(text, context).or_else(|| self.1.iter().find(|(word, _)| *word == text).map(|(_, flag)| *flag))
    }

    fn spell(self, flag: &bool, context: &Context, out: &mut String) -> bool {
        self.0.spell(flag, context, out)
    }
}

impl Value<Context> for LineWidth {
    fn parse(text: &str, _: &Context) -> Option<Self> {
        text.trim_end_matches("mm").trim().parse().ok().map(Self::nearest)
    }

    fn spell(&self, _: &Context, out: &mut String) -> bool {
        const SPELLINGS: [&str; 16] = [
            "0.1", "0.12", "0.15", "0.2", "0.25", "0.3", "0.4", "0.5", "0.6", "0.7", "1.0", "1.5", "2.0", "3.0", "4.0",
            "5.0",
        ];
        let spelling = SPELLINGS.get(usize::from(self.0));
        out.extend([spelling.unwrap_or(&SPELLINGS[0]), " mm"]);
        spelling.is_some()
    }
}

/// A number that Hancom's parser reads as unsigned. It takes a negative one in that form, and ignores a minus sign.
#[derive(Clone, Copy)]
pub(crate) struct Unsigned;

impl Form<i32, Context> for Unsigned {
    #[inline]
    fn parse(self, text: &str, context: &Context) -> Option<i32> {
        i32::parse(text, context)
    }

    #[inline]
    fn spell(self, number: &i32, context: &Context, out: &mut String) -> bool {
        (*number as u32).spell(context, out)
    }
}

impl Form<Length, Context> for Unsigned {
    #[inline]
    fn parse(self, text: &str, context: &Context) -> Option<Length> {
        Length::parse(text, context)
    }

    #[inline]
    fn spell(self, length: &Length, context: &Context, out: &mut String) -> bool {
        self.spell(&length.0, context, out)
    }
}

form! {
    /// A measure as twice its value, with the unit in the lowest bit.
    Packed: Measure, |_, text, context| i32::parse(text, context).map(Measure::from_packed), |measure| measure.packed()
}

form! {
    /// A character as its code.
    CodePoint: Letter, |_, text, context| u32::parse(text, context).map(Letter), |letter| letter.0
}

form! {
    /// A line style as its code. The standard has names here, but Hancom writes numbers.
    StyleCode: LineStyle,
    |_, text, context| u8::parse(text, context).map(LineStyle).or_else(|| LineStyle::parse(text, context)),
    |style| style.0
}

//! Equations, and an estimate of the box that one needs. A file must state a size, and a size of zero crashes Hancom
//! Office.

use std::iter::Peekable;
use std::str::Chars;

use hwpbridge_model::{Equation, HorizontalAnchor, Inline, Length, Paragraph, Sides, Size};

use crate::Edit;
use crate::items::{self, clean_name};
use crate::shapes::entry;

/// Braces deeper than this are not measured apart, which bounds the recursion.
const DEEPEST: usize = 32;

impl Edit<'_, Paragraph> {
    /// Adds an equation in Hancom's script, such as `{a + b} over 2`.
    pub fn add_equation(&mut self, script: &str) -> &mut Self {
        let mut equation = Box::<Equation>::default();
        equation.script =
            items::lines(script).map(|line| clean_name(&line.replace('\t', " "))).collect::<Vec<_>>().join(" ");
        equation.size = entry(&self.editor.document.char_shapes, self.plain_shape().index()).size;
        let extent = measure(&mut equation.script.chars().peekable(), 0);
        let (height, length) = (extent.above + extent.below, |ems| Length::from_points(equation.size.points() * ems));
        equation.object.size = Size::new(length(extent.width.max(LETTER.width)), length(height));
        equation.baseline = (100.0 * extent.above / height).round() as i16;
        equation.object.margins = Sides::new(Length(56), Length(56), Length::ZERO, Length::ZERO);
        equation.object.position.inline = true;
        equation.object.position.horizontal_anchor = HorizontalAnchor::PARA;
        equation.object.description = "수식입니다.".into();
        self.editor.ids.place(&mut equation.object);
        self.add_item(Inline::Equation(equation))
    }
}

/// A box around the baseline, in multiples of the font size.
#[derive(Clone, Copy)]
struct Extent {
    width: f64,
    above: f64,
    below: f64,
}

const LETTER: Extent = Extent { width: 0.55, above: 0.86, below: 0.14 };

fn wide(width: f64) -> Extent {
    Extent { width, ..LETTER }
}

/// Measures the terms up to the closing brace.
fn measure(script: &mut Peekable<Chars<'_>>, depth: usize) -> Extent {
    let (mut terms, mut joint) = (Vec::<Extent>::new(), None);
    while let Some(letter) = script.next() {
        let term = match letter {
            ' ' => continue,
            '}' if depth > 0 => break,
            '{' if depth < DEEPEST => measure(script, depth + 1),
            '^' | '_' => {
                joint = Some(letter);
                continue;
            }
            '+' | '-' | '=' | '<' | '>' => wide(1.2),
            _ if letter.is_ascii_alphanumeric() => {
                let rest = std::iter::from_fn(|| script.next_if(char::is_ascii_alphanumeric));
                match std::iter::once(letter).chain(rest).collect::<String>().to_ascii_lowercase().as_str() {
                    "over" | "atop" => {
                        joint = Some('/');
                        continue;
                    }
                    "left" | "right" | "rm" | "it" | "bold" => continue,
                    "sum" | "int" | "prod" => Extent { width: 1.4, above: 1.4, below: 0.7 },
                    "sqrt" | "times" | "div" | "leq" | "geq" | "neq" | "cdot" => wide(1.2),
                    word => wide(LETTER.width * word.len() as f64),
                }
            }
            _ => wide(if letter.is_ascii() { LETTER.width } else { 1.0 }),
        };
        let height = term.above + term.below;
        match (joint.take(), terms.last_mut()) {
            (Some('/'), Some(top)) => {
                let width = top.width.max(term.width) + 0.5;
                *top = Extent { width, above: top.above + top.below + 0.5, below: height - 0.25 };
            }
            (Some(side), Some(base)) => {
                base.width += 0.7 * term.width;
                *(if side == '^' { &mut base.above } else { &mut base.below }) += 0.2 * height;
            }
            _ => terms.push(term),
        }
    }
    terms.into_iter().fold(wide(0.0), |all, term| Extent {
        width: all.width + term.width,
        above: all.above.max(term.above),
        below: all.below.max(term.below),
    })
}

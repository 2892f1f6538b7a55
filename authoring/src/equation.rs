//! Equations. A file must state the size of each, which is estimated here: a size of zero crashes Hancom Office.

use hwpbridge_equation::Formula;
use hwpbridge_model::{Equation, HorizontalAnchor, Inline, Length, Paragraph, Sides, Size};

use crate::items::{self, clean_name};
use crate::shapes::entry;
use crate::{Edit, Error, Result};

/// Even an empty equation takes the place of a letter, in multiples of the font size.
const LEAST_WIDTH: f64 = 0.55;

impl Edit<'_, Paragraph> {
    /// Adds an equation in Hancom's script, such as `{a + b} over 2`.
    pub fn add_equation(&mut self, script: &str) -> &mut Self {
        let mut equation = Box::<Equation>::default();
        equation.size = entry(&self.editor.document.char_shapes, self.plain_shape().index()).size;
        set_script(&mut equation, script);
        equation.object.margins = Sides::new(Length(56), Length(56), Length::ZERO, Length::ZERO);
        equation.object.position.inline = true;
        equation.object.position.horizontal_anchor = HorizontalAnchor::PARA;
        equation.object.description = "수식입니다.".into();
        self.editor.ids.place(&mut equation.object);
        self.add_item(Inline::Equation(equation))
    }

    /// Adds an equation in LaTeX, such as `\frac{a + b}{2}`, without dollar signs around it. It is stored as Hancom's
    /// script, so a command that the script has nothing for is an error, which names the command.
    pub fn add_latex(&mut self, latex: &str) -> Result<&mut Self> {
        Ok(self.add_equation(&Formula::from_latex(latex).map_err(Error::invalid)?.to_script()))
    }
}

pub(crate) fn set_script(equation: &mut Equation, script: &str) {
    equation.script =
        items::lines(script).map(|line| clean_name(&line.replace('\t', " "))).collect::<Vec<_>>().join(" ");
    let extent = Formula::from_script(&equation.script).extent();
    let (height, length) = (extent.height(), |ems| Length::from_points(equation.size.points() * ems));
    equation.object.size = Size::new(length(extent.width.max(LEAST_WIDTH)), length(height));
    equation.baseline = (100.0 * extent.above / height).round() as i16;
}

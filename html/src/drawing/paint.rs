//! The fills, lines and arrowheads of drawings, as SVG attributes.

use hwpbridge_model::*;

use crate::markup::{Number, color, pixels, put, translucent};
use crate::styles::Class;
use crate::{Writer, borders};

impl Writer<'_, '_> {
    /// Adds a definition to the page, and gives the reference to it.
    fn define(&mut self, element: &str, attributes: &str, content: &str) -> String {
        let id = Class::of(format!("{attributes}{content}"));
        self.pictures.paints.insert(id, format!("<{element} id=\"{id}\" {attributes}>{content}</{element}>"));
        format!("url(#{id})")
    }

    /// The value of the attribute `fill`.
    pub(super) fn svg_fill(&mut self, fill: &Fill) -> String {
        if let Some(id) = fill.image.as_ref().and_then(|fill| self.picture_id(fill.image.binary)) {
            let attributes = "width=\"1\" height=\"1\" patternContentUnits=\"objectBoundingBox\"";
            return self.define("pattern", attributes, &format!("<use href=\"#{id}\"/>"));
        }
        match (&fill.gradient, &fill.solid) {
            (Some(gradient), _) => self.gradient(gradient),
            (_, Some(solid)) if !borders::hatch_angles(solid.hatch).is_empty() => self.hatching(solid),
            (_, Some(solid)) => translucent(solid.color, solid.alpha),
            _ => "none".into(),
        }
    }

    fn gradient(&mut self, gradient: &Gradient) -> String {
        let stop =
            |(tint, place): (String, f64)| format!("<stop offset=\"{}%\" stop-color=\"{tint}\"/>", Number(place));
        let stops = String::from_iter(borders::stops(gradient).into_iter().map(stop));
        if gradient.kind != GradientKind::LINEAR {
            let attributes = format!("cx=\"{}%\" cy=\"{}%\" r=\"70%\"", gradient.center_x, gradient.center_y);
            return self.define("radialGradient", &attributes, &stops);
        }
        let attributes = format!("x2=\"0\" y2=\"1\" gradientTransform=\"rotate({} .5 .5)\"", -(gradient.angle % 360));
        self.define("linearGradient", &attributes, &stops)
    }

    fn hatching(&mut self, solid: &SolidFill) -> String {
        let angles = borders::hatch_angles(solid.hatch);
        let lines = if angles.len() > 1 { "M0 3H6M3 0V6" } else { "M0 3H6" };
        let (behind, tint) = (translucent(solid.color, solid.alpha), color(solid.hatch_color));
        let content = format!("<path d=\"M0 0H6V6H0Z\" fill=\"{behind}\"/><path d=\"{lines}\" stroke=\"{tint}\"/>");
        let attributes = format!(
            "width=\"6\" height=\"6\" patternUnits=\"userSpaceOnUse\" patternTransform=\"rotate({})\"",
            angles[0]
        );
        self.define("pattern", &attributes, &content)
    }

    /// The attributes of an outline, each after a space.
    pub(super) fn svg_stroke(&mut self, stroke: &Stroke, has_ends: bool) -> String {
        /// Hancom Office draws a line without a width as a hairline.
        const THINNEST: f64 = 0.8;
        if stroke.style == LineStyle::NONE {
            return String::new();
        }
        let (width, tint) = (pixels(stroke.width).max(THINNEST), translucent(stroke.color, stroke.alpha));
        let mut attributes = format!(" stroke=\"{tint}\" stroke-width=\"{}\" stroke-linejoin=\"round\"", Number(width));
        let dashes: &[f64] = match stroke.style {
            LineStyle::DOT => &[5.0, 3.0],
            LineStyle::DASH | LineStyle::CIRCLE => &[1.0, 2.0],
            LineStyle::DASH_DOT => &[8.0, 3.0, 1.0, 3.0],
            LineStyle::DASH_DOT_DOT => &[8.0, 3.0, 1.0, 3.0, 1.0, 3.0],
            LineStyle::LONG_DASH => &[12.0, 4.0],
            _ => &[],
        };
        if !dashes.is_empty() {
            let dashes = Vec::from_iter(dashes.iter().map(|dash| Number(dash * width.max(1.0)).to_string()));
            put!(attributes, " stroke-dasharray=\"{}\"", dashes.join(" "));
        }
        for (end, arrow) in [("start", stroke.head), ("end", stroke.tail)] {
            if has_ends && arrow.kind != ArrowKind::NORMAL {
                let marker = self.arrowhead(arrow.nearest(), &tint, width);
                put!(attributes, " marker-{end}=\"{marker}\"");
            }
        }
        attributes
    }

    fn arrowhead(&mut self, arrow: Arrow, tint: &str, line_width: f64) -> String {
        let (outline, is_filled) = match arrow.kind {
            ArrowKind::SPEAR => ("M0 0L10 5L0 10L10 5Z", false),
            ArrowKind::CONCAVE_ARROW => ("M0 0L10 5L0 10L3 5Z", true),
            ArrowKind::EMPTY_DIAMOND => ("M0 5L5 0L10 5L5 10Z", arrow.filled),
            ArrowKind::EMPTY_CIRCLE => ("M0 5A5 5 0 0 1 10 5A5 5 0 0 1 0 5Z", arrow.filled),
            ArrowKind::EMPTY_BOX => ("M0 0H10V10H0Z", arrow.filled),
            _ => ("M0 0L10 5L0 10Z", true),
        };
        let size = |step: u8| Number((3.0 + 1.5 * f64::from(step % 3)) * line_width.max(2.0));
        let (length, width) = (size(arrow.size.0), size(arrow.size.0 / 3));
        let attributes = format!(
            "viewBox=\"0 0 10 10\" refX=\"8\" refY=\"5\" markerWidth=\"{length}\" markerHeight=\"{width}\" \
             markerUnits=\"userSpaceOnUse\" preserveAspectRatio=\"none\" orient=\"auto-start-reverse\" overflow=\"visible\""
        );
        let fill = if is_filled { tint } else { "#fff" };
        self.define("marker", &attributes, &format!("<path d=\"{outline}\" fill=\"{fill}\" stroke=\"{tint}\"/>"))
    }
}

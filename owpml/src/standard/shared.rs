//! The types that the schemas share.

use super::rules::rules;
use super::values::Kind::*;
use super::values::*;

rules! {
    "hc";
    // An element with no attributes or children, though it may have text.
    BARE {};
    SPACED_TEXT { space };
    POINT { x, y };
    MATRIX { e1, e2, e3, e4, e5, e6 };
    MEASURE { value, unit };
    MARGINS { left: Unsigned, right: Unsigned, top: Unsigned, bottom: Unsigned };
    BORDER { type: LINE, width, color: INK };
    IMAGE { binaryItemIDRef, bright, contrast, effect, alpha };

    FILL {} [winBrush: SOLID_FILL | gradation: GRADIENT | imgBrush: IMAGE_FILL];
    SOLID_FILL { faceColor: PAPER, hatchColor: INK, hatchStyle, alpha };
    GRADIENT {
        type, angle, centerX, centerY, step: Whole(0.0, 255.0), colorNum, stepCenter: Whole(0.0, 100.0), alpha,
    } [color: GRADIENT_COLOR];
    GRADIENT_COLOR { value: PAPER };
    IMAGE_FILL { mode } [img: IMAGE];

    PASSWORD {} [derivationKey: KEY, hash: BARE];
    KEY { algorithm, count, salt };
}

//! The schema of tables, shapes, equations and form objects.

use super::body::LIST;
use super::rules::rules;
use super::shared::*;
use super::values::Kind::*;
use super::values::*;

const PERCENTAGE: Kind = Whole(0.0, 100.0);
const LETTER_SPACING: Kind = Whole(50.0, 500.0);
const FRACTION: Kind = Between(0.0, 1.0);
const DIRECTION: Kind = Whole(0.0, 360.0);
const DISTANCE: Kind = Between(0.0, u32::MAX as f64);
const SLANT: Kind = Between(-90.0, 90.0);
const COLOR_MODEL: Kind = Words(&["RGB", "CMYK", "SCHEME", "SYSTEM"], |other| match other {
    "SCRGB" => "SCHEME",
    "HSL" => "SYSTEM",
    _ => "RGB",
});

rules! {
    "hp";
    OBJECT { id, zOrder, numberingType, textWrap, textFlow, lock, dropcapstyle } [
        sz: OBJECT_SIZE, pos: POSITION, outMargin: MARGINS, caption: CAPTION, shapeComment: BARE, metaTag: BARE,
    ];
    SIZE { width: Unsigned, height: Unsigned };
    OBJECT_SIZE: SIZE { widthRelTo, heightRelTo, protect };
    POSITION {
        treatAsChar, affectLSpacing, flowWithText, allowOverlap, holdAnchorAndSO, vertRelTo, horzRelTo, vertAlign,
        horzAlign, vertOffset, horzOffset,
    };
    CAPTION { side, fullSz, width, gap, lastWidth } [subList: LIST];

    TABLE: OBJECT { pageBreak, repeatHeader, noAdjust, rowCnt, colCnt, cellSpacing, borderFillIDRef } [
        inMargin: MARGINS, cellzoneList: ZONES, tr: ROW, label: LABEL_SHEET,
    ];
    ZONES {} [cellzone: ZONE];
    ZONE { startRowAddr, startColAddr, endRowAddr, endColAddr, borderFillIDRef };
    ROW {} [tc: CELL];
    CELL { name, header, hasMargin, protect, editable, dirty, borderFillIDRef } [
        subList: LIST, cellAddr: CELL_ADDRESS, cellSpan: CELL_SPAN, cellSz: SIZE, cellMargin: MARGINS,
    ];
    CELL_ADDRESS { colAddr, rowAddr };
    CELL_SPAN { colSpan: POSITIVE, rowSpan: POSITIVE };
    LABEL_SHEET {
        topmargin, leftmargin, boxwidth, boxlength, boxmarginhor, boxmarginver, labelcols: Unsigned, labelrows: Unsigned,
        landscape, pagewidth, pageheight,
    };

    EQUATION: OBJECT { version, baseLine: PERCENTAGE, textColor: INK, baseUnit, lineMode, font } [script: SPACED_TEXT];
    CHART: OBJECT { chartIDRef };

    SHAPE: OBJECT { href, groupLevel, instid } [
        offset: POINT, orgSz: SIZE, curSz: SIZE, flip: FLIP, rotationInfo: ROTATION, renderingInfo: TRANSFORMS,
    ];
    FLIP { horizontal, vertical };
    ROTATION { angle, centerX, centerY, rotateimage };
    TRANSFORMS {} [transMatrix: MATRIX, scaMatrix: MATRIX | rotMatrix: MATRIX];
    STROKE {
        color: INK, width, style: LINE, endCap, headStyle, tailStyle, headfill, tailfill, headSz, tailSz, outlineStyle,
        alpha,
    };
    GROUP: SHAPE {} [
        container: GROUP | pic: PICTURE | ole: OLE | line: STRAIGHT_LINE | rect: RECTANGLE
        | rect: RECTANGLE.made_from("unknownObj") | ellipse: ELLIPSE | arc: ARC | polygon: POLYGON | curve: CURVE
        | connectLine: CONNECTOR,
    ];
    OLE: SHAPE { objectType, binaryItemIDRef, hasMoniker, drawAspect, eqBaseLine: PERCENTAGE } [
        extent: POINT, lineShape: STROKE,
    ];
    VIDEO: SHAPE { videotype, fileIDRef, imageIDRef, tag };

    PICTURE: SHAPE { reverse } [
        lineShape: STROKE, imgRect: CORNERS, imgClip: CROP, effects: EFFECTS, inMargin: MARGINS, imgDim: NATURAL_SIZE,
        img: IMAGE,
    ];
    CORNERS {} [pt0: POINT, pt1: POINT, pt2: POINT, pt3: POINT];
    CROP { left, right, top, bottom };
    NATURAL_SIZE { dimwidth, dimheight };
    EFFECTS {} [shadow: SHADOW_EFFECT, glow: GLOW, softEdge: SOFT_EDGE, reflection: REFLECTION];
    PROJECTION { radius, direction: DIRECTION, distance: DISTANCE, alignStyle, rotationStyle } [skew: SKEW, scale: POINT];
    SKEW { x: SLANT, y: SLANT };
    SHADOW_EFFECT: PROJECTION { style, alpha: FRACTION } [effectsColor: EFFECT_COLOR];
    GLOW { alpha: FRACTION, radius } [effectsColor: GLOW_COLOR];
    SOFT_EDGE { radius };
    REFLECTION: PROJECTION { fadeDirection: DIRECTION } [alpha: FADING, pos: STRETCH];
    FADING { start: FRACTION, end: FRACTION };
    STRETCH { start, end };
    EFFECT_COLOR { type: COLOR_MODEL, schemeIdx, systemIdx, presetIdx } [
        rgb: RGB.or_else(r#" r="0" g="0" b="0""#) | cmyk: CMYK | scheme: RGB | system: HSL,
    ];
    GLOW_COLOR: EFFECT_COLOR {} [effect: ADJUSTMENT.at_most(1)];
    RGB { r: NOT_NEGATIVE, g: NOT_NEGATIVE, b: NOT_NEGATIVE };
    CMYK { c, m, y, k };
    HSL { h: NOT_NEGATIVE, s: NOT_NEGATIVE, l: NOT_NEGATIVE };
    ADJUSTMENT { type, value };

    DRAWING: SHAPE {} [lineShape: STROKE, fillBrush: FILL, drawText: TEXT_BOX, shadow: SHADOW];
    TEXT_BOX { lastWidth, name, editable } [subList: LIST, textMargin: MARGINS];
    SHADOW { type, color: PAPER, offsetX, offsetY, alpha };
    STRAIGHT_LINE: DRAWING { isReverseHV } [startPt: POINT, endPt: POINT];
    CORNERED: DRAWING {} [pt0: POINT, pt1: POINT, pt2: POINT, pt3: POINT];
    RECTANGLE: CORNERED { ratio };
    ROUND: DRAWING {} [center: POINT, ax1: POINT, ax2: POINT];
    ELLIPSE: ROUND { intervalDirty, hasArcPr, arcType } [start1: POINT, end1: POINT, start2: POINT, end2: POINT];
    ARC: ROUND { type };
    POLYGON: DRAWING {} [pt: POINT];
    CURVE: DRAWING {} [seg: SEGMENT];
    SEGMENT { type, x1, y1, x2, y2 };
    CONNECTOR: DRAWING { type } [startPt: CONNECTOR_END, endPt: CONNECTOR_END, controlPoints: CONTROL_POINTS];
    CONNECTOR_END: POINT { subjectIDRef, subjectIdx };
    CONTROL_POINTS {} [point: CONTROL_POINT];
    CONTROL_POINT: POINT { type };
    TEXT_ART: CORNERED { text } [textartPr: LETTERING];
    LETTERING {
        fontName, fontStyle, fontType, textShape, lineSpacing: LETTER_SPACING, charSpacing: LETTER_SPACING, align,
    } [shadow: SHADOW];

    FORM: OBJECT {
        name, foreColor: INK, backColor: PAPER, groupName, tabStop, editable, tabOrder, enabled, borderTypeIDRef,
        drawFrame, printable,
    } [formCharPr: FORM_TEXT];
    FORM_TEXT { charPrIDRef, followContext, autoSz, wordWrap };
    BUTTON: FORM { caption, value, radioGroupName, triState, backStyle };
    CHOICE: FORM { selectedValue } [listItem: CHOICE_ITEM];
    CHOICE_ITEM { displayText, value };
    COMBO_BOX: CHOICE { listBoxRows, listBoxWidth, editEnable };
    LIST_BOX: CHOICE { itemHeight, topIdx };
    EDIT_BOX: FORM {
        multiLine, passwordChar, maxLength: POSITIVE, scrollBars, tabKeyBehavior, numOnly, readOnly, alignText,
    } [text: BARE];
    SCROLL_BAR: FORM { delay, largeChange, smallChange, min, max, page, value, type };
}

//! The schema of the header.

use super::rules::rules;
use super::shared::*;
use super::values::Kind::*;
use super::values::*;

const WIDTH: Kind = Whole(50.0, 200.0);
const SPACING: Kind = Whole(-50.0, 50.0);
const RELATIVE_SIZE: Kind = Whole(10.0, 250.0);
const PERCENTAGE: Kind = Whole(-100.0, 100.0);
const BYTE: Kind = Whole(0.0, 127.0);

rules! {
    "hh";
    HEAD { version, secCnt } [
        beginNum: START_NUMBERS, refList: TABLES, forbiddenWordList: FORBIDDEN_WORDS, compatibleDocument: COMPATIBILITY,
        trackchangeConfig: TRACKING.made_from("trackchageConfig"), docOption: OPTIONS, metaTag: BARE,
    ];
    START_NUMBERS {
        page: POSITIVE, footnote: POSITIVE, endnote: POSITIVE, pic: POSITIVE, tbl: POSITIVE, equation: POSITIVE,
    };
    FORBIDDEN_WORDS { itemCnt } [forbiddenWord: BARE];
    COMPATIBILITY { targetProgram: Words(&["HWP201X", "HWP200X", "MS_WORD"], |_| "HWP201X") } [
        layoutCompatibility: LAYOUT_RULES,
    ];
    TRACKING { flags } [trackChangeEncryption: PASSWORD];
    OPTIONS {} [linkinfo: LINK, licensemark: LICENCE];
    LINK { path, pageInherit, footnoteInherit };
    LICENCE { type, flag: BYTE, lang: BYTE };

    TABLES {} [
        fontfaces: LANGUAGES, borderFills: BORDER_FILLS, charProperties: CHAR_SHAPES, tabProperties: TAB_SETS,
        numberings: NUMBERINGS, bullets: BULLETS, paraProperties: PARA_SHAPES, styles: STYLES.or_else(r#" itemCnt="0""#),
        memoProperties: MEMO_SHAPES, trackChanges: CHANGES, trackChangeAuthors: AUTHORS,
    ];
    LANGUAGES { itemCnt } [fontface: FONTS];
    FONTS { lang, fontCnt } [font: FONT];
    BORDER_FILLS { itemCnt } [borderFill: BORDER_FILL];
    CHAR_SHAPES { itemCnt } [charPr: CHAR_SHAPE];
    TAB_SETS { itemCnt } [tabPr: TAB_SET];
    NUMBERINGS { itemCnt } [numbering: NUMBERING];
    BULLETS { itemCnt } [bullet: BULLET];
    PARA_SHAPES { itemCnt } [paraPr: PARA_SHAPE];
    STYLES { itemCnt } [style: STYLE];
    MEMO_SHAPES { itemCnt } [memoPr: MEMO_SHAPE];
    CHANGES { itemCnt } [trackChange: CHANGE];
    AUTHORS { itemCnt } [trackChangeAuthor: AUTHOR];

    FACE { face, type, isEmbedded, binaryItemIDRef };
    FONT: FACE { id } [substFont: FACE, typeInfo: FONT_CLASS];
    FONT_CLASS {
        familyType, serifStyle, weight, proportion, contrast, strokeVariation, armStyle: Flag, letterform: Flag,
        midline: Flag, xHeight,
    };

    BORDER_FILL { id, threeD, shadow, centerLine, breakCellSeparateLine } [
        slash: DIAGONAL, backSlash: DIAGONAL, leftBorder: BORDER, rightBorder: BORDER, topBorder: BORDER,
        bottomBorder: BORDER, diagonal: BORDER, fillBrush: FILL,
    ];
    DIAGONAL { type, Crooked, isCounter };

    CHAR_SHAPE {
        id, height, textColor: INK, shadeColor: OmittedAt("none", &PAPER), useFontSpace, useKerning, symMark,
        borderFillIDRef,
    } [
        fontRef: FONT_IDS, ratio: WIDTHS, spacing: SPACINGS, relSz: RELATIVE_SIZES, offset: OFFSETS, italic: BARE,
        bold: BARE, underline: UNDERLINE, strikeout: STRIKEOUT, outline: OUTLINE, shadow: TEXT_SHADOW, emboss: BARE,
        engrave: BARE, supscript: BARE, subscript: BARE,
    ];
    FONT_IDS { hangul, latin, hanja, japanese, other, symbol, user };
    WIDTHS { hangul: WIDTH, latin: WIDTH, hanja: WIDTH, japanese: WIDTH, other: WIDTH, symbol: WIDTH, user: WIDTH };
    SPACINGS {
        hangul: SPACING, latin: SPACING, hanja: SPACING, japanese: SPACING, other: SPACING, symbol: SPACING,
        user: SPACING,
    };
    RELATIVE_SIZES {
        hangul: RELATIVE_SIZE, latin: RELATIVE_SIZE, hanja: RELATIVE_SIZE, japanese: RELATIVE_SIZE,
        other: RELATIVE_SIZE, symbol: RELATIVE_SIZE, user: RELATIVE_SIZE,
    };
    OFFSETS {
        hangul: PERCENTAGE, latin: PERCENTAGE, hanja: PERCENTAGE, japanese: Whole(-100.0, 50.0),
        other: Whole(-100.0, 50.0), symbol: Whole(-100.0, 50.0), user: Whole(-50.0, 50.0),
    };
    UNDERLINE { type, shape: LINE, color: INK };
    STRIKEOUT { shape: STRIKEOUT_LINE, color: INK };
    OUTLINE { type };
    TEXT_SHADOW { type, color: PAPER, offsetX: PERCENTAGE, offsetY: PERCENTAGE };

    TAB_SET { id, autoTabLeft, autoTabRight } [tabItem: TAB_STOP.at_most(1)];
    TAB_STOP { pos, type: TAB, leader: LINE };

    NUMBERING { id, start } [paraHead: LABEL.or_else(r#" level="1""#)];
    BULLET { id, char, checkedChar, useImage } [img: IMAGE, paraHead: LABEL];
    LABEL {
        start, level: POSITIVE, align, useInstWidth, autoIndent, widthAdjust, textOffsetType, textOffset,
        numFormat: PLAIN_NUMERALS, charPrIDRef, checkable,
    };

    PARA_SHAPE { id, tabPrIDRef, condense: Whole(0.0, 75.0), fontLineHeight, snapToGrid, suppressLineNumbers, checked } [
        align: ALIGNMENT, heading: HEADING, breakSetting: BREAKS, margin: DISTANCES, lineSpacing: LINE_SPACING,
        border: PARA_BORDER, autoSpacing: AUTO_SPACING,
    ];
    ALIGNMENT { horizontal, vertical };
    HEADING { type, idRef, level };
    BREAKS { breakLatinWord, breakNonLatinWord, widowOrphan, keepWithNext, keepLines, pageBreakBefore, lineWrap };
    DISTANCES {} [intent: MEASURE, left: MEASURE, right: MEASURE, prev: MEASURE, next: MEASURE];
    LINE_SPACING: MEASURE { type };
    PARA_BORDER { borderFillIDRef, offsetLeft, offsetRight, offsetTop, offsetBottom, connect, ignoreMargin };
    AUTO_SPACING { eAsianEng, eAsianNum };

    STYLE { id, type, name, engName, paraPrIDRef, charPrIDRef, nextStyleIDRef, langID, lockForm };
    MEMO_SHAPE {
        id, width: Unsigned, lineWidth, lineType: LINE, lineColor: INK, fillColor: PAPER, activeColor: PAPER, memoType,
    };
    CHANGE {
        type, date, authorID, hide, id, charShapeID: MadeFrom("charshapeID"), paraShapeID: MadeFrom("parashapeID"),
    };
    AUTHOR { name, mark, color: INK, id };

    LAYOUT_RULES {} [
        applyFontWeightToBold: BARE, useInnerUnderline: BARE, fixedUnderlineWidth: BARE,
        doNotApplyStrikeoutWithUnderline: BARE, useLowercaseStrikeout: BARE, extendLineheightToOffset: BARE,
        applyFontspaceToLatin: BARE, treatQuotationAsLatin: BARE, doNotApplyDiacSymMarkOfNoneAndSix: BARE,
        doNotAlignWhitespaceOnRight: BARE, doNotAdjustWordInJustify: BARE, baseCharUnitOnEAsian: BARE,
        baseCharUnitOfIndentOnFirstChar: BARE, adjustLineheightToFont: BARE, adjustBaselineInFixedLinespacing: BARE,
        applyPrevspacingBeneathObject: BARE, applyNextspacingOfLastPara: BARE, applyAtLeastToPercent100Pct: BARE,
        doNotApplyAutoSpaceEAsianEng: BARE, doNotApplyAutoSpaceEAsianNum: BARE, adjustParaBorderfillToSpacing: BARE,
        connectParaBorderfillOfEqualBorder: BARE, adjustParaBorderOffsetWithBorder: BARE,
        extendLineheightToParaBorderOffset: BARE, applyParaBorderToOutside: BARE, applyMinColumnWidthTo1mm: BARE,
        applyTabPosBasedOnSegment: BARE, breakTabOverLine: BARE, adjustVertPosOfLine: BARE,
        doNotApplyWhiteSpaceHeight: BARE, doNotAlignLastPeriod: BARE, doNotAlignLastForbidden: BARE,
        baseLineSpacingOnLineGrid: BARE, applyCharSpacingToCharGrid: BARE, doNotApplyGridInHeaderFooter: BARE,
        applyExtendHeaderFooterEachSection: BARE, doNotApplyHeaderFooterAtNoSpace: BARE,
        doNotApplyColSeparatorAtNoGap: BARE, doNotApplyLinegridAtNoLinespacing: BARE, doNotApplyImageEffect: BARE,
        doNotApplyShapeComment: BARE, doNotAdjustEmptyAnchorLine: BARE, overlapBothAllowOverlap: BARE,
        doNotApplyVertOffsetOfForward: BARE, extendVertLimitToPageMargins: BARE, doNotHoldAnchorOfTable: BARE,
        doNotFormattingAtBeneathAnchor: BARE, adjustBaselineOfObjectToBottom: BARE,
        doNotApplyExtensionCharCompose: BARE,
    ];
}

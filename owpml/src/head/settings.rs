//! Document-wide options.

use base64::prelude::{BASE64_STANDARD, Engine};
use hwpbridge_codec::xml::{Form, Mapping};
use hwpbridge_codec::{element, utf16};
use hwpbridge_model::{Compatibility, Document, Licence, StartNumbers};

use crate::{Context, Reader, Writer, hint};

element!(BeginNum, |v: StartNumbers, x| {
    v.page.attr(x, "page");
    v.footnote.attr(x, "footnote");
    v.endnote.attr(x, "endnote");
    v.picture.attr(x, "pic");
    v.table.attr(x, "tbl");
    v.equation.attr(x, "equation");
});

element!(DocOption, |v: Document, x| {
    x.child("hh:linkinfo", |x| {
        v.settings.link.path.attr(x, "path");
        v.settings.link.continues_pages.attr(x, "pageInherit");
        v.settings.link.continues_footnotes.attr(x, "footnoteInherit");
    });
    v.metadata.licence.optional(x, "hh:licensemark", LicenceMark);
});

element!(LicenceMark, |v: Licence, x| {
    v.kind.0.attr(x, "type");
    v.terms.attr(x, "flag");
    v.country.attr(x, "lang");
});

/// The four lists, each a child of the same name.
#[derive(Clone, Copy)]
pub(super) struct ForbiddenWords;

impl Mapping<Context> for ForbiddenWords {
    type Node = [String; 4];

    fn read(self, lists: &mut [String; 4], x: &mut Reader<'_>) {
        x.constant("itemCnt", "4");
        let read = x.count_taken("hh:forbiddenWord") as usize;
        for list in lists.iter_mut().skip(read) {
            if x.next_is("forbiddenWord") {
                x.element("hh:forbiddenWord", "hh:forbiddenWord", &mut |x| x.text_value(list, EncodedList));
            }
        }
        if x.is_last_pass() && read < lists.len() {
            x.set_hint(hint::LIST_COUNT, read);
        }
    }

    fn write(self, lists: &[String; 4], x: &mut Writer) {
        x.constant("itemCnt", "4");
        let read = x.hint(hint::LIST_COUNT).unwrap_or(lists.len());
        let needed = lists.iter().rposition(|list| !list.is_empty()).map_or(0, |last| last + 1);
        lists
            .iter()
            .take(needed.max(read))
            .for_each(|list| x.child("hh:forbiddenWord", |x| x.text_value(list, EncodedList)));
    }
}

/// UTF-16 in lines of base64, with a space for an empty list.
#[derive(Clone, Copy)]
struct EncodedList;

impl Form<String, Context> for EncodedList {
    fn parse(self, text: &str, _: &Context) -> Option<String> {
        let bytes = BASE64_STANDARD.decode(text.split_ascii_whitespace().collect::<String>()).ok()?;
        Some(utf16::decode(&bytes).0).map(|list| if list == " " { String::new() } else { list })
    }

    fn spell(self, list: &String, _: &Context, out: &mut String) -> bool {
        const BYTES_A_LINE: usize = 54;
        let bytes = utf16::encode(if list.is_empty() { " " } else { list });
        out.push_str(
            &bytes.chunks(BYTES_A_LINE).map(|line| BASE64_STANDARD.encode(line)).collect::<Vec<_>>().join("\n"),
        );
        true
    }
}

element!(CompatibleDocument, |v: Compatibility, x| {
    v.target.attr(x, "targetProgram");
    x.child("hh:layoutCompatibility", |x| {
        v.characters.inline(x, Rules(CHARACTER_RULES));
        v.paragraphs.inline(x, Rules(PARAGRAPH_RULES));
        v.sections.inline(x, Rules(SECTION_RULES));
        v.objects.inline(x, Rules(OBJECT_RULES));
        v.fields.inline(x, Rules(FIELD_RULES));
    });
});

/// An empty child for each bit that is set. No specification gives the bits; they are taken to follow the schema.
#[derive(Clone, Copy)]
struct Rules(&'static [&'static str]);

impl Mapping<Context> for Rules {
    type Node = u32;

    fn read(self, bits: &mut u32, x: &mut Reader<'_>) {
        for (bit, name) in self.0.iter().enumerate() {
            if *bits >> bit & 1 == 0 && x.next_is(name) {
                *bits |= 1 << bit;
                x.element(name, name, &mut |_| {});
            }
        }
    }

    fn write(self, bits: &u32, x: &mut Writer) {
        self.0.iter().enumerate().filter(|(bit, _)| bits >> bit & 1 != 0).for_each(|(_, name)| x.child(name, |_| {}));
        x.losses.check(bits >> self.0.len() != 0, bits, "a compatibility rule that has no name in OWPML");
    }
}

const CHARACTER_RULES: &[&str] = &[
    "hh:applyFontWeightToBold",
    "hh:useInnerUnderline",
    "hh:fixedUnderlineWidth",
    "hh:doNotApplyStrikeoutWithUnderline",
    "hh:useLowercaseStrikeout",
    "hh:extendLineheightToOffset",
    "hh:applyFontspaceToLatin",
    "hh:treatQuotationAsLatin",
    "hh:doNotApplyDiacSymMarkOfNoneAndSix",
];
const PARAGRAPH_RULES: &[&str] = &[
    "hh:doNotAlignWhitespaceOnRight",
    "hh:doNotAdjustWordInJustify",
    "hh:baseCharUnitOnEAsian",
    "hh:baseCharUnitOfIndentOnFirstChar",
    "hh:adjustLineheightToFont",
    "hh:adjustBaselineInFixedLinespacing",
    "hh:applyPrevspacingBeneathObject",
    "hh:applyNextspacingOfLastPara",
    "hh:applyAtLeastToPercent100Pct",
    "hh:doNotApplyAutoSpaceEAsianEng",
    "hh:doNotApplyAutoSpaceEAsianNum",
    "hh:adjustParaBorderfillToSpacing",
    "hh:connectParaBorderfillOfEqualBorder",
    "hh:adjustParaBorderOffsetWithBorder",
    "hh:extendLineheightToParaBorderOffset",
    "hh:applyParaBorderToOutside",
    "hh:applyMinColumnWidthTo1mm",
    "hh:applyTabPosBasedOnSegment",
    "hh:breakTabOverLine",
    "hh:adjustVertPosOfLine",
    "hh:doNotApplyWhiteSpaceHeight",
    "hh:doNotAlignLastPeriod",
    "hh:doNotAlignLastForbidden",
];
const SECTION_RULES: &[&str] = &[
    "hh:baseLineSpacingOnLineGrid",
    "hh:applyCharSpacingToCharGrid",
    "hh:doNotApplyGridInHeaderFooter",
    "hh:applyExtendHeaderFooterEachSection",
    "hh:doNotApplyHeaderFooterAtNoSpace",
    "hh:doNotApplyColSeparatorAtNoGap",
    "hh:doNotApplyLinegridAtNoLinespacing",
];
const OBJECT_RULES: &[&str] = &[
    "hh:doNotApplyImageEffect",
    "hh:doNotApplyShapeComment",
    "hh:doNotAdjustEmptyAnchorLine",
    "hh:overlapBothAllowOverlap",
    "hh:doNotApplyVertOffsetOfForward",
    "hh:extendVertLimitToPageMargins",
    "hh:doNotHoldAnchorOfTable",
    "hh:doNotFormattingAtBeneathAnchor",
    "hh:adjustBaselineOfObjectToBottom",
];
const FIELD_RULES: &[&str] = &["hh:doNotApplyExtensionCharCompose"];

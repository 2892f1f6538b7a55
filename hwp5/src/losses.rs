//! What the model can say and HWP 5 cannot.

use hwpbridge_codec::LossCode::{Bookkeeping, Content, Formatting, Metadata};
use hwpbridge_codec::LossReport;
use hwpbridge_codec::losses::{Checks, Losses};
use hwpbridge_model::*;

use crate::FORMAT;
use crate::head::has_stray_para_shape;

pub(crate) fn report(document: &Document, report: &mut LossReport) {
    Checks { document: check_document, inline: check_inline, shape: check_shape }.run(document, report);
}

fn check_document(document: &Document, losses: &mut Losses<'_>) {
    let metadata = &document.metadata;
    losses.check(!matches!(&*metadata.language, "ko" | ""), Metadata, "language", "the document's language");
    losses.check(metadata.language.is_empty(), Bookkeeping, "language", "that the document has no language");
    check_meta_tag(&metadata.meta_tag, losses);
    let unmarked = metadata
        .licence
        .as_ref()
        .is_some_and(|it| !matches!(it.kind, LicenceKind::CREATIVE_COMMONS | LicenceKind::KOGL));
    losses.check(unmarked, Metadata, "licence", "a licence mark of an unknown kind");
    for face in
        document.fonts.into_iter().flatten().flat_map(|font| [Some(&font.face), font.substitute.as_ref()]).flatten()
    {
        losses.check(face.embedded != BinaryId::NONE, Formatting, "embedded", "the embedding of a font");
    }
    for shape in &document.char_shapes {
        let centered = shape.underline.position == UnderlinePosition::CENTER;
        losses.check(centered, Bookkeeping, "underline", "an underline through the centre, which is a strikeout here");
        let underline = &shape.underline;
        let hidden_by_strikeout =
            underline.position == UnderlinePosition::NONE && shape.strikeout.style != LineStyle::NONE;
        let unused = underline.style == LineStyle::NONE || hidden_by_strikeout && underline.style != LineStyle::SOLID;
        losses.check(unused, Bookkeeping, "underline", "the pattern of an underline that is not drawn");
        let too_late = [underline.style, shape.strikeout.style].iter().any(|style| *style > LineStyle::SOLID_3D);
        losses.check(too_late, Formatting, "style", "the pattern of an underline or strikeout");
    }
    for style in &document.styles {
        losses.check(has_stray_para_shape(style), Bookkeeping, "para_shape", "the para shape of a character style");
    }
    for numbering in &document.numberings {
        let is_padded = numbering.levels.len() < 7 || document.origin.format != FORMAT && numbering.levels.len() < 10;
        losses.check(is_padded, Bookkeeping, "levels", "that a numbering has fewer than ten levels");
        losses.check(numbering.levels.len() > 10, Formatting, "levels", "the levels of a numbering beyond the tenth");
    }
    for bullet in &document.bullets {
        losses.check(bullet.label.format != NumberFormat::DIGIT, Bookkeeping, "format", "the numerals of a bullet");
        losses.check(bullet.image.alpha != 0, Formatting, "alpha", "the transparency of a bullet's picture");
    }
    document.border_fills.iter().for_each(|border_fill| check_fill(&border_fill.fill, losses));
    for change in &document.tracking.changes {
        let stray = change.char_shape.is_some() && change.kind != ChangeKind::CHAR_SHAPE;
        losses.check(stray, Bookkeeping, "char_shape", "the char shape of a tracked change of another kind");
        let stray = change.para_shape.is_some() && change.kind != ChangeKind::PARA_SHAPE;
        losses.check(stray, Bookkeeping, "para_shape", "the para shape of a tracked change of another kind");
    }
    for author in &document.tracking.authors {
        losses.check(author.color.is_some(), Bookkeeping, "color", "the colour of an author's changes");
    }
    losses.check_links(document);
    let adapted = crate::binaries::adopted(document);
    for (binary, stored) in document.binaries.iter().zip(&adapted) {
        losses.check(
            binary.extension != stored.extension,
            Bookkeeping,
            "extension",
            "the spelling of a file name extension",
        );
        losses.check(
            binary.compression != stored.compression,
            Bookkeeping,
            "compression",
            "the compression of a picture",
        );
    }
}

fn check_fill(fill: &Fill, losses: &mut Losses<'_>) {
    let has_places =
        fill.gradient.as_ref().is_some_and(|gradient| gradient.colors.len() <= 2 && !gradient.positions.is_empty());
    losses.check(has_places, Formatting, "positions", "the positions in a gradient of two colours");
}

fn check_meta_tag(tag: &str, losses: &mut Losses<'_>) {
    match tag {
        "" => {}
        "{}" | r#"{"name":""}"# => losses.check(true, Bookkeeping, "meta_tag", "an empty meta tag"),
        _ => losses.check(true, Metadata, "meta_tag", "a meta tag"),
    }
}

/// Checks a list that is not a header, a footer or a master page.
fn check_inner_list(list: &ParaList, is_text_box: bool, losses: &mut Losses<'_>) {
    check_list(list, is_text_box, losses);
    losses.check(
        list.text_area != Size::default(),
        Bookkeeping,
        "text_area",
        "the size that a text was last laid out in",
    );
    losses.check(list.text_references != 0, Bookkeeping, "text_references", "a text's references to the outline");
    losses.check(
        list.number_references != 0,
        Bookkeeping,
        "number_references",
        "a text's references to the outline's numbers",
    );
}

fn check_list(list: &ParaList, is_text_box: bool, losses: &mut Losses<'_>) {
    check_meta_tag(&list.meta_tag, losses);
    losses.check(
        !is_text_box && list.link_id != 0,
        Bookkeeping,
        "link_id",
        "the link id of a text that is no text box",
    );
    losses.check(
        !is_text_box && list.next_link_id != 0,
        Bookkeeping,
        "next_link_id",
        "a link from a text that is no text box",
    );
}

fn check_inline(inline: &Inline, losses: &mut Losses<'_>) {
    if let Some(object) = inline.object() {
        check_meta_tag(&object.meta_tag, losses);
        object.caption.iter().for_each(|caption| check_inner_list(&caption.list, false, losses));
        let misplaced = object.drop_cap != DropCap::NONE && !matches!(inline, Inline::Shape(_));
        losses.check(misplaced, Formatting, "drop_cap", "a drop cap that is no shape");
    }
    match inline {
        Inline::Table(table) => {
            for cell in table.cells() {
                check_inner_list(&cell.list, false, losses);
                losses.check(cell.modified, Bookkeeping, "modified", "a cell's mark of having been edited");
            }
        }
        Inline::Header(edge) | Inline::Footer(edge) => check_list(&edge.list, false, losses),
        Inline::Footnote(note) | Inline::Endnote(note) => check_inner_list(&note.list, false, losses),
        Inline::HiddenComment(comment) => check_inner_list(&comment.list, false, losses),
        Inline::FieldStart(field) => {
            check_meta_tag(&field.meta_tag, losses);
            field.memo.iter().for_each(|memo| check_inner_list(memo, false, losses));
            losses.check(
                field.memo.is_some() && field.kind != FieldKind::MEMO,
                Content,
                "memo",
                "the memo of a field that is no memo",
            );
            losses.check(
                field.parameters.is_some(),
                Bookkeeping,
                "parameters",
                "a field's parameters beside its command",
            );
            losses.check(field.memo.is_some() && field.number == 0, Bookkeeping, "number", "that a memo has no number");
        }
        Inline::Columns(columns) => {
            let is_even = columns.same_width || columns.count < 2;
            let unused =
                if is_even { !columns.widths.is_empty() } else { columns.widths.len() != usize::from(columns.count) };
            losses.check(unused, Bookkeeping, "widths", "column widths that are not in use");
            losses.check(
                !is_even && columns.gap != Length::ZERO,
                Bookkeeping,
                "gap",
                "a column gap that is not in use",
            );
        }
        Inline::SectionSetup(setup) => check_setup(setup, losses),
        Inline::Form(form) => check_widget(&form.widget, losses),
        _ => {}
    }
}

fn check_setup(setup: &SectionSetup, losses: &mut Losses<'_>) {
    check_meta_tag(&setup.meta_tag, losses);
    setup.master_pages.iter().for_each(|page| check_list(&page.list, false, losses));
    let kinds = || setup.master_pages.iter().map(|page| page.kind.min(MasterPageKind::LAST_PAGE));
    losses.check(!kinds().is_sorted(), Bookkeeping, "master_pages", "the order of the master pages");
    for page in &setup.master_pages {
        let unused = (page.page == 0) == (page.kind == MasterPageKind::OPTIONAL_PAGE);
        losses.check(unused, Bookkeeping, "page", "a master page's page number that is not in use");
    }
    for page in setup.master_pages.iter().filter(|page| page.kind < MasterPageKind::LAST_PAGE) {
        losses.check(page.in_front, Formatting, "in_front", "that an ordinary master page is in front of the text");
        losses.check(page.overlaps, Bookkeeping, "overlaps", "that an ordinary master page overlaps itself");
    }
    if let Some(Presentation { fill, from_this_section, .. }) = &setup.presentation {
        let is_plain =
            |gradient: &Gradient| gradient.alpha == 0 && gradient.positions.is_empty() && gradient.colors.len() <= 10;
        let beyond = fill.solid.is_some() || fill.image.is_some() || !fill.gradient.as_ref().is_none_or(is_plain);
        losses.check(beyond, Formatting, "fill", "a slide background that is not a plain gradient");
        losses.check(*from_this_section, Bookkeeping, "from_this_section", "where the settings for slides apply");
    }
}

fn check_widget(widget: &Widget, losses: &mut Losses<'_>) {
    match widget {
        Widget::ComboBox(choice) | Widget::ListBox(choice) => {
            let other_than_shown = |item: &ChoiceItem| {
                !item.text.is_empty() || !choice.selected.is_empty() && item.value != choice.selected
            };
            let has_entries = choice.items.len() > 1 || choice.items.iter().any(other_than_shown);
            losses.check(has_entries, Content, "items", "the entries of a list box or combo box");
            losses.check(choice.items.is_empty(), Bookkeeping, "items", "that a list has no entry");
            losses.check(
                !choice.selected.is_empty(),
                Bookkeeping,
                "selected",
                "the choice in a list, which becomes its entry",
            );
        }
        Widget::Button(button) => {
            let has_state = button.state != CheckState::UNCHECKED || button.tri_state || !button.radio_group.is_empty();
            losses.check(has_state, Bookkeeping, "button", "the state of a push button");
            losses.check(!button.opaque, Formatting, "opaque", "the transparency of a push button");
        }
        Widget::CheckBox(button) => {
            losses.check(!button.radio_group.is_empty(), Bookkeeping, "radio_group", "the radio group of a check box")
        }
        _ => {}
    }
}

fn check_shape(shape: &Shape, in_group: bool, losses: &mut Losses<'_>) {
    check_fill(&shape.fill, losses);
    shape.text.iter().for_each(|text| check_inner_list(&text.list, true, losses));
    if in_group {
        let Object { caption, description, .. } = &shape.object;
        losses.check(caption.is_some(), Content, "caption", "the caption of a member of a group");
        losses.check(!description.is_empty(), Content, "description", "the description of a member of a group");
        losses.check(
            shape.object != Object::default(),
            Bookkeeping,
            "object",
            "the id and place of a member of a group",
        );
    }
    if matches!(shape.figure, Figure::Picture(_) | Figure::Ole(_)) {
        let severity = if shape.stroke.style == LineStyle::NONE { Bookkeeping } else { Formatting };
        losses.check(shape.stroke.side != StrokeSide::NORMAL, severity, "side", "the side of a picture's outline");
    }
    match &shape.figure {
        Figure::Picture(picture) => {
            let colors = [
                picture.effects.shadow.as_ref().map(|it| &it.color),
                picture.effects.glow.as_ref().map(|it| &it.color),
            ];
            for color in colors.into_iter().flatten() {
                losses.check(
                    [color.scheme, color.system, color.preset] != [-1; 3],
                    Formatting,
                    "color",
                    "the index of an effect's colour",
                );
            }
        }
        Figure::Ole(ole) => {
            losses.check(shape.stroke.alpha != 0, Formatting, "alpha", "the transparency of an OLE object's outline");
            let own_place = ole.chart.as_ref().is_some_and(|chart| chart.object.is_some());
            losses.check(own_place, Formatting, "chart", "a chart's place, where it is not that of its fallback");
        }
        Figure::Video(_) => losses.check(shape.instance_id != 0, Bookkeeping, "instance_id", "the id of a video"),
        Figure::TextArt(art) => {
            losses.check(art.shadow.alpha != 0, Formatting, "alpha", "the transparency of text art's shadow")
        }
        _ => {}
    }
}

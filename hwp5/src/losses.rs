//! What the model can say and HWP 5 cannot.

use hwpbridge_codec::LossCode::Metadata;
use hwpbridge_codec::losses::Fate::{Lost, Respelled, Restated};
use hwpbridge_codec::losses::{Checks, Losses};
use hwpbridge_codec::numbered;
use hwpbridge_model::*;

use crate::FORMAT;
use crate::further_settings::fits;
use crate::head::has_stray_para_shape;
use crate::side_streams::LONGEST_LINK_PATH;

pub(crate) fn survey(document: &Document) -> Losses {
    let mut checks = Checks { document: check_document, inline: check_inline, shape: check_shape };
    if document.origin.format != FORMAT {
        checks.inline = |inline, losses| {
            check_inline(inline, losses);
            losses.check_wrap(inline);
            losses.check_filled_up(inline);
        };
        checks.shape = |shape, in_group, losses| {
            check_shape(shape, in_group, losses);
            losses.check_arrows(shape);
        };
    }
    let mut losses = checks.run(document, FORMAT);
    if document.binaries.iter().any(|binary| binary.kind == BinaryKind::STORAGE) {
        document.sections.for_each_inline(|inline| {
            if let Inline::Shape(shape) = inline {
                crate::charts::check_found(shape, document, &mut losses);
            }
        });
    }
    losses
}

fn check_document(document: &Document, losses: &mut Losses) {
    let metadata = &document.metadata;
    losses.check_as(metadata.language != "ko", Metadata, &metadata.language, "the document's language");
    check_meta_tag(&metadata.meta_tag, losses);
    losses.check_summary(metadata);
    let is_unknown = |it: &Licence| !matches!(it.kind, LicenceKind::CREATIVE_COMMONS | LicenceKind::KOGL);
    let unmarked = metadata.licence.as_ref().is_some_and(is_unknown);
    losses.check_as(unmarked, Metadata, &metadata.licence, "a licence mark of an unknown kind");
    for face in document.fonts.into_iter().flatten().flat_map(|font| font.substitute.iter().chain([&font.face])) {
        losses.unless(&face.embedded, BinaryId::NONE, "the embedding of a font");
    }
    document.char_shapes.iter().for_each(|shape| check_lines(shape, losses));
    for ParaShape { heading, line_spacing, .. } in &document.para_shapes {
        losses.check(heading.kind.name().is_none(), heading, "a number or bullet of an unknown kind");
        losses.check(heading.level > 9, &heading.level, "a list level below the tenth");
        losses.check(line_spacing.kind.0 > 31, line_spacing, "a line spacing of an unknown kind");
    }
    let path = &document.settings.link.path;
    let is_cut = path.encode_utf16().count() > LONGEST_LINK_PATH;
    losses.check(is_cut, path, "the end of the path of the document before this one");
    for style in &document.styles {
        losses.check(has_stray_para_shape(style), &style.para_shape, "the paragraph formatting of a character style");
    }
    for Numbering { levels, .. } in &document.numberings {
        let is_padded = levels.len() < 7 || document.origin.format != FORMAT && levels.len() < 10;
        losses.check_that(is_padded, Respelled, levels, "that a numbering has fewer than ten levels");
        levels.iter().skip(10).for_each(|level| losses.check(true, level, "a level of a numbering beyond the tenth"));
    }
    for Bullet { label, image, .. } in &document.bullets {
        losses.check_that(label.format != NumberFormat::DIGIT, Respelled, &label.format, "the numerals of a bullet");
        losses.unless(&image.alpha, 0, "the transparency of a bullet's picture");
    }
    document.border_fills.iter().for_each(|border_fill| check_fill(&border_fill.fill, losses));
    for Change { kind, char_shape, para_shape, .. } in &document.tracking.changes {
        let stray = char_shape.is_some() && *kind != ChangeKind::CHAR_SHAPE;
        losses.check(stray, char_shape, "the character formatting of a tracked change of another kind");
        let stray = para_shape.is_some() && *kind != ChangeKind::PARA_SHAPE;
        losses.check(stray, para_shape, "the paragraph formatting of a tracked change of another kind");
    }
    for author in &document.tracking.authors {
        losses.unless(&author.color, None, "the colour of an author's changes");
    }
    losses.check_links(document);
    for (binary, stored) in document.binaries.iter().zip(crate::binaries::adopted(document)) {
        losses.check(binary.extension != stored.extension, &binary.extension, "the spelling of a file name extension");
        losses.unless(&binary.compression, stored.compression.min(Compression(3)), "the compression of a picture");
    }
}

fn check_lines(CharShape { underline, strikeout, .. }: &CharShape, losses: &mut Losses) {
    if underline.position == UnderlinePosition::CENTER {
        losses.add(Restated, &[underline, strikeout], "an underline through the centre, which is a strikeout here");
    }
    losses.check_named(&underline.position);
    let is_hidden = underline.position == UnderlinePosition::NONE && strikeout.style != LineStyle::NONE;
    let has_no_code = underline.style == LineStyle::NONE || underline.style > LineStyle::SOLID_3D;
    let is_lost = has_no_code || is_hidden && underline.style != LineStyle::SOLID;
    losses.check(is_lost, &underline.style, "the pattern of an underline");
    losses.check(strikeout.style > LineStyle::SOLID_3D, &strikeout.style, "the pattern of a strikeout");
}

fn check_fill(fill: &Fill, losses: &mut Losses) {
    if let Some(Gradient { colors, positions, .. }) = &fill.gradient {
        losses.check(
            colors.len() <= 2 && !positions.is_empty(),
            positions,
            "the positions in a gradient of two colours",
        );
    }
}

fn check_meta_tag(tag: &String, losses: &mut Losses) {
    losses.check_as(!tag.is_empty(), Metadata, tag, "a meta tag");
}

/// Checks a list that is not a header, a footer or a master page.
fn check_inner_list(list: &ParaList, losses: &mut Losses) {
    check_meta_tag(&list.meta_tag, losses);
    losses.unless(&list.text_area, Size::default(), "the size that a text was last laid out in");
    losses.unless(&list.text_references, 0, "a text's references to the outline");
    losses.unless(&list.number_references, 0, "a text's references to the outline's numbers");
}

/// Checks the list of a cell, note, caption, memo or comment.
fn check_plain_list(list: &ParaList, losses: &mut Losses) {
    check_inner_list(list, losses);
    check_unlinked(list, losses);
}

/// Checks the list of a header, footer or master page.
fn check_page_list(list: &ParaList, losses: &mut Losses) {
    check_meta_tag(&list.meta_tag, losses);
    check_unlinked(list, losses);
}

/// Only the list of a text box can be in a chain.
fn check_unlinked(list: &ParaList, losses: &mut Losses) {
    losses.unless(&list.link_id, 0, "the link id of a text that is no text box");
    losses.check_that(list.next_link_id != 0, Respelled, &list.next_link_id, "a link from a text that is no text box");
}

fn check_inline(inline: &Inline, losses: &mut Losses) {
    if let Some(object) = inline.object() {
        check_meta_tag(&object.meta_tag, losses);
        object.caption.iter().for_each(|caption| check_plain_list(&caption.list, losses));
        let misplaced = object.drop_cap != DropCap::NONE && !matches!(inline, Inline::Shape(_));
        losses.check(misplaced, &object.drop_cap, "a drop cap that is no shape");
        match inline {
            Inline::Shape(_) => {}
            Inline::Table(table) => {
                numbered::check(&object.parameters, fits, &[(numbered::LABEL_SHEET, &table.label_sheet)], losses);
            }
            _ => numbered::check(&object.parameters, fits, &[], losses),
        }
    }
    match inline {
        Inline::Table(table) => table.cells().for_each(|cell| check_plain_list(&cell.list, losses)),
        Inline::Header(edge) | Inline::Footer(edge) => check_page_list(&edge.list, losses),
        Inline::Footnote(note) | Inline::Endnote(note) => {
            losses.check(note.number > u16::MAX.into(), &note.number, "the number of a note, which is too large");
            check_plain_list(&note.list, losses);
        }
        Inline::HiddenComment(comment) => check_plain_list(&comment.list, losses),
        Inline::FieldStart(field) => check_field(field, losses),
        Inline::Columns(columns) => {
            let Columns { widths, gap, count, .. } = &**columns;
            let is_even = columns.same_width || *count == 0;
            let unused = if is_even {
                !widths.is_empty()
            } else {
                *count > 1 && widths.len() < usize::from(*count) || widths.len() > usize::from(*count)
            };
            losses.check_that(unused, Restated, widths, "column widths that are not in use");
            losses.check(!is_even && *gap != Length::ZERO, gap, "a column gap that is not in use");
        }
        Inline::SectionSetup(setup) => check_setup(setup, losses),
        Inline::Form(form) => check_widget(&form.widget, losses),
        _ => {}
    }
}

fn check_field(field: &Field, losses: &mut Losses) {
    let Field { memo, number, .. } = field;
    check_meta_tag(&field.meta_tag, losses);
    losses.unless(&field.kind, field.kind.storable(), "the kind of a field, which has no known code");
    memo.iter().for_each(|memo| check_plain_list(memo, losses));
    losses.check(memo.is_some() && !field.kind.has_memo(), memo, "the memo of a field that is no memo");
    losses.check_parameters(field);
    losses.check(memo.is_some() && field.memo_number() == 0, number, "that a memo has no number");
}

fn check_setup(setup: &SectionSetup, losses: &mut Losses) {
    check_meta_tag(&setup.meta_tag, losses);
    numbered::check(&setup.parameters, fits, &[(numbered::PRESENTATION, &setup.presentation)], losses);
    losses.check(setup.direction.0 > 7, &setup.direction, "a direction of text of an unknown kind");
    let kinds = setup.master_pages.iter().map(|page| page.kind.min(MasterPageKind::LAST_PAGE));
    losses.check_that(!kinds.is_sorted(), Respelled, &setup.master_pages, "the order of the master pages");
    [&setup.visibility.border, &setup.visibility.fill].into_iter().for_each(|pages| losses.check_named(pages));
    for page in &setup.master_pages {
        if page.kind.name().is_none() {
            losses.add(Lost, &[&page.kind, &page.page], "the pages that a master page of an unknown kind is for");
        }
        check_page_list(&page.list, losses);
        let unused = (page.page == 0) == (page.kind == MasterPageKind::OPTIONAL_PAGE);
        if unused {
            losses.add(Restated, &[&page.page, &page.kind], "a master page's page number that is not in use");
        }
        if page.kind < MasterPageKind::LAST_PAGE {
            losses.unless(&page.in_front, false, "that an ordinary master page is in front of the text");
            losses.unless(&page.overlaps, false, "that an ordinary master page overlaps itself");
        }
    }
    if let Some(Presentation { fill, .. }) = &setup.presentation {
        losses.check(
            fill.solid.is_some() && fill.gradient.is_some(),
            &fill.solid,
            "a colour under the gradient of slides",
        );
        losses.unless(&fill.image, None, "the picture behind slides");
        let is_plain = |it: &Gradient| it.positions.is_empty() && it.colors.len() <= 10;
        losses.check(!fill.gradient.iter().all(is_plain), &fill.gradient, "the details of the gradient behind slides");
    }
}

fn check_widget(widget: &Widget, losses: &mut Losses) {
    match widget {
        Widget::ComboBox(Choice { items, selected, .. }) | Widget::ListBox(Choice { items, selected, .. }) => {
            let is_other = |it: &ChoiceItem| !it.text.is_empty() || !selected.is_empty() && it.value != *selected;
            losses.check(
                items.len() > 1 || items.iter().any(is_other),
                items,
                "the entries of a list box or combo box",
            );
            losses.check_that(items.is_empty(), Restated, items, "that a list has no entry");
            losses.check_that(
                !selected.is_empty(),
                Restated,
                selected,
                "the choice in a list, which becomes its entry",
            );
        }
        Widget::Button(Button { state, tri_state, radio_group, opaque, .. }) => {
            losses.check_that(*state != CheckState::UNCHECKED, Respelled, state, "the state of a push button");
            losses.check_that(*tri_state, Respelled, tri_state, "the third state of a push button");
            losses.check_that(!radio_group.is_empty(), Respelled, radio_group, "the radio group of a push button");
            losses.unless(opaque, true, "the transparency of a push button");
        }
        Widget::CheckBox(Button { radio_group, .. }) => {
            losses.check_that(!radio_group.is_empty(), Respelled, radio_group, "the radio group of a check box");
        }
        _ => {}
    }
}

fn check_shape(shape: &Shape, in_group: bool, losses: &mut Losses) {
    let Shape { object, stroke, .. } = shape;
    check_fill(&shape.fill, losses);
    shape.text.iter().for_each(|text| check_inner_list(&text.list, losses));
    let fields: [(_, &dyn account::Value); 2] = [(numbered::LINK, &shape.link), (numbered::DROP_CAP, &object.drop_cap)];
    numbered::check(&object.parameters, fits, &fields, losses);
    if in_group {
        losses.check(object.caption.is_some(), &object.caption, "the caption of a member of a group");
        losses.check(!object.description.is_empty(), &object.description, "the description of a member of a group");
        check_meta_tag(&object.meta_tag, losses);
        losses.check_that(*object != Object::default(), Respelled, object, "the id and place of a member of a group");
    }
    if matches!(shape.figure, Figure::Picture(_) | Figure::Ole(_)) {
        losses.unless(&stroke.side, StrokeSide::NORMAL, "whether an outline is drawn inside or outside its object");
    }
    match &shape.figure {
        Figure::Picture(Picture { effects, .. }) => {
            let colors = effects.shadow.iter().map(|it| &it.color).chain(effects.glow.iter().map(|it| &it.color));
            colors.for_each(|color| check_effect_color(color, losses));
        }
        Figure::Rectangle(frame) => losses.unless(&frame.stands_for, None, "the kind of an unknown object"),
        Figure::Ole(ole) => {
            losses.unless(&stroke.alpha, 0, "the transparency of an OLE object's outline");
            if let Some(chart) = &ole.chart {
                losses.unless(&chart.object, None, "a chart's place, where it is not that of its fallback");
            }
        }
        Figure::Video(_) => losses.unless(&shape.instance_id, 0, "the id of a video"),
        Figure::TextArt(art) => losses.unless(&art.shadow.alpha, 0, "the transparency of text art's shadow"),
        _ => {}
    }
}

/// The record has only the one value that the colour's model asks for.
fn check_effect_color(color: &EffectColor, losses: &mut Losses) {
    let EffectColor { model, scheme, system, preset, components, .. } = color;
    for (index, used_by) in [(scheme, ColorModel::SCHEME), (system, ColorModel::SYSTEM), (preset, ColorModel::PRESET)] {
        losses.check(*index != -1 && *model != used_by, index, "an index that an effect's colour does not use");
    }
    let is_indexed = matches!(*model, ColorModel::SCHEME | ColorModel::SYSTEM);
    let what = "the components of an effect's colour, which is given by its index";
    losses.check(is_indexed && *components != [Real(0.0); 3], components, what);
}

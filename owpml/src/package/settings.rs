//! `settings.xml`: the caret and the options of the print dialog.

use hwpbridge_codec::xml::Usual;
use hwpbridge_codec::{Budget, Result, element};
use hwpbridge_model::{Caret, Extras, PrintSettings, Settings};

use super::{has_extras, parse, render};
use crate::context::NAMESPACES;

const ROOT: &str = "ha:HWPApplicationSetting";

#[derive(Default)]
pub(crate) struct Application {
    caret: Caret,
    print: Option<PrintSettings>,
    extras: Extras,
}
has_extras!(Application);

element!(ApplicationSetting, |v: Application, x| {
    x.namespaces(
        &NAMESPACES.iter().copied().filter(|(prefix, _)| matches!(*prefix, "ha" | "config")).collect::<Vec<_>>(),
    );
    x.child("ha:CaretPosition", |x| {
        v.caret.list.attr(x, "listIDRef");
        v.caret.paragraph.attr(x, "paraIDRef");
        v.caret.position.attr(x, "pos");
    });
    v.print.optional(x, "config:config-item-set", PrintInfo);
});

macro_rules! item {
    ($x:ident, $name:literal, $kind:literal, $value:expr, $form:expr) => {
        $x.keyed("config:config-item", "name", $name, |x| {
            x.constant("type", $kind);
            $value.text_as(x, $form);
        })
    };
}

element!(PrintInfo, |v: PrintSettings, x| {
    x.constant("name", "PrintInfo");
    item!(x, "PrintAutoFootNote", "boolean", v.auto_footer, ["false", "true"]);
    item!(x, "PrintAutoHeadNote", "boolean", v.auto_header, ["false", "true"]);
    item!(x, "PrintMethod", "short", v.method, Usual);
    item!(x, "OverlapSize", "short", v.overlap, Usual);
    item!(x, "PrintCropMark", "short", v.crop_marks, Usual);
    item!(x, "BinderHoleType", "short", v.binder_holes, Usual);
    item!(x, "ZoomX", "short", v.zoom_x, Usual);
    item!(x, "ZoomY", "short", v.zoom_y, Usual);
});

/// Reads the part. One that cannot be read says nothing that a document needs, and is passed over.
pub(crate) fn read_settings(part: &[u8], settings: &mut Settings, budget: &Budget) {
    if let Ok(Application { caret, print, .. }) = parse(part, ROOT, ApplicationSetting, budget) {
        (settings.caret, settings.print) = (caret, print);
    }
}

/// Writes the part, with whatever else its `kept` spelling has.
pub(crate) fn write_settings(settings: &Settings, kept: Option<&[u8]>) -> Result<Vec<u8>> {
    let mut application =
        kept.and_then(|part| parse(part, ROOT, ApplicationSetting, &Budget::unlimited()).ok()).unwrap_or_default();
    if let Some(kept) = kept.filter(|_| (&application.caret, &application.print) == (&settings.caret, &settings.print))
    {
        return Ok(kept.into());
    }
    (application.caret, application.print) = (settings.caret.clone(), settings.print.clone());
    render(&application, ROOT, ApplicationSetting)
}

//! What the view itself leaves out or changes, which every format that is written from it loses.

use hwpbridge_codec::LossCode;
use hwpbridge_codec::losses::{Fate, Losses};
use hwpbridge_model::Inline;

use crate::symbols::replacements;
use crate::{Item, SymbolFont, View, Visibility};

impl View<'_> {
    /// Notes how an item, as it is shown, falls short of what the document stores.
    #[doc(hidden)]
    pub fn check(&self, item: &Item<'_>, losses: &mut Losses) {
        match (item.visibility, item.inline) {
            (Visibility::Guide, inline) => losses.add_guide(inline),
            (Visibility::Deleted, inline @ Inline::RangeStart(_)) => losses.check_beside_body(inline, self.options),
            (Visibility::Deleted, _) => {}
            (_, Inline::Text(text)) => {
                let symbols = replacements(text, SymbolFont::of(self.document, item.shape));
                symbols.for_each(|(slice, look)| losses.add_symbol(slice, &look));
            }
            (_, inline @ Inline::Overlap(_)) => {
                losses.add(Fate::Approximated, &[inline], "overlapped letters, which are given as the nearest Unicode");
            }
            (_, Inline::Form(form)) => {
                losses.check_as(
                    true,
                    LossCode::Object,
                    &form.widget,
                    "a form object, which is given as the text that it shows",
                );
            }
            (_, inline) => losses.check_beside_body(inline, self.options),
        }
    }
}

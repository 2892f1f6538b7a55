//! What the model can say and HWP 5 cannot.

use hwpbridge_codec::LossReport;
use hwpbridge_model::Document;

pub(crate) fn report(_document: &Document, _report: &mut LossReport) {}

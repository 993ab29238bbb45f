//! The characteristic roots and the growth that they cause.

use mtoh_closed_form::ClosedForm;
use serde_json::Value;

use super::document::Section;

pub(super) fn sections(_: &ClosedForm, _: usize) -> Vec<Section> {
    Vec::new()
}

pub(super) fn extend_json(_: &mut Value, _: &ClosedForm, _: usize) {}

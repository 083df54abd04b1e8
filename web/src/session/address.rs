//! Keeps the browser's address pointing at what is open.

use gloo::utils::window;
use wasm_bindgen::JsValue;

use super::load::Origin;

/// Returns the address of this page without its settings and its fragment.
pub(crate) fn site_address() -> String {
    let address = window().location().href().unwrap_or_default();
    address.split(['?', '#']).next().unwrap_or_default().into()
}

pub(super) fn write_address(origin: &Origin, is_new_entry: bool) {
    let address = match origin {
        Origin::Unsaved => site_address(),
        Origin::Fragment(fragment) => format!("{}#{fragment}", site_address()),
        Origin::Draft(id) => format!("{}#draft={id}", site_address()),
    };
    let Ok(history) = window().history() else { return };
    // Only the address is out of date if the browser refuses.
    if is_new_entry {
        history.push_state_with_url(&JsValue::NULL, "", Some(&address)).ok();
    } else {
        history.replace_state_with_url(&JsValue::NULL, "", Some(&address)).ok();
    }
}

//! Holds what both workers need of their surroundings.

use interleave_api::{Project, SourceFile};
use serde::Serialize;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = postMessage)]
    fn post_message(message: &JsValue);
}

/// A thrown panic reaches the page with its text, where otherwise the page would see only a trap.
pub fn throw_panics() {
    std::panic::set_hook(Box::new(|panic| wasm_bindgen::throw_str(&panic.to_string())));
}

pub fn send(reply: &impl Serialize) -> Result<(), JsError> {
    post_message(&serde_wasm_bindgen::to_value(reply)?);
    Ok(())
}

pub fn warm_up_model() -> Project {
    let spec = SourceFile::new("WarmUp.tla", include_str!("WarmUp.tla"));
    let config = SourceFile::new("WarmUp.cfg", "SPECIFICATION Spec INVARIANT Apart");
    Project::new(spec, Some(config))
}

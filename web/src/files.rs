//! Calls web/files/files.ts. An error is a sentence without its capital and its full stop.

use interleave_api::SourceFile;
use serde::Deserialize;
use serde_wasm_bindgen::{from_value, to_value};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::HtmlInputElement;
use yew::Callback;

use crate::workspace::Spec;

/// A candidate is one way to read some files as a spec. web/files/spec.ts describes the fields.
#[derive(Clone, PartialEq, Deserialize)]
pub(crate) struct Candidate {
    pub(crate) path: String,
    pub(crate) spec: Spec,
    pub(crate) lacks_config: bool,
    pub(crate) notices: Vec<String>,
}

#[wasm_bindgen(raw_module = "./files.js")]
extern "C" {
    #[wasm_bindgen(js_name = siteText)]
    fn js_site_text(path: &str) -> js_sys::Promise;
    #[wasm_bindgen(catch, js_name = openAddress)]
    async fn js_open_address(address: &str) -> Result<JsValue, JsValue>;
    #[wasm_bindgen(catch, js_name = openFiles)]
    async fn js_open_files(files: &js_sys::Array) -> Result<JsValue, JsValue>;
    #[wasm_bindgen(js_name = onDrop)]
    fn js_on_drop(receive: JsValue);
    #[wasm_bindgen(js_name = downloadZip)]
    fn js_download_zip(name: &str, files: JsValue);
    #[wasm_bindgen(js_name = copy)]
    async fn js_copy(field: &HtmlInputElement) -> JsValue;
}

fn cause(error: JsValue) -> String {
    error.unchecked_ref::<js_sys::Error>().message().into()
}

/// Returns nothing if the site has no such file. The request starts at once, so several can be
/// under way.
pub(crate) fn site_text(
    path: &str,
) -> impl Future<Output = Result<Option<String>, String>> + use<> {
    let response = JsFuture::from(js_site_text(path));
    async { Ok(response.await.map_err(cause)?.as_string()) }
}

fn candidates(result: Result<JsValue, JsValue>) -> Result<Vec<Candidate>, String> {
    from_value(result.map_err(cause)?).map_err(|error| error.to_string())
}

pub(crate) async fn open_address(address: &str) -> Result<Vec<Candidate>, String> {
    candidates(js_open_address(address).await)
}

pub(crate) async fn open_files(files: &js_sys::Array) -> Result<Vec<Candidate>, String> {
    candidates(js_open_files(files).await)
}

pub(crate) fn on_drop(receive: Callback<js_sys::Array>) {
    js_on_drop(
        Closure::<dyn Fn(js_sys::Array)>::new(move |files| receive.emit(files)).into_js_value(),
    );
}

pub(crate) fn download_zip(name: &str, files: &[SourceFile]) {
    js_download_zip(name, to_value(files).unwrap_or_default());
}

/// Returns whether the browser let the field's text be copied.
pub(crate) async fn copy(field: &HtmlInputElement) -> bool {
    js_copy(field).await.is_truthy()
}

//! The calls into web/files/files.ts. A failure is a sentence without its capital and its stop.

use interleave_api::SourceFile;
use serde::Deserialize;
use serde_wasm_bindgen::{from_value, to_value};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::HtmlInputElement;
use yew::Callback;

use crate::workspace::Spec;

#[wasm_bindgen(raw_module = "./files.js")]
extern "C" {
    #[wasm_bindgen(js_name = siteText)]
    fn js_site_text(path: &str) -> js_sys::Promise;
    #[wasm_bindgen(catch, js_name = fetchSpec)]
    async fn js_fetch_spec(address: &str) -> Result<JsValue, JsValue>;
    #[wasm_bindgen(catch, js_name = readFiles)]
    async fn js_read_files(files: &js_sys::Array) -> Result<JsValue, JsValue>;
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

/// Nothing if the site has no such file. The request starts at once, so several can be under way.
pub(crate) fn site_text(
    path: &str,
) -> impl Future<Output = Result<Option<String>, String>> + use<> {
    let response = JsFuture::from(js_site_text(path));
    async { Ok(response.await.map_err(cause)?.as_string()) }
}

pub(crate) async fn fetch_spec(address: &str) -> Result<Spec, String> {
    from_value(js_fetch_spec(address).await.map_err(cause)?).map_err(|error| error.to_string())
}

/// Also gives the names of the files that have no place in the spec, which may lack modules.
pub(crate) async fn read_files(files: &js_sys::Array) -> Result<(Spec, Vec<String>), String> {
    #[derive(Deserialize)]
    struct Rest {
        unused: Vec<String>,
    }
    let read = js_read_files(files).await.map_err(cause)?;
    let both =
        from_value(read.clone()).and_then(|spec| Ok((spec, from_value::<Rest>(read)?.unused)));
    both.map_err(|error| error.to_string())
}

pub(crate) fn on_drop(receive: Callback<js_sys::Array>) {
    js_on_drop(
        Closure::<dyn Fn(js_sys::Array)>::new(move |files| receive.emit(files)).into_js_value(),
    );
}

pub(crate) fn download_zip(name: &str, files: &[SourceFile]) {
    js_download_zip(name, to_value(files).unwrap_or_default());
}

/// Whether the browser let the field's text be copied.
pub(crate) async fn copy(field: &HtmlInputElement) -> bool {
    js_copy(field).await.is_truthy()
}

//! Wraps web/graphics/picture.ts as a component, and binds the rest of that bundle.

use std::collections::BTreeSet;
use std::rc::Rc;

use interleave_api::Frame;
use serde_wasm_bindgen::to_value;
use wasm_bindgen::prelude::*;
use web_sys::Element;
use yew::prelude::*;

use super::frame_cache::FrameCache;

#[wasm_bindgen(raw_module = "./graphics.js")]
extern "C" {
    #[derive(PartialEq)]
    pub(crate) type Picture;
    #[wasm_bindgen(constructor)]
    pub(crate) fn new() -> Picture;
    #[wasm_bindgen(method)]
    fn mount(this: &Picture, parent: &Element);
    #[wasm_bindgen(method)]
    fn show(this: &Picture, root: JsValue, label: &str, milliseconds: u32);
    #[wasm_bindgen(method, js_name = extendViewBox)]
    fn extend_view_box(this: &Picture, root: JsValue);
    #[wasm_bindgen(method)]
    pub(crate) fn source(this: &Picture) -> String;

    #[wasm_bindgen(js_name = htmlToSvg)]
    pub(crate) fn html_to_svg(picture: &Element) -> String;
    pub(crate) fn save(name: &str, media_type: &str, text: &str);
    #[wasm_bindgen(js_name = prefersReducedMotion)]
    pub(crate) fn prefers_reduced_motion() -> bool;
}

#[derive(PartialEq, Properties)]
pub(crate) struct Props {
    pub(crate) picture: Rc<Picture>,
    pub(crate) frame: Rc<Frame>,
    /// The view box is made large enough for all these frames.
    pub(crate) frame_cache: FrameCache,
    pub(crate) tween_ms: u32,
}

#[component]
pub(crate) fn Drawing(Props { picture, frame, frame_cache, tween_ms }: &Props) -> Html {
    let parent = use_node_ref();
    let measured = use_mut_ref(BTreeSet::new);
    use_effect_with((parent.clone(), picture.clone()), |(parent, picture)| {
        if let Some(parent) = parent.cast() {
            picture.mount(&parent);
        }
    });
    let tween_ms = *tween_ms;
    use_effect_with((picture.clone(), frame.clone()), move |(picture, frame)| {
        if let Some(Ok(root)) = frame.picture.as_ref().map(to_value) {
            picture.show(
                root,
                frame.caption.as_deref().unwrap_or("The picture of this state"),
                tween_ms,
            );
        }
    });
    use_effect_with((picture.clone(), frame_cache.clone()), move |(picture, frame_cache)| {
        for frame in frame_cache.frames() {
            let is_new = measured.borrow_mut().insert(frame.step.id.clone());
            if is_new
                && let Some(root) = &frame.picture
                && root.attributes.iter().all(|(name, _)| name != "viewBox")
                && let Ok(root) = to_value(root)
            {
                picture.extend_view_box(root);
            }
        }
    });
    html! { <div class="drawing" ref={parent} /> }
}

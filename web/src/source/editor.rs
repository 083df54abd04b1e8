//! The component around web/editor/editor.ts.

use interleave_api::{Diagnostic, Location};
use serde_wasm_bindgen::{from_value, to_value};
use wasm_bindgen::prelude::*;
use web_sys::Element;
use yew::prelude::*;

use crate::workspace::{Document, DocumentId, Edit};

type OnEdit = Closure<dyn Fn(DocumentId, String)>;

#[wasm_bindgen(raw_module = "./editor.js")]
extern "C" {
    #[wasm_bindgen(js_name = Editor)]
    type CodeMirror;
    #[wasm_bindgen(constructor, js_class = Editor)]
    fn new(parent: &Element, is_config: bool, on_edit: &OnEdit) -> CodeMirror;
    #[wasm_bindgen(method)]
    fn show(this: &CodeMirror, document: DocumentId, text: &str);
    #[wasm_bindgen(method)]
    fn underline(this: &CodeMirror, diagnostics: JsValue);
    #[wasm_bindgen(method)]
    fn mark(this: &CodeMirror, line: Option<u32>);
    #[wasm_bindgen(method)]
    fn select(this: &CodeMirror, location: JsValue);
    #[wasm_bindgen(method)]
    fn destroy(this: &CodeMirror);

    #[wasm_bindgen(js_name = colour)]
    fn colour_lines(text: &str) -> JsValue;
}

/// Each line of a module as pieces of text, with the classes that the editor would give them.
pub(crate) fn colour(text: &str) -> Vec<Vec<(String, String)>> {
    from_value(colour_lines(text)).unwrap_or_default()
}

/// A request to move the cursor.
#[derive(Clone, PartialEq)]
pub(crate) struct Jump {
    /// Tells apart two jumps to one place.
    pub(crate) serial: u32,
    pub(crate) document: DocumentId,
    pub(crate) location: Location,
}

#[derive(Clone, PartialEq, Properties)]
pub(super) struct Props {
    pub(super) is_config: bool,
    pub(super) document: Document,
    pub(super) diagnostics: Vec<Diagnostic>,
    pub(super) reading: u32,
    pub(super) marked_line: Option<u32>,
    pub(super) jump: Option<Jump>,
    pub(super) on_edit: Callback<Edit>,
}

pub(super) struct Editor {
    parent: NodeRef,
    on_edit: OnEdit,
    /// With the properties that it was last brought up to.
    mounted: Option<(CodeMirror, Props)>,
}

impl Component for Editor {
    type Message = ();
    type Properties = Props;

    fn create(context: &Context<Editor>) -> Editor {
        let on_edit = context.props().on_edit.clone();
        let on_edit = Closure::new(move |document, text| on_edit.emit(Edit::Write(document, text)));
        Editor { parent: NodeRef::default(), on_edit, mounted: None }
    }

    fn view(&self, _: &Context<Editor>) -> Html {
        html! { <div class="editor" ref={self.parent.clone()} /> }
    }

    fn rendered(&mut self, context: &Context<Editor>, _: bool) {
        let new = context.props();
        let Some(parent) = self.parent.cast::<Element>() else { return };
        let (editor, old) = self.mounted.take().unzip();
        let editor = editor.unwrap_or_else(|| CodeMirror::new(&parent, new.is_config, &self.on_edit));
        let same = old.as_ref().filter(|old| old.document.id == new.document.id);

        if same.is_none_or(|old| old.document != new.document) {
            editor.show(new.document.id, &new.document.text);
        }
        // Until new diagnostics come, CodeMirror moves the old ones along with the text.
        if same.is_none_or(|old| old.reading != new.reading || old.diagnostics != new.diagnostics)
            && let Ok(diagnostics) = to_value(&new.diagnostics)
        {
            editor.underline(diagnostics);
        }
        if same.is_none_or(|old| old.marked_line != new.marked_line) {
            editor.mark(new.marked_line);
        }
        if old.is_some_and(|old| old.jump != new.jump)
            && let Some(jump) = new.jump.as_ref().filter(|jump| jump.document == new.document.id)
            && let Ok(location) = to_value(&jump.location)
        {
            editor.select(location);
        }
        self.mounted = Some((editor, new.clone()));
    }

    fn destroy(&mut self, _: &Context<Editor>) {
        if let Some((editor, _)) = self.mounted.take() {
            editor.destroy();
        }
    }
}

//! Wraps web/editor/editor.ts as a component.

use std::rc::Rc;

use interleave_api::{Diagnostic, Location, Name};
use interleave_syntax::SECTION_KEYWORDS;
use serde_wasm_bindgen::{from_value, to_value};
use wasm_bindgen::prelude::*;
use web_sys::Element;
use yew::prelude::*;

use crate::identity::ByIdentity;
use crate::workspace::{Document, DocumentId, Edit};

pub(super) const CONFIG_LABEL: &str = "Configuration";

type OnEdit = Closure<dyn Fn(DocumentId, String)>;
type OnGoTo = Closure<dyn Fn(String, u32, u32)>;

#[wasm_bindgen(raw_module = "./editor.js")]
extern "C" {
    #[wasm_bindgen(js_name = Editor)]
    type CodeMirror;
    #[wasm_bindgen(constructor, js_class = Editor)]
    fn new(
        parent: &Element,
        label: &str,
        config_keywords: JsValue,
        on_edit: &OnEdit,
        on_go_to: &OnGoTo,
    ) -> CodeMirror;
    #[wasm_bindgen(method)]
    fn show(
        this: &CodeMirror,
        document: DocumentId,
        text: &str,
        is_read_only: bool,
        locked: &[u32],
    );
    #[wasm_bindgen(method, js_name = setNames)]
    fn set_names(this: &CodeMirror, names: JsValue);
    #[wasm_bindgen(method, js_name = setGeneratedNames)]
    fn set_generated_names(this: &CodeMirror, definitions: JsValue);
    #[wasm_bindgen(method, js_name = setCoverage)]
    fn set_coverage(this: &CodeMirror, counts: JsValue);
    #[wasm_bindgen(method, js_name = setDiagnostics)]
    fn set_diagnostics(this: &CodeMirror, diagnostics: JsValue);
    #[wasm_bindgen(method)]
    fn mark(this: &CodeMirror, notes: JsValue);
    #[wasm_bindgen(method)]
    fn select(this: &CodeMirror, location: JsValue, takes_cursor: bool);
    #[wasm_bindgen(method)]
    fn destroy(this: &CodeMirror);

    #[wasm_bindgen(js_name = highlight)]
    fn highlight_lines(text: &str) -> JsValue;
}

/// Returns each line of a module as pieces of text, with the classes that the editor would give
/// them.
pub(crate) fn highlight(text: &str) -> Vec<Vec<(String, String)>> {
    from_value(highlight_lines(text)).unwrap_or_default()
}

/// A jump asks an editor to scroll to a location.
pub(crate) struct Jump {
    pub(crate) document: DocumentId,
    pub(crate) location: Location,
    pub(crate) takes_cursor: bool,
}

#[derive(Clone, PartialEq, Properties)]
pub(super) struct Props {
    pub(super) label: &'static str,
    pub(super) document: Document,
    pub(super) diagnostics: Vec<Diagnostic>,
    /// A new analysis places the diagnostics afresh, even if they are equal to the old ones.
    pub(super) analysed: Option<ByIdentity<Vec<Diagnostic>>>,
    /// Each of these lines gets a CSS class.
    pub(super) notes: Vec<(u32, String)>,
    /// Each of these lines says how often the actions that start there were taken.
    pub(super) coverage: Vec<(u32, f64)>,
    pub(super) names: Rc<[Name]>,
    pub(super) generated_names: Vec<(String, String)>,
    pub(super) jump: Option<ByIdentity<Jump>>,
    /// This gets a file's name and a range of its bytes.
    pub(super) on_go_to: Callback<(String, u32, u32)>,
    pub(super) on_edit: Callback<Edit>,
}

pub(super) struct Editor {
    parent: NodeRef,
    on_edit: OnEdit,
    on_go_to: OnGoTo,
    /// The editor is kept with the properties that it last applied.
    mounted: Option<(CodeMirror, Props)>,
}

impl Component for Editor {
    type Message = ();
    type Properties = Props;

    fn create(context: &Context<Editor>) -> Editor {
        let on_edit = context.props().on_edit.clone();
        let on_edit = Closure::new(move |document, text| on_edit.emit(Edit::Write(document, text)));
        let on_go_to = context.props().on_go_to.clone();
        let on_go_to = Closure::new(move |file, start, end| on_go_to.emit((file, start, end)));
        Editor { parent: NodeRef::default(), on_edit, on_go_to, mounted: None }
    }

    fn view(&self, _: &Context<Editor>) -> Html {
        html! { <div class="editor" ref={self.parent.clone()} /> }
    }

    fn rendered(&mut self, context: &Context<Editor>, _: bool) {
        let new = context.props();
        let Some(parent) = self.parent.cast::<Element>() else { return };
        let (editor, old) = self.mounted.take().unzip();
        let editor = editor.unwrap_or_else(|| {
            let keywords = (new.label == CONFIG_LABEL).then_some(&SECTION_KEYWORDS[..]);
            let keywords = to_value(&keywords).unwrap_or_default();
            CodeMirror::new(&parent, new.label, keywords, &self.on_edit, &self.on_go_to)
        });
        let same = old.as_ref().filter(|old| old.document.id == new.document.id);

        if same.is_none_or(|old| old.document != new.document) {
            let Document { id, text, is_read_only, locked } = &new.document;
            editor.show(*id, text, *is_read_only, locked);
        }
        if same.is_none_or(|old| old.names != new.names) {
            editor.set_names(to_value(&*new.names).unwrap_or_default());
        }
        if same.is_none_or(|old| old.generated_names != new.generated_names) {
            editor.set_generated_names(to_value(&new.generated_names).unwrap_or_default());
        }
        if same.is_none_or(|old| old.coverage != new.coverage) {
            editor.set_coverage(to_value(&new.coverage).unwrap_or_default());
        }
        // Until new diagnostics come, CodeMirror moves the old ones along with the text.
        if same.is_none_or(|old| old.analysed != new.analysed || old.diagnostics != new.diagnostics)
            && let Ok(diagnostics) = to_value(&new.diagnostics)
        {
            editor.set_diagnostics(diagnostics);
        }
        if same.is_none_or(|old| old.notes != new.notes) {
            editor.mark(to_value(&new.notes).unwrap_or_default());
        }
        if old.is_some_and(|old| old.jump != new.jump)
            && let Some(jump) = new.jump.as_ref().filter(|jump| jump.document == new.document.id)
            && let Ok(location) = to_value(&jump.location)
        {
            editor.select(location, jump.takes_cursor);
        }
        self.mounted = Some((editor, new.clone()));
    }

    fn destroy(&mut self, _: &Context<Editor>) {
        if let Some((editor, _)) = self.mounted.take() {
            editor.destroy();
        }
    }
}

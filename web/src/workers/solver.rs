//! Calls web/solver/solver.ts, which fetches Z3 and runs it in workers.

use serde::Deserialize;
use wasm_bindgen::prelude::*;
use yew::Callback;

/// web/solver/events.ts describes these.
#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum SolverEvent {
    Downloading(u32, u32),
    Starting,
    Ready,
    Answer(u32, String),
    Failed(String),
}

#[wasm_bindgen(raw_module = "./solver.js")]
extern "C" {
    type Connection;
    fn connect(is_embedded: bool, listen: &Closure<dyn Fn(JsValue)>) -> Connection;
    #[wasm_bindgen(method)]
    fn ask(this: &Connection, id: u32, text: &str);
    #[wasm_bindgen(method)]
    fn close(this: &Connection);
}

/// Dropping a solver ends its workers and its download, and no event follows.
pub(super) struct Solver {
    connection: Connection,
    _listener: Closure<dyn Fn(JsValue)>,
}

impl Solver {
    pub(super) fn new(is_embedded: bool, events: Callback<SolverEvent>) -> Solver {
        let listener = Closure::new(move |event: JsValue| {
            let event = serde_wasm_bindgen::from_value(event);
            events.emit(event.unwrap_or_else(|error| SolverEvent::Failed(error.to_string())));
        });
        Solver { connection: connect(is_embedded, &listener), _listener: listener }
    }

    pub(super) fn ask(&self, id: u32, text: &str) {
        self.connection.ask(id, text);
    }
}

impl Drop for Solver {
    fn drop(&mut self) {
        self.connection.close();
    }
}

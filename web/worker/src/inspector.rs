//! The worker that inspects or proves obligations. It is a WebAssembly module of its own, so that a
//! page which only checks never fetches this code.

mod proof_run;

use std::cell::RefCell;

use interleave_api::{Inquiry, Inspection, Project};
use interleave_worker::runtime::{send, throw_panics, warm_up_model};
use interleave_worker::{InspectorReply, InspectorRequest};
use js_sys::Date;
use wasm_bindgen::prelude::*;

use proof_run::ProofRun;

/// The worker decides for this long before it answers. The page must draw the result, and may have
/// other workers idle.
const SLICE_MS: f64 = 40.0;

thread_local! {
    static INSPECTION: RefCell<Option<Inspection>> = const { RefCell::new(None) };
    static PROOF: RefCell<Option<ProofRun>> = const { RefCell::new(None) };
}

fn main() {
    throw_panics();
}

#[wasm_bindgen]
pub fn receive(message: JsValue) -> Result<(), JsError> {
    let request = serde_wasm_bindgen::from_value(message)?;
    INSPECTION.with_borrow_mut(|inspection| match request {
        InspectorRequest::WarmUp => {
            let mut small = None;
            list(&mut small, &warm_up_model(), &Inquiry::default());
            decide(&mut small, &[0, 1, 2, 3]);
            Ok(())
        }
        InspectorRequest::Inspect(project, inquiry) => send(&list(inspection, &project, &inquiry)),
        InspectorRequest::Decide(indices) => match decide(inspection, &indices) {
            Some(reply) => send(&reply),
            None => Err(JsError::new("there is no such obligation")),
        },
        InspectorRequest::Count => {
            let findings = inspection.take().map(|mut it| it.findings()).unwrap_or_default();
            send(&InspectorReply::Counted(findings.states_in_ranges, findings.states_in_invariant))
        }
        InspectorRequest::Prove(project, inquiry) => {
            PROOF.set(ProofRun::start(&project, &inquiry)?);
            Ok(())
        }
        InspectorRequest::Answer(id, output) => {
            let run = PROOF.take().ok_or_else(|| JsError::new("no proof waits for an answer"))?;
            PROOF.set(run.answer(id, &output)?);
            Ok(())
        }
    })
}

fn list(slot: &mut Option<Inspection>, project: &Project, inquiry: &Inquiry) -> InspectorReply {
    // The old inspection's memory is freed before the new one is made.
    *slot = None;
    InspectorReply::Listed(match Inspection::new(project, inquiry) {
        Ok(inspection) => Box::new(slot.insert(inspection).uncounted()),
        Err(findings) => findings,
    })
}

/// Decides the first of the obligations, and as many more as fit into a slice of time.
fn decide(inspection: &mut Option<Inspection>, indices: &[usize]) -> Option<InspectorReply> {
    let inspection = inspection.as_mut()?;
    let start = Date::now();
    let mut decided = Vec::new();
    for &index in indices {
        decided.push(inspection.decide(index)?.clone());
        if Date::now() - start > SLICE_MS {
            break;
        }
    }
    Some(InspectorReply::Decided(decided))
}

//! Holds the page's ends of its workers. A worker may crash or never answer, so each can be dropped
//! at any time.

mod diagnoser;
mod explorer;
mod inspection_result;
mod inspector;
mod prover;
mod runner;
mod shards;
mod solver;

use gloo::events::EventListener;
use interleave_worker::{InspectorReply, InspectorRequest, Reply, Request};
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::JsCast;
use web_sys::{ErrorEvent, MessageEvent};
use yew::Callback;

pub(crate) use diagnoser::{Analysis, Diagnoser, DiagnoserEvent};
pub(crate) use explorer::{Explorer, Query, QueryHandle, Response};
pub(crate) use inspection_result::InspectionResult;
pub(crate) use inspector::{Inspector, InspectorEvent};
pub(crate) use prover::{ProofStage, Prover, ProverEvent};
pub(crate) use runner::{Job, Outcome, RunStatus, Runner, RunnerEvent};

/// An answer is a reply, or the reason why the worker can no longer be used.
pub(crate) type Answer<R = Reply> = Result<R, String>;

const NOT_LOADED: &str = "the worker could not be loaded";

/// Each kind of worker is known by the type of its replies.
trait WorkerReply: DeserializeOwned + 'static {
    type Request: Serialize;
    const SCRIPT: &str;
}

impl WorkerReply for Reply {
    type Request = Request;
    const SCRIPT: &str = "./worker.js";
}

impl WorkerReply for InspectorReply {
    type Request = InspectorRequest;
    const SCRIPT: &str = "./inspector-worker.js";
}

/// Dropping a worker ends its thread, whatever that is doing.
struct Worker<R = Reply> {
    thread: web_sys::Worker,
    answers: Callback<Answer<R>>,
    _listeners: [EventListener; 2],
}

impl<R: WorkerReply> Worker<R> {
    fn spawn(answers: Callback<Answer<R>>) -> Option<Worker<R>> {
        let Ok(thread) = web_sys::Worker::new(R::SCRIPT) else {
            fail(answers, NOT_LOADED);
            return None;
        };
        let listen = |kind, read: fn(&web_sys::Event) -> Answer<R>| {
            let answers = answers.clone();
            EventListener::new(&thread, kind, move |event| answers.emit(read(event)))
        };
        let listeners = [
            listen("message", |event| {
                let data = event.unchecked_ref::<MessageEvent>().data();
                serde_wasm_bindgen::from_value(data).map_err(|error| error.to_string())
            }),
            listen("error", |event| {
                Err(event.dyn_ref().map_or(NOT_LOADED.into(), ErrorEvent::message))
            }),
        ];
        Some(Worker { thread, answers, _listeners: listeners })
    }

    /// Sends to the worker in `slot`, starting one if it is empty.
    fn send(slot: &mut Option<Worker<R>>, answers: Callback<Answer<R>>, request: &R::Request) {
        if slot.is_none() {
            *slot = Worker::spawn(answers);
        }
        let Some(worker) = slot else { return };
        let sent = serde_wasm_bindgen::to_value(request)
            .map(|message| worker.thread.post_message(&message));
        if !matches!(sent, Ok(Ok(()))) {
            fail(worker.answers.clone(), "the request could not be sent");
        }
    }
}

/// Like any answer, a failure comes after the call that caused it has returned.
fn fail<R: 'static>(answers: Callback<Answer<R>>, cause: &'static str) {
    yew::platform::spawn_local(async move { answers.emit(Err(cause.into())) });
}

impl<R> Drop for Worker<R> {
    fn drop(&mut self) {
        self.thread.terminate();
    }
}

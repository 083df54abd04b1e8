//! This is the checker's side of the worker. `worker.ts` hands it messages, and calls `advance`
//! while a check runs.

mod exploration;

use std::cell::{Cell, RefCell};

use interleave_api::{Check, Limit, Options, Report, config_with_launch, decode, diagnose};
use interleave_worker::runtime::{send, throw_panics, warm_up_model};
use interleave_worker::{Import, Overview, Reply, Request};
use js_sys::Date;
use wasm_bindgen::prelude::*;

use exploration::{Exploration, replay};

/// This is about a millisecond of work.
const BUDGET: u64 = 100_000;
/// The worker searches for this long before it listens for `Stop`.
const SLICE_MS: f64 = 10.0;
/// The worker reports progress only this often, because the page must draw it.
const PROGRESS_MS: f64 = 100.0;
const STEPS_PER_MESSAGE: usize = 500;

thread_local! {
    static RUNNING: RefCell<Option<Check>> = const { RefCell::new(None) };
    static IS_STOPPING: Cell<bool> = const { Cell::new(false) };
    static EXPLORED: RefCell<Exploration> = RefCell::default();
}

fn main() {
    throw_panics();
}

/// Acts on a request, and tells whether it started a check.
#[wasm_bindgen]
pub fn receive(message: JsValue) -> Result<bool, JsError> {
    match serde_wasm_bindgen::from_value(message)? {
        Request::Check(project, options) => {
            RUNNING.set(Some(Check::new(&project, &options)));
            IS_STOPPING.set(false);
            return Ok(true);
        }
        Request::Stop(limit) => stop(limit)?,
        Request::WarmUp => _ = Check::new(&warm_up_model(), &Options::default()).run(10 * BUDGET),
        Request::Overview(project) => send(&Reply::Overview(Overview::of(&project)))?,
        Request::Diagnose(project) => send(&Reply::Diagnostics(diagnose(&project)))?,
        Request::Imports(files) => send(&Reply::Imports(files.iter().map(Import::list).collect()))?,
        Request::ApplyLaunch { config, launch } => {
            send(&Reply::Text(config_with_launch(&config, &launch)))?;
        }
        Request::Decode(bytes) => send(&Reply::Text(decode(&bytes)))?,
        Request::Replay(project, options, path, loop_start) => {
            finish(replay(&project, &options, &path, loop_start))?;
        }
        Request::Explore(project, options) => EXPLORED.set(Exploration::new(&project, &options)),
        Request::SetPath(path) => EXPLORED.with_borrow_mut(|explored| explored.path = path),
        Request::Ask(length, question) => {
            send(&Reply::QueryResult(
                EXPLORED.with_borrow_mut(|explored| explored.answer(length, question)),
            ))?;
        }
    }
    Ok(false)
}

/// Searches for one slice of time, and tells whether there is more to do.
#[wasm_bindgen]
pub fn advance() -> Result<bool, JsError> {
    let Some(mut check) = RUNNING.take() else { return Ok(false) };
    let start = Date::now();
    check.set_clock((start / 1000.0) as u64);
    while (0.0..SLICE_MS).contains(&(Date::now() - start)) {
        if let Some(report) = check.run(BUDGET) {
            finish(report)?;
            return Ok(false);
        }
    }
    if (Date::now() / PROGRESS_MS).floor() != (start / PROGRESS_MS).floor() {
        send(&Reply::Progress(check.progress()))?;
    }
    RUNNING.set(Some(check));
    Ok(true)
}

fn stop(limit: Limit) -> Result<(), JsError> {
    let Some(mut check) = RUNNING.take() else { return Ok(()) };
    send(&Reply::Stopping(check.progress()))?;
    if IS_STOPPING.replace(true) {
        return finish(check.stop(limit));
    }
    check.request_stop(limit);
    RUNNING.set(Some(check));
    Ok(())
}

fn finish(mut report: Report) -> Result<(), JsError> {
    let mut steps = std::mem::take(&mut report.trace).into_iter();
    while steps.len() > STEPS_PER_MESSAGE {
        send(&Reply::Steps(steps.by_ref().take(STEPS_PER_MESSAGE).collect()))?;
    }
    report.trace = steps.collect();
    send(&Reply::Report(Box::new(report), memory_size()))
}

fn memory_size() -> u64 {
    #[cfg(target_arch = "wasm32")]
    let pages = std::arch::wasm32::memory_size(0) as u64;
    #[cfg(not(target_arch = "wasm32"))]
    let pages = 0;
    pages << 16
}

//! Puts questions about a model to a worker of their own, one at a time.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::{Rc, Weak};

use gloo::timers::callback::Timeout;
use interleave_api::Diagnostic;
use interleave_worker::{QueryResult, Question, Reply, Request};
use yew::Callback;

use super::{Answer, Outcome, Worker};

/// A query may take this long before its worker is ended.
const TIMEOUT_SECONDS: u32 = 15;

pub(crate) type Response = Result<QueryResult, Box<Diagnostic>>;

#[derive(Clone)]
pub(crate) struct Query {
    /// The query is about the model that this is the outcome of.
    pub(crate) outcome: Rc<Outcome>,
    pub(crate) path: Rc<[String]>,
    /// The question is about this many of the path's first states.
    pub(crate) length: usize,
    pub(crate) question: Question,
}

impl PartialEq for Query {
    fn eq(&self, other: &Query) -> bool {
        Rc::ptr_eq(&self.outcome, &other.outcome)
            && Rc::ptr_eq(&self.path, &other.path)
            && (self.length, &self.question) == (other.length, &other.question)
    }
}

/// Dropping the handle withdraws the query.
pub(crate) struct QueryHandle {
    _on_response: Rc<Callback<Response>>,
}

/// The explorer starts its worker with the first query.
#[derive(Clone, Default)]
pub(crate) struct Explorer(Rc<RefCell<Queue>>);

impl PartialEq for Explorer {
    fn eq(&self, other: &Explorer) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

#[derive(Default)]
struct Queue {
    worker: Option<Worker>,
    /// The worker holds the model and the path of this query, which it was sent last.
    sent: Option<Query>,
    in_flight: Option<(Weak<Callback<Response>>, Timeout)>,
    waiting: VecDeque<(Query, Weak<Callback<Response>>)>,
}

impl Queue {
    fn end_worker(&mut self) {
        self.worker = None;
        self.sent = None;
        self.in_flight = None;
    }
}

impl Explorer {
    pub(crate) fn ask(&self, query: Query, on_response: Callback<Response>) -> QueryHandle {
        let on_response = Rc::new(on_response);
        let mut queue = self.0.borrow_mut();
        let is_other_model =
            queue.sent.as_ref().is_some_and(|sent| !Rc::ptr_eq(&sent.outcome, &query.outcome));
        if is_other_model && queue.in_flight.is_some() {
            queue.end_worker();
        }
        queue.waiting.push_back((query, Rc::downgrade(&on_response)));
        drop(queue);
        self.send_next();
        QueryHandle { _on_response: on_response }
    }

    fn send_next(&self) {
        let queue = &mut *self.0.borrow_mut();
        queue.waiting.retain(|(_, callback)| callback.strong_count() > 0);
        if queue.in_flight.is_some() {
            return;
        }
        let Some((query, callback)) = queue.waiting.pop_front() else { return };
        let Query { outcome, path, length, question } = &query;
        let held = queue.sent.as_ref().filter(|sent| Rc::ptr_eq(&sent.outcome, outcome));
        let requests = [
            held.is_none()
                .then(|| Request::Explore(outcome.project.clone(), outcome.options.clone())),
            held.is_none_or(|held| !Rc::ptr_eq(&held.path, path))
                .then(|| Request::SetPath(path.to_vec())),
            Some(Request::Ask(*length, question.clone())),
        ];
        for request in requests.iter().flatten() {
            Worker::send(&mut queue.worker, self.listener(Explorer::handle_reply), request);
        }
        let on_timeout = self.listener(|explorer, ()| {
            explorer.fail(format!(
                "the explorer gave no answer in {TIMEOUT_SECONDS} seconds, and was restarted"
            ));
        });
        queue.in_flight =
            Some((callback, Timeout::new(TIMEOUT_SECONDS * 1000, move || on_timeout.emit(()))));
        queue.sent = Some(query);
    }

    /// The queue owns its listeners, so they must not own it.
    fn listener<T: 'static>(&self, listen: fn(&Explorer, T)) -> Callback<T> {
        let queue = Rc::downgrade(&self.0);
        Callback::from(move |event| {
            if let Some(queue) = queue.upgrade() {
                listen(&Explorer(queue), event);
            }
        })
    }

    fn handle_reply(&self, answer: Answer) {
        match answer {
            Ok(Reply::QueryResult(response)) => {
                let in_flight = self.0.borrow_mut().in_flight.take();
                self.respond(in_flight.map(|(callback, _)| callback), response);
            }
            Ok(_) => {}
            Err(cause) => self.fail(format!("the explorer crashed, and was restarted: {cause}")),
        }
    }

    fn fail(&self, message: String) {
        let in_flight = self.0.borrow_mut().in_flight.take();
        self.0.borrow_mut().end_worker();
        self.respond(
            in_flight.map(|(callback, _)| callback),
            Err(Box::new(Diagnostic::error(message))),
        );
    }

    fn respond(&self, callback: Option<Weak<Callback<Response>>>, response: Response) {
        self.send_next();
        if let Some(callback) = callback.and_then(|callback| callback.upgrade()) {
            callback.emit(response);
        }
    }
}

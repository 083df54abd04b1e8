//! Puts questions about a model to a worker of their own, one at a time.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::{Rc, Weak};

use gloo::timers::callback::Timeout;
use interleave_api::Diagnostic;
use interleave_worker::{Found, Question, Reply, Request};
use yew::Callback;

use super::{Answer, Outcome, Worker};

/// How long one question may take before its worker is ended.
const PATIENCE_SECONDS: u32 = 15;

pub(crate) type Response = Result<Found, Box<Diagnostic>>;

#[derive(Clone)]
pub(crate) struct Inquiry {
    /// Stands for the model that it is the outcome of.
    pub(crate) outcome: Rc<Outcome>,
    pub(crate) path: Rc<[String]>,
    /// How many of the path's states the question is about.
    pub(crate) length: usize,
    pub(crate) question: Question,
}

impl PartialEq for Inquiry {
    fn eq(&self, other: &Inquiry) -> bool {
        Rc::ptr_eq(&self.outcome, &other.outcome)
            && Rc::ptr_eq(&self.path, &other.path)
            && (self.length, &self.question) == (other.length, &other.question)
    }
}

/// Dropping it withdraws the question.
pub(crate) struct Ticket {
    _on_response: Rc<Callback<Response>>,
}

/// Its worker starts with the first question.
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
    /// The last that the worker was sent, whose model and path it holds.
    sent: Option<Inquiry>,
    awaited: Option<(Weak<Callback<Response>>, Timeout)>,
    waiting: VecDeque<(Inquiry, Weak<Callback<Response>>)>,
}

impl Queue {
    fn end_worker(&mut self) {
        (self.worker, self.sent, self.awaited) = (None, None, None);
    }
}

impl Explorer {
    pub(crate) fn ask(&self, inquiry: Inquiry, on_response: Callback<Response>) -> Ticket {
        let on_response = Rc::new(on_response);
        let mut queue = self.0.borrow_mut();
        let is_other_model =
            queue.sent.as_ref().is_some_and(|sent| !Rc::ptr_eq(&sent.outcome, &inquiry.outcome));
        if is_other_model && queue.awaited.is_some() {
            queue.end_worker();
        }
        queue.waiting.push_back((inquiry, Rc::downgrade(&on_response)));
        drop(queue);
        self.send_next();
        Ticket { _on_response: on_response }
    }

    fn send_next(&self) {
        let queue = &mut *self.0.borrow_mut();
        queue.waiting.retain(|(_, asker)| asker.strong_count() > 0);
        if queue.awaited.is_some() {
            return;
        }
        let Some((inquiry, asker)) = queue.waiting.pop_front() else { return };
        let Inquiry { outcome, path, length, question } = &inquiry;
        let held = queue.sent.as_ref().filter(|sent| Rc::ptr_eq(&sent.outcome, outcome));
        let requests = [
            held.is_none()
                .then(|| Request::Explore(outcome.project.clone(), outcome.options.clone())),
            held.is_none_or(|held| !Rc::ptr_eq(&held.path, path))
                .then(|| Request::Follow(path.to_vec())),
            Some(Request::Ask(*length, question.clone())),
        ];
        for request in requests.iter().flatten() {
            Worker::send(&mut queue.worker, self.listener(Explorer::hear), request);
        }
        let give_up = self.listener(|explorer, ()| {
            explorer.fail(format!(
                "the explorer gave no answer in {PATIENCE_SECONDS} seconds, and was restarted"
            ));
        });
        queue.awaited =
            Some((asker, Timeout::new(PATIENCE_SECONDS * 1000, move || give_up.emit(()))));
        queue.sent = Some(inquiry);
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

    fn hear(&self, answer: Answer) {
        match answer {
            Ok(Reply::Found(response)) => {
                let awaited = self.0.borrow_mut().awaited.take();
                self.respond(awaited.map(|(asker, _)| asker), response);
            }
            Ok(_) => {}
            Err(cause) => self.fail(format!("the explorer crashed, and was restarted: {cause}")),
        }
    }

    fn fail(&self, message: String) {
        let awaited = self.0.borrow_mut().awaited.take();
        self.0.borrow_mut().end_worker();
        self.respond(awaited.map(|(asker, _)| asker), Err(Box::new(Diagnostic::error(message))));
    }

    fn respond(&self, asker: Option<Weak<Callback<Response>>>, response: Response) {
        self.send_next();
        if let Some(asker) = asker.and_then(|asker| asker.upgrade()) {
            asker.emit(response);
        }
    }
}

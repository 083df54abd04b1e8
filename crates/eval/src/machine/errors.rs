//! Raising evaluation errors, and the wording of those that several operations share.

use interleave_model::Builtin;
use interleave_syntax::Span;

use super::{MAX_ENUMERATED, Machine};
use crate::bytecode::List;
use crate::fault::{EvalResult, Failed, Fault, FaultKind};
use crate::values::{Class, Kind, MAX_NESTING, Value};

const USE_A_MODEL_VALUE: &str = "a model value may be compared with anything: for a value that \
    means \"none\", declare `CONSTANT None` and put `CONSTANT None = None` in the configuration";

const TYPED_MODEL_VALUES: &str = "a model value named like `T_name` has the type `T`, and may be \
    compared only with model values of that type or of none: rename it if no type is meant";

#[derive(Clone, Default)]
pub(super) struct Errors {
    /// This is the error behind the latest `Failed`.
    pub current: Fault,
    /// These arguments failed, which matters only if they are used. `Value::failure` indexes this.
    pub deferred: Vec<Fault>,
}

impl Errors {
    /// Sets the current error aside, and returns the marker that stands for it.
    pub(super) fn defer(&mut self) -> Value {
        self.deferred.push(std::mem::take(&mut self.current));
        Value::failure(self.deferred.len() - 1)
    }
}

impl Machine {
    #[cold]
    pub(crate) fn fail<T>(&mut self, fault: Fault) -> EvalResult<T> {
        self.errors.current = fault;
        Err(Failed)
    }

    pub(crate) fn take_fault(&mut self) -> Fault {
        std::mem::take(&mut self.errors.current)
    }

    /// Takes the error, and places it at `span` if it has no place yet.
    #[cold]
    pub(crate) fn take_fault_at(&mut self, span: Span) -> Fault {
        let fault = self.take_fault();
        Fault { span: fault.span.or(Some(span)), ..fault }
    }

    /// Gives up a speculative evaluation.
    #[cold]
    pub(super) fn abandon<T>(&mut self) -> EvalResult<T> {
        let message = "this takes too long to work out in advance";
        self.fail(Fault::of_kind(FaultKind::Abandoned, message))
    }

    /// Names a value for a message, as in: the string `"none"`.
    fn describe(&self, value: Value) -> String {
        let sort = match self.heap.kind(value) {
            Some(Kind::Tuple) => "sequence",
            Some(Kind::Map)
                if self.heap.items(self.heap.item(value, 0)).iter().all(|key| key.is_string()) =>
            {
                "record"
            }
            _ => self.heap.class(value).name(),
        };
        format!("the {sort} `{}`", self.heap.brief(value))
    }

    #[cold]
    pub(crate) fn expected<T>(&mut self, wanted: &str, found: Value) -> EvalResult<T> {
        self.fail(Fault::new(format!("expected {wanted}, but this is {}", self.describe(found))))
    }

    #[cold]
    pub(super) fn incomparable<T>(&mut self, a: Value, b: Value) -> EvalResult<T> {
        let message = format!("{} cannot be compared with {}", self.describe(a), self.describe(b));
        self.fail(Fault::new(message).with_help(self.comparison_help(a, b)))
    }

    fn comparison_help(&self, a: Value, b: Value) -> &'static str {
        let is_typed = |value| self.heap.model_value_type(value).is_some();
        if is_typed(a) || is_typed(b) { TYPED_MODEL_VALUES } else { USE_A_MODEL_VALUE }
    }

    #[cold]
    pub(super) fn incomparable_element<T>(&mut self, element: Value, set: Value) -> EvalResult<T> {
        let message = format!(
            "{} cannot be compared with the elements of `{}`",
            self.describe(element),
            self.heap.brief(set)
        );
        self.fail(Fault::new(message).with_help(self.comparison_help(element, set)))
    }

    #[cold]
    pub(super) fn undecided<T>(&mut self, a: Value, b: Value) -> EvalResult<T> {
        let a = self.heap.brief(a);
        let b = self.heap.brief(b);
        self.fail(Fault::new(format!("`{a}` and `{b}` are too large to compare")))
    }

    #[cold]
    pub(super) fn outside_domain<T>(&mut self, function: Value, key: Value) -> EvalResult<T> {
        let domain = self.domain(function)?;
        let shown = self.describe(function);
        let domain = self.heap.brief(domain);
        let is_record = self.heap.is_field(key) && shown.starts_with("the record");
        self.fail(if is_record {
            Fault::new(format!("{shown} has no field `{}`", self.heap.text(key)))
        } else {
            Fault::new(format!(
                "`{}` is outside `{domain}`, the domain of {shown}",
                self.heap.brief(key)
            ))
        })
    }

    #[cold]
    pub(super) fn empty_sequence<T>(&mut self, operator: &str) -> EvalResult<T> {
        let fault = Fault::new(format!("`{operator}` is applied to the empty sequence `<<>>`"));
        self.fail(
            fault.with_help("test first that the sequence is not empty, as in `s # <<>> /\\ ...`"),
        )
    }

    #[cold]
    pub(super) fn not_enumerable<T>(
        &mut self,
        set: Value,
        size: Option<u64>,
        limit: u64,
    ) -> EvalResult<T> {
        let shown = self.heap.brief(set);
        if self.heap.kind(set) == Some(Kind::Unordered) {
            let message = format!(
                "cannot tell which elements of `{shown}` are equal, since they \
                are too large to compare"
            );
            return self.fail(Fault::new(message));
        }
        self.fail(match size {
            Some(size) => {
                let size = if size == u64::MAX { format!("over {size}") } else { size.to_string() };
                Fault::new(format!(
                    "`{shown}` has {size} elements, too many to go through (the limit is {limit})"
                ))
                .with_help("use smaller constants, or build the wanted elements directly")
            }
            None => {
                let cause = if self.heap.is_infinite(set) {
                    "is infinite"
                } else {
                    "is built on an \
                        infinite set"
                };
                let help = if shown.contains("Seq(") {
                    "bound the length, as in `UNION {[1..n -> S] : n \\in 0..3}`, or replace \
                     `Seq` in the configuration: `CONSTANT Seq <- ShortSeq`"
                } else {
                    "use a finite range such as `0..10`, or replace the set in the \
                     configuration: with `SmallNat == 0..10` in the spec, write `CONSTANT Nat <- \
                     SmallNat`"
                };
                Fault::new(format!("`{shown}` {cause}, so its elements cannot be gone through"))
                    .with_help(help)
            }
        })
    }

    /// Finds out why a value cannot be part of a state, and fails with that.
    #[cold]
    pub(super) fn not_internable<T>(&mut self, value: Value) -> EvalResult<T> {
        let mut level = vec![value];
        for _ in 0..=MAX_NESTING {
            if let Some(&part) = level.iter().find(|part| part.is_symbolic()) {
                let set =
                    if self.heap.class(part) == Class::Set { part } else { self.domain(part)? };
                return self.not_enumerable(set, self.heap.max_size(set), MAX_ENUMERATED);
            }
            level = level
                .iter()
                .filter(|part| part.is_scratch())
                .flat_map(|&part| self.heap.items(part))
                .copied()
                .collect();
            level.sort_by_key(|part| part.bits());
            level.dedup();
        }
        if self.heap.is_nearly_full() {
            return self.fail(Fault::out_of_memory());
        }
        self.fail(Fault::new(format!("this value nests more than {MAX_NESTING} deep")))
    }

    #[cold]
    pub(super) fn unsupported_operator<T>(&mut self, op: Builtin) -> EvalResult<T> {
        self.fail(Fault::new(format!("the built-in operator `{op:?}` is not supported here")))
    }

    /// Runs an `Op::Raise`.
    #[cold]
    pub(super) fn raise(&mut self, fault: u32, args: List) -> EvalResult<()> {
        let mut fault = self.program.faults[fault as usize].clone();
        let mut shown = self.program.operands(args).iter();
        let mut message = String::new();
        for part in fault.message.split_inclusive("{}") {
            if let Some(before) = part.strip_suffix("{}")
                && let Some(&register) = shown.next()
            {
                message += before;
                message += &self.heap.brief(self.get(register));
            } else {
                message += part;
            }
        }
        fault.message = message;
        self.fail(fault)
    }
}

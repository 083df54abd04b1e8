//! Evaluation errors.

use interleave_syntax::{Diagnostic, Severity, Span};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum FaultKind {
    /// The expression has no value, or none that can be computed.
    #[default]
    Error,
    /// An `Assert` failed.
    Assertion,
    /// An action or initial predicate does not give a variable its value, or not before it is read.
    Unassigned,
    /// No condition of a CASE is true.
    NoArm,
    /// A recursion went too deep. Nothing catches this error, since trying again would only repeat
    /// the wait.
    TooDeep,
    /// The values do not fit in memory.
    Memory,
    /// The spec ended the run with `TLCSet("exit", TRUE)`.
    Exit,
    /// A speculative evaluation at compile time was given up.
    Abandoned,
}

/// This says why an evaluation gave no value.
#[derive(Clone, Debug, Default)]
pub struct Fault {
    pub kind: FaultKind,
    pub message: String,
    pub help: Option<String>,
    pub span: Option<Span>,
    /// The steps of this action were being worked out.
    pub action: Option<String>,
}

impl Fault {
    pub fn new(message: impl Into<String>) -> Fault {
        Fault { message: message.into(), ..Fault::default() }
    }

    pub(crate) fn of_kind(kind: FaultKind, message: impl Into<String>) -> Fault {
        Fault { kind, ..Fault::new(message) }
    }

    /// Returns whether the fault says only that some expression has no value.
    pub fn is_undefined_value(&self) -> bool {
        matches!(self.kind, FaultKind::Error | FaultKind::NoArm)
    }

    pub fn out_of_memory() -> Fault {
        Fault::of_kind(FaultKind::Memory, "the values of this model do not fit in memory")
    }

    pub fn with_help(self, help: impl Into<String>) -> Fault {
        Fault { help: Some(help.into()), ..self }
    }

    pub(crate) fn at(self, span: Span) -> Fault {
        Fault { span: Some(span), ..self }
    }

    pub fn into_diagnostic(self) -> Diagnostic {
        Diagnostic { help: self.help, ..Diagnostic::new(Severity::Error, self.span, self.message) }
    }
}

/// This stands for an error whose `Fault` the machine holds, so that a result fits in a register.
#[derive(Debug)]
pub(crate) struct Failed;

pub(crate) type EvalResult<T> = Result<T, Failed>;

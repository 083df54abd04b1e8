//! Why an evaluation gave no value.

use interleave_syntax::{Diagnostic, Severity, Span};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum FaultKind {
    /// The expression has no value, or none that can be computed.
    #[default]
    Error,
    Assertion,
    /// An action or initial predicate does not give a variable its value, or not before it is read.
    Unassigned,
    /// No condition of a CASE is true.
    NoArm,
    /// An error like any other, except that nothing catches it: trying again would only repeat the wait.
    TooDeep,
    Memory,
    /// The spec ended the run with `TLCSet("exit", TRUE)`.
    Exit,
    /// A trial evaluation at compile time was given up.
    Abandoned,
}

#[derive(Clone, Debug, Default)]
pub struct Fault {
    pub kind: FaultKind,
    pub message: String,
    pub help: Option<String>,
    pub span: Option<Span>,
    /// The action whose steps were being worked out.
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

/// The machine holds the `Fault` itself, so that a result fits in a register.
#[derive(Debug)]
pub(crate) struct Failed;

pub(crate) type EvalResult<T> = Result<T, Failed>;

//! The syntax tree of an algorithm, which is the same for both syntaxes.

use std::collections::{HashMap, HashSet};

use interleave_codegen::Expr;
use interleave_syntax::Span;
use interleave_syntax::ast::Name;

#[derive(Default)]
pub(crate) struct Algorithm {
    /// This runs from `--algorithm` to the algorithm's name.
    pub(crate) span: Span,
    pub(crate) fair: bool,
    pub(crate) variables: Vec<Variable>,
    pub(crate) definitions: Option<Expr>,
    pub(crate) macros: Vec<Macro>,
    /// The procedures come first, then the processes or the main body.
    pub(crate) routines: Vec<Routine>,
    /// This maps each procedure's name to its index in `routines`. See `index_procedures`.
    pub(crate) procedure_indices: HashMap<String, usize>,
}

impl Algorithm {
    pub(crate) fn has_processes(&self) -> bool {
        self.processes().next().is_some()
    }

    pub(crate) fn processes(&self) -> impl Iterator<Item = (&Routine, &Process)> {
        self.routines.iter().filter_map(|routine| match &routine.role {
            Role::Process(process) => Some((routine, process)),
            _ => None,
        })
    }

    pub(crate) fn procedures(&self) -> impl Iterator<Item = &Routine> {
        self.routines.iter().filter(|routine| routine.is_procedure())
    }

    pub(crate) fn procedure(&self, name: &str) -> Option<&Routine> {
        self.procedure_indices.get(name).map(|&index| &self.routines[index])
    }

    /// This must be called whenever procedures have been added or renamed.
    pub(crate) fn index_procedures(&mut self) {
        let names = self.procedures().map(|procedure| procedure.name.text.clone());
        self.procedure_indices = names.zip(0..).collect();
    }

    /// Returns these routines and every procedure that they can come to call, breadth-first.
    pub(crate) fn with_callees<'a>(&'a self, mut found: Vec<&'a Routine>) -> Vec<&'a Routine> {
        let mut seen: HashSet<_> =
            found.iter().map(|&routine| std::ptr::from_ref(routine)).collect();
        let mut next = 0;
        while let Some(&caller) = found.get(next) {
            next += 1;
            for callee in caller.calls().filter_map(|call| self.procedure(&call.procedure.text)) {
                if seen.insert(callee) {
                    found.push(callee);
                }
            }
        }
        found
    }

    /// Whether the procedure can be entered again while a call of it waits to resume. A tail call
    /// leaves nothing waiting.
    pub(crate) fn is_reentrant(&self, procedure: &Routine) -> bool {
        let resuming = procedure.calls().filter(|call| !matches!(call.then, AfterCall::Return));
        let callees = resuming.filter_map(|call| self.procedure(&call.procedure.text)).collect();
        self.with_callees(callees).into_iter().any(|reached| std::ptr::eq(reached, procedure))
    }
}

/// A routine is a procedure, a process, or the body of an algorithm without processes, whose name
/// is empty.
pub(crate) struct Routine {
    pub(crate) name: Name,
    pub(crate) role: Role,
    pub(crate) params: Vec<Variable>,
    pub(crate) variables: Vec<Variable>,
    pub(crate) body: Vec<Statement>,
}

impl Routine {
    pub(crate) fn is_procedure(&self) -> bool {
        matches!(self.role, Role::Procedure)
    }

    fn calls(&self) -> impl Iterator<Item = &Call> {
        statements(&self.body).filter_map(|statement| match &statement.kind {
            StatementKind::Call(call) => Some(call),
            _ => None,
        })
    }

    /// Yields the variables that a call saves on the stack, in the order of the frame's fields.
    pub(crate) fn frame_variables(&self) -> impl Iterator<Item = &Name> {
        self.variables.iter().chain(&self.params).map(|variable| &variable.name)
    }

    pub(crate) fn first_label(&self) -> &str {
        self.body
            .first()
            .and_then(|first| first.label.as_ref())
            .map_or("Done", |label| &label.name.text)
    }
}

pub(crate) enum Role {
    Main,
    Procedure,
    Process(Process),
}

pub(crate) struct Process {
    pub(crate) fairness: Option<Fairness>,
    /// Whether `id` is a set of identifiers and not one.
    pub(crate) is_set: bool,
    pub(crate) id: Expr,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Fairness {
    Weak,
    Strong,
}

pub(crate) struct Macro {
    pub(crate) name: Name,
    pub(crate) params: Vec<Name>,
    pub(crate) body: Vec<Statement>,
}

/// This is a declaration, or a binding of `with`.
#[derive(Clone)]
pub(crate) struct Variable {
    pub(crate) name: Name,
    /// Whether it is written with `\in` and not `=`.
    pub(crate) is_choice: bool,
    pub(crate) value: Option<Expr>,
}

#[derive(Clone)]
pub(crate) struct Label {
    pub(crate) name: Name,
    pub(crate) modifier: Option<Modifier>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Modifier {
    /// This is written `label:+`.
    Strong,
    /// This is written `label:-`.
    Unfair,
}

#[derive(Clone)]
pub(crate) struct Statement {
    pub(crate) label: Option<Label>,
    pub(crate) kind: StatementKind,
    /// If the statement holds others, this covers only its head.
    pub(crate) span: Span,
    /// If the statement comes from a macro, this is the span of the outermost call.
    pub(crate) macro_call: Option<Span>,
}

#[derive(Clone)]
pub(crate) enum StatementKind {
    Assign(Vec<Assignment>),
    If(Expr, [Vec<Statement>; 2]),
    Either(Vec<Vec<Statement>>),
    While(Expr, Vec<Statement>),
    With(Vec<Variable>, Vec<Statement>),
    Await(Expr),
    Print(Expr),
    Assert(Expr),
    Skip,
    Goto(Name),
    Call(Call),
    Return,
    MacroCall(Name, Vec<Expr>),
}

#[derive(Clone)]
pub(crate) struct Assignment {
    pub(crate) variable: Name,
    /// This is a path such as `[i].field`. It is empty if the whole variable is assigned.
    pub(crate) path: Expr,
    pub(crate) value: Expr,
}

#[derive(Clone)]
pub(crate) struct Call {
    pub(crate) procedure: Name,
    pub(crate) arguments: Vec<Expr>,
    pub(crate) then: AfterCall,
}

/// A `return` or `goto` that follows a call without a label belongs to the call's step.
#[derive(Clone)]
pub(crate) enum AfterCall {
    Continue,
    Return,
    Goto(Name),
}

impl StatementKind {
    pub(crate) fn blocks(&self) -> &[Vec<Statement>] {
        match self {
            StatementKind::If(_, branches) => branches,
            StatementKind::Either(branches) => branches,
            StatementKind::While(_, body) | StatementKind::With(_, body) => {
                std::slice::from_ref(body)
            }
            _ => &[],
        }
    }

    pub(crate) fn blocks_mut(&mut self) -> &mut [Vec<Statement>] {
        match self {
            StatementKind::If(_, branches) => branches,
            StatementKind::Either(branches) => branches,
            StatementKind::While(_, body) | StatementKind::With(_, body) => {
                std::slice::from_mut(body)
            }
            _ => &mut [],
        }
    }

    /// Returns the statement's own expressions, without those of its blocks.
    pub(crate) fn exprs_mut(&mut self) -> Vec<&mut Expr> {
        match self {
            StatementKind::Assign(parts) => {
                parts.iter_mut().flat_map(|part| [&mut part.path, &mut part.value]).collect()
            }
            StatementKind::If(expr, _)
            | StatementKind::While(expr, _)
            | StatementKind::Await(expr)
            | StatementKind::Print(expr)
            | StatementKind::Assert(expr) => {
                vec![expr]
            }
            StatementKind::With(bindings, _) => {
                bindings.iter_mut().filter_map(|binding| binding.value.as_mut()).collect()
            }
            StatementKind::Call(Call { arguments, .. })
            | StatementKind::MacroCall(_, arguments) => arguments.iter_mut().collect(),
            StatementKind::Either(_)
            | StatementKind::Skip
            | StatementKind::Goto(_)
            | StatementKind::Return => Vec::new(),
        }
    }

    pub(crate) fn goto_target(&self) -> Option<&Name> {
        match self {
            StatementKind::Goto(target)
            | StatementKind::Call(Call { then: AfterCall::Goto(target), .. }) => Some(target),
            _ => None,
        }
    }
}

/// Yields every statement of a block, however deep, in the order written.
pub(crate) fn statements(block: &[Statement]) -> impl Iterator<Item = &Statement> {
    let mut pending: Vec<&Statement> = block.iter().rev().collect();
    std::iter::from_fn(move || {
        let statement = pending.pop()?;
        pending.extend(statement.kind.blocks().iter().flatten().rev());
        Some(statement)
    })
}

pub(crate) fn labels(block: &[Statement]) -> impl Iterator<Item = &Label> {
    statements(block).filter_map(|statement| statement.label.as_ref())
}

//! PlusCal's rules on where a label is needed.
//!
//! One pass over each body tracks the variables that the current step may have assigned, and adds a
//! label wherever a rule demands one. If the algorithm does not allow added labels, each becomes an
//! error.

use std::collections::{HashMap, HashSet};

use interleave_codegen::TranslateResult;
use interleave_syntax::ast::Name;
use interleave_syntax::{Diagnostic, Span};

use crate::ast::{AfterCall, Algorithm, Label, Role, Statement, StatementKind, labels};
use crate::options::Options;

const MAX_REPORTED: usize = 20;

/// This maps each variable that the current step may have assigned to a place where it did.
type Assigned = HashMap<String, Span>;

pub(crate) fn check_or_add(
    algorithm: &mut Algorithm,
    options: &Options,
    diagnostics: &mut Vec<Diagnostic>,
) -> TranslateResult<()> {
    let written = algorithm.routines.iter().flat_map(|routine| labels(&routine.body));
    let used_labels: HashSet<String> = written.map(|label| label.name.text.clone()).collect();
    let may_add = options.add_labels || (used_labels.is_empty() && !algorithm.has_processes());
    let root = options.label_root.as_deref().unwrap_or("Lbl_");
    let mut labeller = Labeller {
        root,
        used_labels,
        added_labels: 0,
        missing: Vec::new(),
        procedure: String::new(),
        frame_variables: Vec::new(),
    };
    // Added labels are numbered through processes before procedures, but through a main body after
    // them.
    let mut routines: Vec<_> = algorithm.routines.iter_mut().collect();
    routines.sort_by_key(|routine| !matches!(routine.role, Role::Process(_)));
    for routine in routines {
        let owner = match routine.role {
            Role::Main => "an algorithm",
            Role::Procedure => "a procedure",
            Role::Process(_) => "a process",
        };
        labeller.procedure = routine.name.text.clone();
        labeller.frame_variables = routine
            .frame_variables()
            .filter(|_| routine.is_procedure())
            .map(|name| name.text.clone())
            .collect();
        labeller.block(
            &mut routine.body,
            Some(LabelReason::First(owner)),
            None,
            &mut Assigned::new(),
        )?;
    }
    if !may_add {
        labeller.missing.sort_by_key(|error| error.span);
        diagnostics.extend(labeller.missing.into_iter().take(MAX_REPORTED));
    }
    Ok(())
}

/// This says why a statement must begin a step.
enum LabelReason {
    First(&'static str),
    While,
    /// It follows a `call`, `return` or `goto`.
    AfterJump(&'static str),
    /// It follows an `if`, `either` or `with` inside which a step can end.
    AfterBranches(&'static str, Span),
    AssignedTwice(String, Span),
}

impl LabelReason {
    fn error(&self, span: Span) -> Diagnostic {
        let error = Diagnostic::error(span, "this statement needs a label");
        match self {
            LabelReason::First(owner) => error.with_help(format!(
                "the first statement of {owner} must have a label, as in `start: ...`"
            )),
            LabelReason::While => {
                error.with_help("every `while` must have a label, as in `loop: while ...`")
            }
            LabelReason::AfterJump(word) => error.with_help(format!(
                "`{word}` ends a step, so the statement after it must have a label"
            )),
            LabelReason::AfterBranches(word, head) => {
                let help = format!(
                    "when `{word}` holds a label, `goto`, `call` or `return`, the statement after \
                     it must have a label"
                );
                let related = format!("a step can end inside this `{word}`");
                error.with_related(*head, related).with_help(help)
            }
            LabelReason::AssignedTwice(variable, first) => {
                let help = "a step runs from one label to the next and assigns each variable at \
                            most once: put a label between the two, or join them with `||`";
                Diagnostic::error(span, format!("`{variable}` is assigned twice in one step"))
                    .with_related(*first, "it is first assigned here")
                    .with_help(help)
            }
        }
    }
}

struct Labeller<'a> {
    root: &'a str,
    used_labels: HashSet<String>,
    added_labels: usize,
    missing: Vec<Diagnostic>,
    procedure: String,
    /// A `return` from the current procedure assigns these variables.
    frame_variables: Vec<String>,
}

impl Labeller<'_> {
    /// Labels the block, and returns whether a step can end inside it. `with` is the head of the
    /// `with` statement around it, if there is one.
    fn block(
        &mut self,
        block: &mut [Statement],
        mut reason: Option<LabelReason>,
        with: Option<Span>,
        assigned: &mut Assigned,
    ) -> TranslateResult<bool> {
        let mut ends_step = false;
        for statement in block {
            if let Some((label, with)) = statement.label.as_ref().zip(with) {
                return Err(inside_with(
                    Diagnostic::error(label.name.span, "a `with` cannot hold a label"),
                    with,
                ));
            }
            if statement.label.is_none()
                && let Some(reason) =
                    reason.take().or_else(|| self.reason_within(statement, assigned))
            {
                self.add_label(statement, &reason, with)?;
            }
            if statement.label.is_some() {
                ends_step = true;
                assigned.clear();
            }
            reason = self.statement(statement, with, assigned)?;
            ends_step |= reason.is_some();
        }
        Ok(ends_step)
    }

    fn reason_within(&self, statement: &Statement, assigned: &Assigned) -> Option<LabelReason> {
        let within = match &statement.kind {
            StatementKind::While(..) => return Some(LabelReason::While),
            // No label can stand inside, so it has to stand before.
            StatementKind::With(_, body) => crate::ast::statements(body).collect(),
            _ => vec![statement],
        };
        let mut targets = within.into_iter().flat_map(|statement| self.targets(statement));
        targets.find_map(|(variable, _)| {
            assigned.get(&variable).map(|&first| LabelReason::AssignedTwice(variable, first))
        })
    }

    /// Returns the variables that the statement itself assigns, with a span for each.
    fn targets(&self, statement: &Statement) -> Vec<(String, Span)> {
        let returns = match &statement.kind {
            StatementKind::Assign(parts) => {
                let variables = parts.iter().map(|part| &part.variable);
                return variables.map(|name| (name.text.clone(), name.span)).collect();
            }
            StatementKind::Return => true,
            StatementKind::Call(call) => {
                call.procedure.text == self.procedure || matches!(call.then, AfterCall::Return)
            }
            _ => return Vec::new(),
        };
        let mut names = if returns { self.frame_variables.clone() } else { Vec::new() };
        names.push("stack".to_owned());
        names.into_iter().map(|name| (name, statement.span)).collect()
    }

    /// Labels the statement's blocks, and returns the reason if the next statement needs a label.
    fn statement(
        &mut self,
        statement: &mut Statement,
        with: Option<Span>,
        assigned: &mut Assigned,
    ) -> TranslateResult<Option<LabelReason>> {
        assigned.extend(self.targets(statement));
        let (word, with) = match &mut statement.kind {
            StatementKind::Goto(_) => return Ok(Some(LabelReason::AfterJump("goto"))),
            StatementKind::Call(_) => return Ok(Some(LabelReason::AfterJump("call"))),
            StatementKind::Return => return Ok(Some(LabelReason::AfterJump("return"))),
            StatementKind::While(_, body) => {
                self.block(body, None, None, &mut Assigned::new())?;
                return Ok(None);
            }
            StatementKind::If(..) => ("if", with),
            StatementKind::Either(_) => ("either", with),
            StatementKind::With(..) => ("with", Some(statement.span)),
            _ => return Ok(None),
        };
        let before = std::mem::take(assigned);
        let mut ends_step = false;
        for branch in statement.kind.blocks_mut() {
            let mut in_branch = before.clone();
            ends_step |= self.block(branch, None, with, &mut in_branch)?;
            assigned.extend(in_branch);
        }
        Ok(ends_step.then_some(LabelReason::AfterBranches(word, statement.span)))
    }

    fn add_label(
        &mut self,
        statement: &mut Statement,
        reason: &LabelReason,
        with: Option<Span>,
    ) -> TranslateResult<()> {
        let span = statement.macro_call.unwrap_or(statement.span);
        let mut error = reason.error(span);
        if statement.macro_call.is_some() {
            error = error.with_related(statement.span, "the macro brings in this statement");
        }
        if let Some(with) = with {
            return Err(inside_with(error, with));
        }
        self.missing.push(error);
        let text = loop {
            self.added_labels += 1;
            let text = format!("{}{}", self.root, self.added_labels);
            if !self.used_labels.contains(&text) {
                break text;
            }
        };
        statement.label = Some(Label { name: Name { text, span }, modifier: None });
        Ok(())
    }
}

fn inside_with(error: Diagnostic, with: Span) -> Box<Diagnostic> {
    let help = "a `with` is part of one step, so no label can stand inside it: save the value in \
                a variable and go on after the `with`";
    error.with_related(with, "it is inside this `with`").with_help(help).into()
}

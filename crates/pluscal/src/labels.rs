//! The rules on where a label is needed. Missing labels are added if the algorithm allows it, else reported.

use std::collections::{HashMap, HashSet};

use interleave_codegen::Outcome;
use interleave_syntax::ast::Name;
use interleave_syntax::{Diagnostic, Span};

use crate::ast::{AfterCall, Algorithm, Kind, Label, Role, Statement, labels};
use crate::options::Options;

const MAX_REPORTED: usize = 20;

/// The variables that the current step may have assigned, each with a place where it did.
type Assigned = HashMap<String, Span>;

pub(crate) fn complete(
    algorithm: &mut Algorithm,
    options: &Options,
    diagnostics: &mut Vec<Diagnostic>,
) -> Outcome<()> {
    let written = algorithm.routines.iter().flat_map(|routine| labels(&routine.body));
    let taken: HashSet<String> = written.map(|label| label.name.text.clone()).collect();
    let may_add = options.add_labels || (taken.is_empty() && !algorithm.has_processes());
    let root = options.label_root.as_deref().unwrap_or("Lbl_");
    let mut pass = Pass {
        root,
        taken,
        count: 0,
        missing: Vec::new(),
        procedure: String::new(),
        saved: Vec::new(),
    };
    // Added labels are numbered through processes before procedures, but through a main body after them.
    let mut routines: Vec<_> = algorithm.routines.iter_mut().collect();
    routines.sort_by_key(|routine| !matches!(routine.role, Role::Process(_)));
    for routine in routines {
        let owner = match routine.role {
            Role::Main => "an algorithm",
            Role::Procedure => "a procedure",
            Role::Process(_) => "a process",
        };
        pass.procedure = routine.name.text.clone();
        pass.saved = routine
            .saved()
            .filter(|_| routine.is_procedure())
            .map(|name| name.text.clone())
            .collect();
        pass.block(&mut routine.body, Some(Need::First(owner)), None, &mut Assigned::new())?;
    }
    if !may_add {
        pass.missing.sort_by_key(|error| error.span);
        diagnostics.extend(pass.missing.into_iter().take(MAX_REPORTED));
    }
    Ok(())
}

/// Why a statement must begin a step.
enum Need {
    First(&'static str),
    While,
    /// After a `call`, `return` or `goto`.
    AfterJump(&'static str),
    /// After an `if`, `either` or `with` that can end a step.
    AfterBranches(&'static str, Span),
    AssignedTwice(String, Span),
}

impl Need {
    fn error(&self, span: Span) -> Diagnostic {
        let missing = Diagnostic::error(span, "this statement needs a label");
        match self {
            Need::First(owner) => missing.with_help(format!("the first statement of {owner} must have a label, as in `start: ...`")),
            Need::While => missing.with_help("every `while` must have a label, as in `loop: while ...`"),
            Need::AfterJump(word) => missing.with_help(format!("`{word}` ends a step, so the statement after it must have a label")),
            Need::AfterBranches(word, head) => missing
                .with_related(*head, format!("a step can end inside this `{word}`"))
                .with_help(format!("when `{word}` holds a label, `goto`, `call` or `return`, the statement after it must have a label")),
            Need::AssignedTwice(variable, first) => Diagnostic::error(span, format!("`{variable}` is assigned twice in one step"))
                .with_related(*first, "it is first assigned here")
                .with_help("a step runs from one label to the next and assigns each variable at most once: put a label between the two, or join them with `||`"),
        }
    }
}

struct Pass<'a> {
    root: &'a str,
    taken: HashSet<String>,
    count: usize,
    missing: Vec<Diagnostic>,
    procedure: String,
    /// The variables that a `return` assigns.
    saved: Vec<String>,
}

impl Pass<'_> {
    /// Whether a step can end inside the block. `with` is the head of the `with` around it, if any.
    fn block(
        &mut self,
        block: &mut [Statement],
        mut need: Option<Need>,
        with: Option<Span>,
        assigned: &mut Assigned,
    ) -> Outcome<bool> {
        let mut ends_step = false;
        for statement in block {
            if let Some((label, with)) = statement.label.as_ref().zip(with) {
                return Err(inside_with(
                    Diagnostic::error(label.name.span, "a `with` cannot hold a label"),
                    with,
                ));
            }
            if statement.label.is_none()
                && let Some(need) = need.take().or_else(|| self.own_need(statement, assigned))
            {
                self.add_label(statement, &need, with)?;
            }
            if statement.label.is_some() {
                ends_step = true;
                assigned.clear();
            }
            need = self.statement(statement, with, assigned)?;
            ends_step |= need.is_some();
        }
        Ok(ends_step)
    }

    fn own_need(&self, statement: &Statement, assigned: &Assigned) -> Option<Need> {
        let within = match &statement.kind {
            Kind::While(..) => return Some(Need::While),
            // No label can stand inside, so it has to stand before.
            Kind::With(_, body) => crate::ast::statements(body).collect(),
            _ => vec![statement],
        };
        let mut targets = within.into_iter().flat_map(|statement| self.targets(statement));
        targets.find_map(|(variable, _)| {
            assigned.get(&variable).map(|&first| Need::AssignedTwice(variable, first))
        })
    }

    fn targets(&self, statement: &Statement) -> Vec<(String, Span)> {
        let returns = match &statement.kind {
            Kind::Assign(parts) => {
                let variables = parts.iter().map(|part| &part.variable);
                return variables.map(|name| (name.text.clone(), name.span)).collect();
            }
            Kind::Return => true,
            Kind::Call(call) => {
                call.procedure.text == self.procedure || matches!(call.then, AfterCall::Return)
            }
            _ => return Vec::new(),
        };
        let mut names = if returns { self.saved.clone() } else { Vec::new() };
        names.push("stack".to_owned());
        names.into_iter().map(|name| (name, statement.span)).collect()
    }

    /// What the statement demands of the next one.
    fn statement(
        &mut self,
        statement: &mut Statement,
        with: Option<Span>,
        assigned: &mut Assigned,
    ) -> Outcome<Option<Need>> {
        assigned.extend(self.targets(statement));
        let (word, with) = match &mut statement.kind {
            Kind::Goto(_) => return Ok(Some(Need::AfterJump("goto"))),
            Kind::Call(_) => return Ok(Some(Need::AfterJump("call"))),
            Kind::Return => return Ok(Some(Need::AfterJump("return"))),
            Kind::While(_, body) => {
                return self.block(body, None, None, &mut Assigned::new()).map(|_| None);
            }
            Kind::If(..) => ("if", with),
            Kind::Either(_) => ("either", with),
            Kind::With(..) => ("with", Some(statement.span)),
            _ => return Ok(None),
        };
        let before = std::mem::take(assigned);
        let mut ends_step = false;
        for branch in statement.kind.blocks_mut() {
            let mut in_branch = before.clone();
            ends_step |= self.block(branch, None, with, &mut in_branch)?;
            assigned.extend(in_branch);
        }
        Ok(ends_step.then_some(Need::AfterBranches(word, statement.span)))
    }

    fn add_label(
        &mut self,
        statement: &mut Statement,
        need: &Need,
        with: Option<Span>,
    ) -> Outcome<()> {
        let span = statement.macro_call.unwrap_or(statement.span);
        let mut error = need.error(span);
        if statement.macro_call.is_some() {
            error = error.with_related(statement.span, "the macro brings in this statement");
        }
        if let Some(with) = with {
            return Err(inside_with(error, with));
        }
        self.missing.push(error);
        let text = loop {
            self.count += 1;
            let text = format!("{}{}", self.root, self.count);
            if !self.taken.contains(&text) {
                break text;
            }
        };
        statement.label = Some(Label { name: Name { text, span }, modifier: None });
        Ok(())
    }
}

fn inside_with(error: Diagnostic, with: Span) -> Box<Diagnostic> {
    let help = "a `with` is part of one step, so no label can stand inside it: save the value in a variable and \
                go on after the `with`";
    error.with_related(with, "it is inside this `with`").with_help(help).into()
}

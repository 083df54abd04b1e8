//! Lowering a body to one action for each label.
//!
//! An action runs from its label along every path up to the next label. Control flow becomes
//! assignments to `pc`. A call pushes a frame onto `stack` that holds the return label and the
//! callee's old variables, and a return restores them.

use interleave_codegen::{Expr, Piece};
use interleave_syntax::Span;
use interleave_syntax::ast::Name;

use crate::ast::{
    AfterCall, Algorithm, Assignment, Call, Label, Routine, Statement, StatementKind, Variable,
    statements,
};

pub(crate) struct Action<'a> {
    pub(crate) label: &'a Label,
    pub(crate) conjuncts: Vec<Conjunct<'a>>,
}

/// A statement of an action, with no control flow left that could end the step.
pub(crate) struct Conjunct<'a> {
    pub(crate) effect: Effect<'a>,
    pub(crate) span: Span,
}

pub(crate) enum Effect<'a> {
    /// The assignments are simultaneous: none sees the others' new values.
    Assign(Vec<Assignment>),
    If(&'a Expr, [Vec<Conjunct<'a>>; 2]),
    Either(Vec<Vec<Conjunct<'a>>>),
    With(&'a [Variable], Vec<Conjunct<'a>>),
    Await(&'a Expr),
    Print(&'a Expr),
    /// If the assertion comes from a macro, the span is that of the macro's call.
    Assert(&'a Expr, Option<Span>),
    Skip,
}

impl Effect<'_> {
    pub(crate) fn blocks(&self) -> &[Vec<Conjunct<'_>>] {
        match self {
            Effect::If(_, branches) => branches,
            Effect::Either(branches) => branches,
            Effect::With(_, body) => std::slice::from_ref(body),
            _ => &[],
        }
    }
}

pub(crate) fn actions<'a>(
    algorithm: &'a Algorithm,
    routine: &'a Routine,
    has_pc: bool,
) -> Vec<Action<'a>> {
    let mut actions = Vec::new();
    let after = if routine.is_procedure() { "Error" } else { "Done" };
    ActionBuilder { algorithm, routine, has_pc }.collect_actions(
        &routine.body,
        Some(after),
        &mut actions,
    );
    actions
}

struct ActionBuilder<'a> {
    algorithm: &'a Algorithm,
    routine: &'a Routine,
    has_pc: bool,
}

fn label_of(statement: &Statement) -> Option<&str> {
    statement.label.as_ref().map(|label| label.name.text.as_str())
}

/// Returns the label that control reaches after the statement at `index`, if a step ends there.
fn label_after<'a>(
    block: &'a [Statement],
    index: usize,
    after: Option<&'a str>,
) -> Option<&'a str> {
    block.get(index + 1).map_or(after, label_of)
}

fn can_end_step(statement: &Statement) -> bool {
    let jumps = |statement: &Statement| {
        matches!(
            statement.kind,
            StatementKind::Goto(_) | StatementKind::Call(_) | StatementKind::Return
        )
    };
    let mut inner = statement.kind.blocks().iter().flat_map(|block| statements(block));
    jumps(statement) || inner.any(|inner| inner.label.is_some() || jumps(inner))
}

impl<'a> ActionBuilder<'a> {
    fn collect_actions(
        &self,
        block: &'a [Statement],
        after: Option<&'a str>,
        actions: &mut Vec<Action<'a>>,
    ) {
        for (index, statement) in block.iter().enumerate() {
            if let Some(label) = &statement.label {
                actions
                    .push(Action { label, conjuncts: self.conjuncts_from(&block[index..], after) });
            }
            let is_loop = matches!(statement.kind, StatementKind::While(..));
            let after_inner =
                if is_loop { label_of(statement) } else { label_after(block, index, after) };
            for inner in statement.kind.blocks() {
                self.collect_actions(inner, after_inner, actions);
            }
        }
    }

    /// Lowers a block that control enters in the middle of a step, through the statement at `at`.
    fn enter(&self, block: &'a [Statement], after: Option<&'a str>, at: Span) -> Vec<Conjunct<'a>> {
        match block.first() {
            Some(first) if first.label.is_none() => self.conjuncts_from(block, after),
            first => self.goto(first.map_or(after, label_of), at).into_iter().collect(),
        }
    }

    /// Lowers the block up to its next label. If it has none, control goes to the label `after`, or
    /// without one runs on past the block.
    fn conjuncts_from(&self, block: &'a [Statement], after: Option<&'a str>) -> Vec<Conjunct<'a>> {
        let mut conjuncts = Vec::new();
        for (index, statement) in block.iter().enumerate() {
            let span = statement.span;
            if let StatementKind::While(test, body) = &statement.kind {
                let iteration = self.enter(body, label_of(statement), span);
                if test.is_true() {
                    return iteration;
                }
                return vec![Conjunct {
                    effect: Effect::If(test, [iteration, self.enter(&block[1..], after, span)]),
                    span,
                }];
            }
            let next = label_after(block, index, after);
            if can_end_step(statement) {
                self.statement(statement, next, &mut conjuncts);
                break;
            }
            self.statement(statement, None, &mut conjuncts);
            if next.is_some() {
                conjuncts.extend(self.goto(next, span));
                break;
            }
        }
        conjuncts
    }

    fn statement(
        &self,
        statement: &'a Statement,
        next: Option<&'a str>,
        conjuncts: &mut Vec<Conjunct<'a>>,
    ) {
        let span = statement.span;
        let enter = |block: &'a Vec<Statement>| self.enter(block, next, span);
        let effect = match &statement.kind {
            StatementKind::Assign(parts) => Effect::Assign(parts.clone()),
            StatementKind::If(test, branches) => Effect::If(test, branches.each_ref().map(enter)),
            StatementKind::Either(branches) => Effect::Either(branches.iter().map(enter).collect()),
            StatementKind::With(bindings, body) => Effect::With(bindings, enter(body)),
            StatementKind::Await(condition) => Effect::Await(condition),
            StatementKind::Print(value) => Effect::Print(value),
            StatementKind::Assert(condition) => Effect::Assert(condition, statement.macro_call),
            StatementKind::Skip => Effect::Skip,
            StatementKind::Goto(target) => {
                return conjuncts.extend(self.goto(Some(&target.text), span));
            }
            StatementKind::Call(call) => return conjuncts.extend(self.call(call, next, span)),
            StatementKind::Return => return conjuncts.extend(self.return_conjuncts(span)),
            StatementKind::While(..) | StatementKind::MacroCall(..) => return,
        };
        conjuncts.push(Conjunct { effect, span });
    }

    fn goto(&self, label: Option<&str>, span: Span) -> Option<Conjunct<'a>> {
        Some(assign(vec![set("pc", quoted(label.filter(|_| self.has_pc)?), span)], span))
    }

    fn call(&self, call: &Call, next: Option<&str>, span: Span) -> Vec<Conjunct<'a>> {
        let Some(callee) = self.algorithm.procedure(&call.procedure.text) else {
            return Vec::new();
        };
        let params = callee.params.iter().zip(&call.arguments);
        let mut simultaneous: Vec<_> =
            params.map(|(param, value)| set(&param.name.text, value.clone(), span)).collect();
        match &call.then {
            AfterCall::Continue => simultaneous.push(push_frame(
                callee,
                quoted(next.unwrap_or("Error")),
                stack(),
                span,
            )),
            AfterCall::Goto(target) => {
                simultaneous.push(push_frame(callee, quoted(&target.text), stack(), span))
            }
            // A procedure that calls itself last reuses its frame.
            AfterCall::Return if std::ptr::eq(callee, self.routine) => {}
            AfterCall::Return => {
                simultaneous.push(push_frame(callee, saved_in_frame("pc"), rest_of_stack(), span));
                // pcal.trans leaves the parameters as they are. That matters only if an outer call
                // of this procedure reads them again, so otherwise its states are kept.
                let mut restored: Vec<&Variable> = self.routine.variables.iter().collect();
                if self.algorithm.is_reentrant(self.routine) {
                    restored.extend(&self.routine.params);
                }
                simultaneous.extend(restored.iter().map(|local| restore(&local.name.text, span)));
            }
        }
        let locals = callee
            .variables
            .iter()
            .map(|local| vec![set(&local.name.text, initial_value(local), span)]);
        let assignments =
            [simultaneous].into_iter().chain(locals).filter(|parts| !parts.is_empty());
        assignments
            .map(|parts| assign(parts, span))
            .chain(self.goto(Some(callee.first_label()), span))
            .collect()
    }

    fn return_conjuncts(&self, span: Span) -> Vec<Conjunct<'a>> {
        let restored = std::iter::once("pc")
            .chain(self.routine.frame_variables().map(|name| name.text.as_str()));
        let parts =
            restored.map(|name| restore(name, span)).chain([set("stack", rest_of_stack(), span)]);
        parts.map(|part| assign(vec![part], span)).collect()
    }
}

pub(crate) fn initial_value(variable: &Variable) -> Expr {
    variable.value.clone().unwrap_or_else(|| Expr::text("defaultInitValue"))
}

fn assign<'a>(parts: Vec<Assignment>, span: Span) -> Conjunct<'a> {
    Conjunct { effect: Effect::Assign(parts), span }
}

fn set(variable: &str, value: Expr, span: Span) -> Assignment {
    Assignment { variable: Name { text: variable.to_owned(), span }, path: Expr::default(), value }
}

fn quoted(text: &str) -> Expr {
    Expr::text(format!("\"{text}\""))
}

fn stack() -> Expr {
    Expr::generated(vec![Piece::ProcessLocal("stack".to_owned())])
}

fn rest_of_stack() -> Expr {
    Expr::generated(vec![
        Piece::text("Tail("),
        Piece::ProcessLocal("stack".to_owned()),
        Piece::text(")"),
    ])
}

fn saved_in_frame(field: &str) -> Expr {
    Expr::generated(vec![
        Piece::text("Head("),
        Piece::ProcessLocal("stack".to_owned()),
        Piece::text(format!(").{field}")),
    ])
}

fn restore(variable: &str, span: Span) -> Assignment {
    set(variable, saved_in_frame(variable), span)
}

fn push_frame(callee: &Routine, return_to: Expr, below: Expr, span: Span) -> Assignment {
    let field = |name: &str| {
        [Piece::text(","), Piece::Break("<<[".len()), Piece::text(format!("{name} |-> "))]
    };
    let mut pieces = vec![Piece::text(format!("<<[procedure |-> \"{}\"", callee.name.text))];
    pieces.extend(field("pc").into_iter().chain(return_to.pieces));
    for name in callee.frame_variables() {
        pieces
            .extend(field(&name.text).into_iter().chain([Piece::ProcessLocal(name.text.clone())]));
    }
    pieces.push(Piece::text(r"]>> \o "));
    pieces.extend(below.pieces);
    set("stack", Expr::generated(pieces), span)
}

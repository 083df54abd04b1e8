//! Cuts a body into one action a label, with control flow turned into assignments to `pc` and `stack`.

use interleave_codegen::{Expr, Piece};
use interleave_syntax::Span;
use interleave_syntax::ast::Name;

use crate::ast::{
    AfterCall, Algorithm, Assignment, Call, Kind, Label, Routine, Statement, Variable, statements,
};

pub(crate) struct Action<'a> {
    pub(crate) label: &'a Label,
    pub(crate) steps: Vec<Step<'a>>,
}

pub(crate) struct Step<'a> {
    pub(crate) effect: Effect<'a>,
    pub(crate) span: Span,
}

pub(crate) enum Effect<'a> {
    /// All at once: none sees the others' new values.
    Assign(Vec<Assignment>),
    If(&'a Expr, [Vec<Step<'a>>; 2]),
    Either(Vec<Vec<Step<'a>>>),
    With(&'a [Variable], Vec<Step<'a>>),
    Await(&'a Expr),
    Print(&'a Expr),
    /// With the place of the macro's call, if it comes from one.
    Assert(&'a Expr, Option<Span>),
    Skip,
}

impl Effect<'_> {
    pub(crate) fn blocks(&self) -> &[Vec<Step<'_>>] {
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
    Cutter { algorithm, routine, has_pc }.collect(&routine.body, Some(after), &mut actions);
    actions
}

struct Cutter<'a> {
    algorithm: &'a Algorithm,
    routine: &'a Routine,
    has_pc: bool,
}

fn label_of(statement: &Statement) -> Option<&str> {
    statement.label.as_ref().map(|label| label.name.text.as_str())
}

/// The label that control reaches after the statement at `index`, if a step ends there.
fn following<'a>(block: &'a [Statement], index: usize, after: Option<&'a str>) -> Option<&'a str> {
    block.get(index + 1).map_or(after, label_of)
}

fn can_end_step(statement: &Statement) -> bool {
    let jumps = |statement: &Statement| {
        matches!(statement.kind, Kind::Goto(_) | Kind::Call(_) | Kind::Return)
    };
    let mut inner = statement.kind.blocks().iter().flat_map(|block| statements(block));
    jumps(statement) || inner.any(|inner| inner.label.is_some() || jumps(inner))
}

impl<'a> Cutter<'a> {
    fn collect(
        &self,
        block: &'a [Statement],
        after: Option<&'a str>,
        actions: &mut Vec<Action<'a>>,
    ) {
        for (index, statement) in block.iter().enumerate() {
            if let Some(label) = &statement.label {
                actions.push(Action { label, steps: self.steps_from(&block[index..], after) });
            }
            let is_loop = matches!(statement.kind, Kind::While(..));
            let after_inner =
                if is_loop { label_of(statement) } else { following(block, index, after) };
            statement
                .kind
                .blocks()
                .iter()
                .for_each(|inner| self.collect(inner, after_inner, actions));
        }
    }

    /// A block that control enters in the middle of a step. `at` is the statement that leads into it.
    fn enter(&self, block: &'a [Statement], after: Option<&'a str>, at: Span) -> Vec<Step<'a>> {
        match block.first() {
            Some(first) if first.label.is_none() => self.steps_from(block, after),
            first => self.goto(first.map_or(after, label_of), at).into_iter().collect(),
        }
    }

    /// From the first statement up to the next label. Without `after`, control runs on past the block.
    fn steps_from(&self, block: &'a [Statement], after: Option<&'a str>) -> Vec<Step<'a>> {
        let mut steps = Vec::new();
        for (index, statement) in block.iter().enumerate() {
            let span = statement.span;
            if let Kind::While(test, body) = &statement.kind {
                let round = self.enter(body, label_of(statement), span);
                if test.is_true() {
                    return round;
                }
                return vec![Step {
                    effect: Effect::If(test, [round, self.enter(&block[1..], after, span)]),
                    span,
                }];
            }
            let next = following(block, index, after);
            if can_end_step(statement) {
                self.statement(statement, next, &mut steps);
                break;
            }
            self.statement(statement, None, &mut steps);
            if next.is_some() {
                steps.extend(self.goto(next, span));
                break;
            }
        }
        steps
    }

    fn statement(
        &self,
        statement: &'a Statement,
        next: Option<&'a str>,
        steps: &mut Vec<Step<'a>>,
    ) {
        let span = statement.span;
        let enter = |block: &'a Vec<Statement>| self.enter(block, next, span);
        let effect = match &statement.kind {
            Kind::Assign(parts) => Effect::Assign(parts.clone()),
            Kind::If(test, branches) => Effect::If(test, branches.each_ref().map(enter)),
            Kind::Either(branches) => Effect::Either(branches.iter().map(enter).collect()),
            Kind::With(bindings, body) => Effect::With(bindings, enter(body)),
            Kind::Await(condition) => Effect::Await(condition),
            Kind::Print(value) => Effect::Print(value),
            Kind::Assert(condition) => Effect::Assert(condition, statement.macro_call),
            Kind::Skip => Effect::Skip,
            Kind::Goto(target) => return steps.extend(self.goto(Some(&target.text), span)),
            Kind::Call(call) => return steps.extend(self.call(call, next, span)),
            Kind::Return => return steps.extend(self.leave(span)),
            Kind::While(..) | Kind::MacroCall(..) => return,
        };
        steps.push(Step { effect, span });
    }

    fn goto(&self, label: Option<&str>, span: Span) -> Option<Step<'a>> {
        Some(assign(vec![set("pc", quoted(label.filter(|_| self.has_pc)?), span)], span))
    }

    fn call(&self, call: &Call, next: Option<&str>, span: Span) -> Vec<Step<'a>> {
        let Some(callee) = self.algorithm.procedure(&call.procedure.text) else {
            return Vec::new();
        };
        let params = callee.params.iter().zip(&call.arguments);
        let mut together: Vec<_> =
            params.map(|(param, value)| set(&param.name.text, value.clone(), span)).collect();
        match &call.then {
            AfterCall::Continue => {
                together.push(push(callee, quoted(next.unwrap_or("Error")), stack(), span))
            }
            AfterCall::Goto(target) => {
                together.push(push(callee, quoted(&target.text), stack(), span))
            }
            // A procedure that calls itself last reuses its frame.
            AfterCall::Return if std::ptr::eq(callee, self.routine) => {}
            AfterCall::Return => {
                together.push(push(callee, saved("pc"), rest_of_stack(), span));
                // pcal.trans leaves the parameters as they are. That matters only if an outer call
                // of this procedure reads them again, so otherwise its states are kept.
                let mut restored: Vec<&Variable> = self.routine.variables.iter().collect();
                if self.algorithm.is_reentrant(self.routine) {
                    restored.extend(&self.routine.params);
                }
                together.extend(restored.iter().map(|local| restore(&local.name.text, span)));
            }
        }
        let locals = callee
            .variables
            .iter()
            .map(|local| vec![set(&local.name.text, initial_value(local), span)]);
        let assignments = [together].into_iter().chain(locals).filter(|parts| !parts.is_empty());
        assignments
            .map(|parts| assign(parts, span))
            .chain(self.goto(Some(callee.first_label()), span))
            .collect()
    }

    fn leave(&self, span: Span) -> Vec<Step<'a>> {
        let restored =
            std::iter::once("pc").chain(self.routine.saved().map(|name| name.text.as_str()));
        let parts =
            restored.map(|name| restore(name, span)).chain([set("stack", rest_of_stack(), span)]);
        parts.map(|part| assign(vec![part], span)).collect()
    }
}

pub(crate) fn initial_value(variable: &Variable) -> Expr {
    variable.value.clone().unwrap_or_else(|| Expr::text("defaultInitValue"))
}

fn assign<'a>(parts: Vec<Assignment>, span: Span) -> Step<'a> {
    Step { effect: Effect::Assign(parts), span }
}

fn set(variable: &str, value: Expr, span: Span) -> Assignment {
    Assignment { variable: Name { text: variable.to_owned(), span }, path: Expr::default(), value }
}

fn quoted(text: &str) -> Expr {
    Expr::text(format!("\"{text}\""))
}

fn stack() -> Expr {
    Expr::made(vec![Piece::Own("stack".to_owned())])
}

fn rest_of_stack() -> Expr {
    Expr::made(vec![Piece::text("Tail("), Piece::Own("stack".to_owned()), Piece::text(")")])
}

fn saved(field: &str) -> Expr {
    Expr::made(vec![
        Piece::text("Head("),
        Piece::Own("stack".to_owned()),
        Piece::text(format!(").{field}")),
    ])
}

fn restore(variable: &str, span: Span) -> Assignment {
    set(variable, saved(variable), span)
}

fn push(callee: &Routine, return_to: Expr, below: Expr, span: Span) -> Assignment {
    let field = |name: &str| {
        [Piece::text(","), Piece::Break("<<[".len()), Piece::text(format!("{name} |-> "))]
    };
    let mut pieces = vec![Piece::text(format!("<<[procedure |-> \"{}\"", callee.name.text))];
    pieces.extend(field("pc").into_iter().chain(return_to.pieces));
    for name in callee.saved() {
        pieces.extend(field(&name.text).into_iter().chain([Piece::Own(name.text.clone())]));
    }
    pieces.push(Piece::text(r"]>> \o "));
    pieces.extend(below.pieces);
    set("stack", Expr::made(pieces), span)
}

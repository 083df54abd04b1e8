//! Splits a specification into its parts, an action into named actions, and a formula into
//! conjuncts. Only the form of the formulas is used, so the results hold for all constants.

use interleave_model::{Behaviour, Def, DefId, ExprId, ExprKind, Level, Model};
use interleave_syntax::{Diagnostic, Span};

use crate::build::{push, push_at, push_def};
use crate::unfold::{Closure, is_unfoldable};

/// Definitions can share parts, so splitting stops after this many visits.
const MAX_VISITS: usize = 50_000;
/// The native stack of a browser's worker is small.
const MAX_DEPTH: usize = 100;

/// The safety part of `Init /\ [][Next]_vars /\ ...`.
#[derive(Clone, Copy, Debug)]
pub struct Specification {
    pub initial: ExprId,
    pub next: ExprId,
    /// There is no subscript when the configuration gives `INIT` and `NEXT`.
    pub subscript: Option<ExprId>,
}

pub fn specification(model: &mut Model) -> Result<Specification, Diagnostic> {
    let named = match &model.behaviour {
        Behaviour::Specification(named) => named.clone(),
        Behaviour::InitNext(initial, next) => {
            return Ok(Specification { initial: initial.expr, next: next.expr, subscript: None });
        }
        Behaviour::None => {
            let message = "there is no specification to inspect";
            return Err(Diagnostic::new(interleave_syntax::Severity::Error, None, message));
        }
    };
    let mut initial = Vec::new();
    let mut step = None;
    for conjunct in split_conjuncts(model, named.expr, Level::Temporal) {
        if model[conjunct.expr].level <= Level::State {
            initial.push(conjunct.close(model));
        } else if let ExprKind::Always(inner) = model[conjunct.expr].kind {
            let inner = conjunct.part(inner).unfolded(model);
            if let ExprKind::OrStutter { action, subscript } = model[inner.expr].kind {
                step.get_or_insert((inner.part(action), inner.part(subscript)));
            }
        }
    }
    let Some((next, subscript)) = step else {
        let message = format!("the specification `{}` has no conjunct `[][Next]_vars`", named.name);
        let help = "a specification has the form `Init /\\ [][Next]_vars`, followed by any \
                    fairness conditions";
        return Err(Diagnostic::error(named.span, message).with_help(help));
    };
    // A parameter may stand for a formula of any level.
    initial.retain(|&conjunct| model[conjunct].level <= Level::State);
    Ok(Specification {
        initial: push(model, ExprKind::And(initial), named.span),
        next: next.close(model),
        subscript: Some(subscript.close(model)),
    })
}

/// Lists the conjuncts of a formula, through its definitions.
pub fn conjuncts(model: &mut Model, formula: ExprId) -> Vec<ExprId> {
    let parts = split_conjuncts(model, formula, Level::State);
    parts.iter().map(|part| part.close(model)).collect()
}

/// Leaves whole the parts whose level is below `least`.
pub(crate) fn split_conjuncts(model: &Model, formula: ExprId, least: Level) -> Vec<Closure> {
    let mut parts = Vec::new();
    let mut pending = vec![Closure::new(formula)];
    while let Some(whole) = pending.pop() {
        if whole.level(model) < least || parts.len() + pending.len() > MAX_VISITS {
            parts.push(whole);
            continue;
        }
        let unfolded = whole.unfolded(model);
        match &model[unfolded.expr].kind {
            ExprKind::And(items) => {
                pending.extend(items.iter().rev().map(|&item| unfolded.part(item)));
            }
            _ => parts.push(unfolded),
        }
    }
    parts
}

/// The disjuncts of the next-state action that go by one name.
#[derive(Clone, Debug)]
pub struct Action {
    pub name: String,
    pub span: Span,
    /// This is the next-state action with all other disjuncts removed. It keeps the quantifiers
    /// and calls on the way, so its steps are labelled as in a trace.
    pub formula: ExprId,
}

/// Splits `next` into actions whose disjunction it is. As in TLC, a step goes by the innermost
/// definition that is reached through disjunctions and `\E`.
pub fn actions(model: &mut Model, next: ExprId) -> Vec<Action> {
    let mut splitter = ActionSplitter { model, visits: 0 };
    splitter.split(next, Naming { def: None, is_open: true }, 0)
}

#[derive(Clone, Copy)]
struct Naming {
    def: Option<DefId>,
    /// Inside a conjunction, calls name nothing until the next disjunction.
    is_open: bool,
}

struct ActionSplitter<'a> {
    model: &'a mut Model,
    visits: usize,
}

impl ActionSplitter<'_> {
    fn split(&mut self, expr: ExprId, naming: Naming, depth: usize) -> Vec<Action> {
        self.visits += 1;
        let has_room = self.visits < MAX_VISITS && depth < MAX_DEPTH;
        let parts = if has_room { self.parts(expr, naming, depth + 1) } else { Vec::new() };
        match &parts[..] {
            [] => vec![self.whole(expr, naming)],
            [only] => vec![Action { formula: expr, ..only.clone() }],
            _ => parts,
        }
    }

    fn whole(&self, formula: ExprId, naming: Naming) -> Action {
        match naming.def.map(|def| &self.model[def]) {
            Some(def) => Action { name: def.name.clone(), span: def.span, formula },
            None => Action { name: "Next".into(), span: self.model[formula].span, formula },
        }
    }

    /// Returns nothing for an expression that is not split any further.
    fn parts(&mut self, expr: ExprId, naming: Naming, depth: usize) -> Vec<Action> {
        let is_action = self.model[expr].level >= Level::Action;
        match self.model[expr].kind.clone() {
            ExprKind::Call(def, arguments) if is_unfoldable(self.model, def) => {
                self.split_call(expr, def, &arguments, naming, depth)
            }
            ExprKind::Let(defs, body) => {
                let parts = self.split(body, naming, depth);
                self.wrap(expr, parts, |_, part| ExprKind::Let(defs.clone(), part))
            }
            ExprKind::Or(items) if is_action => self.split_disjunction(expr, &items, naming, depth),
            ExprKind::Exists(bounds, body) if is_action => {
                let is_constant = |set: ExprId| self.model[set].level == Level::Constant;
                if !bounds.iter().all(|bound| bound.set.is_some_and(is_constant)) {
                    return Vec::new();
                }
                let parts = self.split(body, naming, depth);
                self.wrap(expr, parts, |_, part| ExprKind::Exists(bounds.clone(), part))
            }
            ExprKind::And(items) => {
                let Some(index) = self.guarded_disjunction(&items) else { return Vec::new() };
                let parts = self.split(items[index], Naming { is_open: false, ..naming }, depth);
                self.wrap(expr, parts, |_, part| {
                    let mut items = items.clone();
                    items[index] = part;
                    ExprKind::And(items)
                })
            }
            _ => Vec::new(),
        }
    }

    fn split_call(
        &mut self,
        call: ExprId,
        def: DefId,
        arguments: &[ExprId],
        mut naming: Naming,
        depth: usize,
    ) -> Vec<Action> {
        let original = self.model[def].clone();
        if naming.is_open && !original.built_in && !original.name.is_empty() {
            naming.def = Some(def);
        }
        let parts = self.split(original.body, naming, depth);
        self.wrap(call, parts, |model, body| {
            let copy = push_def(model, Def { body, ..original.clone() });
            let kind = ExprKind::Call(copy, arguments.to_vec());
            if original.in_let {
                ExprKind::Let(vec![copy], push_at(model, kind, call))
            } else {
                kind
            }
        })
    }

    fn split_disjunction(
        &mut self,
        disjunction: ExprId,
        items: &[ExprId],
        naming: Naming,
        depth: usize,
    ) -> Vec<Action> {
        let mut groups: Vec<(Action, Vec<ExprId>)> = Vec::new();
        for &item in items {
            for part in self.split(item, Naming { is_open: true, ..naming }, depth) {
                match groups.iter_mut().find(|(first, _)| first.name == part.name) {
                    Some((_, members)) => members.push(part.formula),
                    None => groups.push((part.clone(), vec![part.formula])),
                }
            }
        }
        let mut parts = Vec::new();
        for (first, members) in groups {
            let formula = push_at(self.model, ExprKind::Or(members), disjunction);
            // The disjunction stays an action even if the members that are left have no primes.
            self.model.exprs[formula.0 as usize].level = Level::Action;
            parts.push(Action { formula, ..first });
        }
        parts
    }

    /// Puts each part back into what surrounded the whole. A single part is the whole already.
    fn wrap(
        &mut self,
        whole: ExprId,
        mut parts: Vec<Action>,
        surround: impl Fn(&mut Model, ExprId) -> ExprKind,
    ) -> Vec<Action> {
        if parts.len() > 1 {
            for part in &mut parts {
                let kind = surround(self.model, part.formula);
                part.formula = push_at(self.model, kind, whole);
            }
        }
        parts
    }

    /// Finds the disjunction in a conjunction of guards, one disjunction of actions, and `UNCHANGED`.
    fn guarded_disjunction(&self, conjuncts: &[ExprId]) -> Option<usize> {
        let model = &*self.model;
        let is_guard = |&item: &ExprId| model[item].level < Level::Action;
        let index = conjuncts.iter().position(|item| !is_guard(item))?;
        let is_passive =
            |item: &ExprId| is_guard(item) || matches!(model[*item].kind, ExprKind::Unchanged(_));
        if !conjuncts[index + 1..].iter().all(is_passive) {
            return None;
        }
        let mut form = Closure::new(conjuncts[index]).unfolded(model);
        while let ExprKind::Exists(_, body) = model[form.expr].kind {
            form = form.part(body).unfolded(model);
        }
        matches!(model[form.expr].kind, ExprKind::Or(_)).then_some(index)
    }
}

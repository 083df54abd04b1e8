//! Level checking gives every expression its level, and reports those that mix levels illegally.
//!
//! The levels are those of Specifying Systems, section 17.2: constant, state, action and temporal.
//! They are a least fixed point: all start as constant and only rise, until a pass over the
//! expressions changes none. A call's level depends on what the definition does with each
//! parameter, which a `Usage` sums up.

mod errors;

use std::collections::{HashMap, HashSet};

use crate::{Builtin, DefId, ExprId, ExprKind, Level, LocalId, Model};

/// A parameter is followed through at most this many calls, and then counts as plainly used.
const MAX_CALL_DEPTH: usize = 48;

/// A `Usage` says what a definition does with one parameter, or what surrounds one place in its
/// body.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Usage {
    /// The parameter occurs outside ENABLED, so an action passed for it makes the call an action.
    exposed: bool,
    primed: bool,
    /// The parameter occurs under a modal operator, such as a prime or `[]`.
    pub(crate) modal: bool,
    /// The parameter occurs under no modal operator, so its level is a lower bound for the call's.
    pub(crate) direct: bool,
    /// No argument above this level may be passed for the parameter.
    pub(crate) limit: Level,
}

impl Usage {
    const UNUSED: Usage = Usage {
        exposed: false,
        primed: false,
        modal: false,
        direct: false,
        limit: Level::Temporal,
    };
    /// This describes the top of a body, and is assumed for a parameter that cannot be followed.
    const PLAIN: Usage = Usage { exposed: true, direct: true, ..Usage::UNUSED };

    /// Describes an operand of `kind` that may be at most `limit`.
    fn of_operand(kind: &ExprKind, limit: Level) -> Usage {
        Usage {
            exposed: !matches!(kind, ExprKind::Enabled(..)),
            primed: matches!(kind, ExprKind::Prime(_) | ExprKind::Unchanged(_)),
            modal: kind.is_modal(),
            direct: !kind.is_modal(),
            limit,
        }
    }

    /// Describes a place that is used as `inner` by an operator that stands in this place.
    fn around(self, inner: Usage) -> Usage {
        Usage {
            exposed: self.exposed && inner.exposed,
            primed: inner.primed || (self.primed && inner.exposed),
            modal: inner.modal || (self.modal && inner.direct),
            direct: self.direct && inner.direct,
            limit: if inner.direct { self.limit.min(inner.limit) } else { inner.limit },
        }
    }

    fn add_occurrence(&mut self, occurrence: Usage) {
        self.exposed |= occurrence.exposed;
        self.primed |= occurrence.primed;
        self.modal |= occurrence.modal;
        self.direct |= occurrence.direct;
        self.limit = self.limit.min(occurrence.limit);
    }
}

#[derive(Default)]
pub(crate) struct Levels {
    usages: HashMap<DefId, Vec<Usage>>,
}

impl Levels {
    /// Assigns the levels as TLA+ defines them, in which `TLCGet` is a constant.
    pub(crate) fn assign(&mut self, model: &mut Model) {
        // Operands precede their operators. Only recursion and overrides need further rounds.
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for id in (0..model.exprs.len() as u32).map(ExprId) {
                let level = self.level(model, id);
                if level > model[id].level {
                    model.exprs[id.0 as usize].level = level;
                    changed = true;
                }
            }
        }
    }

    /// Makes state functions of the expressions whose value depends on the run.
    pub(crate) fn raise_run_dependent(&mut self, model: &mut Model) {
        let mut any = false;
        for expr in &mut model.exprs {
            if matches!(expr.kind, ExprKind::Builtin(builtin, _) if builtin.reads_the_run()) {
                expr.level = expr.level.max(Level::State);
                any = true;
            }
        }
        if any {
            self.assign(model);
        }
    }

    fn level(&mut self, model: &Model, id: ExprId) -> Level {
        use ExprKind::*;
        match &model[id].kind {
            Variable(_) | Enabled(..) => Level::State,
            Local(local, arguments) => {
                let levels = arguments.iter().map(|&argument| model[argument].level);
                levels.fold(model[*local].level, Level::max)
            }
            Mapped { value, .. } => model[*value].level.max(Level::State),
            Prime(_) | Unchanged(_) | Compose(..) | OrStutter { .. } | AndChange { .. } => {
                Level::Action
            }
            Always(_) | Eventually(_) | LeadsTo(..) | Fair { .. } => Level::Temporal,
            Call(def, arguments) => {
                let mut level = model[model[*def].body].level;
                for (position, &argument) in arguments.iter().enumerate() {
                    let own = model[argument].level;
                    let hidden =
                        own > Level::State && !self.usage(model, *def, position, 0).exposed;
                    level = level.max(if hidden { Level::State } else { own });
                }
                level
            }
            other => other
                .children()
                .into_iter()
                .map(|child| model[child].level)
                .max()
                .unwrap_or_default(),
        }
    }

    pub(crate) fn usage(
        &mut self,
        model: &Model,
        def: DefId,
        position: usize,
        depth: usize,
    ) -> Usage {
        if !self.usages.contains_key(&def) && depth < MAX_CALL_DEPTH {
            // A recursive call sees this empty list, and so assumes a plain use.
            self.usages.insert(def, Vec::new());
            let usages = self.usages_in(model, &model[def].params, model[def].body, depth);
            self.usages.insert(def, usages);
        }
        self.usages
            .get(&def)
            .and_then(|usages| usages.get(position))
            .copied()
            .unwrap_or(Usage::PLAIN)
    }

    /// Finds what `body` does with each of `params`.
    pub(crate) fn usages_in(
        &mut self,
        model: &Model,
        params: &[LocalId],
        body: ExprId,
        depth: usize,
    ) -> Vec<Usage> {
        let mut usages = vec![Usage::UNUSED; params.len()];
        let mut seen = HashSet::new();
        let mut pending = vec![(body, Usage::PLAIN)];
        while let Some((id, place)) = pending.pop() {
            if !seen.insert((id, place)) {
                continue;
            }
            let kind = &model[id].kind;
            if let ExprKind::Call(callee, arguments) = kind {
                if model[*callee].in_let {
                    pending.push((model[*callee].body, place));
                }
                for (position, &argument) in arguments.iter().enumerate() {
                    let inner = self.usage(model, *callee, position, depth + 1);
                    pending.push((argument, place.around(inner)));
                }
                continue;
            }
            if let ExprKind::Local(local, _) = kind
                && let Some(position) = params.iter().position(|param| param == local)
            {
                usages[position].add_occurrence(place);
            }
            for (operand, limit) in operand_limits(kind) {
                pending.push((operand, place.around(Usage::of_operand(kind, limit))));
            }
        }
        usages
    }
}

/// Lists the operands, each with the highest level that it may have.
pub(crate) fn operand_limits(kind: &ExprKind) -> Vec<(ExprId, Level)> {
    use ExprKind::*;
    let limit = match kind {
        OrStutter { action, subscript } | AndChange { action, subscript } => {
            return vec![(*action, Level::Action), (*subscript, Level::State)];
        }
        Prime(_) | Unchanged(_) => Level::State,
        Enabled(..) | Compose(..) => Level::Action,
        _ if needs_values(kind) => Level::Action,
        _ => Level::Temporal,
    };
    kind.children().into_iter().map(|operand| (operand, limit)).collect()
}

/// Returns whether the operands must be values, which a temporal formula is not.
fn needs_values(kind: &ExprKind) -> bool {
    use ExprKind::*;
    is_value(kind)
        || matches!(
            kind,
            RecordSet(_) | Product(_) | Choose(..) | Filter(..) | SetMap(..) | Function(..)
        )
}

/// Returns whether the operator builds a value, and so reports a temporal operand itself.
fn is_value(kind: &ExprKind) -> bool {
    use ExprKind::*;
    matches!(kind, Set(_) | Tuple(_) | Record(_) | Apply(..) | Except(..))
        || matches!(kind, Builtin(builtin, _) if *builtin != self::Builtin::Equiv)
}

pub(crate) fn describe(level: Level) -> &'static str {
    match level {
        Level::Constant => "a constant",
        Level::State => "a state function (it mentions a variable)",
        Level::Action => "an action (it has primes)",
        Level::Temporal => "a temporal formula",
    }
}

//! Splitting `Next` into subactions and predicates into conjuncts, so that each reads few slots.
//!
//! Definitions are unfolded, and quantifiers over small constant sets are unrolled. A small part
//! has a small cache, and can be skipped when none of its slots has changed.

use interleave_model::{Bound, DefId, ExprId, ExprKind, Level, Pattern};

use super::labels::Labelling;
use super::procedures::MAX_INLINE_WEIGHT;
use super::unfold::Unfolding;
use super::{Compiler, Context, Env};
use crate::values::Kind;

/// One quantifier is unrolled for at most this many combinations of values.
const MAX_UNROLLED: u64 = 64;
/// Splitting stops at this many subactions.
const MAX_SUBACTIONS: usize = 1_024;
/// A long disjunction, such as the labels of a process, allows this many more subactions for each
/// of its members, up to a limit.
const SUBACTIONS_PER_DISJUNCT: usize = 8;
const MAX_SUBACTIONS_WITH_DISJUNCTS: usize = 1 << 16;

/// This is a closed formula: its environment binds only constants and expressions.
pub(super) type Closed = (ExprId, Env);

/// This is one disjunct of an action.
#[derive(Clone, Debug, Default)]
pub(super) struct Subaction {
    pub conjuncts: Vec<Closed>,
    /// This definition names it, with its parameters bound in this environment.
    pub name: Option<(DefId, Env)>,
    /// This is the index of the conjunct that may be split further, and may hold more names.
    pub core: usize,
    /// If this is set, the core's names count only inside a disjunction.
    pub is_paused: bool,
}

impl Subaction {
    pub(super) fn labelling(&self, conjunct: usize, label: u32) -> Labelling {
        match (conjunct == self.core, self.is_paused) {
            (false, _) => Labelling::Off,
            (true, false) => Labelling::On(label),
            (true, true) => Labelling::Paused(label),
        }
    }
}

impl Compiler<'_> {
    /// Unfolds a closed formula to its outermost operator.
    pub(super) fn open(&mut self, (expr, env): Closed) -> Closed {
        let (expr, context) = self.unfold(expr, Context::constant(env), Unfolding::All);
        (expr, context.env)
    }

    /// Returns an environment for each way to bind the names, if the sets are constant and there
    /// are at most `limit`.
    pub(super) fn unroll(&mut self, bounds: &[Bound], env: Env, limit: u64) -> Option<Vec<Env>> {
        let mut envs = vec![env];
        for bound in bounds {
            let set = self.try_constant(bound.set?, env)?;
            let set = self.enumerated_constant(set, limit / envs.len().max(1) as u64)?;
            let elements = self.machine.heap.items(set).to_vec();
            if let Pattern::Tuple(names) = &bound.pattern {
                let length =
                    |&element| self.machine.heap.items_of(Kind::Tuple, element).map(<[_]>::len);
                if elements.iter().any(|element| length(element) != Some(names.len())) {
                    return None;
                }
            }
            let mut extended = Vec::new();
            for env in envs {
                for &element in &elements {
                    let element = self.constant(element);
                    extended.push(self.bind_pattern(&bound.pattern, element, env));
                }
            }
            envs = extended;
        }
        Some(envs)
    }

    /// Returns the disjuncts of an action, in the order in which TLC would try them.
    pub(super) fn subactions(&mut self, action: Closed) -> Vec<Subaction> {
        let mut subactions = Vec::new();
        let mut pending = vec![Subaction { conjuncts: vec![action], ..Subaction::default() }];
        let mut limit = MAX_SUBACTIONS;
        while let Some(mut subaction) = pending.pop() {
            let (mut expr, mut env) = subaction.conjuncts[subaction.core];
            while let Some((body, inner)) =
                self.unfold_once(expr, Context::constant(env), Unfolding::All)
            {
                if let Some(def) = self.labelling_call(expr).filter(|_| !subaction.is_paused) {
                    subaction.name = Some((def, inner.env));
                }
                expr = body;
                env = inner.env;
            }
            subaction.conjuncts[subaction.core] = (expr, env);
            let room = limit.saturating_sub(subactions.len() + pending.len());
            match self.divide(&subaction, room).filter(|_| self.optimisations.splitting) {
                Some(parts) => {
                    if parts.len() > MAX_UNROLLED as usize {
                        limit += SUBACTIONS_PER_DISJUNCT * parts.len();
                        limit = limit.min(MAX_SUBACTIONS_WITH_DISJUNCTS);
                    }
                    pending.extend(parts.into_iter().rev());
                }
                None => subactions.push(subaction),
            }
        }
        subactions
    }

    /// Splits a subaction once, into about `room` parts at most.
    fn divide(&mut self, subaction: &Subaction, room: usize) -> Option<Vec<Subaction>> {
        let (expr, env) = subaction.conjuncts[subaction.core];
        let with_core = |core: Closed, is_paused: bool| {
            let mut part = Subaction { is_paused, ..subaction.clone() };
            part.conjuncts[part.core] = core;
            part
        };
        if room == 0 || self.level(expr, env) < Level::Action {
            return None;
        }
        match &self.model[expr].kind {
            ExprKind::Or(items) => {
                Some(items.iter().map(|&item| with_core((item, env), false)).collect())
            }
            ExprKind::Exists(bounds, body) => {
                let envs = self.unroll(bounds, env, MAX_UNROLLED.min(room as u64))?;
                Some(
                    envs.into_iter()
                        .map(|env| with_core((*body, env), subaction.is_paused))
                        .collect(),
                )
            }
            ExprKind::And(items) => Some(vec![self.distribute(subaction, items, env)?]),
            _ => None,
        }
    }

    /// Makes the disjunction among `conjuncts` the core, if the others are light guards before it
    /// or UNCHANGED after it. They are then repeated for each of its members.
    fn distribute(
        &mut self,
        subaction: &Subaction,
        conjuncts: &[ExprId],
        env: Env,
    ) -> Option<Subaction> {
        let core = self.only_action(conjuncts, env)?;
        let is_guard = |&conjunct: &ExprId| self.level(conjunct, env) < Level::Action;
        let is_deterministic = conjuncts[..core].iter().all(is_guard) && !self.branches_on_guards;
        let mut weight = 0;
        for &other in conjuncts[..core].iter().chain(&conjuncts[core + 1..]) {
            weight += self.analysis.weight(self.model, other).min(MAX_INLINE_WEIGHT + 1);
        }
        if !is_deterministic
            || weight > MAX_INLINE_WEIGHT
            || !self.is_disjunction((conjuncts[core], env))
        {
            return None;
        }
        let mut part =
            Subaction { core: subaction.core + core, is_paused: true, ..subaction.clone() };
        let closed = conjuncts.iter().map(|&conjunct| (conjunct, env));
        part.conjuncts.splice(subaction.core..=subaction.core, closed);
        Some(part)
    }

    fn is_disjunction(&mut self, mut formula: Closed) -> bool {
        loop {
            let (expr, env) = self.open(formula);
            match &self.model[expr].kind {
                ExprKind::Exists(_, body) => formula = (*body, env),
                kind => return matches!(kind, ExprKind::Or(_)),
            }
        }
    }

    /// Returns the conjuncts of a formula, through definitions and through `\A` over small constant
    /// sets. Formulas below the level `from` are left whole.
    pub(super) fn conjuncts(&mut self, formula: Closed, from: Level) -> Vec<Closed> {
        let mut parts = Vec::new();
        let mut pending = vec![formula];
        let limit = if from == Level::Temporal { 1 << 16 } else { 4 * MAX_UNROLLED as usize };
        while let Some(whole) = pending.pop() {
            let room = limit.saturating_sub(parts.len() + pending.len());
            if self.level(whole.0, whole.1) < from || room == 0 {
                parts.push(whole);
                continue;
            }
            let (expr, env) = self.open(whole);
            match &self.model[expr].kind {
                ExprKind::And(items) => pending.extend(items.iter().rev().map(|&item| (item, env))),
                ExprKind::Forall(bounds, body) => {
                    let most = if from == Level::Temporal {
                        room as u64
                    } else {
                        MAX_UNROLLED.min(room as u64)
                    };
                    match self.unroll(bounds, env, most) {
                        Some(envs) => {
                            pending.extend(envs.into_iter().rev().map(|env| (*body, env)))
                        }
                        None => parts.push((expr, env)),
                    }
                }
                _ => parts.push((expr, env)),
            }
        }
        parts
    }
}

//! Taking `Next` apart into small actions, and predicates into conjuncts, so each reads few slots.

use interleave_model::{Bound, DefId, ExprId, ExprKind, Level, Pattern};

use super::labels::Labelling;
use super::procedures::MAX_INLINE_WEIGHT;
use super::unfold::Unfolding;
use super::{Compiler, Context, Env};
use crate::values::Kind;

/// The most combinations for which one quantifier is unrolled, and the most subactions to unroll for.
const MAX_UNROLLED: u64 = 64;
const MAX_SUBACTIONS: usize = 1_024;
/// A long disjunction, such as the labels of a process, allows this many more subactions for each of its
/// members, up to a limit.
const SUBACTIONS_PER_DISJUNCT: usize = 8;
const MAX_SUBACTIONS_WITH_DISJUNCTS: usize = 1 << 16;

/// A closed formula: its environment binds only constants and expressions.
pub(super) type Closed = (ExprId, Env);

/// One disjunct of an action.
#[derive(Clone, Debug, Default)]
pub(super) struct Subaction {
    pub conjuncts: Vec<Closed>,
    /// The definition that names it, with its parameters bound.
    pub name: Option<(DefId, Env)>,
    /// Which conjunct may hold more names, and whether only inside a disjunction.
    pub core: usize,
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
    pub(super) fn open(&mut self, (expr, env): Closed) -> Closed {
        let (expr, context) = self.unfold(expr, Context::constant(env), Unfolding::All);
        (expr, context.env)
    }

    /// An environment for each way to bind the names, if the sets are constant and there are few enough.
    pub(super) fn unroll(&mut self, bounds: &[Bound], env: Env, limit: u64) -> Option<Vec<Env>> {
        let mut envs = vec![env];
        for bound in bounds {
            let set = self.try_constant(bound.set?, env)?;
            let set = self.enumerated_constant(set, limit / envs.len().max(1) as u64)?;
            let elements = self.machine.heap.items(set).to_vec();
            if let Pattern::Tuple(names) = &bound.pattern {
                let length =
                    |&element| self.machine.heap.items_of(Kind::Tuple, element).map(<[_]>::len);
                elements.iter().all(|element| length(element) == Some(names.len())).then_some(())?;
            }
            let pairs =
                envs.iter().flat_map(|&env| elements.iter().map(move |&element| (env, element)));
            envs = pairs
                .map(|(env, element)| {
                    let element = self.constant(element);
                    self.bind_pattern(&bound.pattern, element, env)
                })
                .collect();
        }
        Some(envs)
    }

    /// The disjuncts of an action, in the order in which TLC would try them.
    pub(super) fn subactions(&mut self, action: Closed) -> Vec<Subaction> {
        let mut subactions = Vec::new();
        let mut open = vec![Subaction { conjuncts: vec![action], ..Subaction::default() }];
        let mut limit = MAX_SUBACTIONS;
        while let Some(mut subaction) = open.pop() {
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
            let room = limit.saturating_sub(subactions.len() + open.len());
            match self.divide(&subaction, room).filter(|_| self.optimisations.splitting) {
                Some(parts) => {
                    if parts.len() > MAX_UNROLLED as usize {
                        limit += SUBACTIONS_PER_DISJUNCT * parts.len();
                        limit = limit.min(MAX_SUBACTIONS_WITH_DISJUNCTS);
                    }
                    open.extend(parts.into_iter().rev());
                }
                None => subactions.push(subaction),
            }
        }
        subactions
    }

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
            // Light guards before a disjunction, and UNCHANGED after it, are repeated for each of its members.
            ExprKind::And(items) => {
                let core = self.only_action(items, env)?;
                let is_guard = |&item: &ExprId| self.level(item, env) < Level::Action;
                let others = items.iter().enumerate().filter(|&(index, _)| index != core);
                let is_deterministic =
                    items[..core].iter().all(is_guard) && !self.branches_on_guards;
                let weight: u32 = others
                    .map(|(_, &item)| {
                        self.analysis.weight(self.model, item).min(MAX_INLINE_WEIGHT + 1)
                    })
                    .sum();
                (is_deterministic
                    && weight <= MAX_INLINE_WEIGHT
                    && self.is_disjunction((items[core], env)))
                .then(|| {
                    let mut part = Subaction {
                        core: subaction.core + core,
                        is_paused: true,
                        ..subaction.clone()
                    };
                    part.conjuncts.splice(
                        subaction.core..=subaction.core,
                        items.iter().map(|&item| (item, env)),
                    );
                    vec![part]
                })
            }
            _ => None,
        }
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

    /// The conjuncts of a formula, through definitions and through `\A` over small constant sets. Formulas
    /// below the level `from` are left whole.
    pub(super) fn conjuncts(&mut self, formula: Closed, from: Level) -> Vec<Closed> {
        let mut parts = Vec::new();
        let mut open = vec![formula];
        let limit = if from == Level::Temporal { 1 << 16 } else { 4 * MAX_UNROLLED as usize };
        while let Some(whole) = open.pop() {
            let room = limit.saturating_sub(parts.len() + open.len());
            if self.level(whole.0, whole.1) < from || room == 0 {
                parts.push(whole);
                continue;
            }
            let (expr, env) = self.open(whole);
            match &self.model[expr].kind {
                ExprKind::And(items) => open.extend(items.iter().rev().map(|&item| (item, env))),
                ExprKind::Forall(bounds, body) => {
                    let most = if from == Level::Temporal {
                        room as u64
                    } else {
                        MAX_UNROLLED.min(room as u64)
                    };
                    match self.unroll(bounds, env, most) {
                        Some(envs) => open.extend(envs.into_iter().rev().map(|env| (*body, env))),
                        None => parts.push((expr, env)),
                    }
                }
                _ => parts.push((expr, env)),
            }
        }
        parts
    }
}

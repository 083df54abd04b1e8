//! `BY`, `USE` and `HIDE`: which facts a derivation may use, and which definitions it may expand.

use interleave_model::{Citation, Citations, ExprId, ExprKind, Fact, FactKind, Level, LocalId};
use interleave_syntax::Span;

use super::ProofWalker;
use super::context::{Context, as_formula};
use crate::build::{implies, push, push_at, substitute};
use crate::{Justification, Leaf, Role, Sequent, any_part};

/// What citing leaves to be shown or remembered.
#[derive(Default)]
struct Cited {
    /// A cited formula must itself follow from the facts before it.
    side_conditions: Vec<Sequent>,
    hints: Vec<String>,
}

impl ProofWalker<'_> {
    pub(super) fn leaf(&mut self, context: &Context, citations: &Citations, goal: ExprId) -> Leaf {
        let mut context = context.clone();
        let cited = self.cite(citations, &mut context);
        self.finish_leaf(&context, cited, Some(goal))
    }

    fn finish_leaf(
        &self,
        context: &Context,
        cited: Result<Cited, String>,
        goal: Option<ExprId>,
    ) -> Leaf {
        // A cited formula may repeat a theorem that is hidden, and then it rests on that theorem.
        let cites_formula = cited.as_ref().is_ok_and(|cited| !cited.side_conditions.is_empty());
        let mut facts = Vec::new();
        for entry in &context.entries {
            let Some(fact) = entry.fact else { continue };
            let is_theorem = self.model.proofs.facts[fact].kind != FactKind::Assumption;
            if entry.hypothesis.is_usable || cites_formula && is_theorem {
                facts.push(fact);
            }
        }
        let (sequents, hints) = match context.error.clone().map_or(cited, Err) {
            Ok(Cited { mut side_conditions, hints }) => {
                side_conditions.extend(goal.map(|goal| context.sequent(goal)));
                (Ok(side_conditions), hints)
            }
            Err(error) => (Err(error), Vec::new()),
        };
        let unnamed_theorems = context.unnamed_theorems.clone();
        Leaf { is_written: true, sequents, facts, unnamed_theorems, hints }
    }

    /// Puts facts and definitions in force. This is an obligation only if something is left to show.
    pub(super) fn use_step(
        &mut self,
        name: &str,
        span: Span,
        depth: usize,
        citations: &Citations,
        context: &mut Context,
    ) {
        let before = context.clone();
        let cited = self.cite(citations, context);
        if cited.as_ref().is_ok_and(|cited| cited.side_conditions.is_empty()) {
            return;
        }
        let leaf = Leaf { is_written: false, ..self.finish_leaf(context, cited, None) };
        let formulas = citations.facts.iter().filter_map(|citation| match citation {
            Citation::Formula(formula) if self.cited_fact(*formula).is_none() => Some(*formula),
            _ => None,
        });
        let formulas = formulas.collect();
        let goal = push(self.model, ExprKind::And(formulas), span);
        self.add(name, span, depth, &before, goal, Justification::Leaf(leaf));
    }

    pub(super) fn hide(&self, citations: &Citations, context: &mut Context) {
        context.expanded.retain(|def| !citations.definitions.contains(def));
        for citation in &citations.facts {
            let (step, fact) = match citation {
                Citation::Step(name) => (declared_step(context, name), None),
                Citation::Formula(formula) => (None, self.cited_fact(*formula)),
            };
            for entry in &mut context.entries {
                let is_step = step.is_some() && entry.hypothesis.name == step;
                if is_step || fact.is_some() && entry.fact == fact {
                    entry.hypothesis.is_usable = false;
                }
            }
        }
    }

    fn cite(&mut self, citations: &Citations, context: &mut Context) -> Result<Cited, String> {
        if let Some(error) = &citations.error {
            return Err(error.clone());
        }
        if citations.is_only {
            context.unnamed_theorems.clear();
            for entry in &mut context.entries {
                entry.hypothesis.is_usable = false;
            }
        }
        context.expanded.extend(&citations.definitions);
        let mut cited = Cited::default();
        for citation in &citations.facts {
            match citation {
                Citation::Step(name) => cite_step(name, context)?,
                Citation::Formula(formula) => self.cite_formula(*formula, context, &mut cited)?,
            }
        }
        Ok(cited)
    }

    fn cite_formula(
        &mut self,
        formula: ExprId,
        context: &mut Context,
        cited: &mut Cited,
    ) -> Result<(), String> {
        if let Some(number) = self.cited_fact(formula) {
            let fact = self.model.proofs.facts[number].clone();
            if self.theorem == Some(number) {
                return Err(format!("`{}` cannot be cited in its own proof", fact.name));
            }
            if let Some(error) = &fact.error {
                return Err(format!("`{}` has an error: {error}", fact.name));
            }
            let statement = self.fact_formula(number);
            let arguments = self.model[formula].kind.children();
            if !self.survives_substitution(&fact, statement, &arguments) {
                return Err(format!(
                    "`{}` speaks of several states, so its instance must replace constants by constants",
                    fact.name
                ));
            }
            let instance = substitute(self.model, &fact.params, &arguments, statement);
            context.entries.retain(|entry| entry.hypothesis.formula != instance);
            context.add_fact(number, instance, &fact.name, true);
        } else if let Some(hint) = self.hint(formula) {
            cited.hints.push(hint);
        } else {
            cited.side_conditions.push(context.sequent(formula));
            context.establish(formula, Role::Fact, None);
        }
        Ok(())
    }

    /// A theorem about one state stays true whatever replaces its module's constants, but `k' = k`
    /// does not. Any argument of the instance is taken to have a part in what replaces them.
    fn survives_substitution(&self, fact: &Fact, statement: ExprId, arguments: &[ExprId]) -> bool {
        let model = &*self.model;
        let mut substitutes = fact.substitutes.iter().chain(arguments);
        fact.substitutes.is_empty()
            || substitutes.all(|&it| model[it].level == Level::Constant)
            || !any_part(model, statement, ExprKind::is_modal)
    }

    /// Finds the fact that a formula names. An instance's assumption is no fact: it needs a proof.
    fn cited_fact(&self, formula: ExprId) -> Option<usize> {
        let ExprKind::Call(def, _) = self.model[formula].kind else { return None };
        let mut facts = self.model.proofs.facts.iter();
        facts.position(|fact| fact.def == Some(def) && fact.kind != FactKind::InstanceAssumption)
    }

    /// The names of the back ends are defined as `TRUE`, so citing one adds no knowledge.
    fn hint(&self, formula: ExprId) -> Option<String> {
        let ExprKind::Call(def, _) = self.model[formula].kind else { return None };
        let def = &self.model[def];
        let is_true = matches!(self.model[def.body].kind, ExprKind::Bool(true));
        (is_true && def.role != interleave_model::DefRole::Constant).then(|| def.name.clone())
    }

    /// Returns the fact as one formula, in which the parameters of its instances are free.
    pub(super) fn fact_formula(&mut self, number: usize) -> ExprId {
        if let Some(known) = self.fact_formulas[number] {
            return known;
        }
        let fact = &self.model.proofs.facts[number];
        let (statement, conditions) = (fact.statement.clone(), fact.conditions.clone());
        let params = fact.params.clone();
        let mut formula = as_formula(self.model, &statement);
        for &condition in conditions.iter().rev() {
            let premise = self.condition(condition, &params, formula);
            formula = implies(self.model, premise, formula);
        }
        *self.fact_formulas[number].insert(formula)
    }

    /// States an instance's assumption in terms of the parameters of a theorem that depends on it.
    fn condition(&mut self, number: usize, params: &[LocalId], place: ExprId) -> ExprId {
        let assumption = self.model.proofs.facts[number].clone();
        let has_operators = params.iter().any(|&param| self.model[param].arity > 0);
        if assumption.error.is_some() || has_operators || assumption.params.len() > params.len() {
            // A condition that cannot be stated must never count as met.
            return push_at(self.model, ExprKind::Bool(false), place);
        }
        let local = |&param: &LocalId| push_at(self.model, ExprKind::Local(param, vec![]), place);
        let arguments: Vec<_> = params[..assumption.params.len()].iter().map(local).collect();
        substitute(self.model, &assumption.params, &arguments, assumption.statement.goal)
    }
}

/// Within its own proof a step's name stands for its assumptions, and after that for its claim.
fn cite_step(name: &str, context: &mut Context) -> Result<(), String> {
    let Some(declared) = declared_step(context, name) else {
        return Err(format!("there is no step `{name}` that can be cited here"));
    };
    for entry in &mut context.entries {
        if entry.hypothesis.name.as_ref() == Some(&declared) {
            entry.hypothesis.is_usable = true;
        }
    }
    Ok(())
}

/// Finds the latest step that a citation can mean. `<*>` and `<+>` leave the level open.
fn declared_step(context: &Context, cited: &str) -> Option<String> {
    let (cited_level, cited_label) = cited.split_once('>')?;
    let is_open = |level: &str| level.ends_with(['*', '+']);
    let matches = |name: &&String| {
        name.split_once('>').is_some_and(|(level, label)| {
            label == cited_label && (level == cited_level || is_open(level) || is_open(cited_level))
        })
    };
    context.step_names.iter().rev().find(matches).cloned()
}

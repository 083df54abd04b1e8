//! Structured proofs, as what each step claims in its context. Citations are not resolved: a step is checked,
//! not proved from them.

use interleave_syntax::Span;
use interleave_syntax::ast::{self, Hypothesis, NewLevel, Proof, Statement, StepKind, Theorem};

use super::Resolver;
use super::scope::{Entry, Meaning};
use crate::{Bound, Builtin, ExprId, ExprKind, Layer, Pattern, ProofStep};

/// What is to be shown, and from what.
#[derive(Clone)]
struct Sequent {
    context: Vec<Layer>,
    goal: ExprId,
    /// Why it cannot be checked.
    flaw: Option<String>,
}

impl<'a> Resolver<'a> {
    pub(super) fn proof_of(&mut self, theorem: &'a Theorem) {
        let name = theorem.name.as_ref().map_or("THEOREM", |name| &name.text);
        let nothing = Sequent { context: Vec::new(), goal: super::HOLE, flaw: None };
        self.scoped(|this| {
            let sequent = this.stated(&nothing, &theorem.statement);
            this.claim(name, theorem.span, 0, sequent, theorem.proof.as_ref());
        });
    }

    /// Runs `extend` on a copy of the sequent. An error only stops this from being checked.
    fn extended(
        &mut self,
        outer: &Sequent,
        extend: impl FnOnce(&mut Self, &mut Sequent),
    ) -> Sequent {
        let (mut sequent, first) = (outer.clone(), self.diagnostics.len());
        extend(self, &mut sequent);
        if !self.exhausted {
            let error = self.diagnostics.drain(first..).find(|found| found.is_error());
            sequent.flaw = sequent.flaw.or(error.map(|error| error.message));
            self.unknown.clear();
        }
        sequent
    }

    /// Leaves the statement's new names bound.
    fn stated(&mut self, outer: &Sequent, statement: &'a Statement) -> Sequent {
        self.extended(outer, |this, sequent| {
            let (hypotheses, goal) = match statement {
                Statement::Formula(formula) => (&[][..], formula),
                Statement::AssumeProve(inner) => (&inner.hypotheses[..], &inner.goal),
            };
            for hypothesis in hypotheses {
                let layer = this.hypothesis(hypothesis, sequent);
                sequent.context.push(layer);
            }
            sequent.goal = this.expr(goal);
        })
    }

    fn hypothesis(&mut self, hypothesis: &'a Hypothesis, sequent: &mut Sequent) -> Layer {
        match hypothesis {
            Hypothesis::Fact(statement) => {
                let inner = self.scoped(|this| this.stated(sequent, statement));
                sequent.flaw.clone_from(&inner.flaw);
                Layer::Assumption(self.as_formula(&inner, sequent.context.len()))
            }
            Hypothesis::New { level, declaration, set } => {
                if set.is_none() || *level != NewLevel::Constant {
                    sequent.flaw =
                        Some(format!("`{}` has no set to range over", declaration.name.text));
                }
                let set = set.as_ref().map(|set| self.expr(set));
                let name = self.bind_local(&declaration.name, declaration.arity);
                Layer::Names(vec![Bound { pattern: Pattern::Name(name), set }])
            }
        }
    }

    /// The sequent's layers from `first` on, and its goal, as one formula.
    fn as_formula(&mut self, sequent: &Sequent, first: usize) -> ExprId {
        let span = self.model[sequent.goal].span;
        sequent.context[first..].iter().rev().fold(sequent.goal, |goal, layer| match layer {
            Layer::Names(bounds) => self.push(ExprKind::Forall(bounds.clone(), goal), span),
            Layer::Assumption(premise) => self.push(ExprKind::Implies(*premise, goal), span),
            Layer::Definitions(_) | Layer::Fact(_) => goal,
        })
    }

    fn claim(
        &mut self,
        name: &str,
        span: Span,
        depth: usize,
        sequent: Sequent,
        proof: Option<&'a Proof>,
    ) {
        let goal = sequent.flaw.clone().map_or(Ok(sequent.goal), Err);
        self.model.proof_steps.push(ProofStep {
            name: name.into(),
            span,
            depth,
            context: sequent.context.clone(),
            goal,
        });
        if let Some(Proof::Steps(steps)) = proof {
            self.scoped(|this| {
                steps
                    .iter()
                    .fold(sequent, |sequent, step| this.proof_step(step, depth + 1, sequent))
            });
        }
    }

    /// Returns what is left to show after the step.
    fn proof_step(&mut self, step: &'a ast::Step, depth: usize, now: Sequent) -> Sequent {
        let (name, first) = (&step.name.text, now.context.len());
        let claim = |this: &mut Self, sequent| {
            this.claim(name, step.span, depth, sequent, step.proof.as_ref())
        };
        let knowing = |this: &mut Self, known: &Sequent| {
            let fact = known.flaw.is_none().then(|| Layer::Fact(this.as_formula(known, first)));
            Sequent { context: now.context.iter().cloned().chain(fact).collect(), ..now.clone() }
        };
        match &step.kind {
            StepKind::Assert(statement) => self.scoped(|this| {
                let claimed = this.stated(&now, statement);
                claim(this, claimed.clone());
                knowing(this, &claimed)
            }),
            StepKind::Case(condition) => {
                let claimed = self.extended(&now, |this, sequent| {
                    sequent.context.push(Layer::Assumption(this.expr(condition)))
                });
                claim(self, claimed.clone());
                knowing(self, &claimed)
            }
            StepKind::Suffices(statement) => {
                let enough = self.scoped(|this| this.stated(&now, statement));
                let claimed = Sequent { flaw: enough.flaw.clone(), ..knowing(self, &enough) };
                claim(self, claimed);
                self.stated(&now, statement)
            }
            StepKind::Pick(bounds, condition) => {
                let mut picked = None;
                let claimed = self.extended(&now, |this, sequent| {
                    let (names, condition) = picked.insert(this.binder(bounds, condition)).clone();
                    sequent.goal = this.push(ExprKind::Exists(names, condition), step.span);
                });
                claim(self, claimed.clone());
                let Some((names, condition)) = picked else { return now };
                let mut after = Sequent { goal: now.goal, ..claimed };
                self.bind_again(bounds, &names);
                after.context.extend([Layer::Names(names), Layer::Assumption(condition)]);
                after
            }
            StepKind::Have(formula) => {
                let claimed = self.extended(&now, |this, sequent| {
                    let ExprKind::Implies(premise, _) = this.model[now.goal].kind else {
                        return sequent.flaw =
                            Some("HAVE needs a goal that is written as an implication".into());
                    };
                    sequent.context.push(Layer::Assumption(premise));
                    sequent.goal = this.expr(formula);
                });
                claim(self, claimed.clone());
                let ExprKind::Implies(_, goal) = self.model[now.goal].kind else { return claimed };
                Sequent {
                    context: [&now.context[..], &[Layer::Assumption(claimed.goal)]].concat(),
                    goal,
                    ..claimed
                }
            }
            StepKind::Take(bounds) => {
                let mut demands = Vec::new();
                let after =
                    self.extended(&now, |this, sequent| this.take(bounds, sequent, &mut demands));
                if !demands.is_empty() {
                    let goal = self.push(ExprKind::And(demands), step.span);
                    claim(self, Sequent { goal, flaw: after.flaw.clone(), ..now.clone() });
                }
                after
            }
            StepKind::Witness(witnesses) => {
                let mut demands = Vec::new();
                let after = self
                    .extended(&now, |this, sequent| this.witness(witnesses, sequent, &mut demands));
                let goal = self.push(ExprKind::And(demands), step.span);
                claim(self, Sequent { goal, ..after.clone() });
                if after.flaw.is_none() { after } else { now }
            }
            StepKind::Define(units) => self.extended(&now, |this, sequent| {
                let first = this.let_defs.len();
                this.let_units(units);
                sequent.context.push(Layer::Definitions(this.close_let(
                    first,
                    super::HOLE,
                    step.span,
                )));
            }),
            StepKind::Qed => {
                claim(self, now.clone());
                now
            }
            StepKind::Instance(_) | StepKind::Use(_) | StepKind::Hide(_) => now,
        }
    }

    /// The names range over the sets that are written. Where those differ from the goal's, they must contain them.
    fn take(
        &mut self,
        written: &'a [ast::Bound],
        sequent: &mut Sequent,
        demands: &mut Vec<ExprId>,
    ) {
        let mut sets = Vec::new();
        for ast::Bound { pattern, set } in written {
            let count = if let ast::Pattern::Names(names) = pattern { names.len() } else { 1 };
            sets.extend(std::iter::repeat_n(set.as_ref().map(|set| self.expr(set)), count));
        }
        let (mut names, goal) = match self.model[sequent.goal].kind.clone() {
            ExprKind::Forall(names, goal) if self.bind_again(written, &names) => (names, goal),
            _ => {
                return sequent.flaw =
                    Some("TAKE needs a goal that is written as `\\A` with as many names".into());
            }
        };
        for (name, taken) in names.iter_mut().zip(sets) {
            let text = |set: ExprId| self.sources.text(self.model[set].span);
            if let Some((set, taken)) =
                name.set.zip(taken).filter(|&(set, taken)| text(set) != text(taken))
            {
                demands.push(self.push(
                    ExprKind::Builtin(Builtin::SubsetEq, vec![set, taken]),
                    self.model[taken].span,
                ));
                name.set = Some(taken);
            }
        }
        sequent.context.push(Layer::Names(names));
        sequent.goal = goal;
    }

    /// Each witness must be in its name's set, and is then the only value that the goal may choose.
    fn witness(
        &mut self,
        witnesses: &'a [ast::Expr],
        sequent: &mut Sequent,
        demands: &mut Vec<ExprId>,
    ) {
        let (mut names, body) = match self.model[sequent.goal].kind.clone() {
            ExprKind::Exists(names, body) if witnesses.len() <= names.len() => (names, body),
            _ => {
                return sequent.flaw = Some(
                    "WITNESS needs a goal that is written as `\\E` with as many names".into(),
                );
            }
        };
        for (name, written) in names.iter_mut().zip(witnesses) {
            let mut value = self.expr(written);
            if let (ExprKind::Builtin(Builtin::In, sides), Some(_)) =
                (&self.model[value].kind, name.set)
            {
                demands.push(std::mem::replace(&mut value, sides[0]));
            }
            let only = self.push(ExprKind::Set(vec![value]), written.span);
            if let Some(set) = name.set.replace(only) {
                demands.push(
                    self.push(ExprKind::Builtin(Builtin::In, vec![value, set]), written.span),
                );
            }
        }
        sequent.goal = self.push(ExprKind::Exists(names, body), self.model[sequent.goal].span);
    }

    /// Makes the written names stand for those that are bound already. Returns whether there are as many.
    fn bind_again(&mut self, written: &'a [ast::Bound], bounds: &[Bound]) -> bool {
        let names: Vec<_> = written.iter().flat_map(crate::tree::bound_names).collect();
        let locals = bounds.iter().flat_map(|bound| match &bound.pattern {
            Pattern::Name(local) => std::slice::from_ref(local),
            Pattern::Tuple(locals) => locals,
        });
        let count = locals.clone().count();
        names.iter().zip(locals).for_each(|(name, &local)| {
            self.bind(name, Entry::plain(Meaning::Local(local), 0, name.span))
        });
        names.len() == count
    }
}

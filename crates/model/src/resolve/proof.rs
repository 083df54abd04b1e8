//! Resolves the names in assumptions, theorems and structured proofs.
//!
//! An error inside a proof is recorded in the step that holds it, so the other steps stay usable.

use interleave_syntax::Span;
use interleave_syntax::ast::{self, Selector};

use super::scope::{Entry, Meaning, ROOT};
use super::{PLACEHOLDER, Resolver};
use crate::{
    Bound, Citation, Citations, DefId, ExprId, ExprKind, Fact, FactKind, Hypothesis, LocalId,
    Pattern, Proof, ProofDetail, ProofStep, ProofStepKind, ProofUnit, Statement,
};

impl<'a> Resolver<'a> {
    /// Records a theorem, and returns its number among the facts.
    pub(super) fn record_theorem(&mut self, theorem: &'a ast::Theorem) -> Option<usize> {
        let is_in_spec = self.env.context == ROOT;
        let is_citable = self.proof_detail == ProofDetail::Citations && theorem.name.is_some();
        if self.proof_detail == ProofDetail::None || !is_in_spec && !is_citable {
            return None;
        }
        let kind = if self.sources.is_built_in(theorem.span.file) {
            FactKind::LibraryTheorem
        } else if !is_in_spec {
            FactKind::InstanceTheorem
        } else if self.is_in_root_module() {
            FactKind::Theorem
        } else {
            FactKind::ExtendedTheorem
        };
        let name = theorem.name.as_ref().map_or("THEOREM", |name| &name.text);
        let fact = self.with_instance_params(|this, params| {
            let (statement, error) = this.catching(|this| this.statement(&theorem.statement));
            let proof = this.proof(theorem.proof.as_ref().filter(|_| is_in_spec));
            let substitutes = this.constant_substitutes(theorem.span);
            Fact {
                error,
                proof,
                substitutes,
                ..this.new_fact(name, theorem.span, kind, params, statement)
            }
        });
        let number = self.add_fact(fact);
        if kind == FactKind::InstanceTheorem {
            let mut context = Some(self.env.context);
            while let Some(id) = context.filter(|&id| id != super::scope::SHARED) {
                self.contexts[id.0].theorems.push(number);
                context = self.contexts[id.0].enclosing;
            }
            if self.env.context == super::scope::SHARED {
                self.contexts[self.env.context.0].theorems.push(number);
            }
        }
        Some(number)
    }

    /// Records an assumption before its name is defined, and returns its number among the facts.
    pub(super) fn record_assumption(&mut self, assumption: &'a ast::Assumption) -> Option<usize> {
        if self.proof_detail < ProofDetail::Citations {
            return None;
        }
        let span = assumption.body.span;
        let kind = if self.sources.is_built_in(span.file) {
            FactKind::LibraryTheorem
        } else if self.env.context == ROOT {
            FactKind::Assumption
        } else {
            FactKind::InstanceAssumption
        };
        let name = match &assumption.name {
            Some(name) => name.text.clone(),
            None => self.sources.text_on_one_line(span),
        };
        let fact = self.with_instance_params(|this, params| {
            let (goal, error) = this.catching(|this| this.expr(&assumption.body));
            let statement = Statement { hypotheses: Vec::new(), goal };
            Fact { error, ..this.new_fact(&name, span, kind, params, statement) }
        });
        let number = self.add_fact(fact);
        if kind == FactKind::InstanceAssumption {
            self.add_instance_assumption(number);
        }
        Some(number)
    }

    /// A module claims its theorems under all its assumptions, even those that stand below them.
    /// The theorems of its submodules, which are in the same file, count as its own.
    fn add_instance_assumption(&mut self, number: usize) {
        let context = &mut self.contexts[self.env.context.0];
        context.assumptions.push(number);
        let facts = &mut self.model.proofs.facts;
        for &theorem in &context.theorems {
            if facts[theorem].span.file == facts[number].span.file {
                facts[theorem].conditions.push(number);
            }
        }
    }

    /// Makes a recorded fact citable through the definition that bears its name.
    pub(super) fn name_fact(&mut self, number: Option<usize>, def: DefId) {
        if let Some(number) = number {
            let name = self.model[def].name.clone();
            let fact = &mut self.model.proofs.facts[number];
            fact.def = Some(def);
            fact.name = name;
        }
    }

    /// Records a top-level `USE` or `HIDE` of the spec's own module.
    pub(super) fn record_unit(&mut self, facts: &'a ast::Facts, unit: fn(Citations) -> ProofUnit) {
        if self.proof_detail == ProofDetail::Citations && self.env.context == ROOT {
            let mut citations = self.citations(facts);
            // Nothing proves what another module uses, so only its definitions carry over.
            if !self.is_in_root_module() {
                citations.facts.retain(|fact| self.names_an_assumption(fact));
                citations.error = None;
            }
            self.model.proofs.units.push(unit(citations));
        }
    }

    fn names_an_assumption(&self, citation: &Citation) -> bool {
        let Citation::Formula(formula) = citation else { return false };
        let ExprKind::Call(def, _) = self.model[*formula].kind else { return false };
        let mut facts = self.model.proofs.facts.iter();
        facts.any(|fact| fact.def == Some(def) && fact.kind == FactKind::Assumption)
    }

    fn is_in_root_module(&self) -> bool {
        let root = self.modules.all.first();
        self.env.module.zip(root).is_some_and(|(module, root)| module.span == root.span)
    }

    fn new_fact(
        &self,
        name: &str,
        span: Span,
        kind: FactKind,
        params: Vec<LocalId>,
        statement: Statement,
    ) -> Fact {
        let conditions = match kind {
            FactKind::InstanceTheorem => self.instance_assumptions(),
            _ => Vec::new(),
        };
        Fact {
            name: name.to_owned(),
            module: self.env.module.map(|module| module.name.text.clone()).unwrap_or_default(),
            span,
            kind,
            def: None,
            params,
            statement,
            error: None,
            conditions,
            substitutes: Vec::new(),
            proof: Proof::Missing,
        }
    }

    /// Lists the assumptions so far of the current instance and of those that enclose it, with
    /// those of the modules that all instances share.
    fn instance_assumptions(&self) -> Vec<usize> {
        let mut assumptions = self.contexts[super::scope::SHARED.0].assumptions.clone();
        let mut context = Some(self.env.context);
        while let Some(id) = context.filter(|&id| id != super::scope::SHARED) {
            assumptions.extend(&self.contexts[id.0].assumptions);
            context = self.contexts[id.0].enclosing;
        }
        assumptions
    }

    fn add_fact(&mut self, fact: Fact) -> usize {
        let proofs = &mut self.model.proofs;
        let number = proofs.facts.len();
        proofs.facts.push(fact);
        if self.env.context == ROOT {
            proofs.units.push(ProofUnit::Fact(number));
        }
        number
    }

    /// Runs `body`, and returns its first error instead of reporting it.
    fn catching<T>(&mut self, body: impl FnOnce(&mut Self) -> T) -> (T, Option<String>) {
        let first = self.diagnostics.len();
        let result = body(self);
        if self.aborted {
            return (result, None);
        }
        self.undefined_names.clear();
        let error = self.diagnostics.drain(first..).find(|found| found.is_error());
        (result, error.map(|error| error.message))
    }

    /// Resolves a statement, and leaves its new names bound.
    fn statement(&mut self, statement: &'a ast::Statement) -> Statement {
        let (hypotheses, goal) = match statement {
            ast::Statement::Formula(formula) => (&[][..], formula),
            ast::Statement::AssumeProve(inner) => (&inner.hypotheses[..], &inner.goal),
        };
        let hypotheses = hypotheses.iter().map(|hypothesis| self.hypothesis(hypothesis)).collect();
        Statement { hypotheses, goal: self.expr(goal) }
    }

    fn hypothesis(&mut self, hypothesis: &'a ast::Hypothesis) -> Hypothesis {
        match hypothesis {
            ast::Hypothesis::Fact(statement) => {
                Hypothesis::Fact(self.scoped(|this| this.statement(statement)))
            }
            ast::Hypothesis::New { level, declaration, set } => {
                let set = set.as_ref().map(|set| self.expr(set));
                let local = self.bind_new(declaration, *level);
                Hypothesis::New(Bound { pattern: Pattern::Name(local), set })
            }
        }
    }

    fn proof(&mut self, proof: Option<&'a ast::Proof>) -> Proof {
        match proof {
            None => Proof::Missing,
            Some(ast::Proof::Omitted(_)) => Proof::Omitted,
            Some(ast::Proof::Obvious(span)) => {
                Proof::By(Citations { span: *span, ..Citations::default() })
            }
            Some(ast::Proof::By(facts)) => Proof::By(self.citations(facts)),
            Some(ast::Proof::Steps(written)) => self.scoped(|this| {
                let mut steps = Vec::new();
                for step in written {
                    let previous = this.right_hand_side(steps.last());
                    steps.extend(this.proof_step(step, previous));
                }
                Proof::Steps(steps)
            }),
        }
    }

    /// In a chain of steps `a = b`, `@ = c`, the `@` stands for the right side of the step before.
    fn right_hand_side(&self, step: Option<&ProofStep>) -> Option<ExprId> {
        let ProofStepKind::Assert(Statement { hypotheses, goal }) = &step?.kind else {
            return None;
        };
        match &self.model[*goal].kind {
            _ if !hypotheses.is_empty() => None,
            ExprKind::Builtin(_, sides) if sides.len() == 2 => Some(sides[1]),
            ExprKind::Implies(_, right) => Some(*right),
            _ => None,
        }
    }

    fn proof_step(
        &mut self,
        step: &'a ast::ProofStep,
        previous: Option<ExprId>,
    ) -> Option<ProofStep> {
        let outer = self.env.binding;
        let (kind, error) = self.catching(|this| this.with_at_sign(previous, &step.kind));
        let kind = kind?;
        let inner = self.env.binding;
        // The names that SUFFICES and PICK introduce belong to the rest of the enclosing proof,
        // and those of an assertion to its own proof.
        let is_assertion = matches!(kind, ProofStepKind::Assert(_));
        self.env.binding = if is_assertion { inner } else { outer };
        let proof = self.proof(step.proof.as_ref());
        self.env.binding = if is_assertion { outer } else { inner };
        Some(ProofStep { name: step.name.text.clone(), span: step.span, kind, error, proof })
    }

    fn with_at_sign(
        &mut self,
        previous: Option<ExprId>,
        kind: &'a ast::StepKind,
    ) -> Option<ProofStepKind> {
        let Some(previous) = previous else { return self.step_kind(kind) };
        let at_sign = self.new_local("@", 0);
        let first = self.model.exprs.len();
        let outer = self.env.except_value.replace(at_sign);
        let kind = self.step_kind(kind);
        self.env.except_value = outer;
        for expr in &mut self.model.exprs[first..] {
            if matches!(expr.kind, ExprKind::Local(local, _) if local == at_sign) {
                expr.kind = ExprKind::Let(Vec::new(), previous);
            }
        }
        kind
    }

    /// Resolves what a step says, and leaves the names that it introduces bound.
    fn step_kind(&mut self, kind: &'a ast::StepKind) -> Option<ProofStepKind> {
        Some(match kind {
            ast::StepKind::Assert(statement) => ProofStepKind::Assert(self.statement(statement)),
            ast::StepKind::Suffices(statement) => {
                ProofStepKind::Suffices(self.statement(statement))
            }
            ast::StepKind::Case(condition) => ProofStepKind::Case(self.expr(condition)),
            ast::StepKind::Pick(bounds, condition) => {
                ProofStepKind::Pick(self.new_names(bounds), self.expr(condition))
            }
            ast::StepKind::Have(formula) => ProofStepKind::Have(self.expr(formula)),
            ast::StepKind::Take(bounds) => ProofStepKind::Take(self.new_names(bounds)),
            ast::StepKind::Witness(witnesses) => {
                ProofStepKind::Witness(witnesses.iter().map(|it| self.expr(it)).collect())
            }
            ast::StepKind::Define(units) => {
                let first = self.let_defs.len();
                self.let_units(units);
                ProofStepKind::Define(self.close_let(first, PLACEHOLDER, Span::default()))
            }
            ast::StepKind::Use(facts) => ProofStepKind::Use(self.citations(facts)),
            ast::StepKind::Hide(facts) => ProofStepKind::Hide(self.citations(facts)),
            ast::StepKind::Qed => ProofStepKind::Qed,
            ast::StepKind::Instance(_) => return None,
        })
    }

    /// Binds the names of a `PICK` or `TAKE`. No set sees the names bound beside it.
    fn new_names(&mut self, written: &'a [ast::Bound]) -> Vec<Bound> {
        let sets: Vec<_> =
            written.iter().map(|bound| bound.set.as_ref().map(|set| self.expr(set))).collect();
        let mut bounds = Vec::new();
        for (bound, set) in written.iter().zip(sets) {
            match &bound.pattern {
                ast::Pattern::Names(names) => {
                    for name in names {
                        let pattern = Pattern::Name(self.bind_local(name, 0));
                        bounds.push(Bound { pattern, set });
                    }
                }
                ast::Pattern::Tuple(names) => {
                    let locals = names.iter().map(|name| self.bind_local(name, 0)).collect();
                    bounds.push(Bound { pattern: Pattern::Tuple(locals), set });
                }
            }
        }
        bounds
    }

    fn citations(&mut self, written: &'a ast::Facts) -> Citations {
        let mut citations =
            Citations { span: written.span, is_only: written.only, ..Citations::default() };
        if self.proof_detail < ProofDetail::Citations {
            return citations;
        }
        let ((), error) = self.catching(|this| {
            for cited in &written.facts {
                let Some(expr) = this.cited_expr(cited) else { continue };
                citations.facts.push(match &expr.kind {
                    ast::ExprKind::StepName(name) => Citation::Step(name.text.clone()),
                    _ => Citation::Formula(this.expr(expr)),
                });
            }
            for cited in &written.definitions {
                let def = this.cited_expr(cited).and_then(|expr| this.cited_definition(expr));
                citations.definitions.extend(def);
            }
        });
        Citations { error, ..citations }
    }

    fn cited_expr(&mut self, citation: &'a ast::Citation) -> Option<&'a ast::Expr> {
        match citation {
            ast::Citation::Expr(expr) => Some(expr),
            ast::Citation::Module(name) => {
                self.error(name.span, "citing a whole module is not supported");
                None
            }
        }
    }

    /// Finds the definition that a name after `DEF` means. Built-in operators have none to expand.
    fn cited_definition(&mut self, expr: &'a ast::Expr) -> Option<DefId> {
        let names: Vec<&ast::Name> = match &expr.kind {
            ast::ExprKind::Call(name, _) => vec![name],
            ast::ExprKind::Path(selectors) => selectors
                .iter()
                .map_while(|selector| match selector {
                    Selector::Name(name, _) => Some(name),
                    _ => None,
                })
                .collect(),
            _ => Vec::new(),
        };
        let mut entry: Option<&Entry> = names.first().and_then(|name| self.lookup(&name.text));
        for name in names.iter().skip(1) {
            if let Some(Meaning::Instance { scope, .. }) = entry.map(|entry| &entry.meaning) {
                entry = self.scopes[scope.0].entries.get(name.text.as_str());
            }
        }
        match entry.map(|entry| &entry.meaning) {
            Some(Meaning::Def { def, .. }) => Some(*def),
            Some(_) => None,
            None => {
                let text = self.sources.text(expr.span);
                self.error(expr.span, format!("`{text}` is not defined"));
                None
            }
        }
    }
}

//! What makes the outlines of a `cobegin` fit together: freedom from interference, or relies and guarantees.

use interleave_codegen::TranslateResult;

use super::{Claim, Claimant, Rule};
use crate::program::{Defined, IDLE, MAIN, Names, Point, Process, Step};
use crate::surroundings::RANGES;

impl Claimant<'_> {
    pub(super) fn parallel(&mut self, components: &[usize]) -> TranslateResult<()> {
        let processes = &self.program.processes;
        for &own in components {
            let others = components
                .iter()
                .copied()
                .filter(|&other| other != own || processes[own].scheme.is_some());
            match &processes[own] {
                Process { rely: Some(rely), guarantee: Some(guarantee), .. } => {
                    self.stability(own, rely)?;
                    self.steps_within(own, guarantee)?;
                    others
                        .chain([MAIN])
                        .try_for_each(|other| self.within_rely(own, rely, other))?;
                    self.within_outer_guarantee(own, guarantee)?;
                    self.alone(own, rely, guarantee)?;
                }
                _ => self.interference(own, &others.collect::<Vec<_>>())?,
            }
        }
        Ok(())
    }

    fn interference_rule(&self, point: &Point, action: &str) -> Rule {
        let assertion = point.assertion.as_ref().map(|it| it.name.clone()).unwrap_or_default();
        Rule::Interference {
            component: self.component(point.process),
            assertion,
            action: action.into(),
        }
    }

    /// Tests change no variable, so only atomic actions can interfere.
    fn interference(&mut self, own: usize, others: &[usize]) -> TranslateResult<()> {
        let (program, Names { this, other, .. }) = (self.program, &self.program.names);
        let actions = others.iter().flat_map(|&process| program.points_of(process));
        let actions: Vec<_> = actions.filter(|point| matches!(point.step, Step::Run(..))).collect();
        for point in program.points_of(own) {
            for action in &actions {
                let step = program.call(&action.label, action.process, other);
                let premises =
                    [self.standing_at(point, this), self.standing_at(action, other), vec![step]]
                        .concat();
                let whose = if action.process == own { " in another member" } else { "" };
                self.add(Claim {
                    name: format!(
                        "{}{whose} keeps {}",
                        self.statement(action),
                        self.assertion_in_words(point)
                    ),
                    rule: self.interference_rule(point, &action.label),
                    cause: Some(action.span),
                    ..self.establishing(
                        point,
                        &[(own, this), (action.process, other)],
                        &premises,
                        "'",
                    )
                })?;
            }
        }
        Ok(())
    }

    fn stability(&mut self, own: usize, rely: &Defined) -> TranslateResult<()> {
        let (program, this) = (self.program, self.program.names.this.as_str());
        for point in program.points_of(own) {
            let stays = self.places(point, this).map(|place| format!("({place})'"));
            let step: Vec<_> = stays.chain([program.call(&rely.name, own, this)]).collect();
            self.add(Claim {
                name: format!(
                    "the rely of {} keeps {}",
                    self.component(own),
                    self.assertion_in_words(point)
                ),
                rule: self.interference_rule(point, &rely.name),
                cause: Some(rely.formula.span),
                is_relation: true,
                ..self.establishing(
                    point,
                    &[(own, this)],
                    &[self.standing_at(point, this), step].concat(),
                    "'",
                )
            })?;
        }
        Ok(())
    }

    fn steps_within(&mut self, own: usize, guarantee: &Defined) -> TranslateResult<()> {
        let (program, this) = (self.program, self.program.names.this.as_str());
        for point in program
            .points_of(own)
            .filter(|point| matches!(point.step, Step::Run(..) | Step::Test(_)))
        {
            let premises =
                [self.standing_at(point, this), vec![program.call(&point.label, own, this)]]
                    .concat();
            self.add(Claim {
                name: format!(
                    "{} is within the guarantee of {}",
                    self.statement(point),
                    self.component(own)
                ),
                rule: Rule::Guarantee,
                span: guarantee.formula.span,
                cause: Some(point.span),
                ..self.claim(&[(own, this)], &premises, &program.call(&guarantee.name, own, this))
            })?;
        }
        Ok(())
    }

    /// The guarantee of another component, or the rely of the whole.
    fn within_rely(&mut self, own: usize, rely: &Defined, other: usize) -> TranslateResult<()> {
        let Process { rely: outer, guarantee, .. } = &self.program.processes[other];
        let (smaller, words) = match other {
            MAIN => (outer, "the outer rely".into()),
            _ if other == own => (guarantee, "the guarantee of another member".into()),
            _ => (guarantee, format!("the guarantee of {}", self.component(other))),
        };
        let name = format!("{words} is within the rely of {}", self.component(own));
        smaller
            .iter()
            .try_for_each(|smaller| self.inclusion(name.clone(), (other, smaller), (own, rely)))
    }

    fn within_outer_guarantee(&mut self, own: usize, guarantee: &Defined) -> TranslateResult<()> {
        let Some(outer) = &self.program.processes[MAIN].guarantee else { return Ok(()) };
        let name =
            format!("the guarantee of {} is within the outer guarantee", self.component(own));
        self.inclusion(name, (own, guarantee), (MAIN, outer))
    }

    /// Each relation comes with its process.
    fn inclusion(
        &mut self,
        name: String,
        smaller: (usize, &Defined),
        larger: (usize, &Defined),
    ) -> TranslateResult<()> {
        let (program, Names { this, other, .. }) = (self.program, &self.program.names);
        let premises = [program.call(&smaller.1.name, smaller.0, other)];
        let conclusion = program.call(&larger.1.name, larger.0, this);
        self.add(Claim {
            name,
            rule: Rule::Compatibility,
            span: larger.1.formula.span,
            cause: Some(smaller.1.formula.span),
            is_relation: true,
            ..self.claim(&[(larger.0, this), (smaller.0, other)], &premises, &conclusion)
        })
    }

    /// One member runs, from any state of its precondition, among all the steps that its rely allows.
    fn alone(&mut self, own: usize, rely: &Defined, guarantee: &Defined) -> TranslateResult<()> {
        let program = self.program;
        let Names { this, other, processes, variables, any_change, .. } = &program.names;
        let (process, id, call) = (&program.processes[own], program.id(own, this), |name: &str| {
            program.call(name, own, this)
        });
        let (first, some) = (&program.points[process.first], |formula: String| {
            program.quantified(r"\E", own, this, &formula)
        });
        let counters = format!(
            r#"[{other} \in {processes} |-> IF {other} = {id} THEN "{}" ELSE "{IDLE}"]"#,
            first.label
        );
        let initial = some(format!(
            r"pc = {counters} /\ {}",
            self.assertion(first, this).unwrap_or_default()
        ));
        let environment = format!(r#"pc[{id}] # "{IDLE}" /\ {any_change} /\ {}"#, call(&rely.name));
        let environment = format!("LET {0} == {1} IN {0}", program.names.inner, some(environment));
        let assertions = program.points_of(own).flat_map(|point| program.standing(point));
        let assertions: String =
            assertions.map(|(assertion, _)| format!(r" /\ []({assertion})")).collect();
        let stepping = program.moving_points(own).filter(|point| !matches!(point.step, Step::Pass));
        let labels: Vec<_> = stepping.map(|point| format!("\"{}\"", point.label)).collect();
        let kept = format!(
            r"pc'[{id}] # pc[{id}] /\ pc[{id}] \in {{{}}} => {}",
            labels.join(", "),
            call(&guarantee.name)
        );
        let formula = format!(
            r"{} /\ ({initial}) /\ [][{} \/ ({environment})]_{variables} => [][{}]_{variables}{assertions}",
            RANGES,
            program.steps_of(own),
            program.quantified(r"\A", own, this, &kept),
        );
        self.add(Claim {
            name: format!(
                "{} keeps its assertions and its guarantee in every run with its rely",
                self.component(own)
            ),
            rule: Rule::Alone,
            span: rely.formula.span,
            cause: None,
            formula,
            is_relation: false,
            assertion_invariant: None,
        })
    }
}

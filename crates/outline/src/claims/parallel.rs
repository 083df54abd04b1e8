//! Generates the claims of parallel composition.
//!
//! Owicki and Gries ask for interference freedom: each atomic action preserves each assertion of
//! every other component. Jones's rely-guarantee rule asks instead that assertions are stable under
//! the rely, that steps are within the guarantee, and that guarantees imply the others' relies.

use interleave_codegen::TranslateResult;

use super::{Claim, ClaimGenerator, Rule};
use crate::enclosing_module::RANGES;
use crate::program::{ControlPoint, IDLE, MAIN, NamedFormula, Names, Process, Transition};

impl ClaimGenerator<'_> {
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
                    for other in others.chain([MAIN]) {
                        self.within_rely(own, rely, other)?;
                    }
                    self.within_outer_guarantee(own, guarantee)?;
                    self.alone(own, rely, guarantee)?;
                }
                _ => self.interference(own, &others.collect::<Vec<_>>())?,
            }
        }
        Ok(())
    }

    fn interference_rule(&self, point: &ControlPoint, action: &str) -> Rule {
        let assertion = point.assertion.as_ref().map(|it| it.name.clone()).unwrap_or_default();
        Rule::Interference {
            component: self.describe_component(point.process),
            assertion,
            action: action.into(),
        }
    }

    /// Tests change no variable, so only atomic actions can interfere.
    fn interference(&mut self, own: usize, others: &[usize]) -> TranslateResult<()> {
        let program = self.program;
        let Names { this, other, .. } = &program.names;
        let actions = others.iter().flat_map(|&process| program.points_of(process));
        let actions: Vec<_> =
            actions.filter(|point| matches!(point.transition, Transition::Atomic(..))).collect();
        for point in program.points_of(own) {
            for action in &actions {
                let step = program.call(&action.label, action.process, other);
                let premises =
                    [self.premises_at(point, this), self.premises_at(action, other), vec![step]]
                        .concat();
                let whose = if action.process == own { " in another member" } else { "" };
                self.add(Claim {
                    name: format!(
                        "{}{whose} keeps {}",
                        self.describe_statement(action),
                        self.describe_assertion(point)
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

    fn stability(&mut self, own: usize, rely: &NamedFormula) -> TranslateResult<()> {
        let program = self.program;
        let this = program.names.this.as_str();
        for point in program.points_of(own) {
            let stays =
                self.pc_conditions(point, this).into_iter().map(|place| format!("({place})'"));
            let step: Vec<_> = stays.chain([program.call(&rely.name, own, this)]).collect();
            self.add(Claim {
                name: format!(
                    "the rely of {} keeps {}",
                    self.describe_component(own),
                    self.describe_assertion(point)
                ),
                rule: self.interference_rule(point, &rely.name),
                cause: Some(rely.formula.span),
                is_relation: true,
                ..self.establishing(
                    point,
                    &[(own, this)],
                    &[self.premises_at(point, this), step].concat(),
                    "'",
                )
            })?;
        }
        Ok(())
    }

    fn steps_within(&mut self, own: usize, guarantee: &NamedFormula) -> TranslateResult<()> {
        let program = self.program;
        let this = program.names.this.as_str();
        for point in program.points_of(own).filter(|point| {
            matches!(point.transition, Transition::Atomic(..) | Transition::Test(_))
        }) {
            let premises =
                [self.premises_at(point, this), vec![program.call(&point.label, own, this)]]
                    .concat();
            self.add(Claim {
                name: format!(
                    "{} is within the guarantee of {}",
                    self.describe_statement(point),
                    self.describe_component(own)
                ),
                rule: Rule::Guarantee,
                span: guarantee.formula.span,
                cause: Some(point.span),
                ..self.claim(&[(own, this)], &premises, &program.call(&guarantee.name, own, this))
            })?;
        }
        Ok(())
    }

    /// Claims that the guarantee of `other`, or for `MAIN` the outer rely, is within the rely of `own`.
    fn within_rely(
        &mut self,
        own: usize,
        rely: &NamedFormula,
        other: usize,
    ) -> TranslateResult<()> {
        let Process { rely: outer, guarantee, .. } = &self.program.processes[other];
        let (smaller, words) = match other {
            MAIN => (outer, "the outer rely".into()),
            _ if other == own => (guarantee, "the guarantee of another member".into()),
            _ => (guarantee, format!("the guarantee of {}", self.describe_component(other))),
        };
        let Some(smaller) = smaller else { return Ok(()) };
        let name = format!("{words} is within the rely of {}", self.describe_component(own));
        self.inclusion(name, (other, smaller), (own, rely))
    }

    fn within_outer_guarantee(
        &mut self,
        own: usize,
        guarantee: &NamedFormula,
    ) -> TranslateResult<()> {
        let Some(outer) = &self.program.processes[MAIN].guarantee else { return Ok(()) };
        let name = format!(
            "the guarantee of {} is within the outer guarantee",
            self.describe_component(own)
        );
        self.inclusion(name, (own, guarantee), (MAIN, outer))
    }

    /// Claims that one relation implies another. Each comes with its process.
    fn inclusion(
        &mut self,
        name: String,
        (smaller_process, smaller): (usize, &NamedFormula),
        (larger_process, larger): (usize, &NamedFormula),
    ) -> TranslateResult<()> {
        let program = self.program;
        let Names { this, other, .. } = &program.names;
        let premises = [program.call(&smaller.name, smaller_process, other)];
        let conclusion = program.call(&larger.name, larger_process, this);
        self.add(Claim {
            name,
            rule: Rule::Compatibility,
            span: larger.formula.span,
            cause: Some(smaller.formula.span),
            is_relation: true,
            ..self.claim(
                &[(larger_process, this), (smaller_process, other)],
                &premises,
                &conclusion,
            )
        })
    }

    /// Claims that one member is correct when it runs from any state of its precondition, interleaved
    /// with all the steps that its rely allows.
    fn alone(
        &mut self,
        own: usize,
        rely: &NamedFormula,
        guarantee: &NamedFormula,
    ) -> TranslateResult<()> {
        let program = self.program;
        let Names { this, other, processes, variables, any_change, .. } = &program.names;
        let id = program.id(own, this);
        let first = &program.points[program.processes[own].first];
        let call = |name: &str| program.call(name, own, this);
        let some = |formula: String| program.quantified(r"\E", own, this, &formula);
        let initial_pc = format!(
            r#"[{other} \in {processes} |-> IF {other} = {id} THEN "{}" ELSE "{IDLE}"]"#,
            first.label
        );
        let initial = some(format!(
            r"pc = {initial_pc} /\ {}",
            self.assertion(first, this).unwrap_or_default()
        ));
        let environment = format!(r#"pc[{id}] # "{IDLE}" /\ {any_change} /\ {}"#, call(&rely.name));
        let environment = format!("LET {0} == {1} IN {0}", program.names.inner, some(environment));
        let assertions =
            program.points_of(own).flat_map(|point| program.assertion_invariants(point));
        let assertions: String =
            assertions.map(|(assertion, _)| format!(r" /\ []({assertion})")).collect();
        let stepping = program
            .action_points(own)
            .filter(|point| !matches!(point.transition, Transition::Consequence));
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
                self.describe_component(own)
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

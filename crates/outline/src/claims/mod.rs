//! Generates an outline's verification conditions, or claims: the premises of the proof rules, as
//! formulas over the translation's definitions.
//!
//! Each claim also assumes the values of `pc` at which it applies. That makes it no weaker, since
//! nothing in an outline reads `pc`, and it gives counterexamples a place in the program.

mod parallel;
mod sequential;

use interleave_codegen::{TranslateResult, fail, lines};
use interleave_syntax::Span;

use crate::program::{ControlPoint, DONE, IDLE, MAIN, Names, Program, Transition};

const MAX_CLAIMS: usize = 20_000;
/// A claim's name quotes at most this many characters of a statement.
const MAX_QUOTED_CHARS: usize = 44;

/// The claims of an outline come with the parts of its translation that they speak of. Each formula
/// begins as TLA+ text, which is to be resolved in the scope of the outline's module.
#[derive(Clone, Debug)]
pub struct OutlineClaims<Formula> {
    pub span: Span,
    pub claims: Vec<Claim<Formula>>,
    /// This formula gives `pc` its range.
    pub pc_range: Formula,
    /// This action holds the steps of the program, without those of its environment.
    pub steps: Formula,
    pub assertions: Formula,
    pub initial: Formula,
    /// This action says that a step is within the outer guarantee, or changes only `pc`.
    pub guarantee: Option<Formula>,
    /// Each assertion inside an atomic region is translated to an `Assert` that comes from here.
    pub region_assertions: Vec<Span>,
}

impl<Formula> OutlineClaims<Formula> {
    /// Converts every formula. `convert` also gets the span that the formula is about.
    pub fn map<New>(self, mut convert: impl FnMut(Formula, Span) -> New) -> OutlineClaims<New> {
        let span = self.span;
        let convert_claim = |claim: Claim<Formula>| Claim {
            name: claim.name,
            rule: claim.rule,
            span: claim.span,
            cause: claim.cause,
            formula: convert(claim.formula, claim.span),
            is_relation: claim.is_relation,
            assertion_invariant: claim.assertion_invariant.map(|it| convert(it, claim.span)),
        };
        OutlineClaims {
            span,
            claims: self.claims.into_iter().map(convert_claim).collect(),
            pc_range: convert(self.pc_range, span),
            steps: convert(self.steps, span),
            assertions: convert(self.assertions, span),
            initial: convert(self.initial, span),
            guarantee: self.guarantee.map(|it| convert(it, span)),
            region_assertions: self.region_assertions,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Claim<Formula> {
    pub name: String,
    pub rule: Rule,
    /// The span is that of the assertion or clause that the claim concludes.
    pub span: Span,
    /// The cause is the statement or clause that must establish or preserve the conclusion.
    pub cause: Option<Span>,
    /// The formula has the shape `\A members : premise /\ premise ... => conclusion`.
    pub formula: Formula,
    /// If this is set, the premises only relate two states. Otherwise the first premise with primes,
    /// if there is one, is the action that computes the next state.
    pub is_relation: bool,
    /// If the claim concludes an assertion, this is `pc = point => assertion`.
    pub assertion_invariant: Option<Formula>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Rule {
    /// A statement leads from one assertion to the next.
    Local,
    /// The precondition or postcondition of a `cobegin` fits those of its components.
    Composition,
    /// An atomic action of another component, or the rely, preserves an assertion. The fields are
    /// the names of the three.
    Interference { component: String, assertion: String, action: String },
    /// A step is within its component's guarantee.
    Guarantee,
    /// One relation is within another.
    Compatibility,
    /// A component is correct in the most general environment of its rely. The formula is temporal.
    Alone,
}

struct ClaimGenerator<'a> {
    program: &'a Program,
    source: &'a str,
    line_starts: Vec<usize>,
    claims: Vec<Claim<String>>,
}

pub(crate) fn generate(
    program: &Program,
    region_assertions: &[Span],
    source: &str,
) -> TranslateResult<OutlineClaims<String>> {
    let is_crlf =
        |&start: &usize| source[..start].ends_with('\r') && source[start..].starts_with('\n');
    let line_starts =
        lines(source).map(|(start, _)| start).filter(|start| !is_crlf(start)).collect();
    let mut generator = ClaimGenerator { program, source, line_starts, claims: Vec::new() };
    for point in &program.points {
        generator.local_correctness(point)?;
    }
    for point in &program.points {
        if let Transition::Join(components) = &point.transition {
            generator.parallel(components)?;
        }
    }
    let steps: Vec<_> = program.running().map(|process| program.steps_of(process)).collect();
    Ok(OutlineClaims {
        span: program.span,
        guarantee: program.processes[MAIN]
            .guarantee
            .as_ref()
            .map(|it| format!("[{}]_<<{}>>", it.name, program.variables.join(", "))),
        assertions: program.names.assertions.clone(),
        initial: program.names.initial.clone(),
        claims: generator.claims,
        region_assertions: region_assertions.to_vec(),
        pc_range: pc_range(program),
        steps: steps.join(r" \/ "),
    })
}

fn pc_range(program: &Program) -> String {
    let this = &program.names.this;
    let labels = |points: &mut dyn Iterator<Item = &ControlPoint>, may_idle: bool| {
        let labels =
            points.map(|point| point.label.as_str()).chain([DONE]).chain(may_idle.then_some(IDLE));
        format!("{{\"{}\"}}", labels.collect::<Vec<_>>().join("\", \""))
    };
    let own = |process| {
        let may_idle = program.has_main && process != MAIN;
        let own = labels(&mut program.action_points(process), may_idle);
        program.quantified(
            r"\A",
            process,
            this,
            &format!(r"pc[{}] \in {own}", program.id(process, this)),
        )
    };
    let all = format!(
        r"pc \in [{} -> {}]",
        program.names.processes,
        labels(&mut program.points.iter(), true)
    );
    [all].into_iter().chain(program.running().map(own)).collect::<Vec<_>>().join(r" /\ ")
}

impl ClaimGenerator<'_> {
    /// Makes a claim that is quantified over the schemes among `members`, each with its bound name.
    /// Two names for one scheme stand for different members.
    fn claim(
        &self,
        members: &[(usize, &str)],
        premises: &[String],
        conclusion: &str,
    ) -> Claim<String> {
        let mut formula = String::new();
        for (at, &(process, member)) in members.iter().enumerate() {
            if let Some(scheme) = &self.program.processes[process].scheme {
                let earlier = members[..at].iter().find(|(other, _)| *other == process);
                let except = earlier.map_or(String::new(), |(_, first)| format!(r" \ {{{first}}}"));
                formula += &format!(r"\A {member} \in {}{except} : ", scheme.members);
            }
        }
        let premises: String = premises.iter().map(|premise| format!(r" /\ ({premise})")).collect();
        formula += &format!("(TRUE{premises}) => {conclusion}");
        Claim {
            name: String::new(),
            rule: Rule::Local,
            span: self.program.span,
            cause: None,
            formula,
            is_relation: false,
            assertion_invariant: None,
        }
    }

    /// Makes a claim that concludes the assertion of a point for the first of the members.
    fn establishing(
        &self,
        point: &ControlPoint,
        members: &[(usize, &str)],
        premises: &[String],
        prime: &str,
    ) -> Claim<String> {
        let program = self.program;
        let span = point.assertion.as_ref().map_or(point.span, |it| it.formula.span);
        let conclusion = self.assertion(point, &program.names.this).unwrap_or_default() + prime;
        let assertion_invariant =
            program.assertion_invariants(point).into_iter().next().map(|(formula, _)| formula);
        Claim { span, assertion_invariant, ..self.claim(members, premises, &conclusion) }
    }

    fn add(&mut self, claim: Claim<String>) -> TranslateResult<()> {
        self.claims.push(claim);
        if self.claims.len() > MAX_CLAIMS {
            let help = "join statements into atomic regions, or make like components one scheme";
            return fail(
                self.program.span,
                format!("the outline has more than {MAX_CLAIMS} obligations"),
                help,
            );
        }
        Ok(())
    }

    fn assertion(&self, point: &ControlPoint, member: &str) -> Option<String> {
        Some(self.program.call(&point.assertion.as_ref()?.name, point.process, member))
    }

    /// Returns the premises that the member is at the point, and that the point's assertion is true.
    fn premises_at(&self, point: &ControlPoint, member: &str) -> Vec<String> {
        let mut premises = self.pc_conditions(point, member);
        premises.extend(self.assertion(point, member));
        premises
    }

    /// Returns what is known of `pc` when the member is at the point.
    fn pc_conditions(&self, point: &ControlPoint, member: &str) -> Vec<String> {
        let program = self.program;
        let mut conditions = Vec::new();
        if program.running().contains(&point.process) {
            conditions.push(program.is_at(point, member));
        }
        if !program.has_main {
            return conditions;
        }
        // While a component runs, the main process waits at the `coend`.
        let waits_for_it = |join: &&ControlPoint| match &join.transition {
            Transition::Join(components) => components.contains(&point.process),
            _ => false,
        };
        if let Some(join) = program.points.iter().find(waits_for_it) {
            conditions.push(program.is_at(join, ""));
        }
        if point.process == MAIN && !matches!(point.transition, Transition::Join(_)) {
            let Names { processes, other, .. } = &program.names;
            let main = program.id(MAIN, "");
            conditions.push(format!(
                r#"\A {other} \in {processes} \ {{{main}}} : pc[{other}] = "{IDLE}""#
            ));
        }
        conditions
    }

    fn line(&self, span: Span) -> usize {
        self.line_starts.partition_point(|&start| start <= span.start as usize)
    }

    /// Describes the point's statement, as in "`x := 1` on line 9".
    fn describe_statement(&self, point: &ControlPoint) -> String {
        let words =
            self.source[point.span.range()].split_whitespace().collect::<Vec<_>>().join(" ");
        let start: String = words.chars().take(MAX_QUOTED_CHARS).collect();
        let rest = if start.len() < words.len() { " ..." } else { "" };
        format!("`{}{rest}` on line {}", start.replace('`', "'"), self.line(point.span))
    }

    fn describe_component(&self, process: usize) -> String {
        if process == MAIN { "the outline".into() } else { format!("component {process}") }
    }

    /// Describes the point's assertion, as in "the assertion on line 10".
    fn describe_assertion(&self, point: &ControlPoint) -> String {
        let process = &self.program.processes[point.process];
        let written = point.assertion.as_ref().map(|it| it.formula.span);
        if matches!(point.transition, Transition::End) {
            format!("the postcondition of {}", self.describe_component(point.process))
        } else if std::ptr::eq(point, &self.program.points[process.first]) {
            format!("the precondition of {}", self.describe_component(point.process))
        } else if written.is_some_and(|span| !self.source[span.range()].starts_with("{|")) {
            // The assertion follows from a test, and both branches may be on one line.
            format!("what is known before {}", self.describe_statement(point))
        } else {
            format!("the assertion on line {}", self.line(written.unwrap_or(point.span)))
        }
    }
}

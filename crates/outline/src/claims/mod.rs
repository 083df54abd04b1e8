//! The premises of the proof rules, as formulas over the translation's definitions.
//!
//! Each says where the processes stand as well. That makes it no weaker, since nothing in an outline reads `pc`,
//! and gives its counterexamples a place in the program.

mod parallel;
mod sequential;

use interleave_codegen::{TranslateResult, fail, lines};
use interleave_syntax::Span;

use crate::program::{DONE, IDLE, MAIN, Names, Point, Program, Step};

const MAX_CLAIMS: usize = 20_000;
const MAX_QUOTED: usize = 44;

/// Formulas begin as TLA+ text, to be read in the scope of the outline's module.
#[derive(Clone, Debug)]
pub struct Argument<Formula> {
    pub span: Span,
    pub claims: Vec<Claim<Formula>>,
    /// The range of `pc`.
    pub counters: Formula,
    /// The steps of the program, without those of its environment.
    pub steps: Formula,
    pub assertions: Formula,
    pub initial: Formula,
    /// A step is within the outer guarantee, or only moves `pc`.
    pub guarantee: Option<Formula>,
    /// Each assertion inside an atomic region is translated to an `Assert` that comes from here.
    pub region_assertions: Vec<Span>,
}

impl<Formula> Argument<Formula> {
    /// `convert` gets each formula with the place that it is about.
    pub fn map<New>(self, mut convert: impl FnMut(Formula, Span) -> New) -> Argument<New> {
        let claim =
            |Claim { name, rule, span, cause, formula, is_relation, assertion_invariant }| {
                let (formula, assertion_invariant) = (
                    convert(formula, span),
                    Option::map(assertion_invariant, |it| convert(it, span)),
                );
                Claim { name, rule, span, cause, formula, is_relation, assertion_invariant }
            };
        let (claims, span) = (self.claims.into_iter().map(claim).collect(), self.span);
        let [counters, steps, assertions, initial] =
            [self.counters, self.steps, self.assertions, self.initial].map(|it| convert(it, span));
        let guarantee = self.guarantee.map(|it| convert(it, span));
        Argument {
            span,
            claims,
            counters,
            steps,
            assertions,
            initial,
            guarantee,
            region_assertions: self.region_assertions,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Claim<Formula> {
    pub name: String,
    pub rule: Rule,
    /// What must be true in the end.
    pub span: Span,
    /// The statement or clause that must make or leave it true.
    pub cause: Option<Span>,
    /// `\A members : premise /\ premise ... => conclusion`
    pub formula: Formula,
    /// Its premises only relate two states. Otherwise the first with primes, if any, says what the step does.
    pub is_relation: bool,
    /// If it concludes an assertion: that this is true whenever a process stands there.
    pub assertion_invariant: Option<Formula>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Rule {
    /// A statement leads from one assertion to the next.
    Local,
    /// The precondition or postcondition of a `cobegin`.
    Composition,
    /// An atomic action of another component, or the rely, keeps an assertion. Each goes by its label.
    Interference { component: String, assertion: String, action: String },
    /// A step is within its component's guarantee.
    Guarantee,
    /// One relation is within another.
    Compatibility,
    /// A component is right in the most general environment of its rely. Its formula is temporal.
    Alone,
}

struct Claimant<'a> {
    program: &'a Program,
    source: &'a str,
    line_starts: Vec<usize>,
    claims: Vec<Claim<String>>,
}

pub(crate) fn argument(
    program: &Program,
    region_assertions: &[Span],
    source: &str,
) -> TranslateResult<Argument<String>> {
    let is_crlf =
        |&start: &usize| source[..start].ends_with('\r') && source[start..].starts_with('\n');
    let line_starts =
        lines(source).map(|(start, _)| start).filter(|start| !is_crlf(start)).collect();
    let mut claimant = Claimant { program, source, line_starts, claims: Vec::new() };
    program.points.iter().try_for_each(|point| claimant.follow(point))?;
    for point in &program.points {
        if let Step::Join(components) = &point.step {
            claimant.parallel(components)?;
        }
    }
    let steps: Vec<_> = program.running().map(|process| program.steps_of(process)).collect();
    Ok(Argument {
        span: program.span,
        guarantee: program.processes[MAIN]
            .guarantee
            .as_ref()
            .map(|it| format!("[{}]_<<{}>>", it.name, program.variables.join(", "))),
        assertions: program.names.assertions.clone(),
        initial: program.names.initial.clone(),
        claims: claimant.claims,
        region_assertions: region_assertions.to_vec(),
        counters: counters(program),
        steps: steps.join(r" \/ "),
    })
}

fn counters(program: &Program) -> String {
    let this = &program.names.this;
    let labels = |points: &mut dyn Iterator<Item = &Point>, may_idle: bool| {
        let labels =
            points.map(|point| point.label.as_str()).chain([DONE]).chain(may_idle.then_some(IDLE));
        format!("{{\"{}\"}}", labels.collect::<Vec<_>>().join("\", \""))
    };
    let own = |process| {
        let own = labels(&mut program.moving_points(process), program.has_main && process != MAIN);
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

impl Claimant<'_> {
    /// A claim for every member of the schemes among `members`, each with its bound name. Two members of one scheme differ.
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
        let (name, span) = (String::new(), self.program.span);
        Claim {
            name,
            rule: Rule::Local,
            span,
            cause: None,
            formula,
            is_relation: false,
            assertion_invariant: None,
        }
    }

    /// The same, concluding the assertion of a point for the first of the members.
    fn establishing(
        &self,
        point: &Point,
        members: &[(usize, &str)],
        premises: &[String],
        prime: &str,
    ) -> Claim<String> {
        let (program, span) =
            (self.program, point.assertion.as_ref().map_or(point.span, |it| it.formula.span));
        let conclusion = self.assertion(point, &program.names.this).unwrap_or_default() + prime;
        let assertion_invariant =
            program.standing(point).into_iter().next().map(|(formula, _)| formula);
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

    fn assertion(&self, point: &Point, member: &str) -> Option<String> {
        Some(self.program.call(&point.assertion.as_ref()?.name, point.process, member))
    }

    /// That the member stands at the point, with the point's assertion true.
    fn standing_at(&self, point: &Point, member: &str) -> Vec<String> {
        self.places(point, member).chain(self.assertion(point, member)).collect()
    }

    /// What `pc` says when the member stands at the point.
    fn places(&self, point: &Point, member: &str) -> impl Iterator<Item = String> + use<> {
        let program = self.program;
        let is_running = program.running().contains(&point.process);
        let join =
            program.points.iter().filter(|_| program.has_main).find(
                |join| matches!(&join.step, Step::Join(components) if components.contains(&point.process)),
            );
        let is_alone =
            program.has_main && point.process == MAIN && !matches!(point.step, Step::Join(_));
        let Names { processes, other, .. } = &program.names;
        let others_idle = format!(
            r#"\A {other} \in {processes} \ {{{}}} : pc[{other}] = "{IDLE}""#,
            program.id(MAIN, "")
        );
        let places = [
            is_running.then(|| program.is_at(point, member)),
            join.map(|it| program.is_at(it, "")),
            is_alone.then_some(others_idle),
        ];
        places.into_iter().flatten()
    }

    fn line(&self, span: Span) -> usize {
        self.line_starts.partition_point(|&start| start <= span.start as usize)
    }

    /// Such as "`x := 1` on line 9".
    fn statement(&self, point: &Point) -> String {
        let words =
            self.source[point.span.range()].split_whitespace().collect::<Vec<_>>().join(" ");
        let start: String = words.chars().take(MAX_QUOTED).collect();
        let rest = if start.len() < words.len() { " ..." } else { "" };
        format!("`{}{rest}` on line {}", start.replace('`', "'"), self.line(point.span))
    }

    fn component(&self, process: usize) -> String {
        if process == MAIN { "the outline".into() } else { format!("component {process}") }
    }

    /// Such as "the assertion on line 10".
    fn assertion_in_words(&self, point: &Point) -> String {
        let process = &self.program.processes[point.process];
        let written = point.assertion.as_ref().map(|it| it.formula.span);
        if matches!(point.step, Step::End) {
            format!("the postcondition of {}", self.component(point.process))
        } else if std::ptr::eq(point, &self.program.points[process.first]) {
            format!("the precondition of {}", self.component(point.process))
        } else if written.is_some_and(|span| !self.source[span.range()].starts_with("{|")) {
            // It follows from a test, and both branches may be on one line.
            format!("what is known before {}", self.statement(point))
        } else {
            format!("the assertion on line {}", self.line(written.unwrap_or(point.span)))
        }
    }
}

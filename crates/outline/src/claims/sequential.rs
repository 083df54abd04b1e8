//! Local correctness: from each assertion, every way through the code establishes the next one that it meets.

use interleave_codegen::{TranslateResult, fail};

use super::{Claim, Claimant, Rule};
use crate::program::{MAIN, Point, Step};

/// Sequential code may go without assertions, and then each test doubles the ways through it.
const MAX_WAYS: usize = 256;
/// The evaluator's limit on nesting allows for a way of this many statements.
const MAX_LENGTH: usize = 100;

/// The points passed, each with the branch taken.
type Way<'a> = Vec<(&'a Point, usize)>;

impl<'a> Claimant<'a> {
    pub(super) fn follow(&mut self, start: &'a Point) -> TranslateResult<()> {
        let next = &self.program.points[start.next[0]];
        match start.step {
            Step::Join(_) => {}
            _ if start.assertion.is_none() => return Ok(()),
            Step::End => return Ok(()),
            Step::Fork(_) => return self.arrive(start, &[], start),
            Step::Enter | Step::Pass if next.assertion.is_some() => {
                return self.arrive(start, &[], next);
            }
            _ => {}
        }
        let (mut pending, mut count) = (vec![(Way::new(), start)], 0);
        while let Some((way, point)) = pending.pop() {
            if !way.is_empty() && (point.assertion.is_some() || matches!(point.step, Step::Fork(_)))
            {
                count += 1;
                self.arrive(start, &way, point)?;
                continue;
            }
            if count > MAX_WAYS || way.len() > MAX_LENGTH {
                let help = "put an assertion `{| ... |}` between some of its statements";
                return fail(
                    start.span,
                    "there is too much code between here and the next assertion",
                    help,
                );
            }
            let branches = if matches!(point.step, Step::Test(_)) { 2 } else { 1 };
            for branch in (0..branches).rev() {
                pending.push((
                    [&way[..], &[(point, branch)]].concat(),
                    &self.program.points[point.next[branch]],
                ));
            }
        }
        Ok(())
    }

    /// The claims of one way. A `cobegin` without an assertion asks for those of its components.
    fn arrive(
        &mut self,
        start: &Point,
        way: &[(&Point, usize)],
        end: &Point,
    ) -> TranslateResult<()> {
        let (program, this) = (self.program, self.program.names.this.as_str());
        let ends: Vec<&Point> = match &end.step {
            Step::Fork(components)
                if end.assertion.is_none() || way.is_empty() && std::ptr::eq(start, end) =>
            {
                components
                    .iter()
                    .map(|&component| &program.points[program.processes[component].first])
                    .collect()
            }
            _ => vec![end],
        };
        let way = if program.has_main || start.process != MAIN { way } else { &[] };
        let mut premises = self.standing_at(start, this);
        if let Step::Join(components) = &start.step {
            let at_its_end = |&component: &usize| {
                let (last, other) =
                    (&program.points[program.processes[component].last], &program.names.other);
                program.quantified(
                    r"\A",
                    component,
                    other,
                    &self.standing_at(last, other).join(r" /\ "),
                )
            };
            premises.extend(components.iter().map(at_its_end));
        }
        let steps: Vec<_> =
            way.iter().map(|(point, _)| program.call(&point.label, point.process, this)).collect();
        match &steps[..] {
            [] => {}
            [only] => premises.push(only.clone()),
            _ => premises.push(format!(
                "LET {0} == {1} IN {0}",
                program.names.inner,
                steps.join(r" \cdot ")
            )),
        }
        if let Some((Point { step: Step::Test(_), process, .. }, _)) = way.last() {
            premises.push(format!("pc'[{}] = \"{}\"", program.id(*process, this), end.label));
        }
        for end in ends {
            let is_composition =
                end.process != start.process || matches!(start.step, Step::Join(_));
            let claim = self.establishing(
                end,
                &[(end.process, this)],
                &premises,
                if way.is_empty() { "" } else { "'" },
            );
            self.add(Claim {
                name: format!("{} {}", self.way_in_words(start, way), self.assertion_in_words(end)),
                rule: if is_composition { Rule::Composition } else { Rule::Local },
                cause: Some(way.last().map_or(
                    start.assertion.as_ref().map_or(start.span, |it| it.formula.span),
                    |it| it.0.span,
                )),
                ..claim
            })?;
        }
        Ok(())
    }

    fn way_in_words(&self, start: &Point, way: &[(&Point, usize)]) -> String {
        let tests = way.iter().filter(|(point, _)| matches!(point.step, Step::Test(_)));
        let truth = |branch: usize| ["true", "false"][branch];
        match way {
            [] | [_] if matches!(start.step, Step::Join(_)) => {
                "the components' postconditions imply".into()
            }
            [] => format!("{} implies", self.assertion_in_words(start)),
            [(only @ Point { step: Step::Test(_), .. }, branch)] => {
                format!("{}, when {}, leads to", self.statement(only), truth(*branch))
            }
            [(only, _)] => format!("{} establishes", self.statement(only)),
            _ => {
                let taken: String = tests
                    .map(|&(test, branch)| {
                        format!(", {} on line {},", truth(branch), self.line(test.span))
                    })
                    .collect();
                format!(
                    "the code from line {}{} establishes",
                    self.line(start.span),
                    taken.replace(",,", ",")
                )
            }
        }
    }
}

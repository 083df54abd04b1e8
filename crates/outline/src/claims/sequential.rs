//! Generates the claims of local correctness, by Floyd's method of inductive assertions.
//!
//! Assertions are the cut points of the control-flow graph, and every loop has one. Each path from
//! a cut point to the next must establish the assertion at its end.

use interleave_codegen::{TranslateResult, fail};

use super::{Claim, ClaimGenerator, Rule};
use crate::program::{ControlPoint, MAIN, Transition};

/// Sequential code may go without assertions, and then each test doubles the number of paths.
const MAX_PATHS: usize = 256;
/// The evaluator's limit on nesting allows for a path of this many statements.
const MAX_PATH_LENGTH: usize = 100;

/// A path lists the points passed, each with the branch taken.
type Path<'a> = Vec<(&'a ControlPoint, usize)>;

impl<'a> ClaimGenerator<'a> {
    /// Adds the claims of every path from `start` to the next cut point.
    pub(super) fn local_correctness(&mut self, start: &'a ControlPoint) -> TranslateResult<()> {
        let next = &self.program.points[start.next[0]];
        match start.transition {
            Transition::Join(_) => {}
            _ if start.assertion.is_none() => return Ok(()),
            Transition::End => return Ok(()),
            Transition::Fork(_) => return self.path_claims(start, &[], start),
            Transition::LoopEntry | Transition::Consequence if next.assertion.is_some() => {
                return self.path_claims(start, &[], next);
            }
            _ => {}
        }
        let mut pending = vec![(Path::new(), start)];
        let mut count = 0;
        while let Some((path, point)) = pending.pop() {
            if !path.is_empty()
                && (point.assertion.is_some() || matches!(point.transition, Transition::Fork(_)))
            {
                count += 1;
                self.path_claims(start, &path, point)?;
                continue;
            }
            if count > MAX_PATHS || path.len() > MAX_PATH_LENGTH {
                let help = "put an assertion `{| ... |}` between some of its statements";
                return fail(
                    start.span,
                    "there is too much code between here and the next assertion",
                    help,
                );
            }
            let branches = if matches!(point.transition, Transition::Test(_)) { 2 } else { 1 };
            for branch in (0..branches).rev() {
                pending.push((
                    [&path[..], &[(point, branch)]].concat(),
                    &self.program.points[point.next[branch]],
                ));
            }
        }
        Ok(())
    }

    /// Adds the claims of one path. If it ends at a `cobegin` without an assertion, it must establish
    /// the preconditions of the components.
    fn path_claims(
        &mut self,
        start: &ControlPoint,
        path: &[(&ControlPoint, usize)],
        end: &ControlPoint,
    ) -> TranslateResult<()> {
        let program = self.program;
        let this = program.names.this.as_str();
        let ends: Vec<&ControlPoint> = match &end.transition {
            Transition::Fork(components)
                if end.assertion.is_none() || path.is_empty() && std::ptr::eq(start, end) =>
            {
                components
                    .iter()
                    .map(|&component| &program.points[program.processes[component].first])
                    .collect()
            }
            _ => vec![end],
        };
        let path = if program.has_main || start.process != MAIN { path } else { &[] };
        let mut premises = self.premises_at(start, this);
        if let Transition::Join(components) = &start.transition {
            let at_its_end = |&component: &usize| {
                let last = &program.points[program.processes[component].last];
                let other = &program.names.other;
                program.quantified(
                    r"\A",
                    component,
                    other,
                    &self.premises_at(last, other).join(r" /\ "),
                )
            };
            premises.extend(components.iter().map(at_its_end));
        }
        let steps: Vec<_> =
            path.iter().map(|(point, _)| program.call(&point.label, point.process, this)).collect();
        match &steps[..] {
            [] => {}
            [only] => premises.push(only.clone()),
            _ => premises.push(format!(
                "LET {0} == {1} IN {0}",
                program.names.inner,
                steps.join(r" \cdot ")
            )),
        }
        if let Some((ControlPoint { transition: Transition::Test(_), process, .. }, _)) =
            path.last()
        {
            premises.push(format!("pc'[{}] = \"{}\"", program.id(*process, this), end.label));
        }
        for end in ends {
            let is_composition =
                end.process != start.process || matches!(start.transition, Transition::Join(_));
            let claim = self.establishing(
                end,
                &[(end.process, this)],
                &premises,
                if path.is_empty() { "" } else { "'" },
            );
            let start_span = start.assertion.as_ref().map_or(start.span, |it| it.formula.span);
            self.add(Claim {
                name: format!(
                    "{} {}",
                    self.describe_path(start, path),
                    self.describe_assertion(end)
                ),
                rule: if is_composition { Rule::Composition } else { Rule::Local },
                cause: Some(path.last().map_or(start_span, |(point, _)| point.span)),
                ..claim
            })?;
        }
        Ok(())
    }

    fn describe_path(&self, start: &ControlPoint, path: &[(&ControlPoint, usize)]) -> String {
        let tests =
            path.iter().filter(|(point, _)| matches!(point.transition, Transition::Test(_)));
        let truth = |branch: usize| ["true", "false"][branch];
        match path {
            [] | [_] if matches!(start.transition, Transition::Join(_)) => {
                "the components' postconditions imply".into()
            }
            [] => format!("{} implies", self.describe_assertion(start)),
            [(only @ ControlPoint { transition: Transition::Test(_), .. }, branch)] => {
                format!("{}, when {}, leads to", self.describe_statement(only), truth(*branch))
            }
            [(only, _)] => format!("{} establishes", self.describe_statement(only)),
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

//! The reference's breadth-first search.

use std::collections::HashSet;

use interleave_api::{Report, Verdict};
use interleave_search::{Ending, Finding};

use crate::reference::{Limited, Reference, State, TooLarge};
use crate::spec::Spec;

const MAX_STATES: usize = 600;

#[derive(Debug, PartialEq)]
pub(crate) enum Answer {
    Pass { distinct: u64, depth: u32 },
    Failure { verdict: Verdict, trace: usize },
}

impl Answer {
    pub(crate) fn of(report: &Report) -> Answer {
        match report.verdict {
            Verdict::Ok => Answer::Pass { distinct: report.distinct, depth: report.depth },
            verdict => Answer::Failure { verdict, trace: report.trace.len() },
        }
    }

    pub(crate) fn of_search(outcome: &interleave_search::Outcome) -> Answer {
        let verdict = match &outcome.ending {
            Ending::Complete => {
                return Answer::Pass {
                    distinct: outcome.counts.distinct,
                    depth: outcome.counts.depth,
                };
            }
            Ending::Found(Finding::Deadlock) => Verdict::Deadlock,
            Ending::Found(Finding::Invariant(..)) => Verdict::Invariant,
            Ending::Found(Finding::Initial(..) | Finding::Step(..) | Finding::Temporal { .. }) => {
                Verdict::Property
            }
            Ending::Found(_) => Verdict::Error,
            Ending::Bounded(_) | Ending::Unconfirmed(_) => Verdict::Incomplete,
        };
        Answer::Failure { verdict, trace: outcome.trace.states.len() }
    }
}

/// Returns the right answers. There are two when one level has both a deadlock and a step to a
/// violation.
pub(crate) fn answers(spec: &Spec) -> Limited<Vec<Answer>> {
    let reference = Reference::new(spec);
    let mut seen = HashSet::new();
    let mut level: Vec<Option<State>> = vec![None];
    for depth in 0.. {
        let mut stuck = false;
        let mut violated = false;
        let mut found = Vec::new();
        for from in &level {
            let successors = reference.states(from.as_ref())?;
            stuck |= successors.is_empty() && from.is_some() && spec.deadlock;
            for state in successors {
                // As in TLC, a state that a constraint cuts off must still satisfy the invariant.
                violated |= !reference.holds("Inv", &state, &state)?;
                let allowed = from
                    .as_ref()
                    .map_or(Ok(true), |from| reference.holds("Allowed", from, &state))?;
                if allowed
                    && reference.holds("Bounded", &state, &state)?
                    && seen.insert(representative(spec, &state))
                {
                    found.push(Some(state));
                }
            }
        }
        let mut failures = Vec::new();
        if stuck {
            failures.push(Answer::Failure { verdict: Verdict::Deadlock, trace: depth });
        }
        if violated {
            failures.push(Answer::Failure { verdict: Verdict::Invariant, trace: depth + 1 });
        }
        if !failures.is_empty() {
            return Ok(failures);
        } else if found.is_empty() {
            return Ok(vec![Answer::Pass { distinct: seen.len() as u64, depth: depth as u32 }]);
        } else if seen.len() > MAX_STATES {
            break;
        }
        level = found;
    }
    Err(TooLarge)
}

/// Returns the least state that the spec's symmetry maps this one to.
fn representative(spec: &Spec, state: &State) -> State {
    let renamings: &[&[usize]] = match spec.processes {
        _ if !spec.symmetric => &[&[]],
        2 => &[&[0, 1], &[1, 0]],
        _ => &[&[0, 1, 2], &[0, 2, 1], &[1, 0, 2], &[1, 2, 0], &[2, 0, 1], &[2, 1, 0]],
    };
    let renamed = |renaming: &&[usize]| {
        state.iter().flatten().map(|value| Some(value.renamed(renaming))).collect()
    };
    renamings.iter().map(renamed).min().unwrap()
}

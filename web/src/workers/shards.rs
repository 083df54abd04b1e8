//! Divides a simulation among workers, and makes one result of theirs.
//!
//! A seed must give the same error on any machine. So the number of shards is fixed, and the error
//! that counts is the one found after the fewest states, whichever worker is quicker.

use interleave_api::{Limit, Options, Progress, Report, Step, Verdict};

const SHARDS: u64 = 4;

/// A shard is one worker's part of a run.
pub(super) struct Shard {
    pub(super) options: Options,
    pub(super) progress: Progress,
    /// These steps start a trace whose report is still to come.
    pub(super) steps: Vec<Step>,
    pub(super) report: Option<Report>,
}

impl Shard {
    fn error_after(&self) -> Option<u64> {
        self.report
            .as_ref()
            .filter(|report| report.verdict != Verdict::Incomplete)
            .map(|report| report.generated)
    }
}

/// A search is not divided.
pub(super) fn divide(options: &Options) -> Vec<Shard> {
    let most = |walks: u64| walks.min(options.max_states.unwrap_or(SHARDS)).clamp(1, SHARDS);
    let count = options.simulation.as_ref().map_or(1, |simulation| most(simulation.walks));
    let shard = |index: u64| {
        let part = |whole: u64| whole / count + u64::from(index < whole % count);
        let mut options = options.clone();
        // The form takes seeds of 32 bits, so no two shards of any runs get the same seed.
        options.seed = options.seed.wrapping_add(index << 32);
        options.max_states = options.max_states.map(part);
        options.max_memory = options.max_memory.map(part);
        if let Some(simulation) = &mut options.simulation {
            simulation.walks = part(simulation.walks);
        }
        Shard { options, progress: Progress::default(), steps: Vec::new(), report: None }
    };
    (0..count).map(shard).collect()
}

pub(super) fn progress(shards: &[Shard]) -> Progress {
    let add = |mut sum: Progress, part: Progress| {
        sum.generated += part.generated;
        sum.walks += part.walks;
        sum.memory += part.memory;
        sum.depth = sum.depth.max(part.depth);
        sum
    };
    shards.iter().map(|shard| shard.progress).reduce(add).unwrap_or_default()
}

fn first_error(shards: &[Shard]) -> Option<(u64, usize)> {
    shards.iter().enumerate().filter_map(|(index, shard)| Some((shard.error_after()?, index))).min()
}

/// Returns whether the shards that still run can no longer change the result.
pub(super) fn is_decided(shards: &[Shard]) -> bool {
    let error = first_error(shards);
    let is_past = |shard: &Shard| error.is_some_and(|(after, _)| shard.progress.generated > after);
    shards.iter().all(|shard| shard.report.is_some() || is_past(shard))
}

/// Returns the report of the whole run, and the seed that its trace replays with.
pub(super) fn conclude(mut shards: Vec<Shard>) -> Option<(Report, u64)> {
    if let Some((_, index)) = first_error(&shards) {
        let shard = shards.swap_remove(index);
        return Some((shard.report?, shard.options.seed));
    }
    let seed = shards.first()?.options.seed;
    Some((shards.into_iter().filter_map(|shard| shard.report).reduce(merged)?, seed))
}

fn merged(mut sum: Report, mut part: Report) -> Report {
    // Why a share was cut short says more than that another took all its walks.
    if sum.limit == Some(Limit::Simulation) {
        sum.limit = part.limit;
        sum.summary = part.summary;
    }
    if sum.checked == Default::default() {
        sum.checked = part.checked;
    }
    sum.generated += part.generated;
    sum.depth = sum.depth.max(part.depth);
    sum.output.append(&mut part.output);
    part.diagnostics.retain(|found| !sum.diagnostics.contains(found));
    sum.diagnostics.append(&mut part.diagnostics);
    if sum.coverage.is_empty() {
        sum.coverage = part.coverage;
    } else {
        for (sum, part) in sum.coverage.iter_mut().zip(part.coverage) {
            sum.generated += part.generated;
        }
    }
    sum
}

#[cfg(test)]
mod tests {
    use interleave_api::Simulation;

    use super::*;

    fn shards(walks: u64) -> Vec<Shard> {
        let mut options = Options::default();
        options.simulation.insert(Simulation::default()).walks = walks;
        divide(&options)
    }

    fn end(shard: &mut Shard, verdict: Verdict, limit: Limit, generated: u64) {
        let report = shard.report.insert(Report::interrupted(Progress::default(), limit));
        report.verdict = verdict;
        report.generated = generated;
    }

    #[test]
    fn every_walk_is_taken_once() {
        let walks = |total| -> Vec<_> {
            shards(total).into_iter().map(|shard| shard.options.simulation.unwrap().walks).collect()
        };
        assert_eq!((walks(10), walks(2)), (vec![3, 3, 2, 2], vec![1, 1]));
        assert_eq!(divide(&Options::default()).len(), 1);
    }

    #[test]
    fn the_error_after_the_fewest_states_counts_even_if_it_comes_later() {
        let mut shards = shards(3);
        end(&mut shards[0], Verdict::Invariant, Limit::Simulation, 90);
        shards[1].progress.generated = 91;
        assert!(!is_decided(&shards));
        end(&mut shards[2], Verdict::Deadlock, Limit::Simulation, 40);
        assert!(is_decided(&shards));
        let (report, seed) = conclude(shards).unwrap();
        assert_eq!((report.verdict, seed), (Verdict::Deadlock, 2 << 32));
    }

    #[test]
    fn without_an_error_the_counts_add_up_and_a_bound_is_named() {
        let mut shards = shards(3);
        for (shard, limit) in
            shards.iter_mut().zip([Limit::Simulation, Limit::Memory, Limit::Simulation])
        {
            end(shard, Verdict::Incomplete, limit, 5);
        }
        let (report, _) = conclude(shards).unwrap();
        assert_eq!((report.generated, report.limit), (15, Some(Limit::Memory)));
    }
}

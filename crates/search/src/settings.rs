//! What a search is asked to do, and where it must stop.

#[derive(Clone, Copy, Debug)]
pub struct RandomWalks {
    pub count: u64,
    /// A walk has at most this many states.
    pub length: u32,
}

#[derive(Clone, Copy, Debug)]
pub struct Settings {
    pub max_states: u64,
    pub max_depth: u32,
    pub max_bytes: u64,
    pub threads: usize,
    pub checks_deadlock: bool,
    /// If this is present, a simulation takes the place of the exhaustive search.
    pub walks: Option<RandomWalks>,
    pub seed: u64,
}

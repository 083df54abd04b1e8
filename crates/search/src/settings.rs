//! What a search is asked to do, and where it must stop.

#[derive(Clone, Copy, Debug)]
pub struct Walks {
    pub count: u64,
    pub length: u32,
}

#[derive(Clone, Copy, Debug)]
pub struct Settings {
    pub max_states: u64,
    pub max_depth: u32,
    pub max_bytes: u64,
    pub threads: usize,
    pub checks_deadlock: bool,
    /// Walk at random instead of searching.
    pub walks: Option<Walks>,
    pub seed: u64,
}

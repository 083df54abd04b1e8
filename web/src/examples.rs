//! The gallery: ordinary files under static/examples, compiled into the page.

#[derive(PartialEq)]
pub(crate) struct Example {
    /// As in `#example=NAME`. Links depend on it, so it never changes.
    pub(crate) name: &'static str,
    pub(crate) title: &'static str,
    /// With TLA+ between backticks.
    pub(crate) lesson: &'static str,
    /// Names and texts, the main module first.
    pub(crate) modules: &'static [(&'static str, &'static str)],
    pub(crate) config: &'static str,
}

macro_rules! example {
    ($name:literal, [$main:literal $(, $other:literal)*], $title:literal, $lesson:literal) => {
        Example {
            name: $name,
            title: $title,
            lesson: $lesson,
            modules: &[($main, example!($name, $main, ".tla")) $(, ($other, example!($name, $other, ".tla")))*],
            config: example!($name, $main, ".cfg"),
        }
    };
    ($name:literal, $file:literal, $extension:literal) => {
        include_str!(concat!("../../static/examples/", $name, "/", $file, $extension))
    };
}

pub(crate) static EXAMPLES: &[Example] = &[
    example!(
        "peterson",
        ["Peterson"],
        "Peterson’s algorithm",
        "Two processes share a critical section, using only two flags and a turn. Can both be at `cs` at \
         once? Try every interleaving, then exchange the assignments at `a1` and `a2` and try again."
    ),
    example!(
        "peterson-swapped",
        ["Peterson"],
        "Peterson, two lines swapped",
        "Here a process gives the turn away before it raises its flag. It looks harmless. Can you find the \
         interleaving that lets both into `cs` before the search does?"
    ),
    example!(
        "two-flags",
        ["TwoFlags"],
        "Two flags that deadlock",
        "Without Peterson’s `turn`, the flags alone still keep the processes apart. What happens when both \
         are polite at the same moment?"
    ),
    example!(
        "semaphore",
        ["Semaphore"],
        "A semaphore that starves",
        "Nothing bad happens here, but does something good? A process may wait for ever while another goes \
         round and round. Then write `fair+` for `fair`."
    ),
    example!(
        "jugs",
        ["Jugs"],
        "Water jugs",
        "Plain TLA+, with no processes. The invariant claims that jugs of 4 and 9 litres cannot measure 6, \
         so the shortest counterexample is the best solution."
    ),
    example!(
        "ring-buffer",
        ["RingBuffer", "Queue"],
        "A ring buffer refines a queue",
        "Two modules: every step of the ring buffer must be a step of the queue. Then let `Put` run while \
         `count <= Size`, and see which step is not."
    ),
    example!(
        "blank",
        ["Untitled"],
        "Your own spec",
        "Write or paste TLA+ or PlusCal, as TLC reads it. The configuration below it says what to check, \
         and `+` adds a module."
    ),
];

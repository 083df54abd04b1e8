//! Holds the player's index in a trace, and says how its controls move it.

#[derive(Clone, Copy)]
pub(crate) enum Control {
    Toggle,
    Tick,
    Forward,
    Back,
    Seek(usize),
}

#[derive(Clone, Copy)]
pub(crate) struct Playback {
    pub(crate) index: usize,
    pub(crate) playing: bool,
    /// The player came here from the last state, round the loop.
    pub(crate) looped: bool,
    last: usize,
    /// A behaviour that stays in its last state has none either, since there is nothing to go
    /// round.
    loop_start: Option<usize>,
}

impl Playback {
    /// Starts at the end, on the state that the verdict speaks of.
    pub(crate) fn new(length: usize, loop_start: Option<usize>) -> Playback {
        let last = length.saturating_sub(1);
        Playback {
            index: last,
            playing: false,
            looped: false,
            last,
            loop_start: loop_start.filter(|start| *start < last),
        }
    }

    /// Returns the state that this one follows.
    pub(crate) fn previous(&self) -> Option<usize> {
        if self.looped { Some(self.last) } else { self.index.checked_sub(1) }
    }

    fn at(self, index: usize) -> Playback {
        Playback { index: index.min(self.last), looped: false, ..self }
    }

    fn next(self) -> Playback {
        match self.loop_start {
            Some(start) if self.index == self.last => Playback { looped: true, ..self.at(start) },
            _ => self.at(self.index + 1),
        }
    }

    pub(crate) fn after(self, control: Control) -> Playback {
        let (moved, playing) = match control {
            Control::Toggle if !self.playing && self.index == self.last => (self.at(0), true),
            Control::Toggle => (self, !self.playing),
            Control::Tick if self.playing => (self.next(), true),
            Control::Tick => (self, false),
            Control::Forward => (self.next(), false),
            Control::Back => (self.at(self.previous().unwrap_or(0)), false),
            Control::Seek(index) => (self.at(index), false),
        };
        Playback {
            playing: playing && (moved.index < self.last || self.loop_start.is_some()),
            ..moved
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn played(length: usize, loop_start: Option<usize>) -> Vec<usize> {
        let start = Playback::new(length, loop_start).after(Control::Toggle);
        let frames =
            std::iter::successors(Some(start), |now| now.playing.then(|| now.after(Control::Tick)));
        frames.take(7).map(|frame| frame.index).collect()
    }

    #[test]
    fn a_trace_plays_once_and_a_lasso_for_ever() {
        assert_eq!(played(1, None), [0]);
        assert_eq!(played(3, None), [0, 1, 2]);
        assert_eq!(played(3, Some(2)), [0, 1, 2]);
        assert_eq!(played(3, Some(1)), [0, 1, 2, 1, 2, 1, 2]);
    }

    #[test]
    fn back_undoes_the_step_round_the_loop() {
        assert_eq!(Playback::new(3, Some(0)).after(Control::Forward).after(Control::Back).index, 2);
    }
}

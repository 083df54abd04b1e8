//! Labelling the steps from one state with letters, which say which atoms hold in each.

use interleave_eval::{Atom, AtomId, Evaluator, Plan};

use super::{CheckResult, StateChecker};
use crate::liveness::{Letter, has_atom, set_atom};

#[derive(Clone)]
pub(super) struct Labelling {
    /// For each action, this lists the `Atom::Taken` atoms that its steps can make true.
    taken_atoms: Vec<Vec<AtomId>>,
    has_step_atoms: bool,
    /// This is the union of the letters of all steps from the source.
    in_some_step: Vec<u64>,
}

impl Labelling {
    pub(super) fn new(plan: &Plan) -> Labelling {
        let mut taken_atoms: Vec<Vec<AtomId>> = Vec::new();
        for (atom, kind) in plan.atoms.iter().enumerate() {
            let Atom::Taken { actions, .. } = kind else { continue };
            for &action in actions {
                taken_atoms.resize(taken_atoms.len().max(action as usize + 1), Vec::new());
                taken_atoms[action as usize].push(atom);
            }
        }
        Labelling {
            taken_atoms,
            has_step_atoms: plan.atoms.iter().any(|atom| matches!(atom, Atom::Step(_))),
            in_some_step: vec![0; plan.atoms.len() / 64 + 1],
        }
    }

    /// Sets the atoms about the loaded step. `action` is absent for the stuttering step.
    #[inline]
    fn set_step_atoms(
        &self,
        evaluator: &mut Evaluator,
        atoms: &[Atom],
        action: Option<u32>,
        letter: &mut Letter,
    ) -> CheckResult<()> {
        if self.has_step_atoms {
            for (atom, kind) in atoms.iter().enumerate() {
                if let Atom::Step(predicate) = *kind
                    && evaluator.holds(predicate)?
                {
                    set_atom(letter, atom);
                }
            }
        }
        let Some(taken) = action.and_then(|action| self.taken_atoms.get(action as usize)) else {
            return Ok(());
        };
        if evaluator.is_stuttering() {
            return Ok(());
        }
        for &atom in taken {
            let Atom::Taken { changes, .. } = atoms[atom] else { continue };
            if changes.map_or(Ok(true), |changes| evaluator.holds(changes))? {
                set_atom(letter, atom);
            }
        }
        Ok(())
    }
}

impl StateChecker {
    pub(crate) fn letter_words(&self) -> usize {
        self.labelling.in_some_step.len()
    }

    /// Appends the letter of the source's stuttering step, then that of each of its `steps`.
    pub(crate) fn append_letters(&mut self, letters: &mut Vec<u64>) -> CheckResult<()> {
        let words = self.letter_words();
        let first = letters.len();
        letters.resize(first + words * (1 + self.steps.all.len()), 0);
        self.set_step_atoms(&mut letters[first..])?;
        self.set_state_atoms(&mut letters[first..])
    }

    #[inline]
    fn set_step_atoms(&mut self, letters: &mut [u64]) -> CheckResult<()> {
        let words = self.letter_words();
        self.labelling.in_some_step.fill(0);
        let steps = std::iter::once(None).chain(self.steps.all.iter().map(Some));
        for (step, letter) in steps.zip(letters.chunks_exact_mut(words)) {
            self.evaluator.step_to(step.map_or(&[], |step| self.steps.writes(step)));
            let action = step.map(|step| step.action);
            self.labelling.set_step_atoms(&mut self.evaluator, &self.plan.atoms, action, letter)?;
            for (union, word) in self.labelling.in_some_step.iter_mut().zip(letter) {
                *union |= *word;
            }
        }
        Ok(())
    }

    /// An atom about the source has the same value in all the letters.
    #[inline]
    fn set_state_atoms(&mut self, letters: &mut [u64]) -> CheckResult<()> {
        let words = self.letter_words();
        let mut set_in_all = |atom| {
            for letter in letters.chunks_exact_mut(words) {
                set_atom(letter, atom);
            }
        };
        for (atom, kind) in self.plan.atoms.iter().enumerate() {
            let holds = match *kind {
                Atom::State(predicate) => self.evaluator.holds(predicate)?,
                Atom::Partial(predicate) => match self.evaluator.holds(predicate) {
                    Err(fault) if fault.is_undefined_value() && self.needed_atom != Some(atom) => {
                        // The `Atom::Undefined` that goes with it is the next one.
                        set_in_all(atom + 1);
                        false
                    }
                    truth => truth?,
                },
                Atom::Possible(taken) => has_atom(&self.labelling.in_some_step, taken),
                Atom::Undefined | Atom::Step(_) | Atom::Taken { .. } => false,
            };
            if holds {
                set_in_all(atom);
            }
        }
        Ok(())
    }
}

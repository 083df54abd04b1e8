//! Counting what an evaluation does. The counts stand in for a clock, which the core does not have.

use crate::values::Value;

#[derive(Clone, Default)]
pub(crate) struct Meter {
    /// This counts the instructions run and the elements handled.
    pub work: u64,
    /// While the compiler evaluates speculatively, the evaluation is abandoned past this much work.
    pub work_limit: Option<u64>,
    /// This counts the operations that printed, drew random values or asked about the run. A result
    /// may be cached only if the count did not change while it was computed.
    pub impurities: u64,
}

impl Meter {
    #[inline(always)]
    pub(super) fn is_speculating(&self) -> bool {
        self.work_limit.is_some()
    }

    #[inline(always)]
    pub(super) fn is_over_limit(&self) -> bool {
        self.work_limit.is_some_and(|limit| self.work > limit)
    }

    /// Returns the low bits of the count of impurities, in a form that a register can hold.
    pub(super) fn impurity_stamp(&self) -> Value {
        Value::count(self.impurities as usize & 0x3FFF_FFFF)
    }
}

//! The exit statuses, which `docs/cli.md` lists and scripts rely on.

use interleave_api::Verdict;

pub(crate) const OK: u8 = 0;
pub(crate) const CANNOT_WRITE: u8 = 74;
pub(crate) const INVALID_SPEC: u8 = 150;
const INVALID_CONFIG: u8 = 151;

pub(crate) fn of_verdict(verdict: Verdict, is_config_invalid: bool) -> u8 {
    match verdict {
        Verdict::Ok => OK,
        Verdict::Assumption => 10,
        Verdict::Deadlock => 11,
        Verdict::Invariant => 12,
        Verdict::Property => 13,
        Verdict::Assertion => 14,
        Verdict::Refuted => 15,
        Verdict::Incomplete => 20,
        Verdict::Invalid if is_config_invalid => INVALID_CONFIG,
        Verdict::Invalid => INVALID_SPEC,
        _ => 75,
    }
}

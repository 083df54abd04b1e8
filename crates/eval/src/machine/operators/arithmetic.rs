//! Arithmetic on 32-bit integers, in which overflow is an error, as in TLC.

use interleave_model::Builtin;

use crate::fault::{EvalResult, Fault};
use crate::machine::Machine;

/// Divides and rounds down, where Rust's division rounds towards zero.
fn floor_div(a: i32, b: i32) -> Option<i32> {
    let quotient = a.checked_div(b)?;
    let was_rounded_up = a % b != 0 && (a < 0) != (b < 0);
    Some(quotient - i32::from(was_rounded_up))
}

impl Machine {
    pub(super) fn arithmetic(&mut self, op: Builtin, a: i32, b: i32) -> EvalResult<i32> {
        let (sign, result) = match op {
            Builtin::Add => ("+", a.checked_add(b)),
            Builtin::Sub => ("-", a.checked_sub(b)),
            Builtin::Mul => ("*", a.checked_mul(b)),
            Builtin::Div if b == 0 => {
                return self.fail(Fault::new(format!("`{a} \\div 0` divides by zero")));
            }
            Builtin::Div => ("\\div", floor_div(a, b)),
            Builtin::Mod if b <= 0 => {
                return self.fail(Fault::new(format!(
                    "`{a} % {b}` is undefined: the divisor must be positive"
                )));
            }
            Builtin::Mod => ("%", Some(a.rem_euclid(b))),
            Builtin::Pow if b < 0 || (a, b) == (0, 0) => {
                return self.fail(Fault::new(format!("`{a}^{b}` is undefined")));
            }
            Builtin::Pow => ("^", a.checked_pow(b as u32)),
            Builtin::BitAnd => ("&", Some(a & b)),
            Builtin::BitOr => ("|", Some(a | b)),
            _ => ("^^", Some(a ^ b)),
        };
        match result {
            Some(result) => Ok(result),
            None => self.fail(
                Fault::new(format!("`{a} {sign} {b}` overflows"))
                    .with_help("integers range from -2147483648 to 2147483647, as in TLC"),
            ),
        }
    }
}

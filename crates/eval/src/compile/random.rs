//! Making sure that a name for a random value means one value.
//!
//! The compiler often evaluates a definition more than once, or in parts: it expands it at each
//! use, tests membership by its form, and splits actions under a LET. Three rules keep that from
//! drawing again:
//!
//! - The compiler does not look through a name whose value is random.
//! - A random constant draws from a stream of its own, seeded by its definition. It is thus the
//!   same in every thread and in the explorer, whichever state needs it first.
//! - A LET or argument that must be evaluated again after backtracking draws a seed, once.

use interleave_model::{DefId, ExprId, ExprKind, Level};

use super::{Compiler, Context, Env};
use crate::bytecode::{Collection, Op, Reg};
use crate::values::Value;

impl Compiler<'_> {
    /// Returns whether the definition is a constant of the module that draws random values.
    pub(super) fn is_random_constant(&self, id: DefId) -> bool {
        let def = &self.model[id];
        self.analysis.is_random(def.body)
            && def.params.is_empty()
            && !def.in_let
            && self.model[def.body].level == Level::Constant
    }

    /// Returns whether `expr` is a LET or call that names a random value for its body. Parts of
    /// that body must not be compiled separately. A temporal formula has to be taken apart, so
    /// there the value is seeded like a constant.
    pub(super) fn binds_random_value(&self, expr: ExprId, env: Env) -> bool {
        let binds = match &self.model[expr].kind {
            ExprKind::Let(defs, _) => defs.iter().any(|&def| {
                let def = &self.model[def];
                def.params.is_empty() && self.is_random_value(def.body, env)
            }),
            ExprKind::Call(_, args) | ExprKind::Local(_, args) => {
                args.iter().any(|&arg| self.is_random_value(arg, env))
            }
            _ => false,
        };
        binds && self.level(expr, env) < Level::Temporal
    }

    /// An action that draws is not a value: each use of its name takes its steps anew.
    fn is_random_value(&self, expr: ExprId, env: Env) -> bool {
        self.analysis.is_random(expr)
            && !matches!(self.model[expr].kind, ExprKind::Lambda(..))
            && self.level(expr, env) < Level::Action
    }

    /// Compiles the body of a random constant, or with a key its value there. A function has a
    /// stream for each key, so that its recursive calls agree with the whole.
    pub(super) fn random_constant(&mut self, id: DefId, keys: &[Reg], context: Context) -> Reg {
        let def = &self.model[id];
        let from = self.assembler.length();
        let src = match &self.model[def.body].kind {
            ExprKind::Function(bounds, body) if def.is_function && keys.is_empty() => {
                self.comprehension(bounds, *body, context, Collection::Function, Some(id))
            }
            _ => self.applied(def.body, keys, context),
        };
        self.seed(from, self.salt(id), keys.first().copied());
        if keys.is_empty()
            && self.dependencies.unfinished == u32::MAX
            && let Some(value) = self.run_now(from, src)
        {
            self.assembler.discard(from);
            return self.constant(value);
        }
        src
    }

    /// Makes the code from `from` on draw from the stream that `salt` and `key` select.
    pub(super) fn seed(&mut self, from: usize, salt: u32, key: Option<Reg>) {
        let key = key.unwrap_or_else(|| self.constant(Value::TRUE));
        self.assembler.insert(from, Op::SeedRandom { salt, key });
        self.emit(Op::RestoreRandom);
    }

    /// Tells definitions apart in a way that does not depend on what else the model holds.
    fn salt(&self, def: DefId) -> u32 {
        let def = &self.model[def];
        def.name
            .bytes()
            .fold(def.span.start, |salt, byte| salt.wrapping_mul(0x0100_0193) ^ u32::from(byte))
    }

    /// Makes the code from `from` on draw a seed the first time that it runs, and reuse it until
    /// the returned register is cleared.
    pub(super) fn seed_once(&mut self, from: usize) -> Reg {
        let seed = self.register();
        let to = self.new_jump_label();
        self.seed(from, 0, Some(seed));
        self.assembler.insert_label(from, to);
        self.assembler.insert(from, Op::DrawSeed { dst: seed });
        self.assembler.insert(from, Op::JumpIfSet { cell: seed, to });
        seed
    }

    /// Moves a value to permanent space, where no collection of garbage makes it be drawn again.
    pub(super) fn make_permanent(&mut self, src: Reg) -> Reg {
        let cell = self.shared_registers(2);
        let src = self.compute(|dst| Op::Move { dst, src });
        self.emit(Op::StoreMemo { cell, src, even_if_impure: true });
        src
    }
}

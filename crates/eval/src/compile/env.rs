//! Compile-time environments, which say what each name stands for.
//!
//! An environment is a persistent linked list in an arena, so it is cheap to copy, compare and
//! hash.

use interleave_model::{DefId, ExprId, ExprKind, Level, LocalId};

use super::assembler::Item;
use super::{Compiler, Dependencies, Map, State};
use crate::bytecode::{ProcedureId, Reg};

/// This is the number of the innermost binding plus one. The default is empty.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Env(u32);

pub(super) type ThunkId = u32;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Name {
    Local(LocalId),
    Def(DefId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Binding {
    /// The value is in this register.
    Value(Reg),
    /// The value was computed before the call, so the register may hold a failure marker.
    Argument(Reg),
    /// The name stands for a `LAMBDA`, or for an expression that is cheap enough to evaluate at
    /// each use.
    Alias(ExprId, Env),
    /// The name stands for an expression that is evaluated at its first use.
    Thunk(ThunkId),
    /// The name is an operator defined by LET, whose body sees this environment.
    Operator(Env),
}

#[derive(Clone, Copy, Debug)]
struct BindingNode {
    name: Name,
    binding: Binding,
    parent: Env,
    level: Level,
    /// No binding in the chain has a higher level.
    max_level: Level,
}

pub(super) struct Thunk {
    pub expr: ExprId,
    pub env: Env,
    pub level: Level,
    pub owner: Option<ProcedureId>,
    /// The thunk was bound while a formula was being split, so each entry point compiles it afresh.
    pub is_outer: bool,
    pub compiled_forms: Vec<CompiledThunk>,
}

/// This is a thunk's code for one pair of states, since `e` and `e'` differ.
#[derive(Clone, Copy)]
pub(super) struct CompiledThunk {
    pub states: (State, State),
    pub cell: Reg,
    /// There is none if the cell is a constant.
    pub procedure: Option<ProcedureId>,
    /// This register holds the seed of the thunk's random draws, if it needs one.
    pub seed: Option<Reg>,
    pub dependencies: Dependencies,
}

#[derive(Default)]
pub(super) struct Scopes {
    nodes: Vec<BindingNode>,
    pub thunks: Vec<Thunk>,
    /// This is set while code is being emitted. At other times equal environments are shared, so
    /// that subactions can be compared.
    pub is_emitting: bool,
    shared_nodes: Map<(Env, Name, Binding), Env>,
    shared_thunks: Map<(ExprId, Env), ThunkId>,
    shared_lets: Map<(ExprId, Env), Env>,
    /// The current entry point has used these outer thunks.
    pub outer_used: Vec<ThunkId>,
}

impl Scopes {
    pub(super) fn size(&self) -> usize {
        self.nodes.len()
    }

    pub(super) fn thunk_count(&self) -> u32 {
        self.thunks.len() as u32
    }

    /// Returns the registers to clear where the thunk's scope begins.
    pub(super) fn cells(&self, thunk: ThunkId) -> impl Iterator<Item = Reg> {
        self.thunks[thunk as usize]
            .compiled_forms
            .iter()
            .filter(|compiled| compiled.procedure.is_some())
            .flat_map(|compiled| [Some(compiled.cell), compiled.seed])
            .flatten()
    }

    /// Ends an entry point, and returns the cells that it must clear first.
    pub(super) fn take_outer_cells(&mut self) -> Vec<Reg> {
        let mut cells = Vec::new();
        for thunk in std::mem::take(&mut self.outer_used) {
            cells.extend(self.cells(thunk));
            self.thunks[thunk as usize].compiled_forms.clear();
        }
        cells
    }

    fn node(&self, env: Env) -> Option<&BindingNode> {
        self.nodes.get((env.0 as usize).checked_sub(1)?)
    }

    fn find_node(&self, env: Env, name: Name) -> Option<&BindingNode> {
        std::iter::successors(self.node(env), |node| self.node(node.parent))
            .find(|node| node.name == name)
    }

    pub(super) fn find(&self, env: Env, name: Name) -> Option<Binding> {
        self.find_node(env, name).map(|node| node.binding)
    }

    fn max_level(&self, env: Env) -> Level {
        self.node(env).map_or(Level::Constant, |node| node.max_level)
    }

    pub(super) fn push(&mut self, parent: Env, name: Name, binding: Binding, level: Level) -> Env {
        self.nodes.push(BindingNode {
            name,
            binding,
            parent,
            level,
            max_level: level.max(self.max_level(parent)),
        });
        Env(self.nodes.len() as u32)
    }

    /// Returns every register that code in `env` could read from outside itself.
    pub(super) fn reachable(&self, env: Env) -> Vec<Reg> {
        let mut registers = Vec::new();
        let mut seen = Map::default();
        let mut pending = vec![env];
        while let Some(env) = pending.pop() {
            let Some(node) = self.node(env) else { continue };
            if seen.insert(env, ()).is_some() {
                continue;
            }
            pending.push(node.parent);
            match node.binding {
                Binding::Value(register) | Binding::Argument(register) => registers.push(register),
                Binding::Alias(_, env) | Binding::Operator(env) => pending.push(env),
                Binding::Thunk(thunk) => {
                    registers.extend(self.cells(thunk));
                    pending.push(self.thunks[thunk as usize].env);
                }
            }
        }
        registers
    }
}

impl Compiler<'_> {
    pub(super) fn bind(&mut self, env: Env, local: LocalId, binding: Binding) -> Env {
        let level = match binding {
            Binding::Value(_) | Binding::Argument(_) | Binding::Operator(_) => Level::Constant,
            Binding::Alias(expr, env) => self.level(expr, env),
            Binding::Thunk(thunk) => self.scopes.thunks[thunk as usize].level,
        };
        let scopes = &mut self.scopes;
        let name = Name::Local(local);
        if scopes.is_emitting {
            return scopes.push(env, name, binding, level);
        }
        let known = scopes.shared_nodes.get(&(env, name, binding)).copied();
        let bound = known.unwrap_or_else(|| scopes.push(env, name, binding, level));
        scopes.shared_nodes.insert((env, name, binding), bound);
        bound
    }

    /// Returns the level of `expr` once its parameters are replaced by their arguments. It may be
    /// too high.
    pub(super) fn level(&self, expr: ExprId, env: Env) -> Level {
        let mut level = self.model[expr].level;
        let max_level = self.scopes.max_level(env);
        let mut pending = if level < max_level { vec![expr] } else { Vec::new() };
        while level < max_level
            && let Some(expr) = pending.pop()
        {
            let kind = &self.model[expr].kind;
            let node = match kind {
                ExprKind::Local(local, _) => self.scopes.find_node(env, Name::Local(*local)),
                ExprKind::Call(def, _) if self.model[*def].in_let => {
                    self.scopes.find_node(env, Name::Def(*def))
                }
                ExprKind::Let(defs, _) => {
                    pending.extend(defs.iter().map(|&def| self.model[def].body));
                    None
                }
                ExprKind::Enabled(..) => {
                    level = level.max(Level::State);
                    continue;
                }
                _ => None,
            };
            level = node.map_or(level, |node| level.max(node.level));
            pending.extend(kind.children());
        }
        level
    }

    fn new_thunk(&mut self, expr: ExprId, env: Env, level: Level) -> ThunkId {
        let thunk = self.scopes.thunk_count();
        let is_outer = !self.scopes.is_emitting;
        self.scopes.thunks.push(Thunk {
            expr,
            env,
            level,
            owner: self.owner,
            is_outer,
            compiled_forms: Vec::new(),
        });
        if !is_outer {
            self.assembler.push(Item::Scope(thunk));
        }
        thunk
    }

    /// Returns the binding that passes an argument lazily.
    pub(super) fn by_name(&mut self, arg: ExprId, env: Env) -> Binding {
        let model = self.model;
        let forwarded = match &model[arg].kind {
            ExprKind::Local(local, args) if args.is_empty() => Some(*local),
            ExprKind::Lambda(params, body) => {
                self.analysis.forwarded_operator(model, params, *body)
            }
            _ => None,
        };
        if let Some(binding) = forwarded.and_then(|local| self.scopes.find(env, Name::Local(local)))
        {
            return binding;
        }
        if let Some(literal) = self.literal(arg) {
            return Binding::Value(literal);
        }
        if self.is_cheap(arg) {
            return Binding::Alias(arg, env);
        }
        if !self.scopes.is_emitting
            && let Some(&thunk) = self.scopes.shared_thunks.get(&(arg, env))
        {
            return Binding::Thunk(thunk);
        }
        let thunk = self.new_thunk(arg, env, self.level(arg, env));
        if !self.scopes.is_emitting {
            self.scopes.shared_thunks.insert((arg, env), thunk);
        }
        Binding::Thunk(thunk)
    }

    fn is_cheap(&self, expr: ExprId) -> bool {
        match self.model[expr].kind {
            ExprKind::Variable(_) | ExprKind::Lambda(..) => true,
            ExprKind::Prime(inner) => matches!(self.model[inner].kind, ExprKind::Variable(_)),
            _ => false,
        }
    }

    pub(super) fn bind_all(
        &mut self,
        params: &[LocalId],
        args: &[ExprId],
        caller: Env,
        callee: Env,
    ) -> Env {
        let mut env = callee;
        for (&param, &arg) in params.iter().zip(args) {
            let binding = self.by_name(arg, caller);
            env = self.bind(env, param, binding);
        }
        env
    }

    /// Returns the environment of a definition's body in a call from `env`.
    pub(super) fn bind_call(&mut self, def: DefId, args: &[ExprId], env: Env) -> Env {
        self.bind_all(&self.model[def].params, args, env, self.definition_env(def, env))
    }

    pub(super) fn bind_let(&mut self, expr: ExprId, defs: &[DefId], outer: Env) -> Env {
        if !self.scopes.is_emitting
            && let Some(&env) = self.scopes.shared_lets.get(&(expr, outer))
        {
            return env;
        }
        // Each definition sees all of them, and their nodes are made one after another.
        let inner = Env((self.scopes.nodes.len() + defs.len()) as u32);
        let mut env = outer;
        for &id in defs {
            let def = &self.model[id];
            // A function is computed point by point, unless that would draw its values again.
            let is_pointwise = def.is_function && !self.analysis.is_random(def.body);
            let is_thunk = def.params.is_empty() && !def.recursive && !is_pointwise;
            let mut level = self.level(def.body, env);
            if def.recursive {
                level = level.max(self.scopes.max_level(env));
            }
            let binding = if is_thunk {
                Binding::Thunk(self.new_thunk(def.body, inner, level))
            } else {
                Binding::Operator(inner)
            };
            env = self.scopes.push(env, Name::Def(id), binding, level);
        }
        if !self.scopes.is_emitting {
            self.scopes.shared_lets.insert((expr, outer), env);
        }
        env
    }

    /// Returns the names that a definition's body sees besides its parameters.
    pub(super) fn definition_env(&self, def: DefId, env: Env) -> Env {
        if self.model[def].in_let
            && let Some(Binding::Operator(home)) = self.scopes.find(env, Name::Def(def))
        {
            return home;
        }
        Env::default()
    }

    /// Returns the constant that a parameter or bound name stands for.
    pub(super) fn bound_constant(&self, (expr, env): (ExprId, Env)) -> Option<crate::Value> {
        let ExprKind::Local(local, _) = self.model[expr].kind else { return None };
        let Binding::Value(register) = self.scopes.find(env, Name::Local(local))? else {
            return None;
        };
        self.constant_in(register)
    }

    /// Returns the thunk that `expr` names, if it is a bare name of one.
    pub(super) fn thunk_named(&self, expr: ExprId, env: Env) -> Option<ThunkId> {
        let name = match self.model[expr].kind {
            ExprKind::Local(local, _) => Name::Local(local),
            ExprKind::Call(def, _) if self.model[def].in_let => Name::Def(def),
            _ => return None,
        };
        if let Some(Binding::Thunk(thunk)) = self.scopes.find(env, name) {
            Some(thunk)
        } else {
            None
        }
    }

    /// Returns whether `expr` names a lazy value that draws at random, and has at most this level.
    pub(super) fn names_random_value(&self, expr: ExprId, env: Env, level: Level) -> bool {
        self.thunk_named(expr, env).is_some_and(|thunk| {
            let thunk = &self.scopes.thunks[thunk as usize];
            self.analysis.is_random(thunk.expr) && thunk.level <= level
        })
    }
}

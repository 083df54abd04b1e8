//! What names stand for while compiling, and looking through them.

use interleave_model::{DefId, ExprId, ExprKind, Level, LocalId};

use super::assembler::Item;
use super::{Compiler, Context, Dependencies, Map, State};
use crate::bytecode::{Op, ProcedureId, Reg};

/// A chain of bindings.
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
    Value(Reg),
    /// Evaluated before the call, so it may hold a failure.
    Argument(Reg),
    /// A `LAMBDA`, or an expression cheap enough to evaluate at each use.
    Alias(ExprId, Env),
    /// An expression evaluated at its first use.
    Thunk(ThunkId),
    /// An operator defined by LET, with the names that its body sees.
    Operator(Env),
}

#[derive(Clone, Copy, Debug)]
struct BindingNode {
    name: Name,
    binding: Binding,
    parent: Env,
    level: Level,
    /// The highest level in the chain.
    max_level: Level,
}

struct Thunk {
    expr: ExprId,
    env: Env,
    level: Level,
    owner: Option<ProcedureId>,
    /// Bound while taking a formula apart, so that each piece of code compiles it afresh.
    is_outer: bool,
    compiled_forms: Vec<CompiledThunk>,
}

/// A thunk compiled for one pair of states: `e` and `e'` differ.
#[derive(Clone, Copy)]
struct CompiledThunk {
    states: (State, State),
    cell: Reg,
    /// Absent when the cell is a constant.
    procedure: Option<ProcedureId>,
    /// The register that holds the seed of its random draws, if it needs one.
    seed: Option<Reg>,
    dependencies: Dependencies,
}

#[derive(Default)]
pub(super) struct Scopes {
    nodes: Vec<BindingNode>,
    thunks: Vec<Thunk>,
    /// Whether code is being emitted. Otherwise equal environments are shared, so subactions can be compared.
    pub is_emitting: bool,
    shared_nodes: Map<(Env, Name, Binding), Env>,
    shared_thunks: Map<(ExprId, Env), ThunkId>,
    shared_lets: Map<(ExprId, Env), Env>,
    /// The outer thunks that the current piece of code has used.
    outer_used: Vec<ThunkId>,
}

impl Scopes {
    pub(super) fn size(&self) -> usize {
        self.nodes.len()
    }

    pub(super) fn thunk_count(&self) -> u32 {
        self.thunks.len() as u32
    }

    pub(super) fn cells(&self, thunk: ThunkId) -> impl Iterator<Item = Reg> {
        self.thunks[thunk as usize]
            .compiled_forms
            .iter()
            .filter(|compiled| compiled.procedure.is_some())
            .flat_map(|compiled| [Some(compiled.cell), compiled.seed])
            .flatten()
    }

    /// Ends a piece of code, and returns the cells that it must clear first.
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

    fn push(&mut self, parent: Env, name: Name, binding: Binding, level: Level) -> Env {
        self.nodes.push(BindingNode {
            name,
            binding,
            parent,
            level,
            max_level: level.max(self.max_level(parent)),
        });
        Env(self.nodes.len() as u32)
    }

    /// Every register that code in `env` could read from outside itself.
    pub(super) fn reachable(&self, env: Env) -> Vec<Reg> {
        let mut registers = Vec::new();
        let mut seen = Map::default();
        let mut open = vec![env];
        while let Some(env) = open.pop() {
            let Some(node) = self.node(env).filter(|_| seen.insert(env, ()).is_none()) else {
                continue;
            };
            open.push(node.parent);
            match node.binding {
                Binding::Value(register) | Binding::Argument(register) => registers.push(register),
                Binding::Alias(_, env) | Binding::Operator(env) => open.push(env),
                Binding::Thunk(thunk) => {
                    registers.extend(self.cells(thunk));
                    open.push(self.thunks[thunk as usize].env);
                }
            }
        }
        registers
    }
}

/// How far `unfold_once` looks.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Unfolding {
    /// Through what would be expanded in place anyway.
    Inline,
    /// Through everything but recursion and function definitions.
    All,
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

    /// The level of `expr` once its parameters are replaced by their arguments. It may be too high.
    pub(super) fn level(&self, expr: ExprId, env: Env) -> Level {
        let mut level = self.model[expr].level;
        let max_level = self.scopes.max_level(env);
        let mut open = if level < max_level { vec![expr] } else { Vec::new() };
        while let Some(expr) = open.pop().filter(|_| level < max_level) {
            let kind = &self.model[expr].kind;
            let node = match kind {
                ExprKind::Local(local, _) => self.scopes.find_node(env, Name::Local(*local)),
                ExprKind::Call(def, _) if self.model[*def].in_let => {
                    self.scopes.find_node(env, Name::Def(*def))
                }
                ExprKind::Let(defs, _) => {
                    open.extend(defs.iter().map(|&def| self.model[def].body));
                    None
                }
                ExprKind::Enabled(..) => {
                    level = level.max(Level::State);
                    continue;
                }
                _ => None,
            };
            level = node.map_or(level, |node| level.max(node.level));
            open.extend(kind.children());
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
            self.builder.push(Item::Scope(thunk));
        }
        thunk
    }

    /// How an argument is passed by name.
    pub(super) fn by_name(&mut self, arg: ExprId, env: Env) -> Binding {
        let model = self.model;
        let passed_on = match &model[arg].kind {
            ExprKind::Local(local, args) if args.is_empty() => Some(*local),
            ExprKind::Lambda(params, body) => {
                self.analysis.forwarded_operator(model, params, *body)
            }
            _ => None,
        };
        if let Some(binding) = passed_on.and_then(|local| self.scopes.find(env, Name::Local(local)))
        {
            return binding;
        }
        if let Some(literal) = self.literal(arg) {
            return Binding::Value(literal);
        }
        if self.is_cheap(arg) {
            return Binding::Alias(arg, env);
        }
        if let Some(&thunk) =
            self.scopes.shared_thunks.get(&(arg, env)).filter(|_| !self.scopes.is_emitting)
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

    fn bind_all(&mut self, params: &[LocalId], args: &[ExprId], caller: Env, callee: Env) -> Env {
        params.iter().zip(args).fold(callee, |env, (&param, &arg)| {
            let binding = self.by_name(arg, caller);
            self.bind(env, param, binding)
        })
    }

    /// Returns the environment of a definition's body in a call from `env`.
    pub(super) fn bind_call(&mut self, def: DefId, args: &[ExprId], env: Env) -> Env {
        self.bind_all(&self.model[def].params, args, env, self.definition_env(def, env))
    }

    fn bind_let(&mut self, expr: ExprId, defs: &[DefId], outer: Env) -> Env {
        if let Some(&env) =
            self.scopes.shared_lets.get(&(expr, outer)).filter(|_| !self.scopes.is_emitting)
        {
            return env;
        }
        // Each definition sees all of them, and their links are made one after another.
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

    /// The names that a definition's body sees besides its parameters.
    pub(super) fn definition_env(&self, def: DefId, env: Env) -> Env {
        match self.model[def].in_let.then(|| self.scopes.find(env, Name::Def(def))).flatten() {
            Some(Binding::Operator(definition_env)) => definition_env,
            _ => Env::default(),
        }
    }

    /// The constant that a parameter or bound name stands for.
    pub(super) fn bound_constant(&self, (expr, env): (ExprId, Env)) -> Option<crate::Value> {
        let ExprKind::Local(local, _) = self.model[expr].kind else { return None };
        let Binding::Value(register) = self.scopes.find(env, Name::Local(local))? else {
            return None;
        };
        self.constant_in(register)
    }

    /// The thunk that `expr` names, if it is a bare name of one.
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

    /// What `expr` stands for, if it is a name, a call or a LET within `unfolding`.
    pub(super) fn unfold_once(
        &mut self,
        expr: ExprId,
        context: Context,
        unfolding: Unfolding,
    ) -> Option<(ExprId, Context)> {
        let model = self.model;
        let env = context.env;
        if let Some(thunk) = self.thunk_named(expr, env) {
            let thunk = &self.scopes.thunks[thunk as usize];
            return (unfolding == Unfolding::All).then_some((thunk.expr, context.with(thunk.env)));
        }
        if !self.scopes.is_emitting && self.binds_random_value(expr, env) {
            return None;
        }
        let (body, env) = match &model[expr].kind {
            ExprKind::Let(defs, body) => (*body, self.bind_let(expr, defs, env)),
            ExprKind::Mapped { value, .. } if self.cell_of(expr, context.now).is_none() => {
                (*value, env)
            }
            ExprKind::Local(local, args) => {
                let Binding::Alias(target, definition_env) =
                    self.scopes.find(env, Name::Local(*local))?
                else {
                    return None;
                };
                match &model[target].kind {
                    ExprKind::Lambda(params, body) => {
                        (*body, self.bind_all(params, args, env, definition_env))
                    }
                    _ => (target, definition_env),
                }
            }
            ExprKind::Call(id, args) => {
                let def = &model[*id];
                if def.recursive
                    || def.is_function
                    || self.is_random_constant(*id)
                    || unfolding == Unfolding::Inline && !self.is_inlined(*id, args, env)
                {
                    return None;
                }
                (def.body, self.bind_call(*id, args, env))
            }
            _ => return None,
        };
        Some((body, context.with(env)))
    }

    pub(super) fn unfold(
        &mut self,
        mut expr: ExprId,
        mut context: Context,
        unfolding: Unfolding,
    ) -> (ExprId, Context) {
        // Outside code, what is left to open is a formula of the spec or of a property.
        let level = if self.scopes.is_emitting { Level::Action } else { Level::Constant };
        while !self.names_random_value(expr, context.env, level)
            && let Some(inner) = self.unfold_once(expr, context, unfolding)
        {
            (expr, context) = inner;
        }
        (expr, context)
    }

    /// Like `unfold`, and through primes too.
    pub(super) fn unfold_primes(&mut self, expr: ExprId, context: Context) -> (ExprId, Context) {
        let (mut expr, mut context) = self.unfold(expr, context, Unfolding::All);
        while let ExprKind::Prime(inner) = self.model[expr].kind {
            (expr, context) = self.unfold(inner, context.primed(), Unfolding::All);
        }
        (expr, context)
    }

    pub(super) fn force(&mut self, id: ThunkId, context: Context) -> Reg {
        let thunk = &self.scopes.thunks[id as usize];
        let states = match thunk.level {
            Level::Constant => (State::Missing, State::Missing),
            Level::State => (context.now, self.next_state_key(context)),
            Level::Action | Level::Temporal => (context.now, context.next),
        };
        let known = thunk.compiled_forms.iter().find(|compiled| compiled.states == states).copied();
        let compiled = known.unwrap_or_else(|| self.compile_thunk(id, states));
        let Some(procedure) = compiled.procedure else { return compiled.cell };
        self.dependencies.add(Dependencies {
            thunk: compiled.dependencies.thunk.min(id),
            ..compiled.dependencies
        });
        if compiled.dependencies.building == Reg::MAX {
            self.emit(Op::Force { cell: compiled.cell, procedure });
            return compiled.cell;
        }
        // Backtracking changes what it reads, so its value cannot be kept.
        self.emit(Op::Clear { cell: compiled.cell });
        self.emit(Op::Force { cell: compiled.cell, procedure });
        self.compute(|dst| Op::Move { dst, src: compiled.cell })
    }

    fn compile_thunk(&mut self, id: ThunkId, states: (State, State)) -> CompiledThunk {
        let Thunk { expr, env, owner, is_outer, level, .. } = self.scopes.thunks[id as usize];
        let outer_owner = std::mem::replace(&mut self.owner, owner);
        let from = self.builder.length();
        let (src, dependencies) =
            self.isolated(|this| this.value(expr, Context { env, now: states.0, next: states.1 }));
        let compiled = if self.constant_in(src).is_some() {
            self.builder.discard(from);
            CompiledThunk { states, cell: src, procedure: None, seed: None, dependencies }
        } else {
            let mut src = src;
            let mut seed = None;
            if self.analysis.is_random(expr) {
                if is_outer && level == Level::Constant {
                    self.seed(from, id, None);
                } else if dependencies.building != Reg::MAX {
                    seed = Some(self.seed_once(from));
                } else {
                    src = self.make_permanent(src);
                }
            }
            let cell = self.compute(|cell| Op::UpdateThunk { cell, src });
            let procedure = self.machine.new_procedure();
            self.machine.program.procedures[procedure as usize].entry =
                self.assemble_and_remove(from);
            CompiledThunk { states, cell, procedure: Some(procedure), seed, dependencies }
        };
        self.owner = outer_owner;
        self.scopes.thunks[id as usize].compiled_forms.push(compiled);
        self.scopes.outer_used.extend(is_outer.then_some(id));
        compiled
    }
}

//! The resolved model: no names left to look up, no modules, no substitutions.
//!
//! Each INSTANCE has its own copies of the module's definitions, and the parameters of `I(p) == INSTANCE ...`
//! lead the parameters of each copy. Constants and overrides of the configuration are ordinary definitions.

use interleave_syntax::Span;

use crate::{Builtin, Proofs};

macro_rules! ids {
    ($($(#[$doc:meta])* $id:ident $(=> $table:ident: $item:ty)?;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub struct $id(pub u32);

        $(impl std::ops::Index<$id> for Model {
            type Output = $item;

            fn index(&self, id: $id) -> &$item {
                &self.$table[id.0 as usize]
            }
        })?
    )*};
}

ids! {
    ExprId => exprs: Expr;
    DefId => defs: Def;
    /// A parameter or bound name. Every binder has its own.
    LocalId => locals: Local;
    VarId => variables: Variable;
    /// The text of a string, a field name or a model value.
    NameId => names: String;
    /// One instantiation of a module, together with the modules that it extends.
    InstanceId;
}

#[derive(Clone, Debug, Default)]
pub struct Model {
    pub exprs: Vec<Expr>,
    pub defs: Vec<Def>,
    pub locals: Vec<Local>,
    pub variables: Vec<Variable>,
    /// Distinct texts in TLC's order of strings and model values: that of their first appearance.
    pub names: Vec<String>,
    pub assumptions: Vec<Named>,
    pub behaviour: Behaviour,
    pub invariants: Vec<Named>,
    pub properties: Vec<Named>,
    pub constraints: Vec<Named>,
    pub action_constraints: Vec<Named>,
    /// `_POSSIBLE`: predicates that some state or step must satisfy.
    pub possible: Vec<Named>,
    pub postconditions: Vec<Named>,
    pub symmetry: Option<Named>,
    pub view: Option<Named>,
    pub alias: Option<Named>,
    pub check_deadlock: bool,
    /// Each constant that the configuration sets, with its right-hand side as written.
    pub constants: Vec<(String, String)>,
    /// What the root module can name without arguments, in order of definition, built-in modules aside.
    pub visible: Vec<Named>,
    /// `AnimView` and `AnimCaption`.
    pub picture: Option<ExprId>,
    pub caption: Option<ExprId>,
    /// What the `LoadOptions` asked for.
    pub expressions: Vec<ExprId>,
    pub proofs: Proofs,
    pub outline: Option<interleave_outline::Argument<ExprId>>,
}

#[derive(Clone, Debug, Default)]
pub enum Behaviour {
    /// Only the assumptions are checked.
    #[default]
    None,
    Specification(Named),
    InitNext(Named, Named),
}

/// A closed formula that has a name in reports.
#[derive(Clone, Debug)]
pub struct Named {
    pub name: String,
    pub expr: ExprId,
    /// The name where it is defined; for an unnamed assumption, the formula.
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Variable {
    pub name: String,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Local {
    pub name: String,
    /// Above zero for a parameter that is an operator.
    pub arity: usize,
    /// The level is `Constant` unless a proof declares otherwise, as in `NEW VARIABLE v`.
    pub level: Level,
}

#[derive(Clone, Debug)]
pub struct Def {
    /// With the instance's prefix, as in `Abstract!Next`.
    pub name: String,
    pub span: Span,
    pub params: Vec<LocalId>,
    pub body: ExprId,
    /// This is what a built-in operator means for all arguments, if `body` is only a way to compute
    /// it for finite ones. It has the same parameters. A proof must use it in place of `body`.
    pub declarative_body: Option<ExprId>,
    /// Listed by an `ExprKind::Let`, so the body may use the names bound around it.
    pub in_let: bool,
    /// Written `f[x \in S] == ...`. The body is an `ExprKind::Function`.
    pub is_function: bool,
    /// Declared RECURSIVE, or a function that mentions itself. Every cycle of calls passes through one.
    pub recursive: bool,
    /// From one of Interleave's own modules, so errors inside it belong at the caller.
    pub built_in: bool,
    pub role: DefRole,
}

/// A prover expands a definition only on request, so it must tell the user's definitions from the rest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DefRole {
    Definition,
    /// A declared constant. Its body is its value in the configuration, if that was applied.
    Constant,
    /// A name that always stands for its body: a substitution of an instance, a subexpression
    /// such as `Inv!2`, or a named fact.
    Abbreviation,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Level {
    #[default]
    Constant,
    State,
    Action,
    Temporal,
}

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
    /// Parameters count as constants. A primed expression is an action, whatever is primed.
    pub level: Level,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    Bool(bool),
    Int(i32),
    Str(NameId),
    ModelValue(NameId),
    Variable(VarId),
    /// The `index`-th variable of an instantiated module, which stands for `value`. Under that module's own
    /// ENABLED its primed form is a variable in its own right.
    Mapped {
        instance: InstanceId,
        index: u32,
        value: ExprId,
    },
    /// Has arguments when the local is an operator.
    Local(LocalId, Vec<ExprId>),
    Call(DefId, Vec<ExprId>),
    /// Every argument in the place of an operator: `F(G)` is resolved to `F(LAMBDA x : G(x))`.
    Lambda(Vec<LocalId>, ExprId),
    Builtin(Builtin, Vec<ExprId>),
    Let(Vec<DefId>, ExprId),

    /// A bulleted list, or a whole chain `a /\ b /\ c`.
    And(Vec<ExprId>),
    Or(Vec<ExprId>),
    Not(ExprId),
    Implies(ExprId, ExprId),
    If(ExprId, ExprId, ExprId),
    Case {
        arms: Vec<(ExprId, ExprId)>,
        other: Option<ExprId>,
    },

    Forall(Vec<Bound>, ExprId),
    Exists(Vec<Bound>, ExprId),
    Choose(Bound, ExprId),
    /// `{x \in S : P}`
    Filter(Bound, ExprId),
    /// `{e : x \in S}`
    SetMap(Vec<Bound>, ExprId),
    /// `[x \in S |-> e]`
    Function(Vec<Bound>, ExprId),

    Set(Vec<ExprId>),
    Tuple(Vec<ExprId>),
    Record(Vec<(NameId, ExprId)>),
    RecordSet(Vec<(NameId, ExprId)>),
    /// `A \X B \X C`
    Product(Vec<ExprId>),
    /// `f[a]`. The argument of `f[a, b]` is a tuple, and that of `r.name` a string.
    Apply(ExprId, ExprId),
    Except(ExprId, Vec<Update>),

    Prime(ExprId),
    Unchanged(ExprId),
    /// With the instance whose module holds this ENABLED, if any.
    Enabled(ExprId, Option<InstanceId>),
    /// `A \cdot B`, with the instance as for ENABLED.
    Compose(ExprId, ExprId, Option<InstanceId>),
    /// `[A]_v`
    OrStutter {
        action: ExprId,
        subscript: ExprId,
    },
    /// `<<A>>_v`
    AndChange {
        action: ExprId,
        subscript: ExprId,
    },

    Always(ExprId),
    Eventually(ExprId),
    LeadsTo(ExprId, ExprId),
    /// `WF_v(A)` or `SF_v(A)`. `step` is `<<A>>_v` and `enabled` is `ENABLED step`.
    Fair {
        strong: bool,
        step: ExprId,
        enabled: ExprId,
    },

    /// Legal TLA+ that cannot be checked. It is an error only when a check reaches it.
    Unsupported {
        message: String,
        help: Option<String>,
    },
}

/// One name or tuple of names with its set: `x, y \in S` makes two.
#[derive(Clone, Debug)]
pub struct Bound {
    pub pattern: Pattern,
    /// Absent in `\A x : P` and `CHOOSE x : P`.
    pub set: Option<ExprId>,
}

#[derive(Clone, Debug)]
pub enum Pattern {
    Name(LocalId),
    Tuple(Vec<LocalId>),
}

/// `![a].b = value`, where `old` is the `@` inside `value`.
#[derive(Clone, Debug)]
pub struct Update {
    pub path: Vec<ExprId>,
    pub old: LocalId,
    pub value: ExprId,
}

impl ExprKind {
    /// The direct subexpressions, in the order written. Bodies of definitions are not among them.
    pub fn children(&self) -> Vec<ExprId> {
        use ExprKind::*;
        let sets = |bounds: &[Bound], body: &ExprId| {
            bounds.iter().filter_map(|b| b.set).chain([*body]).collect()
        };
        match self {
            Bool(_) | Int(_) | Str(_) | ModelValue(_) | Variable(_) | Unsupported { .. } => {
                Vec::new()
            }
            Local(_, items) | Call(_, items) | Builtin(_, items) => items.clone(),
            And(items) | Or(items) | Set(items) | Tuple(items) | Product(items) => items.clone(),
            Mapped { value: a, .. }
            | Lambda(_, a)
            | Let(_, a)
            | Not(a)
            | Prime(a)
            | Unchanged(a) => vec![*a],
            Enabled(a, _) | Always(a) | Eventually(a) | Fair { step: a, .. } => vec![*a],
            Implies(a, b) | Apply(a, b) | Compose(a, b, _) | LeadsTo(a, b) => vec![*a, *b],
            OrStutter { action, subscript } | AndChange { action, subscript } => {
                vec![*action, *subscript]
            }
            If(a, b, c) => vec![*a, *b, *c],
            Case { arms, other } => arms.iter().flat_map(|&(a, b)| [a, b]).chain(*other).collect(),
            Forall(bounds, body) | Exists(bounds, body) => sets(bounds, body),
            SetMap(bounds, body) | Function(bounds, body) => sets(bounds, body),
            Choose(bound, body) | Filter(bound, body) => sets(std::slice::from_ref(bound), body),
            Record(fields) | RecordSet(fields) => fields.iter().map(|&(_, value)| value).collect(),
            Except(base, updates) => std::iter::once(*base)
                .chain(updates.iter().flat_map(|u| u.path.iter().copied().chain([u.value])))
                .collect(),
        }
    }
}

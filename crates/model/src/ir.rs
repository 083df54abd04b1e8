//! The intermediate representation (IR) is a model with no names, modules or substitutions left.
//!
//! Its nodes live in arenas and refer to each other by index. Each INSTANCE has its own copies of
//! the module's definitions, and the parameters of `I(p) == INSTANCE ...` come before the
//! parameters of each copy. Constants and overrides of the configuration are ordinary definitions.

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
    /// A local is a parameter or a bound name. Every binder has its own.
    LocalId => locals: Local;
    VarId => variables: Variable;
    /// A name is the text of a string, a field or a model value.
    NameId => names: String;
    /// An instance is one instantiation of a module, together with the modules that it extends.
    InstanceId;
}

#[derive(Clone, Debug, Default)]
pub struct Model {
    pub exprs: Vec<Expr>,
    pub defs: Vec<Def>,
    pub locals: Vec<Local>,
    pub variables: Vec<Variable>,
    /// The texts are distinct, and stand in TLC's order of strings and model values.
    pub names: Vec<String>,
    pub assumptions: Vec<Named>,
    pub behaviour: Behaviour,
    pub invariants: Vec<Named>,
    pub properties: Vec<Named>,
    pub constraints: Vec<Named>,
    pub action_constraints: Vec<Named>,
    /// `_POSSIBLE` lists predicates that some state or step must satisfy.
    pub possible: Vec<Named>,
    pub postconditions: Vec<Named>,
    pub symmetry: Option<Named>,
    pub view: Option<Named>,
    pub alias: Option<Named>,
    pub check_deadlock: bool,
    /// Each constant that the configuration sets is listed with its right-hand side as written.
    pub constants: Vec<(String, String)>,
    /// The root module can use these definitions without arguments. They stand in the order of
    /// definition, and those of built-in modules are left out.
    pub visible: Vec<Named>,
    /// The picture is `AnimView`, and the caption is `AnimCaption`.
    pub picture: Option<ExprId>,
    pub caption: Option<ExprId>,
    /// These are the resolved `LoadOptions::expressions`.
    pub expressions: Vec<ExprId>,
    pub proofs: Proofs,
    pub outline: Option<interleave_outline::OutlineClaims<ExprId>>,
}

#[derive(Clone, Debug, Default)]
pub enum Behaviour {
    /// Only the assumptions are checked.
    #[default]
    None,
    Specification(Named),
    InitNext(Named, Named),
}

/// A `Named` is a closed formula with the name that reports give it.
#[derive(Clone, Debug)]
pub struct Named {
    pub name: String,
    pub expr: ExprId,
    /// The span is that of the name in its definition, or of the formula of an unnamed assumption.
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
    /// The arity is above zero for a parameter that is an operator.
    pub arity: usize,
    /// The level is `Constant` unless a proof declares otherwise, as in `NEW VARIABLE v`.
    pub level: Level,
}

#[derive(Clone, Debug)]
pub struct Def {
    /// The name has the prefix of its instance, as in `Abstract!Next`.
    pub name: String,
    pub span: Span,
    pub params: Vec<LocalId>,
    pub body: ExprId,
    /// This is what a built-in operator means for all arguments, if `body` is only a way to compute
    /// it for finite ones. It has the same parameters. A proof must use it in place of `body`.
    pub declarative_body: Option<ExprId>,
    /// An `ExprKind::Let` lists the definition, so its body may use the names bound around that.
    pub in_let: bool,
    /// The definition is written `f[x \in S] == ...`, so its body is an `ExprKind::Function`.
    pub is_function: bool,
    /// The definition is declared RECURSIVE, or is a function that mentions itself. Every cycle of
    /// calls passes through such a definition.
    pub recursive: bool,
    /// The definition is in one of Interleave's own modules, so an error in it is shown at the
    /// caller.
    pub built_in: bool,
    pub role: DefRole,
}

/// A prover expands a definition only on request, so it must tell the user's definitions from the
/// rest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DefRole {
    Definition,
    /// The definition is a declared constant. Its body is its value in the configuration, if that
    /// was applied.
    Constant,
    /// The name always stands for its body: it is a substitution of an instance, a subexpression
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
    /// The `index`-th variable of an instantiated module stands for `value`. Under that module's
    /// own ENABLED, its primed form is a variable in its own right.
    Mapped {
        instance: InstanceId,
        index: u32,
        value: ExprId,
    },
    /// A local has arguments when it is an operator.
    Local(LocalId, Vec<ExprId>),
    Call(DefId, Vec<ExprId>),
    /// Every argument in the place of an operator is a lambda: `F(G)` becomes `F(LAMBDA x : G(x))`.
    Lambda(Vec<LocalId>, ExprId),
    Builtin(Builtin, Vec<ExprId>),
    Let(Vec<DefId>, ExprId),

    /// A conjunction holds a bulleted list, or a whole chain `a /\ b /\ c`.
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
    /// An application is `f[a]`. The argument of `f[a, b]` is a tuple, and that of `r.name` is a
    /// string.
    Apply(ExprId, ExprId),
    Except(ExprId, Vec<Update>),

    Prime(ExprId),
    Unchanged(ExprId),
    /// `ENABLED A` knows the instance whose module holds it, if there is one.
    Enabled(ExprId, Option<InstanceId>),
    /// `A \cdot B` knows its instance, as `Enabled` does.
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
    /// In `WF_v(A)` or `SF_v(A)`, `step` is `<<A>>_v` and `enabled` is `ENABLED step`.
    Fair {
        strong: bool,
        step: ExprId,
        enabled: ExprId,
    },

    /// The expression is legal TLA+ that cannot be checked. It is an error only when a check
    /// reaches it.
    Unsupported {
        message: String,
        help: Option<String>,
    },
}

/// A bound is one name or one tuple of names with its set, so `x, y \in S` makes two bounds.
#[derive(Clone, Debug)]
pub struct Bound {
    pub pattern: Pattern,
    /// There is no set in `\A x : P` and `CHOOSE x : P`.
    pub set: Option<ExprId>,
}

#[derive(Clone, Debug)]
pub enum Pattern {
    Name(LocalId),
    Tuple(Vec<LocalId>),
}

/// An update is `![a].b = value`, where `old` is the `@` inside `value`.
#[derive(Clone, Debug)]
pub struct Update {
    pub path: Vec<ExprId>,
    pub old: LocalId,
    pub value: ExprId,
}

impl ExprKind {
    /// Returns whether the operator looks at another state than the current one. Its level then does
    /// not depend on its operands', and it is not Leibniz: equal operands may give unequal results.
    pub fn is_modal(&self) -> bool {
        use ExprKind::*;
        matches!(
            self,
            Prime(_)
                | Unchanged(_)
                | Enabled(..)
                | Compose(..)
                | OrStutter { .. }
                | AndChange { .. }
        ) || matches!(self, Always(_) | Eventually(_) | LeadsTo(..) | Fair { .. })
    }

    /// Returns the direct subexpressions in written order. Bodies of definitions are not among
    /// them.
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

//! Guesses small values for the constants: numbers for those that look like numbers, and sets of
//! model values for those that look like sets. A guess counts only if it satisfies the assumptions.

use indexmap::IndexMap;
use interleave_model::{Behaviour, Builtin, Def, DefId, DefRole, ExprId, ExprKind, Model};

use crate::Project;
use crate::reporter::Reporter;

const MAX_SCALE: usize = 8;
/// Sets are also given different sizes from each other, and from the numbers, up to this scale.
const MAX_MIXED_SCALE: usize = 3;

pub(super) struct Size {
    pub scale: usize,
    pub constants: IndexMap<String, String>,
    pub config: String,
}

impl Size {
    /// Returns a text such as `N = 6`, or nothing for a module without constants.
    pub(super) fn description(&self) -> Option<String> {
        let settings = self.constants.iter().filter(|(name, value)| name != value);
        let settings: Vec<_> = settings.map(|(name, value)| format!("{name} = {value}")).collect();
        (!settings.is_empty()).then(|| settings.join(", "))
    }
}

enum Guess {
    Number,
    Set,
    /// The constant keeps this value at every size.
    Fixed(String),
}

/// Lists the sizes in ascending order. The configuration's own comes before those larger than it.
pub(super) fn small_sizes(project: &Project, open: &Reporter) -> Vec<Size> {
    let model = &open.model;
    let configured: IndexMap<String, String> = Reporter::new(project)
        .map(|it| it.model.constants.into_iter().collect())
        .unwrap_or_default();
    let constants =
        (0..).map(DefId).zip(&model.defs).filter(|(_, def)| def.role == DefRole::Constant);
    let guesses: Vec<_> =
        constants.map(|(id, def)| (def, guess(model, id, configured.get(&def.name)))).collect();
    let scaled: Vec<_> =
        (0..guesses.len()).filter(|&it| !matches!(guesses[it].1, Guess::Fixed(_))).collect();

    let mut sizes: Vec<Size> = Vec::new();
    let mut add = |scale: usize, value_of: &dyn Fn(usize) -> Option<String>| {
        let settings =
            (0..guesses.len()).map(|index| Some((guesses[index].0.name.clone(), value_of(index)?)));
        if let Some(constants) = settings.collect::<Option<IndexMap<_, _>>>()
            && sizes.iter().all(|size| size.constants != constants)
        {
            sizes.push(Size { scale, config: config(model, &constants), constants });
        }
    };
    for scale in 0..=MAX_SCALE {
        let value =
            |index: usize, scale| Some(value_at(guesses[index].0, &guesses[index].1, scale));
        add(scale, &|index| value(index, scale));
        // An assumption such as `K < N` admits no size at which all constants are equal.
        for &larger in scaled.iter().filter(|_| scaled.len() > 1 && scale <= MAX_MIXED_SCALE) {
            add(scale, &|index| value(index, scale + usize::from(index == larger)));
        }
        if scale == 2 {
            add(scale, &|index| configured.get(&guesses[index].0.name).cloned());
        }
    }
    sizes
}

fn value_at(constant: &Def, guess: &Guess, scale: usize) -> String {
    match guess {
        Guess::Number => scale.to_string(),
        Guess::Fixed(value) => value.clone(),
        Guess::Set => {
            let prefix: String =
                constant.name.to_lowercase().chars().filter(char::is_ascii_alphabetic).collect();
            let elements: Vec<_> = (1..=scale).map(|number| format!("{prefix}{number}")).collect();
            format!("{{{}}}", elements.join(", "))
        }
    }
}

fn guess(model: &Model, constant: DefId, configured: Option<&String>) -> Guess {
    if let Some(value) = configured {
        let is_name =
            |text: &str| text.trim().starts_with(char::is_alphabetic) && !text.contains('{');
        let elements = value.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
        return match elements {
            _ if value.parse::<i32>().is_ok() => Guess::Number,
            Some(elements) if elements.split(',').all(is_name) => Guess::Set,
            _ => Guess::Fixed(value.clone()),
        };
    }
    let is_the_constant =
        |expr: ExprId| matches!(model[expr].kind, ExprKind::Call(def, _) if def == constant);
    let mut guess = Guess::Fixed(model[constant].name.clone());
    for expr in &model.exprs {
        use Builtin::*;
        let mentions_the_constant = || expr.kind.children().into_iter().any(is_the_constant);
        match &expr.kind {
            ExprKind::Builtin(
                Add | Sub | Mul | Div | Mod | Less | LessEq | Greater | GreaterEq | Range,
                _,
            ) if mentions_the_constant() => {
                return Guess::Number;
            }
            ExprKind::Builtin(In | NotIn, sides) if is_the_constant(sides[0]) => {
                if matches!(model[sides[1]].kind, ExprKind::Builtin(Nat | Int, _)) {
                    return Guess::Number;
                }
            }
            ExprKind::Builtin(
                In | NotIn | SubsetEq | Cup | SetMinus | PowerSet | FunctionSet | Cardinality | Seq,
                _,
            )
            | ExprKind::Forall(..)
            | ExprKind::Exists(..)
            | ExprKind::Filter(..)
            | ExprKind::RecordSet(_)
                if mentions_the_constant() =>
            {
                guess = Guess::Set;
            }
            _ => {}
        }
    }
    guess
}

/// Writes a configuration that changes the meaning of no definition.
fn config(model: &Model, constants: &IndexMap<String, String>) -> String {
    let mut text = match &model.behaviour {
        Behaviour::Specification(spec) => format!("SPECIFICATION {}\n", spec.name),
        Behaviour::InitNext(initial, next) => format!("INIT {} NEXT {}\n", initial.name, next.name),
        Behaviour::None => String::new(),
    };
    for invariant in &model.invariants {
        text += &format!("INVARIANT {}\n", invariant.name);
    }
    for (name, value) in constants {
        let is_definition =
            name != value && model.defs.iter().any(|def| def.name == *value && !def.in_let);
        text += &format!("CONSTANT {name} {} {value}\n", if is_definition { "<-" } else { "=" });
    }
    // A model value is outside every set of the spec, so it is one value that such a CHOOSE can
    // have. Two of them may have to be equal, which two model values never are.
    let choices: Vec<_> = model.defs.iter().filter(|def| chooses_outside(model, def)).collect();
    if let [def] = choices[..] {
        text += &format!("CONSTANT {0} = {0}\n", def.name);
    }
    text
}

/// Recognises `Name == CHOOSE v : v \notin S`.
fn chooses_outside(model: &Model, def: &Def) -> bool {
    let ExprKind::Choose(bound, body) = &model[def.body].kind else { return false };
    let ExprKind::Builtin(Builtin::NotIn, sides) = &model[*body].kind else { return false };
    let is_configurable = def.params.is_empty() && !def.in_let && !def.name.contains('!');
    is_configurable && bound.set.is_none() && matches!(model[sides[0]].kind, ExprKind::Local(..))
}

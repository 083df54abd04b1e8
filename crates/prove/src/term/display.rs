//! Prints a term as TLA+, to show a user the goal as the solver saw it.

use interleave_model::{Builtin, Model};

use super::{Op, Symbol, SymbolKind, Term, Terms};

/// Printing stops with `...` after about this many characters.
const MAX_LENGTH: usize = 600;

struct Printer<'a> {
    terms: &'a mut Terms,
    model: &'a Model,
    length: usize,
}

impl Terms {
    pub(crate) fn show(&mut self, term: Term, model: &Model) -> String {
        Printer { terms: self, model, length: 0 }.text(term)
    }
}

fn infix(op: Op) -> Option<&'static str> {
    Some(match op {
        Op::And => "/\\",
        Op::Or => "\\/",
        Op::Implies => "=>",
        Op::Product => "\\X",
        Op::Builtin(builtin) => match builtin {
            Builtin::Eq => "=",
            Builtin::Equiv => "<=>",
            Builtin::In => "\\in",
            Builtin::SubsetEq => "\\subseteq",
            Builtin::Cup => "\\cup",
            Builtin::Cap => "\\cap",
            Builtin::SetMinus => "\\",
            Builtin::Add => "+",
            Builtin::Sub => "-",
            Builtin::Mul => "*",
            Builtin::Div => "\\div",
            Builtin::Mod => "%",
            Builtin::Pow => "^",
            Builtin::Less => "<",
            Builtin::LessEq => "<=",
            Builtin::Range => "..",
            Builtin::Concat => "\\o",
            _ => return None,
        },
        _ => return None,
    })
}

fn prefix(op: Op) -> Option<&'static str> {
    Some(match op {
        Op::Not => "~",
        Op::Always => "[]",
        Op::Enabled(_) => "ENABLED ",
        Op::Builtin(Builtin::Neg) => "-",
        Op::Builtin(Builtin::PowerSet) => "SUBSET ",
        Op::Builtin(Builtin::BigUnion) => "UNION ",
        Op::Builtin(Builtin::Domain) => "DOMAIN ",
        _ => return None,
    })
}

/// A higher number binds more tightly. Operators of one rank are always put in parentheses.
fn rank(op: Op) -> u8 {
    use Builtin::{Eq, Equiv, In, Less, LessEq, SubsetEq};
    match op {
        Op::Forall | Op::Exists | Op::Choose | Op::If | Op::Case | Op::Lambda(_) => 0,
        Op::Implies | Op::Builtin(Equiv) => 1,
        Op::And | Op::Or => 2,
        Op::Not => 3,
        Op::Builtin(Eq | In | SubsetEq | Less | LessEq) => 4,
        _ if infix(op).is_some() || prefix(op).is_some() => 5,
        _ => 6,
    }
}

impl Printer<'_> {
    fn text(&mut self, term: Term) -> String {
        if self.length > MAX_LENGTH {
            return "...".into();
        }
        self.length += 4;
        let term = self.terms.as_formula(term);
        let op = self.terms.op(term);
        let args = self.terms.args(term);
        if let Some(sign) = infix(op) {
            return self.operands(&args, rank(op)).join(&format!(" {sign} "));
        }
        match op {
            Op::Not => self.negation(args[0]),
            Op::Symbol(symbol) | Op::Intensional(symbol) => self.application(symbol, &args),
            Op::Bool(truth) => if truth { "TRUE" } else { "FALSE" }.into(),
            Op::Int(number) => number.to_string(),
            Op::Str(name) => format!("{:?}", self.model[name]),
            Op::Forall | Op::Exists | Op::Choose => self.quantifier(term),
            Op::Filter | Op::SetMap | Op::Function => self.comprehension(op, &args),
            Op::Lambda(_) => {
                let (variables, body) = self.terms.open(term);
                format!("LAMBDA {} : {}", self.list(&variables), self.text(body))
            }
            Op::Primed => format!("({})'", self.text(args[0])),
            Op::Builtin(Builtin::BooleanSet) => "BOOLEAN".into(),
            Op::Builtin(Builtin::StringSet) => "STRING".into(),
            _ => match prefix(op) {
                Some(sign) => format!("{sign}{}", self.operand(args[0], 5)),
                None => self.bracketed(op, &args),
            },
        }
    }

    fn bracketed(&mut self, op: Op, args: &[Term]) -> String {
        match op {
            Op::If => {
                let [condition, yes, no] = [0, 1, 2].map(|index| self.text(args[index]));
                format!("IF {condition} THEN {yes} ELSE {no}")
            }
            Op::Case => {
                let arms = args.chunks(2).map(|arm| self.operands(arm, 0).join(" -> "));
                format!("CASE {}", arms.collect::<Vec<_>>().join(" [] "))
            }
            Op::Set => format!("{{{}}}", self.list(args)),
            Op::Tuple => format!("<<{}>>", self.list(args)),
            Op::Record | Op::RecordSet => {
                let sign = if op == Op::Record { "|->" } else { ":" };
                let field = |field: &[Term]| {
                    let name = self.text(field[0]);
                    format!("{} {sign} {}", name.trim_matches('"'), self.text(field[1]))
                };
                format!("[{}]", args.chunks(2).map(field).collect::<Vec<_>>().join(", "))
            }
            Op::Apply => format!("{}[{}]", self.operand(args[0], 5), self.text(args[1])),
            Op::Except => {
                let [function, key, value] = [0, 1, 2].map(|index| self.text(args[index]));
                format!("[{function} EXCEPT ![{key}] = {value}]")
            }
            Op::Builtin(Builtin::FunctionSet) => {
                format!("[{} -> {}]", self.text(args[0]), self.text(args[1]))
            }
            Op::Builtin(builtin) if args.is_empty() => format!("{builtin:?}"),
            Op::Builtin(builtin) => format!("{builtin:?}({})", self.list(args)),
            _ => self.list(args),
        }
    }

    fn negation(&mut self, formula: Term) -> String {
        let args = self.terms.args(formula);
        match self.terms.op(formula) {
            Op::Builtin(Builtin::Eq) => self.operands(&args, 4).join(" # "),
            Op::Builtin(Builtin::In) => self.operands(&args, 4).join(" \\notin "),
            Op::Always => {
                let inner = self.terms.not(args[0]);
                format!("<>{}", self.operand(inner, 5))
            }
            _ => format!("~{}", self.operand(formula, 5)),
        }
    }

    fn application(&mut self, symbol: Symbol, args: &[Term]) -> String {
        let info = self.terms.info(symbol).clone();
        if let SymbolKind::Modal(shape) = info.kind {
            let modal = self.terms.fill(shape, args);
            return format!("({})", self.text(modal));
        }
        self.length += info.name.len();
        let prime = if info.is_primed { "'" } else { "" };
        match args {
            [] => format!("{}{prime}", info.name),
            _ => format!("{}({}){prime}", info.name, self.list(args)),
        }
    }

    fn quantifier(&mut self, term: Term) -> String {
        let op = self.terms.op(term);
        let (variable, mut body) = self.terms.open_binder(term);
        let mut bound = variable;
        let connective = if op == Op::Forall { Op::Implies } else { Op::And };
        if self.terms.op(body) == connective {
            let parts = self.terms.args(body);
            if self.terms.op(parts[0]) == Op::Builtin(Builtin::In)
                && self.terms.arg(parts[0], 0) == variable
            {
                bound = parts[0];
                body = self.terms.and(&parts[1..]);
            }
        }
        let word = match op {
            Op::Forall => "\\A",
            Op::Exists => "\\E",
            _ => "CHOOSE",
        };
        format!("{word} {} : {}", self.text(bound), self.text(body))
    }

    fn comprehension(&mut self, op: Op, args: &[Term]) -> String {
        let (variables, body) = self.terms.open(args[args.len() - 1]);
        let bounds: Vec<_> =
            variables.iter().zip(args).map(|(&x, &set)| self.terms.member(x, set)).collect();
        let (bounds, body) = (self.list(&bounds), self.text(body));
        match op {
            Op::Filter => format!("{{{bounds} : {body}}}"),
            Op::SetMap => format!("{{{body} : {bounds}}}"),
            _ => format!("[{bounds} |-> {body}]"),
        }
    }

    fn list(&mut self, items: &[Term]) -> String {
        items.iter().map(|&item| self.text(item)).collect::<Vec<_>>().join(", ")
    }

    fn operands(&mut self, items: &[Term], outer: u8) -> Vec<String> {
        let mut texts: Vec<_> = items.iter().map(|&item| self.operand(item, outer)).collect();
        texts.dedup_by(|next, previous| next == "..." && previous == "...");
        texts
    }

    fn operand(&mut self, term: Term, outer: u8) -> String {
        let text = self.text(term);
        let inner = rank(self.terms.op(self.terms.as_formula(term)));
        if inner <= outer && text != "..." { format!("({text})") } else { text }
    }
}

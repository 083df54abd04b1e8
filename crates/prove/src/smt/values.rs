//! Encodes a term as a value, of the sort `U`.

use interleave_model::Builtin;

use super::Encoder;
use super::formulas::Polarity;
use super::sexpr::Sexpr;
use crate::term::{Op, Symbol, Term};

/// A ground term that is larger than this gets a name.
const MAX_INLINE_SIZE: usize = 24;

/// Returns the function of `theory/` that stands for an operator.
fn theory_function(op: Op) -> Option<&'static str> {
    Some(match op {
        Op::Bool(true) => "tt",
        Op::Bool(false) => "ff",
        Op::Apply => "app",
        Op::Except => "except",
        Op::Builtin(builtin) => match builtin {
            Builtin::Cup => "cup",
            Builtin::Cap => "cap",
            Builtin::SetMinus => "without",
            Builtin::PowerSet => "powerset",
            Builtin::BigUnion => "bigunion",
            Builtin::Domain => "domain",
            Builtin::FunctionSet => "functions",
            Builtin::BooleanSet => "booleans",
            Builtin::StringSet => "strings",
            Builtin::Nat => "naturals",
            Builtin::Int => "integers",
            Builtin::Range => "interval",
            Builtin::LessEq => "lteq",
            Builtin::Pow => "power",
            Builtin::Seq => "sequences",
            Builtin::Len => "Len",
            Builtin::Concat => "Concat",
            Builtin::Append => "Append",
            Builtin::Tail => "Tail",
            Builtin::SubSeq => "SubSeq",
            Builtin::Cardinality => "Cardinality",
            _ => return None,
        },
        _ => return None,
    })
}

impl Encoder<'_> {
    pub(super) fn values_of(&mut self, terms: &[Term]) -> Vec<Sexpr> {
        terms.iter().map(|&term| self.value(term)).collect()
    }

    pub(super) fn value(&mut self, term: Term) -> Sexpr {
        if let Some(known) = self.values.get(&term) {
            return known.clone();
        }
        let args = self.terms.args(term);
        let op = self.terms.op(term);
        let has_operator = args.iter().any(|&arg| matches!(self.terms.op(arg), Op::Lambda(_)));
        let value = match (op, theory_function(op)) {
            _ if self.is_arithmetic(term) => self.arithmetic_value(term),
            (_, Some(name)) => Sexpr::call(name, self.values_of(&args)),
            (Op::Set, _) if args.is_empty() => Sexpr::call("emptyset", []),
            _ if self.terms.is_boolean(term) => {
                let formula = self.formula(term, Polarity::Both);
                Sexpr::ite(formula, Sexpr::call("tt", []), Sexpr::call("ff", []))
            }
            (Op::Str(name), _) => {
                let (number, _) = self.strings.insert_full(name);
                Sexpr::call("string", [Sexpr::numeral(number as i64)])
            }
            (Op::If, _) => {
                let condition = self.formula(args[0], Polarity::Both);
                Sexpr::ite(condition, self.value(args[1]), self.value(args[2]))
            }
            (Op::Symbol(symbol), _) if !has_operator => {
                let function = self.symbol(symbol, args.len());
                function.applied_to(self.values_of(&args))
            }
            _ => return self.defined_value(term),
        };
        let value = self.abbreviate(value);
        self.values.insert(term, value.clone());
        value
    }

    /// Names a ground term that is large, or that could not stand in a pattern.
    fn abbreviate(&mut self, value: Sexpr) -> Sexpr {
        if !value.is_ground() || value.can_be_in_pattern() && value.size() <= MAX_INLINE_SIZE {
            return value;
        }
        if let Some(name) = self.abbreviations.get(&value) {
            return name.clone();
        }
        let name = self.declare("t", 0);
        self.assertions.push(Sexpr::equal(name.clone(), value.clone()));
        self.abbreviations.insert(value, name.clone());
        name
    }

    /// Declares a function on values. The number keeps it apart from every other name, and the
    /// rest of the name is only for people.
    pub(super) fn declare(&mut self, hint: &str, arity: usize) -> Sexpr {
        let hint: String = hint.chars().filter(char::is_ascii_alphanumeric).take(24).collect();
        let name = format!("c.{}.{hint}", self.declarations.len());
        self.declarations
            .push(format!("(declare-fun {name} ({}) U)\n", vec!["U"; arity].join(" ")));
        Sexpr::call(&name, [])
    }

    fn symbol(&mut self, symbol: Symbol, arity: usize) -> Sexpr {
        if let Some(known) = self.symbols.get(&symbol) {
            return known.clone();
        }
        let info = self.terms.info(symbol);
        let hint = format!("{}{}", info.name, if info.is_primed { "Next" } else { "" });
        let function = self.declare(&hint, arity);
        self.symbols.insert(symbol, function.clone());
        function
    }

    /// Applies the function for the term's shape to its parameters, and says nothing about it.
    pub(super) fn undefined_value(&mut self, term: Term) -> Sexpr {
        let (shape, parameters) = self.terms.shape(term);
        let function = match self.shapes.get(&shape) {
            Some(known) => known.clone(),
            None => {
                let hint = format!("{:?}", self.terms.op(term));
                let hint: String = hint.chars().take_while(char::is_ascii_alphabetic).collect();
                let function = self.declare(&hint, parameters.len());
                self.shapes.insert(shape, function.clone());
                function
            }
        };
        function.applied_to(self.values_of(&parameters))
    }

    /// A ground term gets axioms of its own, in which its parts are rewritten. A term under a
    /// quantifier gets those of its shape, for all parameters.
    fn defined_value(&mut self, term: Term) -> Sexpr {
        let application = self.undefined_value(term);
        let value = self.abbreviate(application);
        self.values.insert(term, value.clone());
        let (shape, parameters) = self.terms.shape(term);
        if value.is_ground() {
            self.define(term, &value, &[]);
        } else if self.defined_shapes.insert(shape) {
            let parameters: Vec<_> = parameters.iter().map(|_| self.terms.fresh("p")).collect();
            let variables: Vec<_> =
                parameters.iter().map(|&it| self.variable_for(it, false)).collect();
            let general = self.terms.fill(shape, &parameters);
            let application = self.shapes[&shape].clone().applied_to(self.values_of(&parameters));
            self.values.insert(general, application.clone());
            self.define(general, &application, &variables);
        }
        value
    }
}

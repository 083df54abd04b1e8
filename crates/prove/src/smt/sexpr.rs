//! Expressions of SMT-LIB.

use std::fmt;
use std::rc::Rc;

/// This labels the quantifiers that come from the problem, as opposed to the theory's axioms.
pub(super) const OWN_QUANTIFIER: &str = "own";

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Sexpr(Rc<Node>);

#[derive(Debug, PartialEq, Eq, Hash)]
struct Node {
    head: Head,
    args: Vec<Sexpr>,
    /// These are the numbers of the free variables, in ascending order.
    variables: Vec<usize>,
    size: usize,
    can_be_in_pattern: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Head {
    /// A function that we declare.
    Uninterpreted(Rc<str>),
    /// A function of the solver's own theories, or a macro. Patterns cannot hold these.
    Interpreted(&'static str),
    Numeral(i64),
    Variable(Variable),
    /// The one argument is the body. A pattern is a list of terms that must all be matched.
    Forall(Vec<Variable>, Vec<Vec<Sexpr>>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Variable {
    pub number: usize,
    pub is_integer: bool,
}

impl Sexpr {
    fn new(head: Head, args: Vec<Sexpr>) -> Sexpr {
        let mut variables: Vec<_> = args.iter().flat_map(|arg| &arg.0.variables).copied().collect();
        match &head {
            Head::Variable(variable) => variables.push(variable.number),
            Head::Forall(bound, _) => {
                variables.retain(|&it| bound.iter().all(|own| own.number != it))
            }
            _ => {}
        }
        variables.sort_unstable();
        variables.dedup();
        let size = args.iter().fold(1, |size: usize, arg| size.saturating_add(arg.size()));
        let can_be_in_pattern = !matches!(head, Head::Interpreted(_) | Head::Forall(..))
            && args.iter().all(Sexpr::can_be_in_pattern);
        Sexpr(Rc::new(Node { head, args, variables, size, can_be_in_pattern }))
    }

    pub(super) fn call(name: &str, args: impl Into<Vec<Sexpr>>) -> Sexpr {
        Sexpr::new(Head::Uninterpreted(name.into()), args.into())
    }

    pub(super) fn native(name: &'static str, args: impl Into<Vec<Sexpr>>) -> Sexpr {
        Sexpr::new(Head::Interpreted(name), args.into())
    }

    /// Applies the function of which `self` is the bare name.
    pub(super) fn applied_to(&self, args: Vec<Sexpr>) -> Sexpr {
        Sexpr::new(self.head().clone(), args)
    }

    pub(super) fn numeral(number: i64) -> Sexpr {
        Sexpr::new(Head::Numeral(number), Vec::new())
    }

    pub(super) fn variable(variable: Variable) -> Sexpr {
        Sexpr::new(Head::Variable(variable), Vec::new())
    }

    pub(super) fn forall(
        variables: Vec<Variable>,
        patterns: Vec<Vec<Sexpr>>,
        body: Sexpr,
    ) -> Sexpr {
        if variables.is_empty() {
            body
        } else {
            Sexpr::new(Head::Forall(variables, patterns), vec![body])
        }
    }

    pub(super) fn truth(truth: bool) -> Sexpr {
        Sexpr::native(if truth { "true" } else { "false" }, [])
    }

    pub(super) fn and(members: impl Into<Vec<Sexpr>>) -> Sexpr {
        Sexpr::junction("and", members.into())
    }

    pub(super) fn or(members: impl Into<Vec<Sexpr>>) -> Sexpr {
        Sexpr::junction("or", members.into())
    }

    fn junction(name: &'static str, mut members: Vec<Sexpr>) -> Sexpr {
        let neutral = Sexpr::truth(name == "and");
        members.retain(|member| *member != neutral);
        match members.len() {
            0 | 1 => members.pop().unwrap_or(neutral),
            _ => Sexpr::native(name, members),
        }
    }

    pub(super) fn not(formula: Sexpr) -> Sexpr {
        Sexpr::native("not", [formula])
    }

    pub(super) fn implies(premise: Sexpr, conclusion: Sexpr) -> Sexpr {
        if premise == Sexpr::truth(true) {
            conclusion
        } else {
            Sexpr::native("=>", [premise, conclusion])
        }
    }

    pub(super) fn equal(left: Sexpr, right: Sexpr) -> Sexpr {
        Sexpr::native("=", [left, right])
    }

    pub(super) fn ite(condition: Sexpr, yes: Sexpr, no: Sexpr) -> Sexpr {
        Sexpr::native("ite", [condition, yes, no])
    }

    pub(super) fn head(&self) -> &Head {
        &self.0.head
    }

    pub(super) fn is_call_of(&self, name: &str) -> bool {
        matches!(self.head(), Head::Uninterpreted(own) if **own == *name)
    }

    pub(super) fn args(&self) -> &[Sexpr] {
        &self.0.args
    }

    pub(super) fn variables(&self) -> &[usize] {
        &self.0.variables
    }

    pub(super) fn is_ground(&self) -> bool {
        self.0.variables.is_empty()
    }

    pub(super) fn size(&self) -> usize {
        self.0.size
    }

    pub(super) fn can_be_in_pattern(&self) -> bool {
        self.0.can_be_in_pattern
    }
}

impl fmt::Display for Sexpr {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let name: &str = match self.head() {
            Head::Uninterpreted(name) => name,
            Head::Interpreted(name) => name,
            Head::Numeral(number @ ..0) => return write!(out, "(- {})", number.unsigned_abs()),
            Head::Numeral(number) => return write!(out, "{number}"),
            Head::Variable(variable) => return write!(out, "x.{}", variable.number),
            Head::Forall(variables, patterns) => {
                return write_quantifier(out, variables, patterns, &self.args()[0]);
            }
        };
        if self.args().is_empty() {
            return out.write_str(name);
        }
        write!(out, "({name}")?;
        for arg in self.args() {
            write!(out, " {arg}")?;
        }
        out.write_str(")")
    }
}

fn write_quantifier(
    out: &mut fmt::Formatter,
    variables: &[Variable],
    patterns: &[Vec<Sexpr>],
    body: &Sexpr,
) -> fmt::Result {
    out.write_str("(forall (")?;
    for variable in variables {
        write!(out, "(x.{} {})", variable.number, if variable.is_integer { "Int" } else { "U" })?;
    }
    write!(out, ") (! {body} :qid {OWN_QUANTIFIER}")?;
    for pattern in patterns {
        out.write_str(" :pattern (")?;
        for term in pattern {
            write!(out, " {term}")?;
        }
        out.write_str(")")?;
    }
    out.write_str("))")
}

//! Generated specs as trees, and their text. They share nothing with the parser under test.

use std::fmt::{self, Display, Write};

#[derive(Clone, Debug)]
pub(crate) enum Expr {
    Int(i32),
    Variable(usize),
    /// This is a text such as `(? + ?)`, with an operand for each `?`.
    Template(&'static str, Vec<Expr>),
    /// This is a template whose `$` is a name that its second operand may use.
    Bind(&'static str, String, Box<[Expr; 2]>),
    Call(String, Vec<Expr>),
    /// This applies a recursive function.
    Index(String, Box<Expr>),
    Lambda(String, Box<Expr>),
    Let(Box<Definition>, Box<Expr>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum DefinitionKind {
    Plain,
    /// The first parameter is an operator.
    HigherOrder,
    Recursive,
    RecursiveFunction,
}

#[derive(Clone, Debug)]
pub(crate) struct Definition {
    pub(crate) name: String,
    pub(crate) style: DefinitionKind,
    pub(crate) params: Vec<String>,
    pub(crate) body: Expr,
}

#[derive(Default)]
pub(crate) struct Spec {
    pub(crate) processes: usize,
    pub(crate) variables: usize,
    /// These include `Init`, `Next`, and those of `Inv`, `Bounded` and `Allowed` that the spec has.
    pub(crate) definitions: Vec<Definition>,
    pub(crate) fairness: Vec<Expr>,
    pub(crate) property: Option<Expr>,
    pub(crate) symmetric: bool,
    pub(crate) deadlock: bool,
}

pub(crate) fn template<const N: usize>(template: &'static str, operands: [Expr; N]) -> Expr {
    Expr::Template(template, operands.into())
}

pub(crate) fn bind(template: &'static str, name: &str, set: Expr, body: Expr) -> Expr {
    Expr::Bind(template, name.to_owned(), Box::new([set, body]))
}

pub(crate) fn name(name: &str) -> Expr {
    Expr::Call(name.to_owned(), Vec::new())
}

fn list(items: impl IntoIterator<Item = impl Display>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}

fn fill<'a>(
    f: &mut fmt::Formatter,
    template: &str,
    operands: impl IntoIterator<Item = &'a Expr>,
) -> fmt::Result {
    let mut operands = operands.into_iter();
    for text in template.split('?') {
        f.write_str(text)?;
        if let Some(operand) = operands.next() {
            operand.fmt(f)?;
        }
    }
    Ok(())
}

/// One EXCEPT inside another is written as one with several updates.
fn is_except(expr: &Expr) -> bool {
    matches!(expr, Expr::Template(template, _) if template.starts_with("[? EXCEPT"))
}

impl Display for Expr {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Expr::Int(value) if *value < 0 => write!(f, "({value})"),
            Expr::Int(value) => write!(f, "{value}"),
            Expr::Variable(index) => write!(f, "v{index}"),
            Expr::Template(template, operands) if is_except(self) && is_except(&operands[0]) => {
                write!(f, "{}, ", operands[0].to_string().strip_suffix(']').unwrap())?;
                fill(f, template.trim_start_matches("[? EXCEPT "), &operands[1..])
            }
            Expr::Template(template, operands) => fill(f, template, operands),
            Expr::Bind(template, name, parts) if template.starts_with("{?") => {
                fill(f, &template.replace('$', name), parts.iter().rev())
            }
            Expr::Bind(template, name, parts) => {
                fill(f, &template.replace('$', name), parts.iter())
            }
            Expr::Call(name, arguments) if arguments.is_empty() => f.write_str(name),
            Expr::Call(name, arguments) => write!(f, "{name}({})", list(arguments)),
            Expr::Index(name, argument) => write!(f, "{name}[{argument}]"),
            Expr::Lambda(name, body) => write!(f, "LAMBDA {name} : {body}"),
            Expr::Let(definition, body) => write!(f, "(LET {definition} IN {body})"),
        }
    }
}

impl Display for Definition {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Definition { name, style, params, body } = self;
        match style {
            _ if params.is_empty() => write!(f, "{name}"),
            DefinitionKind::Plain => write!(f, "{name}({})", list(params)),
            DefinitionKind::HigherOrder => {
                write!(f, "{name}({}(_), {})", params[0], list(&params[1..]))
            }
            DefinitionKind::Recursive => write!(f, "RECURSIVE {name}(_) {name}({})", params[0]),
            DefinitionKind::RecursiveFunction => write!(f, "{name}[{} \\in Nat]", params[0]),
        }?;
        write!(f, " == {body}")
    }
}

impl Spec {
    pub(crate) fn definition(&self, name: &str) -> Option<&Definition> {
        self.definitions.iter().find(|definition| definition.name == name)
    }

    pub(crate) fn module(&self, name: &str) -> String {
        let variables = list((0..self.variables).map(Expr::Variable));
        let mut text = format!(
            "---- MODULE {name} ----\nEXTENDS Integers, Sequences, FiniteSets, TLC\n\
             CONSTANTS Procs, P1, P2, None, Texts\nVARIABLES {variables}\nvars == <<{variables}>>\n\
             Fields == [a |-> 0, b |-> 0]\nSwaps == Permutations(Procs)\n"
        );
        for definition in &self.definitions {
            writeln!(text, "{definition}").unwrap();
        }
        let fairness: String =
            self.fairness.iter().map(|condition| format!(" /\\ {condition}")).collect();
        writeln!(text, "Spec == Init /\\ [][Next]_vars{fairness}").unwrap();
        if let Some(property) = &self.property {
            writeln!(text, "Prop == {property}").unwrap();
        }
        text + "====\n"
    }

    /// Returns a module that means the same as `inner` through an instance of it, and also requires
    /// the spec to refine itself.
    pub(crate) fn instantiating(&self, name: &str, inner: &str) -> String {
        let variables = list((0..self.variables).rev().map(|index| format!("w{index}")));
        let renaming = list((0..self.variables).map(|index| format!("v{index} <- w{index}")));
        let mut text = format!(
            "---- MODULE {name} ----\nCONSTANTS Procs, P1, P2, None, Texts\nVARIABLES {variables}\n\
             I(all) == INSTANCE {inner} WITH Procs <- all, {renaming}\n"
        );
        let own = ["Inv", "Bounded", "Allowed"]
            .into_iter()
            .filter(|name| self.definition(name).is_some());
        for name in own.chain(["Spec", "Swaps"]) {
            writeln!(text, "{name} == I(Procs)!{name}").unwrap();
        }
        let property = if self.property.is_some() { " /\\ I(Procs)!Prop" } else { "" };
        text + &format!("Prop == I({{p : p \\in Procs}})!Spec{property}\n====\n")
    }

    pub(crate) fn config(&self) -> String {
        let processes = list((1..=self.processes).map(|number| format!("p{number}")));
        let mut text = format!(
            "SPECIFICATION Spec\nCONSTANTS Procs = {{{processes}}} P1 = p1 P2 = p2 None = None \
             Texts = {{\"z\", \"y\", \"x\"}}\n"
        );
        let sections = [
            ("INVARIANT Inv", self.definition("Inv").is_some()),
            ("CONSTRAINT Bounded", self.definition("Bounded").is_some()),
            ("ACTION_CONSTRAINT Allowed", self.definition("Allowed").is_some()),
            ("PROPERTY Prop", self.property.is_some()),
            ("SYMMETRY Swaps", self.symmetric),
            ("CHECK_DEADLOCK FALSE", !self.deadlock),
        ];
        for (line, is_present) in sections {
            if is_present {
                writeln!(text, "{line}").unwrap();
            }
        }
        text
    }
}

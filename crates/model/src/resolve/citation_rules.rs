//! Checks SANY's rules for what BY, USE and HIDE cite. This is part of the pass in
//! `proof_rules.rs`.

use interleave_syntax::Diagnostic;
use interleave_syntax::ast::{Citation, Expr, ExprKind, Facts, Name, Selector};

use super::Resolver;
use super::language::Operator;
use super::scope::{Entry, Meaning, Role};

/// `Cited` is what a citation names, whatever arguments it gives.
enum Cited<'a> {
    Whole(Entry<'a>),
    /// Selectors follow the name.
    Part,
    /// The citation is an expression that starts with no defined name.
    Expression,
    /// An error has been reported.
    Unknown,
}

impl<'a> Resolver<'a> {
    pub(super) fn check_citations(&mut self, facts: &'a Facts) {
        for citation in &facts.facts {
            match citation {
                Citation::Expr(fact) => self.check_fact(fact),
                Citation::Module(name) => self.check_cited_module(name),
            }
        }
        for citation in &facts.definitions {
            match citation {
                Citation::Expr(definition) => self.check_cited_definition(definition),
                Citation::Module(name) => self.check_cited_module(name),
            }
        }
    }

    pub(super) fn check_hidden(&mut self, facts: &'a Facts) {
        self.check_citations(facts);
        for citation in &facts.facts {
            let Citation::Expr(fact) = citation else { continue };
            let can_be_hidden = match self.cited(fact) {
                Cited::Whole(entry) => entry.role == Role::Fact || is_instance(&entry),
                Cited::Part => false,
                Cited::Expression => matches!(fact.kind, ExprKind::Int(_) | ExprKind::Str(_)),
                Cited::Unknown => true,
            };
            if !can_be_hidden {
                let help = "HIDE takes the names of theorems, assumptions and steps; a \
                            definition needs `HIDE DEF`";
                self.report(
                    Diagnostic::error(fact.span, "this is not the name of a fact").with_help(help),
                );
            }
        }
    }

    fn check_fact(&mut self, fact: &'a Expr) {
        let is_step = matches!(fact.kind, ExprKind::StepName(_));
        match self.cited(fact) {
            Cited::Whole(entry) if is_step && entry.role != Role::Fact => {
                let help = "a DEFINE, INSTANCE, USE or HIDE step cannot be cited as one";
                self.report(
                    Diagnostic::error(fact.span, "this step states no fact").with_help(help),
                );
            }
            Cited::Whole(entry) if is_step || is_instance(&entry) => {}
            Cited::Unknown => {}
            _ => {
                if let Some(check) = &mut self.proof_check {
                    check.cited = fact.span;
                }
                self.expr(fact);
            }
        }
    }

    fn check_cited_definition(&mut self, cited: &'a Expr) {
        let is_definition = match (self.cited(cited), &cited.kind) {
            (Cited::Unknown | Cited::Part, _) => true,
            (Cited::Expression, _) => false,
            (_, ExprKind::Call(_, arguments)) if !arguments.is_empty() => false,
            (Cited::Whole(entry), ExprKind::StepName(_)) => entry.role == Role::Definition,
            (Cited::Whole(entry), _) => {
                entry.role != Role::Declaration && !matches!(entry.meaning, Meaning::Local(_))
            }
        };
        if !is_definition {
            let help = "DEF takes the names of defined operators, without arguments";
            self.report(
                Diagnostic::error(cited.span, "this is not the name of a definition")
                    .with_help(help),
            );
        }
    }

    fn check_cited_module(&mut self, name: &Name) {
        let is_nested = self.find_module(name, Some(self.env.scope)).is_some();
        if !is_nested && self.modules.all.iter().all(|module| module.name.text != name.text) {
            self.error(name.span, format!("the spec does not use a module `{}`", name.text));
        }
    }

    /// Follows a citation through instances, and reports a name that is not defined.
    fn cited(&mut self, citation: &'a Expr) -> Cited<'a> {
        let (mut name, mut selectors) = match &citation.kind {
            ExprKind::StepName(name) => {
                return self.lookup_step(name).map_or(Cited::Unknown, Cited::Whole);
            }
            ExprKind::Call(name, _) if Operator::named(&name.text).is_none() => (name, &[][..]),
            ExprKind::Path(path) => match &path[..] {
                [Selector::Name(name, _), rest @ ..] => (name, rest),
                _ => return Cited::Expression,
            },
            _ => return Cited::Expression,
        };
        let Some(mut entry) = self.lookup(&name.text).cloned() else {
            self.unknown_name(name);
            return Cited::Unknown;
        };
        while let Meaning::Instance { scope, .. } = entry.meaning
            && let [Selector::Name(member_name, _), rest @ ..] = selectors
        {
            let Some(member) = self.lookup_member(scope, &member_name.text) else {
                self.unknown_member(name, member_name, scope);
                return Cited::Unknown;
            };
            entry = member.clone();
            name = member_name;
            selectors = rest;
        }
        if selectors.is_empty() { Cited::Whole(entry) } else { Cited::Part }
    }
}

fn is_instance(entry: &Entry) -> bool {
    matches!(entry.meaning, Meaning::Instance { .. })
}

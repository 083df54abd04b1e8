//! The module around an outline: its variables, and which of them each definition reads.

use std::collections::{BTreeSet, HashMap, HashSet};

use interleave_codegen::{Cursor, Expr, Layout, Piece, TranslateResult, fail};
use interleave_syntax::ast::{self, Definition, DefinitionKind, ExprKind, Name, Unit};
use interleave_syntax::{FileId, Span};

/// The definition that gives each variable its range.
pub const RANGES: &str = "TypeOK";

/// Indices into the list of variables.
pub(crate) type Variables = BTreeSet<usize>;

pub(crate) struct Surroundings<'a> {
    pub text: &'a str,
    pub variables: Vec<Name>,
    /// Every name that the user declares or defines in the module, with its place.
    pub taken: HashMap<String, Span>,
    /// Those before the outline.
    definitions: HashMap<String, Definition>,
    reads: HashMap<String, Variables>,
    /// An INSTANCE without a name brings definitions that are not known here.
    has_instance: bool,
}

impl<'a> Surroundings<'a> {
    pub(crate) fn new(
        file: FileId,
        text: &'a str,
        layout: &Layout,
        outline: Span,
    ) -> TranslateResult<Surroundings<'a>> {
        let (taken, definitions, reads) = Default::default();
        let mut module = Surroundings {
            text,
            variables: Vec::new(),
            taken,
            definitions,
            reads,
            has_instance: false,
        };
        let (modules, diagnostics) = interleave_syntax::parse(file, text);
        // An error above the outline may hide what it needs.
        let is_above = |span: Span| (span.start as usize) < layout.replaced.start;
        if let Some(error) =
            diagnostics.into_iter().find(|it| it.is_error() && it.span.is_some_and(is_above))
        {
            return Err(error.into());
        }
        // Those below the outline count too, since RECURSIVE can declare them above it.
        let mut readers = Vec::new();
        for unit in modules.into_iter().take(1).flat_map(|module| module.units) {
            let mut names = match &unit {
                Unit::Constants(declarations) => {
                    declarations.iter().map(|it| it.name.clone()).collect()
                }
                Unit::Variables(names) => names.clone(),
                Unit::Definition(definition) => vec![definition.name.clone()],
                _ => Vec::new(),
            };
            names.retain(|name| !layout.replaced.contains(&(name.span.start as usize)));
            module.taken.extend(names.iter().map(|name| (name.text.clone(), name.span)));
            if let Unit::Definition(it) = &unit
                && !names.is_empty()
            {
                readers.push(it.clone());
            }
            match unit {
                Unit::Variables(_) => module.variables.extend(names),
                Unit::Definition(it) if is_above(it.span) => {
                    _ = module.definitions.insert(it.name.text.clone(), it)
                }
                Unit::Instance { .. } => module.has_instance = true,
                _ => {}
            }
        }
        module.check(outline)?;
        module.follow_definitions(&readers);
        Ok(module)
    }

    fn check(&self, outline: Span) -> TranslateResult<()> {
        if let Some(&span) = self.taken.get("pc") {
            return fail(
                span,
                "an outline keeps the name `pc` for where each component stands",
                "rename this",
            );
        }
        if self.variables.is_empty() {
            let help = "declare them with `VARIABLES` above the outline, in the same module";
            return fail(outline, "the module has no variables for the outline", help);
        }
        if !self.definitions.contains_key(RANGES) {
            let ranges: Vec<_> =
                self.variables.iter().map(|it| format!(r"{} \in ...", it.text)).collect();
            let help = format!("above the outline, define `{RANGES} == {}`", ranges.join(r" /\ "));
            return fail(
                outline,
                format!("an outline needs `{RANGES}`, which gives each variable its range"),
                help,
            );
        }
        Ok(())
    }

    /// A variable is read by the definitions that mention it, by those that mention these, and so on.
    fn follow_definitions(&mut self, definitions: &[Definition]) {
        let mut users: HashMap<&str, HashSet<&str>> = HashMap::new();
        for Definition { name, kind, span, .. } in definitions {
            // Both kinds of minus are one token.
            let name = if name.text == "-." { "-" } else { &name.text };
            let words = Cursor::new(span.file, self.text, span.range())
                .tokens
                .into_iter()
                .map(|token| token.text);
            let is_opaque = self.has_instance || matches!(kind, DefinitionKind::Instance { .. });
            for word in
                words.chain(self.variables.iter().map(|it| it.text.as_str()).filter(|_| is_opaque))
            {
                users.entry(word).or_default().insert(name);
            }
        }
        for (index, variable) in self.variables.iter().enumerate() {
            let mut pending = vec![variable.text.as_str()];
            while let Some(name) = pending.pop() {
                let found = users.get(name).into_iter().flatten().copied();
                pending.extend(
                    found.filter(|&user| self.reads.entry(user.into()).or_default().insert(index)),
                );
            }
        }
    }

    pub(crate) fn index_of(&self, name: &str) -> Option<usize> {
        self.variables.iter().position(|variable| variable.text == name)
    }

    /// Whether the expression may read one of these variables through a definition.
    pub(crate) fn hides(&self, expr: &Expr, variables: &Variables) -> bool {
        let hides = |word: &Name| {
            // A token has the one spelling that stands for all of an operator's.
            let token = Cursor::new(word.span.file, &word.text, 0..word.text.len())
                .tokens
                .into_iter()
                .next();
            token
                .and_then(|token| self.reads.get(token.text))
                .is_some_and(|reads| !reads.is_disjoint(variables))
        };
        self.has_instance && !variables.is_empty()
            || expr.all_pieces().any(
                |(piece, _)| matches!(piece, Piece::Name(word) | Piece::Token(word) if hides(word)),
            )
    }

    /// Whether the expression is known to read a variable.
    pub(crate) fn varies(&self, expr: &Expr) -> bool {
        let varies = |name: &str| {
            self.index_of(name).is_some() || !self.has_instance && self.reads.contains_key(name)
        };
        expr.all_pieces().any(|(piece, _)| matches!(piece, Piece::Name(name) if varies(&name.text)))
    }

    /// Through the definitions that have no parameters.
    pub(crate) fn conjuncts<'e>(&'e self, formula: &'e ast::Expr) -> Vec<&'e ast::Expr> {
        let (mut conjuncts, mut pending, mut opened) = (Vec::new(), vec![formula], HashSet::new());
        while let Some(expr) = pending.pop() {
            match &expr.kind {
                ExprKind::And(junction) => pending.extend(junction.items.iter().rev()),
                ExprKind::Call(name, arguments) if arguments.is_empty() => {
                    pending.extend(self.body(&name.text).filter(|_| opened.insert(&name.text)));
                }
                _ => conjuncts.push(expr),
            }
        }
        conjuncts
    }

    pub(crate) fn body(&self, name: &str) -> Option<&ast::Expr> {
        match &self.definitions.get(name)?.kind {
            DefinitionKind::Operator { params, body } if params.is_empty() => Some(body),
            _ => None,
        }
    }

    /// For `x = e`, `x \in e` and the like: the variable, the operator and the right side.
    pub(crate) fn relation<'e>(&self, conjunct: &'e ast::Expr) -> Option<(usize, &'e str, Expr)> {
        let ExprKind::Call(operator, sides) = &conjunct.kind else { return None };
        let [ast::Expr { kind: ExprKind::Call(left, _), .. }, right] = &sides[..] else {
            return None;
        };
        Some((self.index_of(&left.text)?, &operator.text, self.words(right)?))
    }

    pub(crate) fn words(&self, expr: &ast::Expr) -> Option<Expr> {
        Some(Cursor::new(expr.span.file, self.text, expr.span.range()).expr().ok()??.0)
    }
}

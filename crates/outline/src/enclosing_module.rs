//! Reads the module around an outline, for its variables and for which of them each definition
//! reads. Names are not yet resolved, so the analysis goes by tokens, and over-approximates.

use std::collections::{BTreeSet, HashMap, HashSet};

use interleave_codegen::{Cursor, Expr, Layout, Piece, TranslateResult, fail};
use interleave_syntax::ast::{self, Definition, DefinitionKind, ExprKind, Name, Unit};
use interleave_syntax::{FileId, Span};

/// The definition with this name gives each variable its range.
pub const RANGES: &str = "TypeOK";

/// A set of variables holds their indices in `EnclosingModule::variables`.
pub(crate) type Variables = BTreeSet<usize>;

pub(crate) struct EnclosingModule<'a> {
    pub text: &'a str,
    pub variables: Vec<Name>,
    /// This maps every name that the user declares or defines in the module to its span.
    pub taken: HashMap<String, Span>,
    /// These are the definitions above the outline.
    definitions: HashMap<String, Definition>,
    /// This maps each definition to the variables that it may read.
    reads: HashMap<String, Variables>,
    /// An INSTANCE without a name brings definitions that are not known here.
    has_instance: bool,
}

impl<'a> EnclosingModule<'a> {
    pub(crate) fn new(
        file: FileId,
        text: &'a str,
        layout: &Layout,
        outline: Span,
    ) -> TranslateResult<EnclosingModule<'a>> {
        let mut module = EnclosingModule {
            text,
            variables: Vec::new(),
            taken: HashMap::new(),
            definitions: HashMap::new(),
            reads: HashMap::new(),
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
        // Definitions below the outline count too, since RECURSIVE can declare them above it.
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
                    module.definitions.insert(it.name.text.clone(), it);
                }
                Unit::Instance { .. } => module.has_instance = true,
                _ => {}
            }
        }
        module.check(outline)?;
        module.compute_reads(&readers);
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

    /// Computes `reads` as a transitive closure: a variable is read by the definitions that mention
    /// it, by those that mention these, and so on.
    fn compute_reads(&mut self, definitions: &[Definition]) {
        let mut users: HashMap<&str, HashSet<&str>> = HashMap::new();
        for Definition { name, kind, span, .. } in definitions {
            // Both kinds of minus are one token.
            let name = if name.text == "-." { "-" } else { &name.text };
            for token in Cursor::new(span.file, self.text, span.range()).tokens {
                users.entry(token.text).or_default().insert(name);
            }
            // What comes through an instance may read any variable.
            if self.has_instance || matches!(kind, DefinitionKind::Instance { .. }) {
                for variable in &self.variables {
                    users.entry(&variable.text).or_default().insert(name);
                }
            }
        }
        for (index, variable) in self.variables.iter().enumerate() {
            let mut pending = vec![variable.text.as_str()];
            while let Some(name) = pending.pop() {
                for &user in users.get(name).into_iter().flatten() {
                    if self.reads.entry(user.into()).or_default().insert(index) {
                        pending.push(user);
                    }
                }
            }
        }
    }

    pub(crate) fn index_of(&self, name: &str) -> Option<usize> {
        self.variables.iter().position(|variable| variable.text == name)
    }

    /// Says whether the expression may read one of these variables through a definition.
    pub(crate) fn reads_indirectly(&self, expr: &Expr, variables: &Variables) -> bool {
        let reads_one = |word: &Name| {
            // The lexer gives all synonyms of an operator one spelling.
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
                |(piece, _)| matches!(piece, Piece::Name(word) | Piece::Token(word) if reads_one(word)),
            )
    }

    /// Says whether the expression is known to read a variable.
    pub(crate) fn reads_variable(&self, expr: &Expr) -> bool {
        let reads_variable = |name: &str| {
            self.index_of(name).is_some() || !self.has_instance && self.reads.contains_key(name)
        };
        expr.all_pieces()
            .any(|(piece, _)| matches!(piece, Piece::Name(name) if reads_variable(&name.text)))
    }

    /// Splits a formula into conjuncts, expanding the definitions that have no parameters.
    pub(crate) fn conjuncts<'e>(&'e self, formula: &'e ast::Expr) -> Vec<&'e ast::Expr> {
        let mut conjuncts = Vec::new();
        let mut pending = vec![formula];
        let mut expanded = HashSet::new();
        while let Some(expr) = pending.pop() {
            match &expr.kind {
                ExprKind::And(junction) => pending.extend(junction.items.iter().rev()),
                ExprKind::Call(name, arguments) if arguments.is_empty() => {
                    if expanded.insert(&name.text) {
                        pending.extend(self.body(&name.text));
                    }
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

    /// Splits `x = e`, `x \in e` and the like into the variable, the operator and the right side.
    pub(crate) fn relation<'e>(&self, conjunct: &'e ast::Expr) -> Option<(usize, &'e str, Expr)> {
        let ExprKind::Call(operator, sides) = &conjunct.kind else { return None };
        let [ast::Expr { kind: ExprKind::Call(left, _), .. }, right] = &sides[..] else {
            return None;
        };
        Some((self.index_of(&left.text)?, &operator.text, self.to_output(right)?))
    }

    /// Reads an expression of the module again, in the form in which it can be written out.
    pub(crate) fn to_output(&self, expr: &ast::Expr) -> Option<Expr> {
        Some(Cursor::new(expr.span.file, self.text, expr.span.range()).expr().ok()??.0)
    }
}

//! Resolves the markers that only built-in modules may use, which `Primitives.tla` describes.

use interleave_syntax::ast::{self, Declaration, Definition, Name};

use super::Resolver;
use super::scope::{Entry, Meaning, SHARED};
use crate::{ExprId, ExprKind, Level, library};

impl<'a> Resolver<'a> {
    pub(super) fn is_failure_marker(&self, name: &Name) -> bool {
        matches!(name.text.as_str(), "Refused" | "Undefined")
            && self.sources.is_built_in(name.span.file)
    }

    /// Resolves `Refused("...")` or `Undefined("...")` in a built-in module.
    #[inline(never)]
    pub(super) fn library_failure(&mut self, expr: &ast::Expr) -> ExprId {
        let message = match marker(expr, "Refused") {
            Some(reason) => format!("is not supported: it {reason}"),
            None => {
                format!("is undefined here: it {}", marker(expr, "Undefined").unwrap_or_default())
            }
        };
        self.unsupported(expr.span, Level::Constant, message, None)
    }

    /// Makes the operator the subject of each `Refused` and `Undefined` in its built-in definition.
    pub(super) fn name_failures(&mut self, first: usize, name: &Name) {
        for expr in &mut self.model.exprs[first..] {
            if let ExprKind::Unsupported { message, .. } = &mut expr.kind {
                *message = format!("`{}` {message}", name.text);
            }
        }
    }

    /// Handles `Native("...")` in a built-in module, and the dummy definitions in a copy of a
    /// standard one.
    pub(super) fn define_natively(
        &mut self,
        definition: &'a Definition,
        params: &[Declaration],
        body: &ast::Expr,
    ) -> bool {
        let name = &definition.name;
        let entry = if self.sources.is_built_in(name.span.file) {
            let native = marker(body, "Native").and_then(library::native);
            native.map(|native| {
                Entry::new(Meaning::Native(native), params.iter().map(|p| p.arity), name.span)
            })
        } else {
            let module = self.env.module.map(|module| module.name.text.as_str());
            let original = module
                .filter(|name| library::overrides_copies(name))
                .and_then(|name| self.modules.built_in(name));
            original.and_then(|original| {
                let scope = self.module(original, None, SHARED, name.span);
                let entry = self.scopes[scope.0].entries.get(name.text.as_str());
                entry.filter(|entry| !entry.local && entry.params.len() == params.len()).cloned()
            })
        };
        let Some(entry) = entry else { return false };
        let overridden = self.overridden.contains(name.text.as_str());
        self.import(
            &name.text,
            Entry { local: definition.local, in_closed_module: true, overridden, ..entry },
            name,
        );
        true
    }
}

/// Returns the text, if the expression is `keyword("text")`.
fn marker<'a>(expr: &'a ast::Expr, keyword: &str) -> Option<&'a str> {
    match &expr.kind {
        ast::ExprKind::Call(name, arguments) if name.text == keyword => {
            match &arguments.first()?.kind {
                ast::ExprKind::Str(text) => Some(text),
                _ => None,
            }
        }
        _ => None,
    }
}

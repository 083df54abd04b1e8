//! Renaming the labels, routines and local variables whose names clash, as pcal.trans does.
//!
//! They all become names of one TLA+ module. A clashing name is extended one character at a time,
//! by `_`, its owner's name and then a digit, until it is unique.

use std::collections::HashMap;

use interleave_codegen::{Expr, Piece, TranslateResult, fail};
use interleave_syntax::Diagnostic;
use interleave_syntax::ast::Name;

use crate::ast::{AfterCall, Algorithm, Routine, Statement, StatementKind, labels};

/// Of two symbols that clash, the one of the earlier kind is renamed. A global variable never is.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
enum SymbolKind {
    Global,
    Label,
    Procedure,
    Process,
    ProcessVariable,
    ProcedureVariable,
    Parameter,
}

impl SymbolKind {
    fn noun(self) -> &'static str {
        match self {
            SymbolKind::Label => "label",
            SymbolKind::Procedure => "procedure",
            SymbolKind::Process => "process",
            _ => "variable",
        }
    }
}

struct Symbol {
    kind: SymbolKind,
    /// This is the index of the routine that the symbol belongs to.
    owner: Option<usize>,
    name: Name,
    renamed: String,
}

/// This maps a symbol's noun, owner and old name to its new name.
struct Renaming(HashMap<(&'static str, Option<usize>, String), String>);

/// Checks and renames the algorithm's names, and returns a sentence on each that was changed.
pub(crate) fn disambiguate(algorithm: &mut Algorithm) -> TranslateResult<Vec<String>> {
    let mut symbols = symbols(algorithm)?;
    algorithm.index_procedures();
    crate::references::check(algorithm)?;
    let mut uses: HashMap<String, usize> = HashMap::from([("pc".to_owned(), 1)]);
    uses.extend(algorithm.procedures().take(1).map(|_| ("stack".to_owned(), 1)));
    for symbol in &symbols {
        *uses.entry(symbol.renamed.clone()).or_default() += 1;
    }
    symbols.sort_by_key(|symbol| symbol.kind);
    let mut notes = Vec::new();
    for symbol in symbols.iter_mut().filter(|symbol| symbol.kind != SymbolKind::Global) {
        let owner = symbol.owner.map_or("", |owner| &algorithm.routines[owner].name.text);
        let digit = char::from(b'0' + symbol.kind as u8);
        let mut suffix = std::iter::once('_').chain(owner.chars()).chain(std::iter::repeat(digit));
        while let Some(count) = uses.get_mut(&symbol.renamed).filter(|count| **count > 1) {
            *count -= 1;
            symbol.renamed.extend(suffix.next());
            *uses.entry(symbol.renamed.clone()).or_default() += 1;
        }
        if symbol.renamed != symbol.name.text {
            let of = if owner.is_empty() { String::new() } else { format!(" of {owner}") };
            notes.push(format!(
                "The {} {}{of} is renamed {}.",
                symbol.kind.noun(),
                symbol.name.text,
                symbol.renamed
            ));
        }
    }
    let entries = symbols
        .into_iter()
        .map(|symbol| ((symbol.kind.noun(), symbol.owner, symbol.name.text), symbol.renamed));
    let renaming = Renaming(entries.collect());
    for (index, routine) in algorithm.routines.iter_mut().enumerate() {
        renaming.routine(routine, index);
    }
    algorithm.index_procedures();
    Ok(notes)
}

fn symbols(algorithm: &Algorithm) -> TranslateResult<Vec<Symbol>> {
    let mut symbols = Vec::new();
    let mut add = |kind, owner, name: &Name| {
        symbols.push(Symbol { kind, owner, name: name.clone(), renamed: name.text.clone() });
    };
    for variable in &algorithm.variables {
        add(SymbolKind::Global, None, &variable.name);
    }
    for (index, routine) in algorithm.routines.iter().enumerate() {
        let (kind, local) = if routine.is_procedure() {
            (SymbolKind::Procedure, SymbolKind::ProcedureVariable)
        } else {
            (SymbolKind::Process, SymbolKind::ProcessVariable)
        };
        add(kind, None, &routine.name);
        for variable in &routine.variables {
            add(local, Some(index), &variable.name);
        }
        for param in &routine.params {
            add(SymbolKind::Parameter, Some(index), &param.name);
        }
        for label in labels(&routine.body) {
            add(SymbolKind::Label, Some(index), &label.name);
        }
    }
    let mut seen = HashMap::new();
    for Symbol { kind, owner, name, .. } in &symbols {
        let global = seen.get(&(kind.noun(), &None, &name.text)).copied();
        if let Some(first) = seen.insert((kind.noun(), owner, &name.text), name.span).or(global) {
            let error = Diagnostic::error(
                name.span,
                format!("there is already a {} called `{}`", kind.noun(), name.text),
            );
            return Err(error.with_related(first, "the first is here").into());
        }
        let is_reserved =
            name.text == "pc" || (name.text == "stack" && algorithm.procedures().next().is_some());
        if *kind == SymbolKind::Global && is_reserved {
            return fail(
                name.span,
                format!("the translation needs the name `{}` for itself", name.text),
                "rename the variable",
            );
        }
    }
    Ok(symbols)
}

impl Renaming {
    fn apply(&self, noun: &'static str, owner: Option<usize>, name: &mut Name) {
        if let Some(renamed) = self.0.get(&(noun, owner, name.text.clone())) {
            name.text.clone_from(renamed);
        }
    }

    fn routine(&self, routine: &mut Routine, index: usize) {
        self.apply(
            if routine.is_procedure() { "procedure" } else { "process" },
            None,
            &mut routine.name,
        );
        for variable in routine.params.iter_mut().chain(&mut routine.variables) {
            self.apply("variable", Some(index), &mut variable.name);
            if let Some(value) = &mut variable.value {
                self.expr(value, Some(index));
            }
        }
        self.block(&mut routine.body, Some(index));
    }

    fn expr(&self, expr: &mut Expr, owner: Option<usize>) {
        expr.for_each_leaf(&mut |piece| {
            if let Piece::Name(name) = piece {
                self.apply("variable", owner, name);
            }
        });
    }

    fn block(&self, block: &mut [Statement], owner: Option<usize>) {
        for Statement { label, kind, .. } in block {
            if let Some(label) = label {
                self.apply("label", owner, &mut label.name);
            }
            for expr in kind.exprs_mut() {
                self.expr(expr, owner);
            }
            for inner in kind.blocks_mut() {
                self.block(inner, owner);
            }
            match kind {
                StatementKind::Assign(parts) => {
                    for part in parts {
                        self.apply("variable", owner, &mut part.variable);
                    }
                }
                StatementKind::Goto(target) => self.apply("label", owner, target),
                StatementKind::Call(call) => {
                    self.apply("procedure", None, &mut call.procedure);
                    if let AfterCall::Goto(target) = &mut call.then {
                        self.apply("label", owner, target);
                    }
                }
                _ => {}
            }
        }
    }
}

//! Checks what statements refer to, and renames the names that clash as the standard translator does.

use std::collections::{HashMap, HashSet};

use interleave_codegen::{Expr, Outcome, Piece, fail};
use interleave_syntax::Diagnostic;
use interleave_syntax::ast::Name;

use crate::ast::{AfterCall, Algorithm, Call, Kind, Routine, Statement, labels, statements};
use interleave_codegen::check_arguments;

/// Of two that clash, the earlier sort is renamed. A global variable never is.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
enum Sort {
    Global,
    Label,
    Procedure,
    Process,
    ProcessVariable,
    ProcedureVariable,
    Parameter,
}

impl Sort {
    fn noun(self) -> &'static str {
        match self {
            Sort::Label => "label",
            Sort::Procedure => "procedure",
            Sort::Process => "process",
            _ => "variable",
        }
    }
}

struct Symbol {
    sort: Sort,
    /// The index of the routine that it belongs to.
    owner: Option<usize>,
    name: Name,
    renamed: String,
}

/// New names by kind of thing, owner and old name.
struct Renaming(HashMap<(&'static str, Option<usize>, String), String>);

/// Returns a sentence on each name that was changed.
pub(crate) fn disambiguate(algorithm: &mut Algorithm) -> Outcome<Vec<String>> {
    let mut symbols = symbols(algorithm)?;
    algorithm.index_procedures();
    check_references(algorithm, &symbols)?;
    let mut uses: HashMap<String, usize> = HashMap::from([("pc".to_owned(), 1)]);
    uses.extend(algorithm.procedures().take(1).map(|_| ("stack".to_owned(), 1)));
    for symbol in &symbols {
        *uses.entry(symbol.renamed.clone()).or_default() += 1;
    }
    symbols.sort_by_key(|symbol| symbol.sort);
    let mut notes = Vec::new();
    for symbol in symbols.iter_mut().filter(|symbol| symbol.sort != Sort::Global) {
        let owner = symbol.owner.map_or("", |owner| &algorithm.routines[owner].name.text);
        let digit = char::from(b'0' + symbol.sort as u8);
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
                symbol.sort.noun(),
                symbol.name.text,
                symbol.renamed
            ));
        }
    }
    let entries = symbols
        .into_iter()
        .map(|symbol| ((symbol.sort.noun(), symbol.owner, symbol.name.text), symbol.renamed));
    let renaming = Renaming(entries.collect());
    algorithm
        .routines
        .iter_mut()
        .enumerate()
        .for_each(|(index, routine)| renaming.routine(routine, index));
    algorithm.index_procedures();
    Ok(notes)
}

fn symbols(algorithm: &Algorithm) -> Outcome<Vec<Symbol>> {
    let mut symbols = Vec::new();
    let mut add = |sort, owner, name: &Name| {
        symbols.push(Symbol { sort, owner, name: name.clone(), renamed: name.text.clone() });
    };
    algorithm.variables.iter().for_each(|variable| add(Sort::Global, None, &variable.name));
    for (index, routine) in algorithm.routines.iter().enumerate() {
        let (sort, local) = match routine.is_procedure() {
            true => (Sort::Procedure, Sort::ProcedureVariable),
            false => (Sort::Process, Sort::ProcessVariable),
        };
        add(sort, None, &routine.name);
        routine.variables.iter().for_each(|variable| add(local, Some(index), &variable.name));
        routine.params.iter().for_each(|param| add(Sort::Parameter, Some(index), &param.name));
        labels(&routine.body).for_each(|label| add(Sort::Label, Some(index), &label.name));
    }
    let mut seen = HashMap::new();
    for Symbol { sort, owner, name, .. } in &symbols {
        let global = seen.get(&(sort.noun(), &None, &name.text)).copied();
        if let Some(first) = seen.insert((sort.noun(), owner, &name.text), name.span).or(global) {
            let error = Diagnostic::error(
                name.span,
                format!("there is already a {} called `{}`", sort.noun(), name.text),
            );
            return Err(error.with_related(first, "the first is here").into());
        }
        let is_reserved =
            name.text == "pc" || (name.text == "stack" && algorithm.procedures().next().is_some());
        if *sort == Sort::Global && is_reserved {
            return fail(
                name.span,
                format!("the translation needs the name `{}` for itself", name.text),
                "rename the variable",
            );
        }
    }
    Ok(symbols)
}

fn check_references(algorithm: &Algorithm, symbols: &[Symbol]) -> Outcome<()> {
    let variables = symbols.iter().filter(|symbol| symbol.sort.noun() == "variable");
    let mut variables: HashSet<&str> = variables.map(|symbol| symbol.name.text.as_str()).collect();
    if algorithm.procedures().next().is_some() {
        variables.insert("stack");
    }
    for routine in &algorithm.routines {
        let own_labels: HashSet<&str> =
            labels(&routine.body).map(|label| &*label.name.text).chain(["Done"]).collect();
        for statement in statements(&routine.body) {
            if let Some(target) =
                statement.kind.goto_target().filter(|target| !own_labels.contains(&*target.text))
            {
                let help = "`goto` leads to a label of the same process or procedure, or to `Done`";
                return fail(
                    target.span,
                    format!("there is no label `{}` here", target.text),
                    help,
                );
            }
            let returns = matches!(
                statement.kind,
                Kind::Return | Kind::Call(Call { then: AfterCall::Return, .. })
            );
            if returns && !routine.is_procedure() {
                return fail(
                    statement.span,
                    "`return` can stand only in a procedure",
                    "to finish, write `goto Done`",
                );
            }
            match &statement.kind {
                Kind::Call(call) => check_call(algorithm, call)?,
                Kind::Assign(parts) => {
                    if let Some(part) =
                        parts.iter().find(|part| !variables.contains(&*part.variable.text))
                    {
                        let message =
                            format!("`{}` is not a variable of the algorithm", part.variable.text);
                        return fail(
                            part.variable.span,
                            message,
                            "only a name declared after `variables`, or a procedure's parameter, can be assigned",
                        );
                    }
                }
                _ => {}
            }
        }
    }
    Ok(())
}

fn check_call(algorithm: &Algorithm, call: &Call) -> Outcome<()> {
    let name = &call.procedure;
    let Some(procedure) = algorithm.procedure(&name.text) else {
        let is_macro = algorithm.macros.iter().any(|definition| definition.name.text == name.text);
        let help = if is_macro {
            "it is a macro: leave out `call`"
        } else {
            "procedures are defined after the macros"
        };
        return fail(name.span, format!("there is no procedure called `{}`", name.text), help);
    };
    check_arguments(name, &procedure.name, procedure.params.len(), call.arguments.len())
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
            variable.value.iter_mut().for_each(|value| self.expr(value, Some(index)));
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
            label.iter_mut().for_each(|label| self.apply("label", owner, &mut label.name));
            kind.exprs_mut().into_iter().for_each(|expr| self.expr(expr, owner));
            kind.blocks_mut().iter_mut().for_each(|inner| self.block(inner, owner));
            match kind {
                Kind::Assign(parts) => parts
                    .iter_mut()
                    .for_each(|part| self.apply("variable", owner, &mut part.variable)),
                Kind::Goto(target) => self.apply("label", owner, target),
                Kind::Call(call) => {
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

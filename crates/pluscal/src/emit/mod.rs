//! Writing the translation into the user's file.

mod action;
mod expr;
mod init;
mod spec;

use std::collections::{HashMap, HashSet};

use interleave_codegen::{ExprWriter, Layout, TranslateResult, Translation, Writer, lines};
use interleave_syntax::Span;
use interleave_syntax::ast::Name;

use self::expr::{ProcessRef, Scope};
use crate::actions::actions;
use crate::ast::{Algorithm, Process, Role, Routine, StatementKind, labels, statements};
use crate::options::Options;

struct Emitter<'a> {
    algorithm: &'a Algorithm,
    options: &'a Options,
    source: &'a str,
    line_starts: Vec<usize>,
    has_processes: bool,
    has_pc: bool,
    has_stack: bool,
    /// The order is `pc`, the global variables, `stack`, and then the local variables.
    variables: Vec<Name>,
    indices: HashMap<String, usize>,
    /// These local variables are functions of a process.
    per_process: HashSet<&'a str>,
    out: Writer,
}

/// Returns the translated file. The `notes` become comments at the top of the translation.
pub(crate) fn module(
    algorithm: &Algorithm,
    options: &Options,
    notes: &[String],
    source: &str,
    layout: &Layout,
) -> TranslateResult<Translation> {
    let mut emitter = Emitter::new(algorithm, options, source, layout);
    for note in notes {
        emitter.out.line(0);
        emitter.out.write(&format!(r"\* {note}"));
    }
    emitter.translation()?;
    let Emitter { out, has_pc, has_processes, .. } = emitter;
    let labels =
        algorithm.routines.iter().flat_map(|routine| labels(&routine.body)).filter(|_| has_pc);
    let mut translation = out.finish(source, layout)?;
    translation.labels = labels.map(|label| (label.name.text.clone(), label.name.span)).collect();
    translation.has_processes = has_processes;
    Ok(translation)
}

/// Whether the body is one `while TRUE`, with no parentheses of its own around `TRUE`.
fn is_endless_loop(routine: &Routine) -> bool {
    let [only] = routine.body.as_slice() else { return false };
    matches!(&only.kind, StatementKind::While(test, _) if test.is_true() && test.pieces.len() == 1)
}

fn can_finish(algorithm: &Algorithm) -> bool {
    let mut all = algorithm.routines.iter().flat_map(|routine| statements(&routine.body));
    all.any(
        |statement| matches!(&statement.kind, StatementKind::Goto(target) if target.text == "Done"),
    ) || !algorithm
        .routines
        .iter()
        .any(|routine| !routine.is_procedure() && is_endless_loop(routine))
}

/// `pc` is left out when it could never change.
fn needs_pc(algorithm: &Algorithm) -> bool {
    algorithm.routines.iter().any(|routine| {
        routine.is_procedure()
            || !is_endless_loop(routine)
            || labels(&routine.body)
                .enumerate()
                .any(|(index, label)| index > 0 || label.modifier.is_some())
            || statements(&routine.body).any(|statement| statement.kind.goto_target().is_some())
    })
}

impl<'a> Emitter<'a> {
    fn new(
        algorithm: &'a Algorithm,
        options: &'a Options,
        source: &'a str,
        layout: &Layout,
    ) -> Emitter<'a> {
        let has_processes = algorithm.has_processes();
        let has_pc = options.always_pc || needs_pc(algorithm);
        let has_stack = algorithm.procedures().next().is_some();
        let generated = |text: &str| Name { text: text.to_owned(), span: algorithm.span };
        let mut variables: Vec<Name> = has_pc.then(|| generated("pc")).into_iter().collect();
        variables.extend(algorithm.variables.iter().map(|variable| variable.name.clone()));
        variables.extend(has_stack.then(|| generated("stack")));
        let mut per_process = HashSet::new();
        for routine in &algorithm.routines {
            for variable in routine.params.iter().chain(&routine.variables) {
                variables.push(variable.name.clone());
                if has_processes
                    && !matches!(routine.role, Role::Process(Process { is_set: false, .. }))
                {
                    per_process.insert(variable.name.text.as_str());
                }
            }
        }
        let is_crlf =
            |&start: &usize| source[..start].ends_with('\r') && source[start..].starts_with('\n');
        Emitter {
            algorithm,
            options,
            source,
            line_starts: lines(source)
                .map(|(start, _)| start)
                .filter(|start| !is_crlf(start))
                .collect(),
            has_processes,
            has_pc,
            has_stack,
            indices: variables
                .iter()
                .enumerate()
                .map(|(index, name)| (name.text.clone(), index))
                .collect(),
            variables,
            per_process,
            out: Writer::new(source, layout, algorithm.span),
        }
    }

    fn translation(&mut self) -> TranslateResult<()> {
        self.declarations();
        if self.has_processes {
            self.process_set();
        }
        self.init();
        for routine in &self.algorithm.routines {
            self.routine(routine)?;
        }
        let can_finish = self.options.always_pc || can_finish(self.algorithm);
        if self.has_pc || self.has_processes {
            self.next(can_finish && !self.options.no_done_disjunct);
        }
        self.spec();
        if can_finish {
            self.termination();
        }
        Ok(())
    }

    fn declarations(&mut self) {
        let algorithm = self.algorithm;
        let locals = || {
            algorithm
                .routines
                .iter()
                .flat_map(|routine| routine.params.iter().chain(&routine.variables))
        };
        if let Some(unset) =
            algorithm.variables.iter().chain(locals()).find(|variable| variable.value.is_none())
        {
            self.out.line(0);
            self.out.write("CONSTANT ");
            self.out.write_from("defaultInitValue", unset.name.span);
        }
        let variables = self.variables.clone();
        // The definitions may bind the names of local variables, so those are declared after them.
        let late = if algorithm.definitions.is_some() { locals().count() } else { 0 };
        let (early, late) = variables.split_at(variables.len() - late);
        self.declare(early);
        if let Some(definitions) = &algorithm.definitions {
            self.out.paragraph();
            self.expr(definitions, Scope::GLOBAL);
            self.out.line(0);
        }
        self.declare(late);
        self.out.paragraph();
        self.out.write("vars == ");
        self.tuple(&variables.into_iter().map(|name| name.text).collect::<Vec<_>>());
    }

    fn declare(&mut self, variables: &[Name]) {
        for (index, name) in variables.iter().enumerate() {
            if index == 0 {
                self.out.line(0);
            }
            self.out.write(if index == 0 { "VARIABLES" } else { "," });
            self.out.space(name.text.len(), "VARIABLES ".len());
            self.out.write_from(&name.text, name.span);
        }
    }

    fn tuple(&mut self, names: &[String]) {
        self.out.write("<<");
        let column = self.out.column;
        for (index, name) in names.iter().enumerate() {
            if index > 0 {
                self.out.write(",");
                self.out.space(name.len(), column);
            }
            self.out.write(name);
        }
        self.out.write(">>");
    }

    fn routine(&mut self, routine: &Routine) -> TranslateResult<()> {
        let process_ref = ProcessRef::of(routine, self.has_processes);
        let parameter = if matches!(process_ref, ProcessRef::SelfParameter) {
            process_ref
        } else {
            ProcessRef::None
        };
        let actions = actions(self.algorithm, routine, self.has_pc);
        for action in &actions {
            let label = &action.label.name;
            let name = match routine.role {
                _ if self.has_pc => &label.text,
                Role::Main => "Next",
                _ => &routine.name.text,
            };
            self.begin_definition(name, label.span, parameter);
            self.action(action, process_ref)?;
            self.out.close_region();
            if self.out.is_full() {
                return Ok(());
            }
        }
        if self.has_pc && !matches!(routine.role, Role::Main) {
            self.begin_definition(&routine.name.text, routine.name.span, parameter);
            self.disjunction(
                &actions.iter().map(|action| &action.label.name).collect::<Vec<_>>(),
                parameter,
            );
            self.out.close_region();
        }
        Ok(())
    }

    /// Writes a definition's left side, and leaves its region open for the caller to close.
    fn begin_definition(&mut self, name: &str, origin: Span, parameter: ProcessRef) {
        self.out.paragraph();
        self.out.open_region(origin, false);
        self.out.write(name);
        self.process_id("(", parameter, ")");
        self.out.write(" == ");
    }

    fn reference(&mut self, action: &Name, argument: ProcessRef) {
        self.out.open_region(action.span, false);
        self.out.write(&action.text);
        self.process_id("(", argument, ")");
        self.out.close_region();
    }

    fn disjunction(&mut self, actions: &[&Name], argument: ProcessRef) {
        let column = self.out.column + 3;
        for (index, action) in actions.iter().enumerate() {
            if index > 0 {
                self.out.space(action.text.len() + r"\/ (self)".len(), column);
                self.out.write(r"\/ ");
            }
            self.reference(action, argument);
        }
    }
}

//! Writing the action of each label.
//!
//! A variable is read primed once the step has assigned it. Every path must give every variable a
//! next value, so each branch ends in `UNCHANGED` for those that only other branches assign.

use interleave_codegen::{BulletList, ExprWriter, TranslateResult, fail};
use interleave_syntax::{Diagnostic, Span};

use super::Emitter;
use super::expr::{ProcessRef, Scope, VariableSet};
use crate::actions::{Action, Conjunct, Effect};
use crate::ast::{Assignment, Variable};

impl Emitter<'_> {
    /// Writes the right side of the action's definition.
    pub(super) fn action(
        &mut self,
        action: &Action,
        process_ref: ProcessRef,
    ) -> TranslateResult<()> {
        let mut list = BulletList::new(r"/\", &self.out);
        if self.has_pc {
            list.next(&mut self.out);
            self.variable("pc", true, process_ref.unprimed());
            self.out.write(&format!(" = \"{}\"", action.label.name.text));
        }
        let all = (0..self.variables.len()).collect();
        self.block(&action.conjuncts, list, process_ref, VariableSet::new(), &all)
    }

    /// Writes the conjuncts, then `UNCHANGED` for the variables of `in_frame` that they leave
    /// alone.
    fn block(
        &mut self,
        conjuncts: &[Conjunct],
        mut list: BulletList,
        process_ref: ProcessRef,
        mut assigned: VariableSet,
        in_frame: &VariableSet,
    ) -> TranslateResult<()> {
        for conjunct in conjuncts {
            let scope = Scope { process_ref, assigned: &assigned };
            let mut after = assigned.clone();
            self.add_targets(conjunct, &mut after);
            if let Effect::Assign(parts) = &conjunct.effect {
                self.assignments(parts, conjunct.span, &mut list, scope)?;
            } else {
                list.next(&mut self.out);
                self.out.open_region(conjunct.span, false);
                self.conjunct(conjunct, scope, &after)?;
                self.out.close_region();
            }
            assigned = after;
        }
        let unchanged: Vec<_> = in_frame
            .difference(&assigned)
            .map(|&index| self.variables[index].text.clone())
            .collect();
        if let [only] = unchanged.as_slice() {
            list.next(&mut self.out);
            self.out.write(&format!("UNCHANGED {only}"));
        } else if !unchanged.is_empty() {
            list.next(&mut self.out);
            self.out.write("UNCHANGED ");
            self.tuple(&unchanged);
        } else if list.is_empty {
            self.out.write("TRUE");
        }
        Ok(())
    }

    fn add_targets(&self, conjunct: &Conjunct, targets: &mut VariableSet) {
        if let Effect::Assign(parts) = &conjunct.effect {
            targets.extend(parts.iter().filter_map(|part| self.indices.get(&part.variable.text)));
        }
        for inner in conjunct.effect.blocks().iter().flatten() {
            self.add_targets(inner, targets);
        }
    }

    fn branch(
        &mut self,
        conjuncts: &[Conjunct],
        scope: Scope,
        in_frame: &VariableSet,
    ) -> TranslateResult<()> {
        self.block(
            conjuncts,
            BulletList::new(r"/\", &self.out),
            scope.process_ref,
            scope.assigned.clone(),
            in_frame,
        )
    }

    /// `after` holds the variables that some path has assigned by the end of the conjunct.
    fn conjunct(
        &mut self,
        conjunct: &Conjunct,
        scope: Scope,
        after: &VariableSet,
    ) -> TranslateResult<()> {
        let column = self.out.column;
        match &conjunct.effect {
            Effect::If(test, branches) => {
                self.out.write("IF ");
                self.expr(test, scope);
                for (word, branch) in ["THEN ", "ELSE "].into_iter().zip(branches) {
                    self.out.line(column + 3);
                    self.out.write(word);
                    self.branch(branch, scope, after)?;
                }
            }
            Effect::Either(branches) => {
                let mut list = BulletList::new(r"\/", &self.out);
                for branch in branches {
                    list.next(&mut self.out);
                    self.branch(branch, scope, after)?;
                }
            }
            Effect::With(bindings, body) => self.with(bindings, body, scope)?,
            Effect::Await(condition) => self.expr(condition, scope),
            Effect::Print(value) => {
                self.out.write("PrintT(");
                self.expr(value, scope);
                self.out.write(")");
            }
            Effect::Assert(condition, macro_call) => {
                self.out.write("Assert(");
                self.expr(condition, scope);
                let call = macro_call
                    .map(|call| format!(" of macro called at {}", self.line_and_column(call)));
                let message = format!(
                    "\"Failure of assertion at {}{}.\")",
                    self.line_and_column(conjunct.span),
                    call.unwrap_or_default()
                );
                self.out.write(",");
                self.out.space(message.len(), column + "Assert(".len());
                self.out.write(&message);
            }
            Effect::Skip | Effect::Assign(_) => self.out.write("TRUE"),
        }
        Ok(())
    }

    fn line_and_column(&self, span: Span) -> String {
        let line = self.line_starts.partition_point(|&start| start <= span.start as usize);
        let column =
            self.source[self.line_starts[line - 1]..span.start as usize].chars().count() + 1;
        format!("line {line}, column {column}")
    }

    fn with(
        &mut self,
        bindings: &[Variable],
        body: &[Conjunct],
        mut scope: Scope,
    ) -> TranslateResult<()> {
        let column = self.out.column + 2;
        for Variable { name, is_choice, value } in bindings {
            let [before, between, after] =
                if *is_choice { [r"\E ", r" \in ", " :"] } else { ["LET ", " == ", " IN"] };
            self.out.write(before);
            self.out.write_from(&name.text, name.span);
            self.out.write(between);
            if let Some(value) = value {
                self.expr(value, scope);
            }
            self.out.write(after);
            self.out.line(column);
            if let (ProcessRef::Single(id, _), "self") = (scope.process_ref, name.text.as_str()) {
                scope.process_ref = ProcessRef::Single(id, false);
            }
        }
        self.branch(body, scope, &VariableSet::new())
    }

    /// Writes one conjunct for each variable, with all the parts that assign to it.
    fn assignments(
        &mut self,
        parts: &[Assignment],
        span: Span,
        list: &mut BulletList,
        scope: Scope,
    ) -> TranslateResult<()> {
        for (index, first) in parts.iter().enumerate() {
            let name = &first.variable;
            let is_same = |part: &&Assignment| part.variable.text == name.text;
            if parts[..index].iter().any(|part| is_same(&part)) {
                continue;
            }
            let same: Vec<&Assignment> = parts[index..].iter().filter(is_same).collect();
            let Some(variable) = self.indices.get(&name.text) else {
                let message =
                    format!("more than one process or procedure has a variable `{}`", name.text);
                return fail(name.span, message, "only its owner can assign it");
            };
            if scope.assigned.contains(variable) {
                let help = "a call assigns the procedure's parameters and variables: put a label \
                            before it";
                return fail(span, format!("`{}` is assigned twice in one step", name.text), help);
            }
            let assigns_whole = same.iter().any(|part| part.path.pieces.is_empty());
            if assigns_whole && let Some(second) = same.get(1) {
                let error = Diagnostic::error(
                    second.variable.span,
                    format!("`{}` is assigned twice in one statement", name.text),
                );
                return Err(error
                    .with_help(
                        "`||` can join assignments to parts of a variable, but not to the whole",
                    )
                    .into());
            }
            list.next(&mut self.out);
            self.out.open_region(span, false);
            self.assignment(&same, scope);
            self.out.close_region();
        }
        Ok(())
    }

    fn assignment(&mut self, parts: &[&Assignment], scope: Scope) {
        let name = &parts[0].variable;
        let is_control = name.text == "pc" || (name.text == "stack" && self.has_stack);
        let process_ref = if is_control || self.per_process.contains(&*name.text) {
            scope.process_ref
        } else {
            ProcessRef::None
        };
        self.out.write_from(&name.text, name.span);
        self.out.write("' = ");
        if matches!(process_ref, ProcessRef::None) && parts[0].path.pieces.is_empty() {
            return self.value(&parts[0].value, scope);
        }
        self.out.write(&format!("[{} EXCEPT ", name.text));
        let column = self.out.column;
        for (index, part) in parts.iter().enumerate() {
            if index > 0 {
                self.out.write(",");
                self.out.line(column);
            }
            self.out.write("!");
            self.process_id("[", process_ref, "]");
            self.expr(&part.path, scope);
            self.out.write(" = ");
            self.value(&part.value, scope);
        }
        self.out.write("]");
    }
}

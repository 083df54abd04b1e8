//! Writes one action a label.

use interleave_codegen::{Bullets, Outcome, Speller, fail};
use interleave_syntax::{Diagnostic, Span};

use super::Emitter;
use super::expr::{Actor, Scope, Variables};
use crate::actions::{Action, Effect, Step};
use crate::ast::{Assignment, Variable};

impl Emitter<'_> {
    /// The right side of the action's definition.
    pub(super) fn action(&mut self, action: &Action, actor: Actor) -> Outcome<()> {
        let mut list = Bullets::new(r"/\", &self.out);
        if self.has_pc {
            list.next(&mut self.out);
            self.variable("pc", true, actor.before_step());
            self.out.write(&format!(" = \"{}\"", action.label.name.text));
        }
        let all = (0..self.variables.len()).collect();
        self.block(&action.steps, list, actor, Variables::new(), &all)
    }

    /// The steps, then `UNCHANGED` for those of `framed` that they leave alone.
    fn block(
        &mut self,
        steps: &[Step],
        mut list: Bullets,
        actor: Actor,
        mut assigned: Variables,
        framed: &Variables,
    ) -> Outcome<()> {
        for step in steps {
            let scope = Scope { actor, assigned: &assigned };
            let mut after = assigned.clone();
            self.add_targets(step, &mut after);
            if let Effect::Assign(parts) = &step.effect {
                self.assignments(parts, step.span, &mut list, scope)?;
            } else {
                list.next(&mut self.out);
                self.out.open(step.span, false);
                self.step(step, scope, &after)?;
                self.out.close();
            }
            assigned = after;
        }
        let unchanged: Vec<_> =
            framed.difference(&assigned).map(|&index| self.variables[index].text.clone()).collect();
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

    fn add_targets(&self, step: &Step, targets: &mut Variables) {
        if let Effect::Assign(parts) = &step.effect {
            targets.extend(parts.iter().filter_map(|part| self.indices.get(&part.variable.text)));
        }
        step.effect.blocks().iter().flatten().for_each(|inner| self.add_targets(inner, targets));
    }

    fn branch(&mut self, steps: &[Step], scope: Scope, framed: &Variables) -> Outcome<()> {
        self.block(
            steps,
            Bullets::new(r"/\", &self.out),
            scope.actor,
            scope.assigned.clone(),
            framed,
        )
    }

    /// `after` holds what is assigned by the end of the step, on any path.
    fn step(&mut self, step: &Step, scope: Scope, after: &Variables) -> Outcome<()> {
        let column = self.out.column;
        match &step.effect {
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
                let mut list = Bullets::new(r"\/", &self.out);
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
                let call =
                    macro_call.map(|call| format!(" of macro called at {}", self.place(call)));
                let message = format!(
                    "\"Failure of assertion at {}{}.\")",
                    self.place(step.span),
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

    fn place(&self, span: Span) -> String {
        let line = self.line_starts.partition_point(|&start| start <= span.start as usize);
        let column =
            self.source[self.line_starts[line - 1]..span.start as usize].chars().count() + 1;
        format!("line {line}, column {column}")
    }

    fn with(&mut self, bindings: &[Variable], body: &[Step], mut scope: Scope) -> Outcome<()> {
        let column = self.out.column + 2;
        for Variable { name, is_choice, value } in bindings {
            let [before, between, after] =
                if *is_choice { [r"\E ", r" \in ", " :"] } else { ["LET ", " == ", " IN"] };
            self.out.write(before);
            self.out.write_from(&name.text, name.span);
            self.out.write(between);
            value.iter().for_each(|value| self.expr(value, scope));
            self.out.write(after);
            self.out.line(column);
            if let (Actor::Single(id, _), "self") = (scope.actor, name.text.as_str()) {
                scope.actor = Actor::Single(id, false);
            }
        }
        self.branch(body, scope, &Variables::new())
    }

    /// One conjunct a variable, with all the parts that assign to it.
    fn assignments(
        &mut self,
        parts: &[Assignment],
        span: Span,
        list: &mut Bullets,
        scope: Scope,
    ) -> Outcome<()> {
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
                let help = "a call assigns the procedure's parameters and variables: put a label before it";
                return fail(span, format!("`{}` is assigned twice in one step", name.text), help);
            }
            if let Some(second) =
                same.get(1).filter(|_| same.iter().any(|part| part.path.pieces.is_empty()))
            {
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
            self.out.open(span, false);
            self.assignment(&same, scope);
            self.out.close();
        }
        Ok(())
    }

    fn assignment(&mut self, parts: &[&Assignment], scope: Scope) {
        let name = &parts[0].variable;
        let is_control = name.text == "pc" || (name.text == "stack" && self.has_stack);
        let actor = if is_control || self.per_process.contains(&*name.text) {
            scope.actor
        } else {
            Actor::Nobody
        };
        self.out.write_from(&name.text, name.span);
        self.out.write("' = ");
        if matches!(actor, Actor::Nobody) && parts[0].path.pieces.is_empty() {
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
            self.identifier("[", actor, "]");
            self.expr(&part.path, scope);
            self.out.write(" = ");
            self.value(&part.value, scope);
        }
        self.out.write("]");
    }
}

//! Replaces each call of a macro by its body, and joins a `call` with the `return` or `goto` after it.

use interleave_codegen::{
    Expr, MAX_EXPANSION, MAX_NESTING, Outcome, Substitution, check_arguments, fail,
};
use interleave_syntax::Span;
use interleave_syntax::ast::Name;

use crate::ast::{AfterCall, Algorithm, Kind, Macro, Statement, labels};

pub(crate) fn expand(algorithm: &mut Algorithm) -> Outcome<()> {
    for (index, definition) in algorithm.macros.iter().enumerate() {
        check_definition(definition, &algorithm.macros[..index])?;
    }
    let procedures = algorithm.procedures().map(|procedure| procedure.name.text.clone()).collect();
    let mut expander =
        Expander { macros: &algorithm.macros, procedures, active: Vec::new(), made: 0 };
    for routine in &mut algorithm.routines {
        expander.block(&mut routine.body, 0)?;
    }
    Ok(())
}

fn check_definition(definition: &Macro, earlier: &[Macro]) -> Outcome<()> {
    let name = &definition.name;
    if earlier.iter().any(|other| other.name.text == name.text) {
        return fail(
            name.span,
            format!("there are two macros called `{}`", name.text),
            "rename one",
        );
    }
    if let Some(label) = labels(&definition.body).next() {
        let help = "each call would repeat the label; for several steps, write a procedure";
        return fail(label.name.span, "a macro cannot hold a label", help);
    }
    Ok(())
}

struct Expander<'a> {
    macros: &'a [Macro],
    procedures: Vec<String>,
    /// The macros being expanded.
    active: Vec<&'a str>,
    made: usize,
}

impl<'a> Expander<'a> {
    fn block(&mut self, block: &mut Vec<Statement>, depth: usize) -> Outcome<()> {
        for mut statement in std::mem::take(block) {
            if depth > MAX_NESTING {
                return too_large(statement.span);
            }
            if let Kind::MacroCall(name, arguments) = &statement.kind {
                let mut body = self.call(
                    name,
                    arguments,
                    statement.macro_call.unwrap_or(statement.span),
                    depth,
                )?;
                if let Some(first) = body.first_mut() {
                    first.label = statement.label;
                }
                body.into_iter().for_each(|statement| push(block, statement));
            } else {
                statement
                    .kind
                    .blocks_mut()
                    .iter_mut()
                    .try_for_each(|inner| self.block(inner, depth + 1))?;
                push(block, statement);
            }
        }
        Ok(())
    }

    fn call(
        &mut self,
        name: &Name,
        arguments: &[Expr],
        call: Span,
        depth: usize,
    ) -> Outcome<Vec<Statement>> {
        let text = &name.text;
        let Some(definition) = self.macros.iter().find(|definition| definition.name.text == *text)
        else {
            let help = match self.procedures.contains(text) {
                true => format!("it is a procedure: write `call {text}(...)`"),
                false => "a macro is defined after the variables and the `define` block".to_owned(),
            };
            return fail(name.span, format!("there is no macro called `{text}`"), help);
        };
        check_arguments(name, &definition.name, definition.params.len(), arguments.len())?;
        if self.active.contains(&text.as_str()) {
            return fail(
                name.span,
                format!("the macro `{text}` calls itself"),
                "only a procedure can be recursive",
            );
        }
        let mut body = definition.body.clone();
        self.substitute(
            &mut body,
            &Substitution { kind: "macro", params: &definition.params, arguments, call },
        )?;
        self.active.push(&definition.name.text);
        self.block(&mut body, depth + 1)?;
        self.active.pop();
        Ok(body)
    }

    fn substitute(&mut self, block: &mut [Statement], substitution: &Substitution) -> Outcome<()> {
        for statement in block {
            statement.macro_call = Some(substitution.call);
            self.made += 1;
            for expr in statement.kind.exprs_mut() {
                if !substitution.apply(expr, &mut self.made) {
                    return too_large(substitution.call);
                }
            }
            if let Kind::Assign(parts) = &mut statement.kind {
                parts.iter_mut().try_for_each(|part| {
                    substitution.retarget(&mut part.variable, &mut part.path)
                })?;
            }
            if self.made > MAX_EXPANSION {
                return too_large(substitution.call);
            }
            statement
                .kind
                .blocks_mut()
                .iter_mut()
                .try_for_each(|inner| self.substitute(inner, substitution))?;
        }
        Ok(())
    }
}

fn push(block: &mut Vec<Statement>, statement: Statement) {
    if let Some(Statement { kind: Kind::Call(call), .. }) = block.last_mut()
        && matches!(call.then, AfterCall::Continue)
        && statement.label.is_none()
    {
        match statement.kind {
            Kind::Return => return call.then = AfterCall::Return,
            Kind::Goto(target) => return call.then = AfterCall::Goto(target),
            _ => {}
        }
    }
    block.push(statement);
}

fn too_large<T>(span: Span) -> Outcome<T> {
    fail(
        span,
        "the macros expand too far",
        "move some of their work into definitions or procedures",
    )
}

//! Macro expansion: each call is replaced by the macro's body, with the arguments substituted.

use interleave_codegen::{
    Expr, MAX_EXPANSION, MAX_NESTING, Substitution, TranslateResult, check_arguments, fail,
};
use interleave_syntax::Span;
use interleave_syntax::ast::Name;

use crate::ast::{AfterCall, Algorithm, Macro, Statement, StatementKind, labels};

pub(crate) fn expand(algorithm: &mut Algorithm) -> TranslateResult<()> {
    for (index, definition) in algorithm.macros.iter().enumerate() {
        check_definition(definition, &algorithm.macros[..index])?;
    }
    let procedures = algorithm.procedures().map(|procedure| procedure.name.text.clone()).collect();
    let mut expander = MacroExpander {
        macros: &algorithm.macros,
        procedures,
        call_stack: Vec::new(),
        expansion_size: 0,
    };
    for routine in &mut algorithm.routines {
        expander.block(&mut routine.body, 0)?;
    }
    Ok(())
}

fn check_definition(definition: &Macro, earlier: &[Macro]) -> TranslateResult<()> {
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

struct MacroExpander<'a> {
    macros: &'a [Macro],
    procedures: Vec<String>,
    /// These macros are being expanded, so a call of one would be recursive.
    call_stack: Vec<&'a str>,
    expansion_size: usize,
}

impl<'a> MacroExpander<'a> {
    fn block(&mut self, block: &mut Vec<Statement>, depth: usize) -> TranslateResult<()> {
        for mut statement in std::mem::take(block) {
            if depth > MAX_NESTING {
                return too_large(statement.span);
            }
            if let StatementKind::MacroCall(name, arguments) = &statement.kind {
                let mut body = self.call(
                    name,
                    arguments,
                    statement.macro_call.unwrap_or(statement.span),
                    depth,
                )?;
                if let Some(first) = body.first_mut() {
                    first.label = statement.label;
                }
                for statement in body {
                    append(block, statement);
                }
            } else {
                for inner in statement.kind.blocks_mut() {
                    self.block(inner, depth + 1)?;
                }
                append(block, statement);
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
    ) -> TranslateResult<Vec<Statement>> {
        let text = &name.text;
        let Some(definition) = self.macros.iter().find(|definition| definition.name.text == *text)
        else {
            let help = if self.procedures.contains(text) {
                format!("it is a procedure: write `call {text}(...)`")
            } else {
                "a macro is defined after the variables and the `define` block".to_owned()
            };
            return fail(name.span, format!("there is no macro called `{text}`"), help);
        };
        check_arguments(name, &definition.name, definition.params.len(), arguments.len())?;
        if self.call_stack.contains(&text.as_str()) {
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
        self.call_stack.push(&definition.name.text);
        self.block(&mut body, depth + 1)?;
        self.call_stack.pop();
        Ok(body)
    }

    fn substitute(
        &mut self,
        block: &mut [Statement],
        substitution: &Substitution,
    ) -> TranslateResult<()> {
        for statement in block {
            statement.macro_call = Some(substitution.call);
            self.expansion_size += 1;
            for expr in statement.kind.exprs_mut() {
                if !substitution.apply(expr, &mut self.expansion_size) {
                    return too_large(substitution.call);
                }
            }
            if let StatementKind::Assign(parts) = &mut statement.kind {
                for part in parts {
                    substitution.retarget(&mut part.variable, &mut part.path)?;
                }
            }
            if self.expansion_size > MAX_EXPANSION {
                return too_large(substitution.call);
            }
            for inner in statement.kind.blocks_mut() {
                self.substitute(inner, substitution)?;
            }
        }
        Ok(())
    }
}

/// A `return` or `goto` that follows a call without a label becomes part of that call.
fn append(block: &mut Vec<Statement>, statement: Statement) {
    if let Some(Statement { kind: StatementKind::Call(call), .. }) = block.last_mut()
        && matches!(call.then, AfterCall::Continue)
        && statement.label.is_none()
    {
        match statement.kind {
            StatementKind::Return => {
                call.then = AfterCall::Return;
                return;
            }
            StatementKind::Goto(target) => {
                call.then = AfterCall::Goto(target);
                return;
            }
            _ => {}
        }
    }
    block.push(statement);
}

fn too_large<T>(span: Span) -> TranslateResult<T> {
    fail(
        span,
        "the macros expand too far",
        "move some of their work into definitions or procedures",
    )
}

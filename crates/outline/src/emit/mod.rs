//! Writes the translation into the user's file.

mod action;
mod region;

use interleave_codegen::{
    BulletList, ExprWriter, Layout, Precedence, TranslateResult, Translation, Writer,
};
use interleave_syntax::Span;
use interleave_syntax::ast::{self, ExprKind};

use crate::ast::Formula;
use crate::enclosing_module::{EnclosingModule, RANGES, Variables};
use crate::program::{DONE, IDLE, MAIN, NamedFormula, Names, Program, Scheme};

/// An expression that is written with this scope reads no variable primed.
const NONE_ASSIGNED: &Variables = &Variables::new();

struct Emitter<'a> {
    program: &'a Program,
    names: &'a Names,
    module: &'a EnclosingModule<'a>,
    out: Writer,
    region_assertions: Vec<Span>,
}

/// The scope holds the variables that the step has assigned so far, which are read primed.
impl ExprWriter<&Variables> for Emitter<'_> {
    fn out(&mut self) -> &mut Writer {
        &mut self.out
    }

    fn name(&mut self, name: &str, assigned: &Variables) {
        self.out.write(name);
        if self.module.index_of(name).is_some_and(|index| assigned.contains(&index)) {
            self.out.write("'");
        }
    }
}

/// Writes the translation. Also returns where the assertions inside atomic regions are written.
pub(crate) fn module(
    program: &Program,
    module: &EnclosingModule,
    layout: &Layout,
) -> TranslateResult<(Translation, Vec<Span>)> {
    let out = Writer::new(module.text, layout, program.span);
    let mut emitter =
        Emitter { program, names: &program.names, module, out, region_assertions: Vec::new() };
    emitter.declarations();
    emitter.region_helpers();
    for process in 0..program.processes.len() {
        emitter.formulas(process);
    }
    emitter.initial();
    for process in program.running() {
        emitter.actions(process);
    }
    emitter.environment();
    emitter.specification();
    emitter.assertions();
    let mut translation = emitter.out.finish(module.text, layout)?;
    let points = program.running().flat_map(|process| program.action_points(process));
    translation.labels = points.map(|point| (point.label.clone(), point.span)).collect();
    translation.has_processes = true;
    Ok((translation, emitter.region_assertions))
}

impl<'a> Emitter<'a> {
    /// Returns the bound name of the process's scheme, which is empty if it has none.
    fn member(&self, process: usize) -> &'a str {
        self.program.processes[process].scheme.as_ref().map_or("", |scheme| &scheme.index.text)
    }

    /// Writes one of a process's definitions on a new line.
    fn define(&mut self, name: &str, process: usize, origin: Span, body: impl FnOnce(&mut Self)) {
        self.out.line(0);
        self.out.open_region(origin, false);
        self.out.write(name);
        if let Some(Scheme { index, .. }) = &self.program.processes[process].scheme {
            self.out.write("(");
            self.out.write_from(&index.text, index.span);
            self.out.write(")");
        }
        self.out.write(" == ");
        body(self);
        self.out.close_region();
    }

    /// Writes a definition that belongs to no process, after an empty line.
    fn define_global(&mut self, name: &str, body: impl FnOnce(&mut Self)) {
        self.out.line(0);
        self.define(name, MAIN, self.program.span, body);
    }

    fn list(&mut self, sign: &'static str, items: impl IntoIterator<Item = String>) {
        let mut bullets = BulletList::new(sign, &self.out);
        for item in items {
            bullets.next(&mut self.out);
            self.out.write(&item);
        }
    }

    fn declarations(&mut self) {
        let program = self.program;
        let this = &self.names.this;
        self.out.line(0);
        self.out.write("VARIABLE pc");
        let variables: Vec<_> =
            self.module.variables.iter().map(|name| name.text.as_str()).chain(["pc"]).collect();
        self.define_global(&self.names.variables, |this| {
            this.out.write(&format!("<<{}>>", variables.join(", ")))
        });
        self.out.line(0);
        for Scheme { index, set, members } in
            program.processes.iter().filter_map(|it| it.scheme.as_ref())
        {
            self.define(members, MAIN, index.span, |this| this.expr(set, NONE_ASSIGNED));
        }
        let ids = |process: usize| match &program.processes[process].scheme {
            Some(Scheme { members, .. }) if program.is_lone_scheme() => members.clone(),
            Some(Scheme { members, .. }) => {
                format!(r"{{{} : {this} \in {members}}}", program.id(process, this))
            }
            None => format!("{{{}}}", program.id(process, this)),
        };
        let ids = program.running().map(ids).collect::<Vec<_>>().join(r" \cup ");
        self.define(&self.names.processes, MAIN, program.span, |this| this.out.write(&ids));
    }

    fn formulas(&mut self, number: usize) {
        let process = &self.program.processes[number];
        let assertions = self.program.points_of(number).flat_map(|point| &point.assertion);
        self.out.line(0);
        for NamedFormula { name, formula } in
            process.rely.iter().chain(&process.guarantee).chain(assertions)
        {
            self.define(name, number, formula.span, |this| this.expr(&formula.expr, NONE_ASSIGNED));
        }
    }

    /// Returns the value of `pc` in which processes are at these points, and any other is idle.
    fn pc_value(&self, points: &[usize]) -> String {
        let program = self.program;
        let Names { this, processes, .. } = self.names;
        let arm = |&point: &usize| {
            let point = &program.points[point];
            format!("{} -> \"{}\"", program.is_id_of(this, point.process), point.label)
        };
        let mut arms: Vec<_> = points.iter().map(arm).collect();
        if points.len() < program.running().len() {
            arms.push(format!("OTHER -> \"{IDLE}\""));
        }
        let value = match points {
            &[only] if arms.len() == 1 => format!("\"{}\"", program.points[only].label),
            _ => format!("CASE {}", arms.join(" [] ")),
        };
        format!(r"[{this} \in {processes} |-> {value}]")
    }

    /// Writes the conjuncts of a formula that give variables their values. They go before the ranges,
    /// so that the search need not enumerate every state within those.
    fn assigning_conjuncts(
        &mut self,
        formula: &Formula,
        bullets: &mut BulletList,
        is_assignment: impl Fn(&ast::Expr) -> bool,
    ) {
        let conjuncts = formula.tree.iter().flat_map(|tree| self.module.conjuncts(tree));
        for assignment in conjuncts
            .filter(|conjunct| is_assignment(conjunct))
            .filter_map(|it| self.module.to_output(it))
        {
            bullets.next(&mut self.out);
            self.expr(&assignment, NONE_ASSIGNED);
        }
    }

    fn initial(&mut self) {
        let Emitter { program, module, .. } = *self;
        let Some(precondition) = &program.points[program.processes[MAIN].first].assertion else {
            return;
        };
        let starting = if program.has_main { MAIN..MAIN + 1 } else { program.running() };
        let initial_pc = self.pc_value(
            &starting.map(|process| program.processes[process].first).collect::<Vec<_>>(),
        );
        self.out.line(0);
        self.define(&self.names.initial, MAIN, precondition.formula.span, |this| {
            let mut bullets = BulletList::new(r"/\", &this.out);
            this.assigning_conjuncts(&precondition.formula, &mut bullets, |conjunct| {
                module.relation(conjunct).is_some_and(|(_, operator, value)| {
                    operator == "=" && !module.reads_variable(&value)
                })
            });
            for conjunct in [RANGES, &precondition.name, &format!("pc = {initial_pc}")] {
                bullets.next(&mut this.out);
                this.out.write(conjunct);
            }
        });
    }

    /// Defines the action that allows any step within the ranges, and its restriction to the outer rely.
    fn environment(&mut self) {
        let Emitter { program, module, names, .. } = *self;
        if program.processes.iter().all(|process| process.rely.is_none()) {
            return;
        }
        self.define_global(&names.any_change, |this| {
            let mut bullets = BulletList::new(r"/\", &this.out);
            let ranges = module.body(RANGES).into_iter().flat_map(|body| module.conjuncts(body));
            for (variable, operator, set) in ranges.filter_map(|conjunct| module.relation(conjunct))
            {
                if [r"\in", "=", r"\subseteq"].contains(&operator) && !module.reads_variable(&set) {
                    bullets.next(&mut this.out);
                    let sign = if operator == r"\subseteq" { r"\in SUBSET" } else { operator };
                    this.out.write(&format!("{}' {sign} ", module.variables[variable].text));
                    this.expr_within(&set, Precedence::Atom, NONE_ASSIGNED);
                }
            }
            for conjunct in [&format!("{RANGES}'"), "UNCHANGED pc"] {
                bullets.next(&mut this.out);
                this.out.write(conjunct);
            }
        });
        let Some(rely) = &program.processes[MAIN].rely else { return };
        self.out.line(0);
        self.define(&names.environment, MAIN, rely.formula.span, |this| {
            let mut bullets = BulletList::new(r"/\", &this.out);
            this.assigning_conjuncts(&rely.formula, &mut bullets, |conjunct| {
                keeps_variables(conjunct, module)
            });
            for conjunct in [&names.any_change, &rely.name, &format!("{0}' # {0}", names.variables)]
            {
                bullets.next(&mut this.out);
                this.out.write(conjunct);
            }
        });
    }

    fn specification(&mut self) {
        let program = self.program;
        let Names { this, variables, initial, environment, processes, .. } = self.names;
        let finished = if program.has_main {
            program.have_finished([MAIN])
        } else {
            format!(r#"\A {this} \in {processes} : pc[{this}] = "{DONE}""#)
        };
        self.define_global("Terminating", |this| {
            this.list(r"/\", [finished, format!("UNCHANGED {variables}")])
        });
        let mut steps: Vec<_> =
            program.running().map(|process| program.steps_of(process)).collect();
        if program.processes[MAIN].rely.is_some() {
            steps.push(environment.clone());
        }
        steps.push("Terminating".into());
        self.define_global("Next", |this| this.list(r"\/", steps));
        self.define_global("Spec", |this| {
            this.out.write(&format!(r"{initial} /\ [][Next]_{variables}"))
        });
    }

    fn assertions(&mut self) {
        let program = self.program;
        self.define_global(&self.names.assertions, |this| {
            let mut bullets = BulletList::new(r"/\", &this.out);
            for point in &program.points {
                for (conjunct, span) in program.assertion_invariants(point) {
                    bullets.next(&mut this.out);
                    this.out.write_from(&conjunct, span);
                }
            }
        });
    }
}

/// Says whether the conjunct has the form `UNCHANGED <<x, y>>`, `UNCHANGED x` or `x' = x`.
fn keeps_variables(conjunct: &ast::Expr, module: &EnclosingModule) -> bool {
    fn call(expr: &ast::Expr) -> Option<(&str, &[ast::Expr])> {
        if let ExprKind::Call(name, operands) = &expr.kind {
            Some((&name.text, operands))
        } else {
            None
        }
    }
    let variable = |expr| module.index_of(call(expr)?.0);
    match call(conjunct) {
        Some(("UNCHANGED", [ast::Expr { kind: ExprKind::Tuple(items), .. }])) => {
            items.iter().all(|item| variable(item).is_some())
        }
        Some(("UNCHANGED", [only])) => variable(only).is_some(),
        Some(("=", [left, right])) => match call(left) {
            Some(("'", [old])) => variable(old).is_some() && variable(old) == variable(right),
            _ => false,
        },
        _ => false,
    }
}

//! Writes the translation into the user's file.

mod action;
mod region;

use interleave_codegen::{
    BulletList, ExprWriter, Layout, Precedence, TranslateResult, Translation, Writer,
};
use interleave_syntax::Span;
use interleave_syntax::ast::{self, ExprKind};

use crate::ast::Formula;
use crate::program::{DONE, Defined, IDLE, MAIN, Names, Program, Scheme};
use crate::surroundings::{RANGES, Surroundings, Variables};

const NONE: &Variables = &Variables::new();

struct Emitter<'a> {
    program: &'a Program,
    names: &'a Names,
    module: &'a Surroundings<'a>,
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
    module: &Surroundings,
    layout: &Layout,
) -> TranslateResult<(Translation, Vec<Span>)> {
    let out = Writer::new(module.text, layout, program.span);
    let mut emitter =
        Emitter { program, names: &program.names, module, out, region_assertions: Vec::new() };
    emitter.declarations();
    emitter.region_helpers();
    (0..program.processes.len()).for_each(|process| emitter.formulas(process));
    emitter.initial();
    program.running().for_each(|process| emitter.actions(process));
    emitter.environment();
    emitter.specification();
    emitter.assertions();
    let mut translation = emitter.out.finish(module.text, layout)?;
    let points = program.running().flat_map(|process| program.moving_points(process));
    translation.labels = points.map(|point| (point.label.clone(), point.span)).collect();
    translation.has_processes = true;
    Ok((translation, emitter.region_assertions))
}

impl<'a> Emitter<'a> {
    /// The bound name of the process's scheme.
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

    /// Writes a definition of the whole, after an empty line.
    fn define_all(&mut self, name: &str, body: impl FnOnce(&mut Self)) {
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
        let (program, this) = (self.program, &self.names.this);
        self.out.line(0);
        self.out.write("VARIABLE pc");
        let variables: Vec<_> =
            self.module.variables.iter().map(|name| name.text.as_str()).chain(["pc"]).collect();
        self.define_all(&self.names.variables, |this| {
            this.out.write(&format!("<<{}>>", variables.join(", ")))
        });
        self.out.line(0);
        for Scheme { index, set, members } in
            program.processes.iter().filter_map(|it| it.scheme.as_ref())
        {
            self.define(members, MAIN, index.span, |this| this.expr(set, NONE));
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
        for Defined { name, formula } in
            process.rely.iter().chain(&process.guarantee).chain(assertions)
        {
            self.define(name, number, formula.span, |this| this.expr(&formula.expr, NONE));
        }
    }

    /// The value of `pc` in which these processes are at these points, and any other is idle.
    fn counters(&self, points: &[usize]) -> String {
        let (program, Names { this, processes, .. }) = (self.program, self.names);
        let arm = |&point: &usize| {
            let point = &program.points[point];
            format!("{} -> \"{}\"", program.is_running(this, point.process), point.label)
        };
        let mut arms: Vec<_> = points.iter().map(arm).collect();
        arms.extend(
            (points.len() < program.running().len()).then(|| format!("OTHER -> \"{IDLE}\"")),
        );
        let value = match points {
            &[only] if arms.len() == 1 => format!("\"{}\"", program.points[only].label),
            _ => format!("CASE {}", arms.join(" [] ")),
        };
        format!(r"[{this} \in {processes} |-> {value}]")
    }

    /// Writes the conjuncts of a formula that give variables their values. Ahead of the ranges, they save listing
    /// every state within those.
    fn settled_parts(
        &mut self,
        formula: &Formula,
        bullets: &mut BulletList,
        is_settling: impl Fn(&ast::Expr) -> bool,
    ) {
        let conjuncts = formula.tree.iter().flat_map(|tree| self.module.conjuncts(tree));
        for words in conjuncts
            .filter(|conjunct| is_settling(conjunct))
            .filter_map(|it| self.module.words(it))
        {
            bullets.next(&mut self.out);
            self.expr(&words, NONE);
        }
    }

    fn initial(&mut self) {
        let (program, module) = (self.program, self.module);
        let Some(precondition) = &program.points[program.processes[MAIN].first].assertion else {
            return;
        };
        let starting = if program.has_main { MAIN..MAIN + 1 } else { program.running() };
        let counters = self.counters(
            &starting.map(|process| program.processes[process].first).collect::<Vec<_>>(),
        );
        self.out.line(0);
        self.define(&self.names.initial, MAIN, precondition.formula.span, |this| {
            let mut bullets = BulletList::new(r"/\", &this.out);
            this.settled_parts(&precondition.formula, &mut bullets, |conjunct| {
                module
                    .relation(conjunct)
                    .is_some_and(|(_, operator, value)| operator == "=" && !module.varies(&value))
            });
            for conjunct in [RANGES, &precondition.name, &format!("pc = {counters}")] {
                bullets.next(&mut this.out);
                this.out.write(conjunct);
            }
        });
    }

    /// Any step within the ranges, and those among them that the outer rely allows.
    fn environment(&mut self) {
        let (program, module, names) = (self.program, self.module, self.names);
        if program.processes.iter().all(|process| process.rely.is_none()) {
            return;
        }
        self.define_all(&names.any_change, |this| {
            let mut bullets = BulletList::new(r"/\", &this.out);
            let ranges = module.body(RANGES).into_iter().flat_map(|body| module.conjuncts(body));
            for (variable, operator, set) in ranges.filter_map(|conjunct| module.relation(conjunct))
            {
                if [r"\in", "=", r"\subseteq"].contains(&operator) && !module.varies(&set) {
                    bullets.next(&mut this.out);
                    let sign = if operator == r"\subseteq" { r"\in SUBSET" } else { operator };
                    this.out.write(&format!("{}' {sign} ", module.variables[variable].text));
                    this.expr_within(&set, Precedence::Atom, NONE);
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
            this.settled_parts(&rely.formula, &mut bullets, |conjunct| {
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
        let (program, Names { this, variables, initial, environment, processes, .. }) =
            (self.program, self.names);
        let finished = match program.has_main {
            true => program.have_finished([MAIN]),
            false => format!(r#"\A {this} \in {processes} : pc[{this}] = "{DONE}""#),
        };
        self.define_all("Terminating", |this| {
            this.list(r"/\", [finished, format!("UNCHANGED {variables}")])
        });
        let steps = program.running().map(|process| program.steps_of(process));
        let others = program.processes[MAIN]
            .rely
            .iter()
            .map(|_| environment.clone())
            .chain(["Terminating".into()]);
        self.define_all("Next", |this| this.list(r"\/", steps.chain(others)));
        self.define_all("Spec", |this| {
            this.out.write(&format!(r"{initial} /\ [][Next]_{variables}"))
        });
    }

    fn assertions(&mut self) {
        let program = self.program;
        self.define_all(&self.names.assertions, |this| {
            let mut bullets = BulletList::new(r"/\", &this.out);
            for point in &program.points {
                for (conjunct, span) in program.standing(point) {
                    bullets.next(&mut this.out);
                    this.out.write_from(&conjunct, span);
                }
            }
        });
    }
}

/// `UNCHANGED <<x, y>>`, `UNCHANGED x` or `x' = x`.
fn keeps_variables(conjunct: &ast::Expr, module: &Surroundings) -> bool {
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
        Some(("=", [left, right])) => {
            matches!(call(left), Some(("'", [old])) if variable(old).is_some() && variable(old) == variable(right))
        }
        _ => false,
    }
}

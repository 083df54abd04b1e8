//! Builds the control-flow graph, and checks that each proof method has the assertions that its
//! rules need. Edges are filled in by backpatching, when their target is made.

use std::collections::HashMap;

use interleave_codegen::{Expr, Piece, Precedence, TranslateResult, fail};
use interleave_syntax::Span;

use crate::ast::{
    Block, Component, Formula, Item, ParsedOutline, Statement, StatementKind, statements,
};
use crate::enclosing_module::EnclosingModule;
use crate::program::{
    ControlPoint, DONE, IDLE, MAIN, NamedFormula, Names, Process, Program, Scheme, Transition,
};
use crate::restrictions::{check_atomic, forbid_pc, misplaced_clause};

const RESERVED: [&str; 6] = [DONE, IDLE, "Next", "Spec", "Terminating", "pc"];

/// The exits are the edges that will lead to the next point to be made. Each is a point and an
/// index into its `next`.
type Exits = Vec<(usize, usize)>;

#[derive(Clone, Copy, PartialEq)]
enum Method {
    Sequential,
    OwickiGries,
    RelyGuarantee,
}

struct Builder<'a> {
    module: &'a EnclosingModule<'a>,
    points: Vec<ControlPoint>,
    processes: Vec<Process>,
    process: usize,
    method: Method,
    exits: Exits,
    taken: HashMap<String, Span>,
    /// This counts the labels that have been made from each prefix.
    counts: HashMap<String, usize>,
}

pub(crate) fn program(
    ParsedOutline { span, mut body }: ParsedOutline,
    module: &EnclosingModule,
) -> TranslateResult<Program> {
    let mut builder = Builder {
        module,
        points: Vec::new(),
        processes: vec![Process { name: "main".into(), span, ..Process::default() }],
        process: MAIN,
        method: Method::Sequential,
        exits: Vec::new(),
        taken: module.taken.clone(),
        counts: HashMap::new(),
    };
    builder.check_statements(&body)?;
    let names = builder.names();
    builder.processes[MAIN].name = builder.fresh("main");
    builder.clauses(&mut body)?;
    let has_main = !matches!(
        &body[..],
        [_, Item::Statement(Statement { kind: StatementKind::Cobegin(..), .. }), _]
    );
    let main = &builder.processes[MAIN];
    if let Some(clause) = main.rely.as_ref().or(main.guarantee.as_ref()).filter(|_| has_main) {
        let help = "the rule for parallel programs has no sequential code: move it into a component or the precondition";
        return fail(
            clause.formula.span,
            "an outer `rely` or `guarantee` needs the outline to be one `cobegin`",
            help,
        );
    }
    builder.process_body(body, "the outline")?;
    let Builder { points, processes, .. } = builder;
    let main = &processes[MAIN];
    if let Some(clause) =
        main.rely.as_ref().or(main.guarantee.as_ref()).filter(|_| processes[1].rely.is_none())
    {
        let help = "give each component a `rely` and a `guarantee` of its own";
        return fail(
            clause.formula.span,
            "the Owicki-Gries method has no `rely` or `guarantee`",
            help,
        );
    }
    let variables = module.variables.iter().map(|it| it.text.clone()).collect();
    Ok(Program { span, points, processes, has_main, variables, names })
}

impl Builder<'_> {
    /// Checks labels and the targets of assignments, and reserves the labels against generated names.
    fn check_statements(&mut self, body: &Block) -> TranslateResult<()> {
        for statement in statements(body) {
            if let Some(label) = &statement.label
                && (self.taken.insert(label.text.clone(), label.span).is_some()
                    || RESERVED.contains(&&*label.text))
            {
                let help =
                    "a label names an action of the translation, so it can be used only once";
                return fail(label.span, format!("the name `{}` is taken", label.text), help);
            }
            if let StatementKind::Assign { variable, .. } = &statement.kind
                && self.module.index_of(&variable.text).is_none()
            {
                let help = "declare it with `VARIABLES` above the outline, in the same module";
                return fail(
                    variable.span,
                    format!("`{}` is no variable of this module", variable.text),
                    help,
                );
            }
        }
        Ok(())
    }

    fn fresh(&mut self, wanted: &str) -> String {
        let mut name = wanted.to_owned();
        while self.taken.contains_key(&name) {
            name.push('_');
        }
        self.taken.insert(name.clone(), Span::default());
        name
    }

    fn names(&mut self) -> Names {
        Names {
            variables: self.fresh("vars"),
            processes: self.fresh("ProcSet"),
            initial: self.fresh("Init"),
            assertions: self.fresh("Assertions"),
            any_change: self.fresh("AnyChange"),
            environment: self.fresh("Environment"),
            repeat: self.fresh("Repeat"),
            tlc: self.fresh("Tlc"),
            this: self.fresh("self"),
            other: self.fresh("other"),
            inner: self.fresh("Steps"),
            repeat_locals: ["loop_test", "loop_body", "Twice", "rounds"]
                .map(|name| self.fresh(name)),
        }
    }

    fn define(
        &mut self,
        owner: &str,
        part: &str,
        formula: Formula,
    ) -> TranslateResult<NamedFormula> {
        forbid_pc(&formula.expr)?;
        if !self.module.taken.contains_key("vars") && formula.expr.mentions("vars") {
            return fail(
                formula.span,
                "an outline cannot mention `vars`, which holds `pc`",
                "list the variables, as in `<<x, y>>`",
            );
        }
        Ok(NamedFormula { name: self.fresh(&format!("{owner}_{part}")), formula })
    }

    /// Takes the process's `rely` and `guarantee` out of its body.
    fn clauses(&mut self, body: &mut Block) -> TranslateResult<()> {
        let owner = self.processes[self.process].name.clone();
        for item in std::mem::take(body) {
            let (part, formula) = match item {
                Item::Rely(formula) => ("rely", formula),
                Item::Guarantee(formula) => ("guarantee", formula),
                other => {
                    body.push(other);
                    continue;
                }
            };
            let span = formula.span;
            let defined = self.define(&owner, part, formula)?;
            let Process { rely, guarantee, .. } = &mut self.processes[self.process];
            let clause = if part == "rely" { rely } else { guarantee };
            if clause.replace(defined).is_some() {
                return fail(span, format!("this is a second `{part}`"), r"join the two with `/\`");
            }
        }
        Ok(())
    }

    /// Adds the body of the current process, from its precondition to its postcondition.
    fn process_body(&mut self, mut body: Block, what: &str) -> TranslateResult<()> {
        let Process { name, span, .. } = self.processes[self.process].clone();
        let rule = format!(
            "{what} begins with its precondition and ends with its postcondition, each as `{{| ... |}}`"
        );
        if !matches!(body.first(), Some(Item::Assertion(_))) {
            return fail(
                body.first().map_or(span, Item::span),
                format!("{what} has no precondition"),
                rule,
            );
        }
        let last = body.last().map_or(span, Item::span);
        let has_more = body.len() > 1;
        let Some(Item::Assertion(post)) = body.pop().filter(|_| has_more) else {
            return fail(last, format!("{what} has no postcondition after this"), rule);
        };
        self.processes[self.process].first = self.points.len();
        self.block(body, None)?;
        let span = post.span;
        let assertion = Some(self.define(&name, "post", post)?);
        self.processes[self.process].last = self.add(DONE.into(), span, assertion, Transition::End);
        self.exits.clear();
        Ok(())
    }

    fn add(
        &mut self,
        label: String,
        span: Span,
        assertion: Option<NamedFormula>,
        transition: Transition,
    ) -> usize {
        let point = self.points.len();
        self.points.push(ControlPoint {
            label,
            process: self.process,
            span,
            assertion,
            transition,
            next: [point; 2],
        });
        self.patch_exits(point);
        self.exits.push((point, 0));
        point
    }

    fn patch_exits(&mut self, point: usize) {
        for (from, branch) in self.exits.drain(..) {
            self.points[from].next[branch] = point;
        }
    }

    fn point(
        &mut self,
        origin: &mut PointOrigin,
        assertion: Option<Formula>,
        transition: Transition,
    ) -> TranslateResult<usize> {
        let label = origin.label.take().unwrap_or_else(|| {
            let prefix = origin
                .fragment
                .clone()
                .unwrap_or_else(|| self.processes[self.process].name.clone());
            let count = self.counts.entry(prefix.clone()).or_default();
            *count += 1;
            let label = format!("{prefix}_{count}");
            self.fresh(&label)
        });
        let assertion = assertion.map(|formula| self.define(&label, "pre", formula)).transpose()?;
        Ok(self.add(label, origin.span, assertion, transition))
    }

    /// Adds the points of a block. If it is a branch, `known` is the assertion that follows from its test.
    fn block(&mut self, block: Block, mut known: Option<Formula>) -> TranslateResult<()> {
        let mut pending = None;
        for item in block.into_iter().map(Some).chain([None]) {
            if !matches!(item, Some(Item::Statement(_)))
                && let Some(assertion @ Formula { span, .. }) = pending.take()
            {
                self.point(
                    &mut PointOrigin { span, label: None, fragment: None },
                    Some(assertion),
                    Transition::Consequence,
                )?;
            }
            let known = known.take().filter(|_| self.method == Method::RelyGuarantee);
            match item {
                Some(Item::Assertion(assertion)) => pending = Some(assertion),
                Some(Item::Statement(statement)) => {
                    self.statement(statement, pending.take().or(known))?
                }
                Some(clause) => return misplaced_clause(clause.span()),
                None => {}
            }
        }
        Ok(())
    }

    fn statement(
        &mut self,
        statement: Statement,
        assertion: Option<Formula>,
    ) -> TranslateResult<()> {
        let span = statement.span;
        let label = statement.label.as_ref().map(|label| label.text.clone());
        let origin = &mut PointOrigin {
            span,
            label,
            fragment: statement.fragment.as_deref().map(String::from),
        };
        if assertion.is_none() && self.method != Method::Sequential {
            let help = match self.method {
                Method::OwickiGries => {
                    "in the Owicki-Gries method every statement of a component has an assertion `{| ... |}` before \
                     it, since other components may run there"
                }
                _ => {
                    "the rule for `S; S` needs an assertion `{| ... |}` between the two, which the first \
                     establishes and the rely keeps"
                }
            };
            return fail(span, "an assertion is missing before this statement", help);
        }
        match statement.kind {
            StatementKind::Skip | StatementKind::Assign { .. } => {
                let body = vec![Item::Statement(Statement { label: None, ..statement })];
                check_atomic(&body, 0)?;
                self.point(origin, assertion, Transition::Atomic(None, body))?;
            }
            StatementKind::Region(guard, body) => {
                guard.iter().try_for_each(forbid_pc)?;
                check_atomic(&body, 0)?;
                self.point(origin, assertion, Transition::Atomic(guard, body))?;
            }
            StatementKind::If(test, yes, no) => {
                let [if_true, if_false] = after_test(assertion.as_ref(), &test, span)?;
                let point = self.point(origin, assertion, Transition::Test(test))?;
                self.block(yes, if_true)?;
                let after_yes = std::mem::replace(&mut self.exits, vec![(point, 1)]);
                self.block(no, if_false)?;
                self.exits.extend(after_yes);
            }
            StatementKind::While(test, invariant, body) => {
                if invariant.is_none()
                    && (self.method == Method::OwickiGries || assertion.is_none())
                {
                    let help = "the rule for loops needs an assertion that holds whenever the test is made: \
                                write `while b inv {| ... |} do`";
                    return fail(span, "this loop has no invariant", help);
                }
                if invariant.is_some() && assertion.is_some() {
                    self.point(origin, assertion.clone(), Transition::LoopEntry)?;
                }
                let invariant = invariant.or(assertion);
                let [if_true, _] = after_test(invariant.as_ref(), &test, span)?;
                let head = self.point(origin, invariant, Transition::Test(test))?;
                self.block(body, if_true)?;
                self.patch_exits(head);
                self.exits.push((head, 1));
            }
            StatementKind::Cobegin(..) if self.method != Method::Sequential => {
                let help =
                    "the components of a `cobegin` are sequential: list them all in the outer one";
                return fail(span, "a `cobegin` cannot stand inside a component", help);
            }
            StatementKind::Cobegin(components, coend) => {
                let numbers: Vec<_> = (self.processes.len()..).take(components.len()).collect();
                self.point(origin, assertion, Transition::Fork(numbers.clone()))?;
                let exits = std::mem::take(&mut self.exits);
                let is_clause = |item: &Item| matches!(item, Item::Rely(_) | Item::Guarantee(_));
                let has_clauses =
                    components.iter().flat_map(|component| &component.body).any(is_clause);
                self.method = if has_clauses { Method::RelyGuarantee } else { Method::OwickiGries };
                for component in components {
                    self.component(component)?;
                }
                self.process = MAIN;
                self.method = Method::Sequential;
                self.exits = exits;
                origin.span = coend;
                self.point(origin, None, Transition::Join(numbers))?;
            }
        }
        Ok(())
    }

    fn component(
        &mut self,
        Component { span, scheme, mut body }: Component,
    ) -> TranslateResult<()> {
        self.process = self.processes.len();
        let name = self.fresh(&format!("c{}", self.process));
        if let Some((index, _)) =
            scheme.as_ref().filter(|(_, set)| self.module.reads_variable(set) || set.mentions("pc"))
        {
            let help = "the members of a scheme are fixed before the program runs";
            return fail(
                index.span,
                format!("`{}` must range over a constant set", index.text),
                help,
            );
        }
        let scheme = scheme.map(|(index, set)| Scheme {
            index,
            set,
            members: self.fresh(&format!("{name}_members")),
        });
        self.processes.push(Process { name, span, scheme, ..Process::default() });
        self.clauses(&mut body)?;
        let Process { rely, guarantee, .. } = &self.processes[self.process];
        if self.method == Method::RelyGuarantee && (rely.is_none() || guarantee.is_none()) {
            let help = "in the rely-guarantee method every component has both `rely {| ... |}`, for the steps of \
                        others, and `guarantee {| ... |}`, for its own";
            let lacking = if rely.is_none() { "rely" } else { "guarantee" };
            return fail(span, format!("this component has no `{lacking}`"), help);
        }
        self.process_body(body, "a component")
    }
}

/// This holds a statement's span, and what its control points are named after.
struct PointOrigin {
    span: Span,
    label: Option<String>,
    fragment: Option<String>,
}

/// Returns the assertion before a test conjoined with the test, and with its negation.
fn after_test(
    assertion: Option<&Formula>,
    test: &Expr,
    span: Span,
) -> TranslateResult<[Option<Formula>; 2]> {
    forbid_pc(test)?;
    Ok([r" /\ ", r" /\ ~"].map(|connective| {
        let Formula { expr, span: before, .. } = assertion?;
        let pieces = vec![
            Piece::Argument(expr.clone(), *before),
            Piece::text(connective),
            Piece::Argument(test.clone(), span),
        ];
        Some(Formula {
            expr: Expr { precedence: Precedence::Loose, ..Expr::generated(pieces) },
            span,
            tree: None,
        })
    }))
}

//! From statements to control points, with a check that each method has the assertions that its rules need.

use std::collections::HashMap;

use interleave_codegen::{Expr, Piece, Precedence, TranslateResult, fail};
use interleave_syntax::Span;

use crate::ast::{Block, Component, Formula, Item, Kind, Parsed, Statement, statements};
use crate::program::{DONE, Defined, IDLE, MAIN, Names, Point, Process, Program, Scheme, Step};
use crate::restrictions::{check_atomic, forbid_pc, misplaced_clause};
use crate::surroundings::Surroundings;

const RESERVED: [&str; 6] = [DONE, IDLE, "Next", "Spec", "Terminating", "pc"];

/// The ways out of the code so far, which lead to the next point to be made: each a point and one of its `next`.
type Exits = Vec<(usize, usize)>;

#[derive(Clone, Copy, PartialEq)]
enum Method {
    Sequential,
    OwickiGries,
    RelyGuarantee,
}

struct Builder<'a> {
    module: &'a Surroundings<'a>,
    points: Vec<Point>,
    processes: Vec<Process>,
    process: usize,
    method: Method,
    exits: Exits,
    taken: HashMap<String, Span>,
    /// How many labels have been made from each prefix.
    counts: HashMap<String, usize>,
}

pub(crate) fn program(
    Parsed { span, mut body }: Parsed,
    module: &Surroundings,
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
    let has_main =
        !matches!(&body[..], [_, Item::Statement(Statement { kind: Kind::Cobegin(..), .. }), _]);
    let main = &builder.processes[MAIN];
    if let Some(clause) = main.rely.as_ref().or(main.guarantee.as_ref()).filter(|_| has_main) {
        let help = "the rule for parallel programs has no sequential code: move it into a component or the precondition";
        return fail(
            clause.formula.span,
            "an outer `rely` or `guarantee` needs the outline to be one `cobegin`",
            help,
        );
    }
    builder.whole(body, "the outline")?;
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
    /// Also keeps the user's labels from being made up again.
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
            if let Kind::Assign { variable, .. } = &statement.kind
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
            of_repeat: ["loop_test", "loop_body", "Twice", "rounds"].map(|name| self.fresh(name)),
        }
    }

    fn define(&mut self, owner: &str, part: &str, formula: Formula) -> TranslateResult<Defined> {
        forbid_pc(&formula.expr)?;
        if !self.module.taken.contains_key("vars") && formula.expr.mentions("vars") {
            return fail(
                formula.span,
                "an outline cannot mention `vars`, which holds `pc`",
                "list the variables, as in `<<x, y>>`",
            );
        }
        Ok(Defined { name: self.fresh(&format!("{owner}_{part}")), formula })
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
            let (span, defined) = (formula.span, self.define(&owner, part, formula)?);
            let Process { rely, guarantee, .. } = &mut self.processes[self.process];
            if (if part == "rely" { rely } else { guarantee }).replace(defined).is_some() {
                return fail(span, format!("this is a second `{part}`"), r"join the two with `/\`");
            }
        }
        Ok(())
    }

    /// The body of the present process, from its precondition to its postcondition.
    fn whole(&mut self, mut body: Block, what: &str) -> TranslateResult<()> {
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
        let (last, has_more) = (body.last().map_or(span, Item::span), body.len() > 1);
        let Some(Item::Assertion(post)) = body.pop().filter(|_| has_more) else {
            return fail(last, format!("{what} has no postcondition after this"), rule);
        };
        self.processes[self.process].first = self.points.len();
        self.block(body, None)?;
        let (span, assertion) = (post.span, Some(self.define(&name, "post", post)?));
        self.processes[self.process].last = self.add(DONE.into(), span, assertion, Step::End);
        self.exits.clear();
        Ok(())
    }

    fn add(&mut self, label: String, span: Span, assertion: Option<Defined>, step: Step) -> usize {
        let point = self.points.len();
        self.points.push(Point {
            label,
            process: self.process,
            span,
            assertion,
            step,
            next: [point; 2],
        });
        self.lead_to(point);
        self.exits.push((point, 0));
        point
    }

    fn lead_to(&mut self, point: usize) {
        self.exits.drain(..).for_each(|(from, branch)| self.points[from].next[branch] = point);
    }

    fn point(
        &mut self,
        place: &mut Place,
        assertion: Option<Formula>,
        step: Step,
    ) -> TranslateResult<usize> {
        let label = place.label.take().unwrap_or_else(|| {
            let prefix =
                place.fragment.clone().unwrap_or_else(|| self.processes[self.process].name.clone());
            let count = self.counts.entry(prefix.clone()).or_default();
            *count += 1;
            let label = format!("{prefix}_{count}");
            self.fresh(&label)
        });
        let assertion = assertion.map(|formula| self.define(&label, "pre", formula)).transpose()?;
        Ok(self.add(label, place.span, assertion, step))
    }

    /// `known` is what the rule of a test gives at the start of a branch.
    fn block(&mut self, block: Block, mut known: Option<Formula>) -> TranslateResult<()> {
        let mut pending = None;
        for item in block.into_iter().map(Some).chain([None]) {
            if !matches!(item, Some(Item::Statement(_)))
                && let Some(assertion @ Formula { span, .. }) = pending.take()
            {
                self.point(
                    &mut Place { span, label: None, fragment: None },
                    Some(assertion),
                    Step::Pass,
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
        let (span, label) =
            (statement.span, statement.label.as_ref().map(|label| label.text.clone()));
        let place =
            &mut Place { span, label, fragment: statement.fragment.as_deref().map(String::from) };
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
            Kind::Skip | Kind::Assign { .. } => {
                let body = vec![Item::Statement(Statement { label: None, ..statement })];
                check_atomic(&body, 0)?;
                self.point(place, assertion, Step::Run(None, body))?;
            }
            Kind::Region(guard, body) => {
                guard.iter().try_for_each(forbid_pc)?;
                check_atomic(&body, 0)?;
                self.point(place, assertion, Step::Run(guard, body))?;
            }
            Kind::If(test, yes, no) => {
                let [if_true, if_false] = after_test(assertion.as_ref(), &test, span)?;
                let point = self.point(place, assertion, Step::Test(test))?;
                self.block(yes, if_true)?;
                let after_yes = std::mem::replace(&mut self.exits, vec![(point, 1)]);
                self.block(no, if_false)?;
                self.exits.extend(after_yes);
            }
            Kind::While(test, invariant, body) => {
                if invariant.is_none()
                    && (self.method == Method::OwickiGries || assertion.is_none())
                {
                    let help = "the rule for loops needs an assertion that holds whenever the test is made: \
                                write `while b inv {| ... |} do`";
                    return fail(span, "this loop has no invariant", help);
                }
                if invariant.is_some() && assertion.is_some() {
                    self.point(place, assertion.clone(), Step::Enter)?;
                }
                let invariant = invariant.or(assertion);
                let [if_true, _] = after_test(invariant.as_ref(), &test, span)?;
                let head = self.point(place, invariant, Step::Test(test))?;
                self.block(body, if_true)?;
                self.lead_to(head);
                self.exits.push((head, 1));
            }
            Kind::Cobegin(..) if self.method != Method::Sequential => {
                let help =
                    "the components of a `cobegin` are sequential: list them all in the outer one";
                return fail(span, "a `cobegin` cannot stand inside a component", help);
            }
            Kind::Cobegin(components, coend) => {
                let numbers: Vec<_> = (self.processes.len()..).take(components.len()).collect();
                self.point(place, assertion, Step::Fork(numbers.clone()))?;
                let exits = std::mem::take(&mut self.exits);
                let is_clause = |item: &Item| matches!(item, Item::Rely(_) | Item::Guarantee(_));
                let has_clauses =
                    components.iter().flat_map(|component| &component.body).any(is_clause);
                self.method = if has_clauses { Method::RelyGuarantee } else { Method::OwickiGries };
                components.into_iter().try_for_each(|component| self.component(component))?;
                (self.process, self.method, self.exits, place.span) =
                    (MAIN, Method::Sequential, exits, coend);
                self.point(place, None, Step::Join(numbers))?;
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
            scheme.as_ref().filter(|(_, set)| self.module.varies(set) || set.mentions("pc"))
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
        self.whole(body, "a component")
    }
}

/// Where a statement stands, and what its points are named after.
struct Place {
    span: Span,
    label: Option<String>,
    fragment: Option<String>,
}

/// The assertion before a test together with the test, and together with its negation.
fn after_test(
    assertion: Option<&Formula>,
    test: &Expr,
    span: Span,
) -> TranslateResult<[Option<Formula>; 2]> {
    forbid_pc(test)?;
    Ok([r" /\ ", r" /\ ~"].map(|joint| {
        let Formula { expr, span: before, .. } = assertion?;
        let pieces = vec![
            Piece::Argument(expr.clone(), *before),
            Piece::text(joint),
            Piece::Argument(test.clone(), span),
        ];
        Some(Formula {
            expr: Expr { precedence: Precedence::Loose, ..Expr::generated(pieces) },
            span,
            tree: None,
        })
    }))
}

//! Writes the statements of an atomic region as one action.
//!
//! Where it can, this writes a conjunction that reads an assigned variable primed, as PlusCal does.
//! That cannot express a second assignment, a loop, or a definition that reads an assigned
//! variable, so there the region is cut into parts that are joined by action composition, `\cdot`.
//! A loop is unrolled by repeated squaring of its body.

use interleave_codegen::{BulletList, Expr, ExprWriter, Precedence};
use interleave_syntax::Span;

use super::{Emitter, NONE_ASSIGNED};
use crate::ast::{Formula, Item, Statement, StatementKind, statements};
use crate::enclosing_module::Variables;
use crate::program::{Names, Transition};

/// A loop may have two to this power iterations.
const DOUBLINGS: usize = 8;
/// This replaces `DOUBLINGS` if any loop of the outline is nested in another.
const NESTED_DOUBLINGS: usize = 5;

fn is_loop(statement: &Statement) -> bool {
    matches!(statement.kind, StatementKind::While(..))
}

impl<'a> Emitter<'a> {
    fn regions(&self) -> impl Iterator<Item = &'a [Item]> + use<'a> {
        let points = self.program.points.iter();
        points.filter_map(|point| {
            if let Transition::Atomic(_, body) = &point.transition { Some(&body[..]) } else { None }
        })
    }

    fn doublings(&self) -> usize {
        let mut bodies = self
            .regions()
            .flat_map(statements)
            .filter(|it| is_loop(it))
            .flat_map(|it| it.kind.blocks());
        if bodies.any(|body| statements(body).any(is_loop)) { NESTED_DOUBLINGS } else { DOUBLINGS }
    }

    /// Defines the operators that loops and assertions inside regions need, if there are any.
    pub(super) fn region_helpers(&mut self) {
        let Names { tlc, repeat, variables, repeat_locals: [test, body, twice, part], .. } =
            self.names;
        let inner =
            self.regions().flat_map(statements).flat_map(|it| it.kind.blocks()).map(Vec::as_slice);
        let has_assertion =
            self.regions().chain(inner).flatten().any(|item| matches!(item, Item::Assertion(_)));
        let has_loop = self.regions().flat_map(statements).any(is_loop);
        if has_assertion || has_loop {
            self.define_global(tlc, |this| this.out.write("INSTANCE TLC"));
        }
        if has_loop {
            let otherwise = format!("ELSE UNCHANGED {variables}");
            let count = self.doublings();
            self.define_global(&format!("{repeat}({test}, {body})"), |this| {
                this.out.line(2);
                this.out.write(&format!(
                    r"LET {twice}({part}) == IF {test} THEN {part} \cdot {part} {otherwise}"
                ));
                this.out.line(2);
                let opening = format!("{twice}(").repeat(count);
                let closing = ")".repeat(count);
                this.out.write(&format!("IN  {opening}IF {test} THEN {body} {otherwise}{closing}"));
            });
        }
    }

    /// Says whether the items can be written as one conjunction, after the variables in `assigned`
    /// have been assigned. It adds those that the items assign.
    pub(super) fn is_conjunction(&self, items: &[Item], assigned: &mut Variables) -> bool {
        items.iter().all(|item| match item {
            Item::Statement(Statement {
                kind: StatementKind::Assign { variable, path, value },
                ..
            }) => {
                [path, value].iter().all(|expr| !self.module.reads_indirectly(expr, assigned))
                    && self
                        .module
                        .index_of(&variable.text)
                        .is_some_and(|index| assigned.insert(index))
            }
            Item::Statement(Statement { kind: StatementKind::If(test, yes, no), .. }) => {
                let mut otherwise = assigned.clone();
                let is_conjunction = !self.module.reads_indirectly(test, assigned)
                    && self.is_conjunction(yes, assigned)
                    && self.is_conjunction(no, &mut otherwise);
                assigned.extend(otherwise);
                is_conjunction
            }
            Item::Statement(Statement { kind: StatementKind::Region(_, body), .. }) => {
                self.is_conjunction(body, assigned)
            }
            Item::Statement(statement) => !is_loop(statement),
            Item::Assertion(it) | Item::Rely(it) | Item::Guarantee(it) => {
                !self.module.reads_indirectly(&it.expr, assigned)
            }
        })
    }

    pub(super) fn conjunction(
        &mut self,
        items: &[Item],
        assigned: &mut Variables,
        bullets: &mut BulletList,
    ) {
        for item in items {
            let Item::Statement(Statement { kind, span, .. }) = item else {
                if let Item::Assertion(assertion) = item {
                    bullets.next(&mut self.out);
                    self.assert(assertion, assigned);
                }
                continue;
            };
            self.out.open_region(*span, false);
            match kind {
                StatementKind::Assign { variable, path, value } => {
                    bullets.next(&mut self.out);
                    self.out.write(&format!("{}' = ", variable.text));
                    if path.pieces.is_empty() {
                        self.value(value, assigned);
                    } else {
                        self.out.write(&format!("[{} EXCEPT !", variable.text));
                        self.expr(path, assigned);
                        self.out.write(" = ");
                        self.expr(value, assigned);
                        self.out.write("]");
                    }
                    assigned.extend(self.module.index_of(&variable.text));
                }
                StatementKind::If(test, yes, no) => {
                    bullets.next(&mut self.out);
                    let before = assigned.clone();
                    self.is_conjunction(std::slice::from_ref(item), assigned);
                    self.branches(test, &before, [yes, no], |this, branch| {
                        let mut own = before.clone();
                        let mut bullets = BulletList::new(r"/\", &this.out);
                        this.conjunction(branch, &mut own, &mut bullets);
                        this.unchanged(assigned.difference(&own).copied(), &mut bullets);
                        if bullets.is_empty {
                            this.out.write("TRUE");
                        }
                    });
                }
                StatementKind::Region(_, body) => self.conjunction(body, assigned, bullets),
                _ => {}
            }
            self.out.close_region();
        }
    }

    fn branches(
        &mut self,
        test: &Expr,
        assigned: &Variables,
        blocks: [&[Item]; 2],
        write: impl Fn(&mut Self, &[Item]),
    ) {
        let column = self.out.column + "IF ".len();
        self.out.write("IF ");
        self.expr(test, assigned);
        for (keyword, block) in ["THEN ", "ELSE "].into_iter().zip(blocks) {
            self.out.line(column);
            self.out.write(keyword);
            write(self, block);
        }
    }

    /// Writes the items as a composition of actions on all variables. `last` is the conjunct that
    /// sets `pc` in the last of them; without it, `pc` is unchanged.
    pub(super) fn composed(&mut self, mut items: &[Item], last: Option<&str>) {
        let column = self.out.column;
        loop {
            let mut assigned = Variables::new();
            let count = items
                .iter()
                .take_while(|&item| self.is_conjunction(std::slice::from_ref(item), &mut assigned))
                .count();
            let is_last = count == items.len();
            self.out.write("(");
            match items {
                [Item::Statement(statement), ..] if count == 0 => self.compound(statement),
                _ => self.whole_step(
                    &items[..count],
                    last.filter(|_| is_last).unwrap_or("UNCHANGED pc"),
                ),
            }
            self.out.write(")");
            items = items.get(count.max(1)..).unwrap_or_default();
            if is_last || items.is_empty() && last.is_none() {
                return;
            }
            self.out.write(r" \cdot");
            self.out.line(column);
        }
    }

    fn whole_step(&mut self, items: &[Item], pc_conjunct: &str) {
        let mut assigned = Variables::new();
        let mut bullets = BulletList::new(r"/\", &self.out);
        self.conjunction(items, &mut assigned, &mut bullets);
        bullets.next(&mut self.out);
        self.out.write(pc_conjunct);
        self.unchanged_except(&assigned, &mut bullets);
    }

    /// Writes a statement that cannot be written as a conjunction.
    fn compound(&mut self, Statement { kind, span, .. }: &Statement) {
        self.out.open_region(*span, false);
        match kind {
            StatementKind::If(test, yes, no) => {
                self.branches(test, NONE_ASSIGNED, [yes, no], |this, branch| {
                    this.composed(branch, None)
                })
            }
            StatementKind::While(test, invariant, body) => {
                self.repeat(test, invariant.as_ref(), body, *span)
            }
            StatementKind::Region(_, body) => self.composed(body, None),
            _ => {}
        }
        self.out.close_region();
    }

    fn repeat(&mut self, test: &Expr, invariant: Option<&Formula>, body: &[Item], span: Span) {
        let Names { tlc, repeat, variables, .. } = self.names;
        let column = self.out.column;
        let invariant: Vec<_> = invariant.cloned().map(Item::Assertion).into_iter().collect();
        self.out.write(&format!("{repeat}("));
        self.expr(test, NONE_ASSIGNED);
        self.out.write(",");
        self.out.line(column + repeat.len() + 1);
        self.composed(&[&invariant, body].concat(), None);
        self.out.write(r") \cdot");
        self.out.line(column);
        self.out.write("(");
        let mut bullets = BulletList::new(r"/\", &self.out);
        self.conjunction(&invariant, &mut Variables::new(), &mut bullets);
        bullets.next(&mut self.out);
        self.out.open_region(span, false);
        self.out.write(&format!("{tlc}!Assert(~"));
        self.expr_within(test, Precedence::Atom, NONE_ASSIGNED);
        let rounds = 1 << self.doublings();
        self.out.write(&format!(
            r#", "a loop in an atomic region may go round at most {rounds} times")"#
        ));
        self.out.close_region();
        bullets.next(&mut self.out);
        self.out.write(&format!("UNCHANGED {variables})"));
    }

    fn assert(&mut self, assertion: &Formula, assigned: &Variables) {
        self.out.open_region(assertion.span, false);
        self.out.write(&format!("{}!Assert(", self.names.tlc));
        self.expr(&assertion.expr, assigned);
        self.out.write(r#", "this assertion is false inside its atomic region")"#);
        self.region_assertions.push(assertion.span);
        self.out.close_region();
    }

    pub(super) fn unchanged_except(&mut self, assigned: &Variables, bullets: &mut BulletList) {
        self.unchanged(
            (0..self.module.variables.len()).filter(|index| !assigned.contains(index)),
            bullets,
        );
    }

    fn unchanged(&mut self, variables: impl Iterator<Item = usize>, bullets: &mut BulletList) {
        let names: Vec<_> =
            variables.map(|index| self.module.variables[index].text.as_str()).collect();
        let kept = match names[..] {
            [] => return,
            [only] => only.into(),
            _ => format!("<<{}>>", names.join(", ")),
        };
        bullets.next(&mut self.out);
        self.out.write(&format!("UNCHANGED {kept}"));
    }
}

//! The statements of an atomic region as one action.
//!
//! Where it can, this reads an assigned variable primed, as PlusCal does. That cannot express a second assignment,
//! a loop, or a definition that reads an assigned variable, so there the region is cut into parts joined by `\cdot`.

use interleave_codegen::{BulletList, Expr, ExprWriter, Precedence};
use interleave_syntax::Span;

use super::{Emitter, NONE};
use crate::ast::{Formula, Item, Kind, Statement, statements};
use crate::program::{Names, Step};
use crate::surroundings::Variables;

/// A loop may go round two to this power times: if it is alone, and if any loop of the outline is nested.
const DOUBLINGS: [usize; 2] = [8, 5];

fn is_loop(statement: &Statement) -> bool {
    matches!(statement.kind, Kind::While(..))
}

impl<'a> Emitter<'a> {
    fn regions(&self) -> impl Iterator<Item = &'a [Item]> + use<'a> {
        let points = self.program.points.iter();
        points.filter_map(
            |point| if let Step::Run(_, body) = &point.step { Some(&body[..]) } else { None },
        )
    }

    fn doublings(&self) -> usize {
        let mut bodies = self
            .regions()
            .flat_map(statements)
            .filter(|it| is_loop(it))
            .flat_map(|it| it.kind.blocks());
        DOUBLINGS[usize::from(bodies.any(|body| statements(body).any(is_loop)))]
    }

    /// What loops and assertions inside regions need, if there are any.
    pub(super) fn region_helpers(&mut self) {
        let Names { tlc, repeat, variables, of_repeat: [test, body, twice, part], .. } = self.names;
        let inner =
            self.regions().flat_map(statements).flat_map(|it| it.kind.blocks()).map(Vec::as_slice);
        let has_assertion =
            self.regions().chain(inner).flatten().any(|item| matches!(item, Item::Assertion(_)));
        let has_loop = self.regions().flat_map(statements).any(is_loop);
        if has_assertion || has_loop {
            self.define_all(tlc, |this| this.out.write("INSTANCE TLC"));
        }
        if has_loop {
            let (otherwise, count) = (format!("ELSE UNCHANGED {variables}"), self.doublings());
            self.define_all(&format!("{repeat}({test}, {body})"), |this| {
                this.out.line(2);
                this.out.write(&format!(
                    r"LET {twice}({part}) == IF {test} THEN {part} \cdot {part} {otherwise}"
                ));
                this.out.line(2);
                let (opening, closing) = (format!("{twice}(").repeat(count), ")".repeat(count));
                this.out.write(&format!("IN  {opening}IF {test} THEN {body} {otherwise}{closing}"));
            });
        }
    }

    /// Whether `direct` can write the items, after those variables have been assigned. Adds the ones that they assign.
    pub(super) fn is_direct(&self, items: &[Item], assigned: &mut Variables) -> bool {
        items.iter().all(|item| match item {
            Item::Statement(Statement { kind: Kind::Assign { variable, path, value }, .. }) => {
                [path, value].iter().all(|expr| !self.module.hides(expr, assigned))
                    && self
                        .module
                        .index_of(&variable.text)
                        .is_some_and(|index| assigned.insert(index))
            }
            Item::Statement(Statement { kind: Kind::If(test, yes, no), .. }) => {
                let mut otherwise = assigned.clone();
                let is_direct = !self.module.hides(test, assigned)
                    && self.is_direct(yes, assigned)
                    && self.is_direct(no, &mut otherwise);
                assigned.extend(otherwise);
                is_direct
            }
            Item::Statement(Statement { kind: Kind::Region(_, body), .. }) => {
                self.is_direct(body, assigned)
            }
            Item::Statement(statement) => !is_loop(statement),
            Item::Assertion(it) | Item::Rely(it) | Item::Guarantee(it) => {
                !self.module.hides(&it.expr, assigned)
            }
        })
    }

    pub(super) fn direct(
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
                Kind::Assign { variable, path, value } => {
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
                Kind::If(test, yes, no) => {
                    bullets.next(&mut self.out);
                    let before = assigned.clone();
                    self.is_direct(std::slice::from_ref(item), assigned);
                    self.branches(test, &before, [yes, no], |this, branch| {
                        let (mut own, mut bullets) =
                            (before.clone(), BulletList::new(r"/\", &this.out));
                        this.direct(branch, &mut own, &mut bullets);
                        this.keep(assigned.difference(&own).copied(), &mut bullets);
                        if bullets.is_empty {
                            this.out.write("TRUE");
                        }
                    });
                }
                Kind::Region(_, body) => self.direct(body, assigned, bullets),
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

    /// The items as an action on all variables. `last` says what becomes of `pc`, which otherwise stays.
    pub(super) fn composed(&mut self, mut items: &[Item], last: Option<&str>) {
        let column = self.out.column;
        loop {
            let mut assigned = Variables::new();
            let count = items
                .iter()
                .take_while(|&item| self.is_direct(std::slice::from_ref(item), &mut assigned))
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

    fn whole_step(&mut self, items: &[Item], counters: &str) {
        let (mut assigned, mut bullets) = (Variables::new(), BulletList::new(r"/\", &self.out));
        self.direct(items, &mut assigned, &mut bullets);
        bullets.next(&mut self.out);
        self.out.write(counters);
        self.keep_all_but(&assigned, &mut bullets);
    }

    /// A statement that `direct` cannot write.
    fn compound(&mut self, Statement { kind, span, .. }: &Statement) {
        self.out.open_region(*span, false);
        match kind {
            Kind::If(test, yes, no) => {
                self.branches(test, NONE, [yes, no], |this, branch| this.composed(branch, None))
            }
            Kind::While(test, invariant, body) => {
                self.repeat(test, invariant.as_ref(), body, *span)
            }
            Kind::Region(_, body) => self.composed(body, None),
            _ => {}
        }
        self.out.close_region();
    }

    fn repeat(&mut self, test: &Expr, invariant: Option<&Formula>, body: &[Item], span: Span) {
        let (Names { tlc, repeat, variables, .. }, column) = (self.names, self.out.column);
        let invariant: Vec<_> = invariant.cloned().map(Item::Assertion).into_iter().collect();
        self.out.write(&format!("{repeat}("));
        self.expr(test, NONE);
        self.out.write(",");
        self.out.line(column + repeat.len() + 1);
        self.composed(&[&invariant, body].concat(), None);
        self.out.write(r") \cdot");
        self.out.line(column);
        self.out.write("(");
        let mut bullets = BulletList::new(r"/\", &self.out);
        self.direct(&invariant, &mut Variables::new(), &mut bullets);
        bullets.next(&mut self.out);
        self.out.open_region(span, false);
        self.out.write(&format!("{tlc}!Assert(~"));
        self.expr_within(test, Precedence::Atom, NONE);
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

    pub(super) fn keep_all_but(&mut self, assigned: &Variables, bullets: &mut BulletList) {
        self.keep(
            (0..self.module.variables.len()).filter(|index| !assigned.contains(index)),
            bullets,
        );
    }

    fn keep(&mut self, variables: impl Iterator<Item = usize>, bullets: &mut BulletList) {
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

//! The action of each control point.

use interleave_codegen::{BulletList, ExprWriter};

use super::{Emitter, NONE};
use crate::program::{Point, Step};
use crate::surroundings::Variables;

impl Emitter<'_> {
    pub(super) fn actions(&mut self, process: usize) {
        let (program, member) = (self.program, self.member(process));
        for point in program.moving_points(process) {
            self.out.line(0);
            self.define(&point.label, process, point.span, |this| this.action(point));
        }
        let steps =
            program.moving_points(process).map(|point| program.call(&point.label, process, member));
        self.out.line(0);
        self.define(
            &program.processes[process].name,
            process,
            program.processes[process].span,
            |this| this.list(r"\/", steps),
        );
    }

    fn action(&mut self, point: &Point) {
        let (program, mut bullets) = (self.program, BulletList::new(r"/\", &self.out));
        bullets.next(&mut self.out);
        self.out.write(&program.is_at(point, self.member(point.process)));
        let point =
            if matches!(point.step, Step::Enter) { &program.points[point.next[0]] } else { point };
        let mut assigned = Variables::new();
        if let Step::Run(guard, body) = &point.step {
            if let Some(guard) = guard {
                bullets.next(&mut self.out);
                self.expr(guard, NONE);
            }
            if !self.is_direct(body, &mut Variables::new()) {
                bullets.next(&mut self.out);
                return self.composed(body, Some(&self.goes_to(point, 0)));
            }
            self.direct(body, &mut assigned, &mut bullets);
        }
        bullets.next(&mut self.out);
        match &point.step {
            Step::Test(test) => {
                let column = self.out.column + "IF ".len();
                self.out.write("IF ");
                self.expr(test, NONE);
                for (branch, keyword) in ["THEN", "ELSE"].into_iter().enumerate() {
                    self.out.line(column);
                    self.out.write(&format!("{keyword} {}", self.goes_to(point, branch)));
                }
            }
            Step::Fork(components) => {
                let firsts = components.iter().map(|&component| program.processes[component].first);
                let points: Vec<_> = [point.next[0]].into_iter().chain(firsts).collect();
                self.out.write(&format!("pc' = {}", self.counters(&points)));
            }
            Step::Join(components) => {
                self.out.write(&program.have_finished(components.iter().copied()));
                bullets.next(&mut self.out);
                self.out.write(&format!("pc' = {}", self.counters(&point.next[..1])));
            }
            _ => self.out.write(&self.goes_to(point, 0)),
        }
        self.keep_all_but(&assigned, &mut bullets);
    }

    fn goes_to(&self, point: &Point, branch: usize) -> String {
        let id = self.program.id(point.process, self.member(point.process));
        format!("pc' = [pc EXCEPT ![{id}] = \"{}\"]", self.program.points[point.next[branch]].label)
    }
}

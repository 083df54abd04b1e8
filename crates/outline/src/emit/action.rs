//! Writes the action of each control point.

use interleave_codegen::{BulletList, ExprWriter};

use super::{Emitter, NONE_ASSIGNED};
use crate::enclosing_module::Variables;
use crate::program::{ControlPoint, Transition};

impl Emitter<'_> {
    pub(super) fn actions(&mut self, process: usize) {
        let program = self.program;
        let member = self.member(process);
        for point in program.action_points(process) {
            self.out.line(0);
            self.define(&point.label, process, point.span, |this| this.action(point));
        }
        let steps =
            program.action_points(process).map(|point| program.call(&point.label, process, member));
        self.out.line(0);
        self.define(
            &program.processes[process].name,
            process,
            program.processes[process].span,
            |this| this.list(r"\/", steps),
        );
    }

    fn action(&mut self, point: &ControlPoint) {
        let program = self.program;
        let mut bullets = BulletList::new(r"/\", &self.out);
        bullets.next(&mut self.out);
        self.out.write(&program.is_at(point, self.member(point.process)));
        let point = if matches!(point.transition, Transition::LoopEntry) {
            &program.points[point.next[0]]
        } else {
            point
        };
        let mut assigned = Variables::new();
        if let Transition::Atomic(guard, body) = &point.transition {
            if let Some(guard) = guard {
                bullets.next(&mut self.out);
                self.expr(guard, NONE_ASSIGNED);
            }
            if !self.is_conjunction(body, &mut Variables::new()) {
                bullets.next(&mut self.out);
                return self.composed(body, Some(&self.pc_update(point, 0)));
            }
            self.conjunction(body, &mut assigned, &mut bullets);
        }
        bullets.next(&mut self.out);
        match &point.transition {
            Transition::Test(test) => {
                let column = self.out.column + "IF ".len();
                self.out.write("IF ");
                self.expr(test, NONE_ASSIGNED);
                for (branch, keyword) in ["THEN", "ELSE"].into_iter().enumerate() {
                    self.out.line(column);
                    self.out.write(&format!("{keyword} {}", self.pc_update(point, branch)));
                }
            }
            Transition::Fork(components) => {
                let firsts = components.iter().map(|&component| program.processes[component].first);
                let points: Vec<_> = [point.next[0]].into_iter().chain(firsts).collect();
                self.out.write(&format!("pc' = {}", self.pc_value(&points)));
            }
            Transition::Join(components) => {
                self.out.write(&program.have_finished(components.iter().copied()));
                bullets.next(&mut self.out);
                self.out.write(&format!("pc' = {}", self.pc_value(&point.next[..1])));
            }
            _ => self.out.write(&self.pc_update(point, 0)),
        }
        self.unchanged_except(&assigned, &mut bullets);
    }

    fn pc_update(&self, point: &ControlPoint, branch: usize) -> String {
        let id = self.program.id(point.process, self.member(point.process));
        format!("pc' = [pc EXCEPT ![{id}] = \"{}\"]", self.program.points[point.next[branch]].label)
    }
}

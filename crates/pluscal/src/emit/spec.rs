//! Writing `Next`, `Spec` with its fairness, and `Termination`.

use interleave_codegen::{BulletList, ExprWriter};
use interleave_syntax::ast::Name;

use super::Emitter;
use super::expr::{ProcessRef, Scope};
use crate::ast::{Fairness, Modifier, Process, Role, Routine, labels};

impl Emitter<'_> {
    fn all_done(&self) -> &'static str {
        if self.has_processes {
            r#"\A self \in ProcSet : pc[self] = "Done""#
        } else {
            r#"pc = "Done""#
        }
    }

    pub(super) fn next(&mut self, stutters_when_done: bool) {
        let algorithm = self.algorithm;
        if stutters_when_done {
            self.out.paragraph();
            self.out.write(r"\* Finishing is not a deadlock.");
            self.out.line(0);
            self.out.write("Terminating == ");
            let mut list = BulletList::new(r"/\", &self.out);
            for conjunct in [self.all_done(), "UNCHANGED vars"] {
                list.next(&mut self.out);
                self.out.write(conjunct);
            }
        }
        self.out.paragraph();
        self.out.write("Next == ");
        let mut list = BulletList::new(r"\/", &self.out);
        for (routine, _) in algorithm.processes().filter(|(_, process)| !process.is_set) {
            list.next(&mut self.out);
            self.reference(&routine.name, ProcessRef::None);
        }
        let procedures: Vec<&Name> =
            algorithm.procedures().map(|procedure| &procedure.name).collect();
        if !procedures.is_empty() {
            list.next(&mut self.out);
            self.out.write(if self.has_processes { r"\E self \in ProcSet : " } else { "" });
            self.disjunction(
                &procedures,
                if self.has_processes { ProcessRef::SelfParameter } else { ProcessRef::None },
            );
        }
        for routine in &algorithm.routines {
            match &routine.role {
                Role::Process(process) if process.is_set => {
                    list.next(&mut self.out);
                    self.for_processes(r"\E", process);
                    self.reference(&routine.name, ProcessRef::SelfParameter);
                }
                Role::Main => {
                    list.next(&mut self.out);
                    self.disjunction(
                        &labels(&routine.body).map(|label| &label.name).collect::<Vec<_>>(),
                        ProcessRef::None,
                    );
                }
                _ => {}
            }
        }
        if stutters_when_done {
            list.next(&mut self.out);
            self.out.write("Terminating");
        }
    }

    fn for_processes(&mut self, quantifier: &str, process: &Process) {
        self.out.write(&format!(r"{quantifier} self \in "));
        self.expr(&process.id, Scope::GLOBAL);
        self.out.write(" : ");
    }

    pub(super) fn spec(&mut self) {
        let algorithm = self.algorithm;
        let options = self.options;
        self.out.paragraph();
        self.out.write("Spec == ");
        let mut list = BulletList::new(r"/\", &self.out);
        for conjunct in ["Init", "[][Next]_vars"] {
            list.next(&mut self.out);
            self.out.write(conjunct);
        }
        if options.no_fairness {
            return;
        }
        if algorithm.fair
            || options.fair_next
            || (options.fairness.is_some() && !self.has_processes)
        {
            list.next(&mut self.out);
            self.out.write("WF_vars(Next)");
        }
        for (routine, process) in algorithm.processes() {
            let Some(fairness) = process.fairness.or(options.fairness) else { continue };
            list.next(&mut self.out);
            self.out.open_region(routine.name.span, false);
            if process.is_set {
                self.for_processes(r"\A", process);
            }
            let process_ref = ProcessRef::of(routine, true);
            let mut conditions = BulletList::new(r"/\", &self.out);
            for part in algorithm.with_callees(vec![routine]) {
                self.fairness(part, fairness, process_ref, &mut conditions);
            }
            self.out.close_region();
        }
    }

    fn fairness(
        &mut self,
        routine: &Routine,
        fairness: Fairness,
        process_ref: ProcessRef,
        list: &mut BulletList,
    ) {
        let marked =
            |modifier| labels(&routine.body).filter(move |label| label.modifier == Some(modifier));
        // The actions of a single process take no argument, but those of its procedures do.
        let argument = if routine.is_procedure() || matches!(process_ref, ProcessRef::SelfParameter)
        {
            process_ref
        } else {
            ProcessRef::None
        };
        list.next(&mut self.out);
        self.out.write(if fairness == Fairness::Weak { "WF_vars(" } else { "SF_vars(" });
        let unfair: Vec<String> =
            marked(Modifier::Unfair).map(|label| format!("\"{}\"", label.name.text)).collect();
        if !unfair.is_empty() {
            self.out.write("(");
            self.variable("pc", true, process_ref.unprimed());
            self.out.write(&match unfair.as_slice() {
                [only] => format!(r" # {only}) /\ "),
                several => format!(r" \notin {{{}}}) /\ ", several.join(", ")),
            });
        }
        self.reference(&routine.name, argument);
        self.out.write(")");
        for label in marked(Modifier::Strong).filter(|_| fairness == Fairness::Weak) {
            list.next(&mut self.out);
            self.out.write("SF_vars(");
            self.reference(&label.name, argument);
            self.out.write(")");
        }
    }

    pub(super) fn termination(&mut self) {
        self.out.paragraph();
        self.out.write(&format!("Termination == <>({})", self.all_done()));
    }
}

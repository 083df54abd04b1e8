//! Writing `ProcSet` and `Init`.

use interleave_codegen::{BulletList, Expr, ExprWriter, Piece, Precedence};

use super::Emitter;
use super::expr::{ProcessRef, Scope};
use crate::actions::initial_value;
use crate::ast::{Process, Role, Routine, Variable};

impl Emitter<'_> {
    pub(super) fn process_set(&mut self) {
        self.out.paragraph();
        self.out.write("ProcSet == ");
        for (index, (routine, process)) in self.algorithm.processes().enumerate() {
            self.out.write(if index > 0 { r" \cup " } else { "" });
            self.out.open_region(routine.name.span, false);
            if process.is_set {
                self.expr_within(&process.id, Precedence::Atom, Scope::GLOBAL);
            } else {
                self.process_id("{", ProcessRef::Single(&process.id, true), "}");
            }
            self.out.close_region();
        }
    }

    pub(super) fn init(&mut self) {
        let algorithm = self.algorithm;
        self.out.paragraph();
        self.out.write("Init == ");
        let mut list = BulletList::new(r"/\", &self.out);
        let all_processes = Expr::text("ProcSet");
        for variable in &algorithm.variables {
            self.initial(variable, None, ProcessRef::None, &mut list);
        }
        for routine in &algorithm.routines {
            let process_ref = ProcessRef::of(routine, self.has_processes);
            let domain = match &routine.role {
                Role::Process(Process { is_set: true, id, .. }) => Some(id),
                Role::Procedure if self.has_processes => Some(&all_processes),
                _ => None,
            };
            for variable in routine.params.iter().chain(&routine.variables) {
                self.initial(variable, domain, process_ref, &mut list);
            }
        }
        if self.has_stack {
            list.next(&mut self.out);
            self.out.write(if self.has_processes {
                r"stack = [self \in ProcSet |-> <<>>]"
            } else {
                "stack = <<>>"
            });
        }
        if self.has_pc {
            list.next(&mut self.out);
            self.initial_pc();
        }
        if list.is_empty {
            self.out.write("TRUE");
        }
    }

    /// Writes a variable's conjunct of `Init`. With a domain, it has one value for each process in
    /// that set.
    fn initial(
        &mut self,
        variable: &Variable,
        domain: Option<&Expr>,
        process_ref: ProcessRef,
        list: &mut BulletList,
    ) {
        let name = &variable.name;
        let value = initial_value(variable);
        list.next(&mut self.out);
        self.out.open_region(value.span.map_or(name.span, |span| name.span.to(span)), false);
        self.out.write_from(&name.text, name.span);
        self.out.write(if variable.is_choice { r" \in " } else { " = " });
        match domain {
            None => self.value(&value, process_ref.unprimed()),
            Some(domain) if !variable.is_choice => {
                self.out.write(r"[self \in ");
                self.value(domain, Scope::GLOBAL);
                self.out.write(" |-> ");
                self.expr(&value, process_ref.unprimed());
                self.out.write("]");
            }
            Some(domain) if value.mentions("self") => {
                self.choice_by_process(&name.text, domain, &value)
            }
            Some(domain) => {
                // The standard translator reads a local variable in the set as that of any one
                // process.
                let mut any = Expr::text(r"CHOOSE self \in ");
                any.pieces.push(Piece::Argument(domain.clone(), name.span));
                any.pieces.push(Piece::text(" : TRUE"));
                self.out.write("[");
                self.value(domain, Scope::GLOBAL);
                self.out.write(" -> ");
                self.expr(&value, ProcessRef::Single(&any, false).unprimed());
                self.out.write("]");
            }
        }
        self.out.close_region();
    }

    /// Writes the set of functions that give each process a value from its own set.
    fn choice_by_process(&mut self, name: &str, domain: &Expr, set: &Expr) {
        let per_process = ProcessRef::SelfParameter.unprimed();
        let parts = [
            (format!(r"{{{name}_0 \in ["), domain, Scope::GLOBAL),
            (" -> UNION {".to_owned(), set, per_process),
            (r" : self \in ".to_owned(), domain, Scope::GLOBAL),
            (r"}] : \A self \in ".to_owned(), domain, Scope::GLOBAL),
            (format!(r" : {name}_0[self] \in "), set, per_process),
        ];
        for (before, expr, scope) in parts {
            self.out.write(&before);
            self.value(expr, scope);
        }
        self.out.write("}");
    }

    fn initial_pc(&mut self) {
        let start = |routine: &Routine| format!("\"{}\"", routine.first_label());
        let bodies: Vec<&Routine> =
            self.algorithm.routines.iter().filter(|routine| !routine.is_procedure()).collect();
        self.out.write(if self.has_processes { r"pc = [self \in ProcSet |-> " } else { "pc = " });
        if let [only] = bodies.as_slice() {
            self.out.write(&start(only));
        } else {
            let column = self.out.column + 2;
            for (index, (routine, process)) in self.algorithm.processes().enumerate() {
                if index > 0 {
                    self.out.line(column);
                }
                self.out.write(if index > 0 { "[] " } else { "CASE " });
                self.out.open_region(process.id.span.unwrap_or(routine.name.span), false);
                self.out.write(if process.is_set { r"self \in " } else { "self = " });
                self.value(&process.id, Scope::GLOBAL);
                self.out.close_region();
                self.out.write(&format!(" -> {}", start(routine)));
            }
        }
        self.out.write(if self.has_processes { "]" } else { "" });
    }
}

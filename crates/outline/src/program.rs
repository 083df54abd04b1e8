//! The control-flow graph of an outline, and the TLA+ text by which its translation refers to it.

use interleave_codegen::Expr;
use interleave_syntax::Span;
use interleave_syntax::ast::Name;

use crate::ast::{Block, Formula};

/// A process that has finished has this value of `pc`.
pub(crate) const DONE: &str = "Done";
/// A component outside its `cobegin` has this value of `pc`.
pub(crate) const IDLE: &str = "Idle";
/// This process runs the sequential code.
pub(crate) const MAIN: usize = 0;

#[derive(Clone)]
pub(crate) struct Program {
    pub span: Span,
    pub points: Vec<ControlPoint>,
    pub processes: Vec<Process>,
    /// This is false if the outline is one `cobegin` alone. The main process then never runs, and
    /// only holds assertions.
    pub has_main: bool,
    /// These are the module's variables, without `pc`.
    pub variables: Vec<String>,
    pub names: Names,
}

/// A process is the sequential code, a component, or all the members of a scheme.
#[derive(Clone, Default)]
pub(crate) struct Process {
    pub name: String,
    pub span: Span,
    pub scheme: Option<Scheme>,
    pub first: usize,
    pub last: usize,
    pub rely: Option<NamedFormula>,
    pub guarantee: Option<NamedFormula>,
}

#[derive(Clone)]
pub(crate) struct Scheme {
    pub index: Name,
    pub set: Expr,
    /// The translation defines the set under this name.
    pub members: String,
}

/// A formula comes with the name under which the translation defines it.
#[derive(Clone)]
pub(crate) struct NamedFormula {
    pub name: String,
    pub formula: Formula,
}

/// A control point is a node of the control-flow graph, and a value of `pc`.
#[derive(Clone)]
pub(crate) struct ControlPoint {
    /// The label is both the value of `pc` and the name of the action.
    pub label: String,
    pub process: usize,
    pub span: Span,
    /// Only a point of sequential code may have no assertion.
    pub assertion: Option<NamedFormula>,
    pub transition: Transition,
    /// The first is the successor. A test goes to the first when true, and to the second when false.
    pub next: [usize; 2],
}

/// A transition is what a process does to leave a control point.
#[derive(Clone)]
pub(crate) enum Transition {
    /// The process runs an atomic action, once its guard is true.
    Atomic(Option<Expr>, Block),
    /// The process goes from one assertion to the next, as in Hoare's rule of consequence.
    Consequence,
    Test(Expr),
    /// The process enters a loop, by the test of the next point, which holds the loop's invariant.
    LoopEntry,
    /// The main process starts these components.
    Fork(Vec<usize>),
    /// The main process waits until these components have finished.
    Join(Vec<usize>),
    End,
}

/// The translation uses these names, which the module has left free.
#[derive(Clone)]
pub(crate) struct Names {
    pub variables: String,
    pub processes: String,
    pub initial: String,
    pub assertions: String,
    pub any_change: String,
    pub environment: String,
    pub repeat: String,
    pub tlc: String,
    /// This and the remaining names are for bound variables and local definitions.
    pub this: String,
    pub other: String,
    pub inner: String,
    pub repeat_locals: [String; 4],
}

impl Program {
    /// Returns the processes that are in the domain of `pc`.
    pub(crate) fn running(&self) -> std::ops::Range<usize> {
        usize::from(!self.has_main)..self.processes.len()
    }

    pub(crate) fn points_of(&self, process: usize) -> impl Iterator<Item = &ControlPoint> + Clone {
        self.points.iter().filter(move |point| point.process == process)
    }

    /// Returns the process's points that have an action.
    pub(crate) fn action_points(
        &self,
        process: usize,
    ) -> impl Iterator<Item = &ControlPoint> + Clone {
        self.points_of(process).filter(|point| !matches!(point.transition, Transition::End))
    }

    pub(crate) fn is_lone_scheme(&self) -> bool {
        self.running().len() == 1 && self.has_scheme()
    }

    fn has_scheme(&self) -> bool {
        self.processes.iter().any(|process| process.scheme.is_some())
    }

    /// Returns the index into `pc` of a process, or of this member of a scheme. TLA+ cannot compare a
    /// number with a tuple, so beside a scheme every index is a tuple.
    pub(crate) fn id(&self, process: usize, member: &str) -> String {
        match self.processes[process].scheme {
            Some(_) if self.is_lone_scheme() => member.into(),
            Some(_) => format!("<<{process}, {member}>>"),
            None if self.has_scheme() => format!("<<{process}>>"),
            None => process.to_string(),
        }
    }

    /// Returns the formula that says that this index into `pc` belongs to the process.
    pub(crate) fn is_id_of(&self, id: &str, process: usize) -> String {
        if self.is_lone_scheme() {
            "TRUE".into()
        } else if self.has_scheme() {
            format!("{id}[1] = {process}")
        } else {
            format!("{id} = {process}")
        }
    }

    pub(crate) fn is_at(&self, point: &ControlPoint, member: &str) -> String {
        format!("pc[{}] = \"{}\"", self.id(point.process, member), point.label)
    }

    /// Returns a call of one of a process's definitions, which for a scheme takes the member.
    pub(crate) fn call(&self, name: &str, process: usize, member: &str) -> String {
        if self.processes[process].scheme.is_some() {
            format!("{name}({member})")
        } else {
            name.into()
        }
    }

    /// Quantifies the formula over the members of the process, if that is a scheme.
    pub(crate) fn quantified(
        &self,
        quantifier: &str,
        process: usize,
        member: &str,
        formula: &str,
    ) -> String {
        match &self.processes[process].scheme {
            Some(Scheme { members, .. }) => {
                format!(r"({quantifier} {member} \in {members} : {formula})")
            }
            None => formula.into(),
        }
    }

    pub(crate) fn have_finished(&self, processes: impl IntoIterator<Item = usize>) -> String {
        let this = &self.names.this;
        let has_finished = |process: usize| {
            let last = &self.points[self.processes[process].last];
            self.quantified(r"\A", process, this, &self.is_at(last, this))
        };
        processes.into_iter().map(has_finished).collect::<Vec<_>>().join(r" /\ ")
    }

    /// Returns the action in which the process, or some member of it, takes a step.
    pub(crate) fn steps_of(&self, process: usize) -> String {
        let this = &self.names.this;
        self.quantified(
            r"\E",
            process,
            this,
            &self.call(&self.processes[process].name, process, this),
        )
    }

    /// Returns `pc = point => assertion` for each assertion of the point, with that assertion's span.
    /// At the entry of a loop, the loop's invariant is one of them.
    pub(crate) fn assertion_invariants(&self, point: &ControlPoint) -> Vec<(String, Span)> {
        let this = &self.names.this;
        let process = point.process;
        let is_here = match point.transition {
            _ if self.running().contains(&process) => self.is_at(point, this),
            Transition::End => self.have_finished(self.running()),
            _ => return Vec::new(),
        };
        let head =
            matches!(point.transition, Transition::LoopEntry).then(|| &self.points[point.next[0]]);
        let claim = |NamedFormula { name, formula }: &NamedFormula| {
            let claim = format!("{is_here} => {}", self.call(name, process, this));
            (self.quantified(r"\A", process, this, &claim), formula.span)
        };
        [point].into_iter().chain(head).flat_map(|point| &point.assertion).map(claim).collect()
    }
}

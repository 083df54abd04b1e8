//! An outline as control points, and the names by which its translation refers to them.

use interleave_codegen::Expr;
use interleave_syntax::Span;
use interleave_syntax::ast::Name;

use crate::ast::{Block, Formula};

/// The values of `pc` for a process that has finished, and for a component outside its `cobegin`.
pub(crate) const DONE: &str = "Done";
pub(crate) const IDLE: &str = "Idle";
/// The process that runs the sequential code.
pub(crate) const MAIN: usize = 0;

#[derive(Clone)]
pub(crate) struct Program {
    pub span: Span,
    pub points: Vec<Point>,
    pub processes: Vec<Process>,
    /// False if the outline is one `cobegin` alone. The main process then never runs, and only holds assertions.
    pub has_main: bool,
    /// The user's own.
    pub variables: Vec<String>,
    pub names: Names,
}

/// The sequential code, a component, or all the members of a scheme.
#[derive(Clone, Default)]
pub(crate) struct Process {
    pub name: String,
    pub span: Span,
    pub scheme: Option<Scheme>,
    pub first: usize,
    pub last: usize,
    pub rely: Option<Defined>,
    pub guarantee: Option<Defined>,
}

#[derive(Clone)]
pub(crate) struct Scheme {
    pub index: Name,
    pub set: Expr,
    /// The definition of the set.
    pub members: String,
}

/// A formula, and the definition that holds it.
#[derive(Clone)]
pub(crate) struct Defined {
    pub name: String,
    pub formula: Formula,
}

/// A place where a process can stand.
#[derive(Clone)]
pub(crate) struct Point {
    /// The value of `pc`, and the name of the action.
    pub label: String,
    pub process: usize,
    pub span: Span,
    /// Only sequential code can do without.
    pub assertion: Option<Defined>,
    pub step: Step,
    /// The point that follows; for a test, the ones after true and after false.
    pub next: [usize; 2],
}

#[derive(Clone)]
pub(crate) enum Step {
    /// An atomic action, with its guard.
    Run(Option<Expr>, Block),
    /// From one assertion to another that follows it directly.
    Pass,
    Test(Expr),
    /// Before a loop. Its step is that of the next point, which holds the invariant and the test.
    Enter,
    /// Each with the components of its `cobegin`.
    Fork(Vec<usize>),
    Join(Vec<usize>),
    End,
}

/// What the translation defines, under names that the module has left free.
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
    /// For bound names and local definitions.
    pub this: String,
    pub other: String,
    pub inner: String,
    pub of_repeat: [String; 4],
}

impl Program {
    /// Those that `pc` has a part for.
    pub(crate) fn running(&self) -> std::ops::Range<usize> {
        usize::from(!self.has_main)..self.processes.len()
    }

    pub(crate) fn points_of(&self, process: usize) -> impl Iterator<Item = &Point> + Clone {
        self.points.iter().filter(move |point| point.process == process)
    }

    /// Those that have an action.
    pub(crate) fn moving_points(&self, process: usize) -> impl Iterator<Item = &Point> + Clone {
        self.points_of(process).filter(|point| !matches!(point.step, Step::End))
    }

    pub(crate) fn is_lone_scheme(&self) -> bool {
        self.running().len() == 1 && self.has_scheme()
    }

    fn has_scheme(&self) -> bool {
        self.processes.iter().any(|process| process.scheme.is_some())
    }

    /// The argument of `pc` for a process, or for this member of a scheme. TLA+ cannot compare a number with a
    /// tuple, so beside a scheme every process is a tuple.
    pub(crate) fn id(&self, process: usize, member: &str) -> String {
        match self.processes[process].scheme {
            Some(_) if self.is_lone_scheme() => member.into(),
            Some(_) => format!("<<{process}, {member}>>"),
            None if self.has_scheme() => format!("<<{process}>>"),
            None => process.to_string(),
        }
    }

    /// That the process with this argument of `pc` runs this code.
    pub(crate) fn is_running(&self, id: &str, process: usize) -> String {
        match self.has_scheme() {
            _ if self.is_lone_scheme() => "TRUE".into(),
            true => format!("{id}[1] = {process}"),
            false => format!("{id} = {process}"),
        }
    }

    pub(crate) fn is_at(&self, point: &Point, member: &str) -> String {
        format!("pc[{}] = \"{}\"", self.id(point.process, member), point.label)
    }

    /// One of a process's definitions, for this member if it is a scheme.
    pub(crate) fn call(&self, name: &str, process: usize, member: &str) -> String {
        if self.processes[process].scheme.is_some() {
            format!("{name}({member})")
        } else {
            name.into()
        }
    }

    /// The formula for all members (`\A`) or some member (`\E`), if the process is a scheme.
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
            self.quantified(
                r"\A",
                process,
                this,
                &self.is_at(&self.points[self.processes[process].last], this),
            )
        };
        processes.into_iter().map(has_finished).collect::<Vec<_>>().join(r" /\ ")
    }

    /// That the process, or some member of it, takes a step.
    pub(crate) fn steps_of(&self, process: usize) -> String {
        let this = &self.names.this;
        self.quantified(
            r"\E",
            process,
            this,
            &self.call(&self.processes[process].name, process, this),
        )
    }

    /// That each assertion of the point is true whenever a process stands there, with that assertion's place.
    /// Before a loop, its invariant is one of them.
    pub(crate) fn standing(&self, point: &Point) -> Vec<(String, Span)> {
        let (this, process) = (&self.names.this, point.process);
        let place = match point.step {
            _ if self.running().contains(&process) => self.is_at(point, this),
            Step::End => self.have_finished(self.running()),
            _ => return Vec::new(),
        };
        let head = matches!(point.step, Step::Enter).then(|| &self.points[point.next[0]]);
        let claim = |Defined { name, formula }: &Defined| {
            let claim = format!("{place} => {}", self.call(name, process, this));
            (self.quantified(r"\A", process, this, &claim), formula.span)
        };
        [point].into_iter().chain(head).flat_map(|point| &point.assertion).map(claim).collect()
    }
}

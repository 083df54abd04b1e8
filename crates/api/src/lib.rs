//! The checker's stable interface, as plain-data requests and replies. The command line and the
//! page use nothing else.
//!
//! Nothing here touches a file, a clock or global state. A host hands in the sources as a
//! [`Project`], and calls [`Check::run`] until it gives a [`Report`].

mod analysis;
mod check;
mod datum;
mod diagnostic;
mod explore;
mod inspect;
mod itf;
mod load;
mod locate;
mod names;
mod picture;
mod prove;
mod report;
mod reporter;
mod request;
mod toolbox;

pub use analysis::{decode, diagnose, has_config, imports, parse, translate};
pub use check::Check;
pub use datum::Datum;
pub use diagnostic::{Diagnostic, Location, Related, Severity};
pub use explore::{Blocked, Choices, Edge, Explorer, Frame, Graph, Reason, Vertex};
pub use inspect::{
    Column, Counterexample, Findings, Help, Inquiry, Inspection, Obligation, Status, Table, Topic,
};
pub use interleave_model::{BuiltInModule, built_in_module};
pub use itf::itf;
pub use names::{Name, NameKind, Names, names};
pub use picture::Element;
pub use prove::{Prover, SolverQuery};
pub use report::{Checked, Coverage, Limit, Process, Progress, Report, Step, Verdict};
pub use request::{Options, Project, Simulation, SourceFile};
pub use toolbox::{config_with_launch, generated_names};

//! Plain-data requests and replies: the only door to the checker for the command line and the page.
//!
//! Nothing here touches a file, a clock or global state. A host hands in the sources as a [`Project`], and
//! calls [`Check::run`] until it gives a [`Report`].

mod advice;
mod check;
mod datum;
mod diagnostic;
mod explore;
mod inspect;
mod itf;
mod locate;
mod names;
mod narrate;
mod picture;
mod report;
mod request;
mod text;
mod toolbox;

pub use check::Check;
pub use datum::Datum;
pub use diagnostic::{Diagnostic, Location, Related, Severity};
pub use explore::{Blocked, Choices, Edge, Explorer, Frame, Graph, Reason, Vertex};
pub use inspect::{
    Column, Counterexample, Findings, Inquiry, Inspection, Obligation, Status, Table, Topic,
};
pub use itf::itf;
pub use names::{Name, NameKind, Names, names};
pub use picture::Element;
pub use report::{Checked, Coverage, Limit, Process, Progress, Report, Step, Verdict};
pub use request::{Options, Project, Simulation, SourceFile};
pub use text::{decode, diagnose, has_config, imports, parse, translate};
pub use toolbox::{config_with_launch, generated_names};

//! Plain-data requests and replies: the only door to the checker for the command line and the page.
//!
//! Nothing here touches a file, a clock or global state. A host hands in the sources as a [`Project`], and
//! calls [`Check::run`] until it gives a [`Report`].

mod advice;
mod check;
mod diagnostic;
mod locate;
mod narrate;
mod report;
mod request;
mod text;

pub use check::Check;
pub use diagnostic::{Diagnostic, Location, Related, Severity};
pub use report::{Checked, Coverage, Limit, Process, Progress, Report, Step, Verdict};
pub use request::{Options, Project, Simulation, SourceFile};
pub use text::{decode, diagnose, imports, parse, translate};

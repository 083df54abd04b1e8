//! Plain-data requests and replies: the only door to the checker for the command line and the page.

mod diagnostic;
mod report;
mod request;

pub use diagnostic::{Diagnostic, Location, Related, Severity};
pub use report::{Checked, Coverage, Limit, Process, Progress, Report, Step, Verdict};
pub use request::{Options, Project, Simulation, SourceFile};

//! The `interleave` command. Results go to standard output; diagnostics and progress to standard error.

mod arguments;
mod files;
mod findings;
mod inspection;
mod link;
mod report;
mod run;
mod sources;

use std::io::{self, ErrorKind, Write};
use std::path::Path;
use std::process::ExitCode;

use clap::Parser;
use interleave_api::{Diagnostic, Findings, Report, Severity, SourceFile, Verdict};

use crate::arguments::{Arguments, CheckArguments, Command, InspectArguments};
use crate::sources::Sources;

const INVALID_SPEC: u8 = 150;
const INVALID_CONFIG: u8 = 151;
const CANNOT_WRITE: u8 = 74;

fn main() -> ExitCode {
    let (status, written) = match Arguments::parse().command {
        Command::Check(arguments) => check(&arguments),
        Command::Inspect(arguments) => inspect(&arguments),
        Command::Parse { spec } => with_spec(&spec, parse),
        Command::Translate { spec } => with_spec(&spec, translate),
        Command::Link(arguments) => link::print(&arguments),
    };
    match written {
        // A reader that has seen enough, such as `head`, does not change the verdict.
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            show(
                &[Diagnostic::error(format!("the result cannot be written: {}", error.kind()))],
                &Sources::default(),
            );
            ExitCode::from(CANNOT_WRITE)
        }
        _ => ExitCode::from(status),
    }
}

/// An exit status, and whether the result reached standard output.
type Finished = (u8, io::Result<()>);

fn check(arguments: &CheckArguments) -> Finished {
    let (report, sources) = match files::read_project(&arguments.spec, arguments.config.as_deref())
    {
        Ok(mut project) => {
            project.as_written = arguments.as_written;
            let report = run::check(&project, arguments.options(), arguments.max_time);
            (
                report,
                Sources::new(
                    [project.spec].into_iter().chain(project.modules).chain(project.config),
                ),
            )
        }
        Err(unreadable) => {
            (Report::invalid(vec![*unreadable.error], unreadable.is_config), Sources::default())
        }
    };
    let written = if arguments.json {
        write_json(&report)
    } else {
        write_text(&report, &sources, arguments.coverage)
    };
    (exit_status(report.verdict, report.invalid_config), written)
}

fn inspect(arguments: &InspectArguments) -> Finished {
    let inquiry = arguments.inquiry();
    let (findings, sources) =
        match files::read_project(&arguments.spec, arguments.config.as_deref()) {
            Ok(mut project) => {
                project.as_written = arguments.as_written;
                let findings = inspection::inspect(&project, &inquiry, arguments.max_time);
                (
                    findings,
                    Sources::new(
                        [project.spec]
                            .into_iter()
                            .chain(project.modules)
                            .chain(project.config)
                            .chain(inquiry.formulas()),
                    ),
                )
            }
            Err(unreadable) => (
                Findings::invalid(vec![*unreadable.error], unreadable.is_config),
                Sources::default(),
            ),
        };
    let write_text = || {
        let mut out = anstream::stdout().lock();
        findings::write_obligations(&mut out, &findings)?;
        let error = findings.obligations.iter().find_map(|obligation| obligation.error.clone());
        show(&findings.diagnostics.iter().cloned().chain(error).collect::<Vec<_>>(), &sources);
        findings::write_summary(&mut out, &findings)
    };
    (
        exit_status(findings.verdict, findings.invalid_config),
        if arguments.json { write_json(&findings) } else { write_text() },
    )
}

fn write_json(report: &impl serde::Serialize) -> io::Result<()> {
    writeln!(io::stdout(), "{}", serde_json::to_string(report)?)
}

fn write_text(report: &Report, sources: &Sources, with_coverage: bool) -> io::Result<()> {
    let mut out = anstream::stdout().lock();
    report::write_behaviour(&mut out, report, sources)?;
    if with_coverage {
        report::write_coverage(&mut out, &report.coverage)?;
    }
    show(&report.diagnostics, sources);
    report::write_summary(&mut out, report)
}

fn exit_status(verdict: Verdict, invalid_config: bool) -> u8 {
    match verdict {
        Verdict::Ok => 0,
        Verdict::Assumption => 10,
        Verdict::Deadlock => 11,
        Verdict::Invariant => 12,
        Verdict::Property => 13,
        Verdict::Assertion => 14,
        Verdict::Refuted => 15,
        Verdict::Incomplete => 20,
        Verdict::Invalid if invalid_config => INVALID_CONFIG,
        Verdict::Invalid => INVALID_SPEC,
        _ => 75,
    }
}

fn with_spec(path: &Path, command: fn(SourceFile) -> Finished) -> Finished {
    match files::read_spec(path) {
        Ok(spec) => command(spec),
        Err(unreadable) => {
            show(&[*unreadable.error], &Sources::default());
            (INVALID_SPEC, Ok(()))
        }
    }
}

fn parse(spec: SourceFile) -> Finished {
    let diagnostics = interleave_api::parse(&spec);
    show(&diagnostics, &Sources::new([spec]));
    if diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Error) {
        return (INVALID_SPEC, Ok(()));
    }
    (0, writeln!(io::stdout(), "No syntax errors."))
}

fn translate(spec: SourceFile) -> Finished {
    match interleave_api::translate(&spec) {
        Ok(text) => {
            let mut out = io::stdout();
            (0, out.write_all(text.as_bytes()).and_then(|()| out.flush()))
        }
        Err(diagnostics) => {
            show(&diagnostics, &Sources::new([spec]));
            (INVALID_SPEC, Ok(()))
        }
    }
}

fn show(diagnostics: &[Diagnostic], sources: &Sources) {
    for diagnostic in diagnostics {
        // There is nowhere left to say that standard error is closed.
        writeln!(anstream::stderr(), "{}\n", sources.render(diagnostic)).ok();
    }
}

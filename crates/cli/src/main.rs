//! The `interleave` command. Results go to standard output; diagnostics and progress go to standard
//! error.

mod arguments;
mod exit_status;
mod files;
mod findings;
mod inspection;
mod link;
mod prove;
mod report;
mod run;
mod sources;
mod supervise;
mod tlc_flags;

use std::io::{self, ErrorKind, Write};
use std::path::Path;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use interleave_api::{
    Diagnostic, Findings, Inquiry, Project, Report, Severity, SourceFile, Verdict,
};

use crate::arguments::{
    Arguments, CheckArguments, Command, InspectArguments, ProjectArguments, ProveArguments,
};
use crate::files::{ProjectFiles, ReadError};
use crate::sources::Sources;

struct CommandResult {
    status: u8,
    /// This says whether the result reached standard output.
    written: io::Result<()>,
}

impl CommandResult {
    /// Prints the error, for a command that has no report to put it in.
    fn unreadable(error: ReadError) -> CommandResult {
        print_diagnostics(&[*error.diagnostic], &Sources::default());
        let status = exit_status::of_verdict(Verdict::Invalid, error.is_config);
        CommandResult { status, written: Ok(()) }
    }
}

fn main() -> ExitCode {
    let result = match parse_command_line().command {
        Command::Check(arguments) => check(&arguments),
        Command::Inspect(arguments) => inspect(&arguments),
        Command::Prove(arguments) => prove(&arguments),
        Command::Parse { spec } => with_spec(&spec, parse),
        Command::Translate { spec } => with_spec(&spec, translate),
        Command::Link(arguments) => link::link(&arguments),
    };
    match result.written {
        // A reader that has seen enough, such as `head`, does not change the verdict.
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            let message = format!("the result cannot be written: {}", error.kind());
            print_diagnostics(&[Diagnostic::error(message)], &Sources::default());
            ExitCode::from(exit_status::CANNOT_WRITE)
        }
        _ => ExitCode::from(result.status),
    }
}

/// Exits with status 2 if the command line is wrong.
fn parse_command_line() -> Arguments {
    let rewritten = tlc_flags::rewrite(std::env::args_os()).unwrap_or_else(|message| {
        Arguments::command().error(clap::error::ErrorKind::UnknownArgument, message).exit()
    });
    let arguments = Arguments::parse_from(rewritten.words);
    for flag in rewritten.ignored {
        let mut note = Diagnostic::error(format!("TLC's flag `{flag}` has no effect here"));
        note.severity = Severity::Note;
        print_diagnostics(&[note], &Sources::default());
    }
    arguments
}

fn check(arguments: &CheckArguments) -> CommandResult {
    let (report, sources) = match ProjectFiles::read(&arguments.project) {
        Ok(files) => {
            let mut report = run::check(&files.project, arguments.options(), arguments.max_time);
            report.diagnostics.extend(files.diagnostics(report.verdict, report.invalid_config));
            (report, Sources::of_project(files.project, []))
        }
        Err(error) => {
            (Report::invalid(vec![*error.diagnostic], error.is_config), Sources::default())
        }
    };
    let written = if arguments.json {
        write_json(&report)
    } else {
        write_report(&report, &sources, arguments.coverage)
    };
    let status = exit_status::of_verdict(report.verdict, report.invalid_config);
    CommandResult { status, written }
}

fn inspect(arguments: &InspectArguments) -> CommandResult {
    let inquiry = arguments.inquiry();
    let run = |project: &Project| inspection::inspect(project, &inquiry, arguments.max_time);
    report_findings(&arguments.project, &inquiry, arguments.json, run)
}

fn prove(arguments: &ProveArguments) -> CommandResult {
    let inquiry = arguments.argument.inquiry();
    let run = |project: &Project| prove::prove(project, &inquiry, arguments.settings());
    report_findings(&arguments.project, &inquiry, arguments.json, run)
}

fn report_findings(
    project: &ProjectArguments,
    inquiry: &Inquiry,
    as_json: bool,
    run: impl FnOnce(&Project) -> Findings,
) -> CommandResult {
    let (findings, sources) = match ProjectFiles::read(project) {
        Ok(files) => {
            let mut findings = run(&files.project);
            // A proof does not need a configuration, so it is not warned that it has none.
            findings.diagnostics.extend(if findings.for_every_size {
                files.diagnostics.clone()
            } else {
                files.diagnostics(findings.verdict, findings.invalid_config)
            });
            (findings, Sources::of_project(files.project, inquiry.formulas()))
        }
        Err(error) => {
            (Findings::invalid(vec![*error.diagnostic], error.is_config), Sources::default())
        }
    };
    let written = if as_json { write_json(&findings) } else { write_findings(&findings, &sources) };
    let status = exit_status::of_verdict(findings.verdict, findings.invalid_config);
    CommandResult { status, written }
}

fn write_json(report: &impl serde::Serialize) -> io::Result<()> {
    writeln!(io::stdout(), "{}", serde_json::to_string(report)?)
}

fn write_report(report: &Report, sources: &Sources, with_coverage: bool) -> io::Result<()> {
    let mut out = anstream::stdout().lock();
    report::write_behaviour(&mut out, report, sources)?;
    if with_coverage {
        report::write_coverage(&mut out, &report.coverage)?;
    }
    print_diagnostics(&report.diagnostics, sources);
    report::write_summary(&mut out, report)
}

fn write_findings(findings: &Findings, sources: &Sources) -> io::Result<()> {
    let mut out = anstream::stdout().lock();
    findings::write_obligations(&mut out, findings)?;
    print_diagnostics(&findings.diagnostics, sources);
    let first_error = findings.obligations.iter().find_map(|obligation| obligation.error.clone());
    print_diagnostics(first_error.as_slice(), sources);
    findings::write_summary(&mut out, findings)
}

fn with_spec(path: &Path, command: fn(SourceFile) -> CommandResult) -> CommandResult {
    files::read_spec(path).map_or_else(CommandResult::unreadable, command)
}

fn parse(spec: SourceFile) -> CommandResult {
    let diagnostics = interleave_api::parse(&spec);
    print_diagnostics(&diagnostics, &Sources::new([spec]));
    if diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Error) {
        return CommandResult { status: exit_status::INVALID_SPEC, written: Ok(()) };
    }
    CommandResult { status: exit_status::OK, written: writeln!(io::stdout(), "No syntax errors.") }
}

fn translate(spec: SourceFile) -> CommandResult {
    match interleave_api::translate(&spec) {
        Ok(text) => {
            let mut out = io::stdout();
            let written = out.write_all(text.as_bytes()).and_then(|()| out.flush());
            CommandResult { status: exit_status::OK, written }
        }
        Err(diagnostics) => {
            print_diagnostics(&diagnostics, &Sources::new([spec]));
            CommandResult { status: exit_status::INVALID_SPEC, written: Ok(()) }
        }
    }
}

fn print_diagnostics(diagnostics: &[Diagnostic], sources: &Sources) {
    for diagnostic in diagnostics {
        // There is nowhere left to say that standard error is closed.
        writeln!(anstream::stderr(), "{}\n", sources.render(diagnostic)).ok();
    }
}

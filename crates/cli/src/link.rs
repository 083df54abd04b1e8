//! The command `interleave link`.

use std::io::{self, Write};

use interleave_api::{Diagnostic, Severity, Verdict};
use interleave_link::{Link, Module, SAFE_LENGTH};

use crate::arguments::LinkArguments;
use crate::files::{ProjectFiles, ReadError, module_name, modules_of};
use crate::sources::Sources;
use crate::{CommandResult, exit_status, print_diagnostics};

pub(crate) fn link(arguments: &LinkArguments) -> CommandResult {
    let address = match address(arguments) {
        Ok(address) => address,
        Err(error) => return CommandResult::unreadable(error),
    };
    if address.len() > SAFE_LENGTH {
        let mut warning = Diagnostic::error(format!(
            "the link has {} characters, and some mail and chat tools cut one of more than \
             {SAFE_LENGTH}",
            address.len()
        ));
        warning.severity = Severity::Warning;
        print_diagnostics(&[warning], &Sources::default());
    }
    CommandResult { status: exit_status::OK, written: writeln!(io::stdout(), "{address}") }
}

fn address(arguments: &LinkArguments) -> Result<String, ReadError> {
    let mut files = ProjectFiles::read(&arguments.project)?;
    let animation = format!("{}_anim", module_name(&files.project.spec));
    files.add_modules(vec![animation])?;
    print_diagnostics(&files.diagnostics(Verdict::Ok, false), &Sources::default());

    let project = files.project;
    let mut link = Link::default();
    // The link names modules and not paths, so that it gives away none of the user's folders.
    link.modules =
        modules_of(&project).map(|file| Module::new(module_name(file), &file.text)).collect();
    link.config = project.config.map(|config| config.text);
    link.as_written = project.as_written;
    let fragment =
        link.to_fragment().map_err(|fault| ReadError::of_spec(fault.to_string(), None))?;
    Ok(format!("{}#{fragment}", arguments.base))
}

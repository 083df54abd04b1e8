//! `interleave link`.

use std::io::{self, Write};
use std::path::Path;

use interleave_api::{Diagnostic, Severity, SourceFile};
use interleave_link::{Link, Module, SAFE_LENGTH};

use crate::arguments::LinkArguments;
use crate::files::{self, Unreadable};
use crate::sources::Sources;
use crate::{Finished, INVALID_CONFIG, INVALID_SPEC, show};

pub(crate) fn print(arguments: &LinkArguments) -> Finished {
    let address = match address(arguments) {
        Ok(address) => address,
        Err(Unreadable { error, is_config }) => {
            show(&[*error], &Sources::default());
            return (if is_config { INVALID_CONFIG } else { INVALID_SPEC }, Ok(()));
        }
    };
    if address.len() > SAFE_LENGTH {
        let mut warning = Diagnostic::error(format!(
            "the link has {} characters, and some mail and chat tools cut one of more than {SAFE_LENGTH}",
            address.len()
        ));
        warning.severity = Severity::Warning;
        show(&[warning], &Sources::default());
    }
    (0, writeln!(io::stdout(), "{address}"))
}

fn address(arguments: &LinkArguments) -> Result<String, Unreadable> {
    let mut project = files::read_project(&arguments.spec, arguments.config.as_deref())?;
    let animation = format!("{}_anim", stem(&project.spec));
    files::add_modules(&mut project, &arguments.spec, vec![animation])?;
    let mut link = Link::default();
    let modules = [&project.spec].into_iter().chain(&project.modules);
    link.modules = modules.map(|file| Module::new(stem(file), &file.text)).collect();
    link.config = project.config.map(|config| config.text);
    link.as_written = arguments.as_written;
    match link.to_fragment() {
        Ok(fragment) => Ok(format!("{}#{fragment}", arguments.base)),
        Err(fault) => Err(Unreadable {
            error: Box::new(Diagnostic::error(fault.to_string())),
            is_config: false,
        }),
    }
}

/// The folders stay out of the link: they are nobody else's business.
fn stem(file: &SourceFile) -> String {
    Path::new(&file.name).file_stem().unwrap_or_default().to_string_lossy().into()
}

//! Finds the configuration: a file of its own, or a `CONFIG` section in a module's file.

use interleave_syntax::ast::Config;
use interleave_syntax::{Diagnostic, Span, find_inline_config, parse_config, parse_config_range};

use crate::modules::stem;
use crate::{Input, Sources};

/// Parses the given configuration, or the one in the spec's file if none says anything.
pub(crate) fn read_config(input: &Input, sources: &mut Sources) -> (Config, Vec<Diagnostic>) {
    let (config, mut diagnostics) = match input.config {
        Some(file) => parse_given(file, sources),
        None => Default::default(),
    };
    let (spec_name, spec_text) = input.spec;
    let is_spec_file = input.config.is_some_and(|(_, text)| text == spec_text);
    let inline = find_inline_config(spec_text, stem(spec_name)).filter(|_| !is_spec_file);
    let Some(range) = inline else { return (config, diagnostics) };

    let file = sources.add_written(input.spec);
    let before = spec_text[..range.start].trim_end();
    let header = Span::new(file, before.rfind("CONFIG").unwrap_or_default(), before.len());
    match input.config {
        Some((name, _)) if config != Config::default() || !diagnostics.is_empty() => {
            let message = format!("this configuration is not used, because `{name}` is");
            diagnostics.push(Diagnostic::warning(header, message));
            (config, diagnostics)
        }
        _ => {
            let (config, mut diagnostics) = parse_config_range(file, spec_text, range);
            let message = "the configuration in the module's file is used";
            diagnostics.push(Diagnostic::note(header, message));
            (config, diagnostics)
        }
    }
}

fn parse_given((name, text): (&str, &str), sources: &mut Sources) -> (Config, Vec<Diagnostic>) {
    let file = sources.add_written((name, text));
    match find_inline_config(text, stem(name)) {
        Some(range) if !name.ends_with(".cfg") => parse_config_range(file, text, range),
        None if name.ends_with(".tla") => {
            let message = format!("`{name}` holds no configuration");
            let help = format!(
                "add one after the module, between `---- CONFIG {} ----` and `====`",
                stem(name)
            );
            let error = Diagnostic::error(Span::new(file, 0, 0), message).with_help(help);
            (Config::default(), vec![error])
        }
        _ => parse_config(file, text),
    }
}

//! Accepting the command line that a user of TLC would type, by rewriting it before it is parsed.

use std::ffi::OsString;
use std::path::Path;

use clap::CommandFactory;

use crate::arguments::Arguments;

/// This says what becomes of one of TLC's flags.
enum Treatment {
    /// Our flag of this name means the same, and takes the same value if any.
    Rename(&'static str),
    /// The flag tunes something that Interleave does not have.
    Ignore { takes_value: bool },
    /// The flag would change the result, so it is refused with this advice.
    Refuse(&'static str),
}

fn treatment(flag: &str) -> Option<Treatment> {
    use Treatment::{Ignore, Refuse, Rename};
    Some(match flag {
        "-config" => Rename("--config"),
        "-deadlock" => Rename("--no-deadlock"),
        "-workers" => Rename("--workers"),
        "-seed" => Rename("--seed"),
        "-depth" => Rename("--walk-length"),
        "-simulate" | "-generate" => Rename("--simulate"),
        "-coverage" => Rename("--coverage"),
        "-help" => Rename("--help"),
        "-version" => Rename("--version"),
        "-cleanup" | "-debug" | "-difftrace" | "-gzip" | "-modelcheck" | "-noGenerateSpecTE"
        | "-noTE" | "-nowarning" | "-terse" | "-view" => Ignore { takes_value: false },
        "-aril" | "-checkpoint" | "-fp" | "-fpbits" | "-fpmem" | "-lncheck" | "-maxSetSize"
        | "-metadir" | "-teSpecOutDir" => Ignore { takes_value: true },
        "-continue" => Refuse("a search ends at its first error; leave the flag out"),
        "-dfid" => Refuse("to bound the depth of the search, type `--max-depth N`"),
        "-dump" => Refuse("the playground draws the state graph; `interleave link` opens it"),
        "-dumpTrace" | "-generateSpecTE" | "-tool" => {
            Refuse("for a report that programs can read, with its trace, type `--json`")
        }
        "-recover" => Refuse("there are no checkpoints; leave the flag out"),
        "-userFile" => Refuse("what the spec prints is in the field `output` of `--json`"),
        _ => return None,
    })
}

pub(crate) struct Rewritten {
    pub(crate) words: Vec<OsString>,
    /// These flags were dropped because they have no effect here.
    pub(crate) ignored: Vec<String>,
}

/// `words` starts with the program's name. The error says what to type instead.
pub(crate) fn rewrite(words: impl Iterator<Item = OsString>) -> Result<Rewritten, String> {
    let mut input = words.peekable();
    let mut words: Vec<OsString> = input.next().into_iter().collect();
    let mut ignored = Vec::new();
    while let Some(word) = input.next() {
        let flag = word.to_str().unwrap_or_default();
        match treatment(flag) {
            Some(Treatment::Rename(own)) => words.push(own.into()),
            Some(Treatment::Ignore { takes_value }) => {
                ignored.push(flag.to_owned());
                if takes_value {
                    input.next();
                }
            }
            Some(Treatment::Refuse(advice)) => {
                return Err(format!("TLC's flag `{flag}` is not supported: {advice}"));
            }
            None if flag == "--" => {
                words.push(word);
                words.extend(input);
                break;
            }
            None => words.extend(rewrite_java_flag(flag).unwrap_or(vec![word.clone()])),
        }
        let next = input.peek().and_then(|next| next.to_str()).unwrap_or_default().to_owned();
        match flag {
            // TLC takes the minutes between its reports of coverage.
            "-coverage" if next.parse::<u32>().is_ok() => drop(input.next()),
            "-simulate" | "-generate" if next.contains('=') && !next.starts_with('-') => {
                let walks = next.strip_prefix("num=").filter(|walks| !walks.contains(','));
                let walks = walks.ok_or(format!("after `{flag}`, only `num=N` is supported"))?;
                words.extend(["--walks".into(), walks.into()]);
                input.next();
            }
            _ => {}
        }
    }
    if lacks_command(&words) {
        words.insert(1, "check".into());
    }
    Ok(Rewritten { words, ignored })
}

/// TLC takes its libraries and its memory from flags of Java.
fn rewrite_java_flag(flag: &str) -> Option<Vec<OsString>> {
    if let Some(size) = flag.strip_prefix("-Xmx") {
        return Some(vec!["--max-memory".into(), size.into()]);
    }
    let folders = std::env::split_paths(flag.strip_prefix("-DTLA-Library=")?);
    Some(folders.flat_map(|folder| ["--library".into(), folder.into()]).collect())
}

/// Whether the line goes straight to a spec or a flag. Any other first word is a misspelt command.
fn lacks_command(words: &[OsString]) -> bool {
    let Some(first) = words.get(1) else { return false };
    let text = first.to_string_lossy();
    let is_own_word = ["help", "-h", "--help", "-V", "--version"].contains(&&*text);
    if is_own_word || Arguments::command().find_subcommand(first).is_some() {
        return false;
    }
    let path = Path::new(first);
    text.starts_with('-')
        || path.extension().is_some()
        || path.exists()
        || path.with_extension("tla").exists()
}

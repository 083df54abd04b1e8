//! Reads and writes share links, as docs/links.md describes them. Every later release must read
//! what this one writes.

mod argument;
mod error;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use crc::{CRC_32_ISO_HDLC, Crc, NoTable};
use miniz_oxide::deflate::compress_to_vec;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_with_limit};
use serde::{Deserialize, Serialize};

pub use argument::CorrectnessArgument;
pub use error::LinkError;

/// Beyond this many characters, some mail and chat tools cut an address or refuse it.
pub const SAFE_LENGTH: usize = 2000;

const VERSION: u32 = 1;
const MAX_BYTES: usize = 4 << 20;
const MAX_MODULES: usize = 200;
const MAX_STATES: usize = 100_000;
/// Chromium opens no longer address than 2 MB.
const MAX_LENGTH: usize = 2_000_000;
const CHECKSUM_DIGITS: usize = 8;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Link {
    /// This gallery example gives the lesson, and whatever text the link leaves out.
    #[serde(skip_serializing_if = "is_default")]
    pub example: Option<String>,
    /// This is the [`digest`] of the example's text when the link was made.
    #[serde(skip_serializing_if = "is_default")]
    pub digest: Option<String>,
    /// The main module comes first.
    #[serde(skip_serializing_if = "is_default")]
    pub modules: Vec<Module>,
    #[serde(skip_serializing_if = "is_default")]
    pub config: Option<String>,
    /// `config` has this name, without `.cfg`, if it is not named after the main module.
    #[serde(skip_serializing_if = "is_default")]
    pub config_name: Option<String>,
    /// The menu offers these configurations beside `config`.
    #[serde(skip_serializing_if = "is_default")]
    pub other_configs: Vec<Configuration>,
    #[serde(skip_serializing_if = "is_default")]
    pub as_written: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub seed: u64,
    /// The editor shows the module at this index.
    #[serde(skip_serializing_if = "is_default")]
    pub shown: usize,
    #[serde(skip_serializing_if = "is_default")]
    pub trace: Option<Trace>,
    /// This argument is inspected in place of the example's.
    #[serde(skip_serializing_if = "is_default")]
    pub argument: Option<CorrectnessArgument>,
    /// The page opens on Inspect if this is true. By default it does if there is an argument and no
    /// trace.
    #[serde(skip_serializing_if = "is_default")]
    pub inspect: Option<bool>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Module {
    /// The name has no `.tla`.
    pub name: String,
    pub text: String,
}

impl Module {
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Module {
        Module { name: name.into(), text: text.into() }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Configuration {
    /// The name has no `.cfg`.
    pub name: String,
    /// The configuration is for the module of this name.
    pub module: String,
    pub text: String,
}

impl Configuration {
    pub fn new(
        name: impl Into<String>,
        module: impl Into<String>,
        text: impl Into<String>,
    ) -> Configuration {
        Configuration { name: name.into(), module: module.into(), text: text.into() }
    }
}

/// A trace only claims that the spec has this behaviour, so whoever opens the link must replay it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Trace {
    /// Each state goes by the first digits of its id.
    pub states: Vec<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub loop_start: Option<usize>,
    /// The player shows the state at this index.
    pub step: usize,
    /// The player opens the tool of this name.
    #[serde(skip_serializing_if = "is_default")]
    pub view: String,
}

impl Trace {
    pub fn new(ids: &[String]) -> Trace {
        Trace {
            states: ids.iter().map(|id| id.chars().take(8).collect()).collect(),
            ..Trace::default()
        }
    }

    fn is_well_formed(&self) -> bool {
        let is_id = |id: &String| {
            (8..=16).contains(&id.len()) && id.bytes().all(|it| it.is_ascii_hexdigit())
        };
        self.states.iter().all(is_id)
            && self.step.max(self.loop_start.unwrap_or(0)) < self.states.len()
    }
}

impl Link {
    /// Returns the part of an address after `#`. It fails rather than write what could not be
    /// opened.
    pub fn to_fragment(&self) -> Result<String, LinkError> {
        self.validate()?;
        if let Some(name) = &self.example
            && *self
                == (Link {
                    example: self.example.clone(),
                    digest: self.digest.clone(),
                    ..Link::default()
                })
        {
            return Ok(format!("example={name}"));
        }
        let json = serde_json::to_vec(self).map_err(|_| LinkError::Damaged)?;
        if json.len() > MAX_BYTES {
            return Err(LinkError::TooLarge);
        }
        let payload = URL_SAFE_NO_PAD.encode(compress_to_vec(&json, 9));
        if payload.len() > MAX_LENGTH {
            return Err(LinkError::TooLarge);
        }
        Ok(format!("link={VERSION}.{payload}.{}", digest([payload.as_str()])))
    }

    /// Reads the part of an address after `#`.
    pub fn from_fragment(fragment: &str) -> Result<Link, LinkError> {
        let fragment = without_breaks(fragment);
        let link = match fragment.split_once('=') {
            Some(("example", "")) => return Err(LinkError::CutOff),
            Some(("example", name)) => {
                let name = name.trim_end_matches(['.', ',', ';', ')']);
                Link { example: Some(name.into()), ..Link::default() }
            }
            Some(("link", rest)) => unpack(rest)?,
            None if ["link", "example"].iter().any(|key| key.starts_with(&fragment)) => {
                return Err(LinkError::CutOff);
            }
            _ => return Err(LinkError::Unknown),
        };
        link.validate().map(|()| link)
    }

    fn validate(&self) -> Result<(), LinkError> {
        let is_name = |name: &str| name.bytes().all(|it| it.is_ascii_alphanumeric() || it == b'-');
        if self.modules.len().max(self.other_configs.len()) > MAX_MODULES
            || self.trace.iter().any(|it| it.states.len() > MAX_STATES)
        {
            Err(LinkError::TooLarge)
        } else if self.example.as_deref().map_or(!self.modules.is_empty(), is_name)
            && self.trace.iter().all(Trace::is_well_formed)
        {
            Ok(())
        } else {
            Err(LinkError::Damaged)
        }
    }
}

/// Returns the CRC-32 of the texts, one after the other, in hexadecimal.
pub fn digest<'a>(texts: impl IntoIterator<Item = &'a str>) -> String {
    // A table would be faster, but it does not compress, and the page must fetch it.
    let crc = Crc::<u32, NoTable>::new(&CRC_32_ISO_HDLC);
    let mut hasher = crc.digest();
    for text in texts {
        hasher.update(text.as_bytes());
    }
    format!("{:08x}", hasher.finalize())
}

fn unpack(text: &str) -> Result<Link, LinkError> {
    let (version, rest) = text.split_once('.').ok_or(LinkError::CutOff)?;
    match version.parse() {
        Ok(VERSION) => {}
        Ok(version) if version > VERSION => return Err(LinkError::Newer(version)),
        _ => return Err(LinkError::Damaged),
    }
    let (payload, end) = rest.split_once('.').ok_or(LinkError::CutOff)?;
    if end.len() < CHECKSUM_DIGITS {
        return Err(LinkError::CutOff);
    }
    // What follows the checksum is the punctuation of the sentence that the link stood in.
    if !end.starts_with(&digest([payload])) {
        return Err(LinkError::Damaged);
    }
    let packed = URL_SAFE_NO_PAD.decode(payload).map_err(|_| LinkError::Damaged)?;
    let json =
        decompress_to_vec_with_limit(&packed, MAX_BYTES).map_err(|error| match error.status {
            TINFLStatus::HasMoreOutput => LinkError::TooLarge,
            _ => LinkError::Damaged,
        })?;
    serde_json::from_slice(&json).map_err(|_| LinkError::Damaged)
}

/// Mail and print wrap long lines, and browsers escape the breaks.
fn without_breaks(fragment: &str) -> String {
    let text: String = fragment.split_whitespace().collect();
    ["%20", "%09", "%0A", "%0D"]
        .iter()
        .fold(text, |text, blank| text.replace(blank, ""))
        .replace("%3D", "=")
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

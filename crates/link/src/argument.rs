//! Defines the correctness argument as links and saved specs hold it.

use serde::{Deserialize, Serialize};

use crate::is_default;

/// Each field stands for the flag of `interleave inspect` with its name. An empty formula is left
/// to its default.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct CorrectnessArgument {
    #[serde(skip_serializing_if = "is_default")]
    pub ranges: String,
    #[serde(skip_serializing_if = "is_default")]
    pub inductive: String,
    #[serde(skip_serializing_if = "is_default")]
    pub lemmas: Vec<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub variant: String,
    #[serde(skip_serializing_if = "is_default")]
    pub tables: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub proofs: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub outline: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub alone: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub max_number: Option<u16>,
    #[serde(skip_serializing_if = "is_default")]
    pub max_length: Option<u16>,
}

impl CorrectnessArgument {
    /// Returns whether it asks for nothing in particular, whatever its ranges.
    pub fn selects_nothing(&self) -> bool {
        let CorrectnessArgument { max_number, max_length, .. } = *self;
        *self
            == CorrectnessArgument {
                ranges: self.ranges.clone(),
                max_number,
                max_length,
                ..CorrectnessArgument::default()
            }
    }
}

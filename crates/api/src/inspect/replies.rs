//! What an [`Inspection`](super::Inspection) or a [`Prover`](crate::Prover) is asked, and what it
//! answers.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use crate::{Diagnostic, Frame, Location, Reason, SourceFile, Verdict};

/// An inquiry names the argument to check. Formulas are TLA+ expressions, most often names.
///
/// If nothing is asked for, the spec's proof outline is taken. Without one, an inspection checks
/// that the configuration's invariants are inductive, and a prover takes the module's theorems.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Inquiry {
    /// This predicate gives each variable a constant set.
    pub ranges: String,
    /// This is the inductive invariant. By default, the configuration's invariants take its place.
    pub inductive: Option<String>,
    /// These formulas join the invariant.
    pub lemmas: Vec<String>,
    /// Whether to propose lemmas that make the invariant inductive.
    pub strengthen: bool,
    pub variant: Option<String>,
    pub tables: bool,
    pub proofs: bool,
    /// Whether to check the spec's proof outline by the rules of its method.
    pub outline: bool,
    /// Whether to search each component of a rely-guarantee outline among all steps of its rely.
    pub alone: bool,
    /// In the ranges, `Nat` stands for `0..max_number` and `Int` for `-max_number..max_number`.
    pub max_number: u16,
    /// In the ranges, sequences have at most this length.
    pub max_length: u16,
    /// The steps of the evaluator allowed for one obligation.
    pub budget: u64,
}

impl Default for Inquiry {
    fn default() -> Inquiry {
        Inquiry {
            ranges: "TypeOK".into(),
            inductive: None,
            lemmas: Vec::new(),
            strengthen: false,
            variant: None,
            tables: false,
            proofs: false,
            outline: false,
            alone: false,
            max_number: 3,
            max_length: 2,
            budget: 2_000_000_000,
        }
    }
}

impl Inquiry {
    /// Returns its formulas, under the names by which locations refer to them.
    pub fn formulas(&self) -> Vec<SourceFile> {
        let mut formulas = vec![SourceFile::new("ranges", &self.ranges)];
        formulas.extend(self.inductive.iter().map(|text| SourceFile::new("invariant", text)));
        formulas.extend(self.variant.iter().map(|text| SourceFile::new("variant", text)));
        formulas.extend(
            self.lemmas
                .iter()
                .zip(1..)
                .map(|(text, number)| SourceFile::new(format!("lemma {number}"), text)),
        );
        formulas
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Status {
    /// It is true for these constants, within the ranges.
    Holds,
    /// No state satisfies its hypotheses.
    Vacuous,
    Refuted,
    #[default]
    Unknown,
    /// It follows from the module's assumptions, whatever the constants are.
    Proved,
}

/// Which part of the argument an obligation belongs to.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
#[non_exhaustive]
pub enum Topic {
    Lemma,
    Initiation {
        conjunct: String,
    },
    Consequence,
    Preservation {
        action: String,
        conjunct: String,
    },
    Table,
    Variant,
    /// A theorem has depth 0, and each step follows the one whose proof it is in.
    Proof {
        depth: usize,
    },
    /// A statement of an outline leads from one assertion to the next.
    Local,
    /// The components of a `cobegin` fit its precondition or its postcondition.
    Composition,
    /// An assertion of `component` is kept by another's atomic action, or by its rely. Both go by their names in
    /// the translation.
    Interference {
        component: String,
        assertion: String,
        action: String,
    },
    /// A step is within its component's guarantee.
    Guarantee,
    /// A guarantee or the outer rely is within a rely, or a guarantee within the outer one.
    Compatibility,
    /// One component is right among all the steps that its rely allows.
    Alone,
    /// Runs that leave the ranges do not break the argument.
    Ranges,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Obligation {
    pub name: String,
    pub status: Status,
    pub topic: Topic,
    pub location: Option<Location>,
    /// The action, or the statement or clause of an outline, that must make or leave true what is at `location`.
    #[serde(default)]
    pub cause: Option<Location>,
    /// Why it is unknown, how far it was tried, or what is special about its counterexample.
    pub remark: Option<String>,
    /// A refuted obligation has one, and so has one that is unknown because of an `error`.
    pub counterexample: Option<Counterexample>,
    pub error: Option<Diagnostic>,
    /// Whether it stands for a `BY` or an `OBVIOUS` that a [`Prover`](crate::Prover) was to derive.
    #[serde(default)]
    pub is_leaf: bool,
    /// A prover gives this for an obligation that it could neither prove nor refute.
    #[serde(default)]
    pub help: Option<Help>,
}

/// What is known of an obligation that was not proved.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Help {
    /// The obligation holds with each of these settings of the constants, such as `N = 2`.
    pub holds_for: Vec<String>,
    /// The part of the goal that the solver did not prove, as TLA+ with its definitions expanded.
    pub goal: Option<String>,
    /// The likely cause, or a remedy that was tried and works. TLA+ stands between backticks.
    pub cause: Option<String>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Counterexample {
    /// These are one state, the two of a step, or a behaviour from an initial state.
    pub frames: Vec<Frame>,
    pub loop_start: Option<usize>,
    /// Whether the first state is reachable, if that could be found out. If it is not, the invariant is too weak.
    pub reachable: Option<bool>,
    /// For an assertion of an outline: whether any run breaks it, if that could be found out. If none does, some
    /// assertion is only too weak.
    #[serde(default)]
    pub fails_in_a_run: Option<bool>,
    /// The conjunct that fails in the last state or step, and why.
    pub failing: Option<Location>,
    pub reason: Option<Reason>,
    /// A prover's counterexample is for these values of the constants.
    #[serde(default)]
    pub constants: IndexMap<String, String>,
}

impl Obligation {
    /// Says in one sentence what its counterexample shows: whether the claim is false, or only badly argued.
    pub fn meaning(&self) -> Option<&'static str> {
        let example = self.counterexample.as_ref()?;
        Some(match (&self.topic, example.fails_in_a_run, example.reachable) {
            (Topic::Compatibility, ..) => {
                "Only the two relations count here, not what the code does."
            }
            (Topic::Alone, ..) => {
                "This is a run of one component, among steps that its rely allows."
            }
            (.., Some(true)) => "The first state is reachable, so this happens in a real run.",
            (_, Some(true), _) => {
                "The assertion is false in a real run, though perhaps not by this step."
            }
            (_, Some(false), _) => {
                "The assertion is true in every real run: what is assumed is too weak to show it."
            }
            (_, None, Some(false)) => {
                "The first state is not reachable: what is assumed is too weak to exclude it."
            }
            (_, None, None) => "Whether this happens in a real run is not known.",
        })
    }
}

/// A table shows an action as conditions against new values.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Table {
    pub action: String,
    pub location: Option<Location>,
    pub columns: Vec<Column>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Column {
    pub conditions: Vec<String>,
    /// The variables that may change, each with its new value, or with `\in` and a set.
    pub changes: IndexMap<String, String>,
    /// Whether it is marked FALSE, as one that cannot occur.
    pub impossible: bool,
}

/// `interleave inspect --json` prints this as it stands.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Findings {
    pub verdict: Verdict,
    /// The result in one plain sentence, with TLA+ between backticks.
    pub summary: String,
    pub obligations: Vec<Obligation>,
    pub diagnostics: Vec<Diagnostic>,
    pub invalid_config: bool,
    pub constants: IndexMap<String, String>,
    /// The infinite sets of the ranges, each with what stood in for it.
    pub bounds: IndexMap<String, String>,
    /// How many states are within the ranges, and how many of those satisfy the invariant, if they can be counted.
    pub states_in_ranges: Option<u64>,
    pub states_in_invariant: Option<u64>,
    /// The lemmas that were proposed, as TLA+. The obligations include them.
    pub proposed: Vec<String>,
    pub tables: Vec<Table>,
    /// Whether these are a [`Prover`](crate::Prover)'s findings, for which no constant has a value.
    #[serde(default)]
    pub for_every_size: bool,
    /// A proof rests on these assumptions of the module, given as TLA+.
    #[serde(default)]
    pub assumptions: Vec<String>,
    /// A proof uses these theorems of other modules and of the library without proving them.
    #[serde(default)]
    pub trusted: Vec<String>,
}

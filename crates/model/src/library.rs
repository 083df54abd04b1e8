//! The built-in modules are TLA+ files under `library/`, compiled into the crate. `Primitives.tla`
//! says how they name the evaluator's own operators.

use crate::Builtin;

macro_rules! modules {
    ($($name:ident)*) => {
        &[$((stringify!($name), include_str!(concat!("../library/", stringify!($name), ".tla")))),*]
    };
}

/// Any spec can import these modules. For an undefined name they are suggested in this order.
pub(crate) const PUBLIC: &[(&str, &str)] = modules! {
    Naturals Integers Sequences FiniteSets TLC Bags Reals RealTime TLCExt Randomization
    Functions Folds FiniteSetsExt SequencesExt BagsExt Bitwise Relation Graphs UndirectedGraphs
    Json CSV IOUtils Combinatorics DyadicRationals VectorClocks SVG Draw Apalache Toolbox
    Quorum GraphViz HTML Statistics DifferentialEquations ShiViz CBOR
    TLAPS NaturalsInduction WellFoundedInduction
    FiniteSetTheorems FunctionTheorems SequenceTheorems BagsTheorems GraphTheorems
    FoldsTheorems FiniteSetsExtTheorems SequencesExtTheorems QuorumTheorems
};

/// Only other built-in modules can import these.
const PRIVATE: &[(&str, &str)] = modules!(Primitives Walks);

/// These are earlier names of modules, each with the present one.
const ALIASES: &[(&str, &str)] =
    &[("SequenceOps", "SequencesExt"), ("SequenceOpTheorems", "SequencesExtTheorems")];

pub(crate) fn find(name: &str, from_built_in: bool) -> Option<(&'static str, &'static str)> {
    let name = name.strip_suffix("_proofs").unwrap_or(name);
    let name = ALIASES.iter().find(|(alias, _)| *alias == name).map_or(name, |(_, module)| module);
    let private = if from_built_in { PRIVATE } else { &[] };
    PUBLIC.iter().chain(private).find(|(module, _)| *module == name).copied()
}

/// Returns whether the module's operators are the same in every release of the TLA+ tools.
pub(crate) fn is_standard(name: &str) -> bool {
    matches!(name, "Naturals" | "Integers" | "Sequences" | "FiniteSets" | "TLC" | "Bags")
}

/// TLC computes the operators of these modules itself, whatever a user's file of the same name
/// says.
pub(crate) fn overrides_copies(name: &str) -> bool {
    is_standard(name) || matches!(name, "TLCExt" | "Randomization" | "Json")
}

/// A host that gathers or exports files must know this much of a built-in module.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BuiltInModule {
    /// The module is used even if there is a file of its name.
    pub overrides_files: bool,
    /// Every release of TLC has the module, without the community modules.
    pub comes_with_tlc: bool,
}

/// Returns nothing unless a spec can use the module without having its file.
pub fn built_in_module(name: &str) -> Option<BuiltInModule> {
    find(name, false)?;
    Some(BuiltInModule {
        overrides_files: overrides_copies(name),
        comes_with_tlc: is_standard(name) || matches!(name, "Reals" | "RealTime" | "Randomization"),
    })
}

pub(crate) fn native(name: &str) -> Option<Builtin> {
    macro_rules! natives {
        ($($native:ident)*) => {
            match name {
                $(stringify!($native) => Some(Builtin::$native),)*
                _ => None,
            }
        };
    }
    natives! {
        Nat Int Real Add Sub Mul Div Mod Pow Neg Less LessEq Greater GreaterEq Range
        Seq Len Concat Append Head Tail SubSeq SelectSeq Cardinality IsFiniteSet
        MapsTo Merge Print Assert ToString Permutations RandomElement RandomSubset Any TlcGet TlcSet
        ModelValueNamed Fingerprint Trace AssertError TlcCache
        FoldLeft SetToSeq KindOf BitAnd BitOr BitXor ToJson RingPoint ChiSquare
    }
}

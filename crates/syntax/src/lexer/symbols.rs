//! These tables map every spelling of a keyword or symbol to the canonical one.

use super::TokenKind::{self, Fixed, Name, Operator};

pub(super) fn keyword(word: &str) -> Option<TokenKind> {
    match word {
        "DOMAIN" | "ENABLED" | "SUBSET" | "UNCHANGED" | "UNION" => Some(Operator),
        "_" | "ACTION" | "ASSUME" | "ASSUMPTION" | "AXIOM" | "BY" | "CASE" | "CHOOSE"
        | "CONSTANT" | "CONSTANTS" | "COROLLARY" | "DEF" | "DEFINE" | "DEFS" | "ELSE"
        | "EXCEPT" | "EXTENDS" | "HAVE" | "HIDE" | "IF" | "IN" | "INSTANCE" | "LAMBDA"
        | "LEMMA" | "LET" | "LOCAL" | "MODULE" | "NEW" | "OBVIOUS" | "OMITTED" | "ONLY"
        | "OTHER" | "PICK" | "PROOF" | "PROPOSITION" | "PROVE" | "QED" | "RECURSIVE" | "STATE"
        | "SUFFICES" | "TAKE" | "TEMPORAL" | "THEN" | "THEOREM" | "USE" | "VARIABLE"
        | "VARIABLES" | "WITH" | "WITNESS" => Some(Fixed),
        _ => None,
    }
}

/// Returns the length, kind and canonical spelling of the longest ASCII symbol at the start of
/// `rest`.
pub(super) fn ascii(rest: &str) -> Option<(usize, TokenKind, &str)> {
    let longest = match rest.as_bytes() {
        [b'\\', ..] => r"\sqsubseteq".len(),
        // In `x=<<1>>` the `<<` begins a tuple, so `=<` is not an operator there.
        [b'=', b'<', b'<', ..] => 1,
        _ => "-+->".len(),
    };
    (1..=longest).rev().find_map(|length| {
        let (kind, text) = exactly(rest.get(..length)?)?;
        Some((length, kind, text))
    })
}

fn exactly(text: &str) -> Option<(TokenKind, &str)> {
    let canonical = match text {
        "(" | ")" | "[" | "]" | "]_" | "{" | "}" | "<<" | ">>" | ">>_" | "," | ":" | "::" | ";"
        | "." | "!" | "@" | "==" | "->" | "<-" | "|->" | r"\A" | r"\E" | r"\AA" | r"\EE" => {
            return Some((Fixed, text));
        }
        r"\forall" => return Some((Fixed, r"\A")),
        r"\exists" => return Some((Fixed, r"\E")),
        r"\land" => r"/\",
        r"\lor" => r"\/",
        r"\lnot" | r"\neg" => "~",
        r"\equiv" => "<=>",
        "#" => "/=",
        "=<" | r"\leq" => "<=",
        r"\geq" => ">=",
        r"\union" => r"\cup",
        r"\intersect" => r"\cap",
        r"\circ" => r"\o",
        r"\times" => r"\X",
        "(+)" => r"\oplus",
        "(-)" => r"\ominus",
        "(.)" => r"\odot",
        "(/)" => r"\oslash",
        r"(\X)" => r"\otimes",
        _ if crate::operators::is_operator(text) => text,
        _ => return None,
    };
    Some((Operator, canonical))
}

/// Translates a sign of TLA+'s Unicode notation.
#[rustfmt::skip]
pub(super) fn unicode(sign: char) -> Option<(TokenKind, &'static str)> {
    let fixed = |text| Some((Fixed, text));
    Some((Operator, match sign {
        'ℕ' => return Some((Name, "Nat")),
        'ℤ' => return Some((Name, "Int")),
        'ℝ' => return Some((Name, "Real")),
        '≜' => return fixed("=="),
        '←' | '⟵' => return fixed("<-"),
        '→' | '⟶' => return fixed("->"),
        '↦' | '⟼' => return fixed("|->"),
        '∷' => return fixed("::"),
        '∀' => return fixed(r"\A"),
        '∃' => return fixed(r"\E"),
        '⟨' | '\u{2329}' | '\u{3008}' => return fixed("<<"),
        '⟩' | '\u{232a}' | '\u{3009}' => return fixed(">>"),
        '∧' => r"/\", '∨' => r"\/", '¬' => "~", '□' => "[]", '◇' | '⋄' => "<>", '⁺' => "^+",
        '⇒' | '⟹' => "=>", '⇔' | '⟺' | '≡' => "<=>", '↝' | '⇝' => "~>", '⇸' | '⥅' => "-+->",
        '≠' => "/=", '≤' => "<=", '≥' => ">=", '∈' => r"\in", '∉' => r"\notin", '∩' => r"\cap",
        '∪' => r"\cup", '⊂' => r"\subset", '⊆' => r"\subseteq", '⊃' => r"\supset", '⊇' => r"\supseteq",
        '×' => r"\X", '÷' => r"\div", '∘' => r"\o", '⋅' => r"\cdot", '‥' => "..", '…' => "...",
        '≈' => r"\approx", '≔' => ":=", '⩴' => "::=", '≍' => r"\asymp", '◯' => r"\bigcirc",
        '●' => r"\bullet", '≅' => r"\cong", '≐' => r"\doteq", '‼' => "!!", '⁇' => "??", '≫' => r"\gg",
        '≪' => r"\ll", '⫤' => "=|", '⊣' => "-|", '⊨' => "|=", '⊢' => "|-", '‖' => "||", '⊙' => r"\odot",
        '⊖' => r"\ominus", '⊕' => r"\oplus", '⊘' => r"\oslash", '⊗' => r"\otimes", '≺' => r"\prec",
        '⪯' => r"\preceq", '≻' => r"\succ", '⪰' => r"\succeq", '∝' => r"\propto", '∼' => r"\sim",
        '≃' => r"\simeq", '⊓' => r"\sqcap", '⊔' => r"\sqcup", '⊏' => r"\sqsubset", '⊑' => r"\sqsubseteq",
        '⊐' => r"\sqsupset", '⊒' => r"\sqsupseteq", '⋆' => r"\star", '⊎' => r"\uplus", '≀' => r"\wr",
        _ => return None,
    }))
}

/// Translates a sign of typeset text that is not TLA+ but can mean only one operator.
pub(super) fn typeset_operator(sign: char) -> Option<&'static str> {
    Some(match sign {
        '−' | '–' | '‐' | '‑' => "-",
        '’' | '′' => "'",
        '∗' => "*",
        '∖' => r"\",
        '◦' => r"\o",
        '♦' | '◊' => "<>",
        '⩽' => "<=",
        '⩾' => ">=",
        _ => return None,
    })
}

/// Returns what TLA+ writes for a LaTeX command that it lacks.
pub(super) fn for_latex(command: &str) -> Option<&'static str> {
    Some(match command {
        "neq" | "ne" => "/=",
        "le" => "<=",
        "ge" => ">=",
        "implies" | "Rightarrow" => "=>",
        "iff" => "<=>",
        "wedge" => r"/\",
        "vee" => r"\/",
        "mapsto" => "|->",
        "rightarrow" => "->",
        "setminus" => r"\",
        "emptyset" => "{}",
        _ => return None,
    })
}

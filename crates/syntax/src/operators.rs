//! These tables give the precedence of each operator, by its canonical spelling.

/// A precedence is a range. Two operators whose ranges overlap need parentheses between them.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Precedence {
    low: u8,
    high: u8,
    /// The operator is left-associative: `a op b op c` is allowed, and means `(a op b) op c`.
    pub(crate) chains: bool,
}

impl Precedence {
    pub(crate) fn binds_tighter_than(self, other: Precedence) -> bool {
        self.low > other.high
    }
}

pub(crate) fn prefix(operator: &str) -> Option<Precedence> {
    let (low, high) = match operator {
        "~" => (4, 4),
        "[]" | "<>" | "ENABLED" | "UNCHANGED" => (4, 15),
        // TLC's parser binds these more tightly than the table in Specifying Systems does.
        "SUBSET" | "UNION" | "DOMAIN" => (10, 13),
        "-" | "-." => (12, 12),
        _ => return None,
    };
    Some(Precedence { low, high, chains: false })
}

pub(crate) fn infix(operator: &str) -> Option<Precedence> {
    let (low, high, chains) = match operator {
        "=>" => (1, 1, false),
        "<=>" | "~>" | "-+->" => (2, 2, false),
        r"/\" | r"\/" => (3, 3, true),
        "=" | "/=" | "<" | ">" | "<=" | ">=" | r"\in" | r"\notin" | r"\subseteq" | r"\subset"
        | r"\supseteq" | r"\supset" | ":=" | "::=" | "-|" | "=|" | "|-" | "|=" | r"\approx"
        | r"\asymp" | r"\cong" | r"\doteq" | r"\gg" | r"\ll" | r"\prec" | r"\preceq"
        | r"\propto" | r"\sim" | r"\simeq" | r"\sqsubset" | r"\sqsubseteq" | r"\sqsupset"
        | r"\sqsupseteq" | r"\succ" | r"\succeq" => (5, 5, false),
        r"\cdot" => (5, 14, true),
        "@@" => (6, 6, true),
        ":>" | "<:" => (7, 7, false),
        r"\" => (8, 8, false),
        r"\cap" | r"\cup" => (8, 8, true),
        ".." | "..." => (9, 9, false),
        "!!" => (9, 13, false),
        "##" | "$" | "$$" | "??" | r"\sqcap" | r"\sqcup" | r"\uplus" => (9, 13, true),
        r"\wr" => (9, 14, false),
        "+" | "++" | r"\oplus" => (10, 10, true),
        "%" => (10, 11, false),
        "%%" | "|" | "||" => (10, 11, true),
        r"\X" => (10, 13, true),
        "-" | "--" | r"\ominus" => (11, 11, true),
        "*" | "**" | "&" | "&&" | r"\o" | r"\odot" | r"\otimes" | r"\bigcirc" | r"\bullet"
        | r"\star" => (13, 13, true),
        "/" | "//" | r"\div" | r"\oslash" => (13, 13, false),
        "^" | "^^" => (14, 14, false),
        _ => return None,
    };
    Some(Precedence { low, high, chains })
}

pub(crate) fn is_postfix(operator: &str) -> bool {
    matches!(operator, "'" | "^+" | "^*" | "^#")
}

pub(crate) fn is_operator(text: &str) -> bool {
    infix(text).is_some() || prefix(text).is_some() || is_postfix(text)
}

/// Returns whether the standard meaning of a chain is the same however it is grouped.
pub(crate) fn is_associative(operator: &str) -> bool {
    matches!(operator, "+" | "*" | "@@" | r"\o" | r"\cup" | r"\cap")
}

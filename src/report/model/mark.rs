//! The word that sums up a spec or a statement.
//!
//! A refuted spec is marked `erratum` if it has `expect: refuted`, and `refuted` otherwise.

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Mark {
    Proved,
    Checked,
    Erratum,
    Refuted,
    /// An erratum that is proved or checked.
    NotRefuted,
    // The standings of a statement, in the order of a report. The middle three also mark a spec.
    False,
    InPart,
    Undecided,
    NotExamined,
    Verified,
}

impl Mark {
    pub fn word(self) -> &'static str {
        match self {
            Self::Proved => "proved",
            Self::Checked => "checked",
            Self::Erratum => "erratum",
            Self::Refuted => "refuted",
            Self::NotRefuted => "not refuted",
            Self::Undecided => "undecided",
            Self::False => "false",
            Self::InPart => "verified in part",
            Self::NotExamined => "not examined",
            Self::Verified => "verified",
        }
    }
}

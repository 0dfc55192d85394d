//! What can be wrong with a spec, as values such as `Undeclared { name, .. }`. `wording` puts them into words.

use std::ops::{Range, RangeInclusive};

/// Bytes of a file, or of one value in it.
pub type Span = Range<usize>;

pub type Parsed<T> = Result<T, ParseError>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseError {
    pub span: Span,
    pub mistake: Mistake,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Mistake {
    // The file.
    Unreadable(String),
    NoSpecInFolder,
    FileTooLarge,
    Encoding,
    Nul,

    // Its YAML.
    Yaml(String),
    TabIndent,
    ColonInValue,
    NoSpaceAfterColon,
    StartsWithBracket(char),
    SplitAtComma,
    JoinedLines,
    CodeFence,
    BackslashInQuotes,
    Alias,
    Tag,
    Nested,
    SecondDocument,
    NoKeys,

    // Its keys.
    UnknownKey { key: String, nearest: Option<String> },
    RepeatedKey(&'static str),
    NoValue(String),
    WrongShape { key: &'static str, wanted: &'static str },
    UnknownChoice { key: &'static str, found: String, choices: &'static str },
    NeedsKey { key: &'static str, needs: &'static [&'static str] },
    NoClaim,
    TwoClaims(&'static str),

    // Names.
    NotAName(String),
    Reserved(String),
    DeclaredTwice(String),
    InScope(String),
    Undeclared { name: String, nearest: Option<String> },
    DefinedLater(String),
    SplitsTwoWays { word: String, readings: [String; 2] },

    // Formulas and conditions.
    Character(char),
    UnknownCommand(String),
    Decimal(String),
    SignedExponent(String),
    NumberOrProduct(String),
    AdjacentNumbers,
    Unclosed(String),
    Unopened(String),
    Mismatched { open: String, close: String },
    Expected { wanted: &'static str, found: String },
    ProductAfterDivision { dividend: String, divisor: String, factor: String },
    NotConstant(&'static str),
    NotInteger(&'static str),
    Undefined,
    NoRelation,
    SeveralConditions,
    ChainOfIff,
    CommaInBrackets(String),
    Arguments { arity: RangeInclusive<usize>, example: &'static str },
    TupleLength(usize),
    UnboundedCount(String),
    NoModulus,
    ListWithoutModulus,
    MisplacedModulus,
    NotAFraction,
    TooManyTerms,

    // Limits.
    TooDeep,
    NestedCounts,
    DegreeTooHigh,
    TooManyDigits,
    ExponentTooLarge,
    TooMuchWork,

    // Ranges and points.
    NoRange(String),
    NotARange,
    NotAQuantifiedRange,
    SharedBounds,
    AmbiguousNaturals,
    UnknownSet(String),
    EmptyRange(String),
    NotAVariable(String),
    NoValueFor(String),
    OutsideDomain { point: String, fails: String },
    ExceptNeedsOneVariable,
    SweepUnbounded(String),
    SweepBelowRange(String),

    // Other files.
    Missing(String),
    BadGlob(String),
    NotAFamily { path: String, why: &'static str },
    NoFamily(String),
    NoLemma(String),
    Cycle(String),
    LongChain,
    BrokenCitation { place: String, cause: String },
    CorrectsItself,

    // Tables.
    BareTable(String),
    NotWithRows(&'static str),
    EmptyTable,
    NotCsv,
    NoColumn { first_line: String, variables: String },
    TwoColumns(String),
    TwoNames { header: String, names: [String; 2] },
    RowAboveHeader(u64),
    UnclosedQuote,
    LongRow { cells: usize, width: usize },
    NotAnIntegerCell { cell: String, column: String },
    OutOfRange { cell: String, range: String },

    // The one mistake that is a warning.
    Misreading(Box<Misreading>),
}

/// Two readings of one text. Each is a phrase, with the way to write it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Misreading {
    pub written: String,
    pub read_as: String,
    pub write_read: String,
    pub meant: String,
    pub write_meant: String,
}

impl Mistake {
    pub fn at(self, span: Span) -> ParseError {
        ParseError { span, mistake: self }
    }
}

/// The user's text, cut to a length that a message can quote.
pub fn quoted(text: &str) -> String {
    const MOST: usize = 60;
    let text = text.trim();
    match text.char_indices().nth(MOST) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text.to_owned(),
    }
    .replace('\n', " ")
}

/// The candidate that `word` is most likely a typo for.
pub fn nearest<'a>(word: &str, candidates: impl Iterator<Item = &'a str>) -> Option<String> {
    const LONGEST: usize = 40;
    let plain = |text: &str| text.to_lowercase().replace('_', "");
    let word = plain(word);
    let allowed = word.chars().count().div_ceil(4).min(word.chars().count().saturating_sub(1));
    let close = candidates.filter(|candidate| word.len().max(candidate.len()) <= LONGEST);
    let (distance, best) = close.map(|name| (strsim::osa_distance(&word, &plain(name)), name)).min()?;
    (distance <= allowed).then(|| best.to_owned())
}

//! The words for each mistake: its cause, and the likely fix, as in "`j` is not declared; declare it under `for` or `let`".

use super::hints;
use super::keys::KEYS;
use super::mistake::{Misreading, Mistake};

const QUOTE: &str = "put the whole value in single quotes";

/// Formats both parts, so that each mistake stands in one arm.
macro_rules! words {
    ($cause:literal) => {
        (format!($cause), None)
    };
    ($cause:literal, $help:literal) => {
        (format!($cause), Some(format!($help)))
    };
}

impl Mistake {
    /// The cause and the fix, in one line.
    pub fn sentence(&self) -> String {
        match self.words() {
            (cause, Some(help)) => format!("{cause}; {help}"),
            (cause, None) => cause,
        }
    }

    #[rustfmt::skip]
    pub fn words(&self) -> (String, Option<String>) {
        match self {
            Self::Unreadable(why) => words!("cannot read this path: {why}"),
            Self::NoSpecInFolder => words!("this folder holds no spec", "a spec's name ends in .yaml or .yml"),
            Self::FileTooLarge => words!("this file is larger than the limit of 1 MB"),
            Self::Encoding => words!("this is neither UTF-8 nor UTF-16 with a byte order mark", "save the file as UTF-8"),
            Self::Nul => words!("a NUL character: this is a binary file, or UTF-16 with no byte order mark", "save the file as UTF-8 text"),

            Self::Yaml(why) => words!("this is not valid YAML: {why}", "check the indentation and the space after each key's colon, or {QUOTE}"),
            Self::TabIndent => words!("YAML allows no tab here", "indent with spaces"),
            Self::ColonInValue => words!("YAML takes this colon for the end of a key", "if it belongs to a value, {QUOTE}; if it ends a key, check the indentation"),
            Self::NoSpaceAfterColon => words!("YAML does not see a key here", "put a space after the colon"),
            Self::StartsWithBracket(open) => words!("YAML reads a value that starts with `{open}` as a list or a mapping", "{QUOTE}, or start it with a round bracket"),
            Self::SplitAtComma => words!("YAML splits a list in square brackets at every comma, also inside a condition", "put the condition in quotes, as in ['a = 2, 3 (mod 5)'], or write each on its own line after `- `"),
            Self::JoinedLines => words!("YAML joins these lines into one condition", "write a list: nothing after the key's colon, and then each condition on its own line after `- `"),
            Self::CodeFence => words!("this is a Markdown code fence, not part of a spec", "remove the lines of backticks"),
            Self::BackslashInQuotes => words!("inside double quotes YAML reads a backslash as an escape", "use single quotes, or none"),
            Self::Alias => words!("YAML reads a value that starts with `&` or `*` as an anchor or an alias, and a spec has neither", "name a formula under `let`, or {QUOTE}"),
            Self::Tag => words!("YAML reads a value that starts with `!` as a tag, and a spec has none", "start the value with a formula, or {QUOTE}"),
            Self::Nested => words!("a spec has no nested lists or mappings", "write one item a line; if this item is text with a colon, {QUOTE}"),
            Self::SecondDocument => words!("a second YAML document starts here", "put each spec in a file of its own"),
            Self::NoKeys => words!("this file holds no spec", "a spec is lines of `key: value`, such as `for: k >= 1` and `show: k^2 >= k`"),

            Self::UnknownKey { key, nearest: Some(nearest) } => words!("unknown key `{key}`", "did you mean `{nearest}`?"),
            Self::UnknownKey { key, nearest: None } => {
                let keys = KEYS.iter().map(|key| key.name).collect::<Vec<_>>().join(", ");
                words!("unknown key `{key}`", "the keys are {keys}; a name under `let` is indented")
            }
            Self::RepeatedKey(key) => words!("the key `{key}` is repeated", "keep one `{key}`, with all its items in one list"),
            Self::NoValue(key) => words!("`{key}` has no value"),
            Self::WrongShape { key, wanted } => words!("`{key}` takes {wanted}"),
            Self::UnknownChoice { key, found, choices } => words!("`{key}` cannot be `{found}`", "write {choices}"),
            Self::NeedsKey { key, needs } => {
                let needs = needs.join("` or `");
                words!("`{key}` means nothing without `{needs}`", "add `{needs}`, or remove `{key}`")
            }
            Self::NoClaim => words!("this spec claims nothing", "add `decomposition`, `show` or `covers`, or say under `omits` what is left out"),
            Self::TwoClaims(key) => words!("a spec cannot have both `covers` and `{key}`", "put each claim in a file of its own"),

            Self::NotAName(text) => words!("`{text}` is not a name", "a name is letters, then digits or a subscript: n, p1, x_2"),
            Self::Reserved(word) => words!("`{word}` is a reserved word", "choose another name"),
            Self::DeclaredTwice(name) => words!("`{name}` is declared twice", "name it once; a range with two ends is written `1 <= x <= 100`"),
            Self::InScope(name) => words!("`{name}` is already declared here", "give the quantifier a name of its own"),
            Self::Undeclared { name, nearest } => (format!("`{name}` is not declared"), Some(hints::undeclared(name, nearest.as_deref()))),
            Self::DefinedLater(name) => words!("`{name}` is used before it is defined", "a formula under `let` may use only earlier names"),
            Self::SplitsTwoWays { word, readings: [first, second] } => words!("`{word}` splits into declared names in more than one way", "write `{first}` or `{second}`"),

            Self::Character(character) => (format!("`{character}` has no meaning in a formula"), hints::stray(*character).map(str::to_owned)),
            Self::UnknownCommand(name) => (format!("the LaTeX command `\\{name}` is not known"), Some(hints::command(name).to_owned())),
            Self::Decimal(text) => words!("`{text}` is a decimal, and formulas hold integers only", "write a fraction, such as 1/2; leave out the number of an equation"),
            Self::SignedExponent(text) => words!("`{text}` is not a number, and `e` is not declared", "write a power of ten as 2e1 or 2*10^(-1), or declare `e`"),
            Self::NumberOrProduct(text) => words!("`{text}` could be a power of ten or a product with a declared name", "write the product with a space, or the number with `*10^`"),
            Self::AdjacentNumbers => words!("two numbers stand side by side", "put `*` or `+` between them, or remove the space; a `6=` from a PDF is `!=`"),
            Self::Unclosed(open) => words!("this `{open}` is never closed", "add the closing bracket"),
            Self::Unopened(close) => words!("this `{close}` closes no bracket", "remove it, or add the opening bracket"),
            Self::Mismatched { open, close } => words!("`{open}` is closed by `{close}`", "close each bracket by one of its own kind"),
            Self::Expected { wanted, found } if found.is_empty() => words!("expected {wanted}, but the value ends here"),
            Self::Expected { wanted, found } => (format!("expected {wanted}, but found `{found}`"), hints::unexpected(found).map(str::to_owned)),
            Self::ProductAfterDivision { dividend, divisor, factor } => words!("a product after a division is ambiguous", "write `{dividend}/({divisor}{factor})` or `({dividend}/{divisor}){factor}`"),
            Self::NotConstant(what) => words!("{what} must be a constant integer, and this depends on a name"),
            Self::NotInteger(what) => words!("{what} must be an integer, and this is a fraction or undefined"),
            Self::Undefined => words!("this is undefined, as a division by zero is"),
            Self::NoRelation => words!("this is a formula, where a condition is needed", "write a condition such as `n >= 1`, `d | n`, `n = 1 (mod 4)` or `n is prime`"),
            Self::SeveralConditions => words!("a comma does not join conditions", "join them by `and`, or write each on its own line after `- `; a list of residues ends in `(mod m)`"),
            Self::ChainOfIff => words!("a chain of `iff` is ambiguous", "write `(A iff B) and (B iff C)`, or `(A iff B) iff C`"),
            Self::CommaInBrackets(first) => words!("a comma cannot stand in these brackets", "write `gcd({first}, ...)` or `lcm({first}, ...)`; a name takes no arguments, and a tuple stands before `in`"),
            Self::Arguments { arity, example } => {
                let number = match arity.end() { 1 => "one argument", 2 => "two arguments", _ => "two or more arguments" };
                words!("this function takes {number}", "write it as in `{example}`")
            }
            Self::TupleLength(length) => words!("this tuple must have {length} members, as the first has"),
            Self::UnboundedCount(name) => words!("`count` needs a finite range, and that of `{name}` is unbounded", "give it both bounds, as in `1 <= {name} <= n`"),
            Self::ListWithoutModulus => words!("a list of values needs a modulus here", "add `(mod m)`, or write `in {{1, -1}}`"),
            Self::NoModulus => words!("this congruence has no modulus", "add `(mod m)`, or write `=` for an equation"),
            Self::MisplacedModulus => words!("`mod` belongs at the end of one `=` or `!=`", "write `a = 1 (mod 5)` or `a != 2, 3 (mod 5)`; the remainder is `mod(a, 5)`"),
            Self::NotAFraction => words!("this must be one fraction `r/a`", "write it as in `4/(4k + 3)`, to the left of any `=`"),
            Self::TooManyTerms => words!("a decomposition has at most 64 terms", "state a longer equation under `show`"),

            Self::TooDeep => words!("this is nested deeper than the limit of 1,000, counting through `let`"),
            Self::NestedCounts => words!("`count` is nested deeper than the limit of 4, counting through `let`"),
            Self::DegreeTooHigh => words!("the degree of this formula is past the limit of 10,000"),
            Self::TooManyDigits => words!("this makes a number past the limit of 10^6 digits"),
            Self::ExponentTooLarge => words!("this exponent is too large: the limits are degree 10,000 and 10^6 digits"),
            Self::TooMuchWork => words!("the constants, run-together names and repeated parts of this spec take too long to read", "use smaller bounds, and put spaces between names"),

            Self::NoRange(name) => words!("`{name}` has no range", "write `{name} >= 1` or `{name} in Z`"),
            Self::NotARange => words!("this is not a range of one variable between constants", "write `x >= 1`, `1 <= x <= 100` or `x in Z`, and put other conditions under `given`"),
            Self::NotAQuantifiedRange => words!("this is not a range of one new name", "write `k >= 1`, `0 <= k < n`, `k in Z`, `k in {{0, 1}}`, `d | n` or `prime p | n`, and put other conditions after `such that`"),
            Self::SharedBounds => words!("`a <= x, y <= b` is ambiguous", "write `a <= x <= b, a <= y <= b`, or `x >= a, y <= b`"),
            Self::AmbiguousNaturals => words!("`N` is ambiguous: it starts at 0 for some authors and at 1 for others", "write `>= 0`, or `>= 1` or `in N*`"),
            Self::UnknownSet(set) => words!("the set `{set}` cannot stand here", "`for` takes `in Z` and `in N*`, and a condition takes `in Z` and `in {{1, 2}}`; write anything else as an inequality"),
            Self::EmptyRange(name) => words!("the range of `{name}` is empty"),
            Self::NotAVariable(name) => words!("`{name}` is not a variable that still needs a value", "give each variable of `for` one value"),
            Self::NoValueFor(name) => words!("the example gives `{name}` no value"),
            Self::OutsideDomain { point, fails } => words!("{point} is outside the domain: `{fails}` does not hold there"),
            Self::ExceptNeedsOneVariable => words!("`except` needs a claim with exactly one variable"),
            Self::SweepUnbounded(name) => words!("`sweep` needs a lower bound for `{name}`", "give it one under `for`"),
            Self::SweepBelowRange(name) => words!("this bound is below the range of `{name}`, so the sweep would check nothing"),

            Self::Missing(path) if path.contains(',') => words!("there is no file `{path}`", "write several paths as a list: [a.yaml, b.yaml]"),
            Self::Missing(path) => words!("there is no file `{path}`", "a path is relative to this spec"),
            Self::BadGlob(why) => words!("this is not a valid glob: {why}"),
            Self::NotAFamily { path, why } => words!("`{path}` is not a family for this claim: {why}"),
            Self::NoFamily(path) => words!("there is no family for this claim in `{path}`", "a family is a `decomposition` with this numerator and at most `terms` terms, three by default, all added unless `denominators` is `signed`"),
            Self::NoLemma(path) => words!("there is no spec in `{path}`", "a spec's name ends in .yaml or .yml"),
            Self::Cycle(paths) => words!("these specs cite each other in a cycle: {paths}", "a proof cannot rest on itself, so remove one of the citations"),
            Self::LongChain => words!("this starts a chain of citations longer than the limit of 200"),
            Self::BrokenCitation { place, cause } => words!("a file that this uses is bad input: {place}: {cause}"),
            Self::CorrectsItself => words!("an erratum cannot be its own correction"),

            Self::BareTable(spec) => words!("this is a table, not a spec", "save these lines beside it as table.yaml, with your own claim, and check that file:\n{spec}"),
            Self::NotWithRows(key) => words!("`{key}` cannot stand beside `rows`", "select rows with `given`"),
            Self::EmptyTable => words!("this table is empty", "it needs a header that names variables, and rows of integers"),
            Self::NotCsv => words!("this is not a text file, or is UTF-16 with no byte order mark", "save the table as CSV"),
            Self::NoColumn { first_line, variables } => words!("no header names a variable of the spec: the table starts with `{first_line}`", "start it with a header such as `{variables}`, with commas, semicolons or tabs between the cells"),
            Self::TwoColumns(name) => words!("two columns are headed `{name}`", "rename one of them"),
            Self::TwoNames { header, names: [first, second] } => words!("the header `{header}` could stand for `{first}` or for `{second}`", "spell it as the spec does"),
            Self::RowAboveHeader(line) => words!("this looks like a row, but the header is on line {line}", "put the header first, and each table in a file of its own"),
            Self::UnclosedQuote => words!("a quote here is not closed on its line, and would hide the rows after it", "close it or remove it"),
            Self::LongRow { cells, width } => words!("this row has {cells} cells, and the header has {width}", "write numbers without separators of thousands, and put text with a separator in quotes"),
            Self::NotAnIntegerCell { cell, column } if cell.is_empty() => words!("this row has no value for `{column}`", "fill it in, or remove the row; every line under the header has the header's separator"),
            Self::NotAnIntegerCell { cell, column } => (format!("`{cell}` in the column `{column}` is not an integer written in full"), Some(hints::cell(cell).to_owned())),
            Self::OutOfRange { cell, range } => words!("`{cell}` is outside the range `{range}`", "mend the cell, or widen the range and select rows with `given`"),

            Self::Misreading(readings) => {
                let Misreading { written, read_as, write_read, meant, write_meant } = &**readings;
                words!("`{written}` is read as {read_as}, not as {meant}", "if that is meant, write {write_read}; for {meant}, write {write_meant}")
            }
        }
    }
}

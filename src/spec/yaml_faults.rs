//! The likely cause, in a spec's terms, of what the YAML parser objects to: in `for:n >= 1`, a missing space.

use granit_parser::{ErrorKind, ScanError};

use super::mistake::{Mistake, ParseError};

/// `last` is where the parser's latest event ends.
pub fn explain(source: &str, error: &ScanError, last: usize) -> ParseError {
    let at = error.marker().byte_offset().unwrap_or(last);
    let mistake = match error.kind() {
        ErrorKind::TabNotAllowed
        | ErrorKind::TabInBlockIndentation
        | ErrorKind::TabInIndentation
        | ErrorKind::TabInPlainScalar
        | ErrorKind::TabAtBlockScalarStart => {
            let line = line_start(source, at);
            let own = source[line..]
                .lines()
                .next()
                .is_some_and(|own| own.trim_start_matches(' ').starts_with('\t'));
            let from = if own { line } else { source.floor_char_boundary(at) };
            let tab = source[from..].find('\t').map_or(at, |offset| from + offset);
            return Mistake::TabIndent.at(tab..tab + 1);
        }
        ErrorKind::MappingValueNotAllowed | ErrorKind::InvalidColonPlacement => Mistake::ColonInValue,
        ErrorKind::UnknownQuotedScalarEscape | ErrorKind::InvalidQuotedScalarHexEscape => {
            Mistake::BackslashInQuotes
        }
        ErrorKind::MissingAnchorOrAliasName | ErrorKind::UnknownAnchor => Mistake::Alias,
        ErrorKind::InvalidTagTerminator | ErrorKind::UndeclaredTagHandle => Mistake::Tag,
        _ if source.get(at..).is_some_and(|rest| rest.starts_with("```")) => Mistake::CodeFence,
        ErrorKind::UnclosedFlowCollection { open, .. } => Mistake::Unclosed(open.to_string()),
        ErrorKind::RecursionLimitExceeded => Mistake::Nested,
        _ => Mistake::Yaml(error.info()),
    };
    mistake.at(at..at + 1)
}

fn line_start(source: &str, at: usize) -> usize {
    source[..source.floor_char_boundary(at)].rfind('\n').map_or(0, |newline| newline + 1)
}

/// The fault, or the typo that led to it.
pub fn likely_cause(source: &str, fault: ParseError) -> ParseError {
    let own = line_start(source, fault.span.start);
    let tight_colon = |start: usize| {
        let rest = source[start..].trim_start_matches(' ');
        let after_key = rest.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
        let tight = after_key.len() < rest.len()
            && after_key.strip_prefix(':')?.starts_with(|c: char| !c.is_whitespace());
        tight.then_some(source.len() - after_key.len())
    };
    let confused = matches!(fault.mistake, Mistake::Yaml(_) | Mistake::NoKeys | Mistake::ColonInValue);
    match tight_colon(own).or_else(|| tight_colon(line_start(source, own.saturating_sub(1)))) {
        Some(colon) if confused => Mistake::NoSpaceAfterColon.at(colon..colon + 1),
        _ => bracket_as_cause(source, fault),
    }
}

/// The true cause of a fault in a line whose value is a formula that starts with `[` or `{`.
fn bracket_as_cause(source: &str, fault: ParseError) -> ParseError {
    let start = line_start(source, fault.span.start);
    let line = source[start..].lines().next().unwrap_or("");
    let item = line.trim_start().strip_prefix("- ");
    let value = item.or_else(|| line.split_once(": ").map(|(_, value)| value)).unwrap_or(line).trim_start();
    let at = start + line.len() - value.len();
    match (value.chars().next(), &fault.mistake) {
        (Some(open @ ('[' | '{')), Mistake::Yaml(_) | Mistake::Nested | Mistake::WrongShape { .. }) => {
            let nested = fault.mistake == Mistake::Nested && (fault.span.start > at || value.contains(','));
            if nested { fault } else { Mistake::StartsWithBracket(open).at(at..at + 1) }
        }
        _ => fault,
    }
}

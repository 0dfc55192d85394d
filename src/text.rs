//! Text for people and scripts: users' strings made safe to show, numbers in words, and word wrap.
//!
//! `printable("a\x1b")` is `a\u{1b}`, and `counted(1200, "row", "rows")` is "1,200 rows".

use std::path::Path;

use textwrap::{Options, WordSplitter};

/// The text with control characters, and those that reorder a line, spelled out as `\u{1b}`.
pub fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        if is_hidden(character) { shown.extend(character.escape_default()) } else { shown.push(character) }
    }
    shown
}

pub fn printable_path(path: &Path) -> String {
    printable(&path.to_string_lossy())
}

/// With `/` between its parts on every system, for a file that may be read on another.
pub fn slashed(path: &Path) -> String {
    path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
}

/// Whether a terminal would obey this character instead of showing it.
pub fn is_hidden(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// "1 spec", "2 specs".
pub fn counted(count: impl ToString, singular: &str, plural: &str) -> String {
    let count = grouped(count);
    format!("{count} {}", if count == "1" { singular } else { plural })
}

/// An integer with commas between its thousands.
pub fn grouped(number: impl ToString) -> String {
    let plain = number.to_string();
    let digits = plain.trim_start_matches('-');
    let mut shown = plain[..plain.len() - digits.len()].to_owned();
    for (i, digit) in digits.chars().enumerate() {
        if i > 0 && (digits.len() - i).is_multiple_of(3) {
            shown.push(',');
        }
        shown.push(digit);
    }
    shown
}

/// A JSON list of integers as strings, which no reader rounds.
pub fn decimals(numbers: &[impl ToString]) -> serde_json::Value {
    numbers.iter().map(ToString::to_string).collect()
}

/// Two digits for each byte, as `sha256sum` prints a hash.
pub fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

/// Broken at spaces only. `indents` are those of the first line and of the later ones.
pub fn wrapped(text: &str, width: usize, indents: [usize; 2]) -> String {
    let [first, later] = indents.map(|indent| " ".repeat(indent));
    let options = Options::new(width).initial_indent(&first).subsequent_indent(&later);
    textwrap::fill(text, options.break_words(false).word_splitter(WordSplitter::NoHyphenation))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn control_characters_are_spelled_out() {
        assert_eq!(printable("a\u{1b}[2Jb\nλ\u{202e}"), "a\\u{1b}[2Jb\\nλ\\u{202e}");
    }

    #[test]
    fn thousands_are_grouped() {
        assert_eq!(
            [grouped(0), grouped(999), grouped(-123_456), grouped(1_000)],
            ["0", "999", "-123,456", "1,000"]
        );
    }
}

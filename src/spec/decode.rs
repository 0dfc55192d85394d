//! From bytes to text that the YAML parser reads as its author saw it.

use super::problem::Problem;
use super::spelling::is_space;

/// The text of UTF-8, or of UTF-16 with a byte order mark, with LF line ends. An error comes with the
/// text before it.
pub(super) fn decode(bytes: &[u8]) -> Result<String, (String, Problem)> {
    let (text, whole) = match bytes {
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
        _ => {
            let valid = bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid());
            (valid.to_owned(), valid.len() == bytes.len())
        }
    };
    let mut text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n");
    if let Some(nul) = text.find('\0') {
        text.truncate(nul);
        return Err((text, Problem::Nul));
    }
    if whole { Ok(text) } else { Err((text, Problem::Encoding)) }
}

/// The same for older text, in which a byte that is not UTF-8 is Latin-1. `None` for a binary file.
pub fn leniently(bytes: &[u8]) -> Option<String> {
    let repaired = || {
        let chunks = bytes.utf8_chunks();
        let text: String = chunks
            .flat_map(|chunk| {
                chunk.valid().chars().chain(chunk.invalid().iter().map(|&byte| char::from(byte)))
            })
            .collect();
        decode(text.as_bytes()).ok()
    };
    decode(bytes).ok().or_else(repaired)
}

/// The text up to the first fault, and whether that is all of it.
fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> (String, bool) {
    let (pairs, odd) = bytes.as_chunks();
    let text: String = char::decode_utf16(pairs.iter().copied().map(unit)).map_while(Result::ok).collect();
    let whole = odd.is_empty() && text.encode_utf16().count() == pairs.len();
    (text, whole)
}

/// Makes a Unicode space plain where YAML would otherwise miss its meaning: in indentation, after
/// `:` or `-`, and before `#`. Columns stay as they are.
pub(super) fn with_plain_spaces(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    let mut characters = text.chars().peekable();
    let mut structural = true;
    while let Some(character) = characters.next() {
        let exotic = !character.is_ascii() && is_space(character);
        plain.push(if exotic && (structural || characters.peek() == Some(&'#')) { ' ' } else { character });
        structural =
            matches!(character, '\n' | ':' | '-' | '"' | '\'' | ']') || (structural && is_space(character));
    }
    plain
}

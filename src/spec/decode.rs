//! From bytes to text that the YAML parser reads as its author saw it: UTF-16 with CRLF becomes UTF-8 with LF.

use encoding_rs::{UTF_8, WINDOWS_1252};

use super::mistake::Mistake;
use super::spelling::is_space;

/// The text of UTF-8, or of UTF-16 with a byte order mark, with LF line ends. An error comes with the
/// text before it.
pub(super) fn decode(bytes: &[u8]) -> Result<String, (String, Mistake)> {
    let (text, _, is_malformed) = UTF_8.decode(bytes);
    let mut text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n");
    let Some(fault) = text.find(|c| c == '\0' || (is_malformed && c == char::REPLACEMENT_CHARACTER)) else {
        return Ok(text);
    };
    let mistake = if text[fault..].starts_with('\0') { Mistake::Nul } else { Mistake::Encoding };
    text.truncate(fault);
    Err((text, mistake))
}

/// The same for older text, in which a byte that is not UTF-8 is Windows-1252. `None` for a binary file.
pub fn leniently(bytes: &[u8]) -> Option<String> {
    let repaired = || {
        let stray = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
        let text: String =
            bytes.utf8_chunks().flat_map(|chunk| [chunk.valid().into(), stray(chunk.invalid())]).collect();
        decode(text.as_bytes()).ok()
    };
    decode(bytes).ok().or_else(repaired)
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

//! From the characters of one file to tokens, one at a time, without comments and code.
//!
//! `\url{a%20b} $x$ % aside` gives a space, `$`, `x`, `$` and a space.

use super::token::{Place, Tex, TexToken};

pub struct Scanner {
    text: String,
    position: usize,
    at: Place,
    at_line_start: bool,
    /// TeX drops the spaces after a command that is a word, and all but the first of a run.
    skips_spaces: bool,
}

impl Scanner {
    pub fn new(text: String, file: u32) -> Self {
        Self { text, position: 0, at: Place { file, line: 1 }, at_line_start: true, skips_spaces: true }
    }

    fn rest(&self) -> &str {
        &self.text[self.position..]
    }

    fn advance(&mut self, bytes: usize) {
        self.at.line += self.rest()[..bytes].matches('\n').count() as u32;
        self.position += bytes;
    }

    /// Passes over text that is not typeset as LaTeX, up to and with `end`.
    pub fn skip_past(&mut self, end: &str) {
        self.advance(self.rest().find(end).map_or(self.rest().len(), |start| start + end.len()));
    }

    pub fn next(&mut self) -> Option<TexToken> {
        loop {
            let (at, character) = (self.at, self.rest().chars().next()?);
            self.position += character.len_utf8();
            let (at_line_start, skips_spaces) = (self.at_line_start, self.skips_spaces);
            let tex = match character {
                '\n' => {
                    self.at.line += 1;
                    (self.at_line_start, self.skips_spaces) = (true, true);
                    match (at_line_start, skips_spaces) {
                        (true, _) => Tex::Par,
                        (_, true) => continue,
                        _ => Tex::Char(' '),
                    }
                }
                '%' => {
                    self.skip_past("\n");
                    (self.at_line_start, self.skips_spaces) = (true, true);
                    continue;
                }
                _ if character.is_whitespace() && skips_spaces => continue,
                _ if character.is_whitespace() => {
                    self.skips_spaces = true;
                    Tex::Char(' ')
                }
                _ => {
                    (self.at_line_start, self.skips_spaces) = (false, false);
                    if character == '\\' { self.command() } else { Tex::Char(character) }
                }
            };
            return Some(TexToken { tex, at });
        }
    }

    fn command(&mut self) -> Tex {
        let rest = self.rest();
        let letters = rest.find(|c: char| !c.is_ascii_alphabetic() && c != '@').unwrap_or(rest.len());
        let name = &rest[..rest.ceil_char_boundary(letters.max(1).min(rest.len()))];
        let tex = Tex::Command(if name == "\n" { " ".into() } else { name.into() });
        let is_code = matches!(name, "verb" | "lstinline" | "url" | "path" | "nolinkurl" | "href");
        self.advance(name.len());
        if is_code {
            self.skip_code();
            return Tex::Char(' ');
        }
        self.skips_spaces = letters > 0;
        tex
    }

    /// An argument in which `%` and `\` mean nothing. It ends with its line.
    fn skip_code(&mut self) {
        self.position += usize::from(self.rest().starts_with('*'));
        let Some(open) = self.rest().chars().next().filter(|c| c.is_ascii_punctuation()) else { return };
        let close = if open == '{' { '}' } else { open };
        let inner = &self.rest()[1..];
        let end = inner.find([close, '\n']).unwrap_or(inner.len());
        self.position += 1 + end + usize::from(inner[end..].starts_with(close));
    }
}

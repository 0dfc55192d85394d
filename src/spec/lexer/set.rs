//! The set after `in`, in any typesetting: `ℕ*`, `\mathbb{N}^{*}`, `Z_{\ge 0}`.

use super::cursor::Lexer;
use crate::kernel::claim::Relation;
use crate::spec::spelling::{self, SETS};
use crate::spec::token::TokenKind;

impl<'a> Lexer<'a> {
    /// Adds `in` with its set. A list in braces is left for the lexemes that follow.
    pub(super) fn set(&mut self, start: usize) {
        let after_in = self.at;
        let set = self.known_set().unwrap_or_else(|| {
            self.at = after_in;
            self.unknown_set()
        });
        self.push(TokenKind::In(set), start);
    }

    fn known_set(&mut self) -> Option<String> {
        let (mut set, mut depth, mut longest) = (String::new(), 0, None);
        self.skip_layout();
        let start = self.at;
        while let Some(piece) = self.piece_of_set(&mut depth) {
            set += piece;
            if depth < 0 || !SETS.iter().any(|(name, _)| name.starts_with(&set)) {
                break;
            }
            if depth == 0 && SETS.iter().any(|(name, _)| *name == set) {
                longest = Some((set.clone(), self.at));
            }
        }
        let (set, end) = longest?;
        self.at = end;
        self.skip_layout();
        let goes_on = self.rest().starts_with(['*', '^', '_', '∗', '⁺', '⁻', '₊', '+', '-', '/', '∖'])
            || self.command() == Some("setminus");
        self.at = end;
        let is_list = matches!(&self.text[start..end], "{N}" | "\\{N\\}");
        (!goes_on && !is_list).then_some(set)
    }

    /// All that seems to belong to it, for the message.
    fn unknown_set(&mut self) -> String {
        let (mut set, mut depth) = (String::new(), 0);
        self.skip_layout();
        if self.rest().starts_with(['{', '}']) || self.command() == Some("{") {
            return set;
        }
        while let Some(next) = self.skip_layout() {
            let is_apart = !set.is_empty() && self.text[..self.at].ends_with(' ') && next.is_alphabetic();
            if depth == 0 && (is_apart || matches!(next, ',' | ')' | ']' | '}'))
                || self.command().is_some_and(spelling::is_upright)
            {
                break;
            }
            set += self.piece_of_set(&mut depth).unwrap_or_default();
        }
        set
    }

    /// Takes a character or a command, and gives it without its typesetting.
    fn piece_of_set(&mut self, depth: &mut i32) -> Option<&'a str> {
        let next = self.skip_layout()?;
        let written = &self.rest()[..self.command().map_or(next.len_utf8(), |name| 1 + name.len())];
        self.at += written.len();
        *depth += i32::from(matches!(next, '{' | '[' | '(')) - i32::from(matches!(next, '}' | ']' | ')'));
        Some(match written {
            "{" | "}" | "^" | "_" | "\\mathbb" | "\\mathbf" => "",
            "ℤ" => "Z",
            "ℕ" => "N",
            "∗" | "\\ast" | "\\star" => "*",
            "⁺" | "₊" => "+",
            "₀" => "0",
            _ if spelling::sign(written) == Some(TokenKind::Relation(Relation::AtLeast)) => ">=",
            other => other,
        })
    }
}

//! TeX's tokens: `\frac1n` is a command and two characters.

use std::rc::Rc;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    /// An index into the files that were read.
    pub file: u32,
    /// From 1.
    pub line: u32,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Tex {
    /// Every kind of space is `' '`.
    Char(char),
    /// Without its backslash.
    Command(Rc<str>),
    Begin(Rc<str>),
    End(Rc<str>),
    /// A blank line.
    Par,
}

#[derive(Clone, Debug)]
pub struct TexToken {
    pub tex: Tex,
    pub at: Place,
}

impl TexToken {
    pub fn is(&self, character: char) -> bool {
        self.tex == Tex::Char(character)
    }

    pub fn command(&self) -> Option<&str> {
        if let Tex::Command(name) = &self.tex { Some(name) } else { None }
    }
}

/// The tokens as they were typed, more or less.
pub fn spelled(tokens: &[TexToken]) -> String {
    let mut text = String::new();
    for token in tokens {
        match &token.tex {
            Tex::Char(character) => text.push(*character),
            Tex::Command(name) => text.extend(["\\", name]),
            _ => text.push(' '),
        }
    }
    text.trim().to_owned()
}

/// Whether the name is in a list that spaces part.
pub fn listed(list: &str, name: &str) -> bool {
    list.split_ascii_whitespace().any(|known| known == name)
}

/// A longer argument is taken for a brace that was never closed.
const MAX_ARGUMENT: usize = 50_000;

/// A supply of tokens, from which arguments are read as TeX reads them.
pub trait Stream {
    fn take(&mut self) -> Option<TexToken>;
    fn put_back(&mut self, token: TexToken);

    fn put_all_back(&mut self, tokens: Vec<TexToken>) {
        tokens.into_iter().rev().for_each(|token| self.put_back(token));
    }

    fn take_if(&mut self, wanted: impl FnOnce(&TexToken) -> bool) -> Option<TexToken> {
        let token = self.take()?;
        if wanted(&token) {
            return Some(token);
        }
        self.put_back(token);
        None
    }

    fn take_char(&mut self, character: char) -> bool {
        self.take_if(|token| token.is(character)).is_some()
    }

    fn skip_spaces(&mut self) {
        while self.take_char(' ') {}
    }

    /// The tokens before `end`, which counts only outside braces and is taken too.
    fn until(&mut self, end: &[Tex]) -> Vec<TexToken> {
        let (mut tokens, mut depth) = (Vec::<TexToken>::new(), 0);
        while let Some(token) = self.take().filter(|_| tokens.len() < MAX_ARGUMENT) {
            let step = i32::from(token.is('{')) - i32::from(token.is('}'));
            tokens.push(token);
            let start = tokens.len().saturating_sub(end.len());
            if depth <= 0 && tokens[start..].iter().map(|token| &token.tex).eq(end) {
                tokens.truncate(start);
                break;
            }
            depth += step;
        }
        tokens
    }

    /// A group in braces, or one token.
    fn argument(&mut self) -> Vec<TexToken> {
        self.skip_spaces();
        if self.take_char('{') { self.until(&[Tex::Char('}')]) } else { Vec::from_iter(self.take()) }
    }

    fn text_argument(&mut self) -> String {
        spelled(&self.argument())
    }

    /// An argument in square brackets, if one comes next.
    fn option(&mut self) -> Option<Vec<TexToken>> {
        let space = self.take_if(|token| token.is(' '));
        if self.take_char('[') {
            return Some(self.until(&[Tex::Char(']')]));
        }
        self.put_all_back(Vec::from_iter(space));
        None
    }
}

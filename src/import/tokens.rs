//! From text to TeX's tokens, without comments and code.

use std::rc::Rc;

use crate::spec::spelling::is_space;

/// The command that stands for a line of code with an equation in it. Nobody can type it.
pub const CODE: &str = "line of code";

/// Environments whose content is not typeset as mathematics.
const VERBATIM: [&str; 7] =
    ["verbatim", "Verbatim", "lstlisting", "minted", "comment", "alltt", "filecontents"];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    /// An index into the files that were read.
    pub file: usize,
    /// From 1.
    pub line: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Tex {
    /// Every kind of space is `' '`.
    Char(char),
    /// Without its backslash. `\begin{x}` and `\end{x}` are one command each, with any star dropped.
    Command(Rc<str>),
    BlankLine,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub tex: Tex,
    pub at: Place,
}

impl Token {
    pub fn is(&self, character: char) -> bool {
        self.tex == Tex::Char(character)
    }

    pub fn command(&self) -> Option<&str> {
        if let Tex::Command(name) = &self.tex { Some(name) } else { None }
    }
}

/// The environment that a command such as `begin{align}` begins.
pub fn begun(command: &str) -> Option<&str> {
    command.strip_prefix("begin{")?.strip_suffix('}')
}

/// The tokens as they were typed, more or less.
pub fn spelled(tokens: &[Token]) -> String {
    let spell = |token: &Token| match &token.tex {
        Tex::Char(character) => character.to_string(),
        Tex::Command(name) => format!("\\{name}"),
        Tex::BlankLine => " ".to_owned(),
    };
    tokens.iter().map(spell).collect::<String>().trim().to_owned()
}

/// Takes tokens from the front of a list.
#[derive(Clone, Copy)]
pub struct Cursor<'a>(pub &'a [Token]);

impl<'a> Cursor<'a> {
    pub fn next(&mut self) -> Option<&'a Token> {
        self.0.split_off_first()
    }

    pub fn take_if(&mut self, wanted: impl Fn(&Token) -> bool) -> Option<&'a Token> {
        if self.0.first().is_some_and(wanted) { self.next() } else { None }
    }

    pub fn take(&mut self, character: char) -> bool {
        self.take_if(|token| token.is(character)).is_some()
    }

    pub fn take_while(&mut self, wanted: impl Fn(&Token) -> bool) -> &'a [Token] {
        let taken;
        (taken, self.0) =
            self.0.split_at(self.0.iter().position(|token| !wanted(token)).unwrap_or(self.0.len()));
        taken
    }

    pub fn skip_spaces(&mut self) {
        self.take_while(|token| token.is(' '));
    }

    /// The tokens before the closer that matches an opener already taken. The closer is taken too.
    pub fn until(&mut self, opens: impl Fn(&Token) -> bool, closes: impl Fn(&Token) -> bool) -> &'a [Token] {
        let mut depth = 1;
        let end = self.0.iter().position(|token| {
            depth += i32::from(opens(token)) - i32::from(closes(token));
            depth == 0
        });
        let inner;
        (inner, self.0) = self.0.split_at(end.unwrap_or(self.0.len()));
        self.next();
        inner
    }

    /// The rest of a group whose `{` is taken.
    pub fn group(&mut self) -> &'a [Token] {
        self.until(|token| token.is('{'), |token| token.is('}'))
    }

    /// A group in braces, or one token.
    pub fn argument(&mut self) -> &'a [Token] {
        self.skip_spaces();
        if self.take('{') { self.group() } else { self.next().map_or(&[], std::slice::from_ref) }
    }

    /// An argument in square brackets, if one comes next.
    pub fn option(&mut self) -> Option<&'a [Token]> {
        self.take('[').then(|| self.until(|token| token.is('['), |token| token.is(']')))
    }
}

/// Whether the name is in a list that spaces part.
pub fn listed(list: &str, name: &str) -> bool {
    list.split(' ').any(|known| known == name)
}

pub fn latex(text: &str, file: usize) -> Vec<Token> {
    let mut scanner = Scanner::new(file);
    for line in text.lines() {
        scanner.at.line += 1;
        scanner.line(line, true);
    }
    scanner.tokens
}

pub struct Scanner {
    pub tokens: Vec<Token>,
    pub at: Place,
    /// The text that ends the code or the comment that we are in.
    hidden_until: Option<String>,
    /// How many conditionals are open, from an `\iffalse` on.
    false_depth: usize,
}

impl Scanner {
    pub fn new(file: usize) -> Self {
        Self { tokens: Vec::new(), at: Place { file, line: 0 }, hidden_until: None, false_depth: 0 }
    }

    fn push(&mut self, tex: Tex) {
        self.tokens.push(Token { tex, at: self.at });
    }

    pub fn command(&mut self, name: &str) {
        self.push(Tex::Command(name.into()));
    }

    pub fn line(&mut self, mut rest: &str, comments: bool) {
        if self.hidden_until.is_none() && self.false_depth == 0 && rest.chars().all(is_space) {
            return self.push(Tex::BlankLine);
        }
        loop {
            if let Some(end) = &self.hidden_until {
                let Some((_, after)) = rest.split_once(end.as_str()) else { return };
                (rest, self.hidden_until) = (after, None);
            }
            while self.false_depth > 0 {
                let Some((_, command)) = rest.split_once('\\') else { return };
                rest = self.in_false_branch(command);
            }
            let mut characters = rest.chars();
            let next = characters.next();
            rest = characters.as_str();
            match next {
                None => return self.push(Tex::Char(' ')),
                Some('%') if comments => return,
                Some('<') if !comments && rest.starts_with("!--") => {
                    self.hidden_until = Some("-->".to_owned())
                }
                Some('\\') => rest = self.after_backslash(rest),
                Some(other) => self.push(Tex::Char(if is_space(other) { ' ' } else { other })),
            }
        }
    }

    /// Passes over a command, and returns the rest of the line.
    fn in_false_branch<'a>(&mut self, text: &'a str) -> &'a str {
        let (name, rest) = text.split_at(text.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(text.len()));
        match name {
            "fi" => self.false_depth -= 1,
            "else" if self.false_depth == 1 => self.false_depth = 0,
            // `\iff` and the tests that take arguments have no `\fi`.
            _ if name.starts_with("if") && name != "iff" && !rest.starts_with('{') => self.false_depth += 1,
            _ => {}
        }
        rest
    }

    /// Reads a command, and returns the rest of the line.
    fn after_backslash<'a>(&mut self, text: &'a str) -> &'a str {
        let letters = text.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(text.len());
        let (name, rest) = text.split_at(text.ceil_char_boundary(letters.max(1)));
        let environment = || {
            let inner = rest.trim_start().strip_prefix('{')?;
            let (name, after) = inner.split_at(inner.find(|c: char| !c.is_alphanumeric() && c != '*')?);
            Some((name, after.strip_prefix('}')?))
        };
        // In `\let\ifdraft\iffalse`, nothing is hidden.
        let assigned = || self.tokens.iter().rev().take(5).any(|token| token.command() == Some("let"));
        match (name, environment()) {
            ("begin", Some((environment, after)))
                if VERBATIM.contains(&environment.trim_end_matches('*')) =>
            {
                self.hidden_until = Some(format!("\\end{{{environment}}}"));
                return after;
            }
            ("begin" | "end", Some((environment, after))) => {
                self.command(&format!("{name}{{{}}}", environment.trim_end_matches('*')));
                return after;
            }
            ("iffalse", _) if !assigned() => self.false_depth = 1,
            ("verb", _) => {
                let mut code = rest.trim_start_matches('*').chars();
                return code
                    .next()
                    .and_then(|fence| code.as_str().split_once(fence))
                    .map_or("", |(_, after)| after);
            }
            ("" | "\t", _) => self.command(" "),
            _ => self.command(name),
        }
        rest
    }
}

//! From TeX's tokens to words, numbers, names and signs, and the marks of the paper's structure.
//!
//! `for $\frac1n$` gives the word `for`, a fraction sign, and `1` and `n` each in braces.

use std::collections::HashMap;
use std::rc::Rc;

use super::display::{Displayed, GAP, NEXT_ROW};
use super::symbols;
use super::token::{Boundary, Role, TextKind, TextToken, word};
use crate::import::source::{self, Expander, Place, Stream, Tex, listed};

/// A long book has some 300,000. Past that, sentences without mathematics are not kept.
const PLENTY: usize = 300_000;
const MAX_TOKENS: usize = 800_000;
const MAX_DEPTH: usize = 200;
const LONGEST_SENTENCE: usize = 5_000;

/// Runs of letters that are a word even in mathematics.
const MATH_WORDS: &str =
    "mod gcd lcm min max ord floor ceil and for odd even prime where with otherwise if iff";

/// What a pair of braces, or of dollar signs, changes.
#[derive(Clone, Copy, Default)]
pub struct GroupState {
    pub in_math: bool,
    pub emphasised: bool,
    /// The braces were passed on as signs, so the closing one must be too.
    pub shows_braces: bool,
    pub is_span: bool,
    /// What its end stands for.
    pub closes_with: Option<char>,
    /// Arguments still to come, which get braces if they have none.
    pub awaited: u8,
}

/// A theorem's environment: its printed name, and its counter unless it has no number.
pub type TheoremStyle = (String, Option<String>);

pub struct TextLexer<'a> {
    pub source: Expander<'a>,
    pub tokens: Vec<TextToken>,
    pub equations: Vec<Displayed>,
    pub theorems: HashMap<String, TheoremStyle>,
    pub setting: GroupState,
    pub outer: Vec<GroupState>,
    /// Where the display that we are in starts, and whether its rows are numbered.
    pub display: Option<(usize, bool)>,
    pub span_start: usize,
    /// Where each open array starts.
    pub arrays: Vec<usize>,
    pub open_tables: usize,
    pub at: Place,
    pub spaced: bool,
    pub sentence_start: usize,
}

impl<'a> TextLexer<'a> {
    pub fn new(source: Expander<'a>) -> Self {
        Self {
            source,
            tokens: Vec::new(),
            equations: Vec::new(),
            theorems: HashMap::new(),
            setting: GroupState::default(),
            outer: Vec::new(),
            display: None,
            span_start: 0,
            arrays: Vec::new(),
            open_tables: 0,
            at: Place::default(),
            spaced: true,
            sentence_start: 0,
        }
    }

    pub fn run(&mut self) {
        let mut wide_spaces = 0;
        while let Some(token) = self.source.take() {
            self.at = token.at;
            if self.tokens.len() > MAX_TOKENS {
                return self
                    .source
                    .note(token.at, "the paper is too long; it was read up to here".to_owned());
            }
            if self.setting.awaited > 0 && !token.is(' ') && self.brace_argument(&token) {
                continue;
            }
            let is_wide = token.is('~')
                || token.command().is_some_and(|name| [" ", ";", ":", "enspace"].contains(&name));
            wide_spaces = if is_wide { wide_spaces + 1 } else { wide_spaces * usize::from(token.is(' ')) };
            match token.tex {
                _ if is_wide && wide_spaces == 2 => self.gap(),
                _ if is_wide => self.spaced |= !self.setting.in_math,
                Tex::Char(character) => self.character(character),
                Tex::Command(name) => self.command(&name),
                Tex::Begin(name) => self.begin(&name),
                Tex::End(name) if &*name == "document" && self.source.input.is_in_main_file() => break,
                Tex::End(name) => self.end(&name),
                Tex::Par => self.paragraph(),
            }
            if self.tokens.len() > PLENTY {
                self.forget_prose();
            }
        }
        self.paragraph();
    }

    /// Puts `\frac1n` as `\frac{1}{n}`. True if the token is to be read again.
    fn brace_argument(&mut self, token: &source::TexToken) -> bool {
        let takes_group =
            token.command().is_some_and(|name| name.starts_with("math") || name.starts_with("text"));
        if token.is('{') || takes_group {
            self.setting.awaited -= 1;
            return false;
        }
        let brace = |character| source::TexToken { tex: Tex::Char(character), at: token.at };
        self.source.put_all_back(vec![brace('{'), token.clone(), brace('}')]);
        true
    }

    /// Replaces a finished sentence that has no mathematics by one unknown token.
    fn forget_prose(&mut self) {
        let sentence = self.tokens.get(self.sentence_start..).unwrap_or_default();
        let has_ended = sentence.last().is_some_and(|last| last.is_any(".?!") || last.mark().is_some());
        if self.setting.in_math || self.display.is_some() || !(has_ended || sentence.len() > LONGEST_SENTENCE)
        {
            return;
        }
        let is_prose = |token: &TextToken| {
            !token.is_mathematics() && token.mark().is_none_or(|mark| *mark == Boundary::Par)
        };
        if sentence.iter().all(is_prose) {
            let stub =
                [TextKind::Unknown("…".into()), TextKind::Sign('.')].map(|kind| sentence[0].with(kind));
            let par = sentence.last().filter(|last| last.mark().is_some()).cloned();
            self.tokens.truncate(self.sentence_start);
            if !self.tokens.iter().rev().take(3).any(|token| token.kind == stub[0].kind) {
                self.tokens.extend(stub);
            }
            self.tokens.extend(par.filter(|_| self.tokens.last().is_none_or(|last| last.mark().is_none())));
        }
        self.sentence_start = self.tokens.len();
    }

    pub fn push(&mut self, kind: TextKind) {
        let GroupState { in_math, emphasised, .. } = self.setting;
        let spaced = std::mem::replace(&mut self.spaced, matches!(kind, TextKind::Mark(_)));
        self.tokens.push(TextToken {
            kind,
            at: self.at,
            in_math,
            in_display: self.display.is_some(),
            emphasised,
            spaced,
        });
    }

    pub fn mark(&mut self, mark: Boundary) {
        self.push(TextKind::Mark(mark));
    }

    pub fn sign(&mut self, sign: char) {
        if let Some(TextToken { kind: TextKind::Sign(last), .. }) = self.tokens.last_mut()
            && (!self.spaced || *last == '¬')
            && let Some(joined) =
                symbols::joined(*last, sign).filter(|c| !self.setting.in_math || !"–—".contains(*c))
        {
            *last = joined;
            return;
        }
        self.push(TextKind::Sign(sign));
    }

    pub fn gap(&mut self) {
        if self.setting.in_math { self.push(TextKind::Sign(GAP)) } else { self.spaced = true }
    }

    pub fn enter(&mut self, setting: GroupState) {
        if self.outer.len() < MAX_DEPTH {
            self.outer.push(std::mem::replace(&mut self.setting, setting));
            self.source.in_math = setting.in_math;
        }
    }

    pub fn leave(&mut self) {
        self.setting = self.outer.pop().unwrap_or_default();
        self.source.in_math = self.setting.in_math;
    }

    /// The setting for a group inside this one.
    pub fn inner(&self) -> GroupState {
        GroupState {
            in_math: self.setting.in_math,
            emphasised: self.setting.emphasised,
            ..GroupState::default()
        }
    }

    /// Reads the next argument in another setting.
    pub fn argument_in(&mut self, setting: GroupState) {
        self.source.skip_spaces();
        if !self.source.take_char('{') {
            let only = self.source.take();
            self.source.put_back(source::TexToken { tex: Tex::Char('}'), at: self.at });
            self.source.put_all_back(Vec::from_iter(only));
        }
        self.enter(setting);
    }

    /// A blank line also ends mathematics that was never closed.
    pub fn paragraph(&mut self) {
        while self.outer.iter().chain([&self.setting]).any(|setting| setting.is_span) {
            self.end_math();
        }
        if self.tokens.last().is_some_and(|last| !last.is_mark(Boundary::Par)) && self.open_tables == 0 {
            self.mark(Boundary::Par);
        }
    }

    fn character(&mut self, character: char) {
        let in_math = self.setting.in_math;
        match symbols::plain(character) {
            ' ' => self.spaced |= !in_math,
            '$' => self.dollar(),
            '{' => {
                let shows_braces = in_math || self.tokens.last().is_some_and(|last| last.is_any("^_⁄}"));
                if shows_braces {
                    self.sign('{');
                }
                self.enter(GroupState { shows_braces, ..self.inner() });
            }
            '}' if self.setting.is_span => {}
            '}' => {
                let GroupState { shows_braces, closes_with, .. } = self.setting;
                self.leave();
                match closes_with.or(shows_braces.then_some('}')) {
                    Some('¶') => self.paragraph(),
                    Some(sign) => self.push(TextKind::Sign(sign)),
                    None => {}
                }
            }
            '&' if in_math => self.sign('&'),
            '&' if self.open_tables > 0 => self.mark(Boundary::Cell),
            sign @ ('^' | '_') if in_math => {
                self.sign(sign);
                self.setting.awaited = 1;
            }
            '–' if in_math => self.sign('-'),
            '∎' | '□' | '■' | '▪' => self.mark(Boundary::EndOfProof),
            '∀' => self.push(word("all")),
            '∃' => self.push(word("exists")),
            '✓' | '`' | '"' | '“' | '”' | '‘' | '§' => {}
            '\'' if !in_math && self.source.take_char('\'') => {}
            set @ ('ℕ' | 'ℤ') => self.sign(set),
            digit if digit.is_ascii_digit() => {
                let digits = self.run_of(digit, |c| c.is_ascii_digit());
                self.push(TextKind::Number(digits.into()));
            }
            other => match symbols::spelled_out(other) {
                Some(text) => self.spelled_out(&text),
                None if symbols::is_greek(other) => self.push(TextKind::Name(other)),
                None if other.is_alphabetic() => self.letters(other),
                None => self.sign(other),
            },
        }
    }

    /// `⁻¹` is one exponent, so each further character goes inside the braces of the first.
    fn spelled_out(&mut self, text: &str) {
        let kind = |c: char| match c {
            '0'..='9' => TextKind::Number(c.to_string().into()),
            'a'..='z' => TextKind::Name(c),
            _ => TextKind::Sign(c),
        };
        let Some(script) = text.chars().next().filter(|c| "^_".contains(*c)) else {
            return text.chars().for_each(|c| self.push(kind(c)));
        };
        let mut inner = text[1..].to_owned();
        let more = |token: &source::TexToken| match token.tex {
            Tex::Char(c) => {
                symbols::spelled_out(c).and_then(|text| Some(text.strip_prefix(script)?.to_owned()))
            }
            _ => None,
        };
        while let Some(next) = self.source.take_if(|token| inner.len() < 100 && more(token).is_some()) {
            inner.extend(more(&next));
        }
        let outer = std::mem::replace(&mut self.setting.in_math, true);
        format!("{script}{{{inner}}}").chars().for_each(|c| self.push(kind(c)));
        self.setting.in_math = outer;
    }

    fn run_of(&mut self, first: char, wanted: impl Fn(char) -> bool) -> String {
        let mut run = first.to_string();
        let fits = |token: &source::TexToken| matches!(token.tex, Tex::Char(c) if wanted(c));
        while let Some(source::TexToken { tex: Tex::Char(next), .. }) = self.source.take_if(fits) {
            run.push(next);
        }
        run
    }

    fn letters(&mut self, first: char) {
        let is_letter = |c: char| c.is_ascii_alphabetic() || (matches!(c, 'À'..='ž') && c.is_alphabetic());
        let mut letters = self.run_of(first, is_letter);
        if self.setting.in_math && !listed(MATH_WORDS, &letters) {
            return letters
                .chars()
                .take(LONGEST_SENTENCE)
                .for_each(|letter| self.push(TextKind::Name(letter)));
        }
        let is_apostrophe = |token: &source::TexToken| token.is('\'') || token.is('’');
        if (letters.len() > 1 || first == 'I') && self.source.take_if(is_apostrophe).is_some() {
            letters += self.run_of('\'', is_letter).trim_end_matches('\'');
        }
        // An accent breaks a word in two.
        let is_broken =
            |last: &mut TextToken| !self.spaced && !self.setting.in_math && !last.in_display && !last.in_math;
        if let Some(start) =
            self.tokens.pop_if(|last| last.word().is_some_and(|w| w.len() < 40) && is_broken(last))
        {
            letters.insert_str(0, start.word().unwrap_or_default());
            self.spaced = start.spaced;
        }
        self.push(TextKind::Word(letters.into()));
    }

    fn dollar(&mut self) {
        if !self.setting.in_math {
            self.source.in_math = true;
            let is_display = self.source.take_char('$');
            return self.begin_math(is_display.then_some(false));
        }
        let closes_display = self.display.is_some() && self.outer.iter().all(|outer| !outer.is_span);
        self.end_math();
        if closes_display {
            self.source.take_char('$');
        }
    }

    pub fn next_row(&mut self) {
        self.source.take_char('*');
        let is_length = |option: &[source::TexToken]| {
            ["pt", "ex", "em", "mm", "cm"].iter().any(|unit| source::spelled(option).ends_with(unit))
        };
        if let Some(option) = self.source.option().filter(|option| !is_length(option)) {
            self.insert("[", option, "]");
        }
        match self.display.is_some() || self.setting.in_math {
            true => self.push(TextKind::Sign(NEXT_ROW)),
            false if self.open_tables > 0 => self.mark(Boundary::Row),
            false => self.spaced = true,
        }
    }

    /// Makes these the next tokens to be read.
    pub fn insert(&mut self, before: &str, tokens: Vec<source::TexToken>, after: &str) {
        let at = self.at;
        let typed = |text: &str| text.chars().map(|c| source::TexToken { tex: Tex::Char(c), at }).collect();
        self.source.put_all_back([typed(before), tokens, typed(after)].concat());
    }

    pub fn begin_statement(&mut self, role: Role, title: String) {
        self.paragraph();
        self.mark(Boundary::Begin(role, Rc::new(title)));
        let option = self.source.option().unwrap_or_default();
        self.source.put_back(source::TexToken { tex: Tex::Command("the body".into()), at: self.at });
        self.source.put_all_back(option);
    }
}

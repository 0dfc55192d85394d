//! Where environments and mathematics begin and end.
//!
//! `\begin{align}` starts a display with a number for each row, and `\begin{lemma}` a statement.

use super::display;
use super::lexer::{GroupState, TextLexer};
use super::token::{Boundary, OPEN_SET, Role, TextKind};
use crate::import::source::{self, PLAIN_DISPLAY, Stream, Tex, listed};

const NUMBERED: &str = "equation align alignat flalign gather multline eqnarray IEEEeqnarray dmath";

const TABLES: &str = "tabular tabularx tabulary longtable tblr supertabular";

const LISTS: &str = "itemize enumerate description compactenum compactitem inparaenum";

const MAX_THEOREM_KINDS: usize = 200;

fn capitalised(name: &str) -> String {
    name.chars().take(1).flat_map(char::to_uppercase).chain(name.chars().skip(1)).collect()
}

/// The letters of a name, without the commands that style it.
fn plain(tokens: &[source::TexToken]) -> String {
    let letters = tokens.iter().filter_map(|token| if let Tex::Char(c) = token.tex { Some(c) } else { None });
    letters.filter(|c| !"{}".contains(*c)).take(60).collect::<String>().trim().to_owned()
}

impl TextLexer<'_> {
    pub fn new_theorem(&mut self, command: &str) {
        let is_numbered = !self.source.take_char('*');
        self.source.option();
        let name = self.source.text_argument();
        let counter = self.source.option().map_or(name.clone(), |shared| source::spelled(&shared));
        let printed =
            if command == "declaretheorem" { capitalised(&name) } else { plain(&self.source.argument()) };
        if let Some(outer) = self.source.option() {
            self.source.counters.number_within(&counter, &source::spelled(&outer));
        }
        if self.theorems.len() < MAX_THEOREM_KINDS {
            self.theorems.insert(name, (printed, is_numbered.then_some(counter)));
        }
    }

    /// `numbered` is `None` for mathematics in a line of text.
    pub fn begin_math(&mut self, numbered: Option<bool>) {
        if self.outer.iter().chain([&self.setting]).all(|setting| !setting.is_span) {
            self.span_start = self.tokens.len();
            self.display = numbered.map(|numbered| (self.tokens.len(), numbered));
            self.spaced |= numbered.is_some();
        }
        self.enter(GroupState { in_math: true, is_span: true, ..self.inner() });
    }

    pub fn end_math(&mut self) {
        let Some(depth) = self.outer.iter().chain([&self.setting]).rev().position(|setting| setting.is_span)
        else {
            return;
        };
        (0..=depth).for_each(|_| self.leave());
        if self.outer.iter().chain([&self.setting]).any(|setting| setting.is_span) {
            return;
        }
        let span = self.tokens.split_off(self.span_start.min(self.tokens.len()));
        let numbered = self.display.take().map(|(_, numbered)| numbered);
        let counters = &mut self.source.counters;
        let mut next_number = || (numbered == Some(true)).then(|| counters.step("equation"));
        let (tokens, equations) = display::lines(span, &mut next_number);
        self.tokens.extend(tokens);
        self.equations.extend(equations);
        self.arrays.clear();
        self.spaced |= numbered.is_some();
    }

    pub fn begin(&mut self, name: &str) {
        let bare = name.trim_end_matches('*');
        let drop_arguments = |lexer: &mut Self, count: usize| {
            lexer.source.option();
            (0..count).for_each(|_| drop(lexer.source.argument()));
        };
        if self.setting.in_math {
            if listed("array cases dcases tabular", bare) {
                drop_arguments(self, usize::from(!bare.ends_with("cases")));
                let is_braced = self.tokens.pop_if(|last| last.is(OPEN_SET)).is_some();
                self.arrays.push(self.tokens.len());
                self.mark(if is_braced || bare.ends_with("cases") {
                    Boundary::List
                } else {
                    Boundary::Table
                });
            } else if bare.contains("matrix") {
                self.push(TextKind::Unknown("\\mathrm{matrix}".into()));
            } else if bare == "alignedat" {
                drop_arguments(self, 1);
            }
        } else if listed(NUMBERED, bare) || listed("displaymath math", bare) {
            if bare == "alignat" || bare == "IEEEeqnarray" {
                drop_arguments(self, 1);
            }
            self.begin_math(Some(listed(NUMBERED, name)));
            if !listed("equation multline dmath", bare) {
                self.mark(Boundary::Row);
            }
        } else if name == PLAIN_DISPLAY {
            self.begin_math(Some(false));
            (self.setting.in_math, self.source.in_math) = (false, false);
            self.mark(Boundary::Row);
        } else if listed(TABLES, bare) {
            drop_arguments(self, if listed("tabular* tabularx tabulary", name) { 2 } else { 1 });
            self.open_tables += 1;
            self.mark(Boundary::Table);
        } else if listed(LISTS, bare) {
            drop_arguments(self, 0);
            self.mark(Boundary::List);
        } else if name == "document" {
            if self.source.input.is_in_main_file() {
                self.tokens.clear();
                (self.setting, self.outer, self.display) = Default::default();
            }
        } else if bare == "restatable" {
            self.source.option();
            let kind = self.source.text_argument();
            self.source.argument();
            self.begin(if kind.starts_with(bare) { "theorem" } else { &kind });
        } else if name == "thebibliography" {
            while self.source.take().is_some_and(|token| token.tex != Tex::End(name.into())) {}
        } else if let Some((printed, counter)) = self.theorem(name) {
            let role = printed.split(' ').chain([bare]).find_map(Role::named).unwrap_or(Role::Theorem);
            let number = counter.map(|counter| self.source.counters.step(&counter));
            self.begin_statement(role, format!("{printed} {}", number.unwrap_or_default()).trim().to_owned());
        } else if listed("table figure", bare) {
            drop_arguments(self, 0);
            self.mark(Boundary::Float);
        } else {
            if bare == "minipage" {
                drop_arguments(self, 1);
            }
            self.mark(Boundary::Group);
        }
    }

    /// One that the paper declares, or that its class of document may.
    pub fn theorem(&self, name: &str) -> Option<(String, Option<String>)> {
        let bare = name.trim_end_matches('*');
        let usual =
            |role| (capitalised(bare), (role != Role::Proof && bare == name).then(|| name.to_owned()));
        self.theorems.get(name).cloned().or(Role::named(bare).map(usual))
    }

    pub fn end(&mut self, name: &str) {
        let bare = name.trim_end_matches('*');
        if listed(NUMBERED, bare) || listed("displaymath math", bare) || name == PLAIN_DISPLAY {
            self.end_math();
        } else if self.setting.in_math {
            if let Some(start) = self.arrays.pop_if(|_| listed("array cases dcases tabular", bare)) {
                let array = self.tokens.split_off(start.min(self.tokens.len()));
                display::close_array(&mut self.tokens, self.span_start, array);
            }
        } else if listed(TABLES, bare) {
            self.open_tables = self.open_tables.saturating_sub(1);
            self.mark(Boundary::EndTable);
        } else if name != "document" {
            self.mark(if listed(LISTS, bare) { Boundary::EndList } else { Boundary::End });
        }
    }
}

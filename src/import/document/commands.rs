//! What LaTeX's own commands and environments mean for the reader of a paper.
//!
//! `\eqref{main}` is a reference, `\begin{align}` starts a numbered display, and `\noindent` is nothing.

use super::lexer::{GroupState, TextLexer};
use super::symbols;
use super::token::{Boundary, FRACTION, TextKind, word};
use crate::import::source::{self, Stream, Tex, listed};

impl TextLexer<'_> {
    pub fn command(&mut self, name: &str) {
        if let Some(sign) = symbols::sign(name) {
            self.sign(sign);
            self.setting.awaited = if sign == FRACTION { 2 } else { 0 };
        } else if let Some(letter) = symbols::letter(name) {
            self.push(TextKind::Name(letter));
        } else if matches!(name, "pmod" | "pod") {
            let modulus = self.source.argument();
            self.spaced = true;
            self.insert("(mod ", modulus, ")");
        } else if let Some(text) = symbols::word(name) {
            self.push(word(text));
        } else if let Some(count) = symbols::arguments_to_drop(name) {
            if count > 0 {
                self.source.take_char('*');
                self.source.option();
                if name == "cmidrule" && self.source.take_char('(') {
                    self.source.until(&[Tex::Char(')')]);
                }
            }
            (0..count).for_each(|_| drop(self.source.argument()));
            if listed("resizebox scalebox raisebox fbox", name) {
                self.argument_in(GroupState { in_math: false, ..self.inner() });
            } else if listed("addlinespace pagebreak linebreak displaybreak toprule midrule bottomrule", name)
            {
                self.source.option();
            }
        } else if !self.typesetting(name) && !self.structure(name) {
            self.push(TextKind::Unknown(format!("\\{name}").into()));
        }
    }

    fn typesetting(&mut self, name: &str) -> bool {
        let text = GroupState { in_math: false, ..self.inner() };
        match name {
            "(" | "[" => self.begin_math((name == "[").then_some(false)),
            ")" | "]" => self.end_math(),
            "\\" | "cr" | "tabularnewline" | "newline" => self.next_row(),
            "quad" | "qquad" => self.gap(),
            "hspace" => {
                self.source.take_char('*');
                self.source.argument();
                self.gap();
            }
            "kern" | "hskip" | "vskip" | "mkern" => {
                while self
                    .source
                    .take_if(|t| matches!(t.tex, Tex::Char('0'..='9' | '.' | '-' | ' ')))
                    .is_some()
                {}
                for _ in 0..2 {
                    self.source.take_if(|t| matches!(t.tex, Tex::Char('a'..='z')));
                }
            }
            "left" | "right" => {
                self.source.skip_spaces();
                self.source.take_char('.');
            }
            "not" => self.sign('¬'),
            "emph" | "textbf" | "textit" | "textsc" | "textsl" => {
                self.argument_in(GroupState { emphasised: true, ..text })
            }
            "bf" | "it" | "em" | "sc" | "sl" | "bfseries" | "itshape" | "scshape" => {
                self.setting.emphasised = true
            }
            "text" | "textrm" | "textup" | "textnormal" | "mbox" | "hbox" | "mathrm" | "operatorname"
            | "intertext" => {
                self.source.take_char('*');
                self.argument_in(text);
            }
            "ensuremath" => self.argument_in(GroupState { in_math: true, ..text }),
            "mathbb" | "mathbf" | "Bbb" | "mathds" | "mathbbm" | "mathsf" => {
                let argument = self.source.argument();
                match source::spelled(&argument).as_str() {
                    "N" => self.sign('ℕ'),
                    "Z" => self.sign('ℤ'),
                    set @ ("Q" | "R" | "C" | "P" | "F") => {
                        self.push(TextKind::Unknown(format!("\\mathbb{{{set}}}").into()))
                    }
                    _ => self.insert("", argument, ""),
                }
            }
            "underbrace" | "overbrace" => {
                let content = self.source.argument();
                self.source.skip_spaces();
                if self.source.take_char('_') || self.source.take_char('^') {
                    self.source.argument();
                }
                self.insert("{", content, "}");
            }
            "tilde" | "widetilde" | "bar" | "hat" | "widehat" => {
                // Another variable, as with a prime.
                let letter = self.source.argument();
                match letter.len() {
                    1 => self.insert("", letter, &format!("_{{{}}}", name.trim_start_matches("wide"))),
                    _ => {
                        self.push(TextKind::Unknown(format!("\\{name}").into()));
                        self.insert("{", letter, "}");
                    }
                }
            }
            "splitfrac" => {
                let parts = [self.source.argument(), self.source.argument()];
                self.insert("", parts.concat(), "");
            }
            "genfrac" => {
                let [open, close, _, _, top, bottom] = [(); 6].map(|_| self.source.argument());
                self.source.put_all_back(close);
                self.insert("{", bottom, "}");
                self.insert("{", top, "}");
                self.source.put_back(source::TexToken { tex: Tex::Command("frac".into()), at: self.at });
                self.source.put_all_back(open);
            }
            "multicolumn" => {
                let columns: usize = self.source.text_argument().parse().unwrap_or(1);
                self.source.argument();
                let content = self.source.argument();
                self.insert("", content, &"&".repeat(columns.clamp(1, 50) - 1));
            }
            "$" | "_" => self.push(TextKind::Unknown(format!("\\{name}").into())),
            _ => return false,
        }
        true
    }

    fn structure(&mut self, name: &str) -> bool {
        match name {
            "par" => self.paragraph(),
            "the body" => self.mark(Boundary::Body),
            "qed" | "square" | "blacksquare" | "Box" | "qedsymbol" | "endproof" => {
                self.mark(Boundary::EndOfProof)
            }
            "proof" | "proclaim" => {
                self.paragraph();
                self.insert(if name == "proof" { "Proof. " } else { "" }, Vec::new(), "");
            }
            "documentclass" => {
                self.source.option();
                self.source.argument();
            }
            "appendix" => {
                self.source.counters.in_appendix = true;
                self.source.counters.set("section", 0);
            }
            "chapter" | "section" | "subsection" | "subsubsection" | "paragraph" => {
                if !self.source.take_char('*') {
                    self.source.counters.step(name);
                }
                self.source.option();
                self.paragraph();
                self.mark(Boundary::Heading);
                self.argument_in(GroupState {
                    emphasised: true,
                    closes_with: Some('¶'),
                    ..GroupState::default()
                });
            }
            "caption" | "footnote" => {
                self.source.take_char('*');
                self.source.option();
                let (text, is_caption) = (self.source.argument(), name == "caption");
                if is_caption {
                    self.source.counters.step("table");
                    self.mark(Boundary::Caption(self.source.counters.value("table") as u32));
                    let has_stop = text.last().is_some_and(|last| last.is('.'));
                    self.insert("", text, if has_stop { " " } else { ". " });
                } else if text.iter().any(|token| token.is('=') || token.command() == Some("equiv")) {
                    self.source.note(self.at, "a footnote is not read".to_owned());
                }
            }
            "item" => {
                self.mark(Boundary::Item);
                let option = self.source.option().unwrap_or_default();
                let is_letter =
                    |token: &&source::TexToken| matches!(token.tex, Tex::Char(c) if c.is_alphabetic());
                let has_math =
                    option.iter().any(|token| token.is('$')) && option.iter().any(|t| is_letter(&t));
                if has_math || option.iter().any(|token| token.is('=')) {
                    self.insert("", option, ": ");
                }
            }
            "label" => {
                let label = self.source.text_argument();
                self.mark(Boundary::Label(label.into()));
            }
            "ref" | "eqref" | "cref" | "Cref" | "autoref" | "vref" => {
                self.source.take_char('*');
                for (i, label) in self.source.text_argument().split(',').take(20).enumerate() {
                    if i > 0 {
                        self.push(word("and"));
                    }
                    self.push(TextKind::Reference(label.trim().into()));
                }
            }
            "nonumber" | "notag" => self.mark(Boundary::Tag("".into())),
            "tag" | "eqno" | "leqno" => {
                self.source.take_char('*');
                let goes_on = |token: &source::TexToken| !token.is('$') && token.command() != Some("]");
                let tag = match name {
                    "tag" => self.source.argument(),
                    _ => std::iter::from_fn(|| self.source.take_if(goes_on)).take(20).collect(),
                };
                let shown = tag.iter().filter_map(|token| match &token.tex {
                    Tex::Char(c) if !"$(){} ".contains(*c) => Some(symbols::plain(*c)),
                    Tex::Command(name) => symbols::sign(name),
                    _ => None,
                });
                self.mark(Boundary::Tag(shown.collect::<String>().into()));
            }
            "newtheorem" | "declaretheorem" | "spnewtheorem" => self.new_theorem(name),
            _ => return false,
        }
        true
    }
}

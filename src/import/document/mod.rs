//! The structure of a paper: its passages in order, its numbered equations, and what its labels name.
//!
//! `\begin{lemma}\label{l} If $n=2k$ ...` is a [`Passage`] with the title `Lemma 1`, and `\ref{l}` finds it.

use std::collections::HashMap;
use std::path::PathBuf;

use super::source::{Expander, Place};

mod commands;
mod display;
mod environments;
mod lexer;
mod outline;
mod plain;
mod symbols;
mod token;

pub use display::Displayed;
pub use outline::Passage;
pub use token::{
    Boundary, CLOSE_SET, FRACTION, OPEN_SET, OPERATORS, OVER, RELATIONS, Role, TextKind, TextToken,
};

/// Of a quotation, in tokens.
const LONGEST_QUOTE: usize = 1_500;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Referent {
    Equation(usize),
    Passage(usize),
    /// An item of a list, counted from 1.
    Item(usize),
    Table(u32),
}

#[derive(Default)]
pub struct Manuscript {
    pub passages: Vec<Passage>,
    pub equations: Vec<Displayed>,
    pub files: Vec<PathBuf>,
    pub digest: String,
    /// What was not read, and why.
    pub unread: Vec<(Place, String)>,
    /// By label, and by the number or the title as it is typed.
    targets: HashMap<String, Referent>,
    labels: HashMap<usize, String>,
}

impl Manuscript {
    pub fn read(source: Expander) -> Self {
        let mut lexer = lexer::TextLexer::new(source);
        lexer.run();
        let mut document = Self {
            passages: outline::passages(&std::mem::take(&mut lexer.tokens)),
            equations: lexer.equations,
            digest: lexer.source.input.digest(),
            files: lexer.source.input.files,
            unread: lexer.source.unread,
            ..Self::default()
        };
        for (index, equation) in document.equations.iter_mut().enumerate() {
            let typed = equation.numbers.iter().map(|number| format!("({number})"));
            document
                .targets
                .extend(typed.chain(equation.labels.clone()).map(|name| (name, Referent::Equation(index))));
            equation.tokens = plain::resolved(&equation.tokens, &|_| false);
        }
        (0..document.passages.len()).for_each(|index| document.finish(index));
        document
    }

    /// Takes the labels out of a passage, and finds its plain mathematics.
    fn finish(&mut self, index: usize) {
        let passage = &mut self.passages[index];
        let (mut target, mut items) = (Referent::Passage(index), 0);
        passage.tokens.retain(|token| {
            match token.mark() {
                Some(Boundary::List) => items = 0,
                Some(Boundary::Item) => {
                    items += 1;
                    target = Referent::Item(items);
                }
                Some(Boundary::EndList) => target = Referent::Passage(index),
                Some(Boundary::Caption(number)) => target = Referent::Table(*number),
                Some(Boundary::Label(label)) => {
                    self.targets.insert(label.to_string(), target);
                    if !matches!(target, Referent::Item(_)) {
                        self.labels.entry(index).or_insert_with(|| label.to_string());
                    }
                    return false;
                }
                _ => {}
            }
            true
        });
        self.targets.entry(passage.title.to_lowercase()).or_insert(Referent::Passage(index));
        let is_tag = |tag: &str| self.targets.contains_key(&format!("({tag})"));
        passage.tokens = plain::resolved(&passage.tokens, &is_tag);
        passage.subtitle = plain::resolved(&passage.subtitle, &is_tag);
    }

    pub fn target(&self, name: &str) -> Option<Referent> {
        let item = || plain::item_number(name.strip_prefix('(')?.strip_suffix(')')?).map(Referent::Item);
        self.targets.get(name).copied().or_else(item)
    }

    /// The label of the equation at this place, or else that of the passage.
    pub fn label(&self, passage: usize, at: Place) -> Option<String> {
        let here = self.equations.iter().find(|equation| equation.places.contains(&at));
        here.and_then(|equation| equation.labels.first()).or(self.labels.get(&passage)).cloned()
    }

    /// The tokens as a reader sees them, with mathematics as LaTeX between dollar signs.
    pub fn quote(&self, tokens: &[TextToken]) -> String {
        let (mut text, mut in_math, mut depth) = (String::new(), false, 0usize);
        let shown = &tokens[..tokens.len().min(LONGEST_QUOTE)];
        for (i, token) in shown.iter().enumerate() {
            let is_script = token.is_any("^_") || (i > 0 && shown[i - 1].is_any("^_"));
            let is_formula = (token.in_math && token.mark().is_none() && token.word().is_none()) || is_script;
            let wants_math =
                is_formula || depth > 0 || (in_math && token.in_math && token.is_word("mod gcd lcm min max"));
            let is_apart =
                token.spaced || token.mark().is_some() || (in_math && !wants_math && token.word().is_some());
            let after_word = i > 0 && shown[i - 1].word().is_some() && token.in_math;
            if in_math && !wants_math {
                text.push('$');
            }
            if is_apart || after_word {
                text += if in_math && wants_math { "\\ " } else { " " };
            }
            if wants_math && !in_math {
                text.push('$');
            }
            in_math = wants_math;
            match &token.kind {
                TextKind::Word(word) if in_math => text += &format!("\\mathrm{{{word}}}"),
                TextKind::Word(spelling) | TextKind::Number(spelling) => text += spelling,
                TextKind::Unknown(spelling) => text.extend([spelling, " "]),
                TextKind::Name(letter) => text.push(*letter),
                TextKind::Sign('}') if depth == 0 => {}
                TextKind::Sign(sign @ ('{' | '}')) if in_math => {
                    depth = if *sign == '{' { depth + 1 } else { depth - 1 };
                    text.push(*sign);
                }
                TextKind::Sign(sign) => match (symbols::command(*sign).filter(|_| in_math), *sign) {
                    (Some(command), FRACTION) => text.extend(["\\", command]),
                    (Some(command), _) => text.extend(["\\", command, " "]),
                    (None, OPEN_SET) => text.push('{'),
                    (None, CLOSE_SET) => text.push('}'),
                    (None, sign) => text.push(sign),
                },
                TextKind::Reference(name) => text += &self.number(name),
                TextKind::Mark(Boundary::Item) => text.push('•'),
                TextKind::Mark(Boundary::Cell) => text.push('|'),
                TextKind::Mark(Boundary::Row) => text.push(';'),
                TextKind::Mark(_) => {}
            }
        }
        text += &"}".repeat(depth);
        text.extend([if in_math { "$" } else { "" }, if shown.len() < tokens.len() { " …" } else { "" }]);
        text.split_whitespace().collect::<Vec<_>>().join(" ").replace("\\ $", "$").replace(" $ ", "$ ")
    }

    /// What a reference prints.
    fn number(&self, name: &str) -> String {
        let number = match self.target(name) {
            _ if name.starts_with('(') => Some(name.to_owned()),
            Some(Referent::Equation(index)) => {
                self.equations[index].numbers.first().map(|number| format!("({number})"))
            }
            Some(Referent::Passage(index)) => {
                self.passages[index].title.rsplit_once(' ').map(|(_, number)| number.to_owned())
            }
            Some(Referent::Item(number)) => Some(format!("({number})")),
            Some(Referent::Table(number)) => Some(number.to_string()),
            _ => None,
        };
        number.unwrap_or_else(|| format!("[{name}]"))
    }
}

//! Tells mathematics from prose, and numbers the sentences, paragraphs and sections.

use super::atoms::Atom;
use super::blocks::{self, Block, MANY_NUMBERS};
use super::rows::{self, Piece};
use super::tokens::{CODE, Cursor, Place, Tex, Token, begun};
use super::{atoms, equation, loose};

/// The word that stands for the edge of a table's cell.
pub const CELL: &str = "&";
/// The word that stands for a question mark.
pub const QUESTION: &str = "?";

/// A word, or a clause of mathematics.
#[derive(Clone, Debug)]
pub struct Item {
    pub piece: Piece,
    pub at: Place,
    pub is_equation: bool,
    pub label: Option<String>,
    pub section: usize,
    pub paragraph: usize,
    pub sentence: usize,
    /// Which `$...$` or display it is in.
    pub block: usize,
    /// The row of a display, if what that row says is about its own equation or case.
    pub row: Option<usize>,
    /// What was guessed in making a clause of it.
    pub guess: Option<&'static str>,
}

/// The items, and the lines that seem to hold an equation outside mathematics.
pub fn items(tokens: &[Token]) -> (Vec<Item>, Vec<(Place, String)>) {
    let mut text = Text::default();
    let mut cursor = Cursor(tokens);
    // Text that was found to be no formula is not searched again from each of its words.
    let mut unsearched = tokens.len();
    while let Some(token) = cursor.0.first() {
        let mut block = blocks::marked(&mut cursor);
        if block.is_none() && cursor.0.len() <= unsearched && !token.is(' ') {
            let formula = loose::formula(cursor.0);
            unsearched = cursor.0.len() - formula.len();
            block = blocks::unmarked(formula, text.last_word() == Some(CELL), &mut cursor);
        }
        if let Some(block) = block {
            text.block(token, &block);
            continue;
        }
        cursor.next();
        match &token.tex {
            Tex::Command(name) => text.command(name, token.at, &mut cursor),
            Tex::BlankLine if text.stopped => text.new_paragraph(),
            Tex::BlankLine => {}
            Tex::Char(first) => text.character(*first, token.at, &mut cursor),
        }
    }
    (text.items, text.outside)
}

#[derive(Default)]
struct Text {
    items: Vec<Item>,
    outside: Vec<(Place, String)>,
    section: usize,
    paragraph: usize,
    sentence: usize,
    blocks: usize,
    /// A full stop has passed. It ends the sentence unless a small letter follows.
    stopped: bool,
    /// A line, and the signs of an equation that it has shown outside mathematics.
    loose: Option<(Place, String)>,
}

impl Text {
    fn push(&mut self, piece: Piece, at: Place) -> &mut Item {
        let Self { section, paragraph, sentence, blocks: block, .. } = *self;
        let is_equation = matches!(&piece, Piece::Clause(atoms) if equation::is_equation(atoms));
        self.items.push_mut(Item {
            piece,
            at,
            is_equation,
            label: None,
            section,
            paragraph,
            sentence,
            block,
            row: None,
            guess: None,
        })
    }

    fn last_word(&self) -> Option<&str> {
        let last = self.items.last().filter(|last| last.paragraph == self.paragraph)?;
        if let Piece::Word(word) = &last.piece { Some(word) } else { None }
    }

    fn new_paragraph(&mut self) {
        self.paragraph += 1;
        self.sentence += 1;
        self.stopped = false;
    }

    fn block(&mut self, opener: &Token, block: &Block) {
        self.blocks += 1;
        self.sentence += usize::from(std::mem::take(&mut self.stopped));
        let environment = opener.command().and_then(begun).unwrap_or("");
        let rows = rows::rows(atoms::of_block(environment, &block.tokens));
        let guess =
            block.is_loose.then_some("It stands outside math mode, so where it starts and ends is a guess.");
        let shared =
            rows.iter().find_map(|row| row.label.clone()).filter(|_| !MANY_NUMBERS.contains(&environment));
        if block.is_loose && loose::is_cut(&block.tokens) && block.tokens.iter().any(|token| token.is('=')) {
            self.notice('=', opener.at);
        }
        let is_array = block.tokens.iter().any(|token| token.command() == Some("begin{array}"));
        for mut row in rows {
            let is_cell =
                |piece: &Piece| matches!(piece, Piece::Clause(atoms) if !atoms.iter().any(Atom::relates));
            if is_array && row.pieces.len() >= 2 && row.pieces.iter().all(is_cell) {
                self.new_paragraph();
                let edge = || Piece::Word(CELL.to_owned());
                row.pieces = row.pieces.into_iter().flat_map(|cell| [edge(), cell]).skip(1).collect();
            }
            let first = self.items.len();
            for piece in row.pieces {
                self.stopped = matches!(piece, Piece::Stop);
                let at = if let Piece::Clause(atoms) = &piece { atoms[0].at } else { opener.at };
                let item = self.push(piece, at);
                (item.label, item.guess) = (row.label.clone().or(shared.clone()), guess);
            }
            let items = &mut self.items[first..];
            if row.is_case || items.iter().any(|item| item.is_equation) {
                items.iter_mut().for_each(|item| item.row = Some(first));
            }
        }
    }

    fn command(&mut self, name: &str, at: Place, cursor: &mut Cursor) {
        match name {
            "chapter" | "section" | "subsection" | "subsubsection" => {
                self.section += 1;
                self.new_paragraph();
            }
            "item" | "par" | "paragraph" | "\\" | "tabularnewline" => self.new_paragraph(),
            CODE => self.outside.push((at, "it stands in a block of code".to_owned())),
            "begin{tabular}" | "begin{longtable}" => {
                cursor.option();
                cursor.argument();
                self.new_paragraph();
            }
            "cline" | "hspace" | "vspace" => drop(cursor.argument()),
            "begin{proof}" => {
                self.new_paragraph();
                self.push(Piece::Word("proof".to_owned()), at);
            }
            "begin{subequations}" | "end{subequations}" | "begin{center}" | "end{center}" => {}
            _ if name.ends_with('}') && name.len() > 1 => self.new_paragraph(),
            "label" | "ref" | "eqref" | "cref" | "cite" | "url" | "href" | "includegraphics" => {
                cursor.option();
                cursor.argument();
            }
            "frac" | "dfrac" | "tfrac" => self.notice('/', at),
            _ => {}
        }
    }

    fn character(&mut self, first: char, at: Place, cursor: &mut Cursor) {
        if first.is_alphanumeric() {
            let word = atoms::word(first, cursor);
            if word == "1" {
                self.notice('1', at);
            }
            // Authors often leave out the full stop after an equation.
            let after_equation =
                first.is_uppercase() && self.items.last().is_some_and(|item| item.is_equation);
            let stopped = std::mem::take(&mut self.stopped) && !first.is_lowercase();
            self.sentence += usize::from(stopped || after_equation);
            self.push(Piece::Word(word.to_lowercase()), at);
        } else if matches!(first, '.' | '?' | '!') {
            if first == '?' {
                self.push(Piece::Word(QUESTION.to_owned()), at);
            }
            self.stopped = !matches!(self.last_word(), Some("e" | "g"));
        } else if matches!(first, '&' | '|') {
            self.push(Piece::Word(CELL.to_owned()), at);
        } else if matches!(first, '=' | '/' | '+') {
            self.notice(first, at);
        }
    }

    fn notice(&mut self, sign: char, at: Place) {
        const ENOUGH: usize = 200;
        let mut signs =
            self.loose.take().filter(|(line, _)| *line == at).map_or(String::new(), |(_, signs)| signs);
        if signs.len() < ENOUGH {
            signs.push(sign);
            let sum = signs.contains("+1/") || signs.contains("+/1");
            if sum && signs.contains('=') && self.outside.last().is_none_or(|(line, _)| *line != at) {
                self.outside.push((
                    at,
                    "it stands outside math mode, and could not be told from the text".to_owned(),
                ));
            }
        }
        self.loose = Some((at, signs));
    }
}

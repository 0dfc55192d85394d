//! Tells mathematics from prose, and numbers the sentences, paragraphs and sections.

use super::rows::{self, Piece};
use super::tokens::{Cursor, Place, Tex, Token, begun};
use super::{atoms, equation};
use crate::spec::spelling::is_layout;

/// Displays with one number, and then those that may number each row.
const ONE_NUMBER: [&str; 7] = ["equation", "displaymath", "math", "multline", "dmath", "numcases", "empheq"];
const MANY_NUMBERS: [&str; 7] =
    ["align", "alignat", "flalign", "xalignat", "gather", "eqnarray", "IEEEeqnarray"];

/// A word, or a clause of mathematics.
#[derive(Debug)]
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
}

/// The items, and the lines that seem to hold an equation outside mathematics.
pub fn items(tokens: &[Token]) -> (Vec<Item>, Vec<(Place, String)>) {
    let mut text = Text::default();
    let mut cursor = Cursor(tokens);
    while let Some(token) = cursor.next() {
        match (mathematics(token, &mut cursor), &token.tex) {
            (Some(inner), _) => text.block(token, &with_continuations(inner, &mut cursor)),
            (None, Tex::Command(name)) => text.command(name, token.at, &mut cursor),
            (None, Tex::BlankLine) if text.stopped => text.new_paragraph(),
            (None, Tex::BlankLine) => {}
            (None, Tex::Char(first)) => text.character(*first, token.at, &mut cursor),
        }
    }
    (text.items, text.outside)
}

/// If the token opens mathematics, takes that up to its end.
fn mathematics<'a>(token: &Token, cursor: &mut Cursor<'a>) -> Option<&'a [Token]> {
    if token.is('$') {
        return Some(between_dollars(cursor));
    }
    let closer = match token.command()? {
        "ensuremath" => return Some(cursor.argument()),
        "(" => ")".to_owned(),
        "[" => "]".to_owned(),
        name => {
            let name = begun(name).filter(|name| ONE_NUMBER.contains(name) || MANY_NUMBERS.contains(name))?;
            if matches!(name, "alignat" | "xalignat" | "IEEEeqnarray" | "empheq") {
                cursor.option();
                cursor.argument();
            }
            format!("end{{{name}}}")
        }
    };
    let closes = |next: &Token| next.command() == Some(&closer);
    // Mathematics that is never closed ends with its paragraph, so that it does not swallow the paper.
    let closed = cursor.0.iter().find(|next| closes(next) || next.tex == token.tex).is_some_and(closes);
    Some(cursor.until(|_| false, |next| if closed { closes(next) } else { next.tex == Tex::BlankLine }))
}

/// Joins what one formula was cut into: `$a$ = $b$`, or a display and the next one, which starts with `+`.
fn with_continuations(first: &[Token], cursor: &mut Cursor) -> Vec<Token> {
    let is_sign = |token: &Token| token.is('=') || token.is('+') || token.is('-');
    let is_blank = |token: &Token| token.is(' ') || token.is('~') || token.tex == Tex::BlankLine;
    let shows =
        |token: &&Token| !is_blank(token) && !token.is('&') && !token.command().is_some_and(is_layout);
    let mut joined = first.to_vec();
    loop {
        let mut ahead = *cursor;
        ahead.take_while(is_blank);
        let between = ahead.take_if(|token| token.is('=') || token.is('+'));
        ahead.take_while(is_blank);
        let Some(opener) = ahead.next() else { return joined };
        let Some(next) = mathematics(opener, &mut ahead) else { return joined };
        if between.is_none()
            && !joined.iter().rfind(shows).into_iter().chain(next.iter().find(shows)).any(is_sign)
        {
            return joined;
        }
        joined.push(Token { tex: Tex::Command("cr".into()), at: opener.at });
        joined.extend(between.into_iter().chain(next).cloned());
        *cursor = ahead;
    }
}

fn between_dollars<'a>(cursor: &mut Cursor<'a>) -> &'a [Token] {
    let display = cursor.take('$');
    let end = |crosses_paragraphs: bool| {
        let mut depth = 0;
        cursor.0.iter().position(|next| {
            depth += i32::from(next.is('{')) - i32::from(next.is('}'));
            (next.is('$') && depth <= 0)
                || (next.tex == Tex::BlankLine && !(crosses_paragraphs && depth == 0))
        })
    };
    let closed = end(display).filter(|&end| cursor.0.get(end + 1).is_some_and(|next| next.is('$')));
    let end = closed.or_else(|| end(false));
    let inner;
    (inner, cursor.0) = cursor.0.split_at(end.unwrap_or(cursor.0.len()));
    if cursor.take('$') && display {
        cursor.take('$');
    }
    inner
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
        })
    }

    fn new_paragraph(&mut self) {
        self.paragraph += 1;
        self.sentence += 1;
        self.stopped = false;
    }

    fn block(&mut self, opener: &Token, inner: &[Token]) {
        self.blocks += 1;
        self.sentence += usize::from(std::mem::take(&mut self.stopped));
        let environment = opener.command().and_then(begun).unwrap_or("");
        let rows = rows::rows(atoms::of_block(environment, inner));
        let shared =
            rows.iter().find_map(|row| row.label.clone()).filter(|_| !MANY_NUMBERS.contains(&environment));
        for row in rows {
            let first = self.items.len();
            for piece in row.pieces {
                self.stopped = matches!(piece, Piece::Stop);
                let at = if let Piece::Clause(atoms) = &piece { atoms[0].at } else { opener.at };
                self.push(piece, at).label = row.label.clone().or(shared.clone());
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
            "item" | "par" | "paragraph" | "\\" => self.new_paragraph(),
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
            let abbreviated =
                |item: &Item| matches!(&item.piece, Piece::Word(word) if word == "e" || word == "g");
            self.stopped = !self.items.last().is_some_and(abbreviated);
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
                self.outside.push((at, "it stands outside math mode, where nothing is converted".to_owned()));
            }
        }
        self.loose = Some((at, signs));
    }
}

//! From the tokens of mathematics to what a reader sees on the page.

use super::loose::is_digit;
use super::tokens::{Cursor, Place, Tex, Token, spelled};
use crate::spec::spelling;
use crate::spec::token::{Bracket, Kind};

mod commands;
mod text;

pub const FRACTIONS: [&str; 6] = ["frac", "dfrac", "tfrac", "cfrac", "nicefrac", "sfrac"];

/// Words that authors type in mathematics as they are, with a space after them.
const BARE_WORDS: [&str; 12] =
    ["if", "for", "and", "or", "where", "with", "when", "then", "is", "all", "odd", "even"];

/// Each sign such as `½`, and then its numerator and its denominator.
const VULGAR: &str = "½12 ⅓13 ⅔23 ¼14 ¾34 ⅕15 ⅖25 ⅗35 ⅘45 ⅙16 ⅚56 ⅐17 ⅛18 ⅜38 ⅝58 ⅞78 ⅑19 ⅒110";

/// Far deeper than anything that is typeset.
const MAX_DEPTH: usize = 50;

#[derive(Clone, Debug)]
pub struct Atom {
    pub part: Part,
    pub at: Place,
}

#[derive(Clone, Debug)]
pub enum Part {
    Number(String),
    /// One letter, with its subscript and marks: `x_1`, `n_prime`.
    Name(String),
    /// A sign that specs know, and its spelling.
    Sign(Kind, String),
    Fraction(Vec<Atom>, Vec<Atom>),
    /// An exponent, which stands after its base.
    Power(Vec<Atom>),
    Bracket(Bracket, Vec<Atom>),
    /// A full stop, a decimal point or a product.
    Dot,
    /// Prose, in small letters.
    Word(String),
    /// A wide space or a column's end, which may part two clauses.
    Gap,
    /// What always parts two clauses, as `;` and `\iff` do.
    Break,
    Row,
    Label(String),
    Cases(Vec<Atom>),
    Unknown(String),
}

impl Atom {
    pub fn sign(&self) -> Option<&Kind> {
        if let Part::Sign(kind, _) = &self.part { Some(kind) } else { None }
    }

    pub fn is(&self, kind: &Kind) -> bool {
        self.sign() == Some(kind)
    }

    pub fn relates(&self) -> bool {
        self.sign().is_some_and(Kind::relates)
    }

    pub fn is_operand(&self) -> bool {
        matches!(self.part, Part::Number(_) | Part::Name(_) | Part::Fraction(..) | Part::Bracket(..))
            && !self.is_modulus()
    }

    /// `mod` or `(mod m)`.
    pub fn is_modulus(&self) -> bool {
        match &self.part {
            Part::Bracket(_, inner) => {
                inner.iter().any(|atom| atom.is(&Kind::Mod)) && !inner.iter().any(Atom::relates)
            }
            _ => self.is(&Kind::Mod),
        }
    }
}

pub fn of_block(environment: &str, tokens: &[Token]) -> Vec<Atom> {
    let mut cursor = Cursor(tokens);
    if let (Some(first), "numcases") = (tokens.first(), environment) {
        let mut atoms = read(cursor.argument(), 0);
        atoms.push(Atom { part: Part::Cases(read(cursor.0, 0)), at: first.at });
        return atoms;
    }
    read(tokens, 0)
}

/// A word of prose, from its first letter on.
pub fn word(first: char, cursor: &mut Cursor) -> String {
    let rest =
        cursor.take_while(|token| matches!(token.tex, Tex::Char(c) if c.is_alphanumeric() || c == '-'));
    format!("{first}{}", spelled(rest))
}

fn is_wide_space(token: &Token) -> bool {
    token.is('~') || matches!(token.command(), Some(" " | ";" | ":"))
}

fn is_thin_space(token: &Token) -> bool {
    token.command() == Some(",")
}

/// Takes a word that is typed like a product, if a space follows it.
fn bare_word(first: char, cursor: &mut Cursor) -> Option<String> {
    let mut ahead = Cursor(&cursor.0[..cursor.0.len().min(8)]);
    let letters = ahead.take_while(|token| matches!(token.tex, Tex::Char('a'..='z')));
    ahead.skip_spaces();
    ahead.take_if(|next| is_wide_space(next) || matches!(next.command(), Some("," | "quad" | "qquad")))?;
    let word =
        Some(format!("{first}{}", spelled(letters))).filter(|word| BARE_WORDS.contains(&word.as_str()))?;
    cursor.0 = &cursor.0[letters.len()..];
    Some(word)
}

fn read(tokens: &[Token], depth: usize) -> Vec<Atom> {
    let Some(first) = tokens.first() else { return Vec::new() };
    let mut reader = Reader { atoms: Vec::new(), at: first.at, depth };
    reader.all(tokens);
    with_brackets(reader.atoms)
}

/// Pairs the brackets. One without a partner stays a sign.
fn with_brackets(flat: Vec<Atom>) -> Vec<Atom> {
    let (mut atoms, mut open): (Vec<Atom>, Vec<usize>) = (Vec::new(), Vec::new());
    for atom in flat {
        match atom.sign() {
            Some(Kind::Open(_)) if open.len() < MAX_DEPTH => open.push(atoms.len()),
            Some(&Kind::Close(bracket)) => {
                if let Some(start) = open.pop().filter(|start| atoms[*start].is(&Kind::Open(bracket))) {
                    atoms[start].part = Part::Bracket(bracket, atoms.split_off(start + 1));
                    continue;
                }
            }
            _ => {}
        }
        atoms.push(atom);
    }
    atoms
}

struct Reader {
    atoms: Vec<Atom>,
    at: Place,
    depth: usize,
}

impl Reader {
    fn push(&mut self, part: Part) {
        self.atoms.push(Atom { part, at: self.at });
    }

    fn inner(&self, tokens: &[Token]) -> Vec<Atom> {
        read(tokens, self.depth)
    }

    /// Adds the tokens in place: braces are invisible, so they group nothing.
    fn all(&mut self, tokens: &[Token]) {
        if self.depth >= MAX_DEPTH {
            return self.push(Part::Unknown("a formula nested this deeply".to_owned()));
        }
        self.depth += 1;
        let (start, mut cursor) = (self.atoms.len(), Cursor(tokens));
        while let Some(token) = cursor.next() {
            self.at = token.at;
            match &token.tex {
                Tex::Command(name) if &**name == "over" => {
                    let top = with_brackets(self.atoms.split_off(start));
                    self.push(Part::Fraction(top, self.inner(std::mem::take(&mut cursor.0))));
                }
                _ if is_wide_space(token) => self.spaces(&mut cursor),
                _ if is_thin_space(token) && cursor.0.first().is_some_and(is_thin_space) => {
                    self.spaces(&mut cursor)
                }
                Tex::Char(first) if let Some(word) = bare_word(*first, &mut cursor) => {
                    self.push(Part::Word(word))
                }
                Tex::Command(name) => self.command(name, &mut cursor),
                Tex::Char(character) => self.character(*character, &mut cursor),
                Tex::BlankLine => {}
            }
        }
        self.depth -= 1;
    }

    /// One space may stand for a product. Several, or one between a fraction and a name, part two clauses.
    fn spaces(&mut self, cursor: &mut Cursor) {
        let more = cursor.take_while(|token| token.is(' ') || is_wide_space(token) || is_thin_space(token));
        let several =
            more.iter().any(is_wide_space) || more.iter().filter(|token| is_thin_space(token)).count() > 1;
        let after_fraction = self.atoms.last().is_some_and(|last| matches!(last.part, Part::Fraction(..)));
        let parts = cursor.0.first().is_some_and(|next| match &next.tex {
            Tex::Char(next) => next.is_alphanumeric() && (several || after_fraction),
            Tex::Command(next) => several && &**next != "left",
            Tex::BlankLine => false,
        });
        if parts {
            self.push(Part::Gap);
        }
    }

    fn character(&mut self, character: char, cursor: &mut Cursor) {
        let mut next_is = |rest: &str| {
            let found =
                cursor.0.len() >= rest.len() && rest.chars().zip(cursor.0).all(|(c, token)| token.is(c));
            cursor.0 = &cursor.0[if found { rest.len() } else { 0 }..];
            found
        };
        match character {
            ' ' | '$' | '`' | '}' | '✓' | '✔' | '∎' | '□' => {}
            '⇒' | '⟹' | '∴' => self.push(Part::Word("implies".to_owned())),
            '⇔' | '⟺' | '→' | '⟶' | '↦' | '∀' | '≈' => self.push(Part::Break),
            '•' => self.sign("*"),
            // A rule of dashes or of underscores leads to the equation's number.
            '-' | '_' if next_is(&character.to_string().repeat(2)) => {
                cursor.take_while(|token| token.is(character));
                self.push(Part::Break);
            }
            'l' if next_is("cm(") => {
                self.push(Part::Unknown("lcm".to_owned()));
                self.sign("(");
            }
            '0'..='9' => self.number(character, cursor),
            'm' if next_is("od") => self.sign("\\mod"),
            'g' if next_is("cd") => self.sign("\\gcd"),
            ':' if next_is("=") => self.sign("="),
            '=' if next_is(":") => self.sign("="),
            '*' if next_is("*") => {
                self.power(cursor.take_while(is_digit));
            }
            '<' | '>' if next_is("=") => self.sign(&format!("{character}=")),
            '{' => self.group(cursor.group(), cursor),
            '^' => self.power(cursor.argument()),
            '_' if self
                .atoms
                .last()
                .is_some_and(|last| matches!(last.sign(), Some(Kind::Congruent { .. }))) =>
            {
                self.lowered_modulus(cursor);
            }
            '_' => self.subscript(&plainly(cursor.argument())),
            '\'' => self.subscript("prime"),
            '&' => self.push(Part::Gap),
            ';' | ':' => self.push(Part::Break),
            '.' => self.push(Part::Dot),
            _ if character.is_numeric()
                && let Some(digits) = VULGAR.split(' ').find_map(|known| known.strip_prefix(character)) =>
            {
                let number = |digits: &str| vec![Atom { part: Part::Number(digits.to_owned()), at: self.at }];
                self.push(Part::Fraction(number(&digits[..1]), number(&digits[1..])));
            }
            _ => match (
                spelling::letter(character),
                spelling::subscript(character),
                spelling::superscript(character),
            ) {
                (Some(letter), ..) => self.push(Part::Name(letter.to_string())),
                (_, Some(lowered), _) => self.subscript(&lowered.to_string()),
                (.., Some(raised)) => self.power(&[Token { tex: Tex::Char(raised), at: self.at }]),
                _ => self.sign(&character.to_string()),
            },
        }
    }

    /// Reads `\equiv_4 3` as `\equiv 3 \pmod 4`.
    fn lowered_modulus(&mut self, cursor: &mut Cursor) {
        let modulus = cursor.argument();
        self.all(cursor.take_while(|token| is_digit(token) || token.is(' ') || token.is('-')));
        self.sign("\\mod");
        self.push(Part::Bracket(Bracket::Round, self.inner(modulus)));
    }

    fn sign(&mut self, spelling: &str) {
        let negated = self.atoms.pop_if(|last| matches!(&last.part, Part::Unknown(text) if text == "\\not"));
        let spelling = match (negated, spelling) {
            (Some(_), "\\equiv") => "≢",
            (Some(_), "=") => "≠",
            (Some(_), "\\mid" | "|") => "∤",
            (Some(_), other) => return self.push(Part::Unknown(format!("\\not{other}"))),
            (None, other) => other,
        };
        self.push(match spelling::sign(spelling) {
            Some(kind) => Part::Sign(kind, spelling.to_owned()),
            None => Part::Unknown(spelling.to_owned()),
        });
    }

    /// Joins `1{,}603\,356`. Only its place tells whether a bare comma parts thousands.
    fn number(&mut self, first: char, cursor: &mut Cursor) {
        let mut digits = format!("{first}{}", spelled(cursor.take_while(is_digit)));
        loop {
            let mut ahead = *cursor;
            if !(ahead.take('{') && ahead.take(',') && ahead.take('}')) {
                ahead = *cursor;
            }
            let between = ahead.take_while(|token| {
                token.is(' ') || token.is('~') || token.command().is_some_and(|name| ",;! ".contains(name))
            });
            let group = ahead.take_while(is_digit);
            // Typed spaces do not show.
            let adjacent = !group.is_empty()
                && between.len() + group.len() + ahead.0.len() == cursor.0.len()
                && between.iter().all(|token| token.is(' '));
            if group.len() != 3 && !adjacent {
                return self.push(Part::Number(digits));
            }
            digits += &spelled(group);
            *cursor = ahead;
        }
    }

    fn group(&mut self, inner: &[Token], after: &Cursor) {
        let divides = self.atoms.last().is_some_and(|last| last.is(&Kind::Slash))
            || after.0.first().is_some_and(|next| next.is('/'));
        match inner.first().and_then(Token::command) {
            Some("rm") => self.prose(&inner[1..]),
            // Whoever types `1/{n+1}` means the braces, though they do not show.
            _ if divides => self.push(Part::Bracket(Bracket::Round, self.inner(inner))),
            _ => self.all(inner),
        }
    }

    fn power(&mut self, tokens: &[Token]) {
        let exponent = self.inner(tokens);
        match (self.atoms.last_mut().map(|last| &mut last.part), spelled(tokens).as_str()) {
            (_, "\\prime") => self.subscript("prime"),
            (Some(Part::Power(earlier)), _) => {
                match (earlier.last_mut().map(|last| &mut last.part), &exponent[..]) {
                    (Some(Part::Number(digits)), [Atom { part: Part::Number(more), .. }]) => *digits += more,
                    _ => earlier.extend(exponent),
                }
            }
            _ => self.push(Part::Power(exponent)),
        }
    }

    fn subscript(&mut self, subscript: &str) {
        let raised = self.atoms.last().is_some_and(|last| matches!(last.part, Part::Power(_)));
        match self.atoms.iter_mut().nth_back(usize::from(raised)).map(|atom| &mut atom.part) {
            Some(Part::Name(name) | Part::Unknown(name)) if name.contains('_') => *name += subscript,
            Some(Part::Name(name) | Part::Unknown(name)) => *name += &format!("_{subscript}"),
            _ => self.push(Part::Unknown("a subscript".to_owned())),
        }
    }
}

/// A subscript as part of a name: `\text{max}` is `max`, and `i+1` stays as it is and is no name.
fn plainly(tokens: &[Token]) -> String {
    let spell = |token: &Token| match &token.tex {
        Tex::Char(' ' | '{' | '}') | Tex::BlankLine => String::new(),
        Tex::Char(character) => character.to_string(),
        Tex::Command(name) if spelling::is_upright(name) || spelling::is_layout(name) => String::new(),
        Tex::Command(name) => spelling::greek(name).map_or(name.to_string(), String::from),
    };
    tokens.iter().map(spell).collect()
}

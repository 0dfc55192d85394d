//! The ways in which people type each sign, word and letter: `≤`, `<=` and `\leq` are one token.

use super::functions::Spelling;
use super::token::{Bracket, TokenKind};
use crate::kernel::claim::{Function, Property, Relation};

pub fn is_space(character: char) -> bool {
    character.is_whitespace()
        || matches!(character, '\u{200b}' | '\u{2060}'..='\u{2062}' | '\u{feff}' | '\u{180e}')
}

/// The reserved words.
pub(super) fn keyword(word: &str) -> Option<TokenKind> {
    Some(match word {
        "mod" => TokenKind::Mod,
        "gcd" => TokenKind::Function(Function::Gcd),
        "floor" => TokenKind::Function(Function::Floor),
        "ceil" => TokenKind::Function(Function::Ceil),
        "is" => TokenKind::Is,
        "integer" => TokenKind::Property(Property::Integer),
        "prime" => TokenKind::Property(Property::Prime),
        "in" => TokenKind::In(String::new()),
        "or" => TokenKind::Or,
        _ => return None,
    })
}

/// Words that are not reserved, so a declared name wins over them.
#[rustfmt::skip]
const PHRASES: [(&[&str], TokenKind); 13] = [
    (&["not"], TokenKind::Not),
    (&["and"], TokenKind::And),
    (&["implies"], TokenKind::Implies),
    (&["iff"], TokenKind::Iff),
    (&["if", "and", "only", "if"], TokenKind::Iff),
    (&["exists"], TokenKind::Exists),
    (&["there", "exists"], TokenKind::Exists),
    (&["there", "exist"], TokenKind::Exists),
    (&["for", "all"], TokenKind::ForAll),
    (&["forall"], TokenKind::ForAll),
    (&["such", "that"], TokenKind::SuchThat),
    (&["we", "have"], TokenKind::WeHave),
    (&["count"], TokenKind::Count),
];

/// The meaning of the phrase or the function's name that these words start with, and its number of words.
pub(super) fn phrase<'a>(words: impl Iterator<Item = &'a str> + Clone) -> Option<(TokenKind, usize)> {
    let first = words.clone().next()?;
    let mut phrases = PHRASES.into_iter();
    match phrases.find(|(phrase, _)| words.clone().take(phrase.len()).eq(phrase.iter().copied())) {
        Some((phrase, kind)) => Some((kind, phrase.len())),
        None => Spelling::named(first).map(|row| (TokenKind::Function(row.function), 1)),
    }
}

/// Whether a name that is spelled so hides a phrase or a function.
pub(super) fn starts_a_phrase(word: &str) -> bool {
    PHRASES.iter().any(|(phrase, _)| phrase[0] == word) || Spelling::named(word).is_some()
}

/// The sets that may follow `in`, each with its least member. Authors differ on that of `N`.
pub(super) const SETS: [(&str, Option<u8>); 10] = [
    ("Z", None),
    ("N", None),
    ("N*", Some(1)),
    ("N+", Some(1)),
    ("N>0", Some(1)),
    ("Z+", Some(1)),
    ("Z>0", Some(1)),
    ("Z>=1", Some(1)),
    ("N0", Some(0)),
    ("Z>=0", Some(0)),
];

/// The token that follows `not` in the meaning of a sign such as `∉`.
pub(super) fn struck_out(text: &str) -> Option<TokenKind> {
    match text {
        "∉" | "∈\u{338}" | "\\notin" => Some(TokenKind::In(String::new())),
        "∄" | "∃\u{338}" | "\\nexists" => Some(TokenKind::Exists),
        _ => None,
    }
}

/// The token of a sign, or of a LaTeX command with its backslash.
pub fn sign(text: &str) -> Option<TokenKind> {
    Some(match text {
        "+" => TokenKind::Plus,
        "-" | "−" | "–" | "‐" | "‑" | "‒" => TokenKind::Minus,
        "±" | "\\pm" => TokenKind::PlusMinus,
        "*" | "·" | "⋅" | "×" | "∗" | "∙" | "\\cdot" | "\\times" | "\\ast" => TokenKind::Times,
        "/" | "∕" | "⁄" | "÷" | "\\div" => TokenKind::Slash,
        "^" | "**" => TokenKind::Caret,
        "," => TokenKind::Comma,
        "(" => TokenKind::Open(Bracket::Round),
        ")" => TokenKind::Close(Bracket::Round),
        "[" => TokenKind::Open(Bracket::Square),
        "]" => TokenKind::Close(Bracket::Square),
        "{" | "\\{" => TokenKind::Open(Bracket::Curly),
        "}" | "\\}" => TokenKind::Close(Bracket::Curly),
        "⌊" | "\\lfloor" => TokenKind::Open(Bracket::Floor),
        "⌋" | "\\rfloor" => TokenKind::Close(Bracket::Floor),
        "⌈" | "\\lceil" => TokenKind::Open(Bracket::Ceil),
        "⌉" | "\\rceil" => TokenKind::Close(Bracket::Ceil),
        "\\lvert" => TokenKind::Open(Bracket::Bar),
        "\\rvert" => TokenKind::Close(Bracket::Bar),
        ":" | "\\colon" => TokenKind::Colon,
        "=" | "==" => TokenKind::Relation(Relation::Equal),
        "!=" | "≠" | "=\u{338}" | "\\ne" | "\\neq" => TokenKind::Relation(Relation::NotEqual),
        "<" | "\\lt" => TokenKind::Relation(Relation::Less),
        ">" | "\\gt" => TokenKind::Relation(Relation::Greater),
        "<=" | "≤" | "⩽" | "≦" | "\\le" | "\\leq" | "\\leqslant" | "\\leqq" => {
            TokenKind::Relation(Relation::AtMost)
        }
        ">=" | "≥" | "⩾" | "≧" | "\\ge" | "\\geq" | "\\geqslant" | "\\geqq" => {
            TokenKind::Relation(Relation::AtLeast)
        }
        "≡" | "\\equiv" => TokenKind::Congruent { negated: false },
        "≢" | "≡\u{338}" | "\\nequiv" => TokenKind::Congruent { negated: true },
        "|" | "∣" | "\\mid" | "\\vert" => TokenKind::Divides { negated: false },
        "∤" | "∣\u{338}" | "\\nmid" => TokenKind::Divides { negated: true },
        "∈" | "\\in" => TokenKind::In(String::new()),
        "∨" | "\\lor" | "\\vee" => TokenKind::Or,
        "\\frac" | "\\dfrac" | "\\tfrac" | "\\cfrac" => TokenKind::Frac,
        "¬" | "\\neg" | "\\lnot" => TokenKind::Not,
        "∧" | "\\land" | "\\wedge" => TokenKind::And,
        "=>" | "==>" | "⇒" | "⟹" | "→" | "⟶" => TokenKind::Implies,
        "\\implies" | "\\Rightarrow" | "\\Longrightarrow" | "\\to" | "\\rightarrow" => TokenKind::Implies,
        "<=>" | "<==>" | "⇔" | "⟺" | "↔" | "⟷" => TokenKind::Iff,
        "\\iff" | "\\Leftrightarrow" | "\\Longleftrightarrow" | "\\leftrightarrow" => TokenKind::Iff,
        "∃" | "\\exists" => TokenKind::Exists,
        "∀" | "\\forall" => TokenKind::ForAll,
        "\\#" => TokenKind::Count,
        "\\pmod" | "\\mod" | "\\bmod" | "\\pod" => TokenKind::Mod,
        _ => TokenKind::Function(Spelling::named(text.strip_prefix('\\')?)?.function),
    })
}

/// Whether the command only sets a space or a size.
pub fn is_layout(command: &str) -> bool {
    let size = command.strip_suffix(['l', 'r', 'm']).unwrap_or(command);
    matches!(size, "big" | "Big" | "bigg" | "Bigg")
        || matches!(command, "," | ";" | ":" | "!" | " " | "\n" | "quad" | "qquad")
        || matches!(command, "left" | "right" | "displaystyle" | "textstyle")
}

/// Whether the command only sets its argument upright, as in `\text{ is prime}`.
pub fn is_upright(command: &str) -> bool {
    matches!(command, "text" | "textrm" | "mathrm" | "operatorname" | "mbox")
}

pub(super) fn is_command(name: &str) -> bool {
    let command = format!("\\{name}");
    sign(&command).or_else(|| struck_out(&command)).is_some()
        || greek(name).is_some()
        || is_layout(name)
        || is_upright(name)
        || name == "not"
}

/// The letter that a LaTeX command names.
pub fn greek(command: &str) -> Option<char> {
    const NAMES: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron \
                         pi rho varsigma sigma tau upsilon phi chi psi omega";
    if command == "ell" {
        return Some('ℓ');
    }
    let name = command.strip_prefix("var").unwrap_or(command);
    let initial = name.chars().next()?;
    let same = |known: &str| known.eq_ignore_ascii_case(name) && known[1..] == name[1..];
    let first = if initial.is_ascii_uppercase() { 'Α' } else { 'α' };
    char::from_u32(u32::from(first) + NAMES.split(' ').position(same)? as u32)
}

/// The plain form of a letter, which a word processor or a PDF may have given in a variant.
pub fn letter(character: char) -> Option<char> {
    let offset = |first: char| u32::from(character) - u32::from(first);
    match character {
        'ϵ' => Some('ε'),
        'ϕ' => Some('φ'),
        'ϑ' => Some('θ'),
        'ϰ' => Some('κ'),
        '\u{b5}' => Some('μ'),
        'ℎ' => Some('h'),
        '𝐴'..='𝑍' => char::from_u32(u32::from('A') + offset('𝐴')),
        '𝑎'..='𝑧' => char::from_u32(u32::from('a') + offset('𝑎')),
        '𝛼'..='𝜔' => char::from_u32(u32::from('α') + offset('𝛼')),
        // Raised and lowered letters would pass for part of a name.
        'ª' | 'º' | 'ʰ'..='˿' | 'ᴬ'..='ᶿ' | '⁰'..='ₜ' | 'ⱼ' | 'ℤ' | 'ℕ' => None,
        other => other.is_alphabetic().then_some(other),
    }
}

fn paired(character: char, typeset: &str, plain: &str) -> Option<char> {
    typeset.chars().zip(plain.chars()).find(|(known, _)| *known == character).map(|(_, plain)| plain)
}

pub fn subscript(character: char) -> Option<char> {
    paired(character, "₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ", "0123456789aehijklmnoprstuvx")
}

pub fn superscript(character: char) -> Option<char> {
    paired(character, "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
}

/// Letters, then digits or a subscript, in the plain form.
pub fn is_name(word: &str) -> bool {
    let (stem, subscript) = word.split_once('_').unwrap_or((word, "0"));
    let letters = stem.trim_end_matches(|c: char| c.is_ascii_digit());
    let plain = |c: char| letter(c) == Some(c);
    !letters.is_empty()
        && letters.chars().all(plain)
        && !subscript.is_empty()
        && subscript.chars().all(|c| plain(c) || c.is_ascii_digit())
        && keyword(word).is_none()
}

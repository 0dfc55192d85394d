//! The ways in which people type each sign and letter.

use super::token::{Bracket, Kind};
use crate::kernel::claim::Relation;

pub fn is_space(character: char) -> bool {
    character.is_whitespace()
        || matches!(character, '\u{200b}' | '\u{2060}'..='\u{2062}' | '\u{feff}' | '\u{180e}')
}

pub(super) fn keyword(word: &str) -> Option<Kind> {
    Some(match word {
        "mod" => Kind::Mod,
        "gcd" => Kind::Gcd,
        "floor" => Kind::Floor,
        "ceil" => Kind::Ceil,
        "is" => Kind::Is,
        "integer" => Kind::Integer,
        "prime" => Kind::Prime,
        "in" => Kind::In(String::new()),
        "or" => Kind::Or,
        _ => return None,
    })
}

/// The token of a sign of one or two characters, or of a LaTeX command with its backslash.
pub fn sign(text: &str) -> Option<Kind> {
    Some(match text {
        "+" => Kind::Plus,
        "-" | "−" | "–" | "‐" | "‑" | "‒" => Kind::Minus,
        "±" | "\\pm" => Kind::PlusMinus,
        "*" | "·" | "⋅" | "×" | "∗" | "∙" | "\\cdot" | "\\times" | "\\ast" => Kind::Times,
        "/" | "∕" | "⁄" | "÷" | "\\div" => Kind::Slash,
        "^" | "**" => Kind::Caret,
        "," => Kind::Comma,
        "(" => Kind::Open(Bracket::Round),
        ")" => Kind::Close(Bracket::Round),
        "[" => Kind::Open(Bracket::Square),
        "]" => Kind::Close(Bracket::Square),
        "{" | "\\{" => Kind::Open(Bracket::Curly),
        "}" | "\\}" => Kind::Close(Bracket::Curly),
        "⌊" | "\\lfloor" => Kind::Open(Bracket::Floor),
        "⌋" | "\\rfloor" => Kind::Close(Bracket::Floor),
        "⌈" | "\\lceil" => Kind::Open(Bracket::Ceil),
        "⌉" | "\\rceil" => Kind::Close(Bracket::Ceil),
        "=" | "==" => Kind::Relation(Relation::Equal),
        "!=" | "≠" | "=\u{338}" | "\\ne" | "\\neq" => Kind::Relation(Relation::NotEqual),
        "<" | "\\lt" => Kind::Relation(Relation::Less),
        ">" | "\\gt" => Kind::Relation(Relation::Greater),
        "<=" | "≤" | "⩽" | "≦" | "\\le" | "\\leq" | "\\leqslant" | "\\leqq" => {
            Kind::Relation(Relation::AtMost)
        }
        ">=" | "≥" | "⩾" | "≧" | "\\ge" | "\\geq" | "\\geqslant" | "\\geqq" => {
            Kind::Relation(Relation::AtLeast)
        }
        "≡" | "\\equiv" => Kind::Congruent { negated: false },
        "≢" | "≡\u{338}" | "\\nequiv" => Kind::Congruent { negated: true },
        "|" | "∣" | "\\mid" | "\\vert" => Kind::Divides { negated: false },
        "∤" | "∣\u{338}" | "\\nmid" => Kind::Divides { negated: true },
        "∈" | "\\in" => Kind::In(String::new()),
        "∨" | "\\lor" | "\\vee" => Kind::Or,
        "\\frac" | "\\dfrac" | "\\tfrac" | "\\cfrac" => Kind::Frac,
        "\\gcd" => Kind::Gcd,
        "\\pmod" | "\\mod" | "\\bmod" => Kind::Mod,
        _ => return None,
    })
}

/// Whether the command only sets a space or a size.
pub fn is_layout(command: &str) -> bool {
    let size = command.strip_suffix(['l', 'r', 'm']).unwrap_or(command);
    matches!(size, "big" | "Big" | "bigg" | "Bigg")
        || matches!(command, "," | ";" | ":" | "!" | " " | "quad" | "qquad")
        || matches!(command, "left" | "right" | "displaystyle" | "textstyle")
}

/// Whether the command only sets its argument upright, as in `\text{ is prime}`.
pub fn is_upright(command: &str) -> bool {
    matches!(command, "text" | "textrm" | "mathrm" | "operatorname" | "mbox")
}

pub(super) fn is_command(name: &str) -> bool {
    sign(&format!("\\{name}")).is_some()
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

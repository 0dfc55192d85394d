//! Finds the mathematics in plain text, and the numbers and references that are typed in pieces.
//!
//! In `x = abd is a root of (2)`, `abd` is three names, `a` is a word, and `(2)` refers to an equation.

use super::display::tag_text;
use super::token::{Boundary, FRACTION, RELATIONS, TextKind, TextToken, word};

/// Words that could pass for a product of letters.
const SHORT_WORDS: &str = "an as at be by do go he if in is it me my no of on or so to up us we all and any are but can \
    for get had has how its let may new non nor not now odd one our out per put say see set six sum ten the too try two \
    use via was way who why yes yet also both case does each else even five form four from half have here hold into just \
    last like mean more most much must next nine once only over same said some such take than that them then they this \
    thus true unit very well were what when with work zero st nd rd th iff class since where which while whole prime \
    three gives holds hence every first third times never";
const FUNCTIONS: &str = "mod modulo gcd lcm min max floor ceil ord abs log ln exp sqrt phi tau sum";
const ABBREVIATIONS: &str = "cf resp eq eqs eqn thm prop cor lem def viz vs etc al no fig sec pp vol";

/// `is_tag` says whether an equation has this number.
pub fn resolved(tokens: &[TextToken], is_tag: &dyn Fn(&str) -> bool) -> Vec<TextToken> {
    let mut tokens = names(&numbers(&phrases(&ungrouped(tokens), is_tag)));
    for i in 0..tokens.len() {
        let beside_word = [i.wrapping_sub(1), i + 1]
            .map(|j| tokens.get(j).is_none_or(|t| t.word().is_some() && !t.is_word(FUNCTIONS)));
        let is_loose = tokens.get(i + 1).is_none_or(|next| next.spaced) || beside_word[1];
        tokens[i].kind = match tokens[i].kind {
            TextKind::Sign('*')
                if !beside_word[0]
                    && !beside_word[1]
                    && tokens[i + 1].kind != TextKind::Sign('}')
                    && !tokens[i - 1].is_any("ℕℤ^") =>
            {
                TextKind::Sign('·')
            }
            TextKind::Sign('—') => TextKind::Sign(','),
            TextKind::Sign('-' | '–') if !tokens[i].in_math && is_loose && beside_word.contains(&true) => {
                TextKind::Sign(',')
            }
            // The hyphen of "the prime-$A$ case".
            TextKind::Sign('-')
                if !tokens[i].in_math
                    && !tokens[i].spaced
                    && i > 0
                    && beside_word[0]
                    && tokens[i + 1].in_math =>
            {
                TextKind::Unknown("-".into())
            }
            TextKind::Sign('–') if i > 0 && matches!(tokens[i - 1].kind, TextKind::Reference(_)) => {
                word("to")
            }
            TextKind::Sign('–') => TextKind::Sign('-'),
            _ => continue,
        };
    }
    tokens
}

/// Without the braces that only style something: those around a word or a relation, unless they are an argument.
fn ungrouped(tokens: &[TextToken]) -> Vec<TextToken> {
    let (mut open, mut is_dropped) = (Vec::new(), vec![false; tokens.len()]);
    let mut numerator_end = None;
    for (i, token) in tokens.iter().enumerate() {
        if token.is('{') {
            let is_argument = i > 0 && (tokens[i - 1].is_any("^_⁄") || numerator_end == Some(i - 1));
            open.push((i, is_argument, false));
        } else if token.is('}')
            && let Some((start, is_argument, has_words)) = open.pop()
        {
            numerator_end = (start > 0 && tokens[start - 1].is(FRACTION)).then_some(i);
            let is_sign = i == start + 2 && tokens[start + 1].is_any("+-·/ℕℤ");
            if !is_argument && (has_words || is_sign) {
                (is_dropped[start], is_dropped[i]) = (true, true);
                open.last_mut().into_iter().for_each(|outer| outer.2 = true);
            }
        } else if let Some(inner) = open.last_mut() {
            inner.2 |= token.is_any(RELATIONS)
                || (token.word().is_some() && !token.is_word("gcd lcm min max"))
                || token.mark().is_some();
        }
    }
    let mut spaced = false;
    let keep = |(token, is_dropped): (&TextToken, bool)| {
        let is_spaced = token.spaced || std::mem::take(&mut spaced);
        spaced = is_dropped && is_spaced;
        (!is_dropped).then(|| TextToken { spaced: is_spaced, ..token.clone() })
    };
    tokens.iter().zip(is_dropped).filter_map(keep).collect()
}

/// The ordinal that `(b)` or `(ii)` stands for.
pub fn item_number(text: &str) -> Option<usize> {
    if let Some(number) = text.strip_prefix(['H', 'A', 'C', 'P']) {
        return number.parse().ok();
    }
    let roman = ["i", "ii", "iii", "iv", "v", "vi"].iter().position(|known| *known == text);
    roman.or(["a", "b", "c", "d", "e", "f"].iter().position(|known| *known == text)).map(|index| index + 1)
}

/// The `H1` of `(H_1)` or `(H1)`.
fn hypothesis_label(inner: &[TextToken]) -> Option<String> {
    let part = |token: &TextToken| match &token.kind {
        TextKind::Name(letter) => Some(letter.to_string()),
        TextKind::Word(text) | TextKind::Number(text) => Some(text.to_string()),
        _ => token.is_any("_{}").then(String::new),
    };
    inner.iter().map(part).collect::<Option<String>>().filter(|label| {
        label.len() == 2 && label.starts_with(char::is_uppercase) && item_number(label).is_some()
    })
}

/// Abbreviations, hyphens, and what stands in brackets as a reference.
fn phrases(mut rest: &[TextToken], is_tag: &dyn Fn(&str) -> bool) -> Vec<TextToken> {
    let mut done = Vec::<TextToken>::new();
    while let Some(first) = rest.first() {
        let after_term =
            done.last().is_some_and(|last| last.is_any("=+-/·^") || (!first.spaced && last.word().is_none()));
        let close = rest.iter().take(7).position(|token| token.is(')')).filter(|_| first.is('('));
        let inner = close.map(|close| &rest[1..close]);
        let is_long =
            |token: &TextToken| token.word().is_some_and(|w| w.len() > 3 || token.is_word(SHORT_WORDS));
        let inner = inner.filter(|_| !after_term);
        let item = inner
            .filter(|inner| inner.len() == 1 && first.spaced)
            .and_then(|only| only[0].word())
            .filter(|word| item_number(word).is_some());
        let tag = inner.and_then(tag_text).filter(|tag| {
            is_tag(tag) && done.last().is_none_or(|last| last.number().is_none() || !first.in_math)
        });
        let label = item
            .map(|item| format!("({item})"))
            .or(inner.and_then(hypothesis_label).or(tag).map(|tag| format!("({tag})")));
        let (kind, length) = match rest {
            [_, TextToken { kind: reference @ TextKind::Reference(_), .. }, _, ..] if close == Some(2) => {
                (Some(reference.clone()), 3)
            }
            _ if label.is_some() => {
                (label.map(|label| TextKind::Reference(label.into())), close.unwrap_or(0) + 1)
            }
            [a, b, c, d, ..]
                if b.is('.') && d.is('.') && !c.spaced && a.is_word("i e s") && c.is_word("e g t") =>
            {
                let meant = if c.is_word("e") {
                    "ie"
                } else if c.is_word("g") {
                    "eg"
                } else {
                    "st"
                };
                (Some(word(meant)), 4)
            }
            [a, sign, b, ..]
                if a.is_mark(Boundary::Cell) && sign.is_any(RELATIONS) && b.is_mark(Boundary::Cell) =>
            {
                (Some(sign.kind.clone()), 3)
            }
            [q, _, e, _, d, ..] if q.is_word("Q") && e.is_word("E") && d.is_word("D") => {
                (Some(TextKind::Mark(Boundary::EndOfProof)), 5)
            }
            [short, stop, ..] if stop.is('.') && short.is_word(ABBREVIATIONS) && !short.is_word("no etc") => {
                (Some(short.kind.clone()), 2)
            }
            [a, dash, b, ..] if dash.is('–') && !dash.spaced && is_long(a) && is_long(b) => {
                (Some(a.kind.clone()), 2)
            }
            [a, hyphen, b, ..]
                if hyphen.is('-')
                    && !hyphen.spaced
                    && !b.spaced
                    && !hyphen.in_math
                    && is_long(b)
                    && !after_term =>
            {
                match (a.word(), a.number(), b.word()) {
                    (Some(left), _, Some(right)) if a.is_word("non co") || b.is_word("free") => {
                        (Some(word(&format!("{left}{right}"))), 3)
                    }
                    (_, Some(number), Some(right)) if !b.is_word("term terms part") => {
                        (Some(word(&format!("{number}-{right}"))), 3)
                    }
                    _ => (Some(a.kind.clone()), 2),
                }
            }
            _ => (None, 1),
        };
        let follows_word = first.word().is_some() && done.last().is_some_and(|last| last.word().is_some());
        done.push(TextToken {
            spaced: first.spaced || follows_word,
            ..kind.map_or(first.clone(), |kind| first.with(kind))
        });
        rest = &rest[length..];
    }
    done
}

/// Joins digits that a thin space, a point or a comma parts. In brackets and before `mod`, a bare comma makes a list.
fn numbers(tokens: &[TextToken]) -> Vec<TextToken> {
    let (mut done, mut brackets, mut i) = (Vec::<TextToken>::new(), Vec::new(), 0);
    while let Some(token) = tokens.get(i) {
        i += 1;
        if token.is_any("([{⟨⦃") {
            let inside = || tokens[i..].iter().take(60).take_while(|token| !token.is_any(")]⟩⦄"));
            let has_spaced_commas =
                inside().zip(inside().skip(1)).any(|(a, b)| a.is(',') && b.spaced && !b.in_math);
            let is_denominator = done.last().is_some_and(|last| last.is('/'));
            brackets.push(!token.is('{') && !has_spaced_commas && !is_denominator);
        } else if token.is_any(")]}⟩⦄") {
            brackets.pop();
        } else if token.mark().is_some() {
            brackets.clear();
        }
        let Some(mut digits) = token.number().map(str::to_owned) else {
            done.push(token.clone());
            continue;
        };
        let goes_on = |t: &&TextToken| t.number().is_some() || t.is_any(",(");
        let before_modulus =
            tokens[i..].iter().take(60).find(|t| !goes_on(t)).is_some_and(|t| t.is_word("mod modulo"));
        let may_group = digits.len() <= 3;
        let is_item = matches!(&done[..], [.., before, comma] if before.number().is_some() && comma.is(',') && !token.spaced);
        // In "the residues 1,121,169", the groups rise.
        let groups: Vec<u32> = tokens[i - 1..]
            .chunks(2)
            .take(20)
            .enumerate()
            .take_while(|(j, _)| *j == 0 || tokens[i + 2 * j - 2].is(','))
            .map_while(|(_, pair)| pair[0].number()?.parse().ok())
            .collect();
        let after_plural = done
            .last()
            .is_some_and(|last| last.is_word("numbers residues classes values primes integers squares"));
        let is_rising = groups.is_sorted_by(|a, b| a < b) && groups.len() >= if after_plural { 3 } else { 5 };
        let is_list = is_item || is_rising || before_modulus || brackets.last() == Some(&true);
        loop {
            let group = |token: &TextToken| token.number().is_some_and(|digits| digits.len() == 3);
            let (between, length) = match &tokens[i..] {
                [next, ..] if next.number().is_some() && (!next.spaced || (group(next) && may_group)) => {
                    ("", 1)
                }
                [open, comma, close, next, ..]
                    if open.is('{') && comma.is(',') && close.is('}') && group(next) =>
                {
                    ("", 4)
                }
                [comma, next, ..]
                    if comma.is(',') && group(next) && !next.spaced && !is_list && may_group =>
                {
                    (if token.in_math { "," } else { "" }, 2)
                }
                [point, next, ..] if point.is('.') && next.number().is_some() && !next.spaced => (".", 2),
                _ => break,
            };
            i += length;
            digits.extend([between, tokens[i - 1].number().unwrap_or_default()]);
        }
        done.push(token.with(TextKind::Number(digits.into())));
    }
    done
}

fn names(tokens: &[TextToken]) -> Vec<TextToken> {
    let mut done = Vec::<TextToken>::new();
    for (i, token) in tokens.iter().enumerate() {
        match token.word().filter(|letters| is_product(letters, token, &done, &tokens[i + 1..])) {
            Some(letters) => {
                done.extend(letters.chars().enumerate().map(|(i, c)| TextToken {
                    spaced: token.spaced && i == 0,
                    ..token.with(TextKind::Name(c))
                }))
            }
            None => done.push(token.clone()),
        }
    }
    done
}

fn is_product(letters: &str, token: &TextToken, before: &[TextToken], after: &[TextToken]) -> bool {
    if letters.len() > 7 || !letters.chars().all(|c| c.is_ascii_alphabetic()) || token.is_word(FUNCTIONS) {
        return false;
    }
    let (last, next) = (before.last(), after.first());
    let is_sign = |t: &TextToken| (t.is_any(RELATIONS) || t.is_any("+-/·*^_")) && !t.in_math;
    let is_dash = |t: &TextToken| t.is('-') && letters.len() > 4;
    let joins_last = last.is_some_and(|last| {
        (is_sign(last) && !is_dash(last) && !last.is('*'))
            || (!token.spaced && (last.is_operand() || last.is_any(")⌊⌈")))
    });
    let opens_factor = matches!(before, [.., sign, open] if open.is('(') && !open.spaced && (is_sign(sign) || sign.is_operand() || sign.is(')') || sign.is_word(FUNCTIONS)));
    let joins_last = joins_last || opens_factor;
    let joins_next =
        next.is_some_and(|next| (is_sign(next) && !is_dash(next)) || (!next.spaced && next.is_any("(^_⌋⌉")));
    let before_phrase = next.is_some_and(|next| next.word().is_some() || next.is_operand() || next.in_math);
    if letters.len() == 1 {
        let before_verb = next.is_some_and(|next| {
            next.is_word("is be and or are has divides with such mod modulo to the by in")
        });
        let is_article =
            "aAI".contains(letters) && before_phrase && !before_verb && !joins_last && !joins_next;
        return !is_article && (letters != "I" || joins_last || joins_next);
    }
    if token.is_word(SHORT_WORDS) {
        let is_tight =
            !token.spaced && last.is_some_and(|last| last.number().is_some() || last.is_any("/(+"));
        let is_closed = next
            .is_none_or(|next| next.is_any("+-)/=,.") && !(last.is_some_and(|l| l.is('(')) && next.is(',')));
        let ending = |digits: &str| match digits.chars().last() {
            Some('1') => "st th",
            Some('2') => "nd th",
            Some('3') => "rd th",
            _ => "th",
        };
        let is_ordinal = last.and_then(TextToken::number).is_some_and(|digits| token.is_word(ending(digits)))
            && next.is_none_or(|next| next.is_any(",.)"));
        return letters.len() <= 3
            && !is_ordinal
            && !token.is_word("odd see")
            && (joins_last || is_tight)
            && is_closed;
    }
    let edge = |t: Option<&TextToken>| {
        t.is_some_and(|t| t.is_any("(),") || matches!(t.mark(), Some(Boundary::Cell | Boundary::Row)))
    };
    let in_list = edge(last) && edge(next) && letters.len() <= 4 && !token.is_word("ie eg ms mb sec");
    let near_formula = before
        .iter()
        .rev()
        .take(2)
        .chain(after.iter().take(2))
        .any(|t| t.is_operand() || t.word().is_some_and(|w| w.len() == 1));
    let vowels = letters.chars().filter(|c| "aeiou".contains(*c)).count();
    let is_wordlike = letters.len() > 4
        && (vowels > 1 || letters.starts_with(char::is_uppercase))
        && !(joins_last && joins_next);
    (joins_last || joins_next || (in_list && near_formula && !last.is_some_and(|l| l.in_math)))
        && !is_wordlike
}

//! Cuts the stream of tokens into passages: statements, proofs, and paragraphs of running text.
//!
//! A statement is an environment, or starts with a head such as `**Claim 2.**` and runs as far as its
//! sentences hang together.

use super::token::{Boundary, Role, TextKind, TextToken, word};
use crate::import::source::Place;

#[derive(Debug)]
pub struct Passage {
    pub role: Role,
    /// "Theorem 2.1". Empty for running text.
    pub title: String,
    /// The words in brackets after the title, or those of "Proof of Lemma 2".
    pub subtitle: Vec<TextToken>,
    pub section: usize,
    pub at: Place,
    /// Of the marks, only those of labels, captions, lists and tables are left.
    pub tokens: Vec<TextToken>,
}

impl Passage {
    fn text(at: Place, tokens: Vec<TextToken>) -> Self {
        Self { role: Role::Text, title: String::new(), subtitle: Vec::new(), section: 0, at, tokens }
    }
}

/// How far to look for the sign that ends a proof.
const LONGEST_PROOF: usize = 5_000;

pub fn passages(tokens: &[TextToken]) -> Vec<Passage> {
    let (mut passages, mut section, mut rest) = (Vec::new(), 0, tokens);
    while let Some(first) = rest.first() {
        let passage = |role, title: &str, subtitle: &[TextToken], tokens| Passage {
            role,
            title: title.to_owned(),
            subtitle: subtitle.to_vec(),
            section,
            at: first.at,
            tokens,
        };
        let (opening, after) =
            rest.split_at(usize::from(matches!(first.mark(), Some(Boundary::Group | Boundary::Heading))));
        let is_heading = first.is_mark(Boundary::Heading);
        let after = &after
            [after.iter().take_while(|token| !opening.is_empty() && token.is_mark(Boundary::Par)).count()..];
        let used = rest.len() - after.len();
        let length = if let Some(Boundary::Begin(role, title)) = first.mark() {
            let end = environment_end(&rest[1..]) + 1;
            let body = rest[..end].iter().position(|token| token.is_mark(Boundary::Body)).unwrap_or(1);
            passages.push(passage(*role, title, &rest[1..body], content(&rest[body..end])));
            end
        } else if first.is_mark(Boundary::Float) {
            let end = environment_end(&rest[1..]) + 1;
            passages.push(passage(Role::Text, "", &[], caption_first(content(&rest[..end]))));
            end
        } else if let Some(Head { role, title, subtitle, length }) = head(after, is_heading) {
            let body = &after[length..];
            let end = match first.mark() {
                Some(Boundary::Group) => environment_end(body),
                _ => headed_end(body, role, is_heading),
            };
            passages.push(passage(role, &title, subtitle, content(&body[..end])));
            used + length + end
        } else if is_heading {
            section += 1;
            let end = rest.iter().position(|token| token.is_mark(Boundary::Par)).unwrap_or(rest.len());
            // "The case n ≡ 3 (mod 4)" is a hypothesis for the text below it.
            passages.extend(
                case_in_heading(&rest[..end])
                    .map(|tokens| Passage { section, ..Passage::text(first.at, tokens) }),
            );
            end
        } else if matches!(
            first.mark(),
            Some(Boundary::Par | Boundary::Group | Boundary::End | Boundary::Label(_))
        ) {
            1
        } else {
            let end = paragraph_end(rest, false);
            passages.push(passage(Role::Text, "", &[], content(&rest[..end])));
            end
        };
        rest = &rest[length.max(1)..];
    }
    passages.retain(|passage| passage.role != Role::Text || !passage.tokens.is_empty());
    passages
}

/// The relation of a heading, after a "for". An equation between fractions is a topic, and no case.
fn case_in_heading(heading: &[TextToken]) -> Option<Vec<TextToken>> {
    let words = content(heading);
    let relation = words.iter().position(|token| token.is_any("=≡"))?;
    let is_apart = |token: &TextToken| {
        token.is_any(":.") || token.word().is_some_and(|word| word.len() > 2 && word != "mod")
    };
    let start = words[..relation].iter().rposition(is_apart).map_or(0, |i| i + 1);
    let end = words[relation..].iter().position(is_apart).map_or(words.len(), |i| relation + i);
    let is_topic = words.iter().any(|token| token.is_any("/⁄"));
    (start < relation && !is_topic).then(|| [&[words[start].with(word("for"))], &words[start..end]].concat())
}

fn content(tokens: &[TextToken]) -> Vec<TextToken> {
    let mut kept = Vec::<TextToken>::new();
    for (i, token) in tokens.iter().enumerate() {
        match token.mark() {
            Some(Boundary::Par) => {
                // A display may end a paragraph without a full stop.
                let next = tokens[i + 1..].iter().take(5).find(|token| token.mark().is_none());
                let is_open = kept.last().is_some_and(|last| !last.is_any(".,;:") && last.mark().is_none());
                if is_open && next.is_some_and(is_capitalised) {
                    kept.push(token.with(TextKind::Sign('.')));
                }
            }
            Some(
                Boundary::Group
                | Boundary::Float
                | Boundary::End
                | Boundary::Body
                | Boundary::Heading
                | Boundary::Begin(..),
            ) => {}
            Some(Boundary::EndOfProof | Boundary::Tag(_)) => {}
            _ => kept.push(token.clone()),
        }
    }
    kept
}

/// A caption introduces its table, also where it is printed below.
fn caption_first(mut tokens: Vec<TextToken>) -> Vec<TextToken> {
    if let Some(end) = tokens.iter().rposition(|token| token.is_mark(Boundary::EndTable)) {
        let start = tokens.iter().position(|token| token.is_mark(Boundary::Table)).unwrap_or(0).min(end);
        tokens[start..].rotate_left(end + 1 - start);
    }
    tokens
}

fn is_capitalised(token: &TextToken) -> bool {
    token.word().is_some_and(|word| word.starts_with(char::is_uppercase))
}

/// Where the environment that is open ends. One that is never closed ends at the next statement.
fn environment_end(tokens: &[TextToken]) -> usize {
    let mut depth = 1;
    let ends = |token: &TextToken| {
        match token.mark() {
            Some(Boundary::Group | Boundary::Float) => depth += 1,
            Some(Boundary::End) => depth -= 1,
            Some(Boundary::Begin(..)) => depth = 0,
            _ => {}
        }
        depth == 0
    };
    tokens.iter().position(ends).unwrap_or(tokens.len())
}

struct Head<'a> {
    role: Role,
    title: String,
    subtitle: &'a [TextToken],
    length: usize,
}

/// `TheoremStyle 2 (name).`, `Proof of Lemma 1:`, or any emphasised word with a number and a stop.
fn head(tokens: &[TextToken], in_heading: bool) -> Option<Head<'_>> {
    let start = usize::from(tokens.first()?.is_word("main key worked basic open standing"));
    let keyword = tokens.get(start)?;
    let name = keyword.word().filter(|_| is_capitalised(&tokens[0]))?;
    let mut title = tokens[..=start].iter().filter_map(TextToken::word).collect::<Vec<_>>().join(" ");
    let mut i = start + 1;
    let is_numeral =
        |token: &TextToken| token.word().is_some_and(|w| w.len() <= 3 && w.chars().all(char::is_uppercase));
    while let Some(token) = tokens.get(i).filter(|token| !token.in_math) {
        let is_point =
            token.is('.') && tokens.get(i + 1).is_some_and(|next| next.number().is_some() && !next.spaced);
        let is_letter = is_numeral(token) && (token.emphasised || !keyword.emphasised);
        if !(token.number().is_some() || is_point || is_letter) || (token.spaced && i > start + 1) {
            break;
        }
        title.extend([if i == start + 1 { " " } else { "" }, token.number().or(token.word()).unwrap_or(".")]);
        i += 1;
    }
    let is_numbered = i > start + 1;
    let is_part = keyword
        .is_word("step case table figure section chapter part phase appendix day condition method stage");
    let role = Role::named(name)
        .or((keyword.emphasised && is_numbered && !is_part && !in_heading).then_some(Role::Theorem))?;
    let near = &tokens[i..tokens.len().min(i + 40)];
    let end = match near.first() {
        _ if in_heading => near.iter().position(|token| token.is_mark(Boundary::Par))?,
        Some(open) if open.is_any("([") => {
            let close = near
                .iter()
                .zip(&near[1..])
                .position(|(a, b)| a.is_any(")]") && (b.is_any(".:") || is_capitalised(b)));
            close? + 1
        }
        Some(more)
            if more.emphasised && keyword.emphasised && !more.is_any(".:?") && more.mark().is_none() =>
        {
            near.iter().position(|token| !token.emphasised || token.is_any(".:"))?
        }
        Some(of) if role == Role::Proof && of.is_word("of") => {
            near.iter().position(|token| token.is_any(".:"))?
        }
        _ => 0,
    };
    let stop = near.get(end);
    let has_stop = stop.is_some_and(|stop| {
        stop.is_any(".:—–") || (stop.is('?') && role == Role::Proof) || stop.is_mark(Boundary::Par)
    });
    let is_set_off = keyword.emphasised && stop.is_some_and(|next| is_capitalised(next) || next.in_math);
    let is_section = in_heading && !is_numbered && role != Role::Theorem && !keyword.is_word("proof");
    let is_phrase =
        !is_numbered && role != Role::Proof && near[..end].first().is_some_and(|t| t.word().is_some());
    let head = Head { role, title, subtitle: &near[..end], length: i + end + usize::from(has_stop) };
    ((has_stop || is_set_off) && !is_section && !is_phrase).then_some(head)
}

fn starts_passage(tokens: &[TextToken]) -> bool {
    match tokens.first().and_then(TextToken::mark) {
        Some(Boundary::Heading | Boundary::Begin(..) | Boundary::Float) => true,
        Some(Boundary::Group) => tokens
            .iter()
            .skip(1)
            .take(3)
            .position(|t| t.mark().is_none())
            .is_some_and(|i| head(&tokens[i + 1..], false).is_some()),
        _ => head(tokens, false).is_some(),
    }
}

fn headed_end(body: &[TextToken], role: Role, in_heading: bool) -> usize {
    let is_next = |i: usize| {
        (body[i].mark().is_some() && starts_passage(&body[i..]))
            || (i > 0 && body[i - 1].is_mark(Boundary::Par) && starts_passage(&body[i..]))
    };
    let stop =
        (0..body.len().min(LONGEST_PROOF)).find(|&i| is_next(i) || body[i].is_mark(Boundary::EndOfProof));
    match stop {
        Some(stop) if role == Role::Proof && (in_heading || body[stop].is_mark(Boundary::EndOfProof)) => stop,
        _ => paragraph_end(body, true),
    }
}

/// A paragraph goes on over a blank line where a display or a list broke it, and a statement also where its
/// next words show that it does.
fn paragraph_end(tokens: &[TextToken], is_statement: bool) -> usize {
    let (mut lists, mut has_math, mut has_conclusion) = (0, false, false);
    for (i, token) in tokens.iter().enumerate() {
        has_math |= token.is_mathematics()
            || token.is_any("=")
            || token.word().is_some_and(|w| w.len() == 1 && w != "a");
        has_conclusion |= token.is_word("then");
        lists += i32::from(token.is_mark(Boundary::List)) - i32::from(token.is_mark(Boundary::EndList));
        let after_break = i > 0 && matches!(tokens[i - 1].mark(), Some(Boundary::Par | Boundary::Item));
        let is_run_in = i > 0
            && (tokens[i - 1].is('.') || tokens[i - 1].in_display)
            && token.emphasised
            && token.word().and_then(Role::named).is_some();
        if (i > 0 || is_statement)
            && (token.mark().is_some() || after_break || is_run_in)
            && starts_passage(&tokens[i..])
        {
            return i;
        }
        if !token.is_mark(Boundary::Par) || lists > 0 {
            continue;
        }
        let is_content = |token: &&TextToken| {
            !matches!(
                token.mark(),
                Some(Boundary::Par | Boundary::Group | Boundary::End | Boundary::Label(_))
            )
        };
        let Some(next) = tokens[i..].iter().take(10).find(is_content) else { return i };
        let Some(last) = tokens[..i].iter().rev().take(10).find(is_content) else { continue };
        let is_unfinished =
            !last.is_any(".?!)") && last.mark().is_none() && !(last.in_display && is_capitalised(next));
        let follows_on =
            next.in_display || next.word().is_some_and(|word| word.starts_with(char::is_lowercase));
        let adds = next.is_word("then here moreover furthermore where also conversely");
        let awaits = !has_math || (!has_conclusion && last.is_mark(Boundary::EndList));
        if !(is_unfinished || follows_on || (is_statement && (adds || awaits))) {
            return i;
        }
    }
    tokens.len()
}

//! The part of YAML that specs use: one mapping, whose values are text, or lists or mappings of text.
//! Nothing is typed here, so `010`, `1e23` and `no` stay as written.

use std::borrow::Cow;

use granit_parser::{Event, Parser, ScalarStyle, StrInput, StructureStyle};

use super::mistake::{Mistake, ParseError, Parsed, Span};
use super::{spelling, yaml_faults};

#[derive(Clone, Debug)]
pub struct YamlScalar<'a> {
    pub text: String,
    /// In the file.
    pub span: Span,
    raw: &'a str,
    style: ScalarStyle,
}

#[derive(Clone, Debug)]
pub enum YamlValue<'a> {
    Text(YamlScalar<'a>),
    List(Vec<YamlScalar<'a>>),
    Mapping(Vec<(YamlScalar<'a>, YamlScalar<'a>)>),
}

#[derive(Clone, Debug)]
pub struct KeyValue<'a> {
    pub key: YamlScalar<'a>,
    pub value: YamlValue<'a>,
    /// Where the `[` or `{` of a list or a mapping stands.
    pub bracket: Option<Span>,
}

impl YamlScalar<'_> {
    /// Runs a parser on the text, and moves its fault to the right place in the file.
    pub fn read<T>(&self, parser: impl FnOnce(&str) -> Parsed<T>) -> Parsed<T> {
        if let Some(backslash) = self.swallowed_command() {
            return Err(Mistake::BackslashInQuotes.at(backslash..backslash + 1));
        }
        parser(&self.with_line_breaks()).map_err(|ParseError { span, mistake }| mistake.at(self.locate(span)))
    }

    /// The text, with a line break again where YAML has folded one into a space.
    fn with_line_breaks(&self) -> Cow<'_, str> {
        if !self.raw.contains('\n') {
            return Cow::Borrowed(&self.text);
        }
        let (mut visible, mut end) = (self.visible().peekable(), 0);
        let restored = self.text.chars().map(|character| {
            if !character.is_whitespace() {
                end = visible.next().map_or(end, |raw| raw.end);
            } else if character == ' ' {
                let next = visible.peek().map_or(end, |raw| raw.start);
                if self.raw.get(std::mem::replace(&mut end, next)..next).is_some_and(|gap| gap.contains('\n'))
                {
                    return '\n';
                }
            }
            character
        });
        Cow::Owned(restored.collect())
    }

    /// The lines as the file has them, without any mark of a list item.
    pub fn lines(&self) -> impl Iterator<Item = &str> {
        let lines = self.raw.trim_matches(['"', '\'']).lines().map(str::trim).filter(|line| !line.is_empty());
        lines.map(|line| line.strip_prefix("- ").unwrap_or(line))
    }

    /// Where double quotes have turned a command such as `\neq` into a line break and `eq`.
    fn swallowed_command(&self) -> Option<usize> {
        let mut backslashes = self.raw.match_indices('\\').filter(|_| self.style.is_double_quoted());
        while let Some((at, _)) = backslashes.next() {
            let rest = &self.raw[at + 1..];
            if rest.starts_with('\\') {
                backslashes.next();
            } else if spelling::is_command(rest.split(|c: char| !c.is_ascii_alphabetic()).next()?) {
                return Some(self.span.start + at);
            }
        }
        None
    }

    /// The place in the file of a part of the text. YAML's folding changes only white space, so the other
    /// characters of the two correspond one to one.
    pub fn locate(&self, span: Span) -> Span {
        let count = |end: usize| {
            self.text[..self.text.floor_char_boundary(end)].chars().filter(|c| !c.is_whitespace()).count()
        };
        let (first, past) = (count(span.start), count(span.end));
        let end = past.checked_sub(1).and_then(|last| self.visible().nth(last)).map_or(0, |raw| raw.end);
        let start = self.visible().nth(first).map_or(end, |raw| raw.start);
        self.span.start + start..self.span.start + end.max(start)
    }

    /// The raw bytes of each character of the text that is not white space.
    fn visible(&self) -> impl Iterator<Item = Span> {
        let (single, double) = (self.style.is_single_quoted(), self.style.is_double_quoted());
        let mut at = usize::from(single || double);
        let end = self.raw.len().saturating_sub(at);
        let characters = std::iter::from_fn(move || {
            let rest = self.raw.get(at..end)?;
            let (length, blank) = match rest.chars().next()? {
                '\'' if single => (2, false),
                '\\' if double => escape(rest),
                other => (other.len_utf8(), other.is_whitespace()),
            };
            at += length;
            Some((at - length..at, blank))
        });
        characters.filter(|(_, blank)| !blank).map(|(span, _)| span)
    }
}

/// The length of the escape that starts the text, and whether it stands for white space.
fn escape(text: &str) -> (usize, bool) {
    let length = match text.as_bytes().get(1) {
        Some(b'x') => 4,
        Some(b'u') => 6,
        Some(b'U') => 10,
        other => return (2, other.is_some_and(|letter| b"ntrfvN_LP \t\n".contains(letter))),
    };
    let code = text.get(2..length).and_then(|digits| u32::from_str_radix(digits, 16).ok());
    (length, code.and_then(char::from_u32).is_some_and(char::is_whitespace))
}

pub fn entries(source: &str) -> Parsed<Vec<KeyValue<'_>>> {
    let options = granit_parser::options! { emit_comments: false, emit_unresolved_aliases: true };
    let mut reader =
        EventReader { source, parser: Parser::new_from_str_with_options(source, options), last: 0 };
    let entries = match reader.next()? {
        YamlEvent::Mapping(..) => reader.entries()?,
        other => return Err(Mistake::NoKeys.at(other.span())),
    };
    // An empty document, as a closing `---` makes, hides nothing.
    loop {
        match reader.next()? {
            YamlEvent::End(_) => return Ok(entries),
            YamlEvent::Text(scalar) if scalar.style.is_omitted() => {}
            other => return Err(Mistake::SecondDocument.at(other.span())),
        }
    }
}

/// The start of a value, or the end of a list, a mapping or the file.
enum YamlEvent<'a> {
    Text(YamlScalar<'a>),
    List(Span, StructureStyle),
    Mapping(Span, StructureStyle),
    End(Span),
}

impl YamlEvent<'_> {
    fn span(&self) -> Span {
        match self {
            Self::Text(YamlScalar { span, .. })
            | Self::List(span, _)
            | Self::Mapping(span, _)
            | Self::End(span) => span.clone(),
        }
    }
}

struct EventReader<'a> {
    source: &'a str,
    parser: Parser<'a, StrInput<'a>>,
    /// Where the latest event ends.
    last: usize,
}

impl<'a> EventReader<'a> {
    fn entries(&mut self) -> Parsed<Vec<KeyValue<'a>>> {
        let mut entries = Vec::new();
        while let Some(key) = self.item()? {
            let (value, start, style) = match self.next()? {
                YamlEvent::Text(scalar) => (YamlValue::Text(scalar), 0, StructureStyle::Block),
                YamlEvent::List(span, style) => (YamlValue::List(self.items()?), span.start, style),
                YamlEvent::Mapping(span, style) => {
                    let mut items = self.items()?.into_iter();
                    let pairs = std::iter::from_fn(|| items.next().zip(items.next()));
                    (YamlValue::Mapping(pairs.collect()), span.start, style)
                }
                YamlEvent::End(_) => break,
            };
            entries.push(KeyValue {
                key,
                value,
                bracket: (style == StructureStyle::Flow).then(|| start..start + 1),
            });
        }
        Ok(entries)
    }

    fn items(&mut self) -> Parsed<Vec<YamlScalar<'a>>> {
        std::iter::from_fn(|| self.item().transpose()).collect()
    }

    fn item(&mut self) -> Parsed<Option<YamlScalar<'a>>> {
        match self.next()? {
            YamlEvent::Text(scalar) => Ok(Some(scalar)),
            YamlEvent::End(_) => Ok(None),
            YamlEvent::List(span, _) | YamlEvent::Mapping(span, _) => Err(Mistake::Nested.at(span)),
        }
    }

    fn next(&mut self) -> Parsed<YamlEvent<'a>> {
        loop {
            let Some(next) = self.parser.next() else { return Ok(YamlEvent::End(self.last..self.last)) };
            let (event, place) =
                next.map_err(|error| yaml_faults::explain(self.source, &error, self.last))?;
            let span = place.byte_range().unwrap_or(self.last..self.last);
            let gap = self.last.min(span.start)..span.start;
            self.last = span.end;
            if let Event::Scalar { anchor_id, tag, .. }
            | Event::SequenceStart { anchor_id, tag, .. }
            | Event::MappingStart { anchor_id, tag, .. } = &event
                && (tag.is_some() || *anchor_id != 0)
            {
                let (sign, mistake) = if tag.is_some() { ('!', Mistake::Tag) } else { ('&', Mistake::Alias) };
                let found = self.source.get(gap.clone()).and_then(|between| between.rfind(sign));
                return Err(mistake.at(found.map_or(span, |at| gap.start + at..gap.start + at + 1)));
            }
            return Ok(match event {
                Event::Scalar { value, style, .. } => {
                    let text = if style.is_omitted() { String::new() } else { value.into_owned() };
                    YamlEvent::Text(YamlScalar {
                        text,
                        raw: self.source.get(span.clone()).unwrap_or(""),
                        span,
                        style,
                    })
                }
                Event::SequenceStart { style, .. } => YamlEvent::List(span, style),
                Event::MappingStart { style, .. } => YamlEvent::Mapping(span, style),
                Event::SequenceEnd { .. } | Event::MappingEnd { .. } => YamlEvent::End(span),
                Event::StreamEnd { .. } => YamlEvent::End(0..0),
                Event::Alias { .. } | Event::UnresolvedAlias { .. } => return Err(Mistake::Alias.at(span)),
                _ => continue,
            });
        }
    }
}

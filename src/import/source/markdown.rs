//! From Markdown to the LaTeX that it stands for, line for line.
//!
//! pulldown-cmark finds the blocks. Their text is taken as it was typed, since `a*b*c` and `\(` mean
//! something else to a mathematician than to Markdown. `- n = 2k` becomes `\begin{itemize}\item n = 2k`.

use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag, TagEnd};

/// The environment for a displayed line that is typed as plain text.
pub const PLAIN_DISPLAY: &str = "plain display";

/// The parser needs some fifty bytes for each that it reads, so it gets a piece at a time.
const PIECE: usize = 512 << 10;

/// A dollar sign with no partner this near is money.
const LONGEST_MATH: usize = 4_000;

pub fn latex(text: &str) -> String {
    // Some renderers want each backslash doubled.
    let doubled = |command: &str| {
        let count = text.matches(command).count();
        count > 0 && text.matches(&format!("\\{command}")).count() == count
    };
    let text = match () {
        _ if doubled("\\frac") => text.replace("\\\\", "\\"),
        _ if doubled("\\(") => text.replace("\\\\(", "\\(").replace("\\\\)", "\\)"),
        _ => text.to_owned(),
    };
    let mut writer = LatexRendering { text: &text, latex: String::new(), done: 0, inline: None, code: None };
    let mut start = 0;
    while start < text.len() {
        let mut end = text.floor_char_boundary((start + PIECE).min(text.len()));
        if end < text.len() {
            let blocks = Parser::new_ext(&text[start..end], Options::ENABLE_TABLES).into_offset_iter();
            let last =
                blocks.fold(0..0, |last, (_, block)| if block.start >= last.end { block } else { last });
            end = if last.start > 0 { start + last.start } else { end };
        }
        let masked = masked(&text[start..end]);
        for (event, range) in Parser::new_ext(&masked, Options::ENABLE_TABLES).into_offset_iter() {
            writer.event(&event, start + range.start..start + range.end);
        }
        start = end;
    }
    writer.latex
}

/// The length of the mathematics at the start of the text, with its delimiters.
fn math_length(text: &str) -> Option<usize> {
    let pairs = [("$$", "$$"), ("\\[", "\\]"), ("\\(", "\\)"), ("$", "$")];
    let (open, close) = pairs.into_iter().find(|(open, _)| text.starts_with(open))?;
    let near = &text[open.len()..text.floor_char_boundary(LONGEST_MATH.min(text.len()))];
    let inner = &near[..near.find(close)?];
    let is_price = inner.starts_with(|c: char| c.is_ascii_digit()) && inner.ends_with(char::is_whitespace);
    let is_broken = inner.contains("```") || (open == "$" && (is_price || inner.contains("\n\n")));
    (!is_broken).then_some(open.len() + inner.len() + close.len())
}

/// The text with letters in place of its mathematics, whose bars, signs and blank lines make no blocks.
fn masked(text: &str) -> String {
    let (mut masked, mut rest) = (String::with_capacity(text.len()), text);
    while let Some(start) = rest.find(['$', '\\']) {
        masked += &rest[..start];
        let length = math_length(&rest[start..]).unwrap_or(1);
        masked.extend(std::iter::repeat_n('x', length));
        rest = &rest[start + length..];
    }
    masked + rest
}

struct LatexRendering<'a> {
    text: &'a str,
    latex: String,
    /// The lines before this byte of the text are written.
    done: usize,
    /// The text of the block that we are in, so far.
    inline: Option<Range<usize>>,
    /// The language of the code that we are in.
    code: Option<String>,
}

impl LatexRendering<'_> {
    /// Ends lines with a comment, so that only `\par` ends a paragraph.
    fn go_to(&mut self, position: usize) {
        let lines = self.text.get(self.done..position).map_or(0, |passed| passed.matches('\n').count());
        self.latex.extend(std::iter::repeat_n(" %\n", lines));
        self.done = self.done.max(position);
    }

    fn event(&mut self, event: &Event, range: Range<usize>) {
        let (markup, position) = match event {
            Event::Start(Tag::Paragraph | Tag::HtmlBlock) | Event::Rule => ("\\par ", range.start),
            Event::Start(Tag::Heading { level, .. }) if (*level as u8) < 3 => ("\\section*{", range.start),
            Event::Start(Tag::Heading { .. }) => ("\\subsection*{", range.start),
            Event::Start(Tag::List(Some(_))) => ("\\begin{enumerate}", range.start),
            Event::Start(Tag::List(None)) => ("\\begin{itemize}", range.start),
            Event::Start(Tag::Item) => ("\\item{}", range.start),
            Event::Start(Tag::Table(_)) => ("\\begin{tabular}{}", range.start),
            Event::Start(Tag::TableHead | Tag::TableRow | Tag::TableCell | Tag::BlockQuote(_)) => {
                ("", range.start)
            }
            Event::Start(Tag::CodeBlock(kind)) => {
                let language = if let CodeBlockKind::Fenced(name) = kind { name.trim() } else { "" };
                self.code = Some(language.to_owned());
                ("", range.start)
            }
            Event::End(TagEnd::Heading(_)) => ("}", 0),
            Event::End(TagEnd::List(true)) => ("\\end{enumerate}", 0),
            Event::End(TagEnd::List(false)) => ("\\end{itemize}", 0),
            Event::End(TagEnd::Table) => ("\\end{tabular}", 0),
            Event::End(TagEnd::TableCell) => ("&", 0),
            Event::End(TagEnd::TableHead | TagEnd::TableRow) => ("\\\\{}", 0),
            Event::End(TagEnd::Paragraph | TagEnd::Item | TagEnd::CodeBlock | TagEnd::HtmlBlock) => ("", 0),
            Event::End(TagEnd::BlockQuote(_)) => ("", 0),
            _ => {
                let start = self.inline.as_ref().map_or(range.start, |inline| inline.start);
                self.inline = Some(start..range.end);
                return;
            }
        };
        if let Some(inline) = self.inline.take() {
            self.go_to(inline.start);
            let text = self.text.get(inline.clone()).unwrap_or_default();
            self.latex += &match self.code.as_deref() {
                None => prose(text),
                Some("math") => format!("\\[{}\\]", text.replace('\n', " %\n")),
                Some("" | "text" | "txt" | "latex" | "tex") => plain_lines(text),
                Some(_) => " %\n".repeat(text.matches('\n').count()),
            };
            self.done = inline.end;
        }
        if matches!(event, Event::End(TagEnd::CodeBlock)) {
            self.code = None;
        }
        self.go_to(position);
        self.latex += markup;
    }
}

fn displayed(latex: &str) -> String {
    format!("\\begin{{{PLAIN_DISPLAY}}}{latex}\\end{{{PLAIN_DISPLAY}}}")
}

/// Code of no language holds equations, unless it looks like a program.
fn plain_lines(text: &str) -> String {
    if ["==", "\"", "print", "def ", "return", "//", "%", "#", "$"].iter().any(|sign| text.contains(sign)) {
        return " %\n".repeat(text.matches('\n').count());
    }
    let lines: Vec<String> = text.split('\n').map(inline).collect();
    displayed(&lines.join("\\\\{} %\n"))
}

fn prose(text: &str) -> String {
    let line = |line: &str| {
        let line = line.trim_start_matches(['>', ' ', '\t']).trim_end();
        let is_tagged = line.rsplit_once(" (").is_some_and(|(before, tag)| {
            before.contains('=') && before.ends_with(' ') && tag.ends_with(')') && tag.len() < 8
        });
        if is_tagged && !line.contains('$') { displayed(line) } else { line.to_owned() }
    };
    inline(&text.split('\n').map(line).collect::<Vec<_>>().join("\n")).replace('\n', " %\n")
}

/// Emphasis, links and HTML become LaTeX, and what LaTeX would obey becomes text.
fn inline(text: &str) -> String {
    let (mut latex, mut rest) = (String::new(), text);
    let (mut in_emphasis, mut in_code, mut last) = (0usize, false, ' ');
    let braces_are_sets = !["\\", "^{", "_{"].iter().any(|latex| text.contains(latex));
    while let Some(character) = rest.chars().next() {
        let mut length = character.len_utf8();
        let near = &rest[..rest.floor_char_boundary(LONGEST_MATH.min(rest.len()))];
        let tags = [("<math>", "\\("), ("</math>", "\\)"), ("<sup>", "^{"), ("<sub>", "_{"), ("</sup>", "}")];
        let others =
            [("</sub>", "}"), ("<br>", " "), ("&lt;", "<"), ("&gt;", ">"), ("&nbsp;", " "), ("\\|", "|")];
        let mut known = tags.into_iter().chain(others).chain([("\\*", "*"), ("&le;", "≤"), ("&ge;", "≥")]);
        let math = matches!(character, '$' | '\\').then(|| math_length(rest)).flatten();
        let (typed, meant) = known.find(|(typed, _)| rest.starts_with(typed)).unwrap_or_default();
        match character {
            _ if math.is_some() => {
                length = math.unwrap_or(length);
                latex += &rest[..length].replace('`', "");
            }
            _ if !typed.is_empty() => {
                length = typed.len();
                latex += meant;
            }
            '<' if rest.starts_with("<!--") => {
                length = rest.find("-->").map_or(rest.len(), |end| end + 3);
                latex += &"\n".repeat(rest[..length].matches('\n').count());
            }
            ']' if rest.starts_with("](http") || rest.starts_with("](#") => {
                length = near
                    .find([')', '\n'])
                    .filter(|end| near[*end..].starts_with(')'))
                    .map_or(1, |end| end + 1);
                latex.push(']');
            }
            '`' => in_code = !in_code,
            '*' | '_' => {
                length = near.find(|c| c != character).unwrap_or(near.len());
                let next = rest[length..].chars().next().unwrap_or(' ');
                let ends_term = last.is_alphanumeric() || last == ')';
                let is_sign = (ends_term && (next.is_alphanumeric() || "({".contains(next)))
                    || (last == ' ' && next == ' ')
                    || (last == '(' && next == ')');
                if is_sign || in_code || (ends_term && in_emphasis == 0) {
                    latex += if length == 2 && character == '*' { "^" } else { &rest[..length] };
                } else if in_emphasis > 0 && !last.is_whitespace() {
                    in_emphasis -= 1;
                    latex.push('}');
                } else {
                    in_emphasis += 1;
                    latex += "\\emph{";
                }
            }
            '$' | '%' | '&' | '#' => latex.extend(['\\', character]),
            '{' | '}' if braces_are_sets => latex.extend(['\\', character]),
            _ => latex.push(character),
        }
        (last, rest) = (character, &rest[length..]);
    }
    latex + &"}".repeat(in_emphasis)
}

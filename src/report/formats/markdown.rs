//! The report in GitHub's Markdown, with its two spellings of TeX that no other markup disturbs.
//!
//! A formula in a line stands between dollar signs and backticks, and a displayed one in a `math` block.

use std::collections::HashMap;
use std::path::Path;

use crate::report::math::Math;
use crate::report::model::{APPENDIX, Block, Entry, Inline, Report, Text, say};
use crate::text::printable;

/// A formula in running text is cut into spans of about this length, so that lines can break.
const SPAN: usize = 120;

pub fn markdown(report: &Report) -> String {
    let renderer = MarkdownRenderer { numbers: report.numbers() };
    let mut parts = vec![format!("# {}", escape(report.title()))];
    parts.extend(report.conclusion.iter().map(|line| renderer.line(line)));
    parts.push(renderer.line(&say![report.key, " ", report.provenance.clone()]));
    parts.extend(report.overview.iter().map(|line| renderer.line(line)));
    for group in report.listed_groups() {
        parts.push(format!("**{}**", group.title));
        parts.push(
            group
                .lines
                .iter()
                .map(|line| format!("- {}", renderer.line(line)))
                .collect::<Vec<_>>()
                .join("\n"),
        );
    }
    let anchor = |entry: &Entry| format!("<a id=\"spec-{}\"></a>", renderer.numbers[entry.path.as_path()]);
    for chapter in report.chapters.iter().filter(|chapter| !chapter.articles.is_empty()) {
        parts.push(format!("## {}", chapter.title));
        for article in &chapter.articles {
            for (i, entry) in article.entries.iter().enumerate() {
                parts.push(anchor(entry));
                let heading = article.heading.as_ref().filter(|_| i == 0);
                parts.extend(heading.map(|(title, label)| format!("### {}: {label}", escape(title))));
                let level = if article.heading.is_some() { "####" } else { "###" };
                parts.push(format!(
                    "{level} {}: {}",
                    escape(&entry.path.to_string_lossy()),
                    escape(&entry.label)
                ));
                parts.push(renderer.blocks(&entry.body, false));
                parts.extend((!report.by_statement).then(|| renderer.blocks(&entry.evidence, false)));
            }
        }
    }
    for (i, (name, evidence)) in report.appendix().enumerate() {
        parts.extend((i == 0).then(|| format!("## {APPENDIX}")));
        parts.extend([format!("### {}", renderer.line(&name)), renderer.blocks(evidence, false)]);
    }
    parts.retain(|part| !part.is_empty());
    parts.join("\n\n") + "\n"
}

struct MarkdownRenderer<'a> {
    numbers: HashMap<&'a Path, usize>,
}

impl MarkdownRenderer<'_> {
    /// GitHub typesets a fenced formula only where it is not `nested` in a list or a fold.
    fn blocks(&self, blocks: &[Block], nested: bool) -> String {
        let parts = blocks.iter().map(|block| self.block(block, nested));
        parts.filter(|part| !part.is_empty()).collect::<Vec<_>>().join("\n\n")
    }

    fn block(&self, block: &Block, nested: bool) -> String {
        match block {
            Block::Paragraph(line) => self.line(line),
            Block::Caution(line) => format!("> {}", self.line(line)),
            Block::Display(math) if nested => format!("&emsp; {}", spans(math, r"\displaystyle ")),
            Block::Display(math) => format!("```math\n{}\n```", tex(&math.tex.join(" "))),
            Block::List(items) => {
                let items = items.iter().map(|item| self.blocks(item, true).replace('\n', "\n  "));
                items
                    .map(|item| format!("- {}", item.replace("\n  \n", "\n\n")))
                    .collect::<Vec<_>>()
                    .join("\n")
            }
            Block::Table { head, rows } => {
                let row = |cells: Vec<String>| format!("| {} |", cells.join(" | "));
                let rows = rows.iter().map(|cells| row(cells.iter().map(|cell| self.line(cell)).collect()));
                let top =
                    [head.iter().map(|title| self.line(title)).collect(), vec!["---".to_owned(); head.len()]];
                top.into_iter().map(row).chain(rows).collect::<Vec<_>>().join("\n")
            }
            Block::Section(title, body) => {
                format!("<details><summary>{title}</summary>\n\n{}\n\n</details>", self.blocks(body, true))
            }
            Block::Beside(parts) => {
                let part = |(title, body): &(Text, Vec<Block>)| [self.line(title), self.blocks(body, nested)];
                parts.iter().flat_map(part).collect::<Vec<_>>().join("\n\n")
            }
            Block::Picture(_) => String::new(),
        }
    }

    fn line(&self, line: &Text) -> String {
        let parts = line.0.iter().map(|inline| match inline {
            Inline::Words(text) => escape(text),
            Inline::Strong(text) => format!("**{}**", escape(text)),
            Inline::Code(text) if text.contains(['`', '|']) => escape(text),
            Inline::Code(text) => format!("`{}`", printable(text)),
            Inline::Spec(path, name) | Inline::Statement(path, name) => {
                match self.numbers.get(path.as_path()) {
                    Some(number) => format!("[{}](#spec-{number})", escape(name)),
                    None => escape(name),
                }
            }
            Inline::Math(math) => spans(math, ""),
            Inline::Mark(mark) => mark.word().to_owned(),
        });
        without_leading_markup(parts.collect::<String>().trim_start())
    }
}

fn spans(math: &Math, style: &str) -> String {
    let mut spans: Vec<String> = Vec::new();
    for piece in &math.tex {
        match spans.last_mut() {
            Some(span) if span.len() + piece.len() <= SPAN => *span += &format!(" {piece}"),
            _ => spans.push(piece.clone()),
        }
    }
    spans.iter().map(|span| format!("$`{style}{}`$", tex(span.trim_end()))).collect::<Vec<_>>().join(" ")
}

/// GitHub escapes `<` and `>` once too often inside a formula, and ends a table's cell at `|`.
fn tex(source: &str) -> String {
    source.replace(r"\|", r"\Vert ").replace('|', r"\vert ").replace('<', r"\lt ").replace('>', r"\gt ")
}

fn escape(text: &str) -> String {
    let text = printable(text);
    let mut escaped = String::with_capacity(text.len());
    for (at, character) in text.char_indices() {
        let starts_link = text[at..].starts_with("://") || (character == '.' && text[..at].ends_with("www"));
        match character {
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '&' => escaped += "&amp;",
            // GitHub looks for formulas and mentions after it has removed backslashes.
            '$' | '@' => escaped += &format!("<span>{character}</span>"),
            '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '~' | '#' | '!' => escaped.extend(['\\', character]),
            _ if starts_link => escaped.extend(['\\', character]),
            _ => escaped.push(character),
        }
    }
    escaped
}

/// At the start of a line, "1." and "-" would begin a list.
fn without_leading_markup(line: &str) -> String {
    let rest = line.trim_start_matches(|c: char| c.is_ascii_digit());
    let digits = &line[..line.len() - rest.len()];
    let markup: &[char] = if digits.is_empty() { &['-', '+', '='] } else { &['.', ')'] };
    if rest.starts_with(markup) { format!("{digits}\\{rest}") } else { line.to_owned() }
}

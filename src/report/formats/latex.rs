//! The report as a LaTeX document that pdflatex compiles with its standard packages. A referee edits
//! it, so the source is plain: `\section*`, `longtable`, lines of ordinary length, and few macros.

use std::collections::HashMap;
use std::path::Path;

use super::latex_escape::{ascii_math, escape};
use crate::report::math::Math;
use crate::report::model::{APPENDIX, Article, Block, Inline, Report, Text, say};
use crate::text::wrapped;

const PREAMBLE: &str = include_str!("preamble.tex");
/// A SHA-256 hash with its prefix is this long, and just fits a line.
const LONGEST_NAME: usize = 72;
const SOURCE_WIDTH: usize = 100;
/// In letters of the plain spelling. A formula this short fits any line, so it needs no help to break.
const SHORT_FORMULA: usize = 48;
/// A piece with a longer source might not fit a line of text, or one of a table.
const LONG_PIECE: usize = 110;
const LONG_PIECE_IN_TABLE: usize = 48;

pub fn latex(report: &Report) -> String {
    let renderer = LatexRenderer { numbers: &report.numbers(), long_piece: LONG_PIECE };
    let mut out = format!("\\begin{{document}}\n\\margins\n\\reporttitle{{{}}}\n\n", escape(report.title()));
    report.conclusion.iter().for_each(|line| out += &renderer.paragraph(line));
    out +=
        &format!("{{\\small {}\\par}}\n\n", renderer.line(&say![report.key, " ", report.provenance.clone()]));
    report.overview.iter().for_each(|line| out += &renderer.paragraph(line));
    for group in report.listed_groups() {
        let items: String =
            group.lines.iter().map(|line| format!("\\point {}\n", renderer.line(line))).collect();
        out += &format!("\\heading{{{}}}\n{}\n", escape(group.title), indented(&items));
    }
    for chapter in report.chapters.iter().filter(|chapter| !chapter.articles.is_empty()) {
        out += &format!("\n\\section*{{{}}}\n", chapter.title);
        chapter.articles.iter().for_each(|article| out += &renderer.article(article, !report.by_statement));
    }
    for (i, (name, evidence)) in report.appendix().enumerate() {
        if i == 0 {
            out += &format!(
                "\n% Nothing above refers to what follows.\n\\clearpage\n\\section*{{{APPENDIX}}}\n"
            );
        }
        out += &format!("\n\\subsubsection*{{{}}}\n{}", renderer.line(&name), renderer.blocks(evidence));
    }
    // TeX reads the end of a line as a space, and the text has no comment that a break could end.
    format!("{PREAMBLE}\n{}\\end{{document}}\n", wrapped(&out, SOURCE_WIDTH, [0, 0]))
}

struct LatexRenderer<'a> {
    numbers: &'a HashMap<&'a Path, usize>,
    long_piece: usize,
}

impl LatexRenderer<'_> {
    fn article(&self, article: &Article, with_evidence: bool) -> String {
        let mut out = String::new();
        if let Some((title, label)) = &article.heading {
            out += &format!("\n\\statement{{{}}}{{{}}}", escape(title), escape(label));
        }
        for entry in &article.entries {
            let (path, label) = (file(&entry.path.to_string_lossy()), escape(&entry.label));
            let command = if article.heading.is_some() { "subspec" } else { "spec" };
            out += &format!("\n\\{command}{{{}}}{{{path}}}{{{label}}}\n", self.numbers[entry.path.as_path()]);
            out += &self.blocks(&entry.body);
            out += &self.blocks(if with_evidence { &entry.evidence } else { &[] });
        }
        out
    }

    fn blocks(&self, blocks: &[Block]) -> String {
        blocks.iter().map(|block| self.block(block)).collect()
    }

    fn block(&self, block: &Block) -> String {
        match block {
            Block::Paragraph(line) => self.paragraph(line),
            Block::Caution(line) => format!("\\emph{{{}}}\n\n", self.line(line)),
            Block::Display(math) => format!("\\formula{{{}}}\n", self.math(math, r"\displaystyle ")),
            Block::List(items) => indented(
                &items.iter().map(|item| format!("\\point {}", self.blocks(item))).collect::<String>(),
            ),
            Block::Table { head, rows } => self.table(head, rows),
            Block::Section(title, body) => format!("\\heading{{{}}}\n{}", escape(title), self.blocks(body)),
            Block::Beside(parts) => parts
                .iter()
                .map(|(title, body)| {
                    format!("{}\\par\\nopagebreak\n{}", self.line(title), indented(&self.blocks(body)))
                })
                .collect(),
            Block::Picture(_) => String::new(),
        }
    }

    fn table(&self, head: &[Text], rows: &[Vec<Text>]) -> String {
        // Columns share the page by the length of what they hold, within limits that starve none.
        let need = |column: usize| {
            let longest = rows.iter().map(|row| row[column].plain().chars().count()).max().unwrap_or(0);
            longest.max(head[column].plain().len()).min(if head.len() > 3 { 30 } else { 70 }) + 7
        };
        let total = (0..head.len()).map(need).sum::<usize>().max(90);
        let columns: String =
            (0..head.len()).map(|i| format!("P{{0.{:03}}}", need(i) * 999 / total)).collect();
        let narrow = Self { long_piece: LONG_PIECE_IN_TABLE, ..*self };
        let row = |cells: &[Text]| cells.iter().map(|cell| narrow.line(cell)).collect::<Vec<_>>().join(" & ");
        let rows: String = rows.iter().map(|cells| format!("{} \\\\\n", row(cells))).collect();
        format!(
            "\\begin{{longtable}}[l]{{{columns}}}\n{} \\\\ \\hline\\endhead\n{rows}\\end{{longtable}}\n",
            row(head)
        )
    }

    fn paragraph(&self, line: &Text) -> String {
        format!("{}\n\n", self.line(line))
    }

    fn line(&self, line: &Text) -> String {
        let parts = line.0.iter().map(|inline| match inline {
            Inline::Words(text) => escape(text),
            Inline::Strong(text) => format!("\\textbf{{{}}}", escape(text)),
            Inline::Code(text) => file(text),
            Inline::Spec(path, name) => self.link(path, file(name)),
            Inline::Statement(path, title) => self.link(path, escape(title)),
            Inline::Math(math) if math.tex.is_empty() => String::new(),
            Inline::Math(math) => format!("${}$", self.math(math, "")),
            Inline::Mark(mark) => mark.word().to_owned(),
        });
        parts.collect()
    }

    fn link(&self, path: &Path, text: String) -> String {
        self.numbers
            .get(path)
            .map_or(text.clone(), |number| format!("\\hyperlink{{spec-{number}}}{{{text}}}"))
    }

    /// TeX breaks a line after an operator by itself, and elsewhere only where it is told that it may.
    fn math(&self, math: &Math, style: &str) -> String {
        let mut out = String::new();
        for (i, (piece, alone)) in math.tex.iter().zip(math.separate_pieces()).enumerate() {
            let is_long = piece.len() >= self.long_piece;
            out +=
                &if is_long { format!("\\fit{{{style}{}}}", ascii_math(&alone)) } else { ascii_math(piece) };
            if i + 1 < math.tex.len() {
                let operators =
                    ["+", "-", "=", "<", ">", r"\le", r"\ge", r"\ne", r"\equiv", r"\cdot", r"\mid"];
                let breaks = !is_long && operators.iter().any(|operator| piece.ends_with(operator));
                out += if breaks || math.plain.len() <= SHORT_FORMULA { " " } else { r" \allowbreak " };
            }
        }
        out
    }
}

/// A name of ordinary characters stays whole in the source, for a search to find, and breaks by itself.
fn file(name: &str) -> String {
    let is_ordinary = |part: &str| {
        part.len() <= LONGEST_NAME && part.chars().all(|c| c.is_ascii_alphanumeric() || ".:".contains(c))
    };
    if name.split(['/', '-']).all(is_ordinary) {
        format!("\\nolinkurl{{{name}}}")
    } else {
        format!("\\texttt{{{}}}", escape(name))
    }
}

fn indented(body: &str) -> String {
    format!("\\begin{{indented}}\n{}\n\\end{{indented}}\n", body.trim_end())
}

//! The report as a LaTeX document that pdflatex compiles with its standard packages.

use std::collections::HashMap;
use std::path::Path;

use super::latex_escape::{ascii_math, escape};

use crate::report::math::Math;
use crate::report::model::{Block, Inline, KEY, Line, Report, TITLE, say};
use crate::text::grouped;

const PREAMBLE: &str = include_str!("preamble.tex");
/// A piece with a longer source might not fit a line.
const LONG_PIECE: usize = 48;

pub fn latex(report: &Report) -> String {
    let writer = Writer { numbers: report.numbers() };
    let mut out = format!("{PREAMBLE}\n\\begin{{document}}\n\\section*{{{TITLE}}}\n\\margins\n");
    report.conclusion.iter().for_each(|line| out += &writer.paragraph(line));
    out += &writer.paragraph(&KEY.into());
    for group in &report.groups {
        out += &format!(
            "\\heading{{{}}}\n\\begin{{deeper}}\\setlength{{\\parskip}}{{1pt}}\n",
            escape(&group.title)
        );
        for (path, line) in &group.lines {
            let number = writer.numbers.get(path.as_path()).map(|number| format!(" (no. {number})"));
            out +=
                &format!("\\point {}", writer.paragraph(&say![path.as_path(), number, ": ", line.clone()]));
        }
        if group.left_out > 0 {
            out += &format!("\\point and {} more\n", grouped(group.left_out));
        }
        out += "\\end{deeper}\n";
    }
    for (number, entry) in (1..).zip(&report.entries) {
        let (path, label) = (escape(&entry.path.to_string_lossy()), escape(&entry.label));
        out += &format!("\n\\spec{{{number}}}{{{path}}}{{{label}}}\n{}", writer.blocks(&entry.body));
    }
    out + "\\end{document}\n"
}

struct Writer<'a> {
    numbers: HashMap<&'a Path, usize>,
}

impl Writer<'_> {
    fn blocks(&self, blocks: &[Block]) -> String {
        blocks.iter().map(|block| self.block(block)).collect()
    }

    fn block(&self, block: &Block) -> String {
        match block {
            Block::Paragraph(line) => self.paragraph(line),
            Block::Caution(line) => format!("{{\\itshape {}}}\n\n", self.line(line)),
            Block::Display(math) => format!("\\formula{{{}}}\n", pieces(math, r"\displaystyle ")),
            Block::List(items) => {
                deeper(&items.iter().map(|item| format!("\\point {}", self.blocks(item))).collect::<String>())
            }
            Block::Table { head, rows } => self.table(head, rows),
            Block::Section(title, body) => format!("\\heading{{{}}}\n{}", escape(title), self.blocks(body)),
            Block::Beside(parts) => parts
                .iter()
                .map(|(title, body)| {
                    format!("{}\\par\\nopagebreak\n{}", self.line(title), deeper(&self.blocks(body)))
                })
                .collect(),
            Block::Picture(_) => String::new(),
        }
    }

    fn table(&self, head: &[&str], rows: &[Vec<Line>]) -> String {
        // Columns share the page by the length of what they hold, within limits that starve none.
        let need = |column: usize| {
            let longest = rows.iter().map(|row| row[column].plain().chars().count()).max().unwrap_or(0);
            longest.max(head[column].len()).min(70) + 4
        };
        let total = (0..head.len()).map(need).sum::<usize>().max(90);
        let columns: String =
            (0..head.len()).map(|i| format!("P{{0.{:03}}}", need(i) * 999 / total)).collect();
        let mut out =
            format!("{{\\renewcommand{{\\arraystretch}}{{1.25}}\\begin{{longtable}}[l]{{{columns}}}\n");
        out += &format!("{} \\\\ \\hline\\endhead\n", head.join(" & "));
        for row in rows {
            out +=
                &format!("{} \\\\\n", row.iter().map(|cell| self.line(cell)).collect::<Vec<_>>().join(" & "));
        }
        out + "\\end{longtable}}\n"
    }

    fn paragraph(&self, line: &Line) -> String {
        format!("{}\n\n", self.line(line))
    }

    fn line(&self, line: &Line) -> String {
        let parts = line.0.iter().map(|inline| match inline {
            Inline::Words(text) => escape(text),
            Inline::Strong(text) => format!("\\textbf{{{}}}", escape(text)),
            Inline::Code(text) => format!("\\texttt{{{}}}", escape(text)),
            Inline::Spec(path, name) => match self.numbers.get(path.as_path()) {
                Some(number) => format!("\\hyperlink{{spec-{number}}}{{\\texttt{{{}}}}}", escape(name)),
                None => format!("\\texttt{{{}}}", escape(name)),
            },
            Inline::Math(math) if math.tex.is_empty() => String::new(),
            Inline::Math(math) => format!("${}$", pieces(math, "")),
            Inline::Mark(mark) => mark.word().to_owned(),
        });
        parts.collect()
    }
}

fn deeper(body: &str) -> String {
    format!("\\begin{{deeper}}\n{body}\\end{{deeper}}\n")
}

/// TeX breaks after an operator by itself, and elsewhere only if it must.
fn pieces(math: &Math, style: &str) -> String {
    let pieces = math.tex.iter().zip(math.separate_pieces()).map(|(piece, alone)| match piece.len() {
        ..LONG_PIECE => ascii_math(piece),
        _ => format!("\\fit{{{style}{}}}", ascii_math(&alone)),
    });
    pieces.collect::<Vec<_>>().join("\\penalty900\n")
}

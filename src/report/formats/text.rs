//! The report for a terminal. The summary comes last, where it stays in sight.

use anstyle::{AnsiColor, Style};

use crate::report::model::{Block, Group, Inline, Line, Mark, Report};
use crate::text::{grouped, printable, printable_path};

const WIDTH: usize = 100;
/// A longer cell pushes its neighbours aside instead of widening its whole column.
const WIDEST_COLUMN: usize = 44;
/// A longer formula may break at its spaces.
const WIDEST_UNBROKEN: usize = 60;
const BOLD: Style = Style::new().bold();

/// With colour, which the output stream drops where it is not wanted.
pub fn text(report: &Report) -> String {
    let mut out = String::new();
    for entry in &report.entries {
        let style = style(entry.mark);
        out += &format!("{BOLD}{}{BOLD:#}: {style}{}{style:#}\n", printable_path(&entry.path), entry.label);
        blocks(&mut out, &entry.body, 2);
        out.push('\n');
    }
    // Of a lone spec that is shown in full, a summary has nothing to add.
    let lone = report.entries.len() == 1 && matches!(report.counts[..], [(_, 1)]);
    if lone && report.conclusion.len() == 1 {
        out.pop();
        return out;
    }
    report.groups.iter().for_each(|lines| group(&mut out, lines));
    report.conclusion.iter().for_each(|line| wrap(&mut out, words(line), 0, 0));
    out
}

fn style(mark: Mark) -> Style {
    let colour = match mark {
        Mark::Proved => AnsiColor::Green,
        Mark::Checked => AnsiColor::Cyan,
        Mark::Erratum => AnsiColor::Magenta,
        Mark::Refuted | Mark::NotRefuted => AnsiColor::Red,
        Mark::Undecided => AnsiColor::Yellow,
    };
    colour.on_default().bold()
}

fn group(out: &mut String, group: &Group) {
    *out += &format!("{BOLD}{}{BOLD:#}\n", group.title);
    for (path, line) in &group.lines {
        *out += &format!("  {}: {}\n", printable_path(path), joined(words(line)).text);
    }
    if group.left_out > 0 {
        *out += &format!("  and {} more, which --verbose shows\n", grouped(group.left_out));
    }
    out.push('\n');
}

fn blocks(out: &mut String, body: &[Block], indent: usize) {
    let margin = " ".repeat(indent);
    for block in body {
        match block {
            Block::Paragraph(line) | Block::Caution(line) => wrap(out, words(line), indent, indent),
            Block::Display(math) => wrap(out, words(&math.clone().into()), indent + 4, indent + 8),
            Block::List(items) => {
                for item in items {
                    let mut shown = String::new();
                    blocks(&mut shown, item, indent + 2);
                    *out += &format!("{margin}- {}", shown.trim_start());
                }
            }
            Block::Table { head, rows } => table(out, head, rows, indent + 2),
            Block::Beside(parts) => {
                for (title, body) in parts {
                    wrap(out, words(title), indent, indent);
                    blocks(out, body, indent + 2);
                }
            }
            Block::Picture(_) => {}
            Block::Section(title, body) => {
                *out += &format!("{margin}{BOLD}{}:{BOLD:#}\n", printable(title));
                let only_table = matches!(body[..], [Block::Table { .. }]);
                blocks(out, body, if only_table { indent } else { indent + 2 });
            }
        }
    }
}

fn table(out: &mut String, head: &[&str], rows: &[Vec<Line>], indent: usize) {
    let head: Vec<Line> = head.iter().map(|&title| title.into()).collect();
    let rows: Vec<&Vec<Line>> = [&head].into_iter().chain(rows).collect();
    let width = |column: usize| {
        let widths = rows.iter().map(|row| joined(words(&row[column])).width);
        widths.filter(|&width| width <= WIDEST_COLUMN).max().unwrap_or(0)
    };
    let widths: Vec<usize> = (0..head.len() - 1).map(width).collect();
    for row in &rows {
        let (mut start, mut column) = (Word::default(), 0);
        for (cell, width) in row.iter().zip(&widths) {
            start.push(joined(words(cell)));
            column += width + 2;
            start.push(Word::new(&" ".repeat(column.saturating_sub(start.width).max(2)), Style::new()));
        }
        let mut rest = words(&row[widths.len()]);
        start.push(rest.remove(0));
        rest.insert(0, start);
        wrap(out, rest, indent, indent + column.min(WIDTH / 2) + 2);
    }
}

/// Characters between which no line breaks.
#[derive(Default)]
struct Word {
    text: String,
    width: usize,
}

impl Word {
    fn new(text: &str, style: Style) -> Self {
        let text = printable(text);
        Self { width: text.chars().count(), text: format!("{style}{text}{style:#}") }
    }

    fn push(&mut self, other: Self) {
        self.text += &other.text;
        self.width += other.width;
    }
}

/// At least one word.
fn words(line: &Line) -> Vec<Word> {
    let (mut words, mut last) = (Vec::new(), Word::default());
    for inline in &line.0 {
        let text = inline.plain();
        let (style, breaks) = match inline {
            Inline::Words(_) => (Style::new(), true),
            Inline::Strong(_) => (BOLD, true),
            Inline::Code(_) | Inline::Spec(..) => (Style::new(), false),
            Inline::Math(_) => (Style::new(), text.len() > WIDEST_UNBROKEN),
            Inline::Mark(mark) => (style(*mark), false),
        };
        for (i, part) in text.split(|c| c == ' ' && breaks).enumerate() {
            if i > 0 {
                words.push(std::mem::take(&mut last));
            }
            last.push(Word::new(part, style));
        }
    }
    words.push(last);
    words
}

fn joined(words: Vec<Word>) -> Word {
    let spaced = |mut line: Word, word| {
        line.push(Word::new(" ", Style::new()));
        line.push(word);
        line
    };
    words.into_iter().reduce(spaced).unwrap_or_default()
}

fn wrap(out: &mut String, words: Vec<Word>, first_indent: usize, later_indent: usize) {
    *out += &" ".repeat(first_indent);
    let mut column = first_indent;
    for (i, word) in words.into_iter().enumerate() {
        if i > 0 && column + 1 + word.width > WIDTH {
            *out += &format!("\n{}", " ".repeat(later_indent));
            column = later_indent;
        } else if i > 0 {
            out.push(' ');
            column += 1;
        }
        *out += &word.text;
        column += word.width;
    }
    out.truncate(out.trim_end_matches(' ').len());
    out.push('\n');
}

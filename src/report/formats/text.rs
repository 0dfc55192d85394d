//! The report for a terminal. A summary fits one screen and ends with what is unexpected; after a
//! report on every spec it comes last, where it stays in sight.

use std::path::Path;

use anstyle::{AnsiColor, Style};
use textwrap::core::display_width;

use crate::report::model::{Block, Entry, Extent, Group, Inline, Mark, Report, Severity, Text, seen_from};
use crate::text::{printable, printable_path, slashed, wrapped};

const WIDTH: usize = 100;
/// The first screen of a terminal, less a line for the prompt.
const SCREEN_WIDTH: usize = 80;
const SCREEN_HEIGHT: usize = 23;
/// A longer cell pushes its neighbours aside instead of widening its whole column.
const WIDEST_COLUMN: usize = 44;
/// A longer formula may break at its spaces.
const WIDEST_UNBROKEN: usize = 60;
/// Stands for a space at which no line may break. No printable text holds it.
const NO_BREAK: &str = "\0";
const BOLD: Style = Style::new().bold();

/// With colour, which the output stream drops where it is not wanted.
pub fn text(report: &Report) -> String {
    let renderer = TerminalRenderer { viewpoint: None };
    let mut sections = Vec::from_iter(report.title.as_deref().map(|title| styled(title, BOLD) + "\n"));
    let entries = report.articles().flat_map(|article| {
        let heading = article.heading.iter();
        let heading = heading.map(|(title, label)| {
            format!("{}: {}\n", styled(title, BOLD), styled(label, style(article.mark)))
        });
        heading.chain(article.entries.iter().map(|entry| renderer.entry(entry, &entry.path)))
    });
    match report.extent {
        Extent::Lone => sections.extend(entries),
        Extent::All => sections.extend(entries.chain(renderer.summary(report, |_| true))),
        Extent::Unexpected => {
            let summary = renderer.summary(report, |_| true);
            let height = summary.iter().flat_map(|section| section.lines().chain([""]));
            let height: usize = height.map(|line| display_width(line).div_ceil(SCREEN_WIDTH).max(1)).sum();
            let fits = height <= SCREEN_HEIGHT + 1;
            sections.extend(renderer.summary(report, |group| fits || group.severity != Severity::Routine));
            sections.extend(entries);
        }
    }
    sections.join("\n")
}

/// One entry without colour, with paths as they are seen from its spec.
pub fn alone(entry: &Entry, title: Option<&str>) -> String {
    let title = title.map(|title| printable(title) + "\n").unwrap_or_default();
    let text =
        TerminalRenderer { viewpoint: Some(&entry.path) }.entry(entry, seen_from(&entry.path, &entry.path));
    format!("{title}{}", anstream::adapter::strip_str(&text))
}

fn style(mark: Mark) -> Style {
    let colour = match mark {
        Mark::Proved | Mark::Verified => AnsiColor::Green,
        Mark::Checked => AnsiColor::Cyan,
        Mark::Erratum => AnsiColor::Magenta,
        Mark::Refuted | Mark::NotRefuted | Mark::False => AnsiColor::Red,
        Mark::Undecided | Mark::InPart | Mark::NotExamined => AnsiColor::Yellow,
    };
    colour.on_default().bold()
}

fn styled(text: &str, style: Style) -> String {
    format!("{style}{}{style:#}", printable(text))
}

fn filled(text: &str, width: usize, first_indent: usize, later_indent: usize) -> String {
    wrapped(text, width, [first_indent, later_indent]).replace(NO_BREAK, " ").trim_end().to_owned() + "\n"
}

struct TerminalRenderer<'a> {
    /// The spec from which paths are given, if not from the working directory.
    viewpoint: Option<&'a Path>,
}

impl TerminalRenderer<'_> {
    /// Its sections, with only the `listed` groups.
    fn summary(&self, report: &Report, listed: impl Fn(&Group) -> bool) -> Vec<String> {
        let paragraphs = |lines: &[Text]| -> String {
            lines.iter().map(|line| filled(&self.line(line), SCREEN_WIDTH, 0, 2)).collect()
        };
        // Scripts search these lines, so the terminal is left to break them.
        let unbroken = |lines: &[Text], margin: &str| -> String {
            lines.iter().map(|line| format!("{margin}{}\n", self.line(line).replace(NO_BREAK, " "))).collect()
        };
        let mut sections = vec![paragraphs(&report.overview)];
        let (shown, hidden): (Vec<&Group>, Vec<&Group>) =
            report.groups.iter().partition(|group| listed(group));
        sections.extend(
            shown.iter().map(|group| styled(group.title, BOLD) + "\n" + &unbroken(&group.lines, "  ")),
        );
        let hint = (!hidden.is_empty())
            .then(|| "--verbose shows every spec, and lists the errata and the bounds.".into());
        let provenance =
            paragraphs(report.by_statement.then_some(&report.provenance).map_or(&[], std::slice::from_ref));
        let closing = paragraphs(hint.as_slice()) + &unbroken(&report.conclusion, "") + &provenance;
        sections.insert(
            if report.by_statement && report.extent == Extent::Unexpected { 0 } else { sections.len() },
            closing,
        );
        sections.retain(|section| !section.is_empty());
        sections
    }

    fn entry(&self, entry: &Entry, name: &Path) -> String {
        let heading =
            format!("{BOLD}{}{BOLD:#}: {}\n", printable_path(name), styled(&entry.label, style(entry.mark)));
        heading + &self.blocks(&entry.body, 2) + &self.blocks(&entry.evidence, 2)
    }

    fn blocks(&self, blocks: &[Block], indent: usize) -> String {
        blocks.iter().map(|block| self.block(block, indent)).collect()
    }

    fn block(&self, block: &Block, indent: usize) -> String {
        let margin = " ".repeat(indent);
        let paragraph = |line| filled(&self.line(line), WIDTH, indent, indent);
        match block {
            Block::Paragraph(line) | Block::Caution(line) => paragraph(line),
            Block::Display(math) => filled(&self.line(&math.clone().into()), WIDTH, indent + 4, indent + 8),
            Block::List(items) => items
                .iter()
                .map(|item| format!("{margin}- {}", self.blocks(item, indent + 2).trim_start()))
                .collect(),
            Block::Table { head, rows } => self.table(head, rows, indent + 2),
            Block::Beside(parts) => {
                parts.iter().map(|(title, body)| paragraph(title) + &self.blocks(body, indent + 2)).collect()
            }
            Block::Picture(_) => String::new(),
            Block::Section(title, body) => {
                let only_table = matches!(body[..], [Block::Table { .. }]);
                let body = self.blocks(body, if only_table { indent } else { indent + 2 });
                format!("{margin}{BOLD}{}:{BOLD:#}\n{body}", printable(title))
            }
        }
    }

    /// Only the last column wraps.
    fn table(&self, head: &[Text], rows: &[Vec<Text>], indent: usize) -> String {
        let rows = [head].into_iter().chain(rows.iter().map(Vec::as_slice));
        let rows: Vec<Vec<String>> =
            rows.map(|row| row.iter().map(|cell| self.line(cell)).collect()).collect();
        let width = |column: usize| {
            let widths = rows.iter().map(|row| display_width(&row[column]));
            widths.filter(|&width| width <= WIDEST_COLUMN).max().unwrap_or(0)
        };
        let widths: Vec<usize> = (0..head.len() - 1).map(width).collect();
        let line = |row: &Vec<String>| {
            let (mut start, mut column) = (String::new(), 0);
            for (cell, width) in row.iter().zip(&widths) {
                start += &cell.replace(' ', NO_BREAK);
                column += width + 2;
                start += &NO_BREAK.repeat(column.saturating_sub(display_width(&start)).max(2));
            }
            filled(&(start + &row[widths.len()]), WIDTH, indent, indent + column.min(WIDTH / 2) + 2)
        };
        rows.iter().map(line).collect()
    }

    fn line(&self, line: &Text) -> String {
        let unbreakable = |text: &str| printable(text).replace(' ', NO_BREAK);
        let parts = line.0.iter().map(|inline| match (inline, self.viewpoint) {
            (Inline::Strong(text), _) => styled(text, BOLD),
            (Inline::Mark(mark), _) => styled(mark.word(), style(*mark)).replace(' ', NO_BREAK),
            (Inline::Spec(path, _), Some(viewpoint)) => unbreakable(&slashed(seen_from(viewpoint, path))),
            (Inline::Math(math), _) if math.plain.len() <= WIDEST_UNBROKEN => unbreakable(&math.plain),
            (Inline::Code(_) | Inline::Spec(..), _) => unbreakable(&inline.plain()),
            _ => printable(&inline.plain()),
        });
        parts.collect()
    }
}

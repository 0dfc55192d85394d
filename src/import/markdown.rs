//! From Markdown to the tokens of the LaTeX that it stands for.

use super::tokens::{CODE, Scanner, Token};
use crate::spec::spelling::is_space;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Fence {
    Math,
    /// Of no language, so it may hold an equation.
    Text,
    Program,
}

pub fn tokens(text: &str) -> Vec<Token> {
    // Some renderers want each backslash doubled.
    let doubled =
        text.contains("\\\\frac") && text.matches("\\\\frac").count() == text.matches("\\frac").count();
    let (mut scanner, mut fence, mut in_display) = (Scanner::new(0), None, false);
    for line in text.lines() {
        scanner.at.line += 1;
        let mut line = line.trim_start_matches(|c: char| c == '>' || is_space(c));
        if let Some(language) = line.strip_prefix("```").or(line.strip_prefix("~~~")) {
            let kind = fence.unwrap_or(match language.trim() {
                "math" => Fence::Math,
                "" | "text" | "txt" | "latex" | "tex" => Fence::Text,
                _ => Fence::Program,
            });
            if kind == Fence::Math {
                scanner.command(if fence.is_none() { "[" } else { "]" });
            }
            fence = fence.is_none().then_some(kind);
        } else if fence == Some(Fence::Text) && has_unit_fractions(line) {
            scanner.command(CODE);
        } else if fence.is_none_or(|fence| fence == Fence::Math) {
            let is_row = line.starts_with('|') && !in_display && fence.is_none();
            if line.starts_with("==") && line.trim_end().chars().all(|c| c == '=') {
                continue;
            } else if line.starts_with('#') {
                scanner.command("section");
            } else if let Some(content) = item(line).filter(|_| !in_display && fence.is_none()) {
                scanner.command("item");
                line = content;
            }
            let line = with_latex_delimiters(line, doubled);
            let line = if is_row { with_cell_edges(&line) } else { line };
            let displays =
                line.matches("$$").count() + line.matches("\\[").count() + line.matches("\\]").count();
            in_display = (in_display != (displays % 2 == 1)) && !line.is_empty();
            scanner.line(&line, false);
        }
    }
    scanner.tokens
}

fn has_unit_fractions(line: &str) -> bool {
    let line = line.replace([' ', '{'], "");
    line.contains('=') && (line.contains("+1/") || line.contains("+\\frac1"))
}

/// What follows the marker of a list's item, or a table's row. A row of dashes has nothing.
fn item(line: &str) -> Option<&str> {
    if line.starts_with('|') {
        return Some(if line.chars().all(|c| "|-: ".contains(c)) { "" } else { line });
    }
    let numbered = line.trim_start_matches(|c: char| c.is_ascii_digit());
    let after_number =
        numbered.strip_prefix(". ").or(numbered.strip_prefix(") ")).filter(|_| numbered.len() < line.len());
    // A plus may also go on with the line before, which a whole equation does not.
    let after_plus = line.strip_prefix("+ ").filter(|rest| rest.contains('='));
    after_number.or(line.strip_prefix("- ")).or(line.strip_prefix("* ")).or(after_plus)
}

/// The row with `&` for each bar outside mathematics.
fn with_cell_edges(row: &str) -> String {
    let parts = row.split('$').enumerate();
    let parts = parts.map(|(i, part)| if i % 2 == 0 { part.replace('|', "&") } else { part.to_owned() });
    parts.collect::<Vec<_>>().join("$")
}

fn with_latex_delimiters(line: &str, doubled: bool) -> String {
    let mut line = line.replace("<math>", "\\(").replace("</math>", "\\)");
    if doubled {
        line = line.replace("\\\\", "\\");
    } else if line.contains("\\\\(") && line.contains("\\\\)") {
        line = line.replace("\\\\(", "\\(").replace("\\\\)", "\\)");
    }
    // A dollar without a partner, before a number and a word, is money.
    let is_price = |after: &str| {
        let rest = after.trim_start_matches(|c: char| c.is_ascii_digit() || c == ',' || c == '.');
        let word = rest
            .strip_prefix(' ')
            .is_some_and(|rest| rest.chars().take(2).filter(|c| c.is_alphabetic()).count() == 2);
        after.starts_with(|c: char| c.is_ascii_digit()) && (word || rest.is_empty())
    };
    let price = line
        .match_indices('$')
        .map(|(at, _)| at)
        .find(|&at| !line[..at].ends_with(['$', '\\']) && is_price(&line[at + 1..]));
    if let Some(at) = price.filter(|_| line.matches('$').count() % 2 == 1) {
        line.remove(at);
    }
    line
}

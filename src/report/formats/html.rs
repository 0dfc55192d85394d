//! The report as one page that needs no network and runs no script. Formulas are MathML.
//!
//! A title `a < b` is escaped, and a formula `a < b` is a `<math>` element.

use std::collections::{BTreeMap, HashMap};
use std::path::Path;

use math_core::{LatexToMathML, MathDisplay};
use maud::{DOCTYPE, Markup, PreEscaped, html};

use crate::report::math::Math;
use crate::report::model::{
    Article, Block, Entry, Group, Inline, Mark, Picture, Report, Severity, Shade, Text,
};
use crate::text::{grouped, printable, printable_path};

const STYLE: &str = include_str!("style.css");

pub fn html(report: &Report) -> String {
    let renderer =
        HtmlRenderer { numbers: report.numbers(), converter: LatexToMathML::default(), links: true };
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'";
                title { (printable(report.title())) }
                style { (PreEscaped(STYLE)) }
            }
            body {
                header {
                    h1 { (printable(report.title())) }
                    @for line in &report.conclusion { p.conclusion { (renderer.line(line)) } }
                    p.key { (report.key) " " (renderer.line(&report.provenance)) }
                    @for line in &report.overview { p { (renderer.line(line)) } }
                    @for group in &report.groups { (renderer.group(group)) }
                }
                (filter(report))
                main {
                    @for chapter in &report.chapters {
                        section.part {
                            @if report.by_statement { h2 { (chapter.title) } }
                            @for article in &chapter.articles { (renderer.article(article)) "\n" }
                        }
                    }
                }
            }
        }
    };
    page.into_string() + "\n"
}

/// The report as a part of another page, such as a notebook. Its style stays inside it, and MathJax keeps out.
#[cfg(feature = "python")]
pub fn fragment(report: &Report) -> String {
    // A link could lead to the spec of that number in another fragment, so there is none.
    let renderer =
        HtmlRenderer { numbers: report.numbers(), converter: LatexToMathML::default(), links: false };
    let style = STYLE.replace(":root {", "& {").replace("\nbody {", "\n& {").replace(" body {", " & {");
    let fragment = html! {
        div."esc-verify".tex2jax_ignore.mathjax_ignore style="margin: 0; padding: 0.1rem 0.9rem" {
            style { (PreEscaped(format!(".esc-verify {{ {style} }}"))) }
            @if report.extent != crate::report::model::Extent::Lone {
                @for line in report.conclusion.iter().chain(&report.overview) { p { (renderer.line(line)) } }
                @for group in &report.groups { (renderer.group(group)) }
            }
            @for article in report.articles() { (renderer.article(article)) }
        }
    };
    fragment.into_string()
}

/// Radio buttons, which the style sheet reads.
fn filter(report: &Report) -> Markup {
    let mut counts = BTreeMap::<Mark, usize>::new();
    report.articles().for_each(|article| *counts.entry(article.mark).or_default() += 1);
    html! {
        @if counts.len() > 1 {
            nav role="radiogroup" aria-label="Show by verdict" {
                label {
                    input type="radio" name="show" value="all" checked;
                    "all " b { (grouped(report.articles().count())) }
                }
                @for (mark, count) in counts {
                    label.(class(mark)) {
                        input type="radio" name="show" value=(class(mark));
                        (mark.word()) " " b { (grouped(count)) }
                    }
                }
            }
        }
    }
}

fn class(mark: Mark) -> String {
    mark.word().replace(' ', "-")
}

struct HtmlRenderer<'a> {
    numbers: HashMap<&'a Path, usize>,
    converter: LatexToMathML,
    links: bool,
}

impl HtmlRenderer<'_> {
    fn group(&self, group: &Group) -> Markup {
        html! {
            details.group open[group.severity != Severity::Gap] {
                summary { (group.title) " (" (grouped(group.lines.len())) ")" }
                ul { @for line in &group.lines { li { (self.line(line)) } } }
            }
        }
    }

    fn article(&self, article: &Article) -> Markup {
        let anchor = |entry: &Entry| format!("spec-{}", self.numbers[entry.path.as_path()]);
        let link = |entry: &Entry| self.links.then(|| format!("#{}", anchor(entry)));
        let first = &article.entries[0];
        let heading = |entry: &Entry| {
            html! {
                a.path href=[link(entry)] { (printable_path(&entry.path)) }
                " "
                span.verdict.(class(entry.mark)) { (entry.label) }
            }
        };
        html! {
            article.(class(article.mark)) id=(anchor(first)) {
                @if let Some((title, label)) = &article.heading {
                    h3.title { a href=[link(first)] { (printable(title)) } " " span.verdict { (label) } }
                    @for (i, entry) in article.entries.iter().enumerate() {
                        section.entry id=[(i > 0).then(|| anchor(entry))] {
                            h4 { (heading(entry)) }
                            (self.blocks(&entry.body)) (self.blocks(&entry.evidence))
                        }
                    }
                } @else {
                    h3 { (heading(first)) }
                    (self.blocks(&first.body)) (self.blocks(&first.evidence))
                }
            }
        }
    }

    fn blocks(&self, blocks: &[Block]) -> Markup {
        html! { @for block in blocks { (self.block(block)) } }
    }

    fn block(&self, block: &Block) -> Markup {
        match block {
            Block::Paragraph(line) => html! { p { (self.line(line)) } },
            Block::Caution(line) => html! { p.caution { (self.line(line)) } },
            Block::Display(math) => html! { div.display { (self.math(math, r"\displaystyle ")) } },
            Block::List(items) => html! { ul { @for item in items { li { (self.blocks(item)) } } } },
            Block::Table { head, rows } => html! {
                div.scrolls {
                    table {
                        thead { tr { @for title in head { th { (self.line(title)) } } } }
                        tbody { @for row in rows { tr { @for cell in row { td { (self.line(cell)) } } } } }
                    }
                }
            },
            Block::Section(title, body) => html! { details { summary { (title) } (self.blocks(body)) } },
            Block::Beside(parts) => html! {
                div.beside { @for (title, body) in parts { section { p { (self.line(title)) } (self.blocks(body)) } } }
            },
            Block::Picture(picture) => self.picture(picture),
        }
    }

    fn picture(&self, picture: &Picture) -> Markup {
        html! {
            figure {
                @for strip in &picture.strips {
                    div.strip {
                        p { (self.line(&strip.title)) }
                        div.cells { @for (residue, shade) in &strip.cells { (cell(&residue.to_string(), *shade)) } }
                    }
                }
                figcaption {
                    p {
                        "Each cell is a residue of " (self.math(&picture.variable, "")) ", with the letter of the "
                        "family that takes it. A fraction is a share of all integers."
                        @if picture.cut { " The finest classes are too many to draw." }
                    }
                    ul.legend { @for (shade, line) in &picture.legend { li { (cell("", *shade)) span { (self.line(line)) } } } }
                }
            }
        }
    }

    fn line(&self, line: &Text) -> Markup {
        html! {
            @for inline in &line.0 {
                @match inline {
                    Inline::Words(text) => (printable(text)),
                    Inline::Strong(text) => strong { (printable(text)) },
                    Inline::Code(text) => code { (printable(text)) },
                    Inline::Spec(path, name) => @match self.numbers.get(path.as_path()).filter(|_| self.links) {
                        Some(number) => a.path href={ "#spec-" (number) } { (printable(name)) },
                        None => span.path { (printable(name)) },
                    },
                    Inline::Statement(path, title) => @match self.numbers.get(path.as_path()).filter(|_| self.links) {
                        Some(number) => a href={ "#spec-" (number) } { (printable(title)) },
                        None => (printable(title)),
                    },
                    Inline::Math(math) => (self.math(math, "")),
                    Inline::Mark(mark) => span.mark.(class(*mark)) { (mark.word()) },
                }
            }
        }
    }

    /// An element for each piece, since browsers break no line inside one.
    fn math(&self, math: &Math, style: &str) -> Markup {
        let pieces = math.separate_pieces().map(|piece| {
            self.converter
                .convert_with_local_state(&format!("{style}{piece}"), MathDisplay::Inline)
                .map(|converted| converted.mathml)
        });
        match pieces.collect::<Result<Vec<_>, _>>() {
            Ok(pieces) => PreEscaped(pieces.join("<wbr>")),
            Err(_) => html! { code.formula { (printable(&math.plain)) } },
        }
    }
}

fn cell(residue: &str, shade: Shade) -> Markup {
    // Steps of the golden angle keep the hues of neighbouring families apart.
    let hue = |family: usize| format!("--hue:{}", (150 + family * 137) % 360);
    let (class, key, style) = match shade {
        Shade::Family(family) => ("family", letters(family), Some(hue(family))),
        Shade::Divided => ("divided", "↓".to_owned(), None),
        Shade::Excluded => ("excluded", "out".to_owned(), None),
        Shade::Open => ("open", "open".to_owned(), None),
    };
    html! { span.cell.(class) style=[style] { (residue) b { (key) } } }
}

/// A to Z, then AA.
fn letters(index: usize) -> String {
    let last = char::from(b'A' + (index % 26) as u8);
    if index < 26 { last.to_string() } else { format!("{}{last}", letters(index / 26 - 1)) }
}

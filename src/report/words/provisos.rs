//! What stands between a verdict and its source: the printed words, a line that may be misread, what
//! `import` guessed, and what the spec omits.

use std::sync::Arc;

use super::verdict::guesses;
use crate::report::math::Math;
use crate::report::model::{Block, Text, say, strong};
use crate::spec::{self, Spec, Warning};

/// Of a source, a note or a quotation.
pub const MOST_CHARACTERS: usize = 4_000;

/// A user's text as one paragraph, cut after `most` characters.
pub fn flowed(text: &str, most: usize) -> String {
    let words = text.split([' ', '\n', '\t']).filter(|word| !word.is_empty());
    let mut flowed = words.collect::<Vec<_>>().join(" ");
    if let Some((end, _)) = flowed.char_indices().nth(most) {
        flowed.replace_range(end.., " [...]");
    }
    flowed
}

/// The source's words, with what stands between two `$` typeset where that is safe.
pub fn quoted(text: &str) -> Text {
    let text = flowed(text, MOST_CHARACTERS).replace("$$", "$");
    let (mut line, mut rest) = (Text::default(), &*text);
    while let [words, tex, after] = rest.splitn(3, '$').collect::<Vec<_>>()[..] {
        let math = Math::quoted(tex).map_or_else(|| format!("${tex}$").into(), Text::from);
        (line, rest) = (say![line, words, math], after);
    }
    line.then(rest)
}

/// "line 3, column 7: ...".
pub fn placed(fault: &Warning) -> String {
    format!("line {}, column {}: {}", fault.line, fault.column, flowed(&fault.message, usize::MAX))
}

/// Those of the spec, and of the specs that it cites.
pub fn warnings(spec: &Arc<Spec>) -> Vec<Block> {
    let caution = |warning: &Warning| {
        let file = (warning.path != spec.path).then(|| say![warning.path.as_path(), ", "]);
        Block::Caution(say![strong("Warning:"), " ", file, placed(warning)])
    };
    spec::warnings([spec]).iter().map(caution).collect()
}

pub fn guessed(spec: &Spec) -> Vec<Block> {
    let warning = " The verdict is about this reading of the source, which may not be the author's. Compare \
                   the two before you quote it.";
    listed(say![strong("Import guessed part of this claim."), warning], guesses(spec))
}

pub fn omitted(spec: &Spec) -> Vec<Block> {
    let opening = match spec.claims_nothing() {
        true => say![strong("Not examined."), " The spec has no claim, and leaves out:"],
        false => say![strong("The source claims more."), " The verdict says nothing of:"],
    };
    listed(opening, spec.omits.iter().map(|omitted| quoted(omitted)).collect())
}

fn listed(opening: Text, items: Vec<Text>) -> Vec<Block> {
    if items.is_empty() {
        return Vec::new();
    }
    vec![
        Block::Caution(opening),
        Block::List(items.into_iter().map(|item| vec![Block::Paragraph(item)]).collect()),
    ]
}

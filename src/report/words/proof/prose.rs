//! Sentences that run on into paragraphs: "x > 0." and "y > 0." become "x > 0. Now y > 0."

use crate::report::model::{Block, Inline, Text, say};

/// In characters. A paragraph of this length takes no further sentence.
const LONG_PARAGRAPH: usize = 150;

#[derive(Default)]
pub struct Prose(pub Vec<Block>);

impl Prose {
    pub fn sentence(&mut self, sentence: impl Into<Text>) {
        let mut sentence = sentence.into();
        // Only "and" goes on from a displayed formula.
        if let Some(Inline::Words(words)) = sentence.0.first_mut()
            && !words.starts_with("and ")
            && let Some(initial) = words.get_mut(..1)
        {
            initial.make_ascii_uppercase();
        }
        match self.0.last_mut() {
            Some(Block::Paragraph(line)) if line.plain().len() < LONG_PARAGRAPH => {
                // A word keeps two formulas apart where only a full stop would.
                let link = matches!(sentence.0.first(), Some(Inline::Math(_))).then_some("Now ");
                *line = say![std::mem::take(line), " ", link, sentence];
            }
            _ => self.0.push(Block::Paragraph(sentence)),
        }
    }

    pub fn append(&mut self, more: Self) {
        for block in more.0 {
            match block {
                Block::Paragraph(line) => self.sentence(line),
                other => self.0.push(other),
            }
        }
    }
}

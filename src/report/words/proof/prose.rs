//! Sentences that run on into paragraphs.

use crate::report::model::{Block, Line, say};

/// Counted in words, formulas and other pieces.
const LONGEST_PARAGRAPH: usize = 16;

#[derive(Default)]
pub struct Prose(pub Vec<Block>);

impl Prose {
    pub fn sentence(&mut self, sentence: impl Into<Line>) {
        match self.0.last_mut() {
            Some(Block::Paragraph(line)) if line.0.len() < LONGEST_PARAGRAPH => {
                *line = say![std::mem::take(line), " ", sentence];
            }
            _ => self.0.push(Block::Paragraph(sentence.into())),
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

//! A statement of the source is the specs that share its title, and stands as the worst of them does.
//! With one draft proved and another that `omits` a case, "Theorem 2.1" is verified in part.

use std::collections::{BTreeSet, HashMap};

use super::verdict::{guess_remark, is_guessed, mark};
use crate::report::model::{Inline, Mark, Text};
use crate::verify::{Outcome, Verdict};

pub struct PrintedStatement<'a> {
    /// A spec with no title is a statement of its own.
    pub title: Option<&'a str>,
    /// At least one: the refuted first, and the verified last.
    pub outcomes: Vec<&'a Outcome>,
}

/// In the order of their first specs.
pub fn statements(outcomes: &[Outcome]) -> Vec<PrintedStatement<'_>> {
    let mut digests: HashMap<_, BTreeSet<_>> = HashMap::new();
    for Outcome { spec, .. } in outcomes {
        digests.entry(&spec.title).or_default().extend(&spec.digest);
    }
    let (mut statements, mut places) = (Vec::<PrintedStatement>::new(), HashMap::new());
    for outcome @ Outcome { spec, .. } in outcomes {
        // Two papers may each have a Theorem 1.
        let folder = spec.path.parent().filter(|_| digests[&spec.title].len() > 1);
        let (title, next) = (spec.title.as_deref(), statements.len());
        match title.map(|title| *places.entry((title, folder)).or_insert(next)) {
            Some(place) if place < next => statements[place].outcomes.push(outcome),
            _ => statements.push(PrintedStatement { title, outcomes: vec![outcome] }),
        }
    }
    statements.iter_mut().for_each(|statement| statement.outcomes.sort_by_key(|outcome| standing(outcome)));
    statements
}

fn standing(outcome: &Outcome) -> Mark {
    match mark(outcome) {
        Mark::Erratum | Mark::Refuted => Mark::False,
        open @ (Mark::Undecided | Mark::NotExamined) => open,
        _ if outcome.spec.omits.is_empty() => Mark::Verified,
        _ => Mark::InPart,
    }
}

pub fn heading(standing: Mark) -> &'static str {
    match standing {
        Mark::False => "False",
        Mark::InPart => "Verified in part",
        Mark::Undecided => "Read, but undecided",
        Mark::NotExamined => "Not examined",
        _ => "Verified",
    }
}

impl PrintedStatement<'_> {
    pub fn standing(&self) -> Mark {
        match [self.outcomes[0], self.outcomes[self.outcomes.len() - 1]].map(standing) {
            [Mark::Undecided | Mark::NotExamined, Mark::Verified] => Mark::InPart,
            [worst, _] => worst,
        }
    }

    /// Whether some of what counts as verified in it is a finite check.
    pub fn is_bounded(&self) -> bool {
        self.outcomes.iter().any(|outcome| matches!(outcome.verdict, Verdict::Checked { .. }))
    }

    /// Whether the standing rests on a guess. One refutation that needs none is enough.
    pub fn is_guessed(&self) -> bool {
        let mut guessed = self.outcomes.iter().map(|outcome| (standing(outcome), is_guessed(&outcome.spec)));
        match self.standing() {
            Mark::False => guessed.all(|(own, guessed)| guessed || own != Mark::False),
            Mark::Undecided | Mark::NotExamined => false,
            _ => guessed.any(|(_, guessed)| guessed),
        }
    }

    pub fn label(&self) -> String {
        let words = match self.standing() {
            Mark::Verified if self.is_bounded() => "verified to a bound",
            Mark::Undecided => "read, but undecided",
            standing => standing.word(),
        };
        format!("{words}{}", guess_remark(self.is_guessed()))
    }

    /// Its title or its path, as a link.
    pub fn name(&self) -> Text {
        let path = &self.outcomes[0].spec.path;
        self.title
            .map_or(path.as_path().into(), |title| Inline::Statement(path.clone(), title.to_owned()).into())
    }
}

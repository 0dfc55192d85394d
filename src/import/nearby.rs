//! The facts that may belong to an equation, the likeliest first.

use super::facts::Fact;
use super::prose;
use super::segment::Item;
use super::tokens::Place;

/// How many words and clauses back a fact is looked for, and how many facts are kept.
const REACH: usize = 3000;
const MOST: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Distance {
    /// In the equation's row of its display.
    Row,
    /// In its part of its sentence.
    Own,
    /// Elsewhere in its sentence, or before it with no equation between: in its paragraph, or in the
    /// statement that it proves.
    Passage,
    /// Earlier in its section. To take such a fact is a guess.
    Far,
}

#[derive(Clone, Debug)]
pub struct Near<'a> {
    pub fact: &'a Fact,
    pub distance: Distance,
    pub at: Place,
    pub sentence: usize,
}

pub fn facts<'a>(items: &[Item], facts: &'a [Vec<Fact>], index: usize) -> Vec<Near<'a>> {
    let own = &items[index];
    let before: Vec<usize> =
        (0..index).rev().take(REACH).take_while(|&i| items[i].section == own.section).collect();
    let in_sentence = |i: &usize| items[*i].sentence == own.sentence;
    let after: Vec<usize> = (index + 1..items.len()).take(REACH).take_while(in_sentence).collect();
    let equation_in = |side: &[usize]| side.iter().position(|&i| items[i].is_equation);
    let (previous, next) = (equation_in(&before), equation_in(&after));

    // Between two equations of a sentence, "if A, X, and if B, Y" differs from "X if A, and Y if B".
    let last_run = after.iter().rev().take_while(|&&i| !items[i].is_equation);
    let is_case =
        |i: &usize| facts[*i].iter().any(|fact| !matches!(fact, Fact::Least { .. } | Fact::Integer(_)));
    let cases_lead = before.iter().copied().take_while(in_sentence).any(|i| is_case(&i));
    let conditions_follow =
        last_run.into_iter().any(|i| is_case(i) || (!cases_lead && !facts[*i].is_empty()));
    let statement = statement_proved(items, &before, own);
    let shared_before = previous.is_some_and(|step| in_sentence(&before[step]));
    let back = before.iter().enumerate().map(|(step, &i)| {
        let adjacent = previous.is_none_or(|previous| step < previous);
        let distance = match in_sentence(&i) {
            true if adjacent && !(shared_before && conditions_follow) => Distance::Own,
            true => Distance::Passage,
            false if adjacent && [Some(own.paragraph), statement].contains(&Some(items[i].paragraph)) => {
                Distance::Passage
            }
            false => Distance::Far,
        };
        (i, distance)
    });
    let forward = after.iter().enumerate().map(|(step, &i)| {
        let mine = next.is_none_or(|next| step < next && conditions_follow);
        (i, if mine { Distance::Own } else { Distance::Passage })
    });
    let explained = explanation(items, index + 1 + after.len(), own).map(|i| (i, Distance::Passage));

    let mut found = Vec::new();
    let (own_forward, other_forward): (Vec<_>, Vec<_>) =
        forward.partition(|(_, distance)| *distance == Distance::Own);
    for (i, distance) in own_forward.into_iter().chain(back).chain(other_forward).chain(explained) {
        for fact in &facts[i] {
            if i > index && matches!(fact, Fact::Equation(_)) && prose::is_conclusion(items, i) {
                continue;
            }
            let distance = match items[i].row {
                None => distance,
                row if row == own.row => Distance::Row,
                _ if matches!(fact, Fact::Least { .. }) => distance.max(Distance::Passage),
                _ if items[i].block == own.block || i > index => continue,
                _ => Distance::Far,
            };
            found.push(Near { fact, distance, at: items[i].at, sentence: items[i].sentence });
        }
    }
    found.sort_by_key(|near| near.distance);
    found.truncate(MOST);
    found
}

/// If the equation stands in the first paragraph of a proof, the paragraph before that.
fn statement_proved(items: &[Item], before: &[usize], own: &Item) -> Option<usize> {
    let last = *before.iter().find(|&&i| items[i].paragraph != own.paragraph)?;
    (prose::word(items, last + 1) == Some("proof")).then_some(items[last].paragraph)
}

/// The sentence at `start`, if it opens like "Here k >= 0".
fn explanation(items: &[Item], start: usize, own: &Item) -> impl Iterator<Item = usize> {
    let explains = matches!(prose::word(items, start), Some("here" | "where" | "this" | "with" | "for"));
    let sentence =
        (start..items.len()).take(REACH).take_while(move |&i| items[i].sentence == items[start].sentence);
    let about_another = sentence.clone().any(|i| items[i].is_equation || items[i].paragraph != own.paragraph);
    sentence.filter(move |_| explains && !about_another)
}

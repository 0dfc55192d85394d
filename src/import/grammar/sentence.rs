//! Cuts a sentence into parts, so that each of its words belongs to one.
//!
//! "If n = 2k, then clearly n is admissible" is a cue, a clause, a cue, and an unread part. "Clearly" is known
//! to change nothing.

use std::ops::Range;

use super::clause::{Clause, IFF};
use super::definition::Convention;
use super::lexicon;
use super::parser::SentenceParser;
use super::reference::Borrowing;
use crate::import::document::{RELATIONS, TextKind, TextToken};
use crate::import::logic::{PaperTerm, Prop};

/// A word that says what the clauses after it are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cue {
    /// Definitions and hypotheses that stay.
    Let,
    Suppose,
    /// Hypotheses of one case.
    If,
    For,
    /// Hypotheses on top of those of the last case.
    IfAlso,
    Conversely,
    /// More hypotheses, for what was just said.
    Where,
    /// Reasons.
    Since,
    Then,
    /// What came before is a hypothesis, unless it was concluded.
    Gives,
    /// The clauses just before are a hypothesis, whatever they say.
    Implies,
    /// A consequence on the side, after which the sentence goes on as before.
    ThatIs,
    Otherwise,
    Colon,
}

#[derive(Clone, Debug)]
pub enum Constituent {
    Cue(Cue),
    Clause(Clause),
    /// What is left out, and whether the claim is said to fail there.
    Except(Prop, bool),
    Borrow(Borrowing),
    /// The last claims are made for this case too.
    Likewise(Prop),
    Converse,
    /// "In either case", at the start of a sentence.
    EachCase,
    /// The conclusion of another statement is claimed again.
    Repeat(Borrowing),
    /// A borrowed hypothesis that is given up.
    Drop(usize),
    Cite(usize),
    Convention(Convention),
    /// It announces a list of hypotheses, of alternatives or of equivalent conditions.
    Announce(ListRole),
    Open,
    Close,
    /// A comma or a full stop.
    Pause,
    Semicolon,
    Unread(Range<usize>),
    /// An equivalence with a side that was not read, so that no clause of the sentence stands by itself.
    Broken,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ListRole {
    Hypotheses,
    /// As what stands before it.
    Same,
    Alternatives,
    Equivalents,
}

const CUES: [(&str, Cue); 17] = [
    ("if in_addition|moreover|further|furthermore|also|additionally|besides", Cue::IfAlso),
    ("in that|this|which case|event|situation", Cue::Then),
    ("it suffices|is_enough to take|choose|put|set|consider", Cue::Let),
    (
        "we|one|you|i? may|can|shall|will|now|just|then|also|further? \
            let|take|put|pose|set|write|define|fix|choose|pick|consider|abbreviate|call|denote|\
            grab|select|try|substitute|introduce|require|look_at|restrict_attention_to|\
            restrict_ourselves_to|confine_ourselves_to|keep_the_standing_assumption|\
            make_the_standing_assumption|start_with|start_from|plug_in that|further_that|\
            also_that|now_that?",
        Cue::Let,
    ),
    (
        "we|i? may|can|shall|will|now|also|further? suppose|assume that|\
            further_that|also_that|now_that? verified|satisfied? the_conditions|the_hypotheses|\
            the_following_conditions?",
        Cue::Suppose,
    ),
    (
        "on|upon|by|after? taking|setting|putting|writing|letting|choosing|defining|picking|fixing|considering",
        Cue::Let,
    ),
    ("throughout|henceforth|from_now_on|in_what_follows|given_that|given|say_that|say", Cue::Let),
    (
        "if|when|whenever|provided_only|provided|assuming|supposing|\
            as_long_as|so_long_as|as_soon_as|once|in_case|in_the_case|in_the_case_of|\
            on_condition|under_the_assumption|under_the_condition|under_the_hypothesis that|\
            when|where|of?",
        Cue::If,
    ),
    (
        "where|with|here|such_that|subject_to|in_which|for_which|\
            at_which|that_satisfy|that_satisfies|which_satisfy|satisfying",
        Cue::Where,
    ),
    (
        "for|at|on_the_class|in_the_class|in_the_range|in_the_whole_range|in_the_entire_range|on_the_range",
        Cue::For,
    ),
    ("since|because|as_we_have|by_virtue_of|thanks_to|owing_to|on_account_of", Cue::Since),
    (
        "that_is_to_say|that_is_,|ie|equivalently|or_equivalently|in_other_words|so_that|so_in_particular",
        Cue::ThatIs,
    ),
    (
        "then|hence|thus|therefore|so|whence|consequently|accordingly|\
            moreover|furthermore|in_particular|in_addition|it_follows that?",
        Cue::Then,
    ),
    (
        "we|one|you|i also|then|now|always|thus|therefore|still|will|\
            shall|must|easily|readily|immediately? have|has|get|gets|obtain|obtains|find|finds|\
            see|sees|conclude|deduce|arrive_at|reach|got|obtained|recover that?",
        Cue::Then,
    ),
    (
        "which|this|that|they|these|and? returns|outputs|recovers|gives|\
            give|yields|yield|implies|imply|forces|leads_to|lead_to|produces|produce|becomes|\
            reads|means|shows|results_in us? that?",
        Cue::Gives,
    ),
    ("giving|yielding|to_get|to_obtain|⇒|→|namely|viz", Cue::Gives),
    ("otherwise|in_the_remaining_case|in_all_other_cases", Cue::Otherwise),
];

impl SentenceParser<'_> {
    /// All the parts of the sentence.
    pub fn sentence(&mut self) -> Vec<Constituent> {
        let mut parts = Vec::new();
        while let Some(token) = self.peek() {
            let start = self.at;
            if let Some(found) = self.part(&parts) {
                parts.extend(found);
            } else if token.is_any(",;:.!([)]") && !self.starts_formula() {
                self.at += 1;
                parts.push(match token.kind {
                    TextKind::Sign('(' | '[') => Constituent::Open,
                    TextKind::Sign(')' | ']') => Constituent::Close,
                    TextKind::Sign(':') => Constituent::Cue(Cue::Colon),
                    TextKind::Sign(';') => Constituent::Semicolon,
                    _ => Constituent::Pause,
                });
            } else {
                self.skip_unread();
                // A verb after a noun starts a predicate that was not read.
                let is_verb = token.is_word("is are be has have")
                    && matches!(parts.last(), Some(Constituent::Clause(clause)) if clause.is_noun && clause.tokens.end == start && !clause.is_result());
                let is_verb = is_verb
                    && !self.would(|p| {
                        p.announcement().or_else(|| p.need("such that").map(|_| Constituent::Pause))
                    })
                    && !self.sees("as|given|fixed|arbitrary|chosen|:");
                // "Exactly" is idle, but not before a number.
                let is_count = token.is_word("exactly precisely just") && self.would(Self::count);
                let is_inert = !is_verb
                    && !is_count
                    && self.tokens[start..self.at].iter().all(|token| {
                        (lexicon::is_inert(token) && !self.notation.is_coined(token))
                            || token.mark().is_some()
                    });
                match parts.last_mut() {
                    Some(Constituent::Unread(range)) if range.end == start => range.end = self.at,
                    _ if is_inert => {}
                    _ => parts.push(Constituent::Unread(start..self.at)),
                }
            }
        }
        if self.is_spent() { vec![Constituent::Unread(0..self.tokens.len())] } else { parts }
    }

    /// Whether a bracket here opens a formula, and no aside.
    fn starts_formula(&mut self) -> bool {
        let inside = self.tokens[self.at + 1..].iter().take_while(|token| !token.is_any(")]"));
        let is_aside = inside.take(60).any(|token| {
            token.word().is_some() || token.is_any(RELATIONS) || matches!(token.kind, TextKind::Reference(_))
        });
        self.sees("(|[") && !is_aside
    }

    /// One word, or all of a formula, so that no clause starts in the middle of one.
    fn skip_unread(&mut self) {
        let (start, mut depth) = (self.at, 0);
        while let Some(token) = self.peek() {
            let is_function = token.is_word("mod gcd lcm min max log ln ord exp sqrt");
            let is_apart = token.word().is_some()
                || token.mark().is_some()
                || matches!(token.kind, TextKind::Reference(_));
            let ends = depth == 0
                && ((is_apart && !is_function)
                    || token.is_any(",;:.)]")
                    || (token.is('(') && token.spaced && !token.in_math && self.at > start));
            if ends && self.at > start {
                return;
            }
            depth += i32::from(token.is_any("([{⦃⟨")) - i32::from(depth > 0 && token.is_any(")]}⦄⟩"));
            self.at += 1;
            if ends {
                return;
            }
        }
    }

    fn part(&mut self, before: &[Constituent]) -> Option<Vec<Constituent>> {
        self.guesses.clear();
        let readers: [fn(&mut Self) -> Option<Constituent>; 6] = [
            |p| p.convention().map(Constituent::Convention),
            Self::giving_up,
            |p| p.borrowing().map(Constituent::Borrow),
            Self::exception,
            Self::announcement,
            |p| p.citation().map(Constituent::Cite),
        ];
        if let Some(parts) = self.attempt(Self::the_only).or_else(|| self.attempt(Self::one_way)) {
            return Some(parts);
        }
        if let Some(parts) = self.attempt(|p| p.link(before)) {
            return Some(parts);
        }
        // With one side unread, "when" must not pass for the start of a hypothesis.
        let start = self.at;
        if self.eat(IFF) || self.eat("only if|when") {
            return Some(vec![Constituent::Unread(start..self.at), Constituent::Broken]);
        }
        if self.sees("conversely ,? if|let|suppose|assume|when|whenever") && self.eat("conversely") {
            return Some(vec![Constituent::Cue(Cue::Conversely)]);
        }
        if self.attempt(Self::premise).is_some() {
            return Some(vec![Constituent::Cue(Cue::If)]);
        }
        if self.eat("take|takes place")
            || (self.tokens.first()?.is_word("from") && self.eat("there? follows that?"))
        {
            return Some(vec![Constituent::Cue(Cue::Then)]);
        }
        if let Some(part) = readers.into_iter().find_map(|read| self.attempt(read)) {
            return Some(vec![part]);
        }
        // A reason names an equation without claiming it again.
        if self
            .attempt(|p| {
                p.need("by|from|using|in_view_of|into|in|see|cf|of")
                    .and_then(|_| p.equation_reference())
                    .filter(|_| p.last().is_some_and(|last| !last.in_math))
            })
            .is_some()
        {
            return Some(Vec::new());
        }
        if self.eat("in|for each_of|any_of|all_of|all? the following cases|classes|progressions")
            || self.eat(
                "the following|next decompositions|decomposition|expansions|\
            expansion|representations|representation",
            )
            || self.eat(
                "with_no_exceptions|with_no_exception|without_exception|\
            without_exceptions|in_each_case|in_every_case|in_all_cases|in_either_case|\
            in_both_cases|for_example|for_instance|as_follows|for_short|for_brevity|\
            for_convenience|at_once|for_free|so_far|in_any_order|in_some_order",
            )
        {
            return Some(Vec::new());
        }
        if let Some(clause) =
            self.attempt(|p| p.apposition(before)).or_else(|| self.attempt(Self::trailing_bound))
        {
            return Some(clause);
        }
        let denominators = self.mentions.denominators.clone();
        let after_result =
            before.iter().any(|part| matches!(part, Constituent::Clause(clause) if clause.is_result()));
        if after_result
            && let Some(more) =
                self.attempt(|p| p.in_integers(&denominators).filter(|_| !p.next_is(TextToken::is_operand)))
        {
            let says = Prop::all([Prop::each(&denominators, |d| Prop::integer_from(d, 1)), more]);
            let clause = Clause { at: self.tokens[start].at, tokens: start..self.at, ..Clause::new(says) };
            return Some(vec![
                Constituent::Open,
                Constituent::Cue(Cue::Then),
                Constituent::Clause(clause),
                Constituent::Close,
            ]);
        }
        let is_worded = self.sees("we|one|you|at_least|in_order|it|this|which|these|they");
        let clauses = |p: &mut Self| {
            p.attempt(|p| p.run(None)).map(|run| run.into_iter().map(Constituent::Clause).collect::<Vec<_>>())
        };
        let is_aside = self.sees("which");
        if is_worded && let Some(found) = clauses(self) {
            return Some(if is_aside {
                [vec![Constituent::Open, Constituent::Cue(Cue::ThatIs)], found, vec![Constituent::Close]]
                    .concat()
            } else {
                found
            });
        }
        if self.sees("in any|every|each") && self.eat("in") {
            return Some(vec![Constituent::Cue(Cue::For)]);
        }
        self.attempt(|p| p.choose(&CUES))
            .map(|cue| vec![Constituent::Cue(cue)])
            .or_else(|| clauses(self))
            .or_else(|| self.attempt(Self::consequence))
    }

    /// The "from" of "From A it follows that B", which does not claim A.
    fn premise(&mut self) -> Option<()> {
        let rest = &self.tokens[self.at..];
        let concludes = |token: &TextToken| {
            token.is_word(
                "follows get gets obtain obtains deduce deduces conclude concludes infer find finds see",
            )
        };
        (self.at == 0 || self.last()?.is_any(",;:") || self.last()?.is_word("then and")).then_some(())?;
        let premise = &rest[..rest.iter().position(concludes)?];
        premise.iter().any(|token| token.is_any(RELATIONS)).then_some(())?;
        self.need("from")
    }

    /// The "odd" of "p > 2 is prime, and hence odd".
    fn consequence(&mut self) -> Option<Vec<Constituent>> {
        let (start, subjects) = (self.at, self.mentions.subjects.clone());
        (!self.sees("is|are|does|do")
            && self.last()?.is_word("hence thus therefore consequently so")
            && !subjects.is_empty()
            && start > 2)
            .then_some(())?;
        let says = self.predicate(&subjects).or_else(|| self.complement(&subjects))?;
        Some(vec![Constituent::Clause(self.since(start, says))])
    }

    /// "x = (n + 3)/4, an even number": a claim on the side.
    fn apposition(&mut self, before: &[Constituent]) -> Option<Vec<Constituent>> {
        let [.., Constituent::Clause(clause), Constituent::Open | Constituent::Pause] = before else {
            return None;
        };
        let (name, _) = clause.says.definition()?;
        let start = self.at;
        self.sees("a|an").then_some(())?;
        let says = self.complement(&[name.into()]).filter(|_| self.sees(",|)|.|;|as|since|because|by"))?;
        let aside = Clause { says, presumes: Vec::new(), tokens: start..self.at, ..clause.clone() };
        Some(vec![
            Constituent::Open,
            Constituent::Cue(Cue::ThatIs),
            Constituent::Clause(aside),
            Constituent::Close,
        ])
    }

    /// "up to 10^6", "as far as e = 30", away from the variable that it bounds.
    fn trailing_bound(&mut self) -> Option<Vec<Constituent>> {
        let start = self.at;
        let is_class = self.would(|p| {
            p.need("in the residue|congruence? class|classes")
                .and_then(|_| p.term())
                .filter(PaperTerm::is_constant)
        });
        (is_class || self.sees("up_to|as_far_as|below|through|from|between")).then_some(())?;
        let named = self.tokens[start..].iter().take(5).position(|token| token.is('='));
        let named = named.and_then(|i| {
            if let TextKind::Name(letter) = self.tokens[start + i - 1].kind {
                Some(letter.to_string())
            } else {
                None
            }
        });
        let problem = self.notation.problem.as_ref().map(|problem| problem.denominator.clone());
        let variable = named.as_ref().map(Into::into).or(self.mentions.variable.clone()).or(problem)?;
        let says = if is_class { self.classed(&[variable]) } else { self.compared(&[variable]) };
        let says = says.filter(|prop| prop.names().len() == 1)?;
        let clause =
            Clause { is_noun: true, at: self.tokens[start].at, tokens: start..self.at, ..Clause::new(says) };
        Some(vec![Constituent::Cue(Cue::Where), Constituent::Clause(clause)])
    }

    /// "the following conditions hold", "one of the following", "the following are equivalent".
    fn announcement(&mut self) -> Option<Constituent> {
        let start = self.at;
        let words = "we make need have has all you is are the these following one \
            any either at least of two three four five assumptions hypotheses conditions \
            properties requirements ingredients statements cases congruences equivalent hold \
            holds satisfied satisfy satisfies satisfying true that in each both met fulfilled \
            next valid be below simultaneously assertions facts";
        while self.take(|token| token.is_word(words).then_some(())).is_some() {}
        let has =
            |list: &str| self.tokens[start..self.at].iter().any(|token: &TextToken| token.is_word(list));
        let listing = match () {
            _ if !self.is_done() || self.at == start => return None,
            _ if has("equivalent") => ListRole::Equivalents,
            _ if has("one any either") || (has("each") && has("cases")) => ListRole::Alternatives,
            _ if has("assumptions hypotheses need requirements ingredients") => ListRole::Hypotheses,
            _ if has("following these next conditions properties") => ListRole::Same,
            _ => return None,
        };
        self.at = self.tokens.len();
        Some(Constituent::Announce(listing))
    }
}

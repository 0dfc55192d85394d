//! Words by what they do to a claim.
//!
//! "Clearly" changes nothing wherever it stands, "least" changes a claim that ignores it, and "absurd" says
//! that its sentence claims nothing.

use crate::import::document::TextToken;

/// Words that say how, why or where something is said, and never what.
const INERT: &str = "we i one you us our it its this that these those there here now next first firstly \
    second secondly finally lastly also again still already indeed actually really simply just clearly \
    obviously evidently plainly trivially easily readily directly immediately explicitly precisely \
    exactly specifically concretely formally similarly likewise analogously alternatively instead \
    further furthermore additionally always automatically identically certainly surely necessarily of \
    course in fact turn the a an to is are be been being was has have had do does did can may will \
    shall must should well as at once by from on out and but however yet though although note notice \
    observe recall remark see seen sees seeing check checks checked checking verify verifies verified \
    verifying confirm confirms confirmed find finds found show shows shown showed prove proves proved \
    establish establishes established claim claims state states stated assert asserts conclude deduce \
    derive record know known follows following follow below above previous preceding foregoing earlier \
    later displayed display identity identities formula formulas formulae equation equations equality \
    equalities relation relations inequality inequalities congruence congruences divisibility estimate \
    bound bounds fulfilled satisfied correct expression expressions result results statement statements \
    assertion assertions example examples instance eg computation computations calculation calculations \
    computing computer computationally algebra arithmetic inspection hand machine program search brute \
    force numerically numerical exhaustive direct simple short easy quick routine straightforward \
    elementary immediate clear obvious trivial little explicit basic classical standard familiar famous \
    useful nice neat handy key main general new same similar corresponding resulting desired required \
    claimed promised namely viz say way manner end together let's we'll we've it's that's here's i'll \
    i've i'm you'll ok okay please valid true hold holds trick whatsoever whatever available \
    surprisingly remarkably interestingly happily luckily fortunately amazingly quickly promptly \
    perfectly nicely neatly compact closed uniform single whole entire crucial important fundamental \
    central parametric algebraic symbolic run runs script code software laptop python tested searched \
    running algorithm implementation experiments corresponds expanding simplifying substituting \
    substitution rearranging combining adding clearing applying using use";

/// Words that can change what is claimed. A sentence that has one is never passed over as talk.
const WEIGHTY: &str = "number count many among proportion product greedy or either not no never none nor \
    neither cannot can't isn't doesn't don't without unless except only if iff conversely converse \
    equivalent equivalently necessary sufficient suffices implies unique uniquely least smallest \
    largest greatest minimal maximal minimum maximum infinitely finitely almost large small \
    sufficiently density average asymptotically proportion tends infinity assuming conditional \
    conditionally under hypothesis hypotheses assumption assumptions condition conditions case cases \
    otherwise every each all any some exists exist prime primes composite odd even square squares \
    squarefree cube power powers positive negative nonnegative integer integers integral real rational \
    divisor divisors factor factors multiple multiples divides divisible coprime congruent modulo mod \
    residue residues nonresidue class classes distinct different equal equals greater less larger \
    smaller bigger exceeds solution solutions solvable soluble insoluble unsolvable solves satisfies \
    satisfy sum unit denominator denominators numerator decomposition decompositions representation \
    representations expansion expansions representable log ln exp sqrt gcd lcm ord half twice sharp \
    optimal best possible shorter shortest fewer fewest nothing generalises generalizes extends \
    arbitrary improved increasing decreasing polynomial polynomials covers cover covered fails fail \
    exception exceptions respectively";

/// Words with which a sentence doubts, denies, or only imagines what it prints.
const DENIALS: &str = "contradiction contradicts contradicting contradictory contrary absurd impossible \
    would false wrong wrongly incorrect incorrectly erroneous erroneously mistake mistaken mistakenly \
    misprint typo believed believing thought think tempting tempted hoped hope naive naively might \
    whether asks ask asked nonsense alas unfortunately fails failed untrue flawed error errors confuse \
    confused approximately roughly misprinted blunder withdrawn retracted purported alleged allegedly \
    supposedly fallacy fallacious bogus invalid temptation beware howler corrected erratum ansatz \
    attempt";

/// Words that say how hard something is, and nothing of whether it is true.
const JUDGEMENTS: &str = "easy easier easiest simple simpler simplest trivial harder worse better nice \
    nicer pretty prettier painless boring fun cheap cheaper tricky trickier messy messier ugly uglier \
    favourite favorite friendly straightforward harmless";

/// Phrases that have a weighty word and mean nothing by it.
pub const IDIOMS: &str = "without_loss_of_generality|in_that_range|in_this_range|wlog|in_this_section|\
    if_one_exists|if_there_is_one|believe_it_or_not|more_or_less|after_all|first_of_all|all_in_all|\
    not_surprisingly|no_surprise|sure_enough|every_time|every_single_time|each_time|without_fail|\
    without_a_failure|without_failure|without_any_failure|without_a_hitch|without_difficulty|\
    without_trouble|no_problem|no_trouble|it_is_not_hard_to_see|it_is_not_difficult_to_see|\
    it_is_not_hard_to_check|clearing_denominators|clearing_the_denominators|clearing_fractions|\
    two_term_formula|two_term_identity|three_term_formula|three_term_identity|polynomial_identity|\
    polynomial_identities|it_is_worth_noting|it_is_worth_pointing_out|as_a_consequence|\
    as_a_special_case|as_a_sanity_check|to_sum_up";

pub fn is_judgement(token: &TextToken) -> bool {
    token.is_word(JUDGEMENTS)
}

pub fn is_negation(token: &TextToken) -> bool {
    token.is_word("not no never cannot can't isn't doesn't don't didn't won't")
}

/// Words with which a sentence may claim something though it has no formula.
const CENTRAL: &str = "solution solutions solvable soluble insoluble unsolvable prime primes integer \
    integers distinct unique uniquely converse conversely sharp optimal holds hold true odd even \
    infinitely finitely equality denominator denominators positive square squares divisor divisors \
    multiple multiples density representation representations decomposition decompositions exception \
    exceptions necessary sufficient equivalent assume suppose only coprime no nothing none cannot \
    shorter shortest fewer fewest possible generalises generalizes extends arbitrary improved minimal \
    maximal counterexample counterexamples different increasing fails cover covers covered smallest \
    largest least best";

pub fn is_central(token: &TextToken) -> bool {
    token.is_word(CENTRAL)
}

pub fn is_inert(token: &TextToken) -> bool {
    token.is_word(INERT)
}

pub fn is_weighty(token: &TextToken) -> bool {
    token.is_word(WEIGHTY)
}

pub fn is_denial(token: &TextToken) -> bool {
    token.is_word(DENIALS) || token.is('?')
}

/// A word that the grammar has no other use for, such as an author's name for a quantity.
pub fn is_free(token: &TextToken) -> bool {
    const GRAMMAR: &str = "then for with where which when whenever such so or than form \
        gives yields leads get gets obtain put set take let write define suppose assume whose \
        hence thus therefore since because up between";
    token.word().is_some()
        && !is_inert(token)
        && !is_weighty(token)
        && !is_denial(token)
        && !token.is_word(GRAMMAR)
}

/// Nouns that stand before a formula and say nothing about it.
pub const LABELS: &str = "value|values|quantity|quantities|parameter|parameters|variable|variables|letter|\
    letters|exponent|exponents|quotient|quotients|fraction|fractions|expression|expressions|term|terms|\
    entry|entries|denominator|denominators|numerator|triple|triples|triplet|pair|pairs|tuple|quadruple|\
    choice|choices|product|difference|sum|remainder|modulus|index|polynomial|polynomials|unknowns|ratio|\
    progression|progressions|family|residue_classes|residue_class|residues|congruence_classes|\
    congruence_class|classes|class|case|cases";

pub const SOLUTIONS: &str = "solution|solutions|decomposition|decompositions|representation|representations|\
    expansion|expansions|witness|witnesses|splitting|answer|answers";

pub const ADVERBS: &str = "always|also|again|still|indeed|then|therefore|thus|hence|necessarily|\
    automatically|clearly|obviously|evidently|actually|in_fact|both|all|each|already|now|just|simply|\
    certainly|itself|themselves|moreover|further|consequently|really|trivially|in_addition|explicitly|\
    respectively";

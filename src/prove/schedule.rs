//! How the one budget of a claim is shared out. Every search and tactic runs on a share named here.
//!
//! A share is a ceiling, and what it leaves unspent stays for the rest, so shares may add up to more than
//! the whole. With the default of 1e8 steps, `Share::percent(0.1)` is 100,000 steps: some 10 ms.

/// How hard a round of proof search tries. Each level tries all that the one before does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Effort {
    /// Rewriting, signs and linear arithmetic. Most obligations fall here.
    Light,
    /// Adds Gröbner bases over the integers, products of two inequalities and case splits.
    Normal,
    /// Adds products of three, and deeper splits.
    Deep,
}

impl Effort {
    /// Picks this level's value of a limit.
    pub fn pick<T>(self, [light, normal, deep]: [T; 3]) -> T {
        match self {
            Self::Light => light,
            Self::Normal => normal,
            Self::Deep => deep,
        }
    }
}

/// A fraction of a claim's whole budget.
#[derive(Clone, Copy, Debug)]
pub struct Share {
    millionths: u64,
}

impl Share {
    const fn percent(percent: f64) -> Self {
        Self { millionths: (percent * 1e4 + 0.5) as u64 }
    }

    pub fn of(self, steps: u64) -> u64 {
        (u128::from(steps) * u128::from(self.millionths) / 1_000_000) as u64
    }

    /// One of so many equal parts.
    pub const fn part(self, parts: u64) -> Self {
        Self { millionths: self.millionths / parts }
    }
}

// The phases, in the order in which they run. Every share further down is spent inside one of them.

/// Each value under `except` needs a complete search, which is as long as a hard proof.
pub const EXCEPTION: Share = Share::percent(30.0);
/// Expanding the claim. One that needs more is too long for any tactic, and is only evaluated.
pub const LOWERING: Share = Share::percent(15.0);
/// Proof search and counterexample search, in turns. Its steps are the slow ones, so it sets how long
/// an undecided claim takes.
pub const SEARCH: Share = Share::percent(30.0);
/// Evaluating every point of a finite domain: quick for each step, and sure to end.
pub const EXHAUSTION: Share = Share::percent(60.0);
/// Showing that a counterexample in one variable is the nearest. The verdict is known by then.
pub const NEAREST: Share = Share::percent(15.0);

// Counterexample search.

/// One point that somebody has named: the spec's example, or a failure that a tactic met.
pub const NAMED_POINT: Share = Share::percent(7.5);
/// The first few points. Most domains have one at once, and most false claims fail there.
pub const FIRST_POINTS: Share = Share::percent(0.1);
/// A domain with no point yet: turns at refuting it and at finding one, first short and then long.
pub const EMPTY_DOMAIN: [(Effort, Share); 2] =
    [(Effort::Light, Share::percent(0.3)), (Effort::Normal, Share::percent(6.0))];
/// Some hundred points before the second round of proof search, which a false claim would waste.
pub const SHORT_WALK: Share = Share::percent(0.15);
/// Some fifty points for a guess: a false one mostly fails this soon, and a true one loses little.
pub const WALK_BEFORE_PROOF: Share = Share::percent(0.025);
/// The first members of a covering's open classes, where its holes mostly are.
pub const OPEN_CLASSES: Share = Share::percent(0.3);
/// In one variable the critical points are few, so they too come before the second round.
pub const CRITICAL_POINTS: Share = Share::percent(1.0);
/// Far points, once two rounds of proof search have failed. More rarely finds more.
pub const FAR_SEARCH: Share = Share::percent(1.875);
/// The walk before the last round: it reaches some 100,000 points.
pub const LONG_WALK: Share = Share::percent(3.75);

// Proof search. A round's share is for each obligation in turn.

/// Light tactics end by themselves, and need this much only on long polynomials.
pub const LIGHT_ROUND: Share = Share::percent(7.5);
/// Small enough that several hard obligations leave room for the counterexample search.
pub const NORMAL_ROUND: Share = Share::percent(3.75);
/// The verdict on a refuted claim is known, and its other obligations are worth little.
pub const ROUND_AFTER_REFUTATION: Share = Share::percent(0.15);
/// The last round may take about all that is left of the search.
pub const DEEP_ROUND: Share = Share::percent(15.0);
/// Each round that proves the claim on all values nearer than its counterexample. It runs on half the budget.
pub const NEARER_ROUND: Share = Share::percent(5.0);
/// Proving that the domain ends where its known points do, which opens the way to `EXHAUSTION`.
pub const GUESSED_BOX: Share = Share::percent(1.875);

// Tactics that may not end, by effort. The more often one is tried on a branch, the less it gets.

/// One side of the guessed box.
pub const GUESSED_BOUND: Share = Share::percent(0.5);
/// One sign of one variable or factor: dozens are tried, and most are false.
pub const SIGN: [Share; 3] = [Share::percent(0.015), Share::percent(0.15), Share::percent(1.5)];
/// A Gröbner basis for each factor that may cancel.
pub const SATURATION: [Share; 3] = [Share::percent(0.003), Share::percent(0.03), Share::percent(0.5)];
/// A Gröbner basis for each divisor that may be bounded.
pub const DIVISOR_BOUND: [Share; 3] = [Share::percent(0.02), Share::percent(0.2), Share::percent(2.0)];
/// A Gröbner basis for the quotient that the goal asks for, which ends the proof.
pub const QUOTIENT: [Share; 3] = [Share::percent(0.03), Share::percent(0.3), Share::percent(3.0)];
/// One linear program over products of three inequalities.
pub const TRIPLE_PRODUCTS: Share = Share::percent(3.0);
/// Each way to order the variables or move their bounds. It is the last resort.
pub const VARIABLE_SPLIT: Share = Share::percent(7.5);
/// Citing a family at one guessed point, of which there may be a hundred.
pub const FAMILY_MATCH: Share = Share::percent(0.3);
/// Solving for the instances of one quantifier. The search widens until it has used this.
pub const CANDIDATES: [Share; 3] = [Share::percent(0.03), Share::percent(0.3), Share::percent(1.5)];
/// Drawing points of a branch, at which wrong witnesses fail for little.
pub const PROBES: [Share; 3] = [Share::percent(0.0), Share::percent(0.1), Share::percent(0.5)];
/// One choice of instances with light tactics, by which a right witness mostly shows itself.
pub const QUICK_INSTANCE: Share = Share::percent(0.5);
/// The same with all tactics of the round. A wrong choice uses all of it.
pub const INSTANCE: [Share; 3] = [Share::percent(0.0), Share::percent(0.75), Share::percent(4.0)];
/// A witness that serves at many probes is right, and only its proof may be long.
pub const LIKELY_INSTANCE: [Share; 3] = [Share::percent(0.0), Share::percent(1.5), Share::percent(7.5)];
/// Cancelling the `gcd` of one pair of variables, which is a guess.
pub const DESCENT: Share = Share::percent(1.0);
/// Comparing the bases of two like powers in an equation, or taking an equation in powers modulo one number.
pub const EQUATION_GUESS: Share = Share::percent(0.5);
/// A quick look at the residues that the hypotheses leave. The full split comes late, as it may be long.
pub const GIVEN_RESIDUES: Share = Share::percent(0.05);
/// Solving for the point at which a family without classes is to be cited.
pub const FAMILY_INSTANCE: Share = Share::percent(1.0);

//! The names of a spec, and the values of its constants. With `x` and `y` declared, `xy` resolves to both.

use std::cell::OnceCell;
use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;

use super::mistake::{Mistake, Span, nearest, quoted};
use super::rewrite::replace_names;
use super::size::Size;
use super::token::Symbol;
use crate::kernel::budget::Budget;
use crate::kernel::claim::{Claim, Formula, Statement};
use crate::kernel::eval::{Evaluator, Stuck};

/// What one file may spend on its bounds and on splitting words: enough for a bound of 10^6 digits.
const STEPS: u64 = 40_000_000;

/// What it may spend on exponents and on testing points, whose steps take longer.
const SMALL_STEPS: u64 = 5_000_000;

/// A constant with more digits is no exponent or numerator, so its value is not kept.
const SMALL_DIGITS: f64 = 200.0;

/// A formula as the parser gives it.
#[derive(Clone, Debug)]
pub struct Measured {
    pub formula: Formula,
    pub size: Size,
}

#[derive(Debug)]
pub struct LetBinding {
    pub value: Measured,
    /// The limit that it is past, which is a fault only if a claim uses the name.
    pub over_limit: Option<Mistake>,
    /// Its value if it is a small constant, found when an exponent or a numerator first needs it.
    constant: OnceCell<Formula>,
}

/// The variables of the quantifiers around a place.
pub type BoundNames = BTreeSet<Arc<str>>;

#[derive(Debug)]
pub struct SymbolTable {
    symbols: HashMap<String, Symbol>,
    lengths: BTreeSet<usize>,
    /// The definitions read so far. Later ones are declared already, so that they are never split.
    pub defined: Vec<LetBinding>,
    /// For each variable, whether its range has no negative value.
    pub natural_variables: Vec<bool>,
    pub budget: Budget,
    pub small_budget: Budget,
}

impl SymbolTable {
    pub fn new() -> Self {
        Self {
            symbols: HashMap::new(),
            lengths: BTreeSet::new(),
            defined: Vec::new(),
            natural_variables: Vec::new(),
            budget: Budget::new(STEPS),
            small_budget: Budget::new(SMALL_STEPS),
        }
    }

    pub fn declare(&mut self, name: &str, symbol: Symbol) -> Result<(), Mistake> {
        self.lengths.insert(name.len());
        match self.symbols.insert(name.to_owned(), symbol) {
            Some(_) => Err(Mistake::DeclaredTwice(quoted(name))),
            None => Ok(()),
        }
    }

    pub fn declares(&self, name: &str) -> bool {
        self.symbols.contains_key(name)
    }

    pub fn symbol(&self, name: &str) -> Option<Symbol> {
        self.symbols.get(name).cloned()
    }

    pub fn define(&mut self, value: Measured, over_limit: Option<Mistake>) {
        self.defined.push(LetBinding { value, over_limit, constant: OnceCell::new() });
    }

    pub fn value_if_constant(&self, formula: &Formula) -> Option<BigRational> {
        fn has_variable(formula: &Formula) -> bool {
            matches!(formula, Formula::Variable(_) | Formula::Count(_))
                || formula.parts().into_iter().any(has_variable)
        }
        if has_variable(formula) { None } else { self.evaluate(formula, &self.small_budget).ok() }
    }

    /// Whether its form alone shows that the formula is never negative.
    pub fn is_natural(&self, formula: &Formula) -> bool {
        match formula {
            Formula::Number(value) => !value.is_negative(),
            Formula::Variable(i) => self.natural_variables[*i],
            Formula::Sum(parts) | Formula::Product(parts) => parts.iter().all(|part| self.is_natural(part)),
            _ => false,
        }
    }

    /// The value of a constant that stands as `what`, such as "a bound".
    pub fn integer(&self, value: &Measured, what: &'static str) -> Result<BigInt, Mistake> {
        if value.size.varies {
            return Err(Mistake::NotConstant(what));
        }
        let budget = if is_small_constant(&value.size) { &self.small_budget } else { &self.budget };
        match self.evaluate(&value.formula, budget) {
            Ok(value) if value.is_integer() => Ok(value.into_raw().0),
            Ok(_) | Err(Stuck::Undefined) => Err(Mistake::NotInteger(what)),
            Err(_) => Err(Mistake::TooMuchWork),
        }
    }

    /// The value of a constant of any size.
    pub fn rational(&self, formula: &Formula) -> Result<BigRational, Mistake> {
        self.evaluate(formula, &self.budget).map_err(|stuck| {
            if stuck == Stuck::Undefined { Mistake::Undefined } else { Mistake::TooMuchWork }
        })
    }

    /// The formula must hold no variable. A name that is no small constant counts as undefined.
    fn evaluate(&self, formula: &Formula, budget: &Budget) -> Result<BigRational, Stuck> {
        let mut closed = formula.clone();
        replace_names(&mut closed, &mut |i| self.constant(&self.defined[i]));
        let statement = Statement::Holds { decomposition: None, show: vec![] };
        let nothing = Claim { variables: vec![], definitions: vec![], given: vec![], statement };
        Evaluator::new(&nothing, &[], budget).value(&closed)
    }

    fn constant(&self, LetBinding { value, over_limit, constant }: &LetBinding) -> Formula {
        let work_out = || {
            let small = over_limit.is_none() && is_small_constant(&value.size);
            let found = small.then(|| self.evaluate(&value.formula, &self.small_budget).ok()).flatten();
            // 1/0 stands for "undefined".
            let (numerator, denominator) = found.map_or((1.into(), 0.into()), BigRational::into_raw);
            Formula::Number(numerator).over(Formula::Number(denominator))
        };
        constant.get_or_init(work_out).clone()
    }

    fn usable(&self, name: &str) -> Option<Symbol> {
        self.symbol(name)
            .filter(|symbol| !matches!(symbol, Symbol::Definition(i) if *i >= self.defined.len()))
    }

    /// The names that make up a word, each with its bytes. No name starts in the last `unbroken` bytes.
    pub fn resolve(
        &self,
        word: &str,
        unbroken: usize,
        bound: &BoundNames,
    ) -> Result<Vec<(Symbol, Span)>, Mistake> {
        if let Some(name) = bound.get(word) {
            return Ok(vec![(Symbol::Bound(Arc::clone(name)), 0..word.len())]);
        }
        if self.declares(word) {
            let symbol = self.usable(word).ok_or_else(|| Mistake::DefinedLater(quoted(word)))?;
            return Ok(vec![(symbol, 0..word.len())]);
        }
        // The ways to split the rest of the word from each byte on, counted up to two.
        let mut ways = vec![0u8; word.len() + 1];
        ways[word.len()] = 1;
        for start in (0..word.len() - unbroken).rev() {
            let lengths =
                self.lengths.range(..=word.len() - start).copied().chain(bound.iter().map(|name| name.len()));
            let steps = lengths.map(|length| 4 + length as u64 / 4).sum();
            self.budget.spend(steps).map_err(|_| Mistake::TooMuchWork)?;
            ways[start] = self
                .first_names(word, start, &ways, bound)
                .iter()
                .fold(0, |sum, (_, name)| 2.min(sum + ways[name.end]));
        }
        let split = |longest: bool| {
            let step = |start: usize| {
                let mut names = self.first_names(word, start, &ways, bound).into_iter();
                if longest { names.next_back() } else { names.next() }
            };
            std::iter::successors(step(0), |(_, name)| step(name.end)).collect::<Vec<_>>()
        };
        let reading = |longest| {
            quoted(&split(longest).into_iter().map(|(_, name)| &word[name]).collect::<Vec<_>>().join(" "))
        };
        match ways[0] {
            0 => {
                let nearest = nearest(
                    word,
                    self.symbols.keys().map(String::as_str).chain(bound.iter().map(|name| &**name)),
                );
                Err(Mistake::Undeclared { name: quoted(word), nearest })
            }
            1 => Ok(split(false)),
            _ => Err(Mistake::SplitsTwoWays { word: quoted(word), readings: [false, true].map(reading) }),
        }
    }

    /// The names at `start` after which the rest of the word splits, the shortest first.
    fn first_names(&self, word: &str, start: usize, ways: &[u8], bound: &BoundNames) -> Vec<(Symbol, Span)> {
        let ends = self.lengths.range(..=word.len() - start).map(|length| start + length);
        let declared = ends.filter_map(|end| Some((self.usable(word.get(start..end)?)?, start..end)));
        let bound =
            bound.iter().filter(|name| word.get(start..).is_some_and(|rest| rest.starts_with(&***name)));
        let bound = bound.map(|name| (Symbol::Bound(Arc::clone(name)), start..start + name.len()));
        let mut names: Vec<_> = declared.chain(bound).filter(|(_, name)| ways[name.end] > 0).collect();
        names.sort_by_key(|(_, name)| name.end);
        names
    }
}

pub fn is_small_constant(size: &Size) -> bool {
    !size.varies && size.digits() <= SMALL_DIGITS
}

//! What the mathematics around an equation says about names.

use num_bigint::BigInt;

use super::atoms::{Atom, Part};
use super::plain::{self, EQUALS, Functions, Writer, at_commas, lone_name, names, signature};
use super::prose;
use super::rows::Piece;
use super::segment::Item;
use crate::kernel::claim::Relation;
use crate::spec::token::{Bracket, Kind};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fact {
    /// `natural` marks the set N, which starts at 0 for some authors and at 1 for others.
    Least {
        name: String,
        value: BigInt,
        natural: bool,
    },
    Definition {
        name: String,
        formula: String,
    },
    /// An equation that defines no name.
    Equation(String),
    /// That a formula is an integer, which is more often a conclusion than a hypothesis.
    Integer(String),
    Condition(String),
}

impl Fact {
    pub fn least(name: &str, value: impl Into<BigInt>) -> Self {
        Self::Least { name: name.to_owned(), value: value.into(), natural: false }
    }

    /// As a condition of a spec.
    pub fn text(&self) -> String {
        match self {
            Self::Least { name, value, .. } => format!("{name} >= {value}"),
            Self::Definition { name, formula } => format!("{name} = {formula}"),
            Self::Integer(formula) => format!("{formula} is integer"),
            Self::Equation(text) | Self::Condition(text) => text.clone(),
        }
    }
}

/// For each item, the facts that it states and that a spec can hold.
pub fn stated_in(items: &[Item], functions: &Functions) -> Vec<Vec<Fact>> {
    let mut all: Vec<Vec<Fact>> = Vec::new();
    for (index, item) in items.iter().enumerate() {
        let mut facts = Vec::new();
        if let (Piece::Clause(atoms), false) = (&item.piece, item.is_equation) {
            let mut writer = Writer::new(functions, item.sentence);
            facts = of_clause(atoms, prose::modulus_after(items, index), &mut writer).unwrap_or_default();
            facts.extend(prose::facts(items, index, &mut writer));
            facts.retain(|fact| !names(&fact.text()).is_empty() && plain::parsed(&fact.text()).is_ok());
        }
        if let ([Fact::Condition(second)], [.., earlier, _]) = (&facts[..], &mut all[..])
            && prose::word(items, index - 1) == Some("or")
            && let [Fact::Condition(first)] = &mut earlier[..]
        {
            *first += &format!(" or {second}");
            facts.clear();
        }
        all.push(facts);
    }
    all
}

/// `modulus` is one that the prose after the clause gives.
fn of_clause(atoms: &[Atom], modulus: Option<Vec<Atom>>, writer: &mut Writer) -> Result<Vec<Fact>, String> {
    const LONGEST_CHAIN: usize = 12;
    if let [left, [residue]] = &atoms.split(|atom| atom.is(&EQUALS)).collect::<Vec<_>>()[..]
        && let (value, Some(modulus)) = without_modulus(left)
    {
        // The remainder, as in `n mod 4 = 3`.
        return congruences(value, "=", std::slice::from_ref(residue), &writer.formula(&modulus)?, writer);
    }
    let (atoms, own_modulus) = without_modulus(atoms);
    let mut modulus = own_modulus.or(modulus).map(|modulus| writer.formula(&modulus)).transpose()?;
    let sides: Vec<&[Atom]> = atoms.split(Atom::relates).take(LONGEST_CHAIN).collect();
    let (mut facts, mut equal_from) = (Vec::new(), 0);
    for (i, sign) in atoms.iter().filter(|atom| atom.relates()).enumerate().take(sides.len() - 1) {
        let Part::Sign(kind, spelling) = &sign.part else { continue };
        // In `n = 4k + 3 >= 7`, the bound is about `n`.
        let (subject, right, last) = (sides[equal_from], sides[i + 1], i + 2 == sides.len());
        let found = match (kind, modulus.take_if(|_| last)) {
            (_, Some(modulus)) => congruences(subject, spelling, right, &modulus, writer),
            (Kind::In(_), _) => sides[equal_from..=i]
                .iter()
                .map(|side| memberships(side, right, writer))
                .collect::<Result<Vec<_>, _>>()
                .map(|all| all.concat()),
            // In `y = z = 2k`, the formula is for `z` too.
            (&EQUALS, _) if i > equal_from && lone_name(subject).and(lone_name(sides[i])).is_some() => {
                equalities(sides[i], right, writer)
            }
            (&EQUALS, _) if i > equal_from && lone_name(right).is_none() => Ok(Vec::new()),
            (&EQUALS, _) => equalities(subject, right, writer),
            _ => comparisons(subject, (kind, spelling), right, writer),
        };
        facts.extend(found.unwrap_or_default());
        equal_from = if *kind == EQUALS { equal_from } else { i + 1 };
    }
    Ok(facts)
}

/// Parts `a ≡ 1 (mod 4)`, and the short `a ≡ 1 (4)`, into the congruence and its modulus.
pub fn without_modulus(atoms: &[Atom]) -> (&[Atom], Option<Vec<Atom>>) {
    let congruence = atoms.iter().any(|atom| matches!(atom.sign(), Some(Kind::Congruent { .. })));
    let short =
        matches!(atoms, [.., Atom { part: Part::Number(_), .. }, Atom { part: Part::Bracket(..), .. }]);
    let Some(at) = atoms.iter().position(Atom::is_modulus).or((congruence && short).then(|| atoms.len() - 1))
    else {
        return (atoms, None);
    };
    let modulus = if let Part::Bracket(_, inner) = &atoms[at].part { inner } else { &atoms[at..] };
    (&atoms[..at], Some(modulus.iter().filter(|atom| !atom.is(&Kind::Mod)).cloned().collect()))
}

fn congruences(
    left: &[Atom],
    sign: &str,
    right: &[Atom],
    modulus: &str,
    writer: &mut Writer,
) -> Result<Vec<Fact>, String> {
    let residues = writer.list(right)?.join(" , ");
    let congruence = |value: String| Fact::Condition(format!("{value} {sign} {residues} ( mod {modulus} )"));
    Ok(writer.list(left)?.into_iter().map(congruence).collect())
}

fn equalities(left: &[Atom], right: &[Atom], writer: &mut Writer) -> Result<Vec<Fact>, String> {
    let tuple = |side: &'_ [Atom]| match side {
        [Atom { part: Part::Bracket(Bracket::Round, inner), .. }] if at_commas(inner).count() > 1 => {
            Some(inner.clone())
        }
        _ => None,
    };
    match (tuple(left), tuple(right), lone_name(left)) {
        (Some(left), Some(right), _) => {
            let pairs =
                at_commas(&left).zip(at_commas(&right)).map(|(left, right)| equalities(left, right, writer));
            Ok(pairs.collect::<Result<Vec<_>, _>>()?.concat())
        }
        (Some(left), None, _) => {
            Ok(vec![Fact::Condition(format!("{} = {}", writer.gcd(&left)?, writer.formula(right)?))])
        }
        (.., Some(name)) if at_commas(right).count() > 1 && !is_one_number(right) => {
            listed_values(name, right, writer)
        }
        _ if signature(left).is_some() => Ok(Vec::new()),
        _ => {
            let (a, b) = (writer.formula(left)?, writer.formula(right)?);
            if a == b {
                return Ok(Vec::new());
            }
            let defines = |side: &[Atom], formula: &str| {
                let name = lone_name(side).filter(|name| !names(formula).contains(name))?;
                Some(Fact::Definition { name: name.to_owned(), formula: formula.to_owned() })
            };
            let other = if a.starts_with("gcd") { Fact::Condition } else { Fact::Equation };
            Ok(vec![
                defines(left, &b)
                    .or_else(|| defines(right, &a))
                    .unwrap_or_else(|| other(format!("{a} = {b}"))),
            ])
        }
    }
}

/// Whether the commas part thousands, as in `85,096`.
fn is_one_number(atoms: &[Atom]) -> bool {
    let digits =
        |group: &[Atom]| if let [Atom { part: Part::Number(digits), .. }] = group { digits.len() } else { 0 };
    at_commas(atoms)
        .enumerate()
        .all(|(i, group)| digits(group) == 3 || (i == 0 && (1..3).contains(&digits(group))))
}

/// `k = 0, 1, 2, ...` or `i = 2, 3, 5`.
fn listed_values(name: &str, values: &[Atom], writer: &mut Writer) -> Result<Vec<Fact>, String> {
    let numbers: Vec<Option<BigInt>> =
        at_commas(values).map(|value| integer(&writer.formula(value).ok()?)).collect();
    let first = numbers[0].clone().ok_or("no number")?;
    if let Some(all) = numbers.iter().cloned().collect::<Option<Vec<BigInt>>>() {
        let choices: Vec<String> = all.iter().map(|value| format!("{name} = {value}")).collect();
        return Ok(vec![
            Fact::least(name, all.into_iter().min().unwrap_or(first)),
            Fact::Condition(choices.join(" or ")),
        ]);
    }
    let step =
        numbers.get(1).cloned().flatten().map(|second| second - &first).filter(|step| *step > 1.into());
    let class = step.map(|step| Fact::Condition(format!("{name} = {first} ( mod {step} )")));
    let last = numbers.last().cloned().flatten().map(|last| Fact::Condition(format!("{name} <= {last}")));
    Ok([Fact::least(name, first)].into_iter().chain(class).chain(last).collect())
}

fn integer(text: &str) -> Option<BigInt> {
    text.replace(' ', "").parse().ok()
}

fn comparisons(
    left: &[Atom],
    (kind, sign): (&Kind, &str),
    right: &[Atom],
    writer: &mut Writer,
) -> Result<Vec<Fact>, String> {
    const MOST_PAIRS: usize = 26;
    let (left, right) = (writer.list(left)?, writer.list(right)?);
    let compare = |a: &String, b: &String| {
        let (name, bound, strict) = match kind {
            Kind::Relation(relation @ (Relation::AtLeast | Relation::Greater)) => {
                (a, b, *relation == Relation::Greater)
            }
            Kind::Relation(relation @ (Relation::AtMost | Relation::Less)) => {
                (b, a, *relation == Relation::Less)
            }
            _ => return Fact::Condition(format!("{a} {sign} {b}")),
        };
        match integer(bound).filter(|_| names(name).contains(name.as_str())) {
            Some(bound) => Fact::least(name, bound + u8::from(strict)),
            None => Fact::Condition(format!("{a} {sign} {b}")),
        }
    };
    Ok(left.iter().flat_map(|a| right.iter().map(|b| compare(a, b))).take(MOST_PAIRS).collect())
}

fn memberships(members: &[Atom], set: &[Atom], writer: &mut Writer) -> Result<Vec<Fact>, String> {
    let members = match members {
        [Atom { part: Part::Bracket(Bracket::Round, inner), .. }] => inner,
        other => other,
    };
    let mut facts = Vec::new();
    for member in at_commas(members) {
        let (name, formula) = (lone_name(member), writer.formula(member)?);
        if let (Some(name), [Atom { part: Part::Bracket(Bracket::Curly, values), .. }]) = (name, set) {
            facts.extend(listed_values(name, values, writer)?);
            continue;
        }
        let spelled = set_name(set);
        let least = match spelled.trim_end_matches(['2', '3', '4', '5', '6', '7', '8', '9']) {
            "N" | "N*" | "N+" | "N>0" | "Z+" | "Z>0" | "Zge1" | "Zgeq1" | "Nsetminus0" | "N1" => Some(1),
            "N0" | "Zge0" | "Zgeq0" | "Ncup0" | "Z+cup0" | "Z0+" => Some(0),
            "Z" => None,
            "P" => return Ok(prose::adjective("prime", &formula)),
            _ => return Ok(Vec::new()),
        };
        let natural = spelled.trim_end_matches(['2', '3', '4']) == "N";
        facts.extend(least.map(|value| match name {
            Some(name) => Fact::Least { name: name.to_owned(), value: value.into(), natural },
            None => Fact::Condition(format!("{formula} >= {value}")),
        }));
        facts.push(Fact::Integer(formula));
    }
    Ok(facts)
}

/// The letters and signs of a set: `\mathbb{Z}_{>0}` is `Z>0`.
fn set_name(set: &[Atom]) -> String {
    let spell = |atom: &Atom| match &atom.part {
        Part::Bracket(_, inner) | Part::Power(inner) => set_name(inner),
        Part::Sign(Kind::Times, _) => "*".to_owned(),
        Part::Number(text) | Part::Name(text) | Part::Sign(_, text) | Part::Unknown(text) => text.clone(),
        _ => String::new(),
    };
    let spelled: String = set.iter().map(spell).collect();
    spelled
        .replace(['\\', '_'], "")
        .replace("star", "*")
        .replace("slant", "")
        .replace('ℕ', "N")
        .replace('ℤ', "Z")
}

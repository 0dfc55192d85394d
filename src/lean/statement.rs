//! The statements: what a reader has to trust.
//!
//! A formula with a division is stated in `Rat`, so nothing is rounded, and each divisor is said to
//! be nonzero, so `x / 0 = 0` plays no part: `x^2/x = x` is `x ≠ 0 ∧ (x ^ 2 / x : Rat) = x`.

use super::claim::{CoverageGoal, Judgment};
use super::covering::Reach;
use super::syntax::{BoundVariable, Expr, Name, Operator, Predicate, Proposition, Quantifier};
use crate::kernel::claim::{Function, Relation};

/// Lean's precedences.
const SUM: u8 = 65;
const PRODUCT: u8 = 70;
const POWER: u8 = 75;
const ATOM: u8 = u8::MAX;

const NEXT_LINE: &str = "\n    ";

/// The whole claim. A covering says that there are unit fractions of its shape.
pub fn claim(judgment: &Judgment) -> String {
    let solvable = judgment.coverage.iter().map(|coverage| &coverage.solvable);
    let goals: Vec<&Proposition> =
        judgment.stated.iter().map(|&i| &judgment.goals[i]).chain(solvable).collect();
    domain(judgment, "∀", "→") + &chained(&goals, &format!(" ∧{NEXT_LINE}"))
}

/// That one of these families, named by their `gives`, has the covering's `r` and `a`.
pub fn by_families(
    judgment: &Judgment,
    CoverageGoal { target: [r, a], .. }: &CoverageGoal,
    families: &[String],
) -> String {
    let sides: Vec<String> = families.iter().map(|gives| format!("{gives} {} {}", rat(r), rat(a))).collect();
    let any =
        if sides.is_empty() { part(&Proposition::any([])) } else { sides.join(&format!(" ∨{NEXT_LINE}")) };
    domain(judgment, "∀", "→") + &any
}

/// That some point meets the hypotheses.
pub fn not_vacuous(judgment: &Judgment) -> String {
    domain(judgment, "∃", "∧").trim_end().trim_end_matches(" ∧").to_owned()
}

/// The parameters and body of a family's `gives`.
pub fn gives(reach: &Reach) -> String {
    let [r, a] = &reach.parameters;
    let conditions = reach.conditions(&[r, a].map(|text| Expr::Variable(Name { id: 0, text: text.clone() })));
    let body = chained(&Vec::from_iter(&conditions), " ∧ ");
    format!("({r} {a} : Rat) : Prop :={NEXT_LINE}{}{body}", domain(&reach.judgment, "∃", "∧"))
}

fn domain(judgment: &Judgment, quantifier: &str, link: &str) -> String {
    let hypotheses = judgment.domain();
    let (ranges, given) = hypotheses.split_at(judgment.ranges);
    let linked = |prop| format!("{} {link}", part(prop));
    let mut lines = Vec::new();
    if !judgment.variables.is_empty() {
        let names: Vec<&str> = judgment.variables.iter().map(|name| &*name.text).collect();
        let ranges: String = ranges.iter().map(|range| format!(" {}", linked(range))).collect();
        lines.push(format!("{quantifier} {} : Int,{ranges}", names.join(" ")));
    }
    for (name, value) in &judgment.definitions {
        let kind = if value.is_integer() { "Int" } else { "Rat" };
        lines.push(format!("let {} : {kind} := {};", name.text, expr(value, 0)));
    }
    lines.extend(given.iter().map(linked));
    lines.into_iter().map(|line| line + NEXT_LINE).collect()
}

/// The operands of one connective. A quantifier at the end needs no brackets.
fn chained(parts: &[&Proposition], link: &str) -> String {
    let Some((last, earlier)) = parts.split_last() else { return "True".to_owned() };
    let last = if matches!(last, Proposition::Quantified(..)) { bare(last) } else { part(last) };
    earlier.iter().map(|prop| part(prop) + link).collect::<String>() + &last
}

/// As an operand of any connective.
fn part(prop: &Proposition) -> String {
    match prop {
        Proposition::And(parts) | Proposition::Or(parts) if parts.is_empty() => bare(prop),
        Proposition::And(_)
        | Proposition::Or(_)
        | Proposition::Implies(..)
        | Proposition::Iff(..)
        | Proposition::Quantified(..) => {
            format!("({})", bare(prop))
        }
        _ => bare(prop),
    }
}

fn bare(prop: &Proposition) -> String {
    match prop {
        Proposition::Compare(f, relation, g) => relate(f, sign(*relation), g),
        Proposition::Divides(d, n) if d.is_integer() && n.is_integer() => {
            format!("{} ∣ {}", int(d, 0), expr(n, 0))
        }
        Proposition::Divides(d, n) => format!("IsMultiple {} {}", rat(n), rat(d)),
        Proposition::Remainder { value, modulus, residue } => {
            format!("{} % {modulus} = {residue}", int(value, ATOM))
        }
        Proposition::Is(property @ (Predicate::Integer | Predicate::Square), f) => {
            format!("Is{property:?} {}", rat(f))
        }
        Proposition::Is(property, f) => format!("Is{property:?} {}", int(f, ATOM)),
        Proposition::Not(inner) => match &**inner {
            Proposition::Remainder { value, modulus, residue } => {
                format!("{} % {modulus} ≠ {residue}", int(value, ATOM))
            }
            Proposition::Compare(f, Relation::Equal, g) => relate(f, "≠", g),
            other => format!("¬({})", bare(other)),
        },
        Proposition::Or(sides) if sides.is_empty() => "¬True".to_owned(),
        Proposition::And(parts) => chained(&Vec::from_iter(parts), " ∧ "),
        Proposition::Or(sides) => chained(&Vec::from_iter(sides), " ∨ "),
        Proposition::Implies(a, b) => chained(&[a, b], " → "),
        Proposition::Iff(a, b) => format!("{} ↔ {}", part(a), part(b)),
        Proposition::Quantified(quantifier, binders, body) => {
            let (sign, link) =
                if *quantifier == Quantifier::ForAll { ('∀', " → ") } else { ('∃', " ∧ ") };
            let mut text = String::new();
            // Binders without a range share the sign of the next.
            for group in binders.split_inclusive(|binder| binder.range != Proposition::TRUE) {
                let names: Vec<&str> = group.iter().map(|binder| &*binder.name.text).collect();
                text += &format!("{sign} {} : Int, ", names.join(" "));
                text.extend(
                    group.iter().filter(|b| b.range != Proposition::TRUE).map(|b| part(&b.range) + link),
                );
            }
            text + &guarded(body)
        }
    }
}

/// After the range of a binder.
fn guarded(body: &Proposition) -> String {
    if matches!(body, Proposition::And(_)) { bare(body) } else { chained(&[body], "") }
}

fn relate(f: &Expr, sign: &str, g: &Expr) -> String {
    match (f.is_integer() && g.is_integer(), g) {
        (true, _) if has_type(g) => format!("{} {sign} {}", expr(f, 0), expr(g, 0)),
        (true, _) => format!("{} {sign} {}", int(f, 0), expr(g, 0)),
        (false, Expr::Number(n)) => format!("{} {sign} {n}", rat(f)),
        (false, _) => format!("{} {sign} {}", rat(f), rat(g)),
    }
}

fn rat(f: &Expr) -> String {
    format!("({} : Rat)", expr(f, 0))
}

/// The formula in `Int`. Of a fraction that is its floor, and the statement says elsewhere that it is an
/// integer. Numbers alone get their type, or Lean would take them for naturals, whose subtraction stops at 0.
fn int(f: &Expr, place: u8) -> String {
    match f.is_integer() {
        true if has_type(f) => expr(f, place),
        true => format!("({} : Int)", expr(f, 0)),
        false => format!("{}.floor", rat(f)),
    }
}

fn expr(f: &Expr, place: u8) -> String {
    let infix = |f, sign, g, level| (level, format!("{} {sign} {}", expr(f, level), expr(g, level + 1)));
    let (level, text) = match f {
        Expr::Number(n) => (ATOM, n.to_string()),
        Expr::Variable(name) | Expr::Let { name, .. } => (ATOM, name.text.clone()),
        Expr::Cast(f) => return expr(f, place),
        Expr::Negate(f) => (SUM, format!("-{}", expr(f, ATOM))),
        Expr::Binary(Operator::Add, f, g) => infix(f, '+', g, SUM),
        Expr::Binary(Operator::Sub, f, g) => infix(f, '-', g, SUM),
        Expr::Binary(Operator::Mul, f, g) => infix(f, '*', g, PRODUCT),
        Expr::Binary(Operator::Div, f, g) => infix(f, '/', g, PRODUCT),
        // Without its type, an exponent slows Lean down severalfold.
        Expr::Power(f, n) => (POWER, format!("{} ^ ({n} : Nat)", expr(f, ATOM))),
        Expr::Apply(Function::Power, arguments) => {
            (POWER, format!("{} ^ {}", expr(&arguments[0], ATOM), exponent(&arguments[1])))
        }
        Expr::Apply(function, arguments) => (ATOM, call(*function, arguments, f.is_integer())),
        Expr::Count { binders, body, .. } => (ATOM, count(binders, body)),
    };
    if level < place { format!("({text})") } else { text }
}

fn exponent(e: &Expr) -> String {
    if e.is_integer() && !matches!(e, Expr::Variable(_)) {
        format!("({} : Int)", expr(e, 0))
    } else {
        int(e, ATOM)
    }
}

fn call(function: Function, arguments: &[Expr], is_integer: bool) -> String {
    let each = |write: fn(&Expr) -> String, link| arguments.iter().map(write).collect::<Vec<_>>().join(link);
    let (name, integer) =
        (
            format!("{function:?}").to_lowercase(),
            |f: &Expr| if f.is_integer() { expr(f, ATOM) } else { int(f, ATOM) },
        );
    match function {
        Function::Floor | Function::Ceil => format!("{}.{name}", each(rat, "")),
        Function::Mod => format!("({} : Int)", each(integer, " % ")),
        Function::Gcd | Function::Lcm => format!("(Int.{name} {} : Int)", each(integer, " ")),
        _ if is_integer => format!("({name} {} : Int)", each(integer, " ")),
        _ => format!("({name} {})", each(rat, " ")),
    }
}

fn count(binders: &[BoundVariable], body: &Proposition) -> String {
    match binders {
        [BoundVariable { name, range }] => {
            format!("(count fun {} : Int => {} ∧ {})", name.text, part(range), guarded(body))
        }
        [BoundVariable { name: Name { text, .. }, range }, rest @ ..] => {
            format!(
                "(sumOver (fun {text} : Int => {}) fun {text} : Int => {})",
                bare(range),
                count(rest, body)
            )
        }
        [] => bare(body),
    }
}

/// Whether Lean infers its type from a variable or a function in it.
fn has_type(f: &Expr) -> bool {
    match f {
        Expr::Number(_) => false,
        Expr::Negate(f) | Expr::Power(f, _) | Expr::Cast(f) => has_type(f),
        Expr::Binary(_, f, g) => has_type(f) || has_type(g),
        Expr::Variable(_) | Expr::Let { .. } | Expr::Apply(..) | Expr::Count { .. } => true,
    }
}

fn sign(relation: Relation) -> &'static str {
    match relation {
        Relation::Equal => "=",
        Relation::NotEqual => "≠",
        Relation::Less => "<",
        Relation::AtMost => "≤",
        Relation::Greater => ">",
        Relation::AtLeast => "≥",
    }
}

//! Formulas and conditions as the checker's `Term`s: `x + 1 > 0` is
//! `(.op .lt (.num 0) (.op .add (.var 1) (.num 1)))`. Long ones that may recur are declared under a name.

use std::collections::HashMap;

use super::data::{self, chain, list};
use super::entry::Translated;
use super::syntax::{BoundVariable, Expr, Name, Operator, Proposition, Quantifier};
use crate::kernel::claim::{Function, Relation};

/// A name costs Lean about as much as a term of this length does.
const WORTH_A_NAME: usize = 80;

/// The declarations of one file, each after those that it uses.
#[derive(Default)]
pub struct Declarations {
    pub text: String,
    lets: HashMap<usize, String>,
    named: HashMap<String, String>,
}

impl Declarations {
    pub fn define(&mut self, definitions: &[(Name, Expr)]) -> Translated<()> {
        for (name, value) in definitions {
            let value = format!("(.one .name {})", self.expr(value)?);
            let declared = self.name(value);
            self.lets.insert(name.id, declared);
        }
        Ok(())
    }

    pub fn shared(&mut self, expr: &Expr) -> Translated {
        let term = self.expr(expr)?;
        Ok(if term.len() < WORTH_A_NAME { term } else { self.name(term) })
    }

    fn name(&mut self, term: String) -> String {
        let fresh = format!("formula{}", self.named.len());
        let name = self.named.entry(term).or_insert_with_key(|term| {
            self.text += &format!("noncomputable def {fresh} : Term := {term}\n");
            fresh
        });
        name.clone()
    }

    fn expr(&mut self, expr: &Expr) -> Translated {
        Ok(match expr {
            Expr::Number(n) => format!("(.num {n})"),
            Expr::Variable(name) => format!("(.var {})", name.id),
            Expr::Let { name, .. } => self.lets[&name.id].clone(),
            Expr::Cast(f) => format!("(.one .cast {})", self.shared(f)?),
            Expr::Negate(f) => format!("(.one .neg {})", self.expr(f)?),
            Expr::Binary(Operator::Add, f, g) => format!("(.op .add {} {})", self.expr(f)?, self.expr(g)?),
            Expr::Binary(Operator::Sub, f, g) => format!("(.op .sub {} {})", self.expr(f)?, self.expr(g)?),
            Expr::Binary(Operator::Mul, f, g) => format!("(.op .mul {} {})", self.expr(f)?, self.expr(g)?),
            Expr::Binary(Operator::Div, f, g) => format!("(.op .div {} {})", self.expr(f)?, self.shared(g)?),
            Expr::Power(f, n) => format!("(.pow {} {})", self.expr(f)?, data::exponent((*n).into())?),
            Expr::Apply(function, arguments) => {
                let arguments =
                    arguments.iter().map(|f| self.shared(f)).collect::<Result<Vec<_>, _>>()?.join(" ");
                let constructor = match function {
                    Function::Abs => return Ok(format!("(.op .max {arguments} (.one .neg {arguments}))")),
                    Function::Floor | Function::Ceil => ".one",
                    Function::Min | Function::Max | Function::Mod | Function::Power => ".op",
                    _ => ".apply",
                };
                format!("({constructor} {} {arguments})", data::function(*function))
            }
            Expr::Count { tag, binders, body } => {
                let kind = |is_last| format!("(.{} {tag})", if is_last { "count" } else { "sum" });
                self.bound(binders, body, kind)?
            }
        })
    }

    fn bound(
        &mut self,
        binders: &[BoundVariable],
        body: &Proposition,
        kind: impl Fn(bool) -> String,
    ) -> Translated {
        let mut term = self.prop(body)?;
        for (depth, BoundVariable { name, range }) in binders.iter().rev().enumerate() {
            term = format!("(.bind {} {} {} {term})", kind(depth == 0), name.id, self.prop(range)?);
        }
        Ok(term)
    }

    pub fn prop(&mut self, prop: &Proposition) -> Translated {
        Ok(match prop {
            Proposition::Compare(f, relation, g) => {
                let (f, g) = (self.shared(f)?, self.shared(g)?);
                match relation {
                    Relation::Equal => format!("(.op .eq {f} {g})"),
                    Relation::NotEqual => format!("(.not (.op .eq {f} {g}))"),
                    Relation::Less => format!("(.op .lt {f} {g})"),
                    Relation::AtMost => format!("(.op .le {f} {g})"),
                    Relation::Greater => format!("(.op .lt {g} {f})"),
                    Relation::AtLeast => format!("(.op .le {g} {f})"),
                }
            }
            Proposition::Divides(d, n) => format!("(.op .dvd {} {})", self.shared(d)?, self.shared(n)?),
            Proposition::Remainder { value, modulus, residue } => {
                format!("(.op .eq (.op .mod {} (.num {modulus})) (.num {residue}))", self.shared(value)?)
            }
            Proposition::Is(property, f) => {
                format!("(.one .{} {})", format!("{property:?}").to_lowercase(), self.shared(f)?)
            }
            Proposition::Not(inner) => format!("(.not {})", self.prop(inner)?),
            Proposition::And(parts) => chain(".and", self.each(parts)?).unwrap_or(".yes".to_owned()),
            Proposition::Or(sides) => chain(".or", self.each(sides)?).unwrap_or(".no".to_owned()),
            Proposition::Implies(a, b) => format!("(.imp {} {})", self.prop(a)?, self.prop(b)?),
            Proposition::Iff(a, b) => format!("(.op .iff {} {})", self.prop(a)?, self.prop(b)?),
            Proposition::Quantified(Quantifier::ForAll, binders, body) => {
                self.bound(binders, body, |_| ".all".to_owned())?
            }
            Proposition::Quantified(Quantifier::Exists, binders, body) => {
                self.bound(binders, body, |_| ".ex".to_owned())?
            }
        })
    }

    fn each(&mut self, props: &[Proposition]) -> Translated<Vec<String>> {
        props.iter().map(|prop| self.prop(prop)).collect()
    }

    pub fn props(&mut self, props: &[Proposition]) -> Translated {
        self.each(props).map(list)
    }
}

pub fn ids<'a>(names: impl IntoIterator<Item = &'a Name>) -> String {
    list(names.into_iter().map(|name| name.id))
}

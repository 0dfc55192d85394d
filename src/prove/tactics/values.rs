//! The values of functions: computed at constants, and equal at equal arguments (congruence closure).
//!
//! On a branch with `n = 7k + 3`, `jacobi(n, 7)` is computed to be -1. On one with `a = b`, `gcd(a, c)` and
//! `gcd(b, c)` become equal.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;

use super::propagate::propagate;
use super::residues::{split_modulo, useful_split};
use super::resolution::use_law;
use crate::algebra::multivariate::Algebra;
use crate::kernel::certificate::Step;
use crate::kernel::claim::Function;
use crate::kernel::fact::Fact;
use crate::kernel::law::Law;
use crate::kernel::poly::Poly;
use crate::prove::atoms::{
    Application, GCD_FACTS, LONGEST_POWER, applications, gcd_cofactors, substituted_pair,
};
use crate::prove::context::{Context, Refute, TacticResult};

/// Names a function's value by a fresh variable.
pub fn name_value(
    context: &mut Context,
    function: Function,
    arguments: [Poly; 2],
) -> TacticResult<Application> {
    let value = Poly::variable(context.branch.variables);
    context.add(Step::Apply(function, arguments.clone()))?;
    Ok(Application { fact: context.next_fact() - 1, function, arguments, value })
}

/// The `gcd` and the two arguments over it. It is named only if the branch has not done so.
pub fn name_gcd(context: &mut Context, arguments: [Poly; 2]) -> TacticResult<[Poly; 3]> {
    let substituted = substituted_pair(context, &arguments)?;
    let known = applications(context)?.into_iter().filter(|one| one.arguments == substituted);
    let with_cofactors = |one: Application| Some((gcd_cofactors(context, one.fact)?, one.value));
    if let Some(([a, b], gcd)) = known.filter_map(with_cofactors).next() {
        return Ok([gcd, Poly::variable(a), Poly::variable(b)]);
    }
    let first = context.branch.variables;
    name_value(context, Function::Gcd, arguments)?;
    propagate(context).map(|()| [first, first + 1, first + 2].map(Poly::variable))
}

/// Leaves out the pending facts of each `gcd` that the branch has already. Congruence will equate the two,
/// and a second Bézout equation would only swell the Gröbner bases.
pub fn skip_repeated_gcds(context: &mut Context) -> TacticResult {
    let known = applications(context)?;
    let mut same = std::collections::BTreeMap::new();
    for fact in context.pending.clone() {
        let stated = std::sync::Arc::clone(&context.branch.facts[fact]);
        let Fact::Value(Function::Gcd, arguments, value) = &*stated else { continue };
        let substituted = |p: &Poly| context.substituted(&p.substitute(&same, &context.budget)?);
        let arguments = [substituted(&arguments[0])?, substituted(&arguments[1])?];
        let earlier = known.iter().find(|one| one.function == Function::Gcd && one.arguments == arguments);
        if let Some((earlier, var)) = earlier.zip(value.as_variable())
            && gcd_cofactors(context, earlier.fact).and(gcd_cofactors(context, fact)).is_some()
        {
            context.pending.retain(|other| !(fact - GCD_FACTS..fact).contains(other));
            context.gcds.retain(|&other| other != var);
            same.insert(var, earlier.value.clone());
        }
    }
    Ok(())
}

/// Computes one value, or equates two. True if it did.
pub fn close_under_congruence(context: &mut Context) -> TacticResult<bool> {
    let known = applications(context)?;
    for (index, one) in known.iter().enumerate() {
        let same = known[..index]
            .iter()
            .find(|other| (other.function, &other.arguments) == (one.function, &one.arguments));
        let (law, dropped) = match (computable(one), same) {
            (Some(numbers), _) => (Law::Compute(one.fact, numbers), one.fact),
            (_, Some(other)) if is_bare_gcd(context, other) => {
                (Law::Congruence(other.fact, one.fact), other.fact)
            }
            (_, Some(other)) => (Law::Congruence(other.fact, one.fact), one.fact),
            _ => continue,
        };
        context.values.retain(|&fact| fact != dropped);
        return use_law(context, law).map(|_| true);
    }
    let Some(bare) = known.iter().find(|one| is_bare_gcd(context, one)) else { return Ok(false) };
    name_value(context, Function::Gcd, bare.arguments.clone()).map(|_| true)
}

/// `lcm` and `inverse` mention a `gcd` without its facts, of which the last is Bézout's equation.
fn is_bare_gcd(context: &Context, one: &Application) -> bool {
    one.function == Function::Gcd && !matches!(*context.branch.facts[one.fact - 1], Fact::Zero(_))
}

fn computable(Application { function, arguments: [a, b], .. }: &Application) -> Option<[BigInt; 2]> {
    let b = b.as_constant()?;
    match function {
        // Their own facts are linear at constants, and say it all.
        Function::FloorQuotient | Function::Mod | Function::Max => None,
        Function::Jacobi if b.is_positive() && a.affine().is_some_and(|a| a.scale.is_multiple_of(&b)) => {
            Some([a.constant_term(), b])
        }
        Function::NaturalPower if a.bits() > 1 && &b * a.bits() > LONGEST_POWER.into() => None,
        _ => Some([a.as_constant()?, b]),
    }
}

/// Splits the argument of a Jacobi symbol with a constant modulus into residues. True if there is one.
pub fn split_for_jacobi(context: &mut Context, largest_prime: u64, refute: Refute) -> TacticResult<bool> {
    let symbols = applications(context)?.into_iter().filter(|one| one.function == Function::Jacobi);
    let split = |Application { arguments: [a, n], .. }| {
        let denominator = n.as_constant().filter(BigInt::is_positive)?;
        useful_split(&a.varying_part(), &denominator, largest_prime)
    };
    let Some((prime, var)) = symbols.filter_map(split).min() else { return Ok(false) };
    split_modulo(context, Poly::variable(var), prime, refute)
}

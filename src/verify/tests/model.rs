//! Random conditions on x and y, each with a meaning that shares no code with the kernel.

use std::rc::Rc;

use fastrand::Rng;
use num_integer::Integer;
use num_rational::Ratio;

type Number = Ratio<i128>;

/// Text, and its value at a point. `None` is undefined.
#[derive(Clone)]
pub struct Model<T> {
    pub text: String,
    at: Rc<dyn Fn([i128; 2]) -> Option<T>>,
}

impl<T> Model<T> {
    fn new(text: String, at: impl Fn([i128; 2]) -> Option<T> + 'static) -> Self {
        Self { text, at: Rc::new(at) }
    }

    pub fn at(&self, point: [i128; 2]) -> Option<T> {
        (self.at)(point)
    }
}

fn whole(value: Number) -> Option<i128> {
    value.is_integer().then(|| value.to_integer())
}

fn divides(divisor: Number, value: Number) -> bool {
    whole(divisor).zip(whole(value)).is_some_and(|(d, n)| if d == 0 { n == 0 } else { n % d == 0 })
}

pub fn formula(random: &mut Rng, variables: usize, depth: u32) -> Model<Number> {
    if depth == 0 || random.u8(..5) == 0 {
        let (place, value) = (random.usize(..variables), random.i128(-3..7));
        return match random.u8(..5) {
            0..3 => Model::new(["x", "y"][place].into(), move |point| Some(point[place].into())),
            _ => Model::new(format!("({value})"), move |_| Some(value.into())),
        };
    }
    let [f, g] = [(); 2].map(|()| formula(random, variables, depth - 1));
    let (pattern, apply): (_, fn(Number, Number) -> Option<Number>) = match random.u8(..16) {
        0..3 => ("(F + G)", |a, b| Some(a + b)),
        3..5 => ("(F - G)", |a, b| Some(a - b)),
        5..8 => ("(F * G)", |a, b| Some(a * b)),
        8..10 => ("(F / G)", |a, b| (*b.numer() != 0).then(|| a / b)),
        10 => ("(F^2 + G)", |a, b| Some(a * a + b)),
        11 => ("(F^(-1) * G)", |a, b| (*a.numer() != 0).then(|| b / a)),
        12 => ("floor(F / G)", |a, b| (*b.numer() != 0).then(|| (a / b).floor())),
        13 => ("ceil(F / 3 + G)", |a, b| Some((a / 3 + b).ceil())),
        14 => ("gcd(F, G)", |a, b| Some(whole(a)?.gcd(&whole(b)?).into())),
        _ => ("(F / 2 + 0 * G)", |a, _| Some(a / 2)),
    };
    let text = pattern.replace('F', &f.text).replace('G', &g.text);
    Model::new(text, move |point| apply(f.at(point)?, g.at(point)?))
}

pub fn condition(random: &mut Rng, variables: usize, depth: u32) -> Model<bool> {
    if random.u8(..6) == 0 {
        let [p, q] = [(); 2].map(|()| condition(random, variables, depth));
        return Model::new(format!("{} or {}", p.text, q.text), move |point| {
            Some(p.at(point)? | q.at(point)?)
        });
    }
    let [f, g, h] = [depth, 1, 0].map(|depth| formula(random, variables, depth));
    let (pattern, holds): (_, fn([Number; 3]) -> bool) = match random.u8(..11) {
        0 => ("F = G + 0H", |[a, b, _]| a == b),
        1 => ("F != G + H", |[a, b, c]| a != b + c),
        2 => ("F < G + H", |[a, b, c]| a < b + c),
        3 => ("F >= G + H", |[a, b, c]| a >= b + c),
        4 => ("F > G H", |[a, b, c]| a > b * c),
        5 => ("H <= F <= G", |[a, b, c]| c <= a && a <= b),
        6 => ("G | F H", |[a, b, c]| divides(b, a * c)),
        7 => ("F = G, 1 (mod H)", |[a, b, m]| {
            a.is_integer() && b.is_integer() && (divides(m, a - b) || divides(m, a - 1))
        }),
        8 => ("F != G (mod H)", |[a, b, m]| a.is_integer() && b.is_integer() && !divides(m, a - b)),
        9 => ("F G + H is integer", |[a, b, c]| (a * b + c).is_integer()),
        _ => ("F + 0G + H is prime", |[a, _, c]| {
            whole(a + c).is_some_and(|n| n > 1 && (2..=n.isqrt()).all(|d| n % d != 0))
        }),
    };
    let text = pattern.replace('F', &f.text).replace('G', &g.text).replace('H', &h.text);
    Model::new(text, move |point| Some(holds([f.at(point)?, g.at(point)?, h.at(point)?])))
}

//! The functions that belong to no node. They use `libm`, so that every machine gets the same bits.

use super::*;

type Function<F> = (&'static str, &'static str, F);
type OfOne = fn(f64) -> f64;
type OfTwo = fn(f64, f64) -> f64;
type Comparison = fn(&f64, &f64) -> bool;

const OF_ONE: [Function<OfOne>; 7] = [
    ("abs", "The size of x, without its sign.", libm::fabs),
    ("floor", "x rounded down.", libm::floor),
    ("ceil", "x rounded up.", libm::ceil),
    ("round", "x rounded to the nearest whole number.", libm::round),
    ("sqrt", "The square root of x.", libm::sqrt),
    ("exp", "e to the power x.", libm::exp),
    ("ln", "The natural logarithm of x.", libm::log),
];

const OF_TWO: [Function<OfTwo>; 3] = [
    ("min", "The smaller of two numbers.", libm::fmin),
    ("max", "The larger of two numbers.", libm::fmax),
    ("pow", "x to the power y.", libm::pow),
];

const COMPARISONS: [(&str, Comparison); 6] = [
    ("==", f64::eq),
    ("!=", f64::ne),
    ("<", f64::lt),
    ("<=", f64::le),
    (">", f64::gt),
    (">=", f64::ge),
];

const OTHERS: [Entry; 2] = [
    ("", "random", &[], "A new number from 0 to 1. The seed decides which."),
    ("", "note", &["name", "value"], "Shows a value in Why?, and gives it back."),
];

pub fn entries() -> impl Iterator<Item = Entry> {
    let one = OF_ONE.into_iter().map(|(name, help, _)| ("", name, &["x"][..], help));
    one.chain(OF_TWO.map(|(name, help, _)| ("", name, &["x", "y"][..], help))).chain(OTHERS)
}

pub fn register(engine: &mut Engine) {
    for (name, _, function) in OF_ONE {
        engine.register_fn(name, move |x: Dynamic| number(&x).map(function));
    }
    for (name, _, function) in OF_TWO {
        engine.register_fn(name, move |x: Dynamic, y: Dynamic| -> Outcome<f64> {
            Ok(function(number(&x)?, number(&y)?))
        });
    }
    register_comparisons(engine);
    engine.register_fn("-", |x: f64| -x).register_fn("-", INT::saturating_neg);
    engine.register_fn("!", |x: bool| !x);
    engine.register_fn("random", || in_call(|call| call.nodes[0].toss()));
    engine.register_fn("note", |name: &str, value: Dynamic| {
        in_call(|call| record(call, "", name.to_owned().into(), &value)).map(|()| value)
    });
}

/// Rhai's own allow for rounding, so that 1e-17 equals 0 and infinity is neither more nor less than
/// anything. These are IEEE 754's.
fn register_comparisons(engine: &mut Engine) {
    // Or Rhai would not look for them.
    engine.set_fast_operators(false);
    for (operator, holds) in COMPARISONS {
        engine.register_fn(operator, move |x: f64, y: f64| holds(&x, &y));
        engine.register_fn(operator, move |x: f64, y: INT| holds(&x, &(y as f64)));
        engine.register_fn(operator, move |x: INT, y: f64| holds(&(x as f64), &y));
    }
}

fn in_call<T>(work: impl FnOnce(Call) -> T) -> Outcome<T> {
    CALL.is_set().then(|| CALL.with(work)).ok_or("this works only inside a function".into())
}

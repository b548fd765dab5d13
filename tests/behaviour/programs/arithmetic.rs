// Prints the results of every operation that the Pico's HAL replaces, and of the casts that it
// must leave alone, for special and for random operands.

use core::hint::black_box;

const SPECIAL: [f64; 17] = [
    0.0,
    -0.0,
    1.0,
    -1.0,
    -1.5,
    3.0,
    9007199254740992.0,
    1e292,
    1e308,
    -1e308,
    1e-307,
    f64::MAX,
    f64::MIN,
    f64::MIN_POSITIVE,
    f64::INFINITY,
    f64::NEG_INFINITY,
    f64::NAN,
];

fn run() {
    for a in SPECIAL {
        for b in SPECIAL {
            try_doubles(a, b);
        }
    }
    let mut state = 88172645463325252u64;
    let mut random = move || {
        state ^= state << 13;
        state ^= state >> 7;
        state ^= state << 17;
        state
    };
    for round in 0..1000 {
        let mut double = || {
            // Short fractions make ties, and near exponents make cancellation.
            let fraction = random() & 0x800f_ffff_ffff_ffff & !0 << (random() % 52 * (round % 2));
            let exponent = if round % 8 == 0 { 1 + random() % 2046 } else { 990 + random() % 70 };
            f64::from_bits(fraction | exponent << 52)
        };
        try_doubles(double(), double());
        let mut integer = || random() as i64 >> (random() % 64);
        try_integers(integer(), integer() | 1);
    }
}

fn try_doubles(a: f64, b: f64) {
    let (a, b) = black_box((a, b));
    let fresh = || black_box(a);
    let order = [fresh() < b, fresh() <= b, fresh() == b, fresh() >= b, fresh() > b];
    let order = order.into_iter().fold(0, |digits, holds| digits << 4 | u64::from(holds));
    let [sum, difference, product, quotient] = [a + b, a - b, a * b, a / b].map(comparable);
    let (long, short) = (a as i64 as u64, a as f32 as i32 as u64);
    print(&[a.to_bits(), b.to_bits(), sum, difference, product, quotient, order, long, short]);
}

fn try_integers(a: i64, b: i64) {
    let fresh = || black_box(a);
    print(&[
        (fresh() as f64).to_bits(),
        fresh().wrapping_div(b) as u64,
        fresh().wrapping_rem(b) as u64,
        fresh() as u64 / b as u64,
        fresh() as u64 % b as u64,
        (fresh() as i32).wrapping_div(b as i32) as u64,
        (fresh() as i32).wrapping_rem(b as i32) as u64,
        (fresh() as u32 / b as u32).into(),
        (fresh() as u32 % b as u32).into(),
    ]);
}

/// Hides the two differences that are allowed: a NaN's bits, and underflow to zero.
fn comparable(value: f64) -> u64 {
    match value {
        _ if value.is_nan() => 1,
        _ if value.abs() <= f64::MIN_POSITIVE => 0f64.copysign(value).to_bits(),
        _ => value.to_bits(),
    }
}

fn print(values: &[u64]) {
    for value in values {
        let digit = |place| b"0123456789abcdef"[(value >> (60 - 4 * place)) as usize & 15];
        machine().write(&core::array::from_fn::<_, 16, _>(digit));
        machine().write(b" ");
    }
    machine().write(b"\n");
}

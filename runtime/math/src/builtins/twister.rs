//! MATH(RAND): the Mersenne Twister MT19937, seeded in PicoMite's way.

use mmbc_core::{Error, Result, hal, storage::Var};

const WORDS: usize = 624;
const MIDDLE: usize = 397;

static STATE: [Var<u32>; WORDS] = [const { Var::new(0) }; WORDS];

/// The word that gives the next number, once there is a seed.
static NEXT: Var<Option<usize>> = Var::new(None);

fn seed_with(seed: u32) {
    STATE.iter().fold(seed, |value, word| {
        word.set(value);
        value.wrapping_mul(6069)
    });
    NEXT.set(Some(0));
}

/// `MATH RANDOMIZE [seed]`
pub fn math_randomize(seed: Option<i64>) -> Result<()> {
    let seed = seed.map_or_else(|| Ok(hal::machine().micros()), u64::try_from);
    seed_with(seed.map_err(|_| Error::OUT_OF_BOUNDS)? as u32);
    Ok(())
}

/// `MATH(RAND)`
pub fn math_rand() -> f64 {
    let at = NEXT.get().unwrap_or_else(|| {
        // A seed of zero would give zeros for ever.
        seed_with((hal::machine().micros() as u32).max(1));
        0
    });
    let word = |offset: usize| STATE[(at + offset) % WORDS].get();
    let joined = word(0) & 0x8000_0000 | word(1) & 0x7fff_ffff;
    let mut value = word(MIDDLE) ^ (joined >> 1) ^ ((joined & 1) * 0x9908_b0df);
    STATE[at].set(value);
    NEXT.set(Some((at + 1) % WORDS));
    value ^= value >> 11;
    value ^= value << 7 & 0x9d2c_5680;
    value ^= value << 15 & 0xefc6_0000;
    f64::from(value ^ value >> 18) / f64::from(u32::MAX)
}

//! The AES-128 block cipher of FIPS 197, in its smallest form. Like PicoMite's, it is not
//! hardened against timing attacks.

use core::array::from_fn;

pub(super) const BLOCK: usize = 16;
const ROUNDS: usize = 10;

pub(super) type Block = [u8; BLOCK];

/// Multiplies in the field of 256 elements.
const fn times(mut left: u8, mut right: u8) -> u8 {
    let mut product = 0;
    while right != 0 {
        product ^= left * (right & 1);
        (left, right) = ((left << 1) ^ ((left >> 7) * 0x1b), right >> 1);
    }
    product
}

/// The substitution box and its inverse.
static BOXES: [[u8; 256]; 2] = {
    let mut boxes = [[0; 256]; 2];
    boxes[0][0] = 0x63;
    // The powers of 3 are all the elements but zero, and those of 0xf6 are their reciprocals.
    let (mut element, mut reciprocal) = (1_u8, 1_u8);
    loop {
        let spread = reciprocal as u16 ^ (reciprocal as u16) << 1;
        let spread = spread ^ spread << 2 ^ (reciprocal as u16) << 4;
        let substitute = spread as u8 ^ (spread >> 8) as u8 ^ 0x63;
        boxes[0][element as usize] = substitute;
        boxes[1][substitute as usize] = element;
        (element, reciprocal) = (times(element, 3), times(reciprocal, 0xf6));
        if element == 1 {
            break boxes;
        }
    }
};

pub(super) fn xor(left: Block, right: Block) -> Block {
    from_fn(|at| left[at] ^ right[at])
}

/// Substitutes each byte, and turns row `n` left by `n * turn` places.
fn substitute_and_shift(state: Block, table: &[u8; 256], turn: usize) -> Block {
    from_fn(|at| table[usize::from(state[(at + 4 * turn * (at % 4)) % BLOCK])])
}

fn mix_columns(state: Block, factors: [u8; 4]) -> Block {
    from_fn(|at| (0..4).fold(0, |sum, row| sum ^ times(state[at / 4 * 4 + (at + row) % 4], factors[row])))
}

pub(super) struct Aes {
    round_keys: [Block; ROUNDS + 1],
}

impl Aes {
    pub fn new(key: Block) -> Self {
        let (mut round_keys, mut constant) = ([key; ROUNDS + 1], 1);
        for round in 1..=ROUNDS {
            let mut key = round_keys[round - 1];
            key[0] ^= constant;
            for at in 0..BLOCK {
                key[at] ^= if at < 4 { BOXES[0][usize::from(key[12 + (at + 1) % 4])] } else { key[at - 4] };
            }
            (round_keys[round], constant) = (key, times(constant, 2));
        }
        Self { round_keys }
    }

    pub fn encrypt(&self, block: Block) -> Block {
        (1..=ROUNDS).fold(xor(block, self.round_keys[0]), |state, round| {
            let state = substitute_and_shift(state, &BOXES[0], 1);
            xor(if round < ROUNDS { mix_columns(state, [2, 3, 1, 1]) } else { state }, self.round_keys[round])
        })
    }

    pub fn decrypt(&self, block: Block) -> Block {
        (0..ROUNDS).rfold(xor(block, self.round_keys[ROUNDS]), |state, round| {
            let state = xor(substitute_and_shift(state, &BOXES[1], 3), self.round_keys[round]);
            if round > 0 { mix_columns(state, [14, 11, 13, 9]) } else { state }
        })
    }
}

//! AES128 in its three modes. CBC and CTR put the initialisation vector before the cipher text.

pub mod commands;

use alloc::vec::Vec;

use aes::{
    Aes128,
    cipher::{BlockCipherDecrypt, BlockCipherEncrypt, KeyInit},
};
use mmbc_core::{
    Error, Result, hal,
    passing::Either,
    storage::{AnyArray, Text, Var},
};

use super::bytes::Input;

const BLOCK: usize = 16;

type Block = [u8; BLOCK];

fn xor(left: Block, right: Block) -> Block {
    core::array::from_fn(|at| left[at] ^ right[at])
}

struct Aes(Aes128);

impl Aes {
    fn new(key: Block) -> Self {
        Self(Aes128::new(&key.into()))
    }

    #[inline(never)]
    fn encrypt(&self, block: Block) -> Block {
        let mut block = block.into();
        self.0.encrypt_block(&mut block);
        block.into()
    }

    #[inline(never)]
    fn decrypt(&self, block: Block) -> Block {
        let mut block = block.into();
        self.0.decrypt_block(&mut block);
        block.into()
    }
}

#[derive(Clone, Copy, PartialEq)]
#[repr(u8)]
pub enum CipherDirection {
    Encrypt,
    Decrypt,
}

#[derive(Clone, Copy, PartialEq)]
#[repr(u8)]
pub enum CipherMode {
    Ecb,
    Cbc,
    Ctr,
}

struct Secret {
    key: Block,
    iv: Option<Block>,
}

fn block(input: Input, name: &str) -> Result<Block> {
    input
        .to_vec(name)?
        .try_into()
        .map_err(|_| Error::joined(&[name.as_bytes(), b" must be 16 elements long"]))
}

impl Secret {
    fn of(key: Either<&AnyArray, Text>, iv: Option<Either<&AnyArray, Text>>) -> Result<Self> {
        let key = block(Input::of(key, 1)?, "Key")?;
        Ok(Self { key, iv: iv.map(|iv| block(Input::of(iv, 4)?, "Initialisation vector")).transpose()? })
    }
}

/// There is no source of entropy, so this enciphers the clock and a count together with the
/// message: two vectors are equal only if all three are.
fn fresh_iv(aes: &Aes, message: &[Block]) -> Block {
    static COUNT: Var<u64> = Var::new(0);
    COUNT.set(COUNT.get() + 1);
    let nonce = (u128::from(hal::machine().micros()) << 64 | u128::from(COUNT.get())).to_be_bytes();
    aes.encrypt(message.iter().fold(aes.encrypt(nonce), |state, &block| aes.encrypt(xor(state, block))))
}

fn transform(
    direction: CipherDirection,
    mode: CipherMode,
    secret: Secret,
    mut data: Vec<u8>,
) -> Result<Vec<u8>> {
    use {CipherDirection::*, CipherMode::*};
    const NOT_WHOLE_BLOCKS: Error = Error::Fixed("input must be multiple of 16 elements long");
    let aes = Aes::new(secret.key);
    let (blocks, []) = data.as_chunks_mut() else { return Err(NOT_WHOLE_BLOCKS) };
    let (iv, blocks) = match (mode, direction) {
        (Ecb, _) => ([0; BLOCK], blocks),
        (_, Encrypt) => (secret.iv.unwrap_or_else(|| fresh_iv(&aes, blocks)), blocks),
        (_, Decrypt) => blocks.split_first_mut().map(|(iv, rest)| (*iv, rest)).ok_or(NOT_WHOLE_BLOCKS)?,
    };
    let mut chain = iv;
    for block in blocks {
        (*block, chain) = match (mode, direction) {
            (Ecb, Encrypt) => (aes.encrypt(*block), chain),
            (Ecb, Decrypt) => (aes.decrypt(*block), chain),
            (Cbc, Encrypt) => [aes.encrypt(xor(*block, chain)); 2].into(),
            (Cbc, Decrypt) => (xor(aes.decrypt(*block), chain), *block),
            (Ctr, _) => {
                (xor(aes.encrypt(chain), *block), u128::from_be_bytes(chain).wrapping_add(1).to_be_bytes())
            }
        };
    }
    match (mode, direction) {
        (Ecb, _) => {}
        (_, Encrypt) => {
            data.try_reserve_exact(BLOCK).map_err(|_| Error::NO_MEMORY)?;
            data.splice(..0, iv);
        }
        (_, Decrypt) => drop(data.drain(..BLOCK)),
    }
    Ok(data)
}

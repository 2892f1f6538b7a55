//! Password protection: DES in ECB mode, with a key folded from the password.

use des::Des;
use des::cipher::{BlockCipherDecrypt, BlockCipherEncrypt, KeyInit};

pub(crate) const BLOCK: usize = 8;

/// Enciphers whole blocks. Bytes after the last are left as they are.
pub(crate) fn encipher(data: &mut [u8], password: &str) {
    let cipher = Des::new(&key(password).into());
    data.as_chunks_mut::<BLOCK>().0.iter_mut().for_each(|block| cipher.encrypt_block(block.into()));
}

/// The inverse of [`encipher`].
pub(crate) fn decipher(data: &mut [u8], password: &str) {
    let cipher = Des::new(&key(password).into());
    data.as_chunks_mut::<BLOCK>().0.iter_mut().for_each(|block| cipher.decrypt_block(block.into()));
}

fn key(password: &str) -> [u8; 8] {
    let mut slots = [0_u8; 8];
    for (index, byte) in password.encode_utf16().flat_map(u16::to_le_bytes).enumerate() {
        let slot = &mut slots[1 + index % 7];
        *slot = (*slot ^ byte).rotate_left(1);
    }
    // DES takes seven bits of each byte; the lowest is parity.
    let bits = u64::from_be_bytes(slots);
    std::array::from_fn(|index| ((bits >> (49 - 7 * index)) as u8) << 1)
}

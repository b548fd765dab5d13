//! Reads the bytes that the mmbc command gives a driver.

pub fn take<const N: usize>(settings: &mut &[u8]) -> [u8; N] {
    let taken = settings.split_off(..N).and_then(|bytes| bytes.try_into().ok());
    taken.unwrap_or_else(|| panic!("a driver lacks its settings"))
}

pub fn numbers<const N: usize>(settings: &mut &[u8]) -> [i16; N] {
    [(); N].map(|()| i16::from_le_bytes(take(settings)))
}

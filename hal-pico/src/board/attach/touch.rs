//! An XPT2046 resistive touch controller.

use super::soft_spi::{SoftSpi, Speed};
use super::wires::Wire;

const MEASURE: [u8; 2] = [0x90, 0xd0];

/// The scales are this many times too big.
const SCALE_UNIT: i32 = 10_000;

pub struct Touch {
    pub bus: SoftSpi,
    /// Low while the screen is touched.
    pub irq: Wire,
    /// The numbers of PicoMite's GUI CALIBRATE: whether to swap the axes, two zeros and two scales.
    pub calibration: [i16; 5],
}

impl Touch {
    pub fn position(&self) -> Option<[i32; 2]> {
        let is_touched = || (!self.irq.is_high()).then_some(());
        is_touched()?;
        let [swaps, zero_x, zero_y, scale_x, scale_y] = self.calibration.map(i32::from);
        let [first, second] = MEASURE.map(|command| self.measure(command));
        let (x, y) = if swaps == 0 { (first, second) } else { (second, first) };
        // A finger that has lifted meanwhile gives nonsense.
        is_touched().map(|()| [(x - zero_x) * scale_x / SCALE_UNIT, (y - zero_y) * scale_y / SCALE_UNIT])
    }

    /// The middle one of three readings.
    fn measure(&self, command: u8) -> i32 {
        let chip = self.bus.select(Speed::Slow);
        let [a, b, c] = [(); 3].map(|()| {
            chip.send(&[command]);
            i32::from(u16::from_be_bytes([chip.exchange(0), chip.exchange(0)]) >> 3 & 0xfff)
        });
        a.max(b).min(a.min(b).max(c))
    }
}

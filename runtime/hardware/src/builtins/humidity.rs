//! HUMID: the DHT22 and DHT11 sensors.

use mmbc_core::{
    Result,
    hal::hardware::{
        Gpio, Pull,
        pin::Pin,
        state::{Mode, gpio},
    },
    storage::Var,
    value::Value,
};

use super::switch;

/// Both readings, when the sensor gives none or a damaged one.
const NO_READING: f64 = 1000.0;

const LONGEST_LEVEL_MICROS: u32 = 400;

/// A 0 is high for 27 microseconds, and a 1 for 70.
const LONGEST_ZERO_MICROS: u32 = 50;

fn receive(gpio: &dyn Gpio, pin: Pin) -> Option<[u8; 5]> {
    let high_time = || {
        gpio.await_level(pin.0, true, LONGEST_LEVEL_MICROS)?;
        gpio.await_level(pin.0, false, LONGEST_LEVEL_MICROS)
    };
    // The line's rest after our request, and then the sensor's greeting.
    high_time()?;
    high_time()?;
    let mut bytes = [0; 5];
    for bit in 0..40 {
        bytes[bit / 8] = bytes[bit / 8] << 1 | u8::from(high_time()? > LONGEST_ZERO_MICROS);
    }
    Some(bytes)
}

/// Degrees Celsius, and the relative humidity.
fn readings([a, b, c, d, checksum]: [u8; 5], is_dht11: bool) -> Option<[f64; 2]> {
    let tenths = [[c, d], [a, b]].map(|[high, low]| {
        let size = i32::from(high & 0x7f) * if is_dht11 { 10 } else { 256 } + i32::from(low);
        if high & 0x80 == 0 { size } else { -size }
    });
    let is_sound = [a, b, c, d].into_iter().fold(0, u8::wrapping_add) == checksum;
    is_sound.then(|| tenths.map(|tenths| f64::from(tenths) / 10.0))
}

/// `HUMID pin, temperature, humidity [, dht11=0]`, `DEVICE HUMID pin, temperature, humidity [, dht11=0]`,
/// `BITBANG HUMID pin, temperature, humidity [, dht11=0]`
///
/// Needs: pins.
pub fn read_humidity(pin: Value, temperature: &Var<f64>, humidity: &Var<f64>, dht11: i64) -> Result<()> {
    let (pin, gpio, is_dht11) = (Pin::named(pin)?, gpio()?, switch(dht11)?);
    if pin.mode() != Mode::Off {
        return Err(pin.is("in use"));
    }
    pin.set_mode(Mode::Output, Pull::Up)?;
    gpio.toggle(gpio.latches() & pin.mask());
    gpio.timed(false, &mut || gpio.delay(if is_dht11 { 19_500 } else { 1500 }));
    let mut bytes = None;
    gpio.timed(true, &mut || {
        gpio.drive(pin.0, false);
        bytes = receive(gpio, pin);
    });
    pin.release();
    let [degrees, percent] = bytes.and_then(|bytes| readings(bytes, is_dht11)).unwrap_or([NO_READING; 2]);
    temperature.set(degrees);
    humidity.set(percent);
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::readings;

    #[test]
    fn bytes_become_readings_if_their_sum_is_right() {
        assert_eq!(readings([0x02, 0x8c, 0x01, 0x5f, 0xee], false), Some([35.1, 65.2]));
        assert_eq!(readings([0x02, 0x8c, 0x80, 0x65, 0x73], false), Some([-10.1, 65.2]));
        assert_eq!(readings([45, 0, 23, 4, 72], true), Some([23.4, 45.0]));
        assert_eq!(readings([45, 0, 23, 4, 73], true), None);
    }
}

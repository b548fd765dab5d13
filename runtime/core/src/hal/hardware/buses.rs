//! What the runtime needs of the I2C and SPI controllers. Each kind has units 0 and 1.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum I2cFault {
    NoAcknowledge,
    Timeout,
}

/// What another master wants of us.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum I2cRequest {
    Send,
    Receive,
}

/// A transfer has at least one byte, and gives up at `deadline` on the machine's clock.
/// If it `holds` the bus, it sends no stop, and the next one begins with a repeated start.
pub trait I2c {
    fn open(&self, unit: u8, hertz: u32);

    fn close(&self, unit: u8);

    fn write(&self, unit: u8, address: u8, bytes: &[u8], holds: bool, deadline: u64) -> Result<(), I2cFault>;

    fn read(
        &self,
        unit: u8,
        address: u8,
        bytes: &mut [u8],
        holds: bool,
        deadline: u64,
    ) -> Result<(), I2cFault>;

    /// Opens the unit as a slave.
    fn listen(&self, unit: u8, address: u8);

    /// A request to send is reported once, and one to receive while bytes are waiting.
    fn request(&self, unit: u8) -> Option<I2cRequest>;

    /// Queues a byte for the master, if there is room.
    fn reply(&self, unit: u8, byte: u8) -> bool;

    /// A byte that the master has sent.
    fn take(&self, unit: u8) -> Option<u8>;
}

pub trait Spi {
    /// Takes the fastest rate that is no more than `hertz`. The mode is twice the clock's polarity plus its phase.
    fn open(&self, unit: u8, hertz: u32, mode: u8, bits: u8);

    fn close(&self, unit: u8);

    /// Sends each word, high bit first, and replaces it with the one received meanwhile.
    fn exchange(&self, unit: u8, words: &mut [u16]);
}

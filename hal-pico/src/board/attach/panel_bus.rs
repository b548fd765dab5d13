//! The wires of an SPI panel. Its data goes out by DMA, while the program works out what comes next.

use core::sync::atomic::{Ordering, compiler_fence};

use mmbc_core::hal::{
    hardware::{Function, Gpio, Pull, Pwm, PwmSetting, Spi},
    machine,
};

use super::wires::Wire;
use crate::board::hardware::differences::{self, SPI_REQUEST};
use crate::board::hardware::register::{register, reset};
use crate::board::hardware::{Chip, dma, spi};

const CHANNEL: usize = 0;

/// Of the SPI block's status.
const HAS_ROOM: u32 = 1 << 1;
const HAS_RECEIVED: u32 = 1 << 2;
const IS_BUSY: u32 = 1 << 4;
const SEND_BY_DMA: u32 = 1 << 1;

/// 50 kHz, which cannot be heard.
const BACKLIGHT_STEPS: u16 = 4000;

pub struct PanelBus {
    unit: u8,
    hertz: u32,
    pub can_read: bool,
    cs: Wire,
    /// Low for a command, and high for data.
    dc: Wire,
    backlight: Wire,
}

impl PanelBus {
    /// Also resets the panel.
    pub fn open([sck, mosi, miso, cs, dc, reset, backlight]: [u8; 7], hertz: u32) -> Self {
        let [cs, dc, reset, backlight] = [cs, dc, reset, backlight].map(Wire);
        let bus = Self { unit: sck / 8 % 2, hertz, can_read: Wire(miso).exists(), cs, dc, backlight };
        reset!(dma once);
        bus.set_rate(hertz);
        [sck, mosi, miso].into_iter().for_each(|pin| Wire(pin).connect(Function::Spi));
        [cs, dc, backlight].into_iter().for_each(|wire| wire.drive(true));
        reset.drive(false);
        machine().sleep(1000);
        reset.set(true);
        machine().sleep(5000);
        bus
    }

    fn set_rate(&self, hertz: u32) {
        Spi::open(&Chip, self.unit, hertz, 0, 8);
        register!(spi::block(self.unit), sspdmacr()).write(SEND_BY_DMA);
    }

    fn await_dma(&self) {
        while dma::control(CHANNEL).has(1 << differences::DMA.busy) {}
        compiler_fence(Ordering::SeqCst);
    }

    #[inline(never)]
    fn finish(&self) {
        self.await_dma();
        while register!(spi::block(self.unit), sspsr()).has(IS_BUSY) {}
    }

    /// Ends the panel's turn on the wires.
    pub fn release(&self) {
        self.finish();
        self.cs.set(true);
    }

    fn put(&self, bytes: &[u8]) {
        let block = spi::block(self.unit);
        for &byte in bytes {
            while !register!(block, sspsr()).has(HAS_ROOM) {}
            register!(block, sspdr()).write(byte.into());
        }
    }

    /// What is sent next is data.
    #[inline(never)]
    pub fn command(&self, command: &[u8], data: &[u8]) {
        self.finish();
        self.cs.set(false);
        self.dc.set(false);
        self.put(command);
        self.finish();
        self.dc.set(true);
        self.put(data);
    }

    /// The bytes must stay as they are until the next call of any method has returned.
    #[inline(never)]
    pub fn start_sending(&self, bytes: &[u8]) {
        self.await_dma();
        let request = SPI_REQUEST + 2 * u32::from(self.unit);
        dma::feed(
            CHANNEL,
            bytes.as_ptr(),
            register!(spi::block(self.unit), sspdr()),
            bytes.len() as u32,
            request,
        );
    }

    /// Sends a command at a lower rate, and lends a function that fills a buffer with the answer.
    pub fn query(&self, command: u8, hertz: u32, take: impl FnOnce(&dyn Fn(&mut [u16]))) {
        self.release();
        self.set_rate(hertz);
        // What came in while pixels went out means nothing.
        while register!(spi::block(self.unit), sspsr()).has(HAS_RECEIVED) {
            register!(spi::block(self.unit), sspdr()).read();
        }
        self.cs.set(false);
        self.dc.set(false);
        Chip.exchange(self.unit, &mut [command.into()]);
        self.dc.set(true);
        take(&|words| {
            words.fill(0xff);
            Chip.exchange(self.unit, words);
        });
        self.release();
        self.set_rate(self.hertz);
    }

    pub fn set_backlight(&self, percent: u8) {
        if self.backlight.exists() {
            let (slice, levels) = (self.backlight.0 / 2 % 8, [BACKLIGHT_STEPS / 100 * u16::from(percent); 2]);
            reset!(pwm once);
            Chip.configure(
                slice,
                &PwmSetting { divider: 1, top: BACKLIGHT_STEPS - 1, levels, ..PwmSetting::default() },
            );
            Chip.run(1 << slice, true);
            Gpio::connect(&Chip, self.backlight.0, Function::Pwm, Pull::None);
        }
    }
}

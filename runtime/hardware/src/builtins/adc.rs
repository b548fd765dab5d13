//! Analogue inputs: single readings, and the ADC commands that fill arrays in the background.

use alloc::vec::Vec;
use core::{
    array,
    cell::{Cell, RefCell},
};

use mmbc_core::{
    Error, Result,
    array_view::ARRAY_SIZE_MISMATCH,
    global::Global,
    hal::{
        self,
        hardware::{
            ADC_PINS, ANALOG, Channel, DMA, Device, Pull, SAMPLER, Transfer, driver,
            pin::Pin,
            state::{Mode, gpio},
        },
    },
    storage::{AnyArray, Array},
};
use mmbc_language::interrupts::{self, Handler, Source};
use mmbc_syntax::Type;

use super::{ALREADY_OPEN, INVALID_FREQUENCY, NOT_OPEN, kept::Kept, unsigned};

const FULL_SCALE: f64 = 4095.0;
const NOT_OPENED: Error = Error::Fixed("ADC not open");

/// A conversion takes this many cycles of the ADC's clock, which is at most half the system's.
const CONVERSION_CYCLES: f64 = 96.0;

#[derive(Clone, Copy)]
struct Opened {
    inputs: u8,
    /// Of all the inputs together.
    hertz: f64,
    handler: Option<Handler>,
}

/// An array of floats, with the values that stand for the bottom and the top of the scale.
struct Target {
    input: usize,
    elements: &'static [Cell<u8>],
    scale: [f64; 2],
}

enum Work {
    Filling { samples: &'static [Cell<u8>], targets: Vec<Target> },
    Alternating,
}

static SUPPLY_VOLTS: Global<Cell<f64>> = Global::new(Cell::new(3.3));
static IS_SAMPLING: Global<Cell<bool>> = Global::new(Cell::new(false));
static OPENED: Global<Cell<Option<Opened>>> = Global::new(Cell::new(None));
static WORK: Global<RefCell<Option<Work>>> = Global::new(RefCell::new(None));
/// The program's arrays, and the one for raw samples.
static ARRAYS: [Kept; 5] = [const { Kept::new() }; 5];
/// Where ADC RUN's second buffer lies.
static SECOND_BUFFER: Global<Cell<&[Cell<u8>]>> = Global::new(Cell::new(&[]));
static HAS_LAPPED: Global<Cell<bool>> = Global::new(Cell::new(false));

/// `OPTION VCC volts`
pub fn option_vcc(volts: f64) -> Result<()> {
    match volts {
        1.8..=3.6 => {
            SUPPLY_VOLTS.set(volts);
            Ok(())
        }
        ..1.8 => Err(Error::Fixed("VCC too low")),
        _ => Err(Error::Fixed("VCC too high")),
    }
}

/// `MM.INFO(VCC)`
pub fn supply_volts() -> f64 {
    SUPPLY_VOLTS.get()
}

pub(super) fn to_volts(sample: f64) -> f64 {
    sample / FULL_SCALE * SUPPLY_VOLTS.get()
}

pub(crate) fn sample(input: u8) -> Result<u16> {
    if IS_SAMPLING.get() {
        Err(Error::Fixed("ADC in use"))
    } else {
        driver(&ANALOG).map(|sample| sample(input))
    }
}

/// The mean of ten samples, less the two highest and the two lowest.
pub(super) fn volts(input: u8) -> Result<f64> {
    let mut samples = [0; 10];
    for taken in 0..samples.len() {
        samples[taken] = sample(input)?;
        // Sorted by insertion, which takes far less flash than the library's sort.
        let place = samples[..taken].iter().take_while(|&&other| other <= samples[taken]).count();
        (place..taken).for_each(|index| samples.swap(index, taken));
    }
    Ok(to_volts(f64::from(samples[2..8].iter().sum::<u16>()) / 6.0))
}

fn pins(inputs: u8) -> impl Iterator<Item = Pin> {
    ADC_PINS.take(inputs.into()).map(Pin)
}

fn total_hertz(frequency: f64, inputs: u8) -> Result<f64> {
    let (hertz, fastest) =
        (frequency * f64::from(inputs), f64::from(gpio()?.hertz() / 2) / CONVERSION_CYCLES);
    if (fastest / 65536.0..=fastest).contains(&hertz) { Ok(hertz) } else { Err(INVALID_FREQUENCY) }
}

/// `ADC OPEN frequency, channels [, handler]`
///
/// Needs: pins, sampler, ticker.
pub fn open_adc(frequency: f64, channels: i64, handler: Option<Handler>) -> Result<()> {
    if OPENED.get().is_some() {
        return Err(ALREADY_OPEN);
    }
    let inputs = unsigned(channels, 1, 4)? as u8;
    let hertz = total_hertz(frequency, inputs)?;
    let is_usable = |pin: &Pin| matches!(pin.mode(), Mode::Off | Mode::Volts) && pin.check_free().is_ok();
    if let Some(pin) = pins(inputs).find(|pin| !is_usable(pin)) {
        return Err(Error::joined(&[b"Pin GP2", &[b'0' + pin.0 % 10], b" is not off or an ADC input"]));
    }
    pins(inputs).try_for_each(|pin| pin.set_mode(Mode::Volts, Pull::None).map(|()| pin.hold()))?;
    OPENED.set(Some(Opened { inputs, hertz, handler }));
    Ok(())
}

/// `ADC FREQUENCY frequency`
pub fn set_adc_frequency(frequency: f64) -> Result<()> {
    let opened = OPENED.get().ok_or(NOT_OPEN)?;
    OPENED.set(Some(Opened { hertz: total_hertz(frequency, opened.inputs)?, ..opened }));
    Ok(())
}

/// `ADC CLOSE`
pub fn close_adc() -> Result<()> {
    let opened = OPENED.take().ok_or(NOT_OPEN)?;
    pins(opened.inputs).for_each(Pin::release);
    stop()
}

fn stop() -> Result<()> {
    if IS_SAMPLING.take() {
        driver(&SAMPLER)?.stop();
        driver(&DMA)?.stop(Channel::Adc);
    }
    WORK.take();
    SECOND_BUFFER.take();
    HAS_LAPPED.take();
    ARRAYS.iter().for_each(Kept::clear);
    Ok(())
}

fn begin(opened: Opened, buffers: [&'static [Cell<u8>]; 2], work: Work) -> Result<()> {
    let as_bytes = matches!(work, Work::Alternating);
    let (item_bytes, count) = if as_bytes { (1, None) } else { (2, Some(buffers[0].len() as u32 / 2)) };
    let (dma, sampler) = (driver(&DMA)?, driver(&SAMPLER)?);
    dma.start(Transfer { device: Device::Adc, buffers, item_bytes, count });
    sampler.start(opened.inputs, opened.hertz, as_bytes);
    IS_SAMPLING.set(true);
    WORK.replace(Some(work));
    interrupts::arm(Source::Adc, || OPENED.get().filter(|_| has_finished() == Ok(true))?.handler?.if_set());
    Ok(())
}

/// Whether a buffer is newly full. If that ends an ADC START, its arrays get their values.
fn has_finished() -> Result<bool> {
    let (dma, inputs) = (driver(&DMA)?, OPENED.get().ok_or(NOT_OPENED)?.inputs.into());
    match &*WORK.borrow() {
        Some(Work::Filling { samples, targets }) if !dma.is_busy(Channel::Adc) => {
            targets.iter().for_each(|target| target.fill(samples, inputs));
        }
        Some(Work::Alternating) if dma.has_lapped(Channel::Adc) => {
            HAS_LAPPED.set(true);
            return Ok(true);
        }
        _ => return Ok(false),
    }
    stop().map(|()| true)
}

impl Target {
    fn fill(&self, samples: &[Cell<u8>], inputs: usize) {
        let [bottom, top] = self.scale;
        let samples = samples.as_chunks().0.iter().skip(self.input).step_by(inputs);
        for (element, [low, high]) in self.elements.chunks(8).zip(samples) {
            let sample = f64::from(u16::from_le_bytes([low.get(), high.get()]));
            let value = bottom + sample * (top - bottom) / FULL_SCALE;
            element.iter().zip(value.to_ne_bytes()).for_each(|(cell, byte)| cell.set(byte));
        }
    }
}

/// `ADC START a [, b [, c [, d [, a0 [, a1 [, b0 [, b1 [, c0 [, c1 [, d0 [, d1]]]]]]]]]]]`
///
/// Fills an array for each channel with volts, or on the scale between its pair of numbers.
/// Effects: any.
#[expect(clippy::too_many_arguments, reason = "any of them may be left empty")]
pub fn start_adc(
    a: &Array<f64>,
    b: Option<&Array<f64>>,
    c: Option<&Array<f64>>,
    d: Option<&Array<f64>>,
    a0: Option<f64>,
    a1: Option<f64>,
    b0: Option<f64>,
    b1: Option<f64>,
    c0: Option<f64>,
    c1: Option<f64>,
    d0: Option<f64>,
    d1: Option<f64>,
) -> Result<()> {
    let opened = OPENED.get().ok_or(NOT_OPENED)?;
    let channels = [(Some(a), a0, a1), (b, b0, b1), (c, c0, c1), (d, d0, d1)];
    stop()?;
    let mut targets = Vec::new();
    for (input, (array, bottom, top)) in channels.into_iter().enumerate() {
        let Some(array) = array else { continue };
        if input >= opened.inputs.into() {
            let which = ["First", "Second", "Third", "Fourth"][input];
            return Err(Error::joined(&[which.as_bytes(), b" channel not open"]));
        }
        if array.len() != a.len() {
            return Err(ARRAY_SIZE_MISMATCH);
        }
        let scale = bottom.zip(top).map_or([0.0, SUPPLY_VOLTS.get()], Into::into);
        targets.push(Target { input, elements: ARRAYS[input].keep(array), scale });
    }
    let samples = sample_buffer(a.len() * usize::from(opened.inputs))?;
    begin(opened, [samples; 2], Work::Filling { samples, targets })?;
    while opened.handler.is_none() && !has_finished()? {
        hal::machine().sleep(100);
    }
    Ok(())
}

fn sample_buffer(count: usize) -> Result<&'static [Cell<u8>]> {
    let buffer = AnyArray::new(Type::Int);
    buffer.allocate(0, &[count.div_ceil(4)], 0)?;
    let bytes = ARRAYS[4].keep(&buffer);
    buffer.erase();
    Ok(&bytes[..2 * count])
}

/// `ADC RUN first, second`
///
/// Fills the arrays in turn, without end, with samples of one byte.
/// Effects: any.
pub fn run_adc(first: &Array<i64>, second: &Array<i64>) -> Result<()> {
    let opened = OPENED.get().ok_or(NOT_OPENED)?;
    if first.len() != second.len() {
        return Err(ARRAY_SIZE_MISMATCH);
    }
    stop()?;
    let buffers = array::from_fn(|index| ARRAYS[index].keep([first, second][index]));
    SECOND_BUFFER.set(buffers[1]);
    begin(opened, buffers, Work::Alternating)
}

/// `MM.INFO(ADC)`
///
/// Which of ADC RUN's arrays is full: 1, 2, or 0 if neither is yet.
/// Effects: any.
pub fn full_adc_buffer() -> i64 {
    let second = SECOND_BUFFER.get();
    let Some(dma) = DMA.get().filter(|_| !second.is_empty()) else { return 0 };
    if dma.address(Channel::Adc).wrapping_sub(second.as_ptr().addr()) < second.len() {
        HAS_LAPPED.set(true);
        return 1;
    }
    if HAS_LAPPED.get() { 2 } else { 0 }
}

/// `MM.INFO(ADC DMA)`
///
/// Whether ADC START or ADC RUN is still at work.
pub fn adc_is_sampling() -> i64 {
    IS_SAMPLING.get().into()
}

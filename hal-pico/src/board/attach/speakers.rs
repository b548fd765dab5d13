//! Sound, as the duty of a PWM slice. While something plays, each of its periods interrupts for the next frame.

#![allow(unsafe_code)]

use core::cell::{Cell, RefCell};

use cortex_m::peripheral::NVIC;
use mmbc_core::hal::{
    Global,
    hardware::{Function, Pwm, PwmSetting},
};
use mmbc_sound::{Player, RATE, SPEAKER, Speaker};
use rp_hal::pac::PWM;

use super::wires::Wire;
use crate::board::background;
use crate::board::chip::preserving_divider;
use crate::board::ending::{self, Duty};
use crate::board::hardware::differences::{PWM_INTERRUPT, pwm_interrupt_sources};
use crate::board::hardware::register::{register, reset};
use crate::board::hardware::{Chip, SYSTEM_HERTZ, vectors};

/// Below the pins' and the console's interrupts, and above Ctrl-C.
const PRIORITY: u8 = 0x80;

/// Clock cycles in a frame.
const PERIOD: u32 = SYSTEM_HERTZ / RATE;

/// The program touches the player only while the interrupt is masked.
struct Speakers {
    player: RefCell<Player>,
    left_pin: Cell<u8>,
}

static SPEAKERS: Global<Speakers> =
    Global::new(Speakers { player: RefCell::new(Player::new()), left_pin: Cell::new(0) });

fn level(sample: i16) -> u32 {
    ((i32::from(sample) + 0x8000) as u32 * PERIOD) >> 16
}

fn slice() -> u8 {
    SPEAKERS.left_pin.get() / 2 % 8
}

pub fn start([left, right]: [u8; 2]) {
    SPEAKERS.left_pin.set(left);
    reset!(pwm once);
    let levels = [level(0) as u16; 2];
    Chip.configure(
        slice(),
        &PwmSetting { divider: 1, top: PERIOD as u16 - 1, levels, ..PwmSetting::default() },
    );
    Chip.run(1 << slice(), true);
    [left, right].into_iter().for_each(|pin| Wire(pin).connect(Function::Pwm));

    // SAFETY: no critical section relies on priorities.
    unsafe { cortex_m::Peripherals::steal().NVIC.set_priority(PWM_INTERRUPT, PRIORITY) };
    pwm_interrupt_sources().write(1 << slice());
    vectors::attach(PWM_INTERRUPT, on_period);
    SPEAKER.provide(&*SPEAKERS);
    ending::at_end(Duty::StopSound, || NVIC::mask(PWM_INTERRUPT));
}

/// rp2040js enters a handler with an odd program counter, which upsets jump tables. A call through a pointer mends it.
extern "C" fn on_period() {
    core::hint::black_box(play_frame as fn())();
}

fn play_frame() {
    register!(PWM::ptr(), intr()).write(1 << slice());
    let mut player = SPEAKERS.player.borrow_mut();
    if !player.is_sounding() {
        NVIC::mask(PWM_INTERRUPT);
    }
    if player.is_hungry() {
        background::ask();
    }
    let [left, right] = preserving_divider(|| player.next_frame()).map(level);
    // The slice's second output has the high half.
    let levels = (left | right << 16).rotate_left(16 * u32::from(SPEAKERS.left_pin.get() % 2));
    register!(PWM::ptr(), ch(slice().into()).cc()).write(levels);
}

impl Speaker for Speakers {
    fn with_player(&self, change: &mut dyn FnMut(&mut Player)) {
        background::held_off(|| {
            NVIC::mask(PWM_INTERRUPT);
            cortex_m::asm::dsb();
            cortex_m::asm::isb();
            change(&mut self.player.borrow_mut());
            cortex_m::asm::dsb();
            // SAFETY: the player has been given back.
            unsafe { NVIC::unmask(PWM_INTERRUPT) };
        });
    }

    fn feed_with(&self, refill: fn()) -> bool {
        background::start(refill);
        true
    }
}

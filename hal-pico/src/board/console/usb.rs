//! A USB serial port (CDC ACM). A terminal shows that it has the port open by raising DTR.

use core::sync::atomic::Ordering;

use cortex_m::singleton;
use rp_hal::pac::Interrupt;
use rp_hal::usb::UsbBus;
use usb_device::bus::UsbBusAllocator;
use usb_device::prelude::*;
use usbd_serial::{CdcAcmClass, USB_CLASS_CDC};

use super::{Port, Queues, USB_BUS};
use crate::board::timer::{self, Alarm};
use crate::board::{ConsoleHardware, chip};

/// Raspberry Pi's identifiers for a Pico's serial console.
const IDENTITY: UsbVidPid = UsbVidPid(0x2e8a, 0x000a);

const PACKET_SIZE: u8 = 64;

/// Terminal programs discard or echo what comes while they are still setting up the port.
const SETTLING_MICROS: u64 = 50_000;

/// By custom, a port that is set to this rate and closed asks for the boot loader.
const BOOT_LOADER_BAUD: u32 = 1200;

/// Time for the host to hear that its request was taken.
const LEAVING_MICROS: u64 = 10_000;

pub type Bus = UsbBusAllocator<UsbBus>;

struct Usb {
    device: UsbDevice<'static, UsbBus>,
    serial: CdcAcmClass<'static, UsbBus>,
    /// When the terminal will be ready for output, if there is one.
    terminal_ready: Option<u64>,
    /// When to restart in the boot loader, if that was asked for.
    leaving: Option<u64>,
}

pub fn open(hardware: ConsoleHardware) -> &'static mut dyn Port {
    match try_open(hardware) {
        Some(port) => port,
        None => panic!("USB did not start"),
    }
}

fn try_open(mut hardware: ConsoleHardware) -> Option<&'static mut Usb> {
    let bus = UsbBus::new(
        hardware.usb_registers,
        hardware.usb_memory,
        hardware.clocks.usb_clock,
        true, // The cable is taken to be powered: no pin tells.
        &mut hardware.resets,
    );
    let bus = singleton!(: Bus = Bus::new(bus))?;
    USB_BUS.store(core::ptr::from_ref(bus).addr(), Ordering::Relaxed);
    let serial = CdcAcmClass::new(bus, PACKET_SIZE.into());
    let names = StringDescriptors::default().manufacturer("mmbc");
    let device = UsbDeviceBuilder::new(bus, IDENTITY)
        .strings(&[names.product("MMBasic program")])
        .and_then(|builder| builder.max_packet_size_0(PACKET_SIZE))
        .ok()?
        .device_class(USB_CLASS_CDC)
        .build();
    singleton!(: Usb = Usb { device, serial, terminal_ready: None, leaving: None })
}

/// Whether `time` has come. If there is none yet, it is set `delay` ahead, with an alarm.
fn has_come(time: &mut Option<u64>, delay: u64, now: u64) -> bool {
    now >= *time.get_or_insert_with(|| {
        Alarm::Console.set(now + delay);
        now + delay
    })
}

impl Port for Usb {
    fn interrupt(&self) -> Interrupt {
        Interrupt::USBCTRL_IRQ
    }

    fn serve(&mut self, queues: &mut Queues) {
        self.device.poll(&mut [&mut self.serial]);
        let mut packet = [0; PACKET_SIZE as usize];
        let length = self.serial.read_packet(&mut packet).unwrap_or(0);
        for &byte in packet.iter().take(length) {
            queues.receive(byte);
        }

        let now = timer::micros();
        if self.serial.line_coding().data_rate() == BOOT_LOADER_BAUD
            && !self.serial.dtr()
            && has_come(&mut self.leaving, LEAVING_MICROS, now)
        {
            chip::enter_boot_loader();
        }
        if !self.has_terminal() {
            self.terminal_ready = None;
            return;
        }
        let is_ready = has_come(&mut self.terminal_ready, SETTLING_MICROS, now);
        // The host holds back a full packet until a shorter one follows, so none is filled.
        let (waiting, _) = queues.output.as_slices();
        let packet = &waiting[..waiting.len().min(packet.len() - 1)];
        if is_ready && !packet.is_empty() {
            for _ in 0..self.serial.write_packet(packet).unwrap_or(0) {
                queues.output.pop_front();
            }
        }
    }

    fn has_terminal(&self) -> bool {
        self.device.state() == UsbDeviceState::Configured && self.serial.dtr()
    }
}

//! A USB serial port (CDC ACM). A terminal shows that it has the port open by raising DTR.

use cortex_m::singleton;
use rp2040_hal::pac::Interrupt;
use rp2040_hal::usb::UsbBus;
use usb_device::bus::UsbBusAllocator;
use usb_device::prelude::*;
use usbd_serial::{CdcAcmClass, USB_CLASS_CDC};

use super::{Port, Queues};
use crate::board::ConsoleHardware;
use crate::board::timer::{self, Alarm};

/// Raspberry Pi's identifiers for a Pico's serial console.
const IDENTITY: UsbVidPid = UsbVidPid(0x2e8a, 0x000a);

const PACKET_SIZE: u8 = 64;

/// Terminal programs discard or echo what comes while they are still setting up the port.
const SETTLING_MICROS: u64 = 50_000;

struct Usb {
    device: UsbDevice<'static, UsbBus>,
    serial: CdcAcmClass<'static, UsbBus>,
    /// When the terminal will be ready for output, if there is one.
    terminal_ready: Option<u64>,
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
    let bus = singleton!(: UsbBusAllocator<UsbBus> = UsbBusAllocator::new(bus))?;
    let serial = CdcAcmClass::new(bus, PACKET_SIZE.into());
    let names = StringDescriptors::default().manufacturer("mmbc");
    let device = UsbDeviceBuilder::new(bus, IDENTITY)
        .strings(&[names.product("MMBasic program")])
        .and_then(|builder| builder.max_packet_size_0(PACKET_SIZE))
        .ok()?
        .device_class(USB_CLASS_CDC)
        .build();
    singleton!(: Usb = Usb { device, serial, terminal_ready: None })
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

        if !self.has_terminal() {
            self.terminal_ready = None;
            return;
        }
        let now = timer::micros();
        let ready = *self.terminal_ready.get_or_insert_with(|| {
            Alarm::Console.set(now + SETTLING_MICROS);
            now + SETTLING_MICROS
        });
        // The host holds back a full packet until a shorter one follows, so none is filled.
        let (waiting, _) = queues.output.as_slices();
        let packet = &waiting[..waiting.len().min(packet.len() - 1)];
        if now >= ready && !packet.is_empty() {
            for _ in 0..self.serial.write_packet(packet).unwrap_or(0) {
                queues.output.pop_front();
            }
        }
    }

    fn has_terminal(&self) -> bool {
        self.device.state() == UsbDeviceState::Configured && self.serial.dtr()
    }
}

// Runs an RP2040 UF2 image in rp2040js, which scripts/install-test-tools installs.
// The console (UART0 or USB) goes to stdout, and one line of figures to stderr.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { parseArgs } from 'node:util';
import { attachBench } from './bench.mjs';
import { paceUart } from './buses.mjs';
import { answerUniqueId, keepFlash, replaceFlashRoutines } from './flash.mjs';
import { modelRaisedInterrupts } from './nvic.mjs';
import { attachPanel } from './panels.mjs';
import { attachKeyboard, attachSpeakers, attachTouch } from './picocalc.mjs';
import { attachSdCard } from './sd_card.mjs';

const { values: options, positionals: [image] } = parseArgs({
  allowPositionals: true,
  options: {
    seconds: { type: 'string', default: '5' }, // stop after this much emulated time
    input: { type: 'string' }, // a file to type at the console, a key each millisecond
    'type-at': { type: 'string', default: '0' }, // when to start typing, in seconds
    'connect-at': { type: 'string', default: '0' }, // when a terminal opens the USB port
    'packet-micros': { type: 'string', default: '10' }, // how long the host takes over a packet
    'close-at-baud': { type: 'string' }, // after 0.2 s, the terminal sets this rate and closes the port
    flash: { type: 'string' }, // a file that keeps the flash from one run to the next
    'sd-card': { type: 'string' }, // an image of a card in the PicoCalc's slot
    'sd-kind': { type: 'string', default: 'high' }, // its capacity: or 'standard', or 'old' for version 1
    'paced-uarts': { type: 'boolean' }, // they send at their baud rate, and not at once
    lcd: { type: 'string' }, // a file for what the panel shows
    panel: { type: 'string', default: 'st7365p' }, // its controller
    keyboard: { type: 'string' }, // for these three, see picocalc.mjs
    speakers: { type: 'string' },
    touch: { type: 'string' },
    script: { type: 'string' }, // inputs and devices for the pins, as for MMBC_PINS
    vcd: { type: 'string' }, // with a script, a file for what the pins and buses did
  },
});
const nanos = (option) => Number(options[option]) * 1e9;

const home = new URL('../../target/emulator/', import.meta.url);
const romFile = new URL('bootrom.bin', home);
if (!fs.existsSync(romFile)) {
  console.error('The emulator is not installed. Run scripts/install-test-tools.');
  process.exit(1);
}
const { Simulator, USBCDC } = createRequire(home)('rp2040js');
const { rp2040: mcu, clock } = new Simulator();
const { core, usbCtrl } = mcu;
// The emulator only warns of an address that is not there. For those from 0xf0000000 up, this raises a hard fault.
const HARD_FAULT = 3;
let hasFaulted = false;
const warn = (_, message) => (hasFaulted ||= /(invalid memory|undefined) address: f[0-9a-f]{7}/.test(message));
mcu.logger = { debug() {}, info() {}, warn, error() {} };
console.warn = () => {};
modelRaisedInterrupts(mcu);
const rom = fs.readFileSync(romFile);
mcu.loadBootrom(new Uint32Array(new Uint8Array(rom).buffer));

const FLASH_BASE = 0x10000000;

// Accepts only what the boot ROM would.
function flash(uf2) {
  for (let start = 0; start < uf2.length; start += 512) {
    const word = (index) => uf2.readUInt32LE(start + 4 * index);
    const expected = { 0: 0x0a324655, 1: 0x9e5d5157, 2: 0x2000, 4: 256, 5: start / 512,
      6: uf2.length / 512, 7: 0xe48bff56, 127: 0x0ab16f30 };
    if (Object.entries(expected).some(([index, value]) => word(index) !== value)) {
      throw new Error(`${image}: the block at ${start} is not valid`);
    }
    if (word(3) % 4096 === 0) mcu.flash.fill(0xff, word(3) - FLASH_BASE, word(3) - FLASH_BASE + 4096);
    mcu.flash.set(uf2.subarray(start + 32, start + 32 + 256), word(3) - FLASH_BASE);
  }
  let crc = -1;
  for (const byte of mcu.flash.subarray(0, 252)) {
    crc ^= byte << 24;
    for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc < 0 ? 0x04c11db7 : 0);
  }
  if (crc !== mcu.flashView.getInt32(252, true)) throw new Error(`${image}: bad boot checksum`);
}
if (options.flash) keepFlash(mcu, options.flash);
flash(fs.readFileSync(image));
answerUniqueId(mcu);
core.PC = FLASH_BASE;

const printed = [];
const lineEnds = []; // the cycle count at the end of each line of output
function print(byte) {
  printed.push(byte);
  if (byte === 10) lineEnds.push(core.cycles);
}
const [uart] = mcu.uart;
uart.onByte = print;
const cdc = new USBCDC(usbCtrl);
cdc.onSerialData = (bytes) => bytes.forEach(print);
usbCtrl.writeDelayMicroseconds = Number(options['packet-micros']);

// The emulator's CDC host forgets buffers armed early and misaddresses its DTR request.
const armed = new Set();
usbCtrl.onEndpointRead = (endpoint) => endpoint && armed.add(endpoint);
const sendSetup = usbCtrl.sendSetupPacket.bind(usbCtrl);
usbCtrl.sendSetupPacket = (packet) => {
  const SET_CONTROL_LINE_STATE = 0x22;
  if (packet[1] !== SET_CONTROL_LINE_STATE) return sendSetup(packet);
  packet[0] = 0x21;
  clock.createAlarm(() => sendSetup(packet)).schedule(Math.max(1, nanos('connect-at') - clock.nanos));
};

const after = (nanos, action) => clock.createAlarm(action).schedule(nanos);
if (options['close-at-baud']) {
  const coding = Buffer.from([0, 0, 0, 0, 0, 0, 8]);
  coding.writeUInt32LE(Number(options['close-at-baud']));
  after(200e6, () => sendSetup(Uint8Array.of(0x21, 0x20, 0, 0, 0, 0, coding.length, 0)));
  after(201e6, () => usbCtrl.endpointReadDone(0, coding));
  after(205e6, () => sendSetup(Uint8Array.of(0x21, 0x22, 0, 0, 0, 0, 0, 0)));
}

if (options.script) attachBench(mcu, clock, options.script, options.vcd);
if (options['paced-uarts']) mcu.uart.forEach((port) => paceUart(mcu, port, after));
if (options['sd-card']) attachSdCard(mcu, options['sd-card'], options['sd-kind']);
if (options.lcd) attachPanel(mcu, clock, options.lcd, options.panel);
const remarks = []; // what devices have to say, which follows the console's output
if (options.keyboard) attachKeyboard(mcu, clock, options.keyboard, (remark) => remarks.push(`[${remark}]\n`));
if (options.speakers) attachSpeakers(mcu, options.speakers);
if (options.touch) attachTouch(mcu, options.touch);

const keys = [...(options.input ? fs.readFileSync(options.input) : [])].map((key) => (key === 10 ? 13 : key));
const typist = clock.createAlarm(() => {
  if (!keys.length) return;
  if (uart.enabled) uart.feedByte(keys.shift());
  else if (armed.delete(cdc.outEndpoint)) usbCtrl.endpointReadDone(cdc.outEndpoint, Uint8Array.of(keys.shift()));
  typist.schedule(1e6);
});
typist.schedule(nanos('type-at') + 1e6);

let deadline = nanos('seconds');
const inRom = replaceFlashRoutines(mcu, rom, () => {
  printed.push(...Buffer.from('[boot loader]\n'));
  deadline = 0;
});
while (clock.nanos < deadline) {
  if (core.waiting && !(core.interruptsUpdated && core.checkForInterrupts())) {
    clock.tick(clock.nanosToNextAlarm || 1e6);
    continue;
  }
  core.waiting = false;
  if (core.PC < rom.length) inRom();
  clock.tick((core.executeInstruction() * 1e9) / mcu.clkSys);
  if (hasFaulted) core.exceptionEntry(HARD_FAULT);
  hasFaulted = false;
}
process.stdout.write(Uint8Array.from([...printed, ...Buffer.from(remarks.join(''))]));
console.error(`hertz=${mcu.clkSys} cycles_first_to_last_line=${lineEnds.at(-1) - lineEnds[0] || 0}`);

// A PicoCalc's LCD, keyboard and speakers, and a touch controller that shares the LCD's wires.
import fs from 'node:fs';
import { onSoftSpi } from './sd_card.mjs';

const [LCD_CS, LCD_DC] = [13, 14];
const [COLUMNS, ROWS, VISIBLE_ROWS] = [320, 480, 320];

// Leaves what the glass shows in the file: 320 rows of 320 pixels, each red, green and blue.
export function attachLcd(mcu, file) {
  const memory = Buffer.alloc(COLUMNS * ROWS * 3, 0x55);
  const settings = new Map();
  const word = (command, index, usual) => Buffer.from(settings.get(command) ?? [0, 0, usual >> 8, usual]).readUInt16BE(2 * index);
  let [command, data, x, y] = [0, [], 0, 0];

  // The place of the next pixel. The glass is wired from right to left.
  function advance() {
    const mode = settings.get(0x36)?.[0] ?? 0;
    let [column, row] = mode & 0x20 ? [y, x] : [x, y];
    if (!(mode & 0x40)) column = COLUMNS - 1 - column;
    if (mode & 0x80) row = ROWS - 1 - row;
    if (++x > word(0x2a, 1)) [x, y] = [word(0x2a, 0), y < word(0x2b, 1) ? y + 1 : word(0x2b, 0)];
    return (row * COLUMNS + column) * 3;
  }
  function exchange(byte) {
    if (mcu.gpio[LCD_CS].value !== 0) return 0xff;
    if (!mcu.gpio[LCD_DC].outputValue) {
      [command, data] = [byte, []];
      if (command === 0x01) settings.clear();
      if (command === 0x2c || command === 0x2e) [x, y] = [word(0x2a, 0), word(0x2b, 0)];
      if (command === 0x2e) data.push(0xff);
      settings.set(command, data);
    } else if (command === 0x2e) {
      if (mcu.spi[1].clockFrequency > 6.7e6) throw new Error('the LCD was read too fast');
      const place = data.length ? 0 : advance();
      if (!data.length) data.push(...memory.subarray(place, place + 3));
      return data.shift();
    } else if (data.push(byte) >= 2 && command === 0x2c) {
      if (settings.get(0x3a)[0] === 0x55) data = [data[0] & 0xf8, ((data[0] << 5) | (data[1] >> 3)) & 0xfc, (data[1] << 3) & 0xf8];
      if (data.length === 3) memory.set(data.splice(0).map((part) => part & 0xfc), advance());
    }
    return 0;
  }
  mcu.spi[1].onTransmit = (byte) => mcu.spi[1].completeTransmit(exchange(byte));

  process.on('exit', () => {
    const isShowing = settings.has(0x11) && settings.has(0x29);
    const [start, scrolling] = [word(0x37, 0), word(0x33, 1, ROWS)];
    const rows = Array.from({ length: VISIBLE_ROWS }, (_, row) => ((row + start) % scrolling) * COLUMNS * 3);
    const picture = Buffer.concat(rows.map((place) => memory.subarray(place, place + COLUMNS * 3)));
    fs.writeFileSync(file, isShowing ? picture : '');
  });
}

// Each event is milliseconds, a state and a key code in hexadecimal, as in "300:1:61".
export function attachKeyboard(mcu, clock, script) {
  const events = script.split(',').map((event) => event.split(':'));
  const bus = mcu.i2c[1];
  let [answer, askedAt] = [[], 0];
  bus.onConnect = (address) => bus.completeConnect(address === 0x1f);
  bus.onWriteByte = (register) => {
    const event = register === 0x09 && events[0]?.[0] * 1e6 < clock.nanos ? events.shift() : [0, 0, '0'];
    answer = register === 0x0b ? [register, 0x80 | 73] : [Number(event[1]), parseInt(event[2], 16)];
    askedAt = clock.nanos;
    bus.completeWrite(true);
  };
  bus.onReadByte = () => bus.completeRead(clock.nanos - askedAt < 1e6 ? 0 : (answer.shift() ?? 0));
}

// Leaves each duty that the speakers were given in the file, as 16 bits for the left and 16 for the right.
export function attachSpeakers(mcu, file) {
  const DUTY_OF_SLICE_5 = 5 * 0x14 + 0x0c;
  const [frames, write] = [[], mcu.pwm.writeUint32.bind(mcu.pwm)];
  mcu.pwm.writeUint32 = (offset, value) => {
    if (offset === DUTY_OF_SLICE_5) frames.push(value);
    write(offset, value);
  };
  process.on('exit', () => fs.writeFileSync(file, Buffer.from(Uint32Array.from(frames).buffer)));
}

// An XPT2046 that is selected by GP20 and signals on GP21. It is touched at these readings, as in "1000,2000".
export function attachTouch(mcu, readings) {
  const [x, y] = readings.split(',').map((reading) => reading << 3);
  let answer = [];
  mcu.gpio[21].setInputValue(false);
  onSoftSpi(mcu, [12, 20, 10, 11], (byte) => {
    if (mcu.gpio[LCD_CS].value === 0) throw new Error('the LCD and the touch controller are both selected');
    const reading = { 0x90: x, 0xd0: y }[byte];
    if (reading) answer = [reading >> 8, reading & 0xff];
    return answer.shift() ?? 0;
  });
}

// A PicoCalc's keyboard and speakers, and a touch controller that shares its LCD's wires.
import fs from 'node:fs';
import { PANEL_CS } from './panels.mjs';
import { onSoftSpi } from './sd_card.mjs';

// Each event is milliseconds, a state and a key code in hexadecimal, as in "300:1:61".
export function attachKeyboard(mcu, clock, script, remark) {
  const SET_BACKLIGHT = 0x85;
  const events = script.split(',').map((event) => event.split(':'));
  const bus = mcu.i2c[1];
  let [answer, askedAt, earlier] = [[], 0, 0];
  bus.onConnect = (address) => bus.completeConnect(address === 0x1f);
  bus.onWriteByte = (register) => {
    const event = register === 0x09 && events[0]?.[0] * 1e6 < clock.nanos ? events.shift() : [0, 0, '0'];
    answer = register === 0x0b ? [register, 0x80 | 73] : [Number(event[1]), parseInt(event[2], 16)];
    if (earlier === SET_BACKLIGHT) remark(`backlight ${register}`);
    [askedAt, earlier] = [clock.nanos, register];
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
    if (mcu.gpio[PANEL_CS].value === 0) throw new Error('the LCD and the touch controller are both selected');
    const reading = { 0x90: x, 0xd0: y }[byte];
    if (reading) answer = [reading >> 8, reading & 0xff];
    return answer.shift() ?? 0;
  });
}

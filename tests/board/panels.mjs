// Display modules on the PicoCalc's LCD pins. Each leaves what its glass shows in a file, as red, green and blue
// for each pixel, and its brightness in per cent in a file of that name and ".light".
import fs from 'node:fs';

export const [PANEL_CS, PANEL_DC] = [13, 14];
const [RESET, BACKLIGHT, LOW, HIGH] = [15, 9, 0, 1];

// The glass of most is wired from right to left with blue first. That of an IPS panel inverts every colour.
const LCDS = {
  ili9341: { memory: [240, 320], rows: 320 },
  ili9488: { memory: [320, 480], rows: 480, lacks16Bits: true },
  st7789: { memory: [240, 320], rows: 240, isStraight: true, isIps: true },
  st7796: { memory: [320, 480], rows: 480 },
  st7365p: { memory: [320, 480], rows: 320, isIps: true },
};

export function attachPanel(mcu, clock, file, controller) {
  const panel = controller === 'ssd1306' ? oled(mcu) : lcd(mcu, clock, LCDS[controller]);
  mcu.gpio[RESET].addListener((state) => state === LOW && panel.reset());
  mcu.spi[1].onTransmit = (byte) => {
    const isSelected = mcu.gpio[PANEL_CS].value === LOW;
    mcu.spi[1].completeTransmit(isSelected ? panel.exchange(byte, mcu.gpio[PANEL_DC].outputValue) : 0xff);
  };
  process.on('exit', () => {
    fs.writeFileSync(file, panel.picture());
    fs.writeFileSync(`${file}.light`, `${Math.round(100 * panel.light())}`);
  });
}

// A controller with the MIPI display command set.
function lcd(mcu, clock, { memory: [columns, memoryRows], rows, isStraight, isIps, lacks16Bits }) {
  const [SOFT_RESET, WAKE, PLAIN, INVERTED, SHOW, COLUMNS, ROWS] = [0x01, 0x11, 0x20, 0x21, 0x29, 0x2a, 0x2b];
  const [WRITE, READ, SCROLL_AREA, MODE, SCROLL_START, FORMAT] = [0x2c, 0x2e, 0x33, 0x36, 0x37, 0x3a];
  const memory = Buffer.alloc(columns * memoryRows * 3, 0x55);
  const settings = new Map();
  const word = (command, index, usual) => Buffer.from(settings.get(command) ?? [0, 0, usual >> 8, usual]).readUInt16BE(2 * index);
  const mode = () => settings.get(MODE)?.[0] ?? 0;
  const has16Bits = () => settings.get(FORMAT)?.[0] === 0x55;
  let [command, data, x, y, readyAt, resetAt] = [0, [], 0, 0, 0, -Infinity];

  function reset() {
    settings.clear();
    [readyAt, resetAt] = [clock.nanos + 5e6, clock.nanos];
  }
  // The place of the next pixel.
  function advance() {
    let [column, row] = mode() & 0x20 ? [y, x] : [x, y];
    if (column >= columns || row >= memoryRows) throw new Error(`the LCD has no pixel at ${x}, ${y}`);
    if (Boolean(mode() & 0x40) === Boolean(isStraight)) column = columns - 1 - column;
    if (mode() & 0x80) row = memoryRows - 1 - row;
    if (++x > word(COLUMNS, 1)) [x, y] = [word(COLUMNS, 0), y < word(ROWS, 1) ? y + 1 : word(ROWS, 0)];
    return (row * columns + column) * 3;
  }
  function begin(byte) {
    if (clock.nanos < (byte === WAKE ? resetAt + 120e6 : readyAt)) throw new Error(`the LCD was not ready for ${byte}`);
    [command, data] = [byte, byte === READ ? [0xff] : []];
    if (byte === SOFT_RESET) reset();
    if (byte === WAKE) readyAt = clock.nanos + 5e6;
    if (byte === PLAIN) settings.delete(INVERTED);
    if (byte === WRITE || byte === READ) [x, y] = [word(COLUMNS, 0), word(ROWS, 0)];
    settings.set(command, data);
  }
  function exchange(byte, isData) {
    if (!isData) begin(byte);
    else if (command === READ) {
      if (mcu.spi[1].clockFrequency > 6.7e6) throw new Error('the LCD was read too fast');
      if (has16Bits()) throw new Error('what an LCD gives in its 16-bit format differs between controllers');
      const place = data.length ? 0 : advance();
      if (!data.length) data.push(...memory.subarray(place, place + 3));
      return data.shift();
    } else if (data.push(byte) >= 2 && command === WRITE) {
      if (has16Bits() && !lacks16Bits) data = [data[0] & 0xf8, ((data[0] << 5) | (data[1] >> 3)) & 0xfc, (data[1] << 3) & 0xf8];
      if (data.length === 3) memory.set(data.splice(0).map((part) => part & 0xfc), advance());
    }
    return 0;
  }
  function picture() {
    if (!settings.has(WAKE) || !settings.has(SHOW)) return '';
    const [start, scrolling] = [word(SCROLL_START, 0), word(SCROLL_AREA, 1, memoryRows)];
    const places = Array.from({ length: rows }, (_, row) => ((row + start) % scrolling) * columns * 3);
    const shown = Buffer.concat(places.map((place) => memory.subarray(place, place + columns * 3)));
    const [isSwapped, isInverted] = [Boolean(mode() & 0x08) === Boolean(isStraight), settings.has(INVERTED) !== Boolean(isIps)];
    return shown.map((_, at) => shown[isSwapped ? at + 2 - 2 * (at % 3) : at] ^ (isInverted ? 0xfc : 0));
  }

  // The share of its last period for which the backlight's pin was high, if it is still changing.
  const edges = [];
  mcu.gpio[BACKLIGHT].addListener((state) => state === (edges.length % 2 ? LOW : HIGH) && edges.push(clock.nanos));
  function light() {
    const [rise, fall, next] = edges.slice(edges.length % 2 ? -3 : -4);
    return clock.nanos - next < 1e6 ? (fall - rise) / (next - rise) : edges.length % 2;
  }
  return { reset, exchange, picture, light };
}

// An SSD1306 with 128 by 64 pixels, on those pins and on the first I2C bus.
function oled(mcu) {
  const ARGUMENTS = { 0x20: 1, 0x21: 2, 0x22: 2, 0x81: 1, 0x8d: 1, 0xa8: 1, 0xd3: 1, 0xd5: 1, 0xd9: 1, 0xda: 1, 0xdb: 1 };
  const memory = Buffer.alloc(128 * 8, 0x55);
  let [settings, command, page, column] = [];
  function reset() {
    settings = { 0x20: 2, 0x40: 0, 0x81: 0x7f, 0x8d: 0x10, 0xa0: 0, 0xa4: 0, 0xa6: 0, 0xa8: 63, 0xae: 0, 0xc0: 0, 0xd3: 0, 0xda: 0x12 };
    [command, page, column] = [[], 0, 0];
  }
  function obey([code, argument]) {
    if (argument !== undefined) settings[code] = argument;
    else if (code < 0x10) column = (column & 0xf0) | code;
    else if (code < 0x20) column = (column & 0x0f) | ((code & 15) << 4);
    else if (code >> 3 === 0xb0 >> 3) page = code & 7;
    else if (code >> 6 === 1) settings[0x40] = code & 63;
    else if (code >> 4 === 0xc) settings[0xc0] = code & 8;
    else if ((code & 0xfe) in settings) settings[code & 0xfe] = code & 1;
    else throw new Error(`the OLED has no command ${code}`);
  }
  function exchange(byte, isData) {
    if (!isData && command.push(byte) > (ARGUMENTS[command[0]] ?? 0)) obey(command.splice(0));
    if (isData && settings[0x20] !== 2) throw new Error('only addressing by pages is modelled');
    if (isData) memory[128 * page + (column++ & 127)] = byte;
    return 0xff;
  }
  // A transfer starts with a byte that says whether the rest is data.
  let kind;
  const bus = mcu.i2c[0];
  bus.onConnect = (address) => {
    kind = undefined;
    bus.completeConnect(address === 0x3c);
  };
  bus.onWriteByte = (byte) => {
    if (kind === undefined) kind = byte;
    else exchange(byte, kind & 0x40);
    bus.completeWrite(true);
  };
  // A module has its pins at the top, and so is upright with both directions reversed.
  function picture() {
    const isSetUp = settings[0xae] && settings[0x8d] & 4 && settings[0xa8] === 63 && settings[0xda] === 0x12;
    const isLit = (x, y) => {
      const row = ((settings[0xc0] ? y : 63 - y) + settings[0x40] + settings[0xd3]) % 64;
      return settings[0xa4] || ((memory[128 * (row >> 3) + (settings[0xa0] ? x : 127 - x)] >> (row & 7)) & 1) !== settings[0xa6];
    };
    return Uint8Array.from({ length: isSetUp ? 128 * 64 * 3 : 0 }, (_, at) => (isLit(Math.floor(at / 3) % 128, Math.floor(at / 384)) ? 0xfc : 0));
  }
  reset();
  return { reset, exchange, picture, light: () => settings[0x81] / 255 };
}

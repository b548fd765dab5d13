// An SD card in SPI mode, on the PicoCalc's pins, whose content is an image file.
import fs from 'node:fs';

const [MISO, CS, SCK, MOSI] = [16, 17, 18, 19];
const [IDLE, ILLEGAL, BAD_CHECKSUM, BAD_ADDRESS, DATA_START, ACCEPTED] = [1, 4, 8, 0x20, 0xfe, 0x05];

// Calls `exchange` with each byte that comes while the device is selected, for the next one to send.
export function onSoftSpi(mcu, [miso, cs, sck, mosi], exchange) {
  const { gpio } = mcu;
  const HIGH = 1;
  let [received, sending, bits] = [0, 0xff, 0];
  gpio[miso].setInputValue(true);
  gpio[cs].addListener(() => (bits = 0));
  gpio[sck].addListener((state) => {
    if (state !== HIGH || gpio[cs].value !== 0) return;
    gpio[miso].setInputValue(Boolean((sending << bits) & 0x80));
    received = ((received << 1) | gpio[mosi].outputValue) & 0xff;
    if (++bits === 8) [sending, bits] = [exchange(received), 0];
  });
}

// Only a card of high capacity is addressed in sectors, and an old one does not know command 8.
export function attachSdCard(mcu, file, kind) {
  const isHigh = kind === 'high';
  const image = fs.openSync(file, 'r+');
  const answer = [];
  let [state, startsLeft, blockLength] = ['off', 3, isHigh ? 512 : 1024];

  function* take(count) {
    const bytes = [];
    while (bytes.length < count) bytes.push(yield);
    return Buffer.from(bytes);
  }
  function* obey(index, argument, checksum) {
    const status = () => (state === 'ready' ? 0 : IDLE);
    const address = isHigh ? argument * 512 : argument;
    if (index === 0 && checksum === 0x95) [state] = ['idle', answer.push(IDLE)];
    else if (state === 'off') return;
    else if (index === 8 && kind !== 'old') answer.push(...(checksum === 0x87 ? [IDLE, 0, 0, 1, argument & 0xff] : [BAD_CHECKSUM]));
    else if (index === 55) answer.push(status());
    else if (index === 41) {
      if ((argument >> 30 || !isHigh) && --startsLeft <= 0) state = 'ready';
      answer.push(status());
    } else if (state !== 'ready') answer.push(IDLE | ILLEGAL);
    else if (index === 58) answer.push(0, isHigh ? 0xc0 : 0x80, 0xff, 0x80, 0);
    else if (index === 13) answer.push(0, 0);
    else if (index === 16) [blockLength] = [argument, answer.push(0)];
    else if ((index === 17 || index === 24) && (address % 512 || blockLength !== 512)) answer.push(BAD_ADDRESS);
    else if (index === 17) {
      const sector = Buffer.alloc(512);
      fs.readSync(image, sector, 0, 512, address);
      answer.push(0, 0xff, DATA_START, ...sector, 0, 0);
    } else if (index === 24) {
      answer.push(0);
      while ((yield) !== DATA_START);
      fs.writeSync(image, yield* take(514), 0, 512, address);
      answer.push(ACCEPTED, 0, 0, 0);
    } else answer.push(ILLEGAL);
  }
  const card = (function* () {
    for (;;) {
      const first = yield;
      if (first >> 6 !== 1) continue;
      const rest = yield* take(5);
      answer.push(0xff);
      yield* obey(first & 0x3f, rest.readUInt32BE(), rest[4]);
    }
  })();
  card.next();
  onSoftSpi(mcu, [MISO, CS, SCK, MOSI], (byte) => {
    card.next(byte);
    return answer.shift() ?? 0xff;
  });
}

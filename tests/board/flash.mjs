// The flash chip. The emulator has no flash controller, so the ROM's routines for it are replaced.
import fs from 'node:fs';

// Gives a function to call before each instruction that lies in the ROM.
export function replaceFlashRoutines(mcu, rom, onBootLoader) {
  function routine(code) {
    let entry = rom.readUInt16LE(0x14);
    while (rom.toString('latin1', entry, entry + 2) !== code) entry += 4;
    return rom.readUInt16LE(entry + 2) & ~1;
  }
  const { core } = mcu;
  const r = core.registers;
  function check(unit) {
    const isSafe = core.PM && core.LR >= 0x20000000;
    if (!isSafe) throw new Error('the flash was changed while code could run from it');
    if (r[0] % unit) throw new Error(`the flash was changed at ${r[0]}, which is not a multiple of ${unit}`);
  }
  const replaced = new Map(['IF', 'EX', 'FC', 'CX'].map((code) => [routine(code), () => {}]));
  replaced.set(routine('UB'), onBootLoader);
  replaced.set(routine('RE'), () => {
    check(4096);
    mcu.flash.fill(0xff, r[0], r[0] + r[1]);
  });
  replaced.set(routine('RP'), () => {
    check(256);
    if (r[1] < 0x20000000) throw new Error('the flash was programmed from itself');
    for (let index = 0; index < r[2]; index++) mcu.flash[r[0] + index] &= mcu.readUint8(r[1] + index);
  });
  return () => {
    const replacement = replaced.get(core.PC);
    if (!replacement) return;
    replacement();
    core.PC = core.LR & ~1;
  };
}

// Starts with the flash that an earlier run left in the file, and leaves this run's there.
export function keepFlash(mcu, file) {
  if (fs.existsSync(file)) mcu.flash.set(fs.readFileSync(file));
  process.on('exit', () => fs.writeFileSync(file, mcu.flash.subarray(0, 2 << 20)));
}

// The chip's command for its own number, which is all that a program sends it by hand.
export function answerUniqueId(mcu) {
  const [READ_ID, DATA, FORCED_LOW] = [0x4b, 0x60, 2 << 8];
  const ID = [0xe6, 0x60, 0x58, 0x38, 0x83, 0x1a, 0x2b, 0x2c];
  const find = (name) => Object.values(mcu.peripherals).find((part) => part.name === name);
  const [controller, pins] = [find('SSI'), find('IO_QSPI_BASE')];
  const write = controller.writeUint32.bind(controller);
  let sent;
  pins.writeUint32 = (offset, value) => offset === 0x0c && (sent = value === FORCED_LOW ? [] : undefined);
  controller.writeUint32 = (offset, value) => {
    if (offset !== DATA || !sent) return write(offset, value);
    if (!mcu.core.PM || mcu.core.PC < 0x20000000) throw new Error('the flash was asked while code could run from it');
    sent.push(value);
    controller.dr0 = (sent[0] === READ_ID && ID[sent.length - 6]) || 0xff;
  };
}

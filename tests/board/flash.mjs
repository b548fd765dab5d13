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

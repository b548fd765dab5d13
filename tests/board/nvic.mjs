// An interrupt that software raises is pending until it is taken. The emulator ends that state when its device
// says that it wants nothing, and only then, so it would lose some and take others again and again.
const FIRST_INTERRUPT = 16;
const [SET_PENDING, CLEAR_PENDING] = [0x200, 0x280];

export function modelRaisedInterrupts({ core, ppb }) {
  let [asked, raised] = [0, 0]; // a bit for each interrupt: by its device, and by software
  const write = ppb.writeUint32.bind(ppb);
  ppb.writeUint32 = (offset, value) => {
    if (offset === SET_PENDING) raised |= value;
    if (offset === CLEAR_PENDING) raised &= ~value;
    write(offset, value);
  };
  const setInterrupt = core.setInterrupt.bind(core);
  core.setInterrupt = (number, asks) => {
    const bit = 1 << number;
    asked = asks ? asked | bit : asked & ~bit;
    if (asks || !(raised & bit)) setInterrupt(number, asks);
  };
  const enter = core.exceptionEntry.bind(core);
  core.exceptionEntry = (exception) => {
    const bit = exception >= FIRST_INTERRUPT ? 1 << (exception - FIRST_INTERRUPT) : 0;
    raised &= ~bit;
    core.pendingInterrupts &= asked | ~bit;
    enter(exception);
  };
}

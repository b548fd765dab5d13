// Taking an interrupt ends its pending state, unless its device still asks for it. The emulator waits for the
// device to say so, and would take one that software raised again and again.
const FIRST_INTERRUPT = 16;

export function clearPendingOnEntry(core) {
  let asking = 0; // a bit for each device
  const setInterrupt = core.setInterrupt.bind(core);
  core.setInterrupt = (number, asks) => {
    asking = asks ? asking | (1 << number) : asking & ~(1 << number);
    setInterrupt(number, asks);
  };
  const enter = core.exceptionEntry.bind(core);
  core.exceptionEntry = (exception) => {
    if (exception >= FIRST_INTERRUPT) core.pendingInterrupts &= asking | ~(1 << (exception - FIRST_INTERRUPT));
    enter(exception);
  };
}

// What rp2040js lacks of the I2C and UART blocks, after sections 4.2 and 4.3 of the RP2040's datasheet.

// Has a peripheral's registers read and written by these functions, where they have one.
function override(part, reads, writes) {
  const [read, write] = [part.readUint32.bind(part), part.writeUint32.bind(part)];
  part.readUint32 = (offset) => (reads[offset] ?? Number)(read(offset));
  part.writeUint32 = (offset, value) => writes[offset]?.(value) || write(offset, value);
}

// Gives the function by which another master writes some bytes to the block, and then reads so many.
export function attachMaster(bus, after, record) {
  const [DATA, IS_MASTER, SLAVE_DISABLED, READ_REQUESTED, ABORTED, BYTE_NANOS] = [0x10, 1, 0x40, 0x20, 0x40, 90_000];
  const isSlave = () => bus.enable & 1 && !(bus.control & (IS_MASTER | SLAVE_DISABLED));
  // After an abort, the queue takes nothing until that is acknowledged.
  const queue = (byte) => bus.intRaw & ABORTED || bus.txFIFO.push(byte & 0xff);
  override(bus, {}, { [DATA]: (byte) => isSlave() && (queue(byte), true) });

  // Each `yield` takes a byte's time. The slave holds the clock until it is ready.
  function* transfer(address, count, bytes) {
    if (!isSlave() || address !== bus.slaveAddress) return record(0x100);
    for (const byte of bytes) {
      do yield;
      while (bus.rxFIFO.full && bus.control & 0x200);
      bus.pushRX(byte);
    }
    for (let index = 0; index < count; index++) {
      yield;
      if (index === 0 && !bus.txFIFO.empty) bus.abort(0);
      if (bus.txFIFO.empty) bus.setInterrupts(READ_REQUESTED);
      while (bus.txFIFO.empty) yield;
      record(bus.txFIFO.pull());
    }
    yield;
    if (count && !bus.txFIFO.empty) bus.abort(0);
  }
  return ([address, count, ...bytes]) => {
    const steps = transfer(address, count, bytes);
    const step = () => steps.next().done || after(BYTE_NANOS, step);
    step();
  };
}

// Makes a port send at its baud rate, from a queue of 32 bytes.
export function paceUart(mcu, port, after) {
  const [DATA, FLAGS, BUSY, FULL, EMPTY, HAS_ROOM] = [0, 0x18, 8, 0x20, 0x80, 0x20];
  const waiting = [];
  port.checkInterrupts = () => mcu.setInterrupt(port.irq, Boolean(port.interruptStatus & port.interruptMask));
  // The interrupt is raised by the queue's passing its half, and not by its being below it.
  function noteLevel(isFalling) {
    if (waiting.length > 16) port.interruptStatus &= ~HAS_ROOM;
    if (waiting.length === 16 && isFalling) port.interruptStatus |= HAS_ROOM;
    port.checkInterrupts();
  }
  const send = () =>
    after(1e10 / port.baudRate, () => {
      const byte = waiting.shift();
      if (port.enabled) port.onByte?.(byte);
      noteLevel(true);
      if (waiting.length) send();
    });
  function take(byte) {
    if (waiting.length < 32 && waiting.push(byte & ((1 << port.wordLength) - 1)) === 1) send();
    noteLevel(false);
    return true;
  }
  const flags = (usual) => (usual & ~EMPTY) | (waiting.length ? BUSY : EMPTY) | (waiting.length === 32 ? FULL : 0);
  override(port, { [FLAGS]: flags }, { [DATA]: take });
}

// As in "8N1", and with "INV" after it if the pins of both directions are inverted.
export function frameOf(mcu, port) {
  const UART_FUNCTION = 2;
  const parity = 'NONE'[(port.lineCtrlRegister >> 1) & 3];
  const pins = mcu.gpio.filter((pin) => pin.functionSelect === UART_FUNCTION && mcu.uart[((pin.index + 4) >> 3) & 1] === port);
  const isInverted = pins.length && pins.every((pin) => ((pin.ctrl >> (pin.index % 2 ? 16 : 8)) & 3) === 1);
  return `${port.wordLength}${parity}${port.lineCtrlRegister & 8 ? 2 : 1}${isInverted ? 'INV' : ''}`;
}

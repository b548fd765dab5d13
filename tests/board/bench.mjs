// Wires an emulated board to the inputs and devices of a script in the format of MMBC_PINS, and
// records its outputs as the body of a VCD file. One script thus serves the host and the board.
// Only here, `MASTER address count bytes...` writes to the first I2C block as a slave, and then reads so many.
import fs from 'node:fs';
import { attachMaster, frameOf } from './buses.mjs';

const [LOW, HIGH, PULLED_UP, PULLED_DOWN] = [0, 1, 3, 4];
const THERMOMETER_PIN = 22;
// The device at this I2C address holds the clock low for ever.
const STUCK_ADDRESS = 0x0b;

export function attachBench(mcu, clock, scriptFile, recordingFile) {
  const changes = [];
  const record = (change) => changes.push(`#${Math.round(clock.nanos)}\n${change}\n`);
  process.on('exit', () => fs.writeFileSync(recordingFile, changes.join('')));
  const after = (nanos, act) => clock.createAlarm(act).schedule(nanos);
  const recordWord = (bus, word) => record(`b${word.toString(2)} ${bus}`);

  const drive = wirePins(mcu, record);
  const receivers = {};
  const firstOrSecond = (name, unit) => (unit ? `${name}2` : name);
  mcu.i2c.forEach((bus, unit) => {
    const name = firstOrSecond('I2C', unit);
    receivers[name] = attachI2c(bus, (word) => recordWord(name, word));
  });
  receivers.MASTER = attachMaster(mcu.i2c[0], after, (word) => recordWord('MASTER', word));
  mcu.spi.forEach((bus, unit) => {
    const [name, answers] = [firstOrSecond('SPI', unit), []];
    receivers[name] = (words) => answers.push(...words);
    bus.onTransmit = (word) => {
      recordWord(name, word);
      after((1e9 * bus.dataBits) / bus.clockFrequency, () => bus.completeTransmit(answers.shift() ?? 0));
    };
  });
  mcu.uart.forEach((port, unit) => {
    const [name, waiting] = [`COM${unit + 1}`, []];
    const feed = () => {
      if (port.enabled) port.feedByte(waiting.shift());
      if (waiting.length) after(port.enabled ? 1e10 / port.baudRate : 1e6, feed);
    };
    receivers[name] = (bytes) => {
      port.onByte = (byte) => {
        recordWord(name, byte);
        record(`s${frameOf(mcu, port)} ${name}_FRAME`);
      };
      port.onBaudRateChange = (baud) => record(`r${baud} ${name}_BAUD`);
      if (waiting.push(...bytes) === bytes.length) feed();
    };
  });

  for (const [number, line] of fs.readFileSync(scriptFile, 'latin1').split('\n').entries()) {
    const [time, name, ...values] = line.match(/"[^"]*"|'.*|[^\s,]+/g)?.filter((word) => word[0] !== "'") ?? [];
    if (!name) continue;
    // Alarms for the same moment would come in the wrong order.
    after(time * 1e6 + number, () => {
      const [value, pin] = [parseFloat(values[0]), Number(name.slice(2))];
      if (receivers[name]) return receivers[name](values.flatMap(wordsOf));
      if (name === 'TEMP') return setVolts(mcu, 4, 0.706 - (value - 27) * 0.001721);
      if (name === 'BOOTSEL') return mcu.qspi[1].setInputValue(!value);
      if (values[0].endsWith('V')) return setVolts(mcu, pin - 26, value);
      if (!values[0].endsWith('Hz')) return drive(pin, value === 1);
      const wave = (level) => {
        drive(pin, level);
        after(5e8 / value, () => wave(!level));
      };
      wave(true);
    });
  }
  attachThermometer(mcu.gpio[THERMOMETER_PIN], clock, after, (level) => drive(THERMOMETER_PIN, level));
  mcu.pio.forEach((pio) => clockPio(mcu, pio, after));
  mcu.pio.flatMap((pio) => pio.machines).forEach(mendQueues);
  mendAdc(mcu);
  mendPwm(mcu.pwm);
  mcu.pwm.channels.forEach((slice) => addPhaseCorrection(slice, mcu, after));
  const watchdog = Object.values(mcu.peripherals).find((part) => part.name === 'WATCHDOG_BASE');
  watchdog.onWatchdogTrigger = () => {
    record('1RESET');
    restart(mcu.core, watchdog);
  };
}

const wordsOf = (value) =>
  value[0] === '"' ? [...Buffer.from(value.slice(1, -1), 'latin1')] : [Number(value.replace('&H', '0x'))];

function setVolts(mcu, input, volts) {
  mcu.adc.channelValues[input] = Math.round((volts / 3.3) * 4095);
}

// A pin's level is that of its own driver, or else of what is outside, or else of its resistor.
function wirePins(mcu, record) {
  const outside = [];
  const settle = (pin) => {
    const state = pin.value;
    const level = state === LOW || state === HIGH ? state === HIGH : (outside[pin.index] ?? state === PULLED_UP);
    if (level !== pin.rawInputValue) pin.setInputValue(level);
  };
  for (const pin of mcu.gpio) {
    pin.addListener((state) => {
      settle(pin);
      record(`${{ [LOW]: 0, [HIGH]: 1, [PULLED_UP]: 1, [PULLED_DOWN]: 0 }[state] ?? 'z'}GP${pin.index}`);
    });
  }
  return (index, level) => {
    outside[index] = level;
    settle(mcu.gpio[index]);
  };
}

// Each read takes a device's next answer, or else its last one again.
function attachI2c(bus, record) {
  const answers = new Map();
  let answer = [];
  bus.onConnect = (address, isReading) => {
    record((address << 1) | isReading);
    const waiting = answers.get(address);
    if (waiting && isReading) answer = [...((waiting.length > 1 ? waiting.shift() : waiting[0]) ?? [])];
    if (address !== STUCK_ADDRESS) bus.completeConnect(Boolean(waiting));
  };
  bus.onWriteByte = (byte) => {
    record(byte);
    bus.completeWrite(true);
  };
  bus.onReadByte = () => {
    const byte = answer.shift() ?? 0xff;
    record(byte);
    bus.completeRead(byte);
  };
  return ([address, ...bytes]) => answers.set(address, [...(answers.get(address) ?? []), bytes]);
}

// A DS18B20 with a pull-up resistor. It measures -10.125 degrees, which is &HFF5E in its data sheet.
function attachThermometer(pin, clock, after, drive) {
  const scratchpad = [0x50, 0x05, 0x4b, 0x46, 0x7f, 0xff, 0x0c, 0x10];
  const bitsOf = (bytes) => bytes.flatMap((byte) => [0, 1, 2, 3, 4, 5, 6, 7].map((bit) => (byte >> bit) & 1));
  const crc = () => bitsOf(scratchpad).reduce((sum, bit) => (sum >> 1) ^ ((sum ^ bit) & 1 ? 0x8c : 0), 0);
  const holdLow = (micros) => {
    drive(false);
    after(micros * 1000, () => drive(true));
  };
  let [fellAt, heard, toSend] = [0, [], []];
  drive(true);
  pin.addListener((state, before) => {
    if (state === LOW) {
      fellAt = clock.nanos;
      if (toSend.shift() === 0) holdLow(15);
      return;
    }
    const micros = (clock.nanos - fellAt) / 1000;
    if (before !== LOW) return;
    if (micros >= 480) {
      [heard, toSend] = [[], []];
      return after(30_000, () => holdLow(120));
    }
    heard.push(micros < 15 ? 1 : 0);
    const byte = (index) => heard.slice(8 * index, 8 * index + 8).reduce((sum, bit, at) => sum | (bit << at), 0);
    if (byte(0) !== 0xcc) return;
    if (heard.length === 16 && byte(1) === 0x44) scratchpad.splice(0, 2, 0x5e, 0xff);
    if (heard.length === 16 && byte(1) === 0xbe) toSend = bitsOf([...scratchpad, crc()]);
    if (heard.length === 40 && byte(1) === 0x4e) scratchpad.splice(2, 3, byte(2), byte(3), byte(4));
  });
}

// The emulator runs its PIO from a host timer, and heeds neither dividers nor delays.
function clockPio(mcu, pio, after) {
  const isTicking = [];
  const tick = (machine) => {
    isTicking[machine.index] = machine.enabled;
    if (!machine.enabled) return;
    const before = machine.cycles;
    machine.step();
    pio.checkChangedPins();
    const divider = (machine.clockDivInt || 65536) + machine.clockDivFrac / 256;
    after((Math.max(1, machine.cycles - before) * divider * 1e9) / mcu.clkSys, () => tick(machine));
  };
  pio.run = () => {
    pio.stopped = true;
    pio.machines.filter((machine) => !isTicking[machine.index]).forEach(tick);
  };
}

// The emulator does not empty a machine's queues when they are joined or parted.
function mendQueues(machine) {
  let control = machine.shiftCtrl;
  const set = (value) => {
    if ((value ^ control) >>> 30) [machine.txFIFO, machine.rxFIFO].forEach((queue) => queue.reset());
    control = value;
  };
  Object.defineProperty(machine, 'shiftCtrl', { get: () => control, set });
}

// The emulator masks the next input of a round robin with the wrong constant, and goes on asking for DMA
// after it is told not to.
function mendAdc({ adc, dma }) {
  const DMA_ENABLED = 8;
  const update = adc.updateDMA.bind(adc);
  adc.updateDMA = () => (adc.fcs & DMA_ENABLED ? update() : dma.clearDREQ(adc.dreq));
  Object.defineProperty(adc, 'activeChannel', {
    get: () => (adc.cs >> 12) & 7,
    set: (input) => (adc.cs = (adc.cs & ~0x7000) | (input << 12)),
  });
}

// The emulator reads the register that enables all the slices as 0.
function mendPwm(pwm) {
  const [ENABLES, read] = [0xa0, pwm.readUint32.bind(pwm)];
  const enables = () => pwm.channels.reduce((bits, slice, index) => bits | ((slice.csr & 1) << index), 0);
  pwm.readUint32 = (offset) => (offset === ENABLES ? enables() : read(offset));
}

// The emulator drives no pin of a phase-correct slice. This drives output A: high while the counter, on its way
// up and down, is below the level.
function addPhaseCorrection(slice, mcu, after) {
  const isRunning = () => (slice.csr & 3) === 3;
  const [setA, updateEnable] = [slice.setA.bind(slice), slice.updateEnable.bind(slice)];
  let hasBegun = false;
  function cycle() {
    if (!(hasBegun = isRunning())) return;
    const [step, level, steps] = [(1e9 * slice.timer.prescaler) / mcu.clkSys, slice.cc & 0xffff, 2 * (slice.top + 1)];
    after(step * level, () => setA(false));
    after(step * (steps - level), () => setA(true));
    after(step * steps, cycle);
  }
  slice.setA = (level) => isRunning() || setA(level);
  slice.updateEnable = () => {
    updateEnable();
    if (!hasBegun) cycle();
  };
}

// Resets the processor alone, which serves a program with the UART console.
function restart(core, watchdog) {
  watchdog.enable = watchdog.alarm.enable = watchdog.timer.enable = false;
  Object.assign(core, { IPSR: 0, currentMode: 0, PM: false, waiting: false });
  Object.assign(core, { enabledInterrupts: 0, pendingInterrupts: 0, SP: 0x20042000, LR: 0, PC: 0x10000000 });
}

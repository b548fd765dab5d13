"""Runs an RP2350 UF2 image, built with `--console uart`, on Unicorn's Cortex-M33.

The peripherals are only stand-ins: the clocks are always ready, the UART prints, the ROM's flash
routines edit the image, and interrupts are taken only while the program sleeps.
"""

import struct
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "target/emulator/python"))

import unicorn
from unicorn import arm_const as arm

FLASH, RAM, PERIPHERALS, SIO, SYSTEM = 0x10000000, 0x20000000, 0x40000000, 0xD0000000, 0xE000E000
BOOT_RAM, UART, TIMER = 0x400E0000, 0x40070000, 0x400B0000
VECTOR_OFFSET, UART_VECTOR = SYSTEM + 0xD08, 16 + 33
LOOK_UP, ERASE, PROGRAM, SYSTEM_FACTS, NOTHING, RETURN = range(0x100, 0x10C, 2)
BX_LR, WFE, WFI = b"\x70\x47", b"\x20\xbf", b"\x30\xbf"
FAMILY = 0xE48BFF59

# A block of one item, which says that this is a secure Arm program for the RP2350.
IMAGE_DEFINITION = struct.pack("<5I", 0xFFFFDED3, 0x10210142, 0x000001FF, 0, 0xAB123579)


class Board:
    def __init__(self, uf2: bytes) -> None:
        self.cpu = cpu = unicorn.Uc(unicorn.UC_ARCH_ARM, unicorn.UC_MODE_THUMB)
        cpu.ctl_set_cpu_model(arm.UC_CPU_ARM_CORTEX_M33)
        self.registers = {VECTOR_OFFSET: FLASH, 0x40020000: 0x1FFFFFFF}
        self.micros = 0
        for start, size in [(0, 0x1000), (FLASH, 4 << 20), (RAM, 520 << 10)]:
            cpu.mem_map(start, size)
        for start, size in [(PERIPHERALS, 0x11000000), (SIO, 0x1000), (SYSTEM, 0x1000)]:
            cpu.mmio_map(start, size, self.read, start, self.write, start)
        cpu.mem_write(0x10, b"Mu\x02\x02\0\0" + struct.pack("<H", LOOK_UP | 1))
        cpu.mem_write(LOOK_UP, BX_LR * 6)
        cpu.hook_add(unicorn.UC_HOOK_CODE, self.run_rom, begin=LOOK_UP, end=SYSTEM_FACTS)
        cpu.mem_write(FLASH, b"\xff" * (4 << 20))
        for start in range(0, len(uf2), 512):
            address, size, _, _, family = struct.unpack_from("<5I", uf2, start + 12)
            assert family == FAMILY, "the image is not for an RP2350"
            cpu.mem_write(address, uf2[start + 32 : start + 32 + size])
        assert cpu.mem_read(FLASH, 4096).find(IMAGE_DEFINITION) % 4 == 0, "the boot ROM would refuse the image"

    def word(self, address: int) -> int:
        return int.from_bytes(self.cpu.mem_read(address, 4), "little")

    def read(self, _cpu: unicorn.Uc, offset: int, _size: int, start: int) -> int:
        address = start + offset
        if BOOT_RAM <= address < BOOT_RAM + 256:
            return int.from_bytes(BX_LR * 2, "little")
        held = self.registers.get
        self.micros += address == TIMER + 0x28
        return {
            0x40020008: ~held(0x40020000, 0) & 0x1FFFFFFF,  # Resets that are done.
            0x40010038: 1 << (held(0x40010030, 0) & 3),  # The sources of two clocks.
            0x40010044: 1 << (held(0x4001003C, 0) & 1),
            0x40048004: 1 << 31,  # The crystal is stable, and the PLLs are locked.
            0x40050000: 1 << 31,
            0x40058000: 1 << 31,
            UART + 0x18: 0x90,  # Both queues are empty.
            TIMER + 0x28: self.micros,
        }.get(address, held(address, 0))

    def write(self, _cpu: unicorn.Uc, offset: int, _size: int, value: int, start: int) -> None:
        alias = offset >> 12 & 3 if start == PERIPHERALS else 0
        address = start + offset - (alias << 12)
        old = self.registers.get(address, 0)
        self.registers[address] = [value, old ^ value, old | value, old & ~value][alias]
        if address == UART:
            sys.stdout.buffer.write(bytes([value & 0xFF]))

    def run_rom(self, cpu: unicorn.Uc, routine: int, _size: int, _data: None) -> None:
        first, second, third = (cpu.reg_read(arm.UC_ARM_REG_R0 + index) for index in range(3))
        if routine == LOOK_UP:
            name = first.to_bytes(4, "little")[:2]
            routines = {b"RE": ERASE, b"RP": PROGRAM, b"GS": SYSTEM_FACTS}
            cpu.reg_write(arm.UC_ARM_REG_R0, routines.get(name, NOTHING) | 1)
        elif routine == SYSTEM_FACTS:
            # What was asked for, the package, and the chip's number.
            cpu.mem_write(first, struct.pack("<IIQ", third, 1, 0x0123456789ABCDEF))
            cpu.reg_write(arm.UC_ARM_REG_R0, 4)
        else:
            cpu.mem_write(FLASH + first, b"\xff" * second if routine == ERASE else bytes(cpu.mem_read(second, third)))

    def run_until_asleep(self, start: int) -> bytes:
        """Gives the instruction that it stopped after."""
        try:
            self.cpu.emu_start(start | 1, RETURN)
        except unicorn.UcError:
            # Unicorn does not know WFE, and reports it once it is past it.
            if self.cpu.mem_read(self.cpu.reg_read(arm.UC_ARM_REG_PC) - 2, 2) != WFE:
                raise
        return bytes(self.cpu.mem_read(self.cpu.reg_read(arm.UC_ARM_REG_PC) - 2, 2))

    def run(self) -> None:
        self.cpu.reg_write(arm.UC_ARM_REG_SP, self.word(FLASH))
        start, last = self.word(FLASH + 4), b""
        # Only a program that has ended sleeps with WFI.
        while last != WFI:
            last = self.run_until_asleep(start)
            start, state = self.cpu.reg_read(arm.UC_ARM_REG_PC), self.cpu.context_save()
            self.cpu.reg_write(arm.UC_ARM_REG_LR, RETURN | 1)
            self.run_until_asleep(self.word(self.registers[VECTOR_OFFSET] + 4 * UART_VECTOR))
            self.cpu.context_restore(state)
            self.micros += 1000


if __name__ == "__main__":
    Board(Path(sys.argv[1]).read_bytes()).run()

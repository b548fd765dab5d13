"""Lends the reference littlefs library to the tests of drive A:.

A request is a line, `size length power cycles command arguments...`, then `size` bytes of flash and `length` of
data. The answer is a line with the library's result, the flash, and for `show` what it holds.
"""

import sys
from collections.abc import Iterator
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "target/emulator/littlefs"))

from littlefs import LittleFS, LittleFSError, UserContext, lfs

BLOCK, PAGE, DIRECTORY, DEVICE_ERROR, NO_WEAR_LEVELLING = 4096, 256, 2, -5, -1

# Erasing this many bytes takes the power that programming one does.
ERASED_PER_UNIT = 16


class Flash(UserContext):
    """Its power fails once so many bytes have been programmed."""

    def __init__(self, image: bytes, power: int) -> None:
        super().__init__(buffer=bytearray(image))
        self.power = power

    def spend(self, wanted: int) -> int:
        spent = min(wanted, self.power)
        self.power -= spent
        return spent

    def read(self, _config: lfs.LFSConfig, block: int, offset: int, size: int) -> bytearray:
        return self.buffer[block * BLOCK + offset : block * BLOCK + offset + size]

    def prog(self, _config: lfs.LFSConfig, block: int, offset: int, data: bytes) -> int:
        start, count = block * BLOCK + offset, self.spend(len(data))
        old, new = (int.from_bytes(part, "big") for part in (self.buffer[start : start + count], data[:count]))
        self.buffer[start : start + count] = (old & new).to_bytes(count, "big")
        return 0 if self.power else DEVICE_ERROR

    def erase(self, _config: lfs.LFSConfig, block: int) -> int:
        count = self.spend(BLOCK // ERASED_PER_UNIT) * ERASED_PER_UNIT
        self.buffer[block * BLOCK : block * BLOCK + count] = b"\xff" * count
        return 0 if self.power else DEVICE_ERROR


def listing(system: LittleFS, directory: str) -> Iterator[bytes]:
    """A line for each entry, with its path, its time and its size, or -1 for a directory. The content follows."""
    for entry in list(system.scandir(directory or "/")):
        path = f"{directory}/{entry.name}"
        try:
            time = int.from_bytes(system.getattr(path, "A"), "little")
        except LittleFSError:
            time = 0
        yield f"{path} {time} {-1 if entry.type == DIRECTORY else entry.size}\n".encode()
        if entry.type == DIRECTORY:
            yield from listing(system, path)
        else:
            with system.open(path, "rb") as file:
                yield file.read()


def write(system: LittleFS, path: str, position: int, data: bytes) -> None:
    """A position of -1 replaces the file."""
    flags = lfs.LFSFileFlag.rdwr | lfs.LFSFileFlag.creat
    file = lfs.file_open(system.fs, path, flags | lfs.LFSFileFlag.trunc if position < 0 else flags)
    try:
        lfs.file_seek(system.fs, file, max(position, 0), 0)
        lfs.file_write(system.fs, file, data)
    finally:
        lfs.file_close(system.fs, file)


def library(flash: Flash, cycles: int) -> LittleFS:
    geometry = {"block_size": BLOCK, "block_count": len(flash.buffer) // BLOCK, "prog_size": PAGE, "cache_size": PAGE}
    return LittleFS(flash, mount=False, read_size=1, block_cycles=cycles, **geometry)


def obey(flash: Flash, cycles: int, command: str, arguments: list[str], data: bytes) -> tuple[int, bytes]:
    system = library(flash, NO_WEAR_LEVELLING)
    if command == "format":
        return system.format(), b""
    system.mount()
    used = system.used_block_count
    # While a move is half done, the library overlooks the entry after the moved one, and may give its blocks away.
    # So it finishes any such move first, and levels no wear during one.
    system.fs_mkconsistent()
    if command == "show":
        return used, b"".join(listing(system, ""))
    if command != "rename":
        system = library(flash, cycles)
        system.mount()
    if command == "write":
        write(system, arguments[0], int(arguments[1]), data)
    else:
        {"mkdir": system.mkdir, "remove": system.remove, "rename": system.rename}[command](*arguments)
    return 0, b""


def main() -> None:
    requests, answers = sys.stdin.buffer, sys.stdout.buffer
    for line in requests:
        size, length, power, cycles, command, *arguments = line.decode().split()
        flash, data = Flash(requests.read(int(size)), int(power)), requests.read(int(length))
        try:
            result, shown = obey(flash, int(cycles), command, arguments, data)
        except LittleFSError as error:
            result, shown = error.code, b""
        answers.write(b"%d\n%b%b\n" % (result, flash.buffer, shown))
        answers.flush()


if __name__ == "__main__":
    main()

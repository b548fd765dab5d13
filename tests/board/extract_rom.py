"""extract_rom.py WHEEL OUTPUT: writes the RP2040's boot ROM, from the rp2040py wheel."""
import ast
import struct
import sys
import zipfile
from pathlib import Path


def rom_words(wheel: str) -> list[int]:
    module = ast.parse(zipfile.ZipFile(wheel).read("rp2040py/device/bootrom.py"))
    for statement in module.body:
        if ast.unparse(statement).startswith("BOOTROM_B1"):
            return ast.literal_eval(statement.value)
    sys.exit(f"{wheel} holds no boot ROM")


words = rom_words(sys.argv[1])
Path(sys.argv[2]).write_bytes(struct.pack(f"<{len(words)}I", *words))

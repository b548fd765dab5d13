#!/usr/bin/env python3
"""Measures what building costs: CPU time and memory by the size of the program, and a Pico's flash and RAM."""
import argparse
import os
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import median

# Twenty lines of the usual kinds. `@` makes each copy's names and numbers its own.
BODY = """\
For i = 0 To 9
  grid(i, @ Mod 10) = grid(i, @ Mod 10) + Sin(i * angle + @) * scale
  If grid(i, 0) > limit Then grid(i, 0) = limit : hits = hits + 1
Next i
Select Case hits Mod 4
  Case 0 : name$ = "north " + Str$(@)
  Case 1 : name$ = Left$(name$, 3) + Chr$(65 + hits Mod 26)
  Case Else : angle = angle / 2 + @
End Select
value@ = Sqr(Abs(angle * scale - limit)) + Len(name$)
Do While value@ > 10
  value@ = value@ / 2
Loop
If Instr(name$, "x") Then
  Print "Part @: "; name$, value@
Else
  total = total + value@ * (hits + 1)
EndIf
"""
OPENING = "Dim grid(9, 9)\nscale = 2.5 : limit = 40 : angle = Rnd\n"


def program(lines: int, has_subs: bool) -> str:
    parts = range(lines // 20)
    if has_subs:
        calls = "".join(f"Part{part}\n" for part in parts)
        subs = "".join(f"Sub Part@\n{BODY}End Sub\n".replace("@", str(part)) for part in parts)
        return f"{OPENING}{calls}Print total\n{subs}"
    jump = "If total < 0 Then GoTo part0\n"
    return OPENING + "".join(f"part@:\n{BODY}{jump}".replace("@", str(part)) for part in parts) + "Print total\n"


def cost(command: list[str], folder: Path) -> tuple[float, float]:
    """Seconds of CPU time, and megabytes in the largest process."""
    process = subprocess.Popen(command, cwd=folder, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"{shlex.join(command)} failed")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--mmbc", required=True, help="the compiler, and any flags for `build`, as one string")
    mmbc, *flags = shlex.split(parser.parse_args().mmbc)
    mmbc = str(Path(mmbc).resolve())
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)

        def measure(source: str, *arguments: str) -> tuple[float, float]:
            (folder / "prog.bas").write_text(source)
            return cost([mmbc, arguments[0], "prog.bas", *arguments[1:], *flags], folder)

        # These also prepare the runtimes, which is not measured.
        measure('Print "Hello"\n', "build")
        subprocess.run([mmbc, "build", "prog.bas", "--target", "pico", *flags], cwd=folder, check=True)

        (folder / "hello.rs").write_text('fn main() { println!("Hello"); }\n')
        fresh = [f"{program(100, True)}Sub Unique\nEnd Sub\n".replace("2.5", f"2.{os.getpid()}{n}") for n in range(9)]
        # In turn, so that other work on the machine slows both alike.
        pairs = [(cost(["rustc", "-O", "hello.rs"], folder)[0], measure(source, "run")[0]) for source in fresh]
        rustc, run = (median(times) for times in zip(*pairs))
        again = measure(fresh[0], "run")[0]
        print(f"run, 100 lines: {run:.2f} s, {run / rustc:.1f}x rustc -O on hello world; unchanged: {again:.2f} s")

        for has_subs in (True, False):
            for lines, target in ((3000, "host"), (3000, "pico"), (30000, "host")):
                seconds, megabytes = measure(program(lines, has_subs), "build", "--target", target)
                shape = "in SUBs" if has_subs else "with GOTO"
                print(f"build, {lines} lines {shape}, {target}: {seconds:.1f} s, {megabytes:.0f} MB", flush=True)


if __name__ == "__main__":
    main()

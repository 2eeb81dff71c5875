"""Runs a command on this process's console, and prints what the screen then holds, in UTF-8."""

import ctypes
import msvcrt
import os
import subprocess
import sys

CELLS = 2_000

console = os.open("CONOUT$", os.O_RDWR)
subprocess.run(sys.argv[1:], stdout=console)
handle = ctypes.c_void_p(msvcrt.get_osfhandle(console))
screen, count = ctypes.create_unicode_buffer(CELLS + 1), ctypes.c_ulong()
read = ctypes.windll.kernel32.ReadConsoleOutputCharacterW
if not read(handle, screen, CELLS, 0, ctypes.byref(count)):
    raise ctypes.WinError()
sys.stdout.buffer.write(screen.value.encode())

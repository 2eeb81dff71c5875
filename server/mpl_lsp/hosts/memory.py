"""How much memory this process uses, in bytes, or else the most that it has used."""

import sys

if sys.platform == "emscripten":
    from mpl_lsp.hosts.node import node

    def memory_used() -> int:
        return node().memory_used()

elif sys.platform == "win32":
    import ctypes

    _THIS_PROCESS = ctypes.c_void_p(-1)
    _COUNTERS, _PEAK_WORKING_SET = 10, 8 // ctypes.sizeof(ctypes.c_size_t)

    def memory_used() -> int:
        counters = (ctypes.c_size_t * _COUNTERS)()  # as large as PROCESS_MEMORY_COUNTERS
        ask = ctypes.windll.kernel32.K32GetProcessMemoryInfo
        ask(_THIS_PROCESS, counters, ctypes.sizeof(counters))
        return int(counters[_PEAK_WORKING_SET])

elif sys.platform == "linux":
    import os

    def memory_used() -> int:
        """Not `ru_maxrss`, which starts at that of the parent process."""
        try:
            with open("/proc/self/statm", "rb") as sizes:
                return int(sizes.read().split()[1]) * os.sysconf("SC_PAGE_SIZE")
        except OSError:
            from mpl_core.running.machine.pulse import estimated_memory

            return estimated_memory()

else:
    import resource

    def memory_used() -> int:
        unit = 1 if sys.platform == "darwin" else 1024
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit

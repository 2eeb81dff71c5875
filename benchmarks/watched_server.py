"""The server, writing the length of each of the collector's pauses to the file that is named."""

import gc
import sys
import time

from mpl_lsp.cli.main import main

if __name__ == "__main__":
    with open(sys.argv[1], "a", buffering=1) as log:
        started = 0.0

        def watch(phase: str, _details: object) -> None:
            global started
            if phase == "start":
                started = time.perf_counter()
            else:
                print(time.perf_counter() - started, file=log)

        gc.callbacks.append(watch)
        main([])
        gc.callbacks.remove(watch)

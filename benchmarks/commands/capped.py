"""The command line, under caps on memory and CPU time. Its arguments: REPORT BYTES SECONDS COMMAND..."""

import json
import sys
import time
from pathlib import Path

from benchmarks.memory import peak_bytes_of
from teamwright_native.cli import main

if __name__ == "__main__":
    report, most_bytes, most_seconds, *arguments = sys.argv[1:]
    # Other systems lack these caps, or ignore them.
    if sys.platform == "linux":
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (int(most_bytes),) * 2)
        resource.setrlimit(resource.RLIMIT_CPU, (int(most_seconds),) * 2)
    try:
        main(arguments)
    finally:
        # The peak that a parent is told of would include the parent's own.
        Path(report).write_text(json.dumps([time.process_time(), peak_bytes_of("self")]))

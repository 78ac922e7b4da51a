"""What every build of the C kernel shares. setup.py runs this file alone, so it imports none of ours."""

from pathlib import Path

from cffi import FFI

MODULE = "teamwright_native._kernel"
# Without contraction every processor rounds alike, so that a seed gives the same teams everywhere.
GNU_FLAGS = ["-O3", "-g0", "-ffp-contract=off", "-fno-math-errno", "-fno-trapping-math"]
MSVC_FLAGS = ["/O2", "/std:c11", "/fp:precise"]
# The stable ABI of Python 3.11, so that one binary serves every later Python.
LIMITED_API = "0x030B0000"


def write_glue(kernel: Path, folder: Path) -> Path:
    """The C that makes a Python module of the functions in kernel.h."""
    ffi = FFI()
    ffi.cdef((kernel / "kernel.h").read_text(encoding="utf-8"))
    ffi.set_source(MODULE, '#include <stdint.h>\n#include "kernel.h"')
    folder.mkdir(parents=True, exist_ok=True)
    ffi.emit_c_code(str(folder / "glue.c"))
    return folder / "glue.c"

"""What runs in a search worker. A request is a method's name and arguments, pickled, as is the reply."""

import ctypes
import pickle
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from numpy.typing import NDArray

from teamwright.search.jobs import Job, Kernel
from teamwright.search.kernels.compiled_kernel import CompiledKernel
from teamwright.search.problem import Problem


class Worker:
    def __init__(self, library: ctypes.CDLL | None) -> None:
        self._library = library
        self._kernel: Kernel

    def begin(self, problem: Problem, engine: str) -> str:
        """Make the kernel for a search, and say which it is: NumPy, if the compiled one did not load."""
        if engine == "wasm" and self._library:
            self._kernel = CompiledKernel(problem, self._call)
            return "wasm"
        from teamwright.search.kernels.numpy_kernel import NumpyKernel

        self._kernel = NumpyKernel(problem)
        return "numpy"

    def run(self, batch: Sequence[Job]) -> list[Any]:
        return self._kernel.run(batch)

    def answer(self, request: bytes) -> bytes:
        method, *arguments = pickle.loads(request)
        return pickle.dumps(getattr(self, method)(*arguments))

    def _call(self, name: str, *arguments: NDArray[Any] | int) -> int:
        # In WebAssembly a pointer is an int32 like any other.
        words = [value if isinstance(value, int) else value.ctypes.data for value in arguments]
        return int(getattr(self._library, name)(*words))


def _load(wasm: bytes) -> ctypes.CDLL | None:
    path = Path("/lib/teamwright-kernel.so")
    path.write_bytes(wasm)
    try:
        return ctypes.CDLL(str(path))
    except OSError:
        return None


def connect(wasm: Any) -> Callable[[Any], Any]:
    """For static/boot/worker.js, which deals in Uint8Arrays."""
    from pyodide.ffi import to_js

    worker = Worker(_load(wasm.to_bytes()))
    return lambda request: to_js(worker.answer(request.to_bytes()))

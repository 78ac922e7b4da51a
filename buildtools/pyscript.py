"""PyScript as one module."""

import tempfile
from pathlib import Path

from buildtools.cache import cached
from buildtools.commands import BuildError
from buildtools.node import node
from buildtools.pins import ESBUILD, PYSCRIPT

_UNUSED = ("codemirror", "xterm", "pyodide_graph", "zip", "toml")
# PyScript opens databases that the page never uses, and cannot start if storage is blocked.
_NO_STORAGE = ("--define:indexedDB=noStorage", "--banner:js=const noStorage = { open: () => ({}) };")
_PACKAGE_DATABASE = b"new h(`${c}@${t}`)"
_NO_DATABASE = b"{sync(){},clear(){},close(){}}"


def pyscript() -> bytes:
    def make() -> bytes:
        with tempfile.TemporaryDirectory() as scratch:
            folder = Path(scratch)
            for chunk in (PYSCRIPT.folder / "dist").glob("*.js"):
                (folder / chunk.name).write_bytes(chunk.read_bytes().replace(_PACKAGE_DATABASE, _NO_DATABASE))
            if not any(_NO_DATABASE in chunk.read_bytes() for chunk in folder.iterdir()):
                raise BuildError(f"PyScript has changed: update _PACKAGE_DATABASE in {__file__}.")
            external = [f"--external:./{name}*" for name in _UNUSED]
            bundle = ("core.js", "--bundle", "--minify", "--format=esm", "--outfile=bundle.mjs")
            node(ESBUILD.folder / "bin" / "esbuild", *bundle, *external, *_NO_STORAGE, folder=folder)
            return (folder / "bundle.mjs").read_bytes()

    return cached([Path(__file__), PYSCRIPT.sha256, ESBUILD.sha256], make, "Bundling PyScript")

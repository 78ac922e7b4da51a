"""Builds the C kernel. Without a compiler the package still installs, and runs on NumPy."""

import runpy
import sys
import sysconfig
import tempfile
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

KERNEL = Path("native/teamwright_native/kernel")
RECIPE = runpy.run_path("buildtools/kernel_recipe.py")
# A free-threaded Python cannot load a module that was built for the stable ABI.
STABLE_ABI = not sysconfig.get_config_var("Py_GIL_DISABLED")


class BuildKernel(build_ext):
    def build_extension(self, extension: Extension) -> None:
        glue = RECIPE["write_glue"](KERNEL, Path(self.build_temp))
        extension.sources = [(KERNEL / "kernel.c").as_posix(), str(glue)]
        is_msvc = self.compiler.compiler_type == "msvc"
        extension.extra_compile_args = RECIPE["MSVC_FLAGS" if is_msvc else "GNU_FLAGS"]
        try:
            super().build_extension(extension)
        except Exception:
            print(
                "No C kernel: teamwright will use NumPy. For speed, install a C compiler and reinstall.",
                file=sys.stderr,
            )
            raise


# A build folder that was kept would put modules that have since been deleted into the next wheel.
with tempfile.TemporaryDirectory() as scratch:
    setup(
        ext_modules=[
            Extension(
                RECIPE["MODULE"],
                sources=[(KERNEL / "kernel.c").as_posix()],
                include_dirs=[KERNEL.as_posix()],
                define_macros=[("Py_LIMITED_API", RECIPE["LIMITED_API"])] if STABLE_ABI else [],
                py_limited_api=STABLE_ABI,
                optional=True,
            )
        ],
        cmdclass={"build_ext": BuildKernel},
        options={
            "build": {"build_base": scratch},
            "bdist_wheel": {"py_limited_api": "cp311"} if STABLE_ABI else {},
        },
    )

"""The C kernel built in other ways than the installed one."""

import os
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

import abi3info
import pefile
import pytest
import ziglang

from buildtools.kernel import extension, zig
from buildtools.kernel_recipe import GNU_FLAGS
from buildtools.places import EXTENSION, KERNEL, ROOT

SOURCE = KERNEL / "kernel.c"
HEADERS = Path(sysconfig.get_path("include"))
# With __GNUC__ undefined the kernel takes the path that it takes under any other compiler.
ISO_C = ["-std=c11", "-pedantic-errors", "-Wall", "-Wextra", "-Wvla", "-Werror", "-U__GNUC__"]
SANITIZERS = ["-fsanitize=address,undefined,float-cast-overflow", "-fno-sanitize-recover=all"]
QUICKLY = ["-O0", "-fno-sanitize=undefined"]
# As much of Windows's pyconfig.h as the stable ABI's headers read.
WINDOWS_CONFIG = """
#include <stdio.h>
#include <sys/types.h>
#define MS_WINDOWS 1
#define HAVE_DECLSPEC_DLL 1
#define HAVE_SSIZE_T 1
#define Py_ENABLE_SHARED 1
#define SIZEOF_LONG 4
#define SIZEOF_LONG_LONG 8
#define SIZEOF_SIZE_T 8
#define SIZEOF_VOID_P 8
#define SIZEOF_WCHAR_T 2
"""


def exercise(*library, **environment):
    command = [sys.executable, "-m", "tests.native.exercise_kernel", *library]
    done = subprocess.run(command, cwd=ROOT, env=os.environ | environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert done.stdout.strip()
    return done.stdout


@pytest.fixture(scope="module")
def installed_answers():
    return exercise()


@pytest.mark.skipif(
    sys.platform != "linux" or not shutil.which("gcc"), reason="needs GCC's sanitizers on Linux"
)
def test_the_iso_build_runs_clean_under_the_sanitizers_and_agrees(tmp_path, installed_answers):
    library = tmp_path / "kernel.so"
    flags = [*GNU_FLAGS, "-O1", "-g", "-shared", "-fPIC", "-ffreestanding", *ISO_C, *SANITIZERS]
    subprocess.run(["gcc", *flags, SOURCE, "-o", library], check=True)
    runtime = subprocess.check_output(["gcc", "-print-file-name=libasan.so"], text=True).strip()
    assert exercise(library, LD_PRELOAD=runtime, ASAN_OPTIONS="detect_leaks=0") == installed_answers


@pytest.mark.skipif(sys.platform != "linux", reason="only there can the module be loaded as a plain library")
def test_the_module_that_zig_builds_in_place_of_a_compiler_agrees(tmp_path, installed_answers):
    module = tmp_path / EXTENSION.name
    module.write_bytes(extension(sys.platform, HEADERS, *QUICKLY))
    assert exercise(module) == installed_answers


@pytest.mark.parametrize("target", ["x86_64-windows-msvc", "aarch64-windows-msvc"])
def test_the_kernel_compiles_in_the_dialect_of_msvc(target, tmp_path):
    as_msvc = [f"--target={target}", "-ffreestanding", "-U__clang__", "-Wno-unknown-pragmas"]
    zig("cc", *ISO_C, *as_msvc, *QUICKLY, "-c", SOURCE, "-o", "kernel.obj", folder=tmp_path)
    assert b"tw_anneal" in (tmp_path / "kernel.obj").read_bytes()


@pytest.mark.skipif(os.name == "nt", reason="needs the headers of a Unix Python")
def test_the_module_links_for_arm_macos():
    module = extension("darwin", HEADERS, "--target=aarch64-macos", *QUICKLY)
    assert module.startswith(bytes.fromhex("cffaedfe 0c000001"))  # Mach-O, arm64
    assert b"_PyInit__kernel" in module


def test_the_module_links_for_windows_against_the_stable_abi_alone(tmp_path):
    headers = shutil.copytree(HEADERS, tmp_path / "include")
    (headers / "pyconfig.h").write_text(WINDOWS_CONFIG)
    stable = [symbol.name for symbol in abi3info.FUNCTIONS] + [f"{it.name} DATA" for it in abi3info.DATAS]
    # Zig would spend minutes compiling MinGW's runtime, of which the module needs next to nothing.
    runtime = ["memcpy", "memset"]
    for library, symbols in {"python3": stable, "runtime": runtime}.items():
        (tmp_path / "exports.def").write_text("\n".join([f"LIBRARY {library}.dll", "EXPORTS", *symbols]))
        zig("dlltool", "-m", "i386:x86-64", "-d", "exports.def", "-l", f"{library}.lib", folder=tmp_path)
    system = Path(ziglang.__file__).parent / "lib/libc/include/any-windows-any"
    no_runtime = ("-nostdlib", f"-isystem{system}", "-lruntime", "-Wl,--entry=PyInit__kernel")

    flags = ("--target=x86_64-windows-gnu", f"-L{tmp_path}", *no_runtime, *QUICKLY)
    module = pefile.PE(data=extension("win32", headers, *flags))

    assert b"PyInit__kernel" in {symbol.name for symbol in module.DIRECTORY_ENTRY_EXPORT.symbols}
    assert b"python3.dll" in {entry.dll for entry in module.DIRECTORY_ENTRY_IMPORT}

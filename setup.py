"""Builds the kernels. They cimport nothing from Sage, so one wheel serves every Sage."""

import os
import sys
import sysconfig
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.modified import newer_group

if sys.maxsize < 2**32:
    sys.exit("sage_swe needs a 64-bit machine and a 64-bit Python")

HEADERS = Path("swe_engine", "runtime")

# These kernels are compiled for each level of x86-64, and levels.c picks one copy at the import. The attribute
# target_clones would be less work, but Clang 14 turns it into empty functions.
HOT = {
    "binary_search64",
    "binary_search128",
    "cosets",
    "digit_search",
    "levels",
    "lines",
    "rows",
    "screen",
    "second_level",
    "sink",
    "twos",
    "walk",
}
LEVELS = [
    "",
    "-mpopcnt -msse4.2",
    "-mavx2 -mbmi -mbmi2 -mlzcnt",
    "-mavx512vl -mavx512bw -mavx512dq -mavx512vpopcntdq",
]


class BuildLevels(build_ext):
    """Links a copy for each level into a hot kernel."""

    def build_extension(self, extension: Extension) -> None:
        name, built = extension.name.rpartition(".")[2], self.get_ext_fullpath(extension.name)
        is_stale = self.force or newer_group(extension.sources + extension.depends, built, "newer")
        if name in HOT and is_stale and sysconfig.get_platform().endswith("x86_64"):
            self._add_levels(extension, name)
        super().build_extension(extension)

    def _add_levels(self, extension: Extension, name: str) -> None:
        def renamed(level: int) -> list[tuple[str, str]]:
            is_main = "__pyx_module_is_main_" + extension.name.replace(".", "__")
            return [(f"PyInit_{name}", f"swe_level_{level}"), (is_main, f"swe_is_main_{level}")]

        def add(sources: list[str], level: int, macros: list[tuple[str, str]]) -> None:
            flags = extension.extra_compile_args + " ".join(LEVELS[:level]).split()
            folder = str(Path(self.build_temp, f"{name}-{level}"))
            objects = self.compiler.compile(sources, folder, macros, extension.include_dirs, extra_postargs=flags)
            extension.extra_objects = extension.extra_objects + objects

        add([str(HEADERS / "levels.c")], 1, [("SWE_ENTRY", f"PyInit_{name}")])
        for level in range(2, len(LEVELS) + 1):
            add(extension.sources, level, renamed(level))
        extension.define_macros = renamed(1)


extensions = [
    Extension(
        ".".join(source.with_suffix("").parts),
        [str(source)],
        include_dirs=[str(HEADERS), str(source.parent)],
        depends=[str(header) for header in (HEADERS / "machine.h", *source.parent.glob("*.h"))],
        # The binary searches have explicit vectors, and loops so short that the compiler's own only slow them down.
        extra_compile_args=["-O3", "-g0", *["-fno-tree-vectorize"] * source.stem.startswith(("binary", "second"))],
    )
    for package in ("swe_engine", "sage_swe")
    for source in sorted(Path(package).rglob("*.pyx"))
]
directives = {
    "language_level": 3,
    "boundscheck": False,
    "wraparound": False,
    "cdivision": True,
    "initializedcheck": False,
    "auto_pickle": False,
}
setup(
    ext_modules=cythonize(extensions, build_dir="build/cython", compiler_directives=directives),
    cmdclass={"build_ext": BuildLevels},
    options={"build_ext": {"parallel": os.cpu_count()}},
)

"""The inner loops of this folder. They are short, and compile faster together."""

from libc.stdint cimport uint16_t, uint32_t, uint64_t
from libc.string cimport memcpy

from swe_engine.runtime.kernel cimport Kernel, halts
from swe_engine.runtime.machine cimport wide

include "minors.pxi"
include "key_sums.pxi"

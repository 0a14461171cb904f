/* What the kernels need from the compiler and Cython cannot say. */
#ifndef SAGE_SWE_MACHINE_H
#define SAGE_SWE_MACHINE_H

#include <stdint.h>

/* The hottest helpers are specialised by their constant arguments. */
#define SWE_INLINED __attribute__((always_inline))

/* Arithmetic on these acts on every lane, in whatever vector instructions the processor has. */
typedef uint32_t swe_lanes32 __attribute__((vector_size(32), may_alias));
typedef uint64_t swe_lanes64 __attribute__((vector_size(32), may_alias));

/* All ones in the lanes that have a bit, and zeros in the others. */
#define SWE_LANES_WITH(lanes, bit) ((swe_lanes64)(((lanes) & (bit)) == (bit)))

/* Return the bits of a word at some places, moved together. */
static inline uint64_t swe_gathered(uint64_t word, uint64_t places) {
#ifdef __BMI2__
    return __builtin_ia32_pext_di(word, places); /* reading immintrin.h would slow the compiling of each kernel */
#else
    uint64_t found = 0;
    for (int bit = 0; places; places &= places - 1, bit++)
        found |= (word >> __builtin_ctzll(places) & 1) << bit;
    return found;
#endif
}

#if UINTPTR_MAX != UINT64_MAX
#error "sage_swe needs a 64-bit machine"
#endif

#if __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "the checkpoint format is little-endian"
#endif

#endif

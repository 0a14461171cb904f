/* The innermost loop of the screen: the first of many images under a lane map that differs from a target in few fields.

   Adding `rest`, the bits of the fields below their `tops`, carries into the top of each field that is not zero.
   Images of at most 32 bits are *narrow*, and stand twice as close. The list has 128 bytes to spare at its end. */
#ifndef SAGE_SWE_NEAR_H
#define SAGE_SWE_NEAR_H

#include <stddef.h>
#include <stdint.h>

#define SWE_NEAR static inline __attribute__((always_inline))

#ifdef __AVX2__
#include <immintrin.h>

/* Return the number of fields in which each lane differs from the target. Unless it `folds`, each bit is a field. */
SWE_NEAR __m256i swe_fields(const __m256i *tails, __m256i target, __m256i tops, __m256i rest, int narrow, int folds) {
    const __m256i bits = _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4));
    const __m256i low = _mm256_set1_epi8(15);
    __m256i x = _mm256_loadu_si256(tails) ^ target;
    if (folds)
        x = (_mm256_add_epi64(x & rest, rest) | x) & tops;
    /* Look up the number of ones in each half of a byte, and add up the bytes of a lane. */
    x = _mm256_add_epi8(_mm256_shuffle_epi8(bits, x & low), _mm256_shuffle_epi8(bits, _mm256_srli_epi16(x, 4) & low));
    if (narrow)
        return _mm256_madd_epi16(_mm256_maddubs_epi16(x, _mm256_set1_epi8(1)), _mm256_set1_epi16(1));
    return _mm256_sad_epu8(x, _mm256_setzero_si256());
}

SWE_NEAR __m256i swe_spread(uint64_t x, int narrow) { return narrow ? _mm256_set1_epi32(x) : _mm256_set1_epi64x(x); }

SWE_NEAR size_t swe_near_in(const void *tails, size_t at, size_t end, uint64_t target, uint64_t tops, uint64_t rest,
                            int most, int narrow, int folds) {
    const size_t bytes = narrow ? 4 : 8, lanes = 32 / bytes;
    const __m256i targets = swe_spread(target, narrow), all_tops = swe_spread(tops, narrow);
    const __m256i all_rest = swe_spread(rest, narrow), limits = swe_spread(most + 1, narrow);
    for (; at < end; at += 4 * lanes) {
        const __m256i *block = (const __m256i *)((const char *)tails + at * bytes);
        __m256i near[4];
        for (int i = 0; i < 4; i++)
            near[i] = _mm256_cmpgt_epi32(limits, swe_fields(block + i, targets, all_tops, all_rest, narrow, folds));
        if (!_mm256_movemask_epi8(near[0] | near[1] | near[2] | near[3]))
            continue;
        for (int i = 0; i < 4; i++) {
            uint32_t marks = _mm256_movemask_epi8(near[i]);
            if (marks) {
                at += i * lanes + __builtin_ctz(marks) / bytes;
                return at < end ? at : end; /* the last block reaches beyond the end */
            }
        }
    }
    return end;
}

#else
SWE_NEAR size_t swe_near_in(const void *tails, size_t at, size_t end, uint64_t target, uint64_t tops, uint64_t rest,
                            int most, int narrow, int folds) {
    for (; at < end; at++) {
        uint64_t x = (narrow ? ((const uint32_t *)tails)[at] : ((const uint64_t *)tails)[at]) ^ target;
        if (folds)
            x = (((x & rest) + rest) | x) & tops;
        if (__builtin_popcountll(x) <= most)
            break;
    }
    return at;
}
#endif

/* Return the first place from `at` on whose image differs in at most `most` fields, or else `end`.
   The last two arguments of each call are constants, so each case gets a loop of its own. */
SWE_NEAR size_t swe_near(const void *tails, size_t at, size_t end, uint64_t target, uint64_t tops, uint64_t rest,
                         int most, int narrow) {
    if (narrow)
        return rest ? swe_near_in(tails, at, end, target, tops, rest, most, 1, 1)
                    : swe_near_in(tails, at, end, target, tops, rest, most, 1, 0);
    return rest ? swe_near_in(tails, at, end, target, tops, rest, most, 0, 1)
                : swe_near_in(tails, at, end, target, tops, rest, most, 0, 0);
}

#endif

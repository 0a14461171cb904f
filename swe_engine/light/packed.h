/* Some columns of a word in 64-bit integers, and the innermost loop of a match.

   Each coordinate of an entry is a *digit* of some bits. Digits modulo 2 are single bits. Any other digit has a guard
   bit on top, so that all digits of an integer can be added at once. */
#ifndef SAGE_SWE_PACKED_H
#define SAGE_SWE_PACKED_H

#include <stddef.h>
#include <stdint.h>

#define SWE_HOT static inline __attribute__((always_inline))
#define SWE_SLOTS 8 /* entries of a table that are compared at once */

typedef struct {
    uint64_t guards, moduli; /* in each digit; no guards modulo 2 */
    uint64_t tops, lows;     /* the top bit of each column, and its other bits */
    int digit_bits, column_bits;
} swe_packing;

/* Entries that are sorted into buckets by the `window` in their first integer. The others follow `stride` apart. */
typedef struct {
    uint64_t *entries;
    uint32_t *starts;
    size_t stride;
    uint64_t window;
    int shift;
} swe_table;

/* Take the modulus from each digit that has reached it. */
SWE_HOT uint64_t swe_reduced(swe_packing packing, uint64_t x) {
    uint64_t over = (x + (packing.guards - packing.moduli)) & packing.guards;
    uint64_t digits = over | (over - (over >> (packing.digit_bits - 1)));
    return x - (packing.moduli & digits);
}

SWE_HOT uint64_t swe_sum(swe_packing packing, uint64_t x, uint64_t y) {
    return packing.guards ? swe_reduced(packing, x + y) : x ^ y;
}

SWE_HOT uint64_t swe_negative(swe_packing packing, uint64_t x) {
    return packing.guards ? swe_reduced(packing, packing.moduli - x) : x;
}

/* The top bit of each nonzero column, of an integer or of a vector of them. */
#define SWE_SUPPORT(packing, x) (((((x) & (packing).lows) + (packing).lows) | (x)) & (packing).tops)

SWE_HOT uint32_t swe_bucket(const swe_table *table, uint64_t x) {
    return (x & table->window) * 0x9e3779b97f4a7c15u >> table->shift;
}

/* In how many columns two entries differ. */
SWE_HOT int swe_distance(swe_packing packing, const uint64_t *x, size_t x_stride, const uint64_t *y, size_t y_stride,
                         int size) {
    int total = 0;
    for (int i = 0; i < size; i++)
        total += __builtin_popcountll(SWE_SUPPORT(packing, x[i * x_stride] ^ y[i * y_stride]));
    return total;
}

#ifdef __AVX2__
#include <immintrin.h>

typedef uint64_t swe_four __attribute__((vector_size(32), aligned(8), may_alias));

SWE_HOT __m256i swe_popcounts(swe_four x) {
#ifdef __AVX512VPOPCNTDQ__
    return _mm256_popcnt_epi64((__m256i)x);
#else
    const __m256i counts = _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4));
    __m256i low = _mm256_shuffle_epi8(counts, (__m256i)(x & 0x0f0f0f0f0f0f0f0fu));
    __m256i high = _mm256_shuffle_epi8(counts, (__m256i)(x >> 4 & 0x0f0f0f0f0f0f0f0fu));
    return _mm256_sad_epu8(_mm256_add_epi8(low, high), _mm256_setzero_si256());
#endif
}

/* Whether an entry from `start` to `end` may differ from x in at most `most` columns. It looks a little beyond the
   end, and lays the supports of all integers over each other. Both can only turn a no into a yes. */
SWE_HOT int swe_may_be_near(swe_packing packing, const swe_table *table, size_t start, size_t end, const uint64_t *x,
                            size_t x_stride, int size, int most) {
    __m256i least = _mm256_set1_epi64x(64);
    do {
        for (size_t at = start; at < start + SWE_SLOTS; at += 4) {
            swe_four support = {0};
            for (int i = 0; i < size; i++) {
                swe_four difference = *(const swe_four *)(table->entries + i * table->stride + at) ^ x[i * x_stride];
                support |= SWE_SUPPORT(packing, difference) >> (packing.lows ? i : 0);
            }
            least = _mm256_min_epu32(least, swe_popcounts(support));
        }
        start += SWE_SLOTS;
    } while (start < end);
    return _mm256_movemask_epi8(_mm256_cmpgt_epi64(_mm256_set1_epi64x(most + 1), least)) != 0;
}

#else
SWE_HOT int swe_may_be_near(swe_packing packing, const swe_table *table, size_t start, size_t end, const uint64_t *x,
                            size_t x_stride, int size, int most) {
    for (size_t at = start; at < end; at++)
        if (swe_distance(packing, x, x_stride, table->entries + at, table->stride, size) <= most)
            return 1;
    return 0;
}
#endif

SWE_HOT size_t swe_probe_sized(swe_packing packing, swe_table table, const uint64_t *entries, size_t stride,
                               size_t next, size_t count, int size, int most) {
    for (; next < count; next++) {
        const uint32_t *bucket = table.starts + swe_bucket(&table, entries[next]);
        if (__builtin_expect(swe_may_be_near(packing, &table, bucket[0], bucket[1], entries + next, stride, size, most), 0))
            break;
    }
    return next;
}

/* Return the first of some entries, from `next` on, whose bucket may hold one that is near it, or else `count`. */
static __attribute__((noinline)) size_t swe_probe(swe_packing packing, const swe_table *table, const uint64_t *entries,
                                                  size_t stride, size_t next, size_t count, int size, int most) {
    const swe_packing bits = {0, 0, ~(uint64_t)0, 0, 1, 1};
    if (!packing.lows && size == 1)
        return swe_probe_sized(bits, *table, entries, stride, next, count, 1, most);
    if (!packing.lows && size == 2)
        return swe_probe_sized(bits, *table, entries, stride, next, count, 2, most);
    if (size == 1)
        return swe_probe_sized(packing, *table, entries, stride, next, count, 1, most);
    if (size == 2)
        return swe_probe_sized(packing, *table, entries, stride, next, count, 2, most);
    return swe_probe_sized(packing, *table, entries, stride, next, count, size, most);
}

#endif

/* Some columns of a word in 64-bit integers, and the innermost loop of a match.

   Each coordinate of an entry is a *digit* of some bits. Digits modulo 2 are single bits. Any other digit has a guard
   bit on top, so that all digits of an integer can be added at once. */
#ifndef SAGE_SWE_PACKED_H
#define SAGE_SWE_PACKED_H

#include <stddef.h>
#include <stdint.h>

#define SWE_HOT static inline __attribute__((always_inline))
#define SWE_SLOTS 8  /* entries of a table that are compared at once */
#define SWE_HITS 256 /* that are collected at a time */

typedef struct {
    uint64_t guards, moduli; /* in each digit; no guards modulo 2 */
    uint64_t tops, lows;     /* the top bit of each column, and its other bits */
    int digit_bits, column_bits;
} swe_packing;

/* Entries that are sorted into buckets by a hash of the `window` in their first integer. Their other integers follow
   `stride` apart. The next four bits of each hash set one of the 16 `marks` of its bucket. */
typedef struct {
    uint64_t *entries;
    uint32_t *starts;
    uint16_t *marks;
    size_t stride;
    uint64_t window;
    int shift;
} swe_table;

/* An entry of the other list, by its number, and the bucket that may hold matches for it. */
typedef struct {
    uint32_t start, end, number;
} swe_visit;

/* An entry of the other list, and the place of one in the table that may be near it. */
typedef struct {
    uint32_t number, place;
} swe_hit;

/* Take the modulus from each digit that has reached it. Adding the gap between the modulus and the guard bit sets the
   guard of just those digits, and each such guard is then spread over its digit as a mask. */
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

/* The top bit of each nonzero column, of an integer or of a vector of them. Adding all low bits carries into the top
   one unless they were zero. */
#define SWE_SUPPORT(packing, x) (((((x) & (packing).lows) + (packing).lows) | (x)) & (packing).tops)

/* The bucket, times 16, plus the mark. */
SWE_HOT size_t swe_hash(const swe_table *table, uint64_t x) {
    return (x & table->window) * 0x9e3779b97f4a7c15u >> table->shift;
}

/* Write the visits of those entries whose mark is set, and return their number. No branch depends on the data. */
static size_t swe_plan_visits(swe_table table, const uint64_t *entries, size_t count, swe_visit *visits) {
    size_t kept = 0;
    for (size_t number = 0; number < count; number++) {
        size_t hash = swe_hash(&table, entries[number]);
        int mark = (table.marks[hash / 16] >> (hash % 16)) & 1;
        visits[kept].number = number; /* the next one overwrites it, unless it is marked */
        kept += mark;
    }
    for (swe_visit *visit = visits; visit < visits + kept; visit++) {
        const uint32_t *bucket = table.starts + swe_hash(&table, entries[visit->number]) / 16;
        visit->start = bucket[0];
        visit->end = bucket[1];
        __builtin_prefetch(table.entries + bucket[0]);
    }
    return kept;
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

/* Bits are counted in two steps, so that the counts of several integers can be added in between. */
#ifdef __AVX512VPOPCNTDQ__
#define swe_rough_counts(x) _mm256_popcnt_epi64((__m256i)(x))
#define swe_whole_counts(x) (x)
#else
SWE_HOT __m256i swe_rough_counts(swe_four x) { /* of each byte */
    const __m256i counts = _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4));
    __m256i low = _mm256_shuffle_epi8(counts, (__m256i)(x & 0x0f0f0f0f0f0f0f0fu));
    __m256i high = _mm256_shuffle_epi8(counts, (__m256i)(x >> 4 & 0x0f0f0f0f0f0f0f0fu));
    return _mm256_add_epi8(low, high);
}
#define swe_whole_counts(x) _mm256_sad_epu8(x, _mm256_setzero_si256())
#endif

/* Mark those of the next slots that may differ from x in at most `most` columns. Unless the count must be `exact`, the
   supports of all integers are laid over each other, each shifted by its number so that the top bits of wide columns
   stay apart. A bit that meets another or falls off lowers the count, which can only mark more. */
SWE_HOT unsigned swe_near_slots(swe_packing packing, const swe_table *table, size_t start, const uint64_t *x,
                                size_t x_stride, int size, int most, int exact) {
    __m256i counts[2];
    for (int half = 0; half < 2; half++) {
        swe_four support = {0};
        __m256i sum = _mm256_setzero_si256();
        for (int i = 0; i < size; i++) {
            const uint64_t *slots = table->entries + i * table->stride + start + 4 * half;
            swe_four difference = *(const swe_four *)slots ^ x[i * x_stride];
            support |= SWE_SUPPORT(packing, difference) >> (packing.lows ? i : 0);
            sum = _mm256_add_epi64(sum, swe_rough_counts(SWE_SUPPORT(packing, difference)));
        }
        counts[half] = swe_whole_counts(exact ? sum : swe_rough_counts(support));
    }
    __m256i both = _mm256_or_si256(counts[0], _mm256_slli_epi64(counts[1], 32));
    return _mm256_movemask_ps((__m256)_mm256_cmpgt_epi32(_mm256_set1_epi32(most + 1), both));
}
/* The two halves are interleaved in that mask. */
#define SWE_SLOT_OF(bit) ((bit) / 2 + (bit) % 2 * 4)

#else
SWE_HOT unsigned swe_near_slots(swe_packing packing, const swe_table *table, size_t start, const uint64_t *x,
                                size_t x_stride, int size, int most, int exact) {
    unsigned near = 0;
    for (int slot = 0; slot < SWE_SLOTS; slot++)
        near |= (swe_distance(packing, x, x_stride, table->entries + start + slot, table->stride, size) <= most) << slot;
    return near;
}
#define SWE_SLOT_OF(bit) (bit)
#endif

/* The visits that are left, and the entries that they belong to. */
typedef struct {
    swe_visit *next, *end;
    const uint64_t *entries;
    size_t stride;
} swe_visits;

SWE_HOT size_t swe_probe_sized(swe_packing packing, swe_table table, swe_visits *left, swe_hit *hits, int size,
                               int most, int exact) {
    const swe_visits visits = *left;
    size_t count = 0;
    for (swe_visit *visit = visits.next; visit < visits.end; visit++) {
        const swe_visit own = *visit;
        for (uint32_t start = own.start; start < own.end; start += SWE_SLOTS) {
            const uint64_t *entry = visits.entries + own.number;
            unsigned near = swe_near_slots(packing, &table, start, entry, visits.stride, size, most, exact);
            if (__builtin_expect(!near, 1))
                continue;
            for (; near; near &= near - 1) {
                hits[count] = (swe_hit){own.number, start + SWE_SLOT_OF(__builtin_ctz(near))};
                int is_in_bucket = hits[count].place < own.end; /* the last slots may belong to the next */
                count += is_in_bucket;
            }
            if (count + SWE_SLOTS > SWE_HITS) {
                visit->start = start + SWE_SLOTS;
                left->next = visit;
                return count;
            }
        }
    }
    left->next = visits.end;
    return count;
}

/* Make visits until none is left or the hits have no more room, and return the number of hits. The common cases get
   copies of the loop, in which the size is a constant, and so is the packing if each column is one bit. */
static __attribute__((noinline)) size_t swe_probe(swe_packing packing, const swe_table *table, swe_visits *left,
                                                  swe_hit *hits, int size, int most) {
    const swe_packing bits = {0, 0, ~(uint64_t)0, 0, 1, 1};
    if (!packing.lows && size == 1)
        return swe_probe_sized(bits, *table, left, hits, 1, most, 0);
    if (!packing.lows && size == 2)
        return swe_probe_sized(bits, *table, left, hits, 2, most, 0);
    if (size == 1)
        return swe_probe_sized(packing, *table, left, hits, 1, most, 0);
    if (size == 2)
        return swe_probe_sized(packing, *table, left, hits, 2, most, 0);
    if (!packing.lows) /* four integers are taken for dense words, and overlaid they would tell nothing */
        return swe_probe_sized(bits, *table, left, hits, 4, most, 1);
    return swe_probe_sized(packing, *table, left, hits, 4, most, 1);
}

#endif

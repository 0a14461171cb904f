/* The innermost loop of the last level: how many sums of some binary rows have each weight.

   Each row may have, besides its 64 bits, a one in a coordinate of its own. The first six rows give 64 sums.
   For each four coordinates and each pattern there, a table holds the distances from that pattern to all 64, a byte
   for each. */
#ifndef SAGE_SWE_SPECTRUM_H
#define SAGE_SWE_SPECTRUM_H

#include <stdint.h>

#ifdef __AVX2__
#define SWE_WIDTH 32
#else
#define SWE_WIDTH 16
#endif
#define SWE_VECTORS (64 / SWE_WIDTH)
#define SWE_TABULATED 6
#define SWE_TURNS 32 /* of one call at most, so that no byte counts beyond 128 */

typedef uint8_t swe_weights __attribute__((vector_size(SWE_WIDTH), may_alias));

typedef struct {
    swe_weights table[16][16][SWE_VECTORS], found[SWE_TURNS * SWE_VECTORS];
    int groups;  /* of four coordinates that the rows use */
    int divisor, residue; /* every weight is `residue` modulo `divisor`, which is a power of 2 */
    int own;     /* 1 if each row has a coordinate of its own, and else 0 */
} swe_spectrum;

/* Fill the table. The bits of a lane's number say which rows its sum takes, and the table of the first group includes
   their own coordinates. A comparison of vectors gives -1 where it holds, so subtracting it counts. */
static inline void swe_tabulate(swe_spectrum *all, const uint64_t *rows) {
    for (int v = 0; v < SWE_VECTORS; v++) {
        swe_weights number, takes[SWE_TABULATED], own = {0};
        for (int lane = 0; lane < SWE_WIDTH; lane++)
            number[lane] = v * SWE_WIDTH + lane;
        for (int a = 0; a < SWE_TABULATED; a++) {
            takes[a] = (swe_weights)((number & (uint8_t)(1 << a)) != 0);
            own -= takes[a];
        }
        for (int group = 0; group < all->groups; group++) {
            swe_weights sums = {0}, has[4], weights = {0};
            if (group == 0 && all->own)
                weights = own;
            for (int a = 0; a < SWE_TABULATED; a++)
                sums ^= takes[a] & (uint8_t)(rows[a] >> 4 * group);
            for (int bit = 0; bit < 4; bit++) {
                has[bit] = (swe_weights)((sums & (uint8_t)(1 << bit)) != 0);
                weights -= has[bit];
            }
            all->table[group][0][v] = weights;
            /* A further bit brings a pattern one nearer to the sums that have it, and one further from the others. */
            for (int bit = 0; bit < 4; bit++)
                for (int pattern = 0; pattern < 1 << bit; pattern++)
                    all->table[group][pattern | 1 << bit][v] = all->table[group][pattern][v] + (has[bit] + has[bit] + 1);
        }
    }
}

/* Count the weights that equal one of four values, from `least` on in steps of the divisor. Return how many do. */
static inline int swe_count_four(const swe_spectrum *all, int vectors, int least, uint64_t *counts) {
    swe_weights equal[4] = {{0}}, wanted[4];
    int total = 0;
    for (int a = 0; a < 4; a++)
        wanted[a] = equal[a] + (uint8_t)(least + a * all->divisor);
    for (int v = 0; v < vectors; v++)
        for (int a = 0; a < 4; a++)
            equal[a] -= (swe_weights)(all->found[v] == wanted[a]);
    for (int a = 0; a < 4; a++) {
        uint64_t words[SWE_WIDTH / 8], sums = 0, even = 0x00ff00ff00ff00ff;
        __builtin_memcpy(words, equal + a, SWE_WIDTH);
        for (int i = 0; i < SWE_WIDTH / 8; i++)
            sums += (words[i] & even) + (words[i] >> 8 & even);
        sums = sums * 0x0001000100010001 >> 48; /* adds up its four fields of 16 bits */
        if (sums)                               /* a value that does not occur may have no counter */
            counts[least + a * all->divisor] += sums;
        total += sums;
    }
    return total;
}

/* Count the sums of `word` with the tabulated rows and with those sums of further rows whose Gray codes begin at
   `first`, a multiple of `turns`. No weight is above `length`. Return how many were not counted, which is none. */
static inline int swe_count(swe_spectrum *all, const uint64_t *further, uint64_t word, uint64_t first, int turns,
                            int length, uint64_t *counts) {
    for (uint64_t taken = first ^ first >> 1; taken; taken &= taken - 1)
        word ^= further[__builtin_ctzll(taken)];
    for (int turn = 0; turn < turns; turn++) {
        swe_weights sums[SWE_VECTORS] = {{0}};
        if (turn)
            word ^= further[__builtin_ctz(turn)];
        uint64_t rest = word, number = first + turn;
#pragma GCC unroll 16
        for (int group = 0; group < 16; group++, rest >>= 4) {
            if (group == all->groups)
                break;
            for (int v = 0; v < SWE_VECTORS; v++)
                sums[v] += all->table[group][rest & 15][v];
        }
        uint8_t own_ones = all->own * __builtin_popcountll(number ^ number >> 1);
        for (int v = 0; v < SWE_VECTORS; v++)
            all->found[turn * SWE_VECTORS + v] = sums[v] + own_ones;
    }

    /* Nearly all weights are near the middle, so work outwards until none is left. Those from `below` up to, but
       without, `above` have been counted. */
    int left = 64 * turns, stride = 4 * all->divisor;
    int above = ((length + all->divisor) / 2 & -all->divisor) + all->residue, below = above;
    while (left && (below > 0 || above <= length)) {
        int is_above_nearer = above - length / 2 <= length / 2 - below;
        if (above <= length && (below <= 0 || is_above_nearer)) {
            left -= swe_count_four(all, turns * SWE_VECTORS, above, counts);
            above += stride;
        } else {
            below -= stride;
            left -= swe_count_four(all, turns * SWE_VECTORS, below, counts);
        }
    }
    return left;
}

#endif

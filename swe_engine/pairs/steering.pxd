# Which word of a pair gets the next digit. The kernels and the trie must agree on it, so it stands here alone.

cdef enum:
    EITHER = 2    # in a path, beside 0 for u and 1 for v


cdef struct Steering:
    int* path
    int* ranks[2]    # for each side and digit, the dimension of its torsion code
    int equations    # that one coordinate takes off such a dimension


cdef inline int next_side(const Steering* steering, int step, int v_digits, int u_weight, int v_weight) noexcept nogil:
    """
    Return the side that the path names, or else the word that is expected to have fewer next digits.

    Those must vanish on the other word's support. The choice depends on the monomial alone, so that all pairs with one
    monomial go the same way. In a tie the word with fewer digits goes first.
    """
    if steering.path[step] != EITHER:
        return steering.path[step]
    cdef int u_digits = step - v_digits
    cdef int u_dimension = steering.ranks[0][u_digits] - steering.equations * v_weight
    cdef int v_dimension = steering.ranks[1][v_digits] - steering.equations * u_weight
    if u_dimension == v_dimension:
        return v_digits < u_digits
    return v_dimension < u_dimension

"""
The parts of the class ``RingLinearCode``, sorted by what their mathematics needs.

``words`` needs a group of words, ``module`` a module over a ring, and ``chain`` a chain ring. Each builds on those
before it.
"""

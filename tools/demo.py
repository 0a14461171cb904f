"""Print the paper's result, the partial enumerators of all lifts of the Golay code, and some of what follows."""

from sage.all import Zmod, oo

from sage_swe import LiftedQRCode

code = LiftedQRCode(23, Zmod(8), extended=True)
print("These partial enumerators settle the Golay code over every Z/2^m:\n")
print(code.partial_enumerator_table(oo, names="u,v,w,x,y,t,s"))

swe = code.symmetrized_weight_enumerator()
print(f"\nOver Z/8 its {code.cardinality()} words have an swe of {len(swe.monomials())} terms, which ends with")
print(f"    {sum(coefficient * monomial for coefficient, monomial in list(swe)[-3:])}")
print(f"Its Lee distance there is {code.minimum_lee_distance()}.")

deep = LiftedQRCode(23, Zmod(2**100), extended=True)
print(f"Over Z/2^100, {deep.weight_distribution()[13]} words have the Hamming weight 13.")
print("\nGo on with 'make sage' for a prompt, or 'make docs' for the manual.")

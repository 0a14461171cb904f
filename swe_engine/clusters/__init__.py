"""Low-weight words of a code with sparse checks, as connected clusters or as cycles of its Tanner graph."""

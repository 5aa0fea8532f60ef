"""The inner loops of the search, compiled by numba. Such a compiled function is a kernel.

Kernels allocate no memory and check no index. The caller passes in their working arrays. Start
reading at graph.py, then components.py and sets.py.

Comp is the number of components of a label set, and a label's gain is how much adding it lowers
Comp. A label touches a vertex if one of its edges ends there. A slot is a position in the array of
chosen labels. A bitset stores one bit per item, in 64-bit words.
"""

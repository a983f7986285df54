"""Compile the kernels while the first visitor is still reading.

Compiling holds the GIL and Numba's own lock, which would make the first pages stutter. So another
process, at low priority, fills the cache on disk. The server then only has to load from it.
"""

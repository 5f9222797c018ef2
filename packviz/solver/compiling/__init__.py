"""How kernels get compiled: the cache on disk, and the process that fills it in the background."""

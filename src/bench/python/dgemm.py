"""Prints the seconds that SciPy's OpenBLAS takes for C -= A Bᵀ. Usage: dgemm.py ORDER RANK SECONDS."""

import statistics
import sys
import timeit

import numpy as np
from scipy.linalg.blas import dgemm


def main() -> None:
    order, rank, seconds = int(sys.argv[1]), int(sys.argv[2]), float(sys.argv[3])
    random = np.random.default_rng(1)
    a, b, c = (np.asfortranarray(random.random((order, n)) - 0.5) for n in (rank, rank, order))
    timer = timeit.Timer(lambda: dgemm(-1.0, a, b, beta=1.0, c=c, trans_b=1, overwrite_c=1))
    calls = max(1, round(20 * seconds / timer.timeit(20)))
    print(statistics.median(timer.repeat(3, calls)) / calls)


if __name__ == "__main__":
    main()

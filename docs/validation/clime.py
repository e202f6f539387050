"""Solves CLIME's linear programs with HiGHS, a general solver, for the expected values in ClimeTests.cs. It needs SciPy."""

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import linprog


def covariance(features: int, samples: int) -> NDArray[np.float64]:
    """The matrix that the tests build from the same formula."""
    row, column = np.indices((features, samples)) + 1
    values = np.sin(row * column * column + 0.3 * row * row) * (1 + row % 3) + np.cos(column)
    return np.asarray(values @ values.T / samples, dtype=np.float64)


def least_norm(matrix: NDArray[np.float64], column: int, bound: float) -> float:
    """The least |b|_1 with |Sb - e|_inf <= bound, with b split into its positive and negative parts."""
    unit = np.eye(len(matrix))[column]
    result = linprog(np.ones(2 * len(matrix)), np.block([[matrix, -matrix], [-matrix, matrix]]), np.r_[bound + unit, bound - unit])
    return float(result.fun)


def least_bound(matrix: NDArray[np.float64], column: int) -> float:
    """The least bound that any b meets."""
    unit = np.eye(len(matrix))[column]
    ones = np.ones((len(matrix), 1))
    cost = np.r_[np.zeros(len(matrix)), 1]
    return float(linprog(cost, np.block([[matrix, -ones], [-matrix, -ones]]), np.r_[unit, -unit], bounds=(None, None)).fun)


for features, samples, bound in [(12, 40, 0.1), (30, 40, 0.1), (30, 40, 0.01), (40, 25, 0.45)]:
    matrix = covariance(features, samples)
    print("norms", features, samples, bound, sum(least_norm(matrix, column, bound) for column in range(features)))
print("bounds", sum(least_bound(covariance(40, 10), column) for column in range(40)))

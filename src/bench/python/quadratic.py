"""Reads a linear or quadratic program off a model's derivatives, for the peers that take matrices."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import sparse


@dataclass(frozen=True)
class Program:
    """Minimize cᵀx + ½ xᵀQx within limits on x and on A x. Q holds the lower triangle."""

    cost: Any
    hessian: Any
    matrix: Any
    lower: Any
    upper: Any
    row_lower: Any
    row_upper: Any


def limits(values: Any) -> Any:
    """POUNCE writes infinity as 1e19, which other solvers would take for a bound."""
    return np.where(np.abs(values) < 1e19, values, np.copysign(np.inf, values))


def degree(model: Any) -> int:
    """1 for a linear program, 2 for a quadratic one, and 3 for anything else."""
    if model.nnz_hess == 0:
        return 1
    random = np.random.default_rng(1)
    first, second = (
        model.hessian(random.random(model.n), random.random(model.m), 1.0) for _ in range(2)
    )
    return 2 if np.array_equal(first, second) else 3


def program(model: Any) -> Program:
    origin = np.zeros(model.n)
    constants = np.array(model.constraints(origin))
    entries = model.hessian(origin, np.zeros(model.m), 1.0)
    return Program(
        np.array(model.gradient(origin)),
        sparse.csc_matrix((entries, model.hessian_structure()), shape=(model.n, model.n)),
        sparse.csc_matrix(
            (model.jacobian(origin), model.jacobian_structure()), shape=(model.m, model.n)
        ),
        limits(model.x_l),
        limits(model.x_u),
        limits(model.g_l) - constants,
        limits(model.g_u) - constants,
    )

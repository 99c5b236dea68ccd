"""A native peer in a process of its own, so that a crash or a hang costs only one problem.

Usage: worker.py SOLVER REPEAT TIME_LIMIT. It reads the path of a model from each line of its
input, writes "loaded" once the untimed work is done, and then a line of JSON: optimal, seconds, x.
"""

import json
import math
import os
import sys
import time
from collections.abc import Callable
from typing import Any

import numpy as np

Solve = Callable[[], tuple[bool, Any]]

TOLERANCE = 1e-8
REPEATED_SECONDS = 1.5


def ipopt(path: str, limit: float) -> Solve:
    import casadi

    model = casadi.NlpBuilder()
    model.import_nl(path)
    problem: Any = {"x": casadi.vertcat(*model.x), "f": model.f, "g": casadi.vertcat(*model.g)}
    settings = {"print_level": 0, "sb": "yes", "tol": TOLERANCE, "max_wall_time": limit}
    # Expanding to scalar operations gives CasADi's fastest derivatives short of compiling C.
    options: Any = {"expand": True, "print_time": False, "calc_lam_p": False, "ipopt": settings}
    solver = casadi.nlpsol("peer", "ipopt", problem, options | {"show_eval_warnings": False})
    names = ("x0", "lbx", "ubx", "lbg", "ubg")
    vectors = (model.x_init, model.x_lb, model.x_ub, model.g_lb, model.g_ub)
    inputs = {name: casadi.DM(vector) for name, vector in zip(names, vectors, strict=True)}

    def solve() -> tuple[bool, Any]:
        x = solver.call(inputs)["x"]
        return solver.stats()["success"], x

    return solve


def pounce(path: str, limit: float) -> Solve:
    from pounce import read_nl, solve_nlp_batch

    model = read_nl(path)
    options = {"tol": TOLERANCE, "max_wall_time": limit}

    def solve() -> tuple[bool, Any]:
        [(x, info)] = solve_nlp_batch([model], options=options, parallel=False)
        return info["status"] in (0, 1), x

    return solve


def uno(preset: str, path: str, limit: float) -> Solve:
    import unopy

    model = uno_model(path)

    def solve() -> tuple[bool, Any]:
        solver = unopy.UnoSolver()
        solver.set_preset(preset)
        solver.set_option("logger", "SILENT")
        solver.set_option("time_limit", limit)
        result = solver.optimize(model)
        return int(result.solution_status) == unopy.FEASIBLE_KKT_POINT, result.primal_solution

    return solve


def uno_model(path: str) -> Any:
    """unopy reads no files, so the functions are those of POUNCE's native evaluator."""
    import unopy
    from pounce import read_nl

    source = read_nl(path)

    def limits(values: Any) -> Any:
        """POUNCE writes infinity as 1e19, which Uno would take for a bound."""
        return np.where(np.abs(values) < 1e19, values, np.copysign(np.inf, values))

    def into(function: Callable[[Any], Any]) -> Callable[[Any, Any], None]:
        return lambda x, result: np.copyto(result, function(x))

    def hessian(x: Any, weight: float, multipliers: Any, result: Any) -> None:
        result[:] = source.hessian(x, multipliers[: source.m], weight)

    kind = unopy.PROBLEM_NONLINEAR
    model = unopy.Model(
        kind, source.n, limits(source.x_l), limits(source.x_u), unopy.ZERO_BASED_INDEXING
    )
    model.set_objective(unopy.MINIMIZE, source.objective, into(source.gradient))
    if source.m:
        model.set_constraints(
            source.m,
            into(source.constraints),
            limits(source.g_l),
            limits(source.g_u),
            source.nnz_jac,
            *source.jacobian_structure(),
            into(source.jacobian),
        )
    rows, columns = source.hessian_structure()
    model.set_lagrangian_hessian(source.nnz_hess, unopy.LOWER_TRIANGLE, rows, columns, hessian)
    model.set_lagrangian_sign_convention(unopy.MULTIPLIER_POSITIVE)
    model.set_initial_primal_iterate(source.x0)
    return model


LOADERS: dict[str, Callable[[str, float], Solve]] = {
    "ipopt": ipopt,
    "pounce": pounce,
    "uno-ipm": lambda path, limit: uno("ipopt", path, limit),
    "uno-sqp": lambda path, limit: uno("filtersqp", path, limit),
}


def fastest(solve: Solve, repeat: int) -> dict[str, object]:
    best, deadline = math.inf, time.perf_counter() + REPEATED_SECONDS
    for _ in range(repeat):
        start = time.perf_counter()
        optimal, x = solve()
        best = min(best, time.perf_counter() - start)
        if not optimal or time.perf_counter() > deadline:
            break
    return {"optimal": bool(optimal), "seconds": best, "x": np.array(x).ravel().tolist()}


def main() -> None:
    load, repeat, limit = LOADERS[sys.argv[1]], int(sys.argv[2]), float(sys.argv[3])
    # Native code prints as it pleases, so the replies get a descriptor of their own.
    replies = os.fdopen(os.dup(1), "w", buffering=1)
    os.dup2(2, 1)
    for line in sys.stdin:
        solve = load(line.rstrip("\n"), limit)
        print("loaded", file=replies)
        print(json.dumps(fastest(solve, repeat)), file=replies)


if __name__ == "__main__":
    main()

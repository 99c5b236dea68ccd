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

from quadratic import limits, program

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


def highs(path: str, limit: float) -> Solve:
    import highspy
    from pounce import read_nl

    data = program(read_nl(path))
    lp = highspy.HighsLp()
    lp.num_row_, lp.num_col_ = data.matrix.shape
    lp.col_cost_, lp.col_lower_, lp.col_upper_ = data.cost, data.lower, data.upper
    lp.row_lower_, lp.row_upper_ = data.row_lower, data.row_upper
    lp.a_matrix_.start_, lp.a_matrix_.index_ = data.matrix.indptr, data.matrix.indices
    lp.a_matrix_.value_ = data.matrix.data

    def solve() -> tuple[bool, Any]:
        solver = highspy.Highs()
        solver.setOptionValue("output_flag", False)
        solver.setOptionValue("time_limit", limit)
        solver.setOptionValue("threads", int(os.environ["OMP_NUM_THREADS"]))
        solver.passModel(lp)
        solver.run()
        optimal = solver.getModelStatus() == highspy.HighsModelStatus.kOptimal
        return optimal, solver.getSolution().col_value

    return solve


def clarabel(path: str, limit: float) -> Solve:
    import clarabel as library
    from pounce import read_nl
    from scipy import sparse

    data = program(read_nl(path))
    rows = sparse.vstack([data.matrix, sparse.identity(len(data.cost))], format="csr")
    lower = np.concatenate([data.row_lower, data.lower])
    upper = np.concatenate([data.row_upper, data.upper])
    equal = lower == upper
    above, below = np.isfinite(upper) & ~equal, np.isfinite(lower) & ~equal
    matrix = sparse.vstack([rows[equal], rows[above], -rows[below]], format="csc")
    sides = np.concatenate([upper[equal], upper[above], -lower[below]])
    equations = int(equal.sum())
    cones = [library.ZeroConeT(equations), library.NonnegativeConeT(len(sides) - equations)]
    triangle = data.hessian.T.tocsc()
    settings = library.DefaultSettings()
    settings.verbose, settings.time_limit = False, limit
    settings.max_threads = int(os.environ["OMP_NUM_THREADS"])

    def solve() -> tuple[bool, Any]:
        result = library.DefaultSolver(triangle, data.cost, matrix, sides, cones, settings).solve()
        return str(result.status) in ("Solved", "AlmostSolved"), result.x

    return solve


LOADERS: dict[str, Callable[[str, float], Solve]] = {
    "ipopt": ipopt,
    "pounce": pounce,
    "highs": highs,
    "clarabel": clarabel,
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

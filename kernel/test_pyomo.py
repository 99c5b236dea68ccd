"""Karush in Ipopt's place, under real Pyomo and IDAES. kernel/pyomo-test runs it.

With IPOPT set to Ipopt's executable, the class AsIpoptDoes runs against that, to show that it
expects what Ipopt does.
"""

import contextlib
import os
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any
from unittest import mock

import pyomo.environ as pyo
from pyomo.common import Executable
from pyomo.common.errors import ApplicationError
from pyomo.common.log import LoggingIntercept
from pyomo.common.tee import capture_output
from pyomo.contrib.parmest.utils import ipopt_solve_with_stats
from pyomo.contrib.solver.solvers.ipopt import Ipopt

KARUSH = str(Path(__file__).resolve().parent.parent / "karush")
INTERFACES = ("ipopt", "ipopt_v2", "appsi_ipopt")
Ending = pyo.TerminationCondition


def bounded(sign: int = 1) -> Any:
    """At the optimum x = 1 rests on its lower bound, y = 2 on its upper one, and z = 2 on c."""
    m = pyo.ConcreteModel()
    m.x = pyo.Var(bounds=(1, 5), initialize=2)
    m.y = pyo.Var(bounds=(None, 2), initialize=0)
    m.z = pyo.Var(bounds=(0, None), initialize=3)
    m.c = pyo.Constraint(expr=m.z**3 >= 8)
    m.f = pyo.Objective(expr=sign * (m.x**2 + (m.y - 5) ** 2 + m.z**2), sense=sign)
    for name in ("dual", "ipopt_zL_out", "ipopt_zU_out"):
        m.add_component(name, pyo.Suffix(direction=pyo.Suffix.IMPORT))
    return m


def chain(links: int = 30) -> Any:
    """A hanging chain that rests in part on the floor."""
    m = pyo.ConcreteModel()
    m.x = pyo.Var(range(links + 1), initialize=lambda _, k: k / links)
    m.y = pyo.Var(range(links + 1), bounds=(-0.4, None), initialize=0)
    for variable, value in ((m.x[0], 0), (m.y[0], 0), (m.x[links], 1), (m.y[links], 0)):
        variable.fix(value)
    m.link = pyo.Constraint(
        range(links),
        rule=lambda m, k: (
            (m.x[k + 1] - m.x[k]) ** 2 + (m.y[k + 1] - m.y[k]) ** 2 <= (1.5 / links) ** 2
        ),
    )
    m.f = pyo.Objective(expr=sum(m.y.values()) + sum(x**2 for x in m.x.values()) / links)
    return m


class InFolder(unittest.TestCase):
    """Each test has a working folder of its own, which holds a link named ipopt and is on PATH."""

    executable = KARUSH

    def setUp(self) -> None:
        folder = self.enterContext(tempfile.TemporaryDirectory(prefix="with space "))
        self.enterContext(contextlib.chdir(folder))
        Path("ipopt").symlink_to(self.executable)
        path = folder + os.pathsep + os.environ["PATH"]
        self.enterContext(mock.patch.dict(os.environ, PATH=path))
        Executable("ipopt").rehash()

    def solver(self, interface: str) -> Any:
        if interface != "appsi_ipopt":
            return pyo.SolverFactory(interface, executable=self.executable)
        solver = pyo.SolverFactory(interface)
        solver.config.executable = Executable(self.executable)
        return solver

    def solve(self, model: Any, interface: str = "ipopt", **options: object) -> tuple[Any, str]:
        """The termination condition and the log."""
        with capture_output() as log:
            results = self.solver(interface).solve(model, options=options, tee=True)
        return results.solver.termination_condition, log.getvalue()

    def iterations(self, model: Any, **options: object) -> int:
        ending, log = self.solve(model, "ipopt", **options)
        self.assertEqual(ending, Ending.optimal)
        return int(log.split("Number of Iterations....:")[1].split()[0])

    def assert_near(self, found: list[float], expected: list[float]) -> None:
        for a, b in zip(found, expected, strict=True):
            self.assertAlmostEqual(a, b, places=5, msg=f"{found} is not {expected}")


class AsIpoptDoes(InFolder):
    executable = os.environ.get("IPOPT", KARUSH)

    def test_multipliers_have_ipopts_signs(self) -> None:
        for interface in INTERFACES:
            for sign in (1, -1):
                with self.subTest(interface=interface, sign=sign):
                    m = bounded(sign)
                    m.rc = pyo.Suffix(direction=pyo.Suffix.IMPORT)
                    self.assertTrue(self.solver(interface).available())
                    ending, log = self.solve(m, interface, tol=1e-9, mu_init=0.01, max_soc=2)
                    self.assertEqual(ending, Ending.optimal)
                    self.assertRegex(log, r"iter +objective.*\n +0 .*\n +1")
                    self.assert_near([m.x(), m.y(), m.z(), sign * m.dual[m.c]], [1, 2, 2, 1 / 3])
                    if interface == "ipopt":
                        lower, upper = m.ipopt_zL_out, m.ipopt_zU_out
                        found = [lower[m.x], upper[m.y], lower[m.z], upper[m.x]]
                    else:
                        found = [m.rc[m.x], m.rc[m.y], m.rc[m.z], 0]
                    self.assert_near(found, [2 * sign, -6 * sign, 0, 0])

    def test_endings(self) -> None:
        for interface in INTERFACES:
            infeasible = bounded()
            infeasible.d = pyo.Constraint(expr=infeasible.x**2 + infeasible.z**2 <= 2)
            for model, options, expected in (
                (infeasible, {}, Ending.infeasible),
                (chain(), {"max_iter": 1}, Ending.maxIterations),
            ):
                with self.subTest(interface=interface, expected=expected):
                    solver = self.solver(interface)
                    results = solver.solve(model, options=options, load_solutions=False)
                    self.assertEqual(results.solver.termination_condition, expected)

    def test_time_limits(self) -> None:
        for option, phrase in (("max_cpu_time", "CPU"), ("max_wall_time", "wallclock")):
            with LoggingIntercept():
                _, log = self.solve(chain(), "ipopt", **{option: 1e-6})
            self.assertIn(f"EXIT: Maximum {phrase} time exceeded.", log)

    def test_the_new_interface_parses_the_log(self) -> None:
        solver = Ipopt(executable=self.executable)
        with LoggingIntercept() as warnings:
            results = solver.solve(chain(), solver_options={"acceptable_iter": 20})
        self.assertEqual(warnings.getvalue(), "")
        self.assertEqual(results.solver_version[:2], (3, 14))
        info = results.extra_info
        self.assertEqual(len(info.iteration_log), info.iteration_count + 1)
        self.assertAlmostEqual(info.incumbent_objective, results.incumbent_objective, places=5)
        self.assertLess(info.overall_nlp_error, 1e-6)
        self.assertTrue(solver.has_linear_solver("mumps"))

    def test_output_file(self) -> None:
        with capture_output():
            _, solved, iterations, _, _ = ipopt_solve_with_stats(chain(), self.solver("ipopt"))
        self.assertTrue(solved and iterations > 3)
        file = Path("log.txt")
        _, log = self.solve(bounded(), output_file=str(file), print_level=0, file_print_level=5)
        self.assertNotIn("inf_pr", log)
        self.assertRegex(file.read_text(), r"(?s)inf_pr.*EXIT: Optimal Solution Found\.")

    def test_option_files_and_the_environment(self) -> None:
        with LoggingIntercept():
            self.assertEqual(self.solve(chain(), OF_max_iter=1)[0], Ending.maxIterations)
            Path("ipopt.opt").write_text("# few\nmax_iter 1 # will not do\nmax_iter 500\n")
            self.assertEqual(self.solve(chain(), max_iter=500)[0], Ending.maxIterations)
        Path("ipopt.opt").unlink()
        with mock.patch.dict(os.environ, ipopt_options="max_iter=1"):
            results = self.solver("ipopt_v2").solve(chain(), load_solutions=False)
        self.assertEqual(results.solver.termination_condition, Ending.maxIterations)

    def test_an_unknown_option_is_an_error(self) -> None:
        with LoggingIntercept() as log, self.assertRaises(ApplicationError):
            self.solver("ipopt").solve(bounded(), options={"max_itr": 5})
        self.assertIn("max_itr", log.getvalue())

    def test_warm_start(self) -> None:
        m = chain()
        m.dual = pyo.Suffix(direction=pyo.Suffix.IMPORT_EXPORT)
        m.ipopt_zL_out = pyo.Suffix(direction=pyo.Suffix.IMPORT)
        m.ipopt_zL_in = pyo.Suffix(direction=pyo.Suffix.EXPORT)
        self.iterations(m)
        m.ipopt_zL_in.update(m.ipopt_zL_out)
        near = {"warm_start_bound_push": 1e-9, "warm_start_mult_bound_push": 1e-9, "mu_init": 1e-9}
        warm = self.iterations(m, warm_start_init_point="yes", **near)
        self.assertLessEqual(warm, 2)
        self.assertGreater(self.iterations(m), warm + 2)

    def test_scaling_leaves_the_answer_in_the_models_units(self) -> None:
        m = bounded()
        m.scaling_factor = pyo.Suffix(direction=pyo.Suffix.EXPORT)
        m.scaling_factor.update([(m.x, 10), (m.z, 0.1), (m.c, 100), (m.f, 5)])
        self.solve(m, nlp_scaling_method="user-scaling", hessian_approximation="limited-memory")
        self.assert_near([m.z(), m.dual[m.c], m.ipopt_zL_out[m.x]], [2, 1 / 3, 2])

    def test_a_negative_objective_factor_reverses_the_sense(self) -> None:
        m = bounded(-1)
        m.f.sense = pyo.minimize
        self.solve(m, obj_scaling_factor=-1)
        self.assert_near([m.f(), m.dual[m.c], m.ipopt_zL_out[m.x]], [-14, -1 / 3, -2])

    def test_idaes_flash(self) -> None:
        from idaes.core import FlowsheetBlock
        from idaes.core.solvers import get_solver
        from idaes.models.properties.activity_coeff_models import BTX_activity_coeff_VLE as btx
        from idaes.models.unit_models import Flash

        m = pyo.ConcreteModel()
        m.fs = FlowsheetBlock(dynamic=False)
        m.fs.properties = btx.BTXParameterBlock(
            valid_phase=("Liq", "Vap"), activity_coeff_model="Ideal"
        )
        m.fs.flash = flash = Flash(property_package=m.fs.properties)
        flash.inlet.flow_mol.fix(1)
        flash.inlet.temperature.fix(368)
        flash.inlet.pressure.fix(101325)
        flash.inlet.mole_frac_comp.fix(0.5)
        flash.heat_duty.fix(0)
        flash.deltaP.fix(0)
        with capture_output():
            flash.initialize()
        pyo.assert_optimal_termination(get_solver().solve(m))
        self.assertAlmostEqual(flash.vap_outlet.flow_mol[0](), 0.3961, places=3)


class BeyondIpopt(InFolder):
    def test_the_asl_interface_takes_both_kinds_of_option(self) -> None:
        m = bounded(-1)
        m.rc = pyo.Suffix(direction=pyo.Suffix.IMPORT)
        solver = pyo.SolverFactory("asl", solver="karush", executable=KARUSH)
        pyo.assert_optimal_termination(solver.solve(m, options={"method": "ipm", "tol": 1e-9}))
        self.assert_near([m.dual[m.c], m.rc[m.x], m.rc[m.y]], [-1 / 3, -2, 6])

    def test_a_path_may_have_spaces(self) -> None:
        for interface in INTERFACES:
            file = Path(f"{interface} log.txt").resolve()
            self.solve(bounded(), interface, output_file=str(file))
            self.assertIn("EXIT: Optimal Solution Found.", file.read_text())

    def test_a_tolerance_out_of_reach_is_acceptable(self) -> None:
        results = self.solver("ipopt").solve(chain(), options={"tol": 1e-30})
        self.assertTrue(pyo.check_optimal_termination(results))

    def test_crossed_bounds_are_infeasible(self) -> None:
        for interface in ("ipopt", "appsi_ipopt"):
            m = bounded()
            m.x.setub(0.5)
            results = self.solver(interface).solve(m, load_solutions=False)
            self.assertEqual(results.solver.termination_condition, Ending.infeasible)

    def test_a_huge_bound_is_none(self) -> None:
        m = pyo.ConcreteModel()
        m.x = pyo.Var(bounds=(0, 1e20))
        m.f = pyo.Objective(expr=-m.x)
        with LoggingIntercept():
            ending, log = self.solve(m)
        self.assertEqual(ending, Ending.unbounded)
        self.assertIn("taken as no bound", log)


def setUpModule() -> None:
    """The first command may have to build, which no interface would wait for."""
    subprocess.run([KARUSH, "solve", "--help"], check=True, stdout=subprocess.DEVNULL)


if __name__ == "__main__":
    unittest.main()

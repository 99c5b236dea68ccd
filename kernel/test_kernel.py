"""What only the real kernel can show: live output, the stop button, the magic and Shift-Tab."""

import subprocess
import unittest
from collections.abc import Iterator
from typing import Any

import nbformat
from jupyter_client import BlockingKernelClient, KernelManager

from karush.html_export import to_html

Message = dict[str, Any]
PATIENCE = 120

# The objective is a Rosenbrock chain, which takes a few iterations for each of its links.
LONG_MODEL = """%%model slow
var x{1..20000} := -1;
minimize chain: sum{i in 1..19999} (100 * (x[i+1] - x[i]^2)^2 + (1 - x[i])^2);
"""
LONG_SOLVE = 'solve(slow, "ipm", options().withMaxIterations(1_000_000))'


class KernelTest(unittest.TestCase):
    manager: KernelManager
    client: BlockingKernelClient

    @classmethod
    def setUpClass(cls) -> None:
        cls.manager = KernelManager(kernel_name="karush")
        cls.manager.start_kernel(stderr=subprocess.DEVNULL)
        cls.addClassCleanup(cls.manager.shutdown_kernel, now=True)
        cls.client = cls.manager.blocking_client()
        cls.client.start_channels()
        cls.addClassCleanup(cls.client.stop_channels)
        cls.client.wait_for_ready(timeout=PATIENCE)

    def messages(self, code: str) -> Iterator[Message]:
        request = self.client.execute(code)
        while True:
            message = self.client.get_iopub_msg(timeout=PATIENCE)
            if message["parent_header"].get("msg_id") != request:
                continue
            if message["content"].get("execution_state") == "idle":
                return
            yield message

    def content(self, code: str, kind: str) -> Message:
        messages = list(self.messages(code))
        found: list[Message] = [m["content"] for m in messages if m["msg_type"] == kind]
        self.assertTrue(found, [m["content"] for m in messages])
        return found[0]

    def result(self, code: str, mime: str = "text/plain") -> str:
        return str(self.content(code, "execute_result")["data"][mime])

    def error(self, code: str) -> str:
        return "\n".join(self.content(code, "error")["traceback"])

    def test_the_magic_declares_and_replaces_a_model(self) -> None:
        cell = "%%model m\nvar μ ≥ {};\nminimize cost: μ^2;"
        self.assertIn("μ \\ge 2", self.result(cell.format(2), "text/latex"))
        self.assertEqual(self.result("Math.round(solve(m).objective())"), "4")
        self.result(cell.format(3))
        self.assertEqual(self.result("Math.round(solve(m).objective())"), "9")

    def test_the_magic_takes_data_and_keeps_the_model_after_a_mistake(self) -> None:
        self.result('var data = new Data().param("p", 7); 0')
        self.result("%%model kept data\nparam p;\nvar x >= p;\nminimize cost: x;")
        error = self.error("%%model kept\nvar x;\nminimize cost: y;")
        self.assertRegex(error, "line 3|:3:")
        self.assertNotIn("\tat ", error)
        self.assertIn("Write %%model NAME", self.error("%%model 1x\nvar x;"))
        self.assertEqual(self.result("Math.round(solve(kept).objective())"), "7")

    def test_the_users_own_tables_and_charts_render(self) -> None:
        table = 'Table.create("t", StringColumn.create("a", "<b>"))'
        self.assertIn("&lt;b&gt;", self.result(table, "text/html"))
        chart = 'var pie = new PieChart(300, 200); pie.addSeries("a", 1); pie'
        self.assertTrue(self.result(chart, "image/png").startswith("iVBOR"))

    def test_a_long_solve_shows_progress_and_can_be_stopped(self) -> None:
        self.result(LONG_MODEL)
        kinds, displays, stopped, shown = [], set(), False, ""
        for message in self.messages(LONG_SOLVE):
            kinds.append(message["msg_type"])
            if "display_data" in kinds[-1]:
                displays.add(message["content"]["transient"]["display_id"])
                shown = message["content"]["data"]["text/plain"]
                solving = "iteration" in shown
                if solving and kinds[-1] == "update_display_data" and not stopped:
                    self.manager.interrupt_kernel()
                    stopped = True
        self.assertEqual((kinds.count("display_data"), len(displays)), (1, 1))
        self.assertIn("Interrupted", shown)
        self.assertEqual(self.result("lastSolution().status()"), "INTERRUPTED")
        self.assertEqual(self.result("lastSolution().history().rowCount() > 0"), "true")

    def test_help_shows_the_names_of_parameters(self) -> None:
        for code, expected in [("solve(", "String methodId"), ("new Model(", "String name")]:
            reply: Any = self.client.inspect(code, len(code) - 1, reply=True, timeout=PATIENCE)
            self.assertIn(expected, reply["content"]["data"]["text/plain"])

    def test_shift_tab_inside_a_call_shows_its_javadoc(self) -> None:
        for code, cursor in [("solve(", 6), ("solve()", 6), ('int a;\nsolve(f(")"), ', 21)]:
            reply: Any = self.client.inspect(code, cursor, reply=True, timeout=PATIENCE)
            self.assertIn("never falls back", reply["content"]["data"]["text/plain"])

    def test_a_cell_may_run_again_but_not_repeat_a_name(self) -> None:
        self.result('var again = new Model("again"); 0')
        cell = 'again.variable("x"); again.minimize("x"); again.subjectTo("c", "x >= {}");'
        self.assertEqual(self.result(cell.format(2) + "solve(again).x()"), "[2]")
        note = self.content(cell.format(3), "display_data")["data"]["text/plain"]
        self.assertEqual(note, "Replaced the earlier constraint c: x >= 2.")
        self.assertEqual(self.error(cell.format(4) * 2), "There is already a variable named x")

    def test_an_exception_of_the_users_own_keeps_its_trace(self) -> None:
        self.assertIn("\tat ", self.error('Integer.parseInt("a")'))

    def test_maths_functions_stay_unambiguous(self) -> None:
        cell = "import static java.lang.Math.*; Integer k = -3; int j = abs(k) + max(k, 1);"
        self.assertEqual(self.result(cell + 'j + " " + (sqrt(4) + pow(k, 2))'), "4 11.0")

    def test_exported_formulas_need_no_network(self) -> None:
        latex = self.content('new Model("e").variable("<i>").squared()', "execute_result")["data"]
        output = nbformat.v4.new_output("display_data", latex)
        cells = [
            nbformat.v4.new_markdown_cell(r"Let $a<b \text{ <u> }$."),
            nbformat.v4.new_code_cell("", outputs=[output]),
        ]
        page = to_html(nbformat.v4.new_notebook(cells=cells), "page")
        self.assertEqual(page.count("<math "), 2)
        self.assertNotRegex(page, r'<i>|<u>|<<|\\begin|<script[^>]* src="http')

    def test_tab_completes_and_help_follows_a_variable(self) -> None:
        self.result('var named = new Model("named"); 0')
        for code, expected in [("multist", "multistart"), ("named.subj", "subjectTo")]:
            reply: Any = self.client.complete(code, reply=True, timeout=PATIENCE)
            self.assertIn(expected, [match.rstrip("(") for match in reply["content"]["matches"]])
        code = 'named.variable("x").between('
        reply = self.client.inspect(code, len(code) - 1, reply=True, timeout=PATIENCE)
        self.assertIn("double lower, double upper", reply["content"]["data"]["text/plain"])

    def test_a_users_own_type_may_take_one_of_our_names(self) -> None:
        for name in ["Solution", "Entry"]:
            self.assertEqual(self.result(f"record {name}(int a) {{}}\nnew {name}(7).a()"), "7")

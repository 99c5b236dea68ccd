"""Studies on a real standalone master with two workers, from the real kernel. Run by .ci/cluster."""

import csv
import os
import re
import signal
import subprocess
import tempfile
import time
import unittest
from collections.abc import Callable
from pathlib import Path
from typing import Any

from jupyter_client import KernelManager

ROOT = Path(__file__).resolve().parents[1]
KARUSH = ROOT / "karush"
PATIENCE = 300

# A user's own class, compiled outside the kernel. It leaves a mark named after its process.
BOWL = """
import java.nio.file.*;

public record Bowl(double centre, int millis, String marks)
    implements java.util.function.ToDoubleFunction<double[]>, java.io.Serializable {
  public double applyAsDouble(double[] x) {
    if (centre < 0) throw new LinkageError("no licence");
    try {
      Files.writeString(Path.of(marks, "" + ProcessHandle.current().pid()), "");
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (java.io.IOException e) {
      throw new AssertionError(e);
    }
    return (x[0] - centre) * (x[0] - centre);
  }
}
"""
CELLS = """
var here = workbench();
var disk = new Model("disk");
var x = disk.variable("x").between(-6, 6);
var y = disk.variable("y").between(-6, 6);
var r = disk.parameter("r", 1);
disk.minimize("cost", sumOfSquares(x.minus(3), y.minus(4)));
disk.subjectTo("inside", sumOfSquares(x, y).atMost(r.squared()));
var hilly = disk.copy("hilly").minimize(sin(x.times(6)).plus(cos(y.times(5))));

BlackBox bowl(double centre, int millis) {
  var box = new BlackBox("bowl " + centre);
  box.variable("x");
  return box.minimize(new Bowl(centre, millis, marks));
}
List<BlackBox> bowls(int millis) {
  return java.util.stream.IntStream.range(1, 13).mapToObj(k -> bowl(k, millis)).toList();
}
String text(Table table) {
  Table copy = table.copy();
  if (copy.containsColumn("seconds")) copy.removeColumns("seconds");
  return copy.write().toString("csv");
}
"""


class Kernel:
    def __init__(self, folder: Path) -> None:
        self.manager = KernelManager(kernel_name="karush")
        self.manager.start_kernel(cwd=str(folder), stderr=subprocess.DEVNULL)
        self.client = self.manager.blocking_client()
        self.client.start_channels()
        self.client.wait_for_ready(timeout=PATIENCE)

    def close(self) -> None:
        self.client.stop_channels()
        self.manager.shutdown_kernel(now=True)

    def run(self, code: str, on_progress: Callable[[str], object] = len) -> str:
        """The cell's value, or its error."""
        request, answer = self.client.execute(code), ""
        deadline = time.monotonic() + PATIENCE
        while time.monotonic() < deadline:
            message: Any = self.client.get_iopub_msg(timeout=PATIENCE)
            kind, content = message["msg_type"], message["content"]
            if message["parent_header"].get("msg_id") != request:
                continue
            if content.get("execution_state") == "idle":
                return answer
            if "display_data" in kind:
                on_progress(content["data"]["text/plain"])
            elif kind == "execute_result":
                answer = content["data"]["text/plain"]
            elif kind == "error":
                answer = "ERROR " + "\n".join(content["traceback"])
        raise TimeoutError(code)


def once_done(count: int, action: Callable[[], object]) -> Callable[[str], None]:
    """Acts when the progress first shows that so many tasks have ended, and not all."""
    waiting = [action]

    def watch(progress: str) -> None:
        match = re.search(r"(\d+) of (\d+)", progress)
        if match and count <= int(match[1]) < int(match[2]) and waiting:
            waiting.pop()()

    return watch


class ClusterTest(unittest.TestCase):
    """The tests run in the order of their numbers, since the later ones take the cluster apart."""

    maxDiff = None
    folder: Path
    marks: Path
    cluster: "subprocess.Popen[str]"
    processes: dict[str, int]
    url: str
    kernel: Kernel

    @classmethod
    def setUpClass(cls) -> None:
        cls.folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        os.environ["SPARK_LOCAL_DIRS"] = str(cls.folder)  # a killed kernel leaves its files
        command = [str(KARUSH), "cluster", "--port", "0"]
        cls.cluster = subprocess.Popen(command, stdout=subprocess.PIPE, text=True)
        cls.enterClassContext(cls.cluster)
        cls.addClassCleanup(cls.cluster.terminate)
        cls.marks = cls.folder / "marks"
        cls.marks.mkdir()
        (cls.folder / "Bowl.java").write_text("package user;" + BOWL)
        subprocess.run(["javac", "-d", "classes", "Bowl.java"], cwd=cls.folder, check=True)
        cls.processes = {}
        for line in cls.cluster.stdout or []:
            if match := re.match(r"(\S+): process (\d+)", line):
                cls.processes[match[1]] = int(match[2])
            elif match := re.search(r"spark://127\.0\.0\.1:\d+", line):
                cls.url = match[0]
                break
        assert list(cls.processes) == ["master", "worker-1", "worker-2"]
        cls.kernel = Kernel(cls.folder)
        cls.addClassCleanup(lambda: cls.kernel.close())
        cls.declare(f'var there = workbench().onSpark("{cls.url}");')

    @classmethod
    def declare(cls, code: str) -> None:
        cls.kernel.run(f"%classpath {cls.folder / 'classes'}")
        answer = cls.kernel.run(f'import user.Bowl; var marks = "{cls.marks}";\n{CELLS}\n{code} 1')
        assert answer == "1", answer

    def assert_same(self, study: str, on_progress: Callable[[str], object] = len) -> str:
        remote = self.kernel.run(f"text(there.{study})", on_progress)
        self.assertIn("optimal", remote)
        self.assertEqual(remote, self.kernel.run(f"text(here.{study})"))
        return remote

    def take_marks(self) -> set[str]:
        marks = list(self.marks.iterdir())
        for mark in marks:
            mark.unlink()
        return {mark.name for mark in marks}

    def test_1_the_command_line_writes_what_it_writes_locally(self) -> None:
        (self.folder / "a.mod").write_text("var x >= 2; minimize f: (x - 1)^4;")
        (self.folder / "broken.mod").write_text("var x; minimize f: y;")
        (self.folder / "b.mod").write_text("param p; var k integer; minimize f: (k - p)^2;")
        (self.folder / "b.dat").write_text("param p := 2.6;")
        written = []
        for out, more in [("local", []), ("remote", ["--spark", self.url])]:
            command = [str(KARUSH), "solve", "a.mod", "broken.mod", "b.mod", "b.dat", "--out", out]
            done = subprocess.run(
                command + more, cwd=self.folder, capture_output=True, timeout=PATIENCE, check=False
            )
            self.assertIn(b"1 best found, 1 optimal, 1 unreadable", done.stdout, done.stderr)
            self.assertEqual(done.returncode, 1)
            rows = csv.DictReader((self.folder / out / "results.csv").read_text().splitlines())
            answers = [file.read_text() for file in sorted((self.folder / out).glob("*.sol"))]
            written.append(([row | {"seconds": ""} for row in rows], answers))
        self.assertEqual(written[0], written[1])

    def test_2_code_from_a_cell_is_refused_with_the_remedy(self) -> None:
        for problem in [
            "bowl(1, 0).minimize(v -> v[0] * v[0])",
            (
                'new Operators("o", 1).minimize(v -> v[0], (v, g) -> g[0] = 1)'
                ".hessian((v, a, w, d, h) -> {})"
            ),
        ]:
            refusal = self.kernel.run(f"there.multistart({problem}, 2)")
            self.assertRegex(refusal, "cannot be sent to Spark.*notebook's cell.*as a Model")

    def test_3_every_study_equals_a_local_run(self) -> None:
        self.kernel.run(
            "%%model t\nset S := 1..3; param p{i in S} := i;\nvar v{S} >= 0;\n"
            "minimize f: sum{i in S} abs(v[i] - p[i]); s.t. c: sum{i in S} v[i] <= 4;"
        )
        problems = 't, Catalog.model("hs71"), Catalog.model("gbd"), PdeControl.operators(3)'
        rows = self.assert_same(
            f'withMethods("auto", "ipm").benchmark(List.of({problems}, bowl(2, 0), bowl(-1, 0)))'
            ".table()"
        )
        self.assertIn("not applicable", rows)
        self.assertIn("error", rows)
        self.assert_same('withMethods("ipm", "sqp", "pdb").compare(disk).table()')
        self.assert_same("multistart(hilly, 20).starts()")
        self.assert_same("sweep(disk, r, linspace(0.9, 5.9, 17)).table()")
        self.assert_same('tradeOff(disk, "height", y.squared(), 6).table()')

    def test_4_stop_cancels_the_job_and_keeps_the_finished_rows(self) -> None:
        study = 'there.withMethods("sqp").withJournal("rows.jsonl").benchmark({})'
        stop = once_done(2, self.kernel.manager.interrupt_kernel)
        self.kernel.run(study.format("List.of(bowl(1, 0), bowl(2, 0), bowl(3, 200_000))"), stop)
        time.sleep(1)
        statuses = 'Workbench.lastBenchmark().table().column("status").asList()'
        self.assertEqual(self.kernel.run(statuses), "[optimal, optimal, not run]")
        # The finished runs would now throw, were they made again.
        broken = ", ".join(f"bowl({k}, 0).minimize(new Bowl(-1, 0, marks))" for k in (1, 2))
        self.kernel.run(study.format(f"List.of({broken}, bowl(3, 0))"))
        self.assertEqual(self.kernel.run(statuses), "[optimal, optimal, optimal]")
        self.take_marks()
        # Far sooner than the cancelled solve would have ended by itself.
        executors: set[str] = set()
        deadline = time.monotonic() + 60
        while len(executors) < 2 and time.monotonic() < deadline:
            self.kernel.run('there.withMethods("sqp").benchmark(bowls(20))')
            executors = self.take_marks()
        self.assertEqual(len(executors), 2, "both executors are free again")

    def test_5_a_lost_worker_costs_only_a_retry(self) -> None:
        worker = self.processes["worker-1"]
        kill = once_done(2, lambda: os.kill(worker, signal.SIGKILL))
        rows = self.kernel.run('text(there.withMethods("sqp").benchmark(bowls(60)).table())', kill)
        self.assertRaises(ProcessLookupError, os.kill, worker, 0)
        self.assertEqual(rows.count("optimal"), 12, rows)
        local = 'text(here.withMethods("sqp").benchmark(bowls(0)).table())'
        self.assertEqual(rows, self.kernel.run(local))

    def test_6_a_session_of_the_users_own_is_used_and_left_open(self) -> None:
        self.kernel.close()
        type(self).kernel = Kernel(self.folder)
        self.kernel.run(f"%classpath {ROOT / 'target/pyspark/pyspark/jars'}/*.jar")
        self.declare(
            f'var spark = org.apache.spark.sql.SparkSession.builder().master("{self.url}")'
            '.config("spark.ui.enabled", false).config("spark.driver.host", "127.0.0.1")'
            ".getOrCreate(); var there = workbench().onSpark(spark);"
        )
        self.assert_same("multistart(hilly, 8).starts()")
        # Collation needs Spark's ICU, which the libraries in our jar must not hide.
        query = "select 'a' collate unicode_ci = 'A'"
        self.assertEqual(self.kernel.run(f'spark.sql("{query}").collectAsList()'), "[[true]]")

    def test_7_a_cluster_that_ends_leaves_rows_and_no_process(self) -> None:
        study = 'there.withMethods("sqp").benchmark(List.of(bowl(1, 0), bowl(2, 200_000)))'
        statuses = f'{study}.table().column("status").asList()'
        rows = self.kernel.run(statuses, once_done(1, self.cluster.terminate))
        self.assertEqual(rows, "[optimal, error]")
        self.cluster.wait(PATIENCE)
        for process in self.processes.values():
            self.assertRaises(ProcessLookupError, os.kill, process, 0)


if __name__ == "__main__":
    unittest.main()

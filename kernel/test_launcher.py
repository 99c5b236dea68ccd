"""The launcher's decisions, on folders that stand in for JDKs, clones and a user's files."""

import contextlib
import io
import os
import signal
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from unittest import mock

from karush import build, cache, examples, jdk, kernel, lab, layout, system
from karush.system import Failure

LAUNCHER = Path(layout.ROOT, "karush")


def put(file: Path, text: str = "") -> Path:
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_text(text, encoding="utf-8")
    return file


class FolderTest(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory(" é"))).resolve()


class JdkTest(FolderTest):
    def setUp(self) -> None:
        super().setUp()
        self.enterContext(mock.patch.dict(os.environ, {"PATH": ""}, clear=True))
        self.enterContext(mock.patch.object(jdk, "USUAL_PLACES", [f"{self.folder}/usual/*"]))
        self.enterContext(mock.patch.object(sys, "prefix", str(self.folder / "conda")))

    def java(self, name: str, version: str, compiler: bool = True) -> str:
        home = self.folder / name
        put(home / "release", f'IMPLEMENTOR="x"\nJAVA_VERSION="{version}"\n')
        for program in ["java", "javac"][: 1 + compiler]:
            put(Path(jdk.program(str(home), program)))
        return str(home)

    def test_java_home_comes_before_conda_the_path_and_the_usual_places(self) -> None:
        self.java("usual/a", "17.0.2")
        newest = self.java("usual/b", "25")
        self.assertEqual(jdk.find(compiler=True), newest)
        on_path = self.java("on path", "21-ea")
        os.environ["PATH"] = os.pathsep.join(["nowhere", f"{on_path}/bin"])
        self.assertEqual(jdk.find(compiler=True), on_path)
        conda = self.java("conda/lib/jvm", "17")
        self.assertEqual(jdk.find(compiler=True), conda)
        os.environ["JAVA_HOME"] = newest
        self.assertEqual(jdk.find(compiler=True), newest)

    def test_an_old_java_on_the_path_is_named_or_passed_over(self) -> None:
        os.environ["PATH"] = self.java("old", "1.8.0_402") + "/bin"
        with self.assertRaisesRegex(Failure, r"(?s)old is Java 8.*conda install.*winget"):
            jdk.find(compiler=False)
        new = self.java("usual/new", "17")
        self.assertEqual(jdk.find(compiler=False), new)

    def test_a_runtime_serves_the_command_line_alone(self) -> None:
        os.environ["JAVA_HOME"] = runtime = self.java("jre", "17", compiler=False)
        self.assertEqual(jdk.find(compiler=False), runtime)
        with self.assertRaisesRegex(Failure, "is only a runtime"):
            jdk.find(compiler=True)

    def test_a_wrong_java_home_is_not_passed_over(self) -> None:
        self.java("usual/good", "17")
        os.environ["JAVA_HOME"] = str(self.folder)
        with self.assertRaisesRegex(Failure, "JAVA_HOME is .* has no bin/java"):
            jdk.find(compiler=False)

    def test_a_version_managers_stub_is_asked(self) -> None:
        home = self.java("managed", "21")
        put(self.folder / "shims/java", f"#!/bin/sh\necho '    java.home = {home}' >&2").chmod(
            0o755
        )
        os.environ["PATH"] = str(self.folder / "shims")
        self.assertEqual(jdk.find(compiler=True), home)


class ExamplesTest(FolderTest):
    def setUp(self) -> None:
        super().setUp()
        self.ours, self.theirs = self.folder / "wheel", self.folder / "user"
        self.release("first")

    def release(self, text: str) -> None:
        for name in ["notebooks/a/one.ipynb", "notebooks/a/two.ipynb", "docs/page.md"]:
            put(self.ours / name, text)
        examples.copy(self.ours, self.theirs)

    def texts(self) -> list[str]:
        return [file.read_text() for file in sorted(self.theirs.glob("notebooks/a/*"))]

    def test_an_upgrade_renews_only_what_is_unedited(self) -> None:
        put(self.theirs / "notebooks/a/one.ipynb", "mine")
        for text in ["first", "second", "third"]:
            self.release(text)
            self.assertEqual(self.texts(), ["mine", text])

    def test_deleting_an_edit_brings_the_original_back(self) -> None:
        (self.theirs / "notebooks/a/one.ipynb").unlink()
        self.release("first")
        self.assertEqual(self.texts(), ["first", "first"])

    def test_without_a_sound_record_nothing_is_overwritten(self) -> None:
        put(self.theirs / ".karush/copied.json", "[1")
        self.release("second")
        self.assertEqual(self.texts(), ["first", "first"])

    def test_a_link_stays(self) -> None:
        link = self.theirs / "notebooks/a/one.ipynb"
        link.unlink()
        link.symlink_to(put(self.folder / "elsewhere", "first"))
        self.release("second")
        self.assertEqual(self.texts(), ["first", "second"])

    def test_lab_copies_nothing_when_the_user_names_what_to_open(self) -> None:
        home = self.folder / "home"
        self.enterContext(mock.patch.multiple(layout, IS_CLONE=False, ROOT=str(self.ours)))
        self.enterContext(mock.patch.dict(os.environ, {"HOME": str(home)}))
        self.enterContext(contextlib.redirect_stderr(io.StringIO()))
        for arguments in (["--notebook-dir", "x"], ["mine.ipynb"], [str(self.folder)], ["--help"]):
            self.assertEqual(lab.opening(None, arguments), [])
        self.assertFalse(home.exists())
        self.assertIn(f"--notebook-dir={home}/karush-examples", lab.opening(None, ["--port=1"]))
        self.assertTrue((home / "karush-examples/docs/page.md").is_file())


class StalenessTest(FolderTest):
    def test_an_edit_an_addition_and_a_deletion_each_make_the_jar_stale(self) -> None:
        for name in ["pom.xml", "NOTICE", "docs/api.md"]:
            put(self.folder / name)
        source, jar = put(self.folder / "src/main/a/A.java"), put(self.folder / "karush.jar")
        built = put(self.folder / "built")
        paths = {"ROOT": str(self.folder), "JAR": str(jar), "BUILT": str(built)}
        self.enterContext(mock.patch.dict(vars(build), paths))
        for change in (source.touch, source.with_name("B.java").touch, source.unlink, jar.unlink):
            for path in self.folder.rglob("*"):
                os.utime(path, (1e9, 1e9))
            self.assertTrue(build.jar_is_fresh())
            change()
            self.assertFalse(build.jar_is_fresh())

    def test_the_cache_of_a_removed_java_goes(self) -> None:
        self.enterContext(mock.patch.object(layout, "TARGET", str(self.folder)))
        gone, kept, new = (put(self.folder / name) for name in ["gone", "kept", "new"])
        for home in (gone, kept, new):
            put(Path(cache.folder(str(home)), "commands.jsa")).chmod(0o444)
            if home == new:
                gone.unlink()
            cache.claim(cache.folder(str(home)), str(home))
        left = [os.path.exists(cache.folder(str(home))) for home in (gone, kept, new)]
        self.assertEqual(left, [False, True, True])

    def test_without_a_cache_the_kernel_goes_to_a_temporary_folder_if_that_is_private(self) -> None:
        self.enterContext(mock.patch.object(layout, "TARGET", str(put(self.folder / "a file"))))
        self.enterContext(mock.patch.object(tempfile, "tempdir", str(self.folder)))
        self.enterContext(mock.patch.object(kernel, "install", lambda home, prefix, *_: prefix))
        private = kernel.in_cache(kernel.own_jjava()).parent
        self.assertEqual(private.parent, self.folder)
        private.chmod(0o777)
        with self.assertRaisesRegex(Failure, "not yours alone"):
            kernel.in_cache(kernel.own_jjava())


class CommandTest(FolderTest):
    def test_a_link_answers_a_solvers_client_whatever_the_stub_is_called(self) -> None:
        link = self.folder / "solver"
        link.symlink_to(LAUNCHER)
        put(self.folder / "a b.mod", "var x >= 3; minimize f: x^2;")
        for arguments in (["convert", "a b.mod", "test.nl"], ["test", "-AMPL"]):
            done = subprocess.run(
                [link, *arguments], cwd=self.folder, capture_output=True, check=True
            )
            self.assertEqual(done.stderr, b"")
        self.assertIn(f"Karush {layout.version()}: optimal; objective 9.0", done.stdout.decode())

    def test_the_way_to_java_imports_nothing_heavy(self) -> None:
        subprocess.run([LAUNCHER, "solve", "--help"], capture_output=True, check=True)
        command = [sys.executable, "-ISX", "importtime", str(LAUNCHER), "solve", "--help"]
        log = subprocess.run(command, capture_output=True, text=True, check=True).stderr
        imported = {line.rpartition("|")[2].strip() for line in log.splitlines()}
        self.assertIn("karush.jar", imported)
        self.assertEqual(imported & {"re", "typing", "pathlib", "subprocess", "contextlib"}, set())

    def test_where_there_is_no_exec_the_exit_code_is_passed_on(self) -> None:
        self.addCleanup(signal.signal, signal.SIGINT, signal.getsignal(signal.SIGINT))
        with self.assertRaises(SystemExit) as end:
            system.wait_for([sys.executable, "-c", "raise SystemExit(7)"])
        self.assertEqual(end.exception.code, 7)

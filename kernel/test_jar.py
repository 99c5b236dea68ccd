"""The trimmed jar: nothing that a call can reach has gone."""

import re
import unittest
import zipfile

from karush.layout import JAR

TRIMMED = ("it/unimi/dsi/", "com/ibm/icu/")
TRIMMED_NAME = re.compile(rb"(?:it/unimi/dsi|com/ibm/icu)/[-\w/$]+")
DOTTED_NAME = re.compile(rb"it\.unimi\.dsi\.|com\.ibm\.icu\.")
LOADS_BY_NAME = re.compile(rb"forName|loadClass|getResource|ServiceLoader|ResourceBundle")


class JarTest(unittest.TestCase):
    classes: dict[str, bytes]

    @classmethod
    def setUpClass(cls) -> None:
        with zipfile.ZipFile(JAR) as jar:
            names = [name for name in jar.namelist() if name.endswith(".class")]
            cls.classes = {name.removesuffix(".class"): jar.read(name) for name in names}

    def test_every_trimmed_class_that_any_class_names_is_there(self) -> None:
        named = {name for code in self.classes.values() for name in TRIMMED_NAME.findall(code)}
        self.assertIn(b"com/ibm/icu/text/CharsetDetector", named)
        self.assertEqual({name.decode() for name in named} - self.classes.keys(), set())

    def test_no_trimmed_class_or_data_is_loaded_by_name(self) -> None:
        for name, code in self.classes.items():
            pattern = LOADS_BY_NAME if name.startswith(TRIMMED) else DOTTED_NAME
            self.assertIsNone(pattern.search(code), name)

    def test_the_manifest_lets_a_command_load_the_vector_module(self) -> None:
        with zipfile.ZipFile(JAR) as jar:
            manifest = jar.read("META-INF/MANIFEST.MF")
        self.assertIn(b"Add-Exports: java.base/jdk.internal.module", manifest)

    def test_only_fastutil_and_icu_are_trimmed(self) -> None:
        for unused_by_us in [
            "tech/tablesaw/io/fixed/FixedWidthReader",
            "org/apache/commons/math3/genetics/GeneticAlgorithm",
            "org/knowm/xchart/DialChart",
            "org/ojalgo/ann/ArtificialNeuralNetwork",
            "com/google/common/eventbus/EventBus",
            "org/slf4j/nop/NOPServiceProvider",
        ]:
            self.assertTrue(unused_by_us in self.classes, unused_by_us)
        self.assertLess(sum(name.startswith(TRIMMED) for name in self.classes), 2500)

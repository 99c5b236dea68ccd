"""Writes a notebook as HTML whose formulas are MathML, so that it needs no network."""

import copy
import html
import re

from latex2mathml.converter import convert
from nbconvert import HTMLExporter
from nbconvert.filters.markdown_mistune import IPythonRenderer, MarkdownWithMath
from nbformat import NotebookNode

REMOTE_SCRIPT = re.compile(r'<script[^>]* src="https?://[^"]*"[^>]*>\s*</script>')
# Browsers ignore MathML's columnalign.
STYLE = """<style>
mtd[columnalign="left"] { text-align: left; text-align: -webkit-left; }
mtd { padding: 0.2em 0.5em; }
math { font-size: 115%; font-family: "Latin Modern Math", "STIX Two Math", "Cambria Math",
  "DejaVu Math TeX Gyre", math; }
</style>"""
# The converter would print the [3pt] after a line break.
ROW_SPACING = re.compile(r"(\\\\)\[[\d.]+[a-z]{2}\]")
TEXT = re.compile(r"(<mtext[^>]*>)(.*?)(</mtext>)", re.DOTALL)


def mathml(latex: str, display: str = "inline") -> str:
    """A formula that cannot be converted stays as it was written."""
    known = ROW_SPACING.sub(r"\1", latex).replace("{aligned}", "{align*}")
    try:
        markup = convert(known, display=display)
    except Exception:  # noqa: BLE001 - the converter's errors have no common base
        return f"<code>{html.escape(latex)}</code>"
    # The converter leaves text unescaped.
    return TEXT.sub(lambda m: m[1] + html.escape(html.unescape(m[2])) + m[3], markup)


class MathRenderer(IPythonRenderer):
    def inline_math(self, body: str) -> str:
        return mathml(body)

    def block_math(self, body: str) -> str:
        return mathml(body, "block")

    def latex_environment(self, name: str, body: str) -> str:
        return mathml(f"\\begin{{{name}}}{body}\\end{{{name}}}", "block")


def to_html(notebook: NotebookNode, title: str) -> str:
    notebook = copy.deepcopy(notebook)
    attachments = {}
    for cell in notebook.cells:
        attachments.update(cell.get("attachments", {}))
        for output in cell.get("outputs", []):
            data = output.get("data", {})
            if "text/latex" in data and "text/html" not in data:
                data["text/html"] = mathml(data.pop("text/latex").strip().strip("$"))

    def markdown(source: str) -> str:
        renderer = MathRenderer(escape=False, attachments=attachments)
        return MarkdownWithMath(renderer=renderer).render(source)

    exporter = HTMLExporter(filters={"markdown2html": markdown})
    page, _ = exporter.from_notebook_node(notebook, {"metadata": {"name": title}})
    return REMOTE_SCRIPT.sub("", page).replace("</head>", STYLE + "</head>", 1)

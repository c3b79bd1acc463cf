"""The manual as a site: sphinx-build -W docs site"""

import inspect
import pkgutil
import re
import typing
from collections.abc import Iterator
from typing import Any

from pydantic import BaseModel
from sphinx.application import Sphinx

import opsconf
from opsconf.laws.curve import Array

project = "opsconf"
release = opsconf.__version__
extensions = ["myst_parser", "sphinx.ext.autodoc"]
myst_heading_anchors = 3
smartquotes = False  # they would turn --flag into a dash
default_role = "code"  # docstrings mark code as Markdown does
add_module_names = False
autodoc_typehints = "none"
html_theme = "furo"
html_title = f"opsconf {release}"
html_show_copyright = False
html_copy_source = False
html_static_path = html_css_files = ["site.css"]

PUBLIC = {name: getattr(opsconf, name) for name in opsconf.__all__ if name != "ops"}
# Results that are reached through another result, rather than returned by a function.
INNER_RESULTS = (
    "codes.clauses.Clause",
    "codes.code_hinge.CodeHinge",
    "codes.interaction_result.Contour",
    "codes.interaction_result.Diagram",
    "codes.interaction_result.LoadRatio",
    "frames.state.HingeState",
    "frames.state.MemberState",
    "laws.curve.Curve",
    "members.pushover_result.PushoverPoint",
    "sections.fiber_state.FiberState",
    "sections.moment_curvature_result.CurvePoint",
    "sections.strains.Strains",
)
# The functions of each package of opsconf go under one heading.
TOPICS = {
    "Reading files": ("files",),
    "Analysing a section or a member": ("sections", "members"),
    "In your OpenSees model": ("frames",),
    "Design and codes": ("codes",),
    "Reports and many runs": ("report", "batch"),
}
SHARED = ("warnings", "to_dict(", "summary(", "plot(")
INPUTS = """
## Input classes

[The section file](section-file.md) explains each argument. Every class is frozen, and has `replace` for a changed
copy. A `Section` and a `Member` also have `plot()`, `summary()` and `warnings`.
"""
RESULTS = """
## Results

The functions return these; you do not import or make them. Most have these four as well as their own attributes:

| Attribute | Meaning |
|---|---|
| `warnings` | what to know before you rely on the result, in sentences |
| `to_dict()` | plain data, as `--json` prints it |
| `summary(display="SI")` | the main figures as text, in `"SI"` or `"US"` units; `print` shows the same |
| `plot(ax=None, display="SI")` | draws on matplotlib axes, or on a new figure, and returns the axes |
"""


def classes_in(annotation: Any) -> list[type]:
    inner = [found for part in typing.get_args(annotation) for found in classes_in(part)]
    is_ours = isinstance(annotation, type) and annotation.__module__.startswith("opsconf.")
    return [annotation] if is_ours else inner


def results_of(function: Any) -> list[type]:
    """The classes that a function returns, other than the input classes."""
    returned = classes_in(inspect.signature(function).return_annotation)
    return [result for result in returned if result not in PUBLIC.values()]


def directive(text: str) -> str:
    return f"\n```{{eval-rst}}\n{text}\n```\n"


def attributes_of(result: type) -> Iterator[tuple[str, Any, str]]:
    """The name, type and meaning of each. A field's meaning is the comment beside it."""
    for owner in result.__mro__:
        if not owner.__module__.startswith("opsconf."):
            continue
        source = inspect.getsource(owner)
        for name, annotation in inspect.get_annotations(owner).items():
            comments = re.findall(rf"^    {name}: .*  # (.*)", source, re.MULTILINE)
            yield name, annotation, "".join(comments)
        for name, member in vars(owner).items():
            function = getattr(member, "fget", None) or getattr(member, "func", member)
            if inspect.isfunction(function):
                signature = inspect.signature(function)
                call = f"({', '.join(list(signature.parameters)[1:])})" if function is member else ""
                yield name + call, signature.return_annotation, function.__doc__ or ""


def type_name(annotation: Any) -> str:
    text = annotation if isinstance(annotation, str) else inspect.formatannotation(annotation)
    text = text.replace(inspect.formatannotation(Array), "array").replace("|", "or")
    return re.sub(r"\b(?:\w+\.)+(?=\w)", "", text)  # without module paths


def result_entry(result: type) -> str:
    summary = inspect.cleandoc(result.__doc__ or "")
    if summary.startswith(f"{result.__name__}("):  # Python's stand-in for a missing docstring
        summary = ""
    public = {name: facts for name, *facts in attributes_of(result) if not name.startswith("_")}
    rows = {
        name: f"| `{name}` | {type_name(annotation)} | {as_note(meaning)} |"
        for name, (annotation, meaning) in public.items()
        if meaning and not name.startswith(SHARED)
    }
    table = "\n".join(["| Attribute | Type | Note |", "|---|---|---|", *rows.values()]) if rows else ""
    others = ", ".join(f"`{re.sub(r'[(].*', '()', name)}`" for name in public if name not in rows)
    rest = f"It {'also has' if rows else 'has'} {others}." if others else ""
    return f"\n```{{py:class}} {result.__name__}\n\n{summary}\n\n{table}\n\n{rest}\n```\n"


def as_note(meaning: str) -> str:
    """A comment or a docstring, on one line and with no full stop at its end."""
    return re.sub(r"^[A-Z][a-z]*[ ,]", lambda word: word[0].lower(), " ".join(meaning.split())).rstrip(".")


def topic_of(function: Any) -> str:
    package = function.__module__.split(".")[1]
    [topic] = [topic for topic, packages in TOPICS.items() if package in packages]
    return topic


def reference() -> str:
    functions = {name: found for name, found in PUBLIC.items() if inspect.isfunction(found)}
    classes = {name: found for name, found in PUBLIC.items() if inspect.isclass(found)}
    results = {result for function in functions.values() for result in results_of(function)}
    results |= {pkgutil.resolve_name(f"opsconf.{name}") for name in INNER_RESULTS}

    page = ""
    for topic in TOPICS:
        page += f"\n## {topic}\n"
        for name, function in functions.items():
            if topic_of(function) == topic:
                page += directive(f".. autofunction:: opsconf.{name}")
    page += INPUTS
    for name, found in classes.items():
        if issubclass(found, BaseModel):
            page += directive(f".. autoclass:: opsconf.{name}")
    page += RESULTS
    for result in sorted(results, key=lambda result: result.__name__):
        page += result_entry(result)
    page += "\n## Errors and warnings\n"
    for name, found in classes.items():
        if issubclass(found, Exception):
            page += directive(f".. autoexception:: opsconf.{name}")
    return page


def complete_page(app: Sphinx, page: str, source: list[str]) -> None:
    if page == "reference":
        source[0] += reference()


def link_results(app: Sphinx, kind: str, name: str, found: Any, options: Any, lines: list[str]) -> None:
    if kind == "function" and (results := results_of(found)):
        links = [f":class:`{result.__name__}`" for result in results]
        lines += ["", f"Returns {' or '.join(links)}."]


def input_signature(app: Sphinx, kind: str, name: str, found: Any, *_: Any) -> tuple[str, None] | None:
    """An input class takes its fields by name, with the required ones listed first."""
    if kind != "class" or not issubclass(found, BaseModel):
        return None
    required, optional = [], []
    for key, field in found.model_fields.items():
        if field.is_required():
            required.append(key)
        else:
            optional.append(f"{key}={'...' if field.default_factory else repr(field.default)}")
    return f"(*, {', '.join(required + optional)})", None


def setup(app: Sphinx) -> None:
    app.connect("source-read", complete_page)
    app.connect("autodoc-process-docstring", link_results)
    app.connect("autodoc-process-signature", input_signature)

"""The examples in the public docstrings run, in an empty folder and with the three packages imported."""

import doctest
import inspect

import pytest
from public_names import MODULES, attributes_of, public_objects

import beams
import sections
import stm

MAIN = ["Model", "solve", "optimise", "generate", "load_path", "compare", "combine", "elastic", "report", "edit"]
MAIN += ["check", "capacity"]


def docstrings():
    things = {module.__name__: module for module in MODULES} | public_objects()
    for name, thing in things.items():
        yield name, inspect.getdoc(thing)
        for attribute in attributes_of(thing) if inspect.isclass(thing) else ():
            yield f"{name}.{attribute}", inspect.getdoc(getattr(thing, attribute, None))


EXAMPLES = {name: text for name, text in docstrings() if ">>>" in (text or "")}


@pytest.mark.usefixtures("as_a_user")
@pytest.mark.parametrize("name", EXAMPLES)
def test_example(name):
    names = {"stm": stm, "sections": sections, "beams": beams}
    example, report = doctest.DocTestParser().get_doctest(EXAMPLES[name], names, name, None, 0), []
    runner = doctest.DocTestRunner(verbose=False, optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE)
    assert not runner.run(example, out=report.append).failed, "".join(report)


def test_the_main_names_have_an_example():
    main = [*MAIN, *(f"templates.{name}" for name in stm.templates.__all__)]
    assert [name for name in main if f"stm.{name}" not in EXAMPLES] == []

"""Lets the reference find the docstrings of `sections.Shear`'s values, which are arguments of `_column`."""

import ast

import griffe


class Columns(griffe.Extension):
    def on_attribute_instance(self, *, node, attr, **_):
        value = getattr(node, "value", None)
        if isinstance(value, ast.Call) and ast.unparse(value.func) == "_column":
            attr.docstring = griffe.Docstring(ast.literal_eval(value.args[-1]), parent=attr)
            attr.labels = {"property"}

"""Evaluates an expression of the model language, so that one text serves both the reference and the test."""

import ast
import re

from mpmath import mpf

from definitions import arrays, continuous, discrete, multivariate, scalars
from definitions.array_type import Array
from definitions.tails import log_lower, log_upper


def public_functions(module):
    """A trailing underscore keeps a definition from hiding one of Python's own."""
    return {
        name.rstrip("_"): item for name, item in vars(module).items()
        if callable(item) and not name.startswith("_") and item.__module__ == module.__name__
    }


def library():
    functions = dict(scalars.FROM_MPMATH)
    for module in (scalars, arrays, continuous, discrete, multivariate):
        functions |= public_functions(module)
    for name, tails in list(functions.items()):
        if name.endswith("_tails"):
            functions[name.replace("_tails", "_lcdf")] = lambda *args, tails=tails: log_lower(*tails(*args))
            functions[name.replace("_tails", "_lccdf")] = lambda *args, tails=tails: log_upper(*tails(*args))
    return functions


class Literals(ast.NodeTransformer):
    """Makes lists arrays, and lifts real numbers out of double arithmetic."""

    def visit_List(self, node):
        return ast.Call(ast.Name("Array", ast.Load()), [self.generic_visit(node)], [])

    def visit_Constant(self, node):
        return ast.Call(ast.Name("mpf", ast.Load()), [node], []) if isinstance(node.value, float) else node


class Expression:
    """A function of the single letters in its text, in alphabetical order."""

    NAMES = library() | {"Array": Array, "mpf": mpf, "__builtins__": {}}

    def __init__(self, text):
        self.text = text
        self.parameters = sorted(set(re.findall(r"\b[a-z]\b(?!\()", text)))
        self.is_log_density = "_lpdf(" in text or "_lpmf(" in text
        # Python's @ and // bind as tightly as .* and ./ do.
        tree = ast.parse(text.replace(".*", "@").replace("./", "//").replace("^", "**"), mode="eval")
        self.code = compile(ast.fix_missing_locations(Literals().visit(tree)), text, "eval")

    def __call__(self, *arguments):
        return mpf(eval(self.code, self.NAMES, dict(zip(self.parameters, arguments, strict=True))))

"""The exam methods that can be chosen by name. The first is the default."""

from solver.errors import InputError
from solver.exams.methods import auto, published
from solver.exams.methods.method import Method, NoParameters

METHODS = {
    method.name: method
    for method in (
        Method("auto", "Examplan's own search", NoParameters, auto.prepare),
        *published.METHODS,
    )
}


def method_named(name: str) -> Method:
    if name not in METHODS:
        raise InputError(f"There is no method {name!r}. The methods are: {', '.join(METHODS)}.")
    return METHODS[name]

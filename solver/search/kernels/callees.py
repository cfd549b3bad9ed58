"""Compiles a kernel that another kernel calls only as far as LLVM's intermediate code.

Numba would optimise and generate machine code for the whole call tree below every function, so
the time to compile would grow with the depth of the tree. Here only the entry points do that.
"""

from typing import Any

from numba.core import codegen, compiler, types, typing


class _Unoptimised(codegen.JITCodeLibrary):
    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True


class Callee:
    """Takes over how other compiled functions see `dispatcher`."""

    def __init__(self, dispatcher: Any) -> None:
        self._dispatcher = dispatcher
        self._compiled: dict[tuple[Any, ...], Any] = {}
        dispatcher.get_call_template = self._template
        dispatcher.get_overload = lambda arguments: (self, tuple(arguments))

    def _template(self, arguments: Any, keywords: Any) -> tuple[Any, ...]:
        signature, folded = self._dispatcher._compiler.fold_argument_types(arguments, keywords)
        kinds = tuple(map(_widen, folded))
        if kinds not in self._compiled:
            self._compiled[kinds] = self._compile(kinds)
        name = self._dispatcher.py_func.__name__
        template = typing.make_concrete_template(name, name, [self._compiled[kinds].signature])
        return template, signature, kinds, {}

    def _compile(self, kinds: tuple[Any, ...]) -> Any:
        function, target = self._dispatcher.py_func, self._dispatcher.targetdescr
        flags = target.options.parse_as_flags(compiler.Flags(), self._dispatcher.targetoptions)
        flags.no_compile = flags.no_cpython_wrapper = flags.no_cfunc_wrapper = True
        context = target.target_context
        library = _Unoptimised(context.codegen(), function.__qualname__)
        compiled = compiler.compile_extra(
            target.typing_context, context, function, kinds, None, flags, {}, library
        )
        context.insert_user_function((self, kinds), compiled.fndesc, [library])
        return compiled


def _widen(kind: Any) -> Any:
    """Or a kernel would be compiled again for each constant and each width of integer passed."""
    plain = types.unliteral(kind)
    return types.int64 if isinstance(plain, types.Integer) and plain.signed else plain

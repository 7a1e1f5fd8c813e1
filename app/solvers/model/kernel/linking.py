"""Optimising each kernel that Python calls as one whole, and nothing else.

Left to itself, numba optimises every inner kernel and makes machine code of it, and does so again inside each
caller. This relies on numba's internals, so its version is held.
"""

from typing import Any

from llvmlite.binding import Linkage
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler


class _InnerLibrary(JITCodeLibrary):
    def _optimize_final_module(self: Any) -> None:
        for function in self._final_module.functions:
            is_own = function.linkage == Linkage.external and not function.is_declaration
            if is_own and not any(b"alwaysinline" in each for each in function.attributes):
                function.add_function_attribute("noinline")
        self._finalized = True
        self._get_module_for_linking()  # a copy, which callers get
        self._finalized = False
        _relink(self._final_module, (Linkage.external, Linkage.linkonce_odr), Linkage.available_externally)


class _EntryLibrary(JITCodeLibrary):
    def _optimize_final_module(self: Any) -> None:
        # With all their callers known, subroutines need not be passed the arrays that they do not read.
        _relink(self._final_module, (Linkage.linkonce_odr,), Linkage.internal)
        JITCodeLibrary._optimize_final_module(self)  # type: ignore[no-untyped-call]


def _relink(module: Any, old: tuple[Linkage, ...], new: Linkage) -> None:
    for function in module.functions:
        if not function.is_declaration and function.linkage in old:
            function.linkage = new


def _compiler(library_class: Any) -> type[Compiler]:
    class KernelCompiler(Compiler):
        def compile_extra(self: Any, func: Any) -> Any:
            self.state.library = library_class(self.state.targetctx.codegen(), func.__qualname__)
            self.state.library.enable_object_caching()
            return Compiler.compile_extra(self, func)  # type: ignore[no-untyped-call]

    return KernelCompiler


InnerCompiler, EntryCompiler = _compiler(_InnerLibrary), _compiler(_EntryLibrary)

"""The primitives of exceptions in terms of GHC's `base`.

A failure is the exception that GHC itself would raise. One of the program's own travels as a `Dynamic`.
"""

from __future__ import annotations

from thih.core.runtime.heap import Cause

COERCE = "Unsafe.Coerce.unsafeCoerce"


def _list(module: str, names: str) -> str:
    return f"[{', '.join([f'{module}.{name}' for name in names.split()])}]"


_IO_ERROR = "GHC.IO.Exception.IOError"
_KINDS = _list(
    "GHC.IO.Exception",
    """AlreadyExists NoSuchThing ResourceBusy ResourceExhausted EOF IllegalOperation PermissionDenied
    UserError UnsatisfiedConstraints SystemError ProtocolError OtherError InvalidArgument InappropriateType
    HardwareFault UnsupportedOperation TimeExpired ResourceVanished Interrupted""",
)
_ARITHMETIC = _list("Control.Exception", "Overflow Underflow DivideByZero RatioZeroDenominator")
_OWN = "(Data.Dynamic.fromDynamic -> Prelude.Just (text :: String, payload :: ()))"

_EXCEPTIONS = {
    Cause.ARITHMETIC: f"Prelude.head [e | e <- {_ARITHMETIC}, Prelude.show e Prelude.== text]",
    Cause.IO: f"case {COERCE} payload of {{ (kind, function, remark, handles, paths) -> {_IO_ERROR}"
    f" (Data.Maybe.listToMaybe handles) ({_KINDS} Prelude.!! kind) function remark Prelude.Nothing"
    " (Data.Maybe.listToMaybe paths) }",
    Cause.EXIT: f"case {COERCE} payload of"
    " { 0 -> System.Exit.ExitSuccess; code -> System.Exit.ExitFailure code }",
    Cause.THROWN: f"Data.Dynamic.toDyn (text, {COERCE} payload :: ())",
}
_CAUSES = {
    "(_ :: Control.Exception.ArithException)": f"{Cause.ARITHMETIC}",
    "(_ :: Control.Exception.NonTermination)": f"{Cause.LOOP}",
    "(_ :: Control.Exception.IOException)": f"{Cause.IO}",
    "(_ :: System.Exit.ExitCode)": f"{Cause.EXIT}",
    _OWN: f"{Cause.THROWN}",
}
_MESSAGES = {"(Control.Exception.ErrorCall text)": "text", _OWN: "text"}
_PAYLOADS = {
    f"({_IO_ERROR} handle kind function remark _ path)": f"{COERCE}"
    f" (Prelude.length (Prelude.takeWhile (Prelude./= kind) {_KINDS}), function, remark,"
    " Data.Maybe.maybeToList handle, Data.Maybe.maybeToList path)",
    "(System.Exit.ExitFailure code)": f"{COERCE} code",
    _OWN: f"{COERCE} payload",
}


def _by_exception(cases: dict[str, str], otherwise: str) -> str:
    rows = [f"(Control.Exception.fromException -> Prelude.Just {p}) -> {e}; " for p, e in cases.items()]
    return f"\\failure -> case failure of {{ {''.join(rows)}_ -> {otherwise} }}"


_THROWS = "; ".join([f"{cause} -> Control.Exception.throw ({e})" for cause, e in _EXCEPTIONS.items()])

FAILURES = {
    "primThrow": f"\\cause text payload -> case cause of {{ {_THROWS} }}",
    "primRethrow": "Control.Exception.throw",
    "primCatch": "Control.Exception.catch",
    "primEvaluate": "Control.Exception.evaluate",
    "primFailureCause": _by_exception(_CAUSES, f"{Cause.ERROR}"),
    "primFailureMessage": _by_exception(_MESSAGES, "Prelude.show failure"),
    "primFailurePayload": _by_exception(_PAYLOADS, f"{COERCE} (0 :: Int)"),
    "primFailurePlace": '\\_ -> ""',
    "primModuleAt": '\\_ -> "Main"',
}

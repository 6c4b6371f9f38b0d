"""Each primitive in terms of GHC's `base`. Its signature makes it monomorphic."""

from __future__ import annotations

import re

TYPES = {
    "Prelude.Any": "GHC.Exts.Any",
    "Prelude.PrimArray": "Data.Array.Array Int",
    "Prelude.PrimRef": "Data.IORef.IORef",
}
"""The primitive types that the Prelude does not have under the same name."""

_NUMERIC = {
    "Add": "(Prelude.+)",
    "Sub": "(Prelude.-)",
    "Mul": "(Prelude.*)",
    "Divide": "(Prelude./)",
    "Eq": "(Prelude.==)",
    "Ne": "(Prelude./=)",
    "Lt": "(Prelude.<)",
    "Le": "(Prelude.<=)",
    "Gt": "(Prelude.>)",
    "Ge": "(Prelude.>=)",
    "Pow": "(Prelude.**)",
    "And": "(Data.Bits..&.)",
    "Or": "(Data.Bits..|.)",
    "Xor": "Data.Bits.xor",
    "ShiftL": "Data.Bits.shiftL",
    "ShiftR": "Data.Bits.shiftR",
    "PopCount": "Data.Bits.popCount",
    "Expm1": "Numeric.expm1",
    "Log1p": "Numeric.log1p",
    "ToInt": "Prelude.fromInteger",
}
_HANDLE = "(if handle Prelude.== 1 then System.IO.stdout else System.IO.stderr)"
_IO_ERROR = "GHC.IO.Exception.IOError"

_OTHERS = {
    "seq": "Prelude.seq",
    "constructorIndex": "\\ !x -> GHC.Exts.I# (GHC.Exts.dataToTag# x)",
    "primError": "Prelude.errorWithoutStackTrace",
    "primTrace": "Debug.Trace.trace",
    "primDoubleFromRatio": "\\n d -> Prelude.fromRational (n Data.Ratio.% d)",
    "primDoubleBits": "Prelude.fromIntegral Prelude.. GHC.Float.castDoubleToWord64",
    "primDoubleToFloat": "GHC.Float.double2Float",
    "primFloatToDouble": "GHC.Float.float2Double",
    "primIntToChar": "Data.Char.chr",
    "primCharToInt": "Data.Char.ord",
    "primCharCategory": "Prelude.fromEnum Prelude.. Data.Char.generalCategory",
    **{f"primCharTo{case}": f"Data.Char.to{case}" for case in ("Upper", "Lower", "Title")},
    "primArrayFromList": "\\xs -> Data.Array.listArray (0, Prelude.length xs Prelude.- 1) xs",
    "primArrayLength": "Prelude.length",
    "primArrayIndex": "(Data.Array.!)",
    "primArrayUpdate": "(Data.Array.//)",
    "primArrayAccum": "Data.Array.accum",
    "primReturnIO": "Prelude.return",
    "primBindIO": "(Prelude.>>=)",
    "primThenIO": "(Prelude.>>)",
    "primThrowIO": f"\\kind text -> Prelude.ioError ({_IO_ERROR} Prelude.Nothing GHC.IO.Exception.OtherError"
    ' "" text (Prelude.Just (Prelude.toEnum kind)) Prelude.Nothing)',
    "primCatchIO": "\\action handler -> System.IO.Error.catchIOError action"
    f" (\\({_IO_ERROR} _ _ _ text kind _) -> handler (Prelude.maybe 0 Prelude.fromEnum kind) text)",
    "primFixIO": "System.IO.fixIO",
    "primExit": "\\code -> System.Exit.exitWith"
    " (if code Prelude.== 0 then System.Exit.ExitSuccess else System.Exit.ExitFailure code)",
    "primPutStr": f"\\handle -> System.IO.hPutStr {_HANDLE}",
    "primFlush": f"\\handle -> System.IO.hFlush {_HANDLE}",
    "primIsEOF": "System.IO.Error.catchIOError System.IO.isEOF (\\_ -> Prelude.return True)",
    "primGetChar": "Prelude.getChar",
    "primGetLine": "Prelude.getLine",
    "primGetContents": "Prelude.getContents",
    "primNewRef": "Data.IORef.newIORef",
    "primReadRef": "Data.IORef.readIORef",
    "primWriteRef": "Data.IORef.writeIORef",
    "primSameRef": "(Prelude.==)",
}


def definition_of(primitive: str) -> str:
    """Most are a type and an operation that the Prelude has: `primIntQuot` is `quot`."""
    if primitive in _OTHERS:
        return _OTHERS[primitive]
    operation = re.sub("^prim(Integer|Int|Double|Char)", "", primitive)
    return _NUMERIC.get(operation) or f"Prelude.{operation[0].lower()}{operation[1:]}"


def modules_of(text: str) -> set[str]:
    """The modules of the qualified names in one of our definitions."""
    return {name[:-1] for name in re.findall(r"(?:[A-Z]\w*\.)+", text)}

"""Each primitive in terms of GHC's `base`. Its signature makes it monomorphic."""

from __future__ import annotations

import re

from thih.core.haskell.failures import COERCE, FAILURES

TYPES = {
    "Prelude.Any": "GHC.Exts.Any",
    "Prelude.Handle": "System.IO.Handle",
    "Prelude.PrimFailure": "Control.Exception.SomeException",
    "Prelude.PrimArray": "Data.Array.Array Int",
    "Prelude.PrimCells": "Data.Array.IO.IOArray Int",
    "Prelude.PrimRef": "Data.IORef.IORef",
    "GHC.TypeLits.Nat": "GHC.TypeLits.Nat",
    "GHC.TypeLits.Symbol": "GHC.TypeLits.Symbol",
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
_ON_HANDLES = """Close IsOpen IsClosed IsReadable IsWritable IsSeekable FileSize PutStr Flush IsEOF LookAhead
    GetChar GetLine GetContents"""

_OTHERS = {
    "seq": "Prelude.seq",
    "constructorIndex": "\\ !x -> GHC.Exts.I# (GHC.Exts.dataToTag# x)",
    "primError": "Prelude.errorWithoutStackTrace",
    "primAbsent": "Prelude.errorWithoutStackTrace",
    "primTrace": "Debug.Trace.trace",
    "primDigitsValue": "\\_ -> -1",
    "primPowerBase": "Prelude.const",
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
    "primFixIO": "System.IO.fixIO",
    "primPerformIO": "System.IO.Unsafe.unsafePerformIO",
    "primCoerce": COERCE,
    **FAILURES,
    "primArguments": "System.Environment.getArgs",
    "primSeed": "Prelude.return 0",
    "primClock": "Prelude.fmap (`Prelude.div` 100000) System.CPUTime.getCPUTime",
    "primWithin": "\\steps alarm action -> Prelude.maybe (Prelude.seq alarm action) Prelude.return"
    " Prelude.=<< System.Timeout.timeout (Prelude.fromInteger (Prelude.div steps 10)) action",
    "primStandardHandle": "([System.IO.stdin, System.IO.stdout, System.IO.stderr] Prelude.!!)",
    "primOpenFile": "\\path mode -> System.IO.openFile path (Prelude.toEnum mode)",
    "primHandleName": "\\handle -> case handle of { GHC.IO.Handle.Types.FileHandle name _ -> name; _ -> [] }",
    "primSameHandle": "(Prelude.==)",
    "primIsBinary": "Prelude.fmap Data.Maybe.isNothing Prelude.. System.IO.hGetEncoding",
    "primSetBinary": "System.IO.hSetBinaryMode",
    "primSeek": "\\handle mode offset -> System.IO.hSeek handle (Prelude.toEnum mode) offset"
    " Prelude.>> System.IO.hTell handle",
    **{f"prim{name}": f"System.IO.h{name}" for name in _ON_HANDLES.split()},
    "primNewCells": "\\count -> Data.Array.IO.newArray (0, count Prelude.- 1)",
    "primReadCell": "Data.Array.IO.readArray",
    "primWriteCell": "Data.Array.IO.writeArray",
    "primFreezeCells": "Data.Array.IO.freeze",
    "primSameCells": "(Prelude.==)",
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

-- | The errors of input and output.
module Thih.IOError where

import Thih.Base
import Thih.Compare
import Thih.Enum
import Thih.List
import Thih.Primitive
import Thih.Show

data IOErrorType
  = AlreadyExists
  | NoSuchThing
  | ResourceBusy
  | ResourceExhausted
  | EndOfFile
  | IllegalOperation
  | PermissionDenied
  | UserError
  | UnsatisfiedConstraints
  | SystemError
  | ProtocolError
  | OtherError
  | InvalidArgument
  | InappropriateType
  | HardwareFault
  | UnsupportedOperation
  | TimeExpired
  | ResourceVanished
  | Interrupted
  deriving (Eq)

instance Show IOErrorType where
  show kind = case kind of
    AlreadyExists -> "already exists"
    NoSuchThing -> "does not exist"
    ResourceBusy -> "resource busy"
    ResourceExhausted -> "resource exhausted"
    EndOfFile -> "end of file"
    IllegalOperation -> "illegal operation"
    PermissionDenied -> "permission denied"
    UserError -> "user error"
    UnsatisfiedConstraints -> "unsatisfied constraints"
    SystemError -> "system error"
    ProtocolError -> "protocol error"
    OtherError -> "failed"
    InvalidArgument -> "invalid argument"
    InappropriateType -> "inappropriate type"
    HardwareFault -> "hardware fault"
    UnsupportedOperation -> "unsupported operation"
    TimeExpired -> "timeout"
    ResourceVanished -> "resource vanished"
    Interrupted -> "interrupted"

instance Eq Handle where
  (==) = primSameHandle

instance Show Handle where
  show handle = "{handle: " ++ primHandleName handle ++ "}"

data IOException = IOException
  { failedKind :: IOErrorType
  , failedFunction :: String
  , failedRemark :: String
  , failedHandle :: Maybe Handle
  , failedPath :: Maybe String
  }

type IOError = IOException

instance Eq IOException where
  one == other = case (toPrimIOError one, toPrimIOError other) of
    ((a, b, c, d, e), (v, w, x, y, z)) -> a == v && b == w && c == x && d == y && e == z

instance Show IOException where
  show (IOException kind function remark handle path) =
    maybe (maybe "" (before . primHandleName) handle) before path
      ++ unlessEmpty function (before function)
      ++ show kind
      ++ unlessEmpty remark (" (" ++ remark ++ ")")
    where
      before part = part ++ ": "
      unlessEmpty part text = if nullList part then "" else text

-- | An error from its function, its kind and a remark. Both texts may be empty.
describeError :: String -> IOErrorType -> String -> IOError
describeError function kind remark = IOException kind function remark Nothing Nothing

userError :: String -> IOError
userError = describeError "" UserError

ioError :: IOError -> IO a
ioError problem = primEvaluate (raiseIOError problem)

raiseIOError :: IOError -> a
raiseIOError problem = raiseFailure ByIOError (show problem) (toPrimIOError problem)

catchIOError :: IO a -> (IOError -> IO a) -> IO a
catchIOError action handler = primCatch action $ \failure -> case causeOfFailure failure of
  ByIOError -> handler (fromPrimIOError (primFailurePayload failure))
  _ -> primRethrow failure

-- | Performs the second action only if the first raises an exception, which then goes on.
onFailure :: IO a -> IO b -> IO a
onFailure action cleanUp = primCatch action (\failure -> primThenIO cleanUp (primRethrow failure))

deriving instance Enum Cause

causeOfFailure :: PrimFailure -> Cause
causeOfFailure = toEnum . primFailureCause

toPrimIOError :: IOError -> PrimIOError
toPrimIOError (IOException kind function remark handle path) =
  (constructorIndex kind, function, remark, maybe [] (: []) handle, maybe [] (: []) path)

fromPrimIOError :: PrimIOError -> IOError
fromPrimIOError (kind, function, remark, handles, paths) =
  IOException (kinds !! kind) function remark (first handles) (first paths)
  where
    kinds =
      [ AlreadyExists, NoSuchThing, ResourceBusy, ResourceExhausted, EndOfFile, IllegalOperation, PermissionDenied
      , UserError, UnsatisfiedConstraints, SystemError, ProtocolError, OtherError, InvalidArgument
      , InappropriateType, HardwareFault, UnsupportedOperation, TimeExpired, ResourceVanished, Interrupted ]
    first :: [a] -> Maybe a
    first [] = Nothing
    first (x : _) = Just x

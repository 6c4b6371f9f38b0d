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
  deriving (Eq, Ord, Enum)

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

-- | Its kind, and its whole text.
data IOException = IOException IOErrorType String
  deriving (Eq)

type IOError = IOException

instance Show IOException where
  show (IOException _ text) = text

-- | An error from its place, its kind and a remark, which may be empty.
describeError :: String -> IOErrorType -> String -> IOError
describeError place kind remark = IOException kind (unlessEmpty place (place ++ ": ") ++ show kind ++ details)
  where
    details = unlessEmpty remark (" (" ++ remark ++ ")")
    unlessEmpty part text = if nullList part then "" else text

userError :: String -> IOError
userError = describeError "" UserError

ioError :: IOError -> IO a
ioError (IOException kind text) = primThrowIO (fromEnum kind) text

catchIOError :: IO a -> (IOError -> IO a) -> IO a
catchIOError action handler = primCatchIO action (\kind text -> handler (IOException (toEnum kind) text))

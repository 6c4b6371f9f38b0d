-- | Raising, catching and telling apart the errors of input and output.
module System.IO.Error
  ( IOError, userError, ioError, catchIOError, tryIOError, ioeGetErrorString
  , isAlreadyExistsError, isDoesNotExistError, isAlreadyInUseError, isFullError
  , isEOFError, isIllegalOperation, isPermissionError, isUserError
  ) where

import Thih.IOError

tryIOError :: IO a -> IO (Either IOError a)
tryIOError action = catchIOError (fmap Right action) (return . Left)

ioeGetErrorString :: IOError -> String
ioeGetErrorString (IOException UserError text) = case drop (length "user error (") text of
  [] -> []
  remark -> init remark
ioeGetErrorString (IOException kind _) = show kind

hasKind :: IOErrorType -> IOError -> Bool
hasKind wanted (IOException kind _) = kind == wanted

isAlreadyExistsError, isDoesNotExistError, isAlreadyInUseError, isFullError :: IOError -> Bool
isAlreadyExistsError = hasKind AlreadyExists
isDoesNotExistError = hasKind NoSuchThing
isAlreadyInUseError = hasKind ResourceBusy
isFullError = hasKind ResourceExhausted

isEOFError, isIllegalOperation, isPermissionError, isUserError :: IOError -> Bool
isEOFError = hasKind EndOfFile
isIllegalOperation = hasKind IllegalOperation
isPermissionError = hasKind PermissionDenied
isUserError = hasKind UserError

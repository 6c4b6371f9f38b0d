-- | Raising, catching and telling apart the errors of input and output.
module System.IO.Error
  ( IOError, userError, mkIOError, annotateIOError, ioError, catchIOError, tryIOError, modifyIOError
  , isAlreadyExistsError, isDoesNotExistError, isAlreadyInUseError, isFullError, isEOFError
  , isIllegalOperation, isPermissionError, isUserError, isResourceVanishedError
  , ioeGetErrorType, ioeGetLocation, ioeGetErrorString, ioeGetHandle, ioeGetFileName
  , ioeSetErrorType, ioeSetLocation, ioeSetErrorString, ioeSetHandle, ioeSetFileName
  , IOErrorType, alreadyExistsErrorType, doesNotExistErrorType, alreadyInUseErrorType, fullErrorType, eofErrorType
  , illegalOperationErrorType, permissionErrorType, userErrorType, resourceVanishedErrorType
  , isAlreadyExistsErrorType, isDoesNotExistErrorType, isAlreadyInUseErrorType, isFullErrorType, isEOFErrorType
  , isIllegalOperationErrorType, isPermissionErrorType, isUserErrorType, isResourceVanishedErrorType
  ) where

import Thih.IOError
import Thih.Primitive

mkIOError :: IOErrorType -> String -> Maybe Handle -> Maybe FilePath -> IOError
mkIOError kind function = IOException kind function ""

annotateIOError :: IOError -> String -> Maybe Handle -> Maybe FilePath -> IOError
annotateIOError problem function handle path =
  problem
    { failedFunction = function
    , failedHandle = maybe (failedHandle problem) Just handle
    , failedPath = maybe (failedPath problem) Just path
    }

tryIOError :: IO a -> IO (Either IOError a)
tryIOError action = catchIOError (fmap Right action) (return . Left)

modifyIOError :: (IOError -> IOError) -> IO a -> IO a
modifyIOError change action = catchIOError action (ioError . change)

-- * Parts

ioeGetErrorType :: IOError -> IOErrorType
ioeGetErrorType = failedKind

ioeGetLocation, ioeGetErrorString :: IOError -> String
ioeGetLocation = failedFunction
ioeGetErrorString problem = if isUserError problem then failedRemark problem else show (failedKind problem)

ioeGetHandle :: IOError -> Maybe Handle
ioeGetHandle = failedHandle

ioeGetFileName :: IOError -> Maybe FilePath
ioeGetFileName = failedPath

ioeSetErrorType :: IOError -> IOErrorType -> IOError
ioeSetErrorType problem kind = problem {failedKind = kind}

ioeSetLocation, ioeSetErrorString :: IOError -> String -> IOError
ioeSetLocation problem function = problem {failedFunction = function}
ioeSetErrorString problem remark = problem {failedRemark = remark}

ioeSetHandle :: IOError -> Handle -> IOError
ioeSetHandle problem handle = problem {failedHandle = Just handle}

ioeSetFileName :: IOError -> FilePath -> IOError
ioeSetFileName problem path = problem {failedPath = Just path}

-- * Kinds

alreadyExistsErrorType, doesNotExistErrorType, alreadyInUseErrorType, fullErrorType, eofErrorType :: IOErrorType
alreadyExistsErrorType = AlreadyExists
doesNotExistErrorType = NoSuchThing
alreadyInUseErrorType = ResourceBusy
fullErrorType = ResourceExhausted
eofErrorType = EndOfFile

illegalOperationErrorType, permissionErrorType, userErrorType, resourceVanishedErrorType :: IOErrorType
illegalOperationErrorType = IllegalOperation
permissionErrorType = PermissionDenied
userErrorType = UserError
resourceVanishedErrorType = ResourceVanished

isAlreadyExistsErrorType, isDoesNotExistErrorType, isAlreadyInUseErrorType, isFullErrorType :: IOErrorType -> Bool
isAlreadyExistsErrorType = (== AlreadyExists)
isDoesNotExistErrorType = (== NoSuchThing)
isAlreadyInUseErrorType = (== ResourceBusy)
isFullErrorType = (== ResourceExhausted)

isEOFErrorType, isIllegalOperationErrorType, isPermissionErrorType :: IOErrorType -> Bool
isEOFErrorType = (== EndOfFile)
isIllegalOperationErrorType = (== IllegalOperation)
isPermissionErrorType = (== PermissionDenied)

isUserErrorType, isResourceVanishedErrorType :: IOErrorType -> Bool
isUserErrorType = (== UserError)
isResourceVanishedErrorType = (== ResourceVanished)

isAlreadyExistsError, isDoesNotExistError, isAlreadyInUseError, isFullError :: IOError -> Bool
isAlreadyExistsError = isAlreadyExistsErrorType . failedKind
isDoesNotExistError = isDoesNotExistErrorType . failedKind
isAlreadyInUseError = isAlreadyInUseErrorType . failedKind
isFullError = isFullErrorType . failedKind

isEOFError, isIllegalOperation, isPermissionError, isUserError, isResourceVanishedError :: IOError -> Bool
isEOFError = isEOFErrorType . failedKind
isIllegalOperation = isIllegalOperationErrorType . failedKind
isPermissionError = isPermissionErrorType . failedKind
isUserError = isUserErrorType . failedKind
isResourceVanishedError = isResourceVanishedErrorType . failedKind

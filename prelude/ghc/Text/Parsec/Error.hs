-- | Why a parse failed.
module Text.Parsec.Error
  ( Message (..), messageString, ParseError, errorPos, errorMessages, errorIsUnknown, showErrorMessages
  , newErrorMessage, newErrorUnknown, addErrorMessage, setErrorPos, setErrorMessage, mergeError
  ) where

import Data.List (intercalate, nub, sort)
import Text.Parsec.Pos

-- | Messages are compared by their sort alone.
data Message = SysUnExpect !String | UnExpect !String | Expect !String | Message !String

instance Enum Message where
  fromEnum message = case message of { SysUnExpect _ -> 0; UnExpect _ -> 1; Expect _ -> 2; Message _ -> 3 }
  toEnum _ = errorWithoutStackTrace "toEnum is undefined for Message"

instance Eq Message where one == other = fromEnum one == fromEnum other
instance Ord Message where compare one other = compare (fromEnum one) (fromEnum other)

messageString :: Message -> String
messageString message = case message of { SysUnExpect text -> text; UnExpect text -> text; Expect text -> text; Message text -> text }

data ParseError = ParseError !SourcePos [Message]

instance Eq ParseError where
  one == other = errorPos one == errorPos other && texts one == texts other
    where
      texts = map messageString . errorMessages

instance Show ParseError where
  show problem =
    show (errorPos problem) ++ ":" ++ showErrorMessages "or" "unknown parse error" "expecting" "unexpected" "end of input" (errorMessages problem)

errorPos :: ParseError -> SourcePos
errorPos (ParseError place _) = place

errorMessages :: ParseError -> [Message]
errorMessages (ParseError _ messages) = sort messages

errorIsUnknown :: ParseError -> Bool
errorIsUnknown (ParseError _ messages) = null messages

newErrorUnknown :: SourcePos -> ParseError
newErrorUnknown place = ParseError place []

newErrorMessage :: Message -> SourcePos -> ParseError
newErrorMessage message place = ParseError place [message]

addErrorMessage, setErrorMessage :: Message -> ParseError -> ParseError
addErrorMessage message (ParseError place messages) = ParseError place (message : messages)
setErrorMessage message (ParseError place messages) = ParseError place (message : filter (/= message) messages)

setErrorPos :: SourcePos -> ParseError -> ParseError
setErrorPos place (ParseError _ messages) = ParseError place messages

-- | The error that says something, or else the later one, or else both.
mergeError :: ParseError -> ParseError -> ParseError
mergeError one@(ParseError here these) other@(ParseError there those)
  | null these /= null those = if null these then other else one
  | otherwise = case compare here there of
      GT -> one
      LT -> other
      EQ -> ParseError here (these ++ those)

showErrorMessages :: String -> String -> String -> String -> String -> [Message] -> String
showErrorMessages _ unknown _ _ _ [] = unknown
showErrorMessages conjunction _ expecting unexpected endOfInput messages =
  concatMap ('\n' :) (distinct [listing unexpected culprits, listing expecting (ofSort 2), listing "" (ofSort 3)])
  where
    ofSort code = [messageString message | message <- messages, fromEnum message == code]
    culprits = if null (ofSort 1) then [if null token then endOfInput else token | token <- take 1 (ofSort 0)] else ofSort 1
    distinct = nub . filter (not . null)
    listing heading texts = case distinct texts of
      [] -> ""
      items -> unwords (distinct [heading] ++ [intercalate ", " (init items) ++ ' ' : conjunction | length items > 1] ++ [last items])

-- | The parts of paths whose folders are separated by slashes.
module System.FilePath.Posix
  ( FilePath, pathSeparator, pathSeparators, isPathSeparator, searchPathSeparator, isSearchPathSeparator
  , extSeparator, isExtSeparator, splitSearchPath, getSearchPath
  , splitExtension, takeExtension, replaceExtension, (-<.>), dropExtension, addExtension, hasExtension, (<.>)
  , splitExtensions, dropExtensions, takeExtensions, replaceExtensions, isExtensionOf, stripExtension
  , splitFileName, takeFileName, replaceFileName, dropFileName, takeBaseName, replaceBaseName, takeDirectory, replaceDirectory
  , combine, (</>), splitPath, joinPath, splitDirectories, splitDrive, joinDrive, takeDrive, hasDrive, dropDrive, isDrive
  , hasTrailingPathSeparator, addTrailingPathSeparator, dropTrailingPathSeparator
  , normalise, equalFilePath, makeRelative, isRelative, isAbsolute, isValid, makeValid
  ) where

import Data.List
import System.Environment (getEnv)

infixr 7 <.>, -<.>
infixr 5 </>

pathSeparator, searchPathSeparator, extSeparator :: Char
(pathSeparator, searchPathSeparator, extSeparator) = ('/', ':', '.')

pathSeparators :: [Char]
pathSeparators = "/"

isPathSeparator, isSearchPathSeparator, isExtSeparator :: Char -> Bool
isPathSeparator = (== '/')
isSearchPathSeparator = (== ':')
isExtSeparator = (== '.')

splitSearchPath :: String -> [FilePath]
splitSearchPath text = case break (== ':') text of
  (first, rest) -> (if null first then "." else first) : if null rest then [] else splitSearchPath (tail rest)

getSearchPath :: IO [FilePath]
getSearchPath = splitSearchPath <$> getEnv "PATH"

-- | Cuts just after the last such character, or at the start.
afterLast :: Char -> String -> (String, String)
afterLast c text = let front = dropWhileEnd (/= c) text in (front, drop (length front) text)

-- * Extensions

splitExtension :: FilePath -> (String, String)
splitExtension path = case afterLast '.' path of
  (front@(_ : _), back) | '/' `notElem` back -> (init front, '.' : back)
  _ -> (path, "")

splitExtensions :: FilePath -> (FilePath, String)
splitExtensions path = case break (== '.') <$> afterLast '/' path of (folder, (base, extensions)) -> (folder ++ base, extensions)

takeExtension, takeExtensions, dropExtension, dropExtensions :: FilePath -> String
takeExtension = snd . splitExtension
takeExtensions = snd . splitExtensions
dropExtension = fst . splitExtension
dropExtensions = fst . splitExtensions

dotted :: String -> String
dotted extension = ['.' | take 1 extension `notElem` ["", "."]] ++ extension

addExtension, (<.>), replaceExtension, (-<.>), replaceExtensions :: FilePath -> String -> FilePath
addExtension path extension = path ++ dotted extension
(<.>) = addExtension
replaceExtension = addExtension . dropExtension
(-<.>) = replaceExtension
replaceExtensions = addExtension . dropExtensions

isExtensionOf :: String -> FilePath -> Bool
isExtensionOf extension path = not (null extension) && dotted extension `isSuffixOf` takeExtensions path

stripExtension :: String -> FilePath -> Maybe FilePath
stripExtension extension = fmap reverse . stripPrefix (reverse (dotted extension)) . reverse

-- * Names and folders

splitFileName :: FilePath -> (String, String)
splitFileName path = case afterLast '/' path of (folder, name) -> (if null folder then "./" else folder, name)

takeFileName, dropFileName, takeBaseName, takeDirectory, addTrailingPathSeparator, dropTrailingPathSeparator :: FilePath -> FilePath
takeFileName = snd . splitFileName
dropFileName = fst . splitFileName
takeBaseName = dropExtension . takeFileName
takeDirectory = dropTrailingPathSeparator . dropFileName
addTrailingPathSeparator path = path ++ ['/' | not (hasTrailingPathSeparator path)]
dropTrailingPathSeparator path = if isDrive path then path else dropWhileEnd (== '/') path

replaceFileName, replaceBaseName, replaceDirectory, combine, (</>), joinDrive :: FilePath -> String -> FilePath
replaceFileName path name = fst (afterLast '/' path) </> name
replaceBaseName path base = fst (afterLast '/' path) `joinDrive` (base <.> takeExtension path)
replaceDirectory path folder = folder `joinDrive` takeFileName path
combine front back = if isAbsolute back then back else joinDrive front back
(</>) = combine
joinDrive front back = if null front || null back then front ++ back else addTrailingPathSeparator front ++ back

splitPath, splitDirectories :: FilePath -> [FilePath]
splitPath "" = []
splitPath path = case span (== '/') <$> break (== '/') path of (name, (slashes, rest)) -> (name ++ slashes) : splitPath rest
splitDirectories = map dropTrailingPathSeparator . splitPath

joinPath :: [FilePath] -> FilePath
joinPath = foldr combine ""

splitDrive :: FilePath -> (FilePath, FilePath)
splitDrive = span (== '/')

takeDrive, dropDrive, makeValid, normalise :: FilePath -> FilePath
takeDrive = fst . splitDrive
dropDrive = snd . splitDrive
makeValid path = if null path then "_" else map (\c -> if c == '\0' then '_' else c) path
normalise path = (if isFolder then addTrailingPathSeparator else id) (if null short then "." else short)
  where
    short = take 1 (takeDrive path) ++ joinPath (filter (/= ".") (splitDirectories (dropDrive path)))
    isFolder = any (`isSuffixOf` dropDrive path) ["/", "/."]

hasExtension, hasTrailingPathSeparator, hasDrive, isDrive, isAbsolute, isRelative, isValid :: FilePath -> Bool
hasExtension = elem '.' . takeFileName
hasTrailingPathSeparator = isSuffixOf "/"
hasDrive = isPrefixOf "/"
isDrive path = hasDrive path && null (dropDrive path)
isAbsolute = hasDrive
isRelative = not . isAbsolute
isValid path = not (null path) && '\0' `notElem` path

equalFilePath :: FilePath -> FilePath -> Bool
equalFilePath one other = dropTrailingPathSeparator (normalise one) == dropTrailingPathSeparator (normalise other)

makeRelative :: FilePath -> FilePath -> FilePath
makeRelative root path
  | equalFilePath root path = "."
  | isAbsolute root == isAbsolute path && and (zipWith equalFilePath above (below ++ repeat "/")) = concat (drop (length above) below)
  | otherwise = path
  where
    (above, below) = (splitPath (dropDrive root), splitPath (dropDrive path))

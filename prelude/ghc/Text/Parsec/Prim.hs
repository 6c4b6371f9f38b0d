{-# LANGUAGE FunctionalDependencies, RankNTypes, UndecidableInstances #-}
-- | The parser monad of Leijen and Meijer (2001), in which an alternative that has consumed input is final.
module Text.Parsec.Prim
  ( ParsecT, Parsec, State (..), Reply (..), Consumed (..), Stream (..), runParsecT, mkPT
  , runParserT, runPT, runParser, runP, parse, parseTest
  , (<|>), (<?>), label, labels, try, lookAhead, unexpected, many, skipMany, manyAccum, token, tokens, tokenPrim, tokenPrimEx
  , parsecMap, parserReturn, parserBind, parserFail, parserZero, parserPlus, unknownError, sysUnExpectError, mergeErrorReply
  , getParserState, setParserState, updateParserState, getPosition, setPosition, getInput, setInput
  , getState, putState, setState, modifyState, updateState
  ) where

import Control.Applicative (Alternative, liftA2)
import qualified Control.Applicative as Applicative
import Control.Monad
import Control.Monad.Cont.Class
import Control.Monad.Error.Class
import Control.Monad.IO.Class
import Control.Monad.Reader.Class
import Control.Monad.State.Class
import Control.Monad.Trans.Class
import Data.Functor.Identity
import Text.Parsec.Error
import Text.Parsec.Pos
import qualified Thih.Packed.Bytes as Bytes
import qualified Thih.Packed.LazyBytes as LazyBytes
import qualified Thih.Packed.LazyText as LazyText
import Thih.Packed.Row (behead)
import qualified Thih.Packed.Text as Text

infix 0 <?>
infixr 1 <|>

data State s u = State {stateInput :: s, statePos :: !SourcePos, stateUser :: !u}

-- | Both continuations are told whether input was consumed. A success also brings what else could have come.
newtype ParsecT s u m a = ParsecT
  {continuing :: forall r. State s u -> (Bool -> a -> State s u -> ParseError -> m r) -> (Bool -> ParseError -> m r) -> m r}

type Parsec s u = ParsecT s u Identity

class Monad m => Stream s m t | s -> t where
  uncons :: s -> m (Maybe (t, s))

instance Monad m => Stream [t] m t where
  uncons items = return (case items of { [] -> Nothing; x : rest -> Just (x, rest) })

instance Monad m => Stream Text.Text m Char where uncons = return . behead
instance Monad m => Stream LazyText.Text m Char where uncons = return . behead
instance Monad m => Stream Bytes.ByteString m Char where uncons = return . behead
instance Monad m => Stream LazyBytes.ByteString m Char where uncons = return . behead

-- * Running

data Reply s u a = Ok a !(State s u) ParseError | Error ParseError
  deriving (Functor)

data Consumed a = Consumed a | Empty !a
  deriving (Functor)

runParsecT :: Monad m => ParsecT s u m a -> State s u -> m (Consumed (m (Reply s u a)))
runParsecT parser start = continuing parser start (\moved x end hint -> reply moved (Ok x end hint)) (\moved -> reply moved . Error)
  where
    reply moved = return . (if moved then Consumed else Empty) . return

mkPT :: Monad m => (State s u -> m (Consumed (m (Reply s u a)))) -> ParsecT s u m a
mkPT step = ParsecT $ \start ok failed ->
  let resume moved (Ok x end hint) = ok moved x end hint
      resume moved (Error problem) = failed moved problem
   in step start >>= \outcome -> case outcome of
        Consumed reply -> reply >>= resume True
        Empty reply -> reply >>= resume False

runParserT, runPT :: Stream s m t => ParsecT s u m a -> u -> SourceName -> s -> m (Either ParseError a)
runParserT parser user name input = continuing parser (State input (initialPos name) user) (\_ x _ _ -> return (Right x)) (\_ -> return . Left)
runPT = runParserT

runParser, runP :: Stream s Identity t => Parsec s u a -> u -> SourceName -> s -> Either ParseError a
runParser parser user name = runIdentity . runParserT parser user name
runP = runParser

parse :: Stream s Identity t => Parsec s () a -> SourceName -> s -> Either ParseError a
parse parser = runParser parser ()

parseTest :: (Stream s Identity t, Show a) => Parsec s () a -> s -> IO ()
parseTest parser = either (\problem -> putStrLn ("parse error at " ++ show problem)) print . parse parser ""

unknownError :: State s u -> ParseError
unknownError = newErrorUnknown . statePos

sysUnExpectError :: String -> SourcePos -> Reply s u a
sysUnExpectError text = Error . newErrorMessage (SysUnExpect text)

mergeErrorReply :: ParseError -> Reply s u a -> Reply s u a
mergeErrorReply earlier (Ok x end hint) = Ok x end (mergeError earlier hint)
mergeErrorReply earlier (Error problem) = Error (mergeError earlier problem)

-- * Sequence and choice

parsecMap :: (a -> b) -> ParsecT s u m a -> ParsecT s u m b
parsecMap f parser = ParsecT (\start ok -> continuing parser start (\moved x -> ok moved (f x)))

parserReturn :: a -> ParsecT s u m a
parserReturn x = ParsecT (\start ok _ -> ok False x start (unknownError start))

-- | Goes on with a second parser. While that consumes nothing, the hint or error of the first still stands.
after ::
  Bool -> ParseError -> ParsecT s u m a -> State s u
  -> (Bool -> a -> State s u -> ParseError -> m r) -> (Bool -> ParseError -> m r) -> m r
after movedBefore earlier parser start ok failed = continuing parser start
  (\moved x end hint -> if moved then ok True x end hint else ok movedBefore x end (mergeError earlier hint))
  (\moved problem -> if moved then failed True problem else failed movedBefore (mergeError earlier problem))

parserBind :: ParsecT s u m a -> (a -> ParsecT s u m b) -> ParsecT s u m b
parserBind parser next = ParsecT $ \start ok failed ->
  continuing parser start (\moved x middle hint -> after moved hint (next x) middle ok failed) failed

parserPlus, (<|>) :: ParsecT s u m a -> ParsecT s u m a -> ParsecT s u m a
parserPlus one other = ParsecT $ \start ok failed ->
  continuing one start ok (\moved problem -> if moved then failed True problem else after False problem other start ok failed)
(<|>) = parserPlus

parserZero :: ParsecT s u m a
parserZero = ParsecT (\start _ failed -> failed False (unknownError start))

failingWith :: Message -> ParsecT s u m a
failingWith message = ParsecT (\start _ failed -> failed False (newErrorMessage message (statePos start)))

parserFail :: String -> ParsecT s u m a
parserFail = failingWith . Message

unexpected :: Stream s m t => String -> ParsecT s u m a
unexpected = failingWith . UnExpect

instance Functor (ParsecT s u m) where fmap = parsecMap
instance Applicative (ParsecT s u m) where { pure = parserReturn; (<*>) = ap; one *> other = one >>= const other }
instance Monad (ParsecT s u m) where { (>>=) = parserBind; (>>) = (*>) }
instance MonadFail (ParsecT s u m) where fail = parserFail
instance Alternative (ParsecT s u m) where { empty = parserZero; (<|>) = parserPlus }
instance MonadPlus (ParsecT s u m)
instance Semigroup a => Semigroup (ParsecT s u m a) where (<>) = liftA2 (<>)
instance (Monoid a, Semigroup (ParsecT s u m a)) => Monoid (ParsecT s u m a) where mempty = pure mempty
instance MonadIO m => MonadIO (ParsecT s u m) where liftIO = lift . liftIO
instance MonadState s m => MonadState s (ParsecT s' u m) where { get = lift get; put = lift . put }

instance MonadTrans (ParsecT s u) where
  lift action = ParsecT (\start ok _ -> action >>= \x -> ok False x start (unknownError start))

instance MonadReader r m => MonadReader r (ParsecT s u m) where
  ask = lift ask
  local change parser = mkPT (local change . runParsecT parser)

instance MonadError e m => MonadError e (ParsecT s u m) where
  throwError = lift . throwError
  catchError parser handler = mkPT (\start -> runParsecT parser start `catchError` \problem -> runParsecT (handler problem) start)

instance MonadCont m => MonadCont (ParsecT s u m) where
  callCC f = mkPT (\start -> callCC (\escape -> runParsecT (f (\x -> mkPT (runParsecT (return x) >=> escape))) start))

-- * Steering

try :: ParsecT s u m a -> ParsecT s u m a
try parser = ParsecT (\start ok failed -> continuing parser start ok (\_ -> failed False))

lookAhead :: Stream s m t => ParsecT s u m a -> ParsecT s u m a
lookAhead parser = ParsecT (\start ok -> continuing parser start (\_ x _ _ -> ok False x start (unknownError start)))

label, (<?>) :: ParsecT s u m a -> String -> ParsecT s u m a
label parser name = labels parser [name]
(<?>) = label

labels :: ParsecT s u m a -> [String] -> ParsecT s u m a
labels parser names = ParsecT $ \start ok failed -> continuing parser start
  (\moved x end hint -> ok moved x end (if moved || errorIsUnknown hint then hint else expecting hint))
  (\moved problem -> failed moved (if moved then problem else expecting problem))
  where
    expecting problem = foldr (addErrorMessage . Expect) (setErrorMessage (Expect (concat (take 1 names))) problem) (drop 1 names)

-- * Repetition

manyAccum :: (a -> [a] -> [a]) -> ParsecT s u m a -> ParsecT s u m [a]
manyAccum add parser = ParsecT $ \start ok failed ->
  let go movedBefore !done here = continuing parser here
        (\moved x there _ -> if moved then go True (add x done) there else endless)
        (\moved problem -> if moved then failed True problem else ok movedBefore done here problem)
   in go False [] start
  where
    endless :: b
    endless = errorWithoutStackTrace
      "Text.ParserCombinators.Parsec.Prim.many: combinator 'many' is applied to a parser that accepts an empty string."

many :: ParsecT s u m a -> ParsecT s u m [a]
many = fmap reverse . manyAccum (:)

skipMany :: ParsecT s u m a -> ParsecT s u m ()
skipMany = void . manyAccum (\_ _ -> [])

-- * Tokens

tokenPrimEx ::
  Stream s m t => (t -> String) -> (SourcePos -> t -> s -> SourcePos) -> Maybe (SourcePos -> t -> s -> u -> u) -> (t -> Maybe a)
  -> ParsecT s u m a
tokenPrimEx display advance change accept = ParsecT $ \(State input place user) ok failed ->
  let refuse text = failed False (newErrorMessage (SysUnExpect text) place)
   in uncons input >>= \next -> case next of
        Nothing -> refuse ""
        Just (t, rest) -> case accept t of
          Nothing -> refuse (display t)
          Just x -> let !end = State rest (advance place t rest) (maybe user (\f -> f place t rest user) change) in ok True x end (unknownError end)

tokenPrim :: Stream s m t => (t -> String) -> (SourcePos -> t -> s -> SourcePos) -> (t -> Maybe a) -> ParsecT s u m a
tokenPrim display advance = tokenPrimEx display advance Nothing

token :: Stream s Identity t => (t -> String) -> (t -> SourcePos) -> (t -> Maybe a) -> Parsec s u a
token display placeOf = tokenPrim display (\_ t rest -> placeOf (maybe t fst (runIdentity (uncons rest))))

tokens :: (Stream s m t, Eq t) => ([t] -> String) -> (SourcePos -> [t] -> SourcePos) -> [t] -> ParsecT s u m [t]
tokens display advance wanted = ParsecT $ \(State input place user) ok failed ->
  let refuse moved text = failed moved (setErrorMessage (Expect (display wanted)) (newErrorMessage (SysUnExpect text) place))
      go moved [] rest = let !end = State rest (advance place wanted) user in ok moved wanted end (unknownError end)
      go moved (t : more) rest = uncons rest >>= \next -> case next of
        Nothing -> refuse moved ""
        Just (found, later) -> if found == t then go True more later else refuse moved (display [found])
   in go False wanted input

-- * The state

updateParserState :: (State s u -> State s u) -> ParsecT s u m (State s u)
updateParserState change = ParsecT (\start ok _ -> let end = change start in ok False end end (unknownError end))

getParserState :: Monad m => ParsecT s u m (State s u)
getParserState = updateParserState id

setParserState :: Monad m => State s u -> ParsecT s u m (State s u)
setParserState = updateParserState . const

getPosition :: Monad m => ParsecT s u m SourcePos
getPosition = statePos <$> getParserState

setPosition :: Monad m => SourcePos -> ParsecT s u m ()
setPosition place = void (updateParserState (\now -> now {statePos = place}))

getInput :: Monad m => ParsecT s u m s
getInput = stateInput <$> getParserState

setInput :: Monad m => s -> ParsecT s u m ()
setInput input = void (updateParserState (\now -> now {stateInput = input}))

getState :: Monad m => ParsecT s u m u
getState = stateUser <$> getParserState

putState, setState :: Monad m => u -> ParsecT s u m ()
putState = modifyState . const
setState = putState

modifyState, updateState :: Monad m => (u -> u) -> ParsecT s u m ()
modifyState change = void (updateParserState (\now -> now {stateUser = change (stateUser now)}))
updateState = modifyState

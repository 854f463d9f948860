-- The classes of base over type constructors, command-line options, and the helpers in GHC's own modules.
import Control.Applicative
import Control.Arrow
import Control.DeepSeq
import Control.Exception
import Control.Monad.Fix
import Control.Monad.ST
import Control.Monad.Zip
import Data.Array.ST (newArray, readArray)
import Data.Array.Unsafe (castSTUArray)
import Data.Bifoldable
import Data.Bitraversable
import Data.Complex
import Data.Functor.Classes
import Data.Functor.Compose
import Data.Functor.Contravariant
import Data.Functor.Identity
import Data.Functor.Product
import Data.Functor.Sum
import Data.List (sortBy)
import Data.List.NonEmpty (NonEmpty (..))
import Data.Ord (Down (..))
import Data.Semigroup (Arg (..))
import qualified Data.Semigroup as Semigroup
import Data.Unique
import Data.Version
import Data.Word
import Debug.Trace (traceEvent)
import qualified GHC.Arr as Arr
import GHC.Enum
import GHC.Float
import GHC.Natural
import GHC.Num.Integer
import GHC.Read
import GHC.Real
import GHC.Show
import System.Console.GetOpt
import Text.ParserCombinators.ReadP (readP_to_S)
import Text.Printf (printf)
import Text.Read (Lexeme (..), readPrec_to_S)
import qualified Text.Read.Lex as Lex
import Text.Show.Functions ()

data Two a = Two a [a] | One a deriving (Show)

instance Read1 Two where
  liftReadPrec one many = readData (readBinaryWith one many "Two" Two <|> readUnaryWith one "One" One)

options :: [OptDescr String]
options =
  [ Option "v" ["verbose"] (NoArg "verbose") "chatty\non two lines"
  , Option "V?" ["version", "ver"] (NoArg "version") "show the version"
  , Option "o" ["output"] (OptArg show "FILE") "where to"
  , Option "L" ["libdir"] (ReqArg ("lib " ++) "DIR") "" ]

attempt :: Show a => a -> IO ()
attempt x = (evaluate (force (show x)) >>= putStrLn) `catch` \(ErrorCall why) -> putStrLn why

main :: IO ()
main = do
  let both = Pair (Just (-1)) [2, 3 :: Int]
      nested = InR (Compose (Identity (Left 'x'))) :: Sum NonEmpty (Compose Identity (Either Char)) Int
  print (both, nested, Just (InL (1 :| [2]) `asTypeOf` nested), compare both (Pair Nothing []), both >>= \x -> Pair Nothing [x, x])
  print (read (show both) == both, read (show [nested]) == [nested], reads "(InL (1 :| [])) x" `asTypeOf` [(nested, "")])
  print (readsPrec1 0 "Two 'a' \"b\"" :: [(Two Char, String)], readsPrec1 11 "One 1" :: [(Two Int, String)], readsPrec2 0 "(1, 'c')" :: [((Int, Char), String)])
  print (showsPrec1 11 (Down 1) "", compare1 (Down 1) (Down 2), showsPrec2 11 (1, "s") "", liftEq (\a b -> show a == b) [1, 2] ["1", "2"])
  print (bifoldr (:) (:) [] (1, 2), bifoldl' (-) (*) 10 ('x', 1, 2), bimaximumBy (\_ _ -> EQ) (1, 2), biminimum (Arg 1 'a', Arg 1 'b'), bilength (Left 1))
  print (bitraverse Just (\x -> Just [x]) (Arg 1 2), bimapAccumR (\s a -> (s + a, s)) (\s b -> (s * b, s)) 3 (4, 5))
  print (sortBy (getComparison (contramap length defaultComparison <> defaultComparison)) (words "bb c aa"), getPredicate (length >$< Predicate even) "ab", getOp (Op length + 2) "abc")
  print (unwrapArrow (liftA2 (+) (WrapArrow (* 2)) (WrapArrow succ)) 5, Semigroup.Option (Just "a") <> mempty, mzip (1 :+ 2) (3 :+ 4), take 2 <$> mfix (Down . (1 :)), succ :: Int -> Int)
  print (last (readP_to_S parseVersion "1.20.3-a-b1"), showVersion (Version [1, 2] ["x"]), makeVersion [1, 10] > makeVersion [1, 9], rnf1 (Just [1 :: Int]))
  print =<< ((\a b -> (a == b, a < b, hashUnique b - hashUnique a)) <$> newUnique <*> newUnique)
  putStr (usageInfo "Usage:" options)
  let commands = ["-vV a -ofile -o --output=x --lib=y -L z", "a -v -- -V b", "--ve --ver --verb=1 -xv - --no=1 -L", "-Lq --libdir"]
  sequence_ [print (getOpt order options (words command)) | order <- [Permute, RequireOrder, ReturnInOrder id], command <- commands]
  print (integerLog2 (2 ^ 200 + 1), integerLogBase 10 (10 ^ 77 - 1), integerGcde 240 (-46), powModNatural 7 (10 ^ 20) 1000003, minusNaturalMaybe 1 2)
  print (boundedEnumFromThen GT EQ, numericEnumFromThenTo 1 1.5 (3.3 :: Double), reduce 6 (-4 :: Int), formatRealFloat FFExponent (Just 2) (1234.5 :: Double))
  print (showMultiLineString "a\nb\n", protectEsc (== 'H') (showString "\\SO") "H", readPrec_to_S (list (paren (readField "x" lexP))) 0 "[(x = 'c')]")
  print (runST (Arr.newSTArray (1, 3 :: Int) 'a' >>= \a -> Arr.unsafeWriteSTArray a 1 'b' >> Arr.freezeSTArray a), traceEvent "e" ())
  print (runST (newArray (0 :: Int, 0) (1.5 :: Double) >>= castSTUArray >>= (`readArray` 0)) :: Word64)
  let numbers = [n | text <- words "12.345 1e400 1e-400 0.05e3 0x10 7", (Number n, _) <- readP_to_S Lex.lex text]
  print (map (Lex.numberToFixed 2) numbers, map (Lex.numberToRangedRational (-300, 300)) numbers)
  print (readP_to_S ((,) <$> Lex.readHexP <*> Lex.lexChar) "ff\\SO\\&H" :: [((Int, Char), String)])
  mapM_ (\n -> attempt (printf "%hhu" (n :: Int) :: String)) [-1, -128, -256, -300]
  attempt (toEnumError "T" 9 (0, 1 :: Int) :: ())
  mapM_ print [toException Deadlock, toException AllocationLimitExceeded, toException BlockedIndefinitelyOnMVar]

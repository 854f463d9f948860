//! No input makes the parser panic or point outside the file. `PROPTEST_CASES` asks for a longer run.

use crate::{parse_as, render};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

const WORDS: &str = "a b A M.a M.+ :+ + - . * ! ~ @ 1 0x 1.5e 'a' ' \" \"s\" \\ \\& _ ( ) [ ] { } , ; ` .. :: = | <- -> => : \
    case class data default deriving do else forall foreign if import in infixl instance let module newtype of then type \
    where as hiding qualified prim {- -} -- {-# #-} INLINE SCC LANGUAGE é “ → \n#if \n#define \n#else \n#endif \n#include \
    defined /* */ \n> \n\\begin{code}";

const PROGRAM: &str = r#"module M (T (..), f, module N) where
import qualified N as O hiding (a, (+))
data T a = forall b. C b => A !Int b | a :+ a | R { x, y :: !(T a) } deriving (Eq)
newtype N = N { n :: forall a. a -> [a] }
class (D a) => C a b | a -> b where { infixl 5 +; (+) :: a -> (b, ()) }
instance C Int where
  a + b = [c | Just c <- a, let d = 1, d > 2.5]
  {-# INLINE (+) #-}
f !x ~(y, _) z@R {..}
  | [a] <- x, a = \case { 'c' -> if | a -> (, 1) }
  | otherwise = do
      let g = (`h` "s\n")
      v :: Int <- case x of -1 -> [1, 2 ..]
      if v then z { x = 1 } else read @Int $ \_ -> (-v)
  where h = let i = 1 in i
"#;

const PRAGMAS: [&str; 2] = [
    "{-# LANGUAGE LambdaCase, MultiWayIf, RecordWildCards, FunctionalDependencies #-}\n",
    "{-# LANGUAGE CPP, BlockArguments, UnicodeSyntax, Strict #-}\n",
];

fn word() -> impl Strategy<Value = String> {
    let space = select(&["", " ", " ", " ", "\n", "\n  ", "\n    ", "\t"][..]);
    (select(WORDS.split(' ').collect::<Vec<_>>()), space).prop_map(|(word, space)| [word, space].concat())
}

fn assert_parses_or_explains(text: &str, literate: bool) {
    if let Err(mistakes) = parse_as(text, literate) {
        assert!(!render(text, &mistakes).is_empty());
        for span in mistakes.iter().flat_map(|mistake| &mistake.labels).map(|label| label.span) {
            assert!(text.get(span.start as usize..span.end as usize).is_some(), "{span:?}");
        }
    }
}

#[test]
fn the_program_that_is_damaged_starts_out_sound() {
    assert_eq!(parse_as(&[PRAGMAS[0], PROGRAM].concat(), false).unwrap().declarations.len(), 5);
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn any_bytes(bytes: Vec<u8>, literate: bool) {
        assert_parses_or_explains(&naira_syntax::decode(&bytes), literate);
    }

    #[test]
    fn any_words(pragma in select(&PRAGMAS[..]), words in prop::collection::vec(word(), 0..16), literate in prop::bool::weighted(0.1)) {
        assert_parses_or_explains(&[if literate { "> " } else { "" }, pragma, &words.concat()].concat(), literate);
    }

    #[test]
    fn a_damaged_program(pragma in select(&PRAGMAS[..]), edits in prop::collection::vec((any::<Index>(), 0..6_usize, word()), 1..4)) {
        let mut characters: Vec<char> = PROGRAM.chars().collect();
        for (place, removed, word) in edits {
            let start = place.index(characters.len() - removed);
            characters.splice(start..start + removed, word.chars());
        }
        assert_parses_or_explains(&[pragma, &String::from_iter(characters)].concat(), false);
    }
}

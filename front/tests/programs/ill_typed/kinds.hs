data Tree a = Leaf | Node (Tree a) a (Tree a)
data Index = Index String Tree
type Pair a = (a, a)
newtype Wrap f = Wrap (f Int)

saturated :: Int Bool
saturated = undefined

partial :: Wrap Pair
partial = undefined

twoWays :: f a -> f
twoWays = undefined

classArity :: Eq a b => a -> b
classArity = undefined

instance Functor Bool

main = pure ()

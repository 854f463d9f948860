double :: Int -> Int
double n m = n + m

tooMany = not True False

notAFunction = 'a' 'b'

lambda = map (not . id) ((\x -> x) :: [Bool])

typeArgument = not @Bool True

main = pure ()

class Priced a where cost :: a -> Int
instance Priced Integer where cost = fromInteger

tidy :: String -> String
tidy text = show (read text)

userClass :: Int
userClass = cost 3

restricted = mempty

main = pure ()

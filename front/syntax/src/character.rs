//! The classes of characters that Haskell's lexical syntax is built from.

use unicode_general_category::{GeneralCategory as Category, get_general_category};

/// Whether it starts a constructor.
pub fn is_large(c: char) -> bool {
    if c.is_ascii() {
        return c.is_ascii_uppercase();
    }
    matches!(get_general_category(c), Category::UppercaseLetter | Category::TitlecaseLetter)
}

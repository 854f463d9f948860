//! Tokens. One holds no text: the parser reads names and literals from the source when it needs them.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    // Any of these four may be qualified.
    VarId,
    ConId,
    VarSym,
    ConSym,

    // Any of these three may end in `#`, and a number may start with `-`, if an extension allows it.
    Number,
    Char,
    String,
    /// `?x`
    ImplicitParameter,
    /// `#x`
    Label,
    /// A whole `INLINE`, `NOINLINE` or `COMPLETE` pragma.
    DeclarationPragma,
    /// A pragma before an expression. It counts for layout, and then is dropped.
    ExpressionPragma,

    Case,
    Class,
    Data,
    Default,
    Deriving,
    /// Also `mdo`.
    Do,
    Else,
    Forall,
    Foreign,
    If,
    Import,
    In,
    Infix,
    Infixl,
    Infixr,
    Instance,
    Let,
    Module,
    Newtype,
    Of,
    Proc,
    Rec,
    Then,
    Type,
    Where,
    Underscore,

    OpenParen,
    CloseParen,
    OpenBracket,
    CloseBracket,
    OpenBrace,
    CloseBrace,
    /// `(#`
    OpenUnboxed,
    CloseUnboxed,
    /// `(|`
    OpenBanana,
    CloseBanana,
    Comma,
    Semicolon,
    Backquote,
    DotDot,
    DoubleColon,
    Equals,
    Backslash,
    Bar,
    LeftArrow,
    RightArrow,
    DoubleArrow,
    Minus,
    Dot,
    Star,
    At,
    /// `-<`, `-<<`, `>-` or `>>-`
    ArrowTail,
    /// The `'` that promotes a constructor to a type.
    Tick,
    /// The same before an operator.
    OperatorTick,
    // A prefix symbol has space before it and none after, as in `f !x`. Elsewhere `!` and `~` are operators.
    PrefixAt,
    PrefixBang,
    PrefixTilde,

    // Only the layout filter makes the rest.
    /// The start of a block, with or without a brace.
    Open,
    Close,
    /// Stands before the pattern of `pattern <- expression`.
    Bind,
    /// Stands before the expression of `expression -> pattern`.
    View,
    /// The `->` that ends the pattern or guard of a `case` alternative, or the expression of a view pattern.
    AlternativeArrow,
    // Keywords only in an import.
    As,
    Hiding,
    Qualified,
    // Keywords only at the start of a declaration, or in a list of imports or exports.
    Family,
    Pattern,
    Role,
}

/// A token with its range in the text. One that the layout filter inserted is empty.
#[derive(Clone, Copy, Debug)]
pub struct Lexeme {
    pub token: Token,
    pub starts_line: bool,
    pub start: u32,
    pub end: u32,
}

impl Lexeme {
    pub fn is_inserted(&self) -> bool {
        self.start == self.end
    }
}

impl Token {
    pub fn keyword(word: &str) -> Option<Token> {
        Some(match word {
            "_" => Token::Underscore,
            "case" => Token::Case,
            "class" => Token::Class,
            "data" => Token::Data,
            "default" => Token::Default,
            "deriving" => Token::Deriving,
            "do" => Token::Do,
            "else" => Token::Else,
            "forall" => Token::Forall,
            "foreign" => Token::Foreign,
            "if" => Token::If,
            "import" => Token::Import,
            "in" => Token::In,
            "infix" => Token::Infix,
            "infixl" => Token::Infixl,
            "infixr" => Token::Infixr,
            "instance" => Token::Instance,
            "let" => Token::Let,
            "module" => Token::Module,
            "newtype" => Token::Newtype,
            "of" => Token::Of,
            "then" => Token::Then,
            "type" => Token::Type,
            "where" => Token::Where,
            _ => return None,
        })
    }

    /// Whether it can only continue a declaration or statement, never start one.
    pub fn only_continues(self) -> bool {
        use Token::*;
        matches!(self, VarSym | ConSym | Dot | Star | Backquote | DoubleColon | ArrowTail)
    }
}

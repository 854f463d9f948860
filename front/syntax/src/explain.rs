//! Turns the place where the parser stopped into a message about Haskell.

use crate::extension::Extension;
use crate::source::Source;
use crate::token::{Lexeme, Token};
use naira_core::diagnostic::Diagnostic;
use naira_core::span::Span;

/// The kinds of phrase, each with terminals that can all start only it.
const PHRASES: [(&[&str], &str); 4] = [
    (&["import", "data"], "a declaration"),
    (&["if"], "an expression"),
    (&["character", "_"], "a pattern"),
    (&["tick", "_"], "a type"),
];

/// The terminals worth naming as expected, the most telling first.
const SIGNS: [&str; 16] =
    ["then", "else", "of", "in", ")", "#)", "|)", "]", "}", "<-", "arrow", "=", "->", "::", "where", "`"];

/// Where the parser stopped.
pub struct Failure<'f> {
    pub source: &'f Source<'f>,
    /// The tokens of the item that it accepted.
    pub before: &'f [Lexeme],
    /// The rest of the item, from the token that it refused.
    pub after: &'f [Lexeme],
    /// The terminals that it would have accepted, as the grammar spells them.
    pub expected: &'f [String],
}

impl Failure<'_> {
    pub fn explain(&self) -> Diagnostic {
        if let Some(mistake) = self.unsupported() {
            return mistake;
        }
        // A block that ends within a line was closed by the token after it, so that token is the mistake.
        let written = self.after.iter().position(|lexeme| !lexeme.is_inserted());
        match written.map(|index| (index, self.after[index])) {
            Some((index, found)) if index == 0 || !found.starts_line || self.after[0].token == Token::Bind => {
                self.unexpected(found)
            }
            _ => self.ended_early(),
        }
    }

    fn span(&self, lexeme: Lexeme) -> Span {
        self.source.span(lexeme.start, lexeme.end)
    }

    fn text(&self, lexeme: Lexeme) -> &str {
        self.source.slice(lexeme.start, lexeme.end)
    }

    fn expects(&self, terminal: &str) -> bool {
        self.expected.iter().any(|expected| expected.trim_matches('"') == terminal)
    }

    /// Whether the declaration or statement could have ended here.
    fn could_end(&self) -> bool {
        let in_header = self.before.first().is_some_and(|first| first.token == Token::Module);
        self.expects("close") && self.expects(";") || self.expects("where") && !in_header
    }

    /// The last token that the user wrote before the failure.
    fn previous(&self) -> Option<Lexeme> {
        self.before.iter().rfind(|lexeme| !lexeme.is_inserted()).copied()
    }

    /// The innermost bracket or keyword before the failure that still waits for its partner, and that partner.
    fn unfinished(&self) -> Option<(Lexeme, &'static str)> {
        let mut open = Vec::new();
        for (index, &lexeme) in self.before.iter().enumerate() {
            let next = self.before.get(index + 1).map(|next| next.token);
            if open.last().is_some_and(|&(_, partner)| partner == self.text(lexeme)) {
                open.pop();
            }
            let partner = match lexeme.token {
                Token::OpenParen => ")",
                Token::OpenUnboxed => "#)",
                Token::OpenBanana => "|)",
                Token::OpenBracket => "]",
                Token::OpenBrace | Token::Open if !lexeme.is_inserted() => "}",
                Token::If if next != Some(Token::Open) => "then",
                Token::Then => "else",
                Token::Case if next != Some(Token::Open) => "of",
                _ => continue,
            };
            open.push((lexeme, partner));
        }
        open.pop()
    }

    /// What should have come, in a user's words.
    fn expectation(&self) -> Option<String> {
        if self.could_end() {
            return None;
        }
        let phrase = PHRASES.iter().find(|(terminals, _)| terminals.iter().all(|terminal| self.expects(terminal)));
        let after_operand = self.expects("consym") && self.expects("varid");
        if let Some((_, phrase)) = phrase.filter(|_| !after_operand) {
            return Some(format!("expected {phrase}"));
        }
        // What merely could extend a finished operand is no help.
        let extends = |sign: &str| matches!(sign, "::" | "`") || sign == "->" && self.expects("=>");
        match SIGNS.iter().find(|sign| self.expects(sign) && !(after_operand && extends(sign))) {
            Some(&"arrow") => Some("expected `->`".to_owned()),
            Some(sign) => Some(format!("expected `{sign}`")),
            None if after_operand => None,
            None => (self.expects("varid") || self.expects("conid")).then(|| "expected a name".to_owned()),
        }
    }

    /// Syntax that belongs to an extension which is off, or which Naira lacks.
    fn unsupported(&self) -> Option<Diagnostic> {
        let found = self.after.first().map(|found| found.token);
        let first = self.before.first().or(self.after.first()).copied()?;
        let here = self.after.first().filter(|found| !found.is_inserted()).copied().unwrap_or(first);
        let second = self.before.get(1).map(|second| second.token);
        Some(match (self.text(first), found) {
            ("signature" | "unit", Some(Token::Where)) => {
                Diagnostic::new("Backpack is not supported", self.span(first), "this starts one of its declarations")
            }
            ("$", _) if self.before.is_empty() && self.after.get(1).is_some_and(|next| next.start == first.end) => {
                Diagnostic::new("Template Haskell is not supported", self.span(first), "this starts a splice")
            }
            ("pattern", Some(Token::LeftArrow)) if first.token == Token::VarId && second.is_some() => {
                Extension::PatternSynonyms.needed_for("a pattern synonym", self.span(first))
            }
            ("module" | "import", Some(Token::ConId))
                if self.previous().is_some_and(|word| self.text(word) == "pattern") =>
            {
                Extension::PatternSynonyms.needed_for("`pattern` in this list", self.span(here))
            }
            (_, Some(Token::RightArrow)) if self.expects("tilde") && self.expects(")") => {
                Extension::ViewPatterns.needed_for("a view pattern", self.span(here))
            }
            (_, Some(Token::View)) => {
                let arrow = self.after.iter().find(|lexeme| lexeme.token == Token::AlternativeArrow)?;
                Diagnostic::new(
                    "parse error: unexpected `->`",
                    self.span(*arrow),
                    "a view pattern is not an expression",
                )
                .hint("a lambda starts with `\\`")
            }
            _ => return None,
        })
    }

    fn unexpected(&self, found: Lexeme) -> Diagnostic {
        let text = self.text(found);
        let shown = match found.token {
            Token::String => "string".to_owned(),
            Token::DeclarationPragma => "pragma".to_owned(),
            Token::Backquote => "backquote".to_owned(),
            _ => format!("`{text}`"),
        };
        let label = self.expectation().unwrap_or_default();
        let mut mistake = Diagnostic::new(format!("parse error: unexpected {shown}"), self.span(found), label);
        if let Some((opener, partner)) = self.unfinished().filter(|&(_, partner)| self.expects(partner)) {
            mistake = mistake.label(self.span(opener), format!("this still needs its `{partner}`"));
        }
        mistake.hints.extend(self.hint(found));
        mistake
    }

    fn hint(&self, found: Lexeme) -> Option<String> {
        use Token::*;
        let text = self.text(found);
        let follows = |token| self.before.last().is_some_and(|last| last.token == token);
        let in_expression = self.expects("if") || self.could_end();
        let declares =
            matches!(found.token, Class | Data | Default | Foreign | Import | Instance | Module | Newtype | Type);
        let hint = match found.token {
            VarSym if found.starts_line && text == "#" => "a `#` directive needs `{-# LANGUAGE CPP #-}`",
            _ if found.starts_line && (self.before.is_empty() || follows(Semicolon)) && !declares => {
                "to continue the line above, indent this one further"
            }
            _ if found.starts_line && declares => "it must line up with the other top-level declarations",
            CloseParen | CloseBracket | CloseBrace if self.unfinished().is_none() => "nothing is open for it to close",
            In if found.starts_line => "indent it further than the statement that its `let` is in",
            _ if found.starts_line && follows(Close) => "the lines of a block must start in the same column",
            Equals if self.expects("arrow") => "a `case` alternative has `->`, not `=`",
            Equals if self.expects("then") || in_expression && self.expects(")") => "use `==` to compare",
            Equals if in_expression => {
                "a new definition must line up with the one above, and in a `do` block it needs `let`"
            }
            RightArrow if self.expects("=") => "a definition has `=`, not `->`",
            RightArrow | AlternativeArrow if in_expression && !self.expects("of") => {
                "the alternatives of a `case` must line up, and a lambda starts with `\\`"
            }
            Bar if follows(Equals) => "guards come before the `=`: `f x | x > 0 = ...`",
            LeftArrow => "`<-` belongs in a `do` block, whose statements must line up; is a `do` missing?",
            Underscore if in_expression => "`_` is a pattern, and has no value",
            At | PrefixTilde if in_expression => "it belongs in a pattern, not in an expression",
            _ if declares || Token::keyword(text).is_some() && self.expects("varid") && !self.expects("consym") => {
                return Some(format!("`{text}` is a keyword, so it cannot be a name"));
            }
            _ => return None,
        };
        Some(hint.to_owned())
    }

    /// The item or one of its blocks ended, by indentation, while it was incomplete.
    fn ended_early(&self) -> Diagnostic {
        let last = self.previous().or(self.after.first().copied()).expect("an item is never empty");
        let waits_for = |partner: &str| self.expects(partner) || partner == "}" && self.expects("close");
        if let Some((opener, partner)) = self.unfinished().filter(|&(_, partner)| waits_for(partner)) {
            let title = format!("parse error: this `{}` has no `{partner}`", self.text(opener));
            let mistake = Diagnostic::new(title, self.span(opener), "")
                .label(self.span(last), format!("expected `{partner}` after this"));
            return match partner {
                "else" => mistake.hint("every `if` needs an `else`; for an action without one, use `when`"),
                _ => mistake.hint("if it is on a later line, indent that line further"),
            };
        }
        let label =
            self.expectation().map_or("something must follow this".to_owned(), |expected| expected + " after this");
        let mistake = Diagnostic::new("parse error: unfinished code", self.span(last), label);
        if self.expects("in") && !self.could_end() {
            return mistake.hint("outside a `do` block, a guard or a comprehension, every `let` needs an `in`");
        }
        if self.expects("=") && self.expects("::") && !self.expects("if") {
            return mistake.hint("an expression cannot stand where a definition is due: check this line's indentation");
        }
        mistake.hint("a line that continues this one must be indented further")
    }
}

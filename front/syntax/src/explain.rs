//! Turns the place where the parser stopped into a message about Haskell.

use crate::source::Source;
use crate::token::{Lexeme, Token};
use naira_core::diagnostic::Diagnostic;
use naira_core::span::Span;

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

pub fn foreign_function(span: Span) -> Diagnostic {
    Diagnostic::new("the foreign function interface is not supported", span, "")
}

impl Failure<'_> {
    pub fn explain(&self) -> Diagnostic {
        if let Some(mistake) = self.unsupported() {
            return mistake;
        }
        match self.after.first() {
            Some(found) if !found.is_inserted() => self.unexpected(*found),
            Some(marker) if marker.token == Token::Bind => self.unexpected(self.after[1]),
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
        const SIGNS: [(&str, &str); 14] = [
            ("then", "then"),
            ("else", "else"),
            ("of", "of"),
            ("in", "in"),
            (")", ")"),
            ("]", "]"),
            ("}", "}"),
            ("<-", "<-"),
            ("arrow", "->"),
            ("=", "="),
            ("->", "->"),
            ("::", "::"),
            ("where", "where"),
            ("`", "`"),
        ];
        if self.expects("close") && self.expects(";") && !self.expects("arrow") {
            return None;
        }
        let complete = self.expects("consym") && self.expects("varid");
        let phrase = match () {
            () if self.expects("import") && self.expects("data") => "a declaration",
            () if !complete && self.expects("if") => "an expression",
            () if !complete && self.expects("number") && self.expects("_") => "a pattern",
            () if !complete && self.expects("*") && self.expects("_") => "a type",
            () => {
                let in_type = self.expects("=>");
                let fits = |terminal: &str| {
                    !complete || !matches!(terminal, "::" | "where" | "`") && !(in_type && terminal == "->")
                };
                return match SIGNS.iter().find(|(terminal, _)| self.expects(terminal) && fits(terminal)) {
                    Some((_, sign)) => Some(format!("expected `{sign}`")),
                    None if !complete && (self.expects("varid") || self.expects("conid")) => {
                        Some("expected a name".to_owned())
                    }
                    None => None,
                };
            }
        };
        Some(format!("expected {phrase}"))
    }

    /// Syntax that belongs to an extension which Naira lacks.
    fn unsupported(&self) -> Option<Diagnostic> {
        let found = self.after.first().map(|found| found.token);
        let first = self.before.first().or(self.after.first()).copied()?;
        let second = self.before.get(1).map(|&second| self.text(second));
        let here = self.after.first().filter(|found| !found.is_inserted()).copied().unwrap_or(first);
        let (feature, at) = match (first.token, found) {
            (Token::Foreign, _) => return Some(foreign_function(self.span(first))),
            (Token::Data | Token::Newtype, Some(Token::Where)) => ("GADT syntax", here),
            (Token::Data | Token::Type, _) if second == Some("family") => ("TypeFamilies", first),
            (Token::Class | Token::Instance, Some(Token::Type | Token::Data)) => ("TypeFamilies", here),
            (Token::Class, Some(Token::Default)) => ("DefaultSignatures", here),
            _ => return None,
        };
        Some(Diagnostic::new(format!("{feature} is not supported"), self.span(at), ""))
    }

    fn unexpected(&self, found: Lexeme) -> Diagnostic {
        let text = self.text(found);
        let shown = match found.token {
            Token::String => "string".to_owned(),
            Token::InlinePragma => "pragma".to_owned(),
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
        let text = self.text(found);
        let starts_item = self.before.last().is_none_or(|last| matches!(last.token, Token::Semicolon | Token::Close));
        let in_expression = self.expects("if");
        let hint = match found.token {
            Token::VarSym if found.starts_line && text == "#" => "a `#` directive needs `{-# LANGUAGE CPP #-}`",
            _ if found.starts_line && starts_item => "to continue the line above, indent this one further",
            Token::CloseParen | Token::CloseBracket | Token::CloseBrace if self.unfinished().is_none() => {
                "nothing is open for it to close"
            }
            Token::Equals if self.expects("arrow") => "a `case` alternative has `->`, not `=`",
            Token::Equals if in_expression => {
                "use `==` to compare, and `let` to define a name in a `do` block; if this line starts a new \
                 definition, it must line up with the one above"
            }
            Token::RightArrow if self.expects("=") && !in_expression => "a definition has `=`, not `->`",
            Token::RightArrow | Token::AlternativeArrow if in_expression => {
                "the alternatives of a `case` must line up, and a lambda starts with `\\`"
            }
            Token::LeftArrow => "`<-` belongs in a `do` block, whose statements must line up; is a `do` missing?",
            Token::Underscore if in_expression => "`_` is a pattern, and has no value",
            Token::At | Token::PrefixTilde if in_expression => "it belongs in a pattern, not in an expression",
            Token::Import if in_expression => "an import must line up with the other top-level declarations",
            _ if Token::keyword(text).is_some() && self.expects("varid") && !self.expects("consym") => {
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
        if self.expects("=") && self.expects("::") && !self.expects("if") {
            return mistake.hint("an expression cannot stand where a definition is due: check this line's indentation");
        }
        mistake.hint("a line that continues this one must be indented further")
    }
}

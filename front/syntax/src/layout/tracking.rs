//! What each token does to the open constructs: which blocks it closes, and what it opens or ends.

use super::{Construct, Filter, Frame, Stage};
use crate::extension::Extension;
use crate::token::{Lexeme, Token};

impl Frame {
    pub(super) fn is_in_type(&self) -> bool {
        self.in_type || self.holds_types || self.declares_type
    }

    /// Whether the current item of this block has a place for the token.
    fn takes(&self, token: Token, item_is_empty: bool) -> bool {
        let declares = matches!(self.construct, Construct::Let | Construct::Where);
        let branches = matches!(self.construct, Construct::Alternatives | Construct::MultiIf);
        let before_body = !item_is_empty && matches!(self.stage, Stage::Head | Stage::Guard);
        match token {
            Token::CloseParen | Token::CloseBracket | Token::CloseBrace | Token::DotDot => false,
            Token::CloseUnboxed | Token::CloseBanana => false,
            Token::Deriving | Token::Bar | Token::Where if self.declares_type => true,
            Token::Then | Token::Else | Token::Of | Token::In | Token::Deriving => false,
            Token::Comma => self.stage == Stage::Guard || declares && before_body && !self.in_type,
            Token::Equals => declares && before_body,
            Token::RightArrow => self.is_in_type() || branches && before_body,
            Token::Bar if self.construct == Construct::MultiIf => true,
            Token::Bar => {
                (declares || branches) && !item_is_empty && matches!(self.stage, Stage::Head | Stage::GuardedBody)
            }
            Token::Where => {
                self.construct != Construct::MultiIf && matches!(self.stage, Stage::Body | Stage::GuardedBody)
            }
            Token::Semicolon => self.construct != Construct::MultiIf,
            _ => !token.only_continues() || !item_is_empty && self.stage != Stage::AfterWhere,
        }
    }

    fn is_bracket(&self) -> bool {
        matches!(self.construct, Construct::Parentheses | Construct::Brackets | Construct::Record)
    }

    fn has_guards(&self) -> bool {
        use Construct::*;
        matches!(self.construct, Module | Let | Where | Alternatives | MultiIf)
    }
}

impl Filter<'_> {
    pub(super) fn token(&mut self, lexeme: Lexeme, next: Option<Token>) {
        self.close_blocks_before(lexeme.token);
        match lexeme.token {
            Token::ExpressionPragma => {}
            Token::Semicolon if self.continues_conditional(next) => {}
            Token::Semicolon => self.separate(lexeme),
            Token::CloseBrace => self.close_brace(lexeme),
            written => {
                let token = self.in_context(lexeme, next);
                self.output.lexemes.push(Lexeme { token, ..lexeme });
                self.track(written, next);
            }
        }
    }

    fn close_blocks_before(&mut self, token: Token) {
        while let Some(frame) = self.frames.last() {
            let length = self.output.lexemes.len();
            let item_is_empty = frame.stage == Stage::Head && frame.start == length;
            if !frame.implicit
                || frame.construct == Construct::Module
                || frame.takes(token, item_is_empty)
                || token == Token::In && self.let_closed_at == length
            {
                return;
            }
            self.pop();
        }
    }

    fn close_brace(&mut self, brace: Lexeme) {
        match self.frames.last().filter(|frame| !frame.implicit).map(|frame| frame.construct) {
            Some(Construct::Module) => self.end_item(),
            Some(Construct::Record) => self.output.lexemes.push(brace),
            Some(Construct::Let | Construct::Where | Construct::Do | Construct::Alternatives | Construct::MultiIf) => {
                self.output.lexemes.push(Lexeme { token: Token::Close, ..brace });
            }
            _ => return self.output.lexemes.push(brace),
        }
        self.pop();
    }

    /// The token that the parser gets for this one.
    fn in_context(&self, lexeme: Lexeme, next: Option<Token>) -> Token {
        let Some(frame) = self.frames.last() else { return lexeme.token };
        match (lexeme.token, frame.construct) {
            (Token::RightArrow, Construct::Alternatives | Construct::MultiIf) if !frame.in_type => {
                Token::AlternativeArrow
            }
            (Token::VarId, _) => self.contextual_keyword(lexeme, next).unwrap_or(Token::VarId),
            (token, _) => token,
        }
    }

    /// The keyword that a variable's name is in this place, if any.
    fn contextual_keyword(&self, word: Lexeme, next: Option<Token>) -> Option<Token> {
        let first = self.output.lexemes.get(self.item_start).map(|first| first.token);
        let previous = self.output.lexemes.last().map(|previous| previous.token);
        let in_import = first == Some(Token::Import) && self.innermost_is(Construct::Module);
        let before_name = matches!(next, Some(Token::ConId | Token::OpenParen));
        let before_head = before_name || next == Some(Token::VarId);
        match self.source.slice(word.start, word.end) {
            "as" if in_import => Some(Token::As),
            "hiding" if in_import => Some(Token::Hiding),
            "qualified" if in_import => Some(Token::Qualified),
            "family" if before_head && matches!(previous, Some(Token::Type | Token::Data)) => Some(Token::Family),
            "role" if before_name && previous == Some(Token::Type) => Some(Token::Role),
            "pattern" if self.extensions.has(Extension::PatternSynonyms) => match first {
                None if before_head => Some(Token::Pattern),
                Some(Token::Import | Token::Module) if before_name => Some(Token::Pattern),
                _ => None,
            },
            _ => None,
        }
    }

    /// Follows the token that was just emitted.
    fn track(&mut self, token: Token, next: Option<Token>) {
        let column = self.enclosing_column();
        match token {
            Token::OpenParen | Token::OpenUnboxed | Token::OpenBanana => {
                self.push(Construct::Parentheses, column, false)
            }
            Token::OpenBracket => self.push(Construct::Brackets, column, false),
            Token::OpenBrace => {
                self.depth += 1;
                self.push(Construct::Record, 0, false);
            }
            Token::CloseParen | Token::CloseUnboxed | Token::CloseBanana => self.end(Construct::Parentheses),
            Token::CloseBracket => self.end(Construct::Brackets),
            Token::If if matches!(next, Some(Token::Bar | Token::OpenBrace)) => self.pending = Some(Construct::MultiIf),
            Token::If => self.push(Construct::Condition, column, false),
            Token::Then => {
                self.end(Construct::Condition);
                self.push(Construct::Consequent, column, false);
            }
            Token::Else => {
                self.end(Construct::Consequent);
                self.depth += 1;
            }
            Token::Backslash | Token::Proc => self.push(Construct::Parameters, column, false),
            Token::Case if self.innermost_is(Construct::Parameters) => {
                self.pop();
                self.pending = Some(Construct::Alternatives);
            }
            Token::Case => self.push(Construct::Subject, column, false),
            Token::Of => {
                self.end(Construct::Subject);
                self.pending = Some(Construct::Alternatives);
            }
            Token::Let => self.pending = Some(Construct::Let),
            Token::Do | Token::Rec => self.pending = Some(Construct::Do),
            Token::Class
            | Token::Data
            | Token::Default
            | Token::Deriving
            | Token::Instance
            | Token::Newtype
            | Token::Type => {
                if let Some(frame) = self.frames.last_mut() {
                    frame.declares_type = true;
                }
            }
            Token::Where if self.frames.is_empty() => self.pending = Some(Construct::Module),
            Token::RightArrow if self.innermost_is(Construct::Parameters) => {
                self.pop();
                self.depth += 1;
            }
            Token::In | Token::DoubleArrow | Token::At | Token::PrefixAt | Token::Minus | Token::Dot | Token::Star => {
                self.depth += 1;
            }
            Token::VarSym
            | Token::ConSym
            | Token::Backquote
            | Token::PrefixBang
            | Token::PrefixTilde
            | Token::ArrowTail
            | Token::Tick => self.depth += 1,
            Token::Where
            | Token::DoubleColon
            | Token::Equals
            | Token::RightArrow
            | Token::LeftArrow
            | Token::Bar
            | Token::Comma => {
                self.advance_item(token);
            }
            _ => {}
        }
    }

    fn end(&mut self, construct: Construct) {
        if self.innermost_is(construct) {
            self.pop();
        }
    }

    /// Follows a token that moves the current item to its next part.
    fn advance_item(&mut self, token: Token) {
        let Some(frame) = self.frames.last_mut() else { return };
        let in_guard = frame.stage == Stage::Guard;
        match token {
            Token::Where => {
                frame.stage = Stage::AfterWhere;
                self.pending = Some(Construct::Where);
            }
            Token::DoubleColon => frame.in_type = true,
            Token::RightArrow if frame.is_in_type() => self.depth += 1,
            Token::RightArrow if frame.is_bracket() && self.extensions.has(Extension::ViewPatterns) => {
                let start = std::mem::replace(&mut frame.start, self.output.lexemes.len() + 1);
                if let Some(arrow) = self.output.lexemes.last_mut() {
                    arrow.token = Token::AlternativeArrow;
                }
                self.mark(start, Token::View);
                self.depth += 1;
            }
            Token::Equals | Token::Bar if matches!(frame.construct, Construct::Record | Construct::Parentheses) => {
                frame.start = self.output.lexemes.len();
            }
            Token::Equals | Token::RightArrow if frame.has_guards() => {
                frame.in_type = false;
                frame.stage = if in_guard { Stage::GuardedBody } else { Stage::Body };
            }
            Token::Bar if frame.has_guards() || frame.construct == Construct::Brackets => {
                self.next_part(Stage::Guard, true)
            }
            Token::Comma if in_guard => self.next_part(Stage::Guard, true),
            Token::Comma => self.next_part(Stage::Head, false),
            Token::LeftArrow if in_guard || frame.construct == Construct::Do && frame.stage == Stage::Head => {
                frame.in_type = false;
                let start = frame.start;
                if self.output.lexemes[start].token != Token::Bind {
                    self.mark(start, Token::Bind);
                }
            }
            _ => {}
        }
    }

    /// Inserts a marker before the output's token at this index.
    fn mark(&mut self, index: usize, token: Token) {
        let first = self.output.lexemes[index];
        self.output.lexemes.insert(index, Lexeme { token, starts_line: false, end: first.start, ..first });
    }
}

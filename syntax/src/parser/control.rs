//! Statements that decide what runs next.

use alloc::{boxed::Box, vec::Vec};

use super::{INVALID_SYNTAX, Parsed, Parser};
use crate::{
    BinaryOp, Body, CaseTest, ErrorMode, For, JumpKind, LoopTest, Role, Statement, SyntaxError, Target,
    lexer::{COMMA, EQUALS, Kind, Reserved},
};

const THEN: Kind = Kind::Reserved(Reserved::Then);
const ELSE: Kind = Kind::Reserved(Reserved::Else);
const GOTO: Kind = Kind::Reserved(Reserved::Goto);
const GOSUB: Kind = Kind::Reserved(Reserved::Gosub);
const TO: Kind = Kind::Reserved(Reserved::To);
const STEP: Kind = Kind::Reserved(Reserved::Step);
const WHILE: Kind = Kind::Reserved(Reserved::While);
const UNTIL: Kind = Kind::Reserved(Reserved::Until);

impl Parser<'_> {
    pub(super) fn at_block_if(&self) -> bool {
        self.find(THEN).is_some_and(|then| then + 1 == self.limit)
    }

    /// if = expression ( THEN [ branch [ ELSE branch ] ] | GOTO target [ ELSE branch ] )
    pub(super) fn if_statement(&mut self) -> Parsed<Body> {
        let Some(keyword) = self.find(THEN).or(self.find(GOTO)) else {
            self.next = self.limit;
            return self.fail("IF without THEN", "THEN is missing");
        };
        let condition = self.within(keyword, |parser| parser.expression_before(&[]))?;
        let has_then = self.eat(THEN);
        if self.at(Kind::End) {
            return Ok(Body::Test(condition));
        }
        // An ELSE belongs to the nearest IF.
        let else_at = self.find(ELSE).filter(|_| !self.at_word("IF") && !self.at_word("REM"));
        let mut then = self.within(else_at.unwrap_or(self.limit), Self::branch);
        if let (false, Ok(Body::Jump(_, target))) = (has_then, &then.body) {
            then.body = Ok(Body::JumpToLine(target.clone()));
        }
        if !self.eat(ELSE) {
            return Ok(Body::If { condition, then, otherwise: None });
        }
        if matches!(then.role, Role::For | Role::Do | Role::While) {
            then.body = Err(SyntaxError::Malformed {
                message: "Invalid inside THEN ... ELSE",
                explanation: "a loop cannot start between THEN and ELSE",
                span: then.span,
            });
        }
        Ok(Body::If { condition, then, otherwise: Some(self.branch()) })
    }

    /// branch = line-number | statement
    fn branch(&mut self) -> Box<Statement> {
        let first = self.span();
        let body = match self.peek() {
            Kind::Int(_) => self.target().map(Body::JumpToLine),
            Kind::End => self.fail(INVALID_SYNTAX, "a statement should stand here"),
            _ => return Box::new(self.statement()),
        };
        Box::new(Statement { role: Role::Plain, body, span: self.span_from(first), ignored: Vec::new() })
    }

    /// else-if = expression THEN
    pub(super) fn else_if(&mut self) -> Parsed<Body> {
        let condition = self.expression_before(&[THEN])?;
        if !self.eat(THEN) {
            return self.fail("IF without THEN", "THEN is missing");
        }
        self.finish(Body::Test(condition))
    }

    /// for = reference "=" expression TO expression [ STEP expression ]
    pub(super) fn for_statement(&mut self) -> Parsed<Body> {
        let counter = self.reference()?;
        if self.find(TO).is_none() || !self.eat(EQUALS) {
            return self.fail("FOR with misplaced = or TO", "write FOR counter = start TO finish");
        }
        let start = self.expression_before(&[TO])?;
        self.expect(TO, "TO should stand here")?;
        let limit = self.expression_before(&[STEP])?;
        let step = if self.eat(STEP) { Some(self.expression_before(&[])?) } else { None };
        Ok(Body::For(Box::new(For { counter, start, limit, step })))
    }

    /// PicoMite only looks for names after NEXT, so nothing there is an error.
    pub(super) fn next_statement(&mut self) -> Parsed<Body> {
        let mut names = Vec::new();
        while !self.at(Kind::End) {
            let end = self.find_outside_brackets(&[COMMA]);
            names.extend(self.within(end, Self::name).ok());
            self.eat(COMMA);
        }
        Ok(Body::Next(names))
    }

    /// loop-test = [ ( WHILE | UNTIL ) expression ]
    pub(super) fn loop_test(&mut self) -> Parsed<Option<LoopTest>> {
        let until = self.at(UNTIL);
        if !self.eat(WHILE) && !self.eat(UNTIL) {
            return self.finish(None);
        }
        Ok(Some(LoopTest { until, condition: self.expression_before(&[])? }))
    }

    pub(super) fn case(&mut self) -> Parsed<Body> {
        let tests = self.list(Self::case_test)?;
        self.finish(Body::Case(tests))
    }

    /// case-test = [ IS ] operator operand { operator operand } | expression [ TO expression ]
    fn case_test(&mut self) -> Parsed<CaseTest> {
        let is_comparison = self.eat_word("IS")
            || matches!(self.peek(), Kind::Operator(op) if op != BinaryOp::Add && op != BinaryOp::Subtract);
        if !is_comparison {
            let low = self.expression()?;
            return Ok(if self.eat(TO) {
                CaseTest::Range(low, self.expression()?)
            } else {
                CaseTest::Equal(low)
            });
        }
        let mut operations = Vec::new();
        while let Kind::Operator(op) = self.peek() {
            self.advance();
            operations.push((op, self.expression_above(op.level())?));
        }
        if operations.is_empty() {
            return self.fail(INVALID_SYNTAX, "a comparison such as `> 5` should follow IS");
        }
        Ok(CaseTest::Is(operations))
    }

    pub(super) fn jump(&mut self, kind: JumpKind) -> Parsed<Body> {
        let target = self.target()?;
        self.ignore_until(self.limit);
        Ok(Body::Jump(kind, target))
    }

    /// target = label | expression
    pub(super) fn target(&mut self) -> Parsed<Target> {
        if self.at(Kind::Word) {
            self.name().map(Target::Label)
        } else {
            self.expression().map(Target::Computed)
        }
    }

    pub(super) fn at_computed_jump(&self) -> bool {
        self.find(GOTO).or(self.find(GOSUB)).is_some()
    }

    /// on = expression ( GOTO | GOSUB ) target { "," target }
    pub(super) fn on_jump(&mut self) -> Parsed<Body> {
        let selector = self.expression_before(&[GOTO, GOSUB])?;
        let kind = if self.at(GOSUB) { JumpKind::Gosub } else { JumpKind::Goto };
        if !self.eat(GOTO) {
            self.expect(GOSUB, "GOTO or GOSUB is missing")?;
        }
        let targets = self.list(Self::target)?;
        self.finish(Body::On(selector, kind, targets))
    }

    /// on-error = ON ERROR ( ABORT | IGNORE | CLEAR | SKIP [ expression ] )
    pub(super) fn on_error(&mut self) -> Parsed<Body> {
        if self.word_ahead(2) == "RESTART" {
            return self.unsupported(3);
        }
        self.next += 2;
        let mode = if self.eat_word("ABORT") {
            ErrorMode::Abort
        } else if self.eat_word("IGNORE") {
            ErrorMode::Ignore
        } else if self.eat_word("CLEAR") {
            ErrorMode::Clear
        } else if self.eat_word("SKIP") {
            ErrorMode::Skip(self.optional_expression()?)
        } else {
            return self.fail(INVALID_SYNTAX, "ABORT, IGNORE, SKIP or CLEAR should follow ON ERROR");
        };
        self.ignore_until(self.limit);
        Ok(Body::OnError(mode))
    }
}

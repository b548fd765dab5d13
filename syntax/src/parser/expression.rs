//! Expressions.

use alloc::{boxed::Box, vec::Vec};

use super::{INVALID_SYNTAX, Parsed, Parser};
use crate::{
    BinaryOp, Expr, ExprKind, Reference, UnaryOp,
    lexer::{CLOSE, COMMA, DOT, Kind, OPEN, Reserved},
    vocabulary::Class,
};

const MAX_LITERAL_LENGTH: usize = 255;

impl Parser<'_> {
    /// expression = operand { operator operand }
    pub(super) fn expression(&mut self) -> Parsed<Expr> {
        self.expression_above(0)
    }

    pub fn lone_expression(mut self) -> Parsed<Expr> {
        self.expression_before(&[])
    }

    /// An expression whose operators all bind tighter than `level`.
    pub(super) fn expression_above(&mut self, level: u8) -> Parsed<Expr> {
        let mut left = self.nested(Self::operand)?;
        while let Kind::Operator(op) = self.peek()
            && op.level() > level
        {
            self.advance();
            let right = self.expression_above(op.level())?;
            let span = left.span.to(right.span);
            left = Expr { kind: ExprKind::Binary(op, Box::new(left), Box::new(right)), span };
        }
        Ok(left)
    }

    /// An expression that fills the space up to one of `delimiters`. PicoMite stops
    /// reading at a stray `)` or `,`, and real programs have them.
    pub(super) fn expression_before(&mut self, delimiters: &[Kind]) -> Parsed<Expr> {
        let expression = self.expression()?;
        let end = self.find_outside_brackets(delimiters);
        if self.next < end && !self.at(CLOSE) && !self.at(COMMA) {
            return self.fail("Expression syntax", "an operator is missing before this");
        }
        self.ignore_until(end);
        Ok(expression)
    }

    /// operand = unary-operator operand | literal | "(" expression ")" | built-in | reference
    fn operand(&mut self) -> Parsed<Expr> {
        let first = self.span();
        let kind = match self.peek() {
            Kind::Operator(BinaryOp::Subtract) => self.unary(UnaryOp::Negate)?,
            Kind::Operator(BinaryOp::Add) => self.unary(UnaryOp::Plus)?,
            Kind::Reserved(Reserved::Not) => self.unary(UnaryOp::Not)?,
            Kind::Reserved(Reserved::Inv) => self.unary(UnaryOp::Invert)?,
            Kind::Int(value) => self.literal(ExprKind::Int(value)),
            Kind::Float(value) => self.literal(ExprKind::Float(value)),
            Kind::Str if self.quoted_text().len() > MAX_LITERAL_LENGTH => {
                return self.fail("String too long", "a string holds at most 255 characters");
            }
            Kind::Str => self.literal(ExprKind::Str(self.quoted_text())),
            OPEN => {
                self.advance();
                let inner = self.expression()?;
                self.closing_bracket()?;
                ExprKind::Group(Box::new(inner))
            }
            Kind::Word if self.at_function("CHOICE") => self.choice()?,
            Kind::Word if self.at_function("EVAL") || self.at_function("CALL") => self.dynamic()?,
            Kind::Word => match self.head(Class::Function) {
                Some(head) => ExprKind::Builtin(self.invocation(Class::Function, head)?),
                None => ExprKind::Reference(self.reference()?),
            },
            Kind::Symbol(b'&') => return self.fail("Type prefix", "only H, O or B can follow `&`"),
            Kind::Symbol(0x80..) => {
                return self
                    .fail(INVALID_SYNTAX, "only plain ASCII can stand here; quotes must be straight (\")");
            }
            _ => return self.fail(INVALID_SYNTAX, "a value should stand here"),
        };
        Ok(Expr { kind, span: self.span_from(first) })
    }

    fn literal(&mut self, kind: ExprKind) -> ExprKind {
        self.advance();
        kind
    }

    fn unary(&mut self, op: UnaryOp) -> Parsed<ExprKind> {
        self.advance();
        Ok(ExprKind::Unary(op, Box::new(self.nested(Self::operand)?)))
    }

    pub(super) fn at_function(&self, word: &str) -> bool {
        self.at_word(word)
            && self.peek_ahead(1) == OPEN
            && !self.vocabulary.is_taken(&(self.word_ahead(0) + "("))
    }

    /// choice = CHOICE "(" expression "," expression "," expression ")"
    fn choice(&mut self) -> Parsed<ExprKind> {
        self.next += 2;
        let Ok(parts) = self.list(Self::expression)?.try_into() else {
            return self.fail(INVALID_SYNTAX, "CHOICE takes a condition and two values");
        };
        self.closing_bracket()?;
        Ok(ExprKind::Choice(Box::new(parts)))
    }

    /// dynamic = EVAL "(" expression ")" | CALL "(" expression [ "," arguments ] ")"
    fn dynamic(&mut self) -> Parsed<ExprKind> {
        let is_call = self.at_word("CALL");
        self.next += 2;
        let text = Box::new(self.expression()?);
        let arguments = if !is_call || !self.eat(COMMA) {
            Vec::new()
        } else if self.at_bracketed_list() {
            self.bracketed_arguments()?
        } else {
            self.list(Self::optional_expression)?
        };
        self.closing_bracket()?;
        Ok(if is_call { ExprKind::Call(text, arguments) } else { ExprKind::Eval(text) })
    }

    /// Whether a bracket opens here that holds nothing or several things, and so is no operand.
    fn at_bracketed_list(&self) -> bool {
        let mut depth = 0;
        for distance in 0.. {
            match (self.peek_ahead(distance), depth) {
                (OPEN, _) => depth += 1,
                (_, 0) | (Kind::End, _) => break,
                (COMMA, 1) => return true,
                (CLOSE, 1) => return distance == 1,
                (CLOSE, _) => depth -= 1,
                _ => {}
            }
        }
        false
    }

    /// The bytes inside the string literal at the cursor, with control characters as spaces.
    pub(super) fn quoted_text(&self) -> Vec<u8> {
        let inside = &self.span().of(self.text)[1..];
        let inside = inside.strip_suffix(b"\"").unwrap_or(inside);
        inside.iter().map(|&byte| if byte.is_ascii_control() { b' ' } else { byte }).collect()
    }

    pub(super) fn closing_bracket(&mut self) -> Parsed<()> {
        match self.peek() {
            _ if self.eat(CLOSE) => Ok(()),
            Kind::End | COMMA => self.fail("No closing bracket", "a `)` is missing here"),
            _ => self.fail("Expression syntax", "an operator or a `)` is missing before this"),
        }
    }

    /// reference = part { "." part }
    pub(super) fn reference(&mut self) -> Parsed<Reference> {
        let mut reference = self.reference_part()?;
        while self.eat(DOT) {
            reference.members.extend(self.reference_part()?.parts());
        }
        Ok(Reference { span: self.span_from(reference.span), ..reference })
    }

    /// part = name [ "(" arguments ")" ]
    fn reference_part(&mut self) -> Parsed<Reference> {
        let name = self.name()?;
        let arguments = if self.at(OPEN) { Some(self.bracketed_arguments()?) } else { None };
        Ok(Reference { span: self.span_from(name.span), name, arguments, members: Vec::new() })
    }

    pub(super) fn bracketed_arguments(&mut self) -> Parsed<Vec<Option<Expr>>> {
        self.advance();
        let arguments = if self.at(CLOSE) { Vec::new() } else { self.list(Self::optional_expression)? };
        self.closing_bracket()?;
        Ok(arguments)
    }

    pub(super) fn optional_expression(&mut self) -> Parsed<Option<Expr>> {
        match self.peek() {
            COMMA | CLOSE | Kind::End => Ok(None),
            _ => self.expression().map(Some),
        }
    }
}

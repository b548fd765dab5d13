//! The choice among statements, and those that begin with no keyword: assignments and calls.

use alloc::vec::Vec;

use super::{Parsed, Parser};
use crate::{
    Body, Expr, JumpKind, LoopKind, Role, RoutineKind, Scope, Statement,
    lexer::{CLOSE, COMMA, DOT, EQUALS, HASH, Kind, OPEN},
    vocabulary::{self, Class},
};

impl Parser<'_> {
    /// Parses all the tokens up to the limit as one statement.
    pub(super) fn statement(&mut self) -> Statement {
        let first = self.span();
        let outer_ignored = core::mem::take(&mut self.ignored);
        let role = self.role();
        let body = self.nested(Self::body);
        self.next = self.limit;
        let ignored = core::mem::replace(&mut self.ignored, outer_ignored);
        Statement { role, body, span: self.span_from(first), ignored }
    }

    fn role(&self) -> Role {
        match (self.word_ahead(0).as_str(), self.word_ahead(1).as_str()) {
            ("IF", _) if self.at_block_if() => Role::BlockIf,
            ("ELSEIF", _) | ("ELSE", "IF") => Role::ElseIf,
            ("ELSE", _) => Role::Else,
            ("ENDIF", _) | ("END", "IF") => Role::EndIf,
            ("FOR", _) => Role::For,
            ("NEXT", _) => Role::Next,
            ("DO", _) => Role::Do,
            ("LOOP", _) => Role::Loop,
            ("WHILE", _) => Role::While,
            ("WEND", "") => Role::Wend,
            ("SELECT", "CASE") => Role::Select,
            ("CASE", "ELSE") => Role::CaseElse,
            ("CASE", _) => Role::Case,
            ("END", "SELECT") => Role::EndSelect,
            ("SUB", _) => Role::Definition(RoutineKind::Sub),
            ("FUNCTION", _) => Role::Definition(RoutineKind::Function),
            ("END", "SUB") => Role::EndDefinition(RoutineKind::Sub),
            ("END", "FUNCTION") => Role::EndDefinition(RoutineKind::Function),
            _ => Role::Plain,
        }
    }

    /// Skips `words` keywords and parses the rest.
    fn after(&mut self, words: usize, rest: impl FnOnce(&mut Self) -> Parsed<Body>) -> Parsed<Body> {
        self.next += words;
        rest(self)
    }

    fn alone(&mut self, words: usize, body: Body) -> Parsed<Body> {
        self.after(words, |parser| parser.finish(body))
    }

    fn body(&mut self) -> Parsed<Body> {
        if ["LINE", "CIRCLE", "PIXEL"].iter().any(|word| self.at_word(word)) && self.at_legacy_shape() {
            return self.legacy_shape();
        }
        match (self.word_ahead(0).as_str(), self.word_ahead(1).as_str()) {
            ("REM" | "ENDIF", _) | ("END", "IF" | "SELECT") => Ok(Body::Nothing),
            (_, "=") if self.at_assignment() => self.assignment(),
            ("LET", _) => self.after(1, Self::assignment),
            ("INC" | "CAT", _) => self.after(1, Self::increment),

            ("DIM", _) => self.after(1, |parser| parser.declarations(Scope::Dim)),
            ("LOCAL", _) => self.after(1, |parser| parser.declarations(Scope::Local)),
            ("STATIC", _) => self.after(1, |parser| parser.declarations(Scope::Static)),
            ("CONST", _) => self.after(1, Self::constants),
            ("REDIM", _) => self.after(1, Self::redim),
            ("ERASE", _) => self.after(1, Self::erase),
            ("CLEAR", _) => self.alone(1, Body::Clear),
            ("OPTION", _) if self.at_firmware_option() => Ok(Body::Nothing),
            ("OPTION", "DEFAULT" | "EXPLICIT" | "ESCAPE") => self.after(1, Self::setting),
            ("SUB", _) => self.after(1, |parser| parser.definition(RoutineKind::Sub)),
            ("FUNCTION", _) => self.after(1, |parser| parser.definition(RoutineKind::Function)),
            ("CSUB", _) => self.after(1, Self::csub),

            ("IF", _) => self.after(1, Self::if_statement),
            ("ELSEIF", _) => self.after(1, Self::else_if),
            ("ELSE", "IF") => self.after(2, Self::else_if),
            ("ELSE", _) => self.alone(1, Body::Else),
            ("FOR", _) => self.after(1, Self::for_statement),
            ("NEXT", _) => self.after(1, Self::next_statement),
            ("DO", _) => self.after(1, |parser| parser.loop_test().map(Body::Do)),
            ("LOOP" | "WEND", _) => self.after(1, |parser| parser.loop_test().map(Body::Loop)),
            ("WHILE", _) => self.loop_test().map(Body::Do),
            ("RETURN", _) => self.alone(1, Body::Return),
            ("END" | "EXIT", "SUB") => self.alone(2, Body::Return),
            ("END" | "EXIT", "FUNCTION") => self.alone(2, Body::ReturnValue),
            ("EXIT", "FOR") => self.alone(2, Body::Exit(LoopKind::For)),
            ("EXIT", "DO") => self.alone(2, Body::Exit(LoopKind::Do)),
            ("EXIT", _) => self.alone(1, Body::Exit(LoopKind::Do)),
            ("CONTINUE", "FOR") => self.alone(2, Body::Continue(LoopKind::For)),
            ("CONTINUE", "DO") => self.alone(2, Body::Continue(LoopKind::Do)),
            ("CONTINUE", _) => self.fail("Invalid in a program", "write CONTINUE FOR or CONTINUE DO"),
            ("SELECT", "CASE") => self.after(2, |parser| parser.expression_before(&[]).map(Body::Select)),
            ("CASE", "ELSE") => self.alone(2, Body::Case(Vec::new())),
            ("CASE", _) => self.after(1, Self::case),
            ("GOTO", _) => self.after(1, |parser| parser.jump(JumpKind::Goto)),
            ("GOSUB", _) => self.after(1, |parser| parser.jump(JumpKind::Gosub)),
            ("ON", "ERROR") => self.on_error(),
            ("ON", "KEY" | "PS2") if !self.at_computed_jump() => self.command(),
            ("ON", _) => self.after(1, Self::on_jump),
            ("END", "NOEND") => self.alone(2, Body::End { run_handler: false, command: None }),
            ("END", "TYPE" | "CSUB" | "DEFINEFONT") => Ok(Body::Nothing),
            ("END", _) => self.after(1, |parser| {
                let command = parser.optional_expression()?;
                parser.finish(Body::End { run_handler: true, command })
            }),
            ("IRETURN", _) => self.alone(1, Body::ReturnFromInterrupt),

            ("PRINT" | "?", "#") => self.after(1, Self::print_to),
            ("INPUT", "#") => self.after(1, Self::input_from),
            ("LINE", "INPUT") if self.peek_ahead(2) == HASH => self.after(2, Self::line_input_from),
            ("PRINT" | "?", _) => self.after(1, Self::print),
            ("INPUT", _) => self.after(1, Self::input),
            ("LINE", "INPUT") => self.after(2, Self::line_input),
            ("DATA", _) => self.after(1, Self::data),
            ("READ", "SAVE" | "RESTORE") => self.command(),
            ("READ", _) => self.after(1, Self::read),
            ("RESTORE", _) => self.after(1, Self::restore),
            ("#", _) => self.unsupported(2),
            _ if self.at_assignment() => self.assignment(),
            (word, _) if self.vocabulary.is_taken(word) => self.command(),
            ("TYPE", _) => self.after(1, |parser| {
                let name = parser.name()?;
                parser.finish(Body::Structure(name, Vec::new()))
            }),
            _ if self.at_assembly() => self.assembly(),
            ("CLOSE", _) => self.after(1, Self::close),
            ("VAR", "SAVE") => self.after(2, Self::var_save),
            ("LONGSTRING", "PRINT") => self.after(2, Self::long_string_print),
            ("EXECUTE", _) => self.after(1, |parser| parser.expression_before(&[]).map(Body::Execute)),
            ("CALL", _) => self.after(1, Self::computed_call),
            _ => self.command(),
        }
    }

    /// A variable may be named like a command, unless the command itself is written with `=`.
    pub(super) fn at_assignment(&self) -> bool {
        if !self.at(Kind::Word) {
            return false;
        }
        let is_command = (self.head(Class::Command))
            .is_some_and(|head| head.ends_with(['(', '$']) || head == "TIMER" || head == "FLAGS");
        let equals = self.find_outside_brackets(&[EQUALS]);
        let subscripted = self.peek_ahead(1) == OPEN && self.ends_reference(equals);
        let is_target =
            equals == self.next + 1 || subscripted && self.find_outside_brackets(&[COMMA]) > equals;
        !is_command && equals < self.limit && is_target
    }

    /// Whether the token before `end` is a `)` or a member's name.
    fn ends_reference(&self, end: usize) -> bool {
        self.tokens[end - 1].kind == CLOSE || self.tokens[end - 2].kind == DOT
    }

    /// assignment = reference "=" expression
    fn assignment(&mut self) -> Parsed<Body> {
        if self.head(Class::Function).is_some_and(|head| head.starts_with("MM.")) {
            return self.fail("Unknown command", "this can be read, but not changed");
        }
        let target = self.reference()?;
        self.expect(EQUALS, "an `=` should stand here")?;
        let value = self.expression()?;
        match self.peek() {
            Kind::End | CLOSE | COMMA => self.finish(Body::Assign(target, value)),
            _ => self.fail("Expression syntax", "an operator is missing before this"),
        }
    }

    /// increment = reference [ "," expression ]
    fn increment(&mut self) -> Parsed<Body> {
        let target = self.reference()?;
        if !self.eat(COMMA) {
            self.ignore_until(self.limit);
            return Ok(Body::Increment(target, None));
        }
        Ok(Body::Increment(target, Some(self.expression_before(&[])?)))
    }

    /// command = invocation | name [ "(" arguments ")" | arguments ]
    fn command(&mut self) -> Parsed<Body> {
        if !self.at(Kind::Word) {
            return self.fail("Invalid character", "a statement cannot begin with this");
        }
        if let Some(head) = self.head(Class::Command) {
            let invocation = self.invocation(Class::Command, head)?;
            return self.finish(Body::Builtin(invocation));
        }
        if vocabulary::contains(vocabulary::LANGUAGE, &self.word_ahead(0)) && !self.at_word("SELECT") {
            return self.unsupported(2);
        }
        let unknown = self.fail("Unknown command", "this is not a command, an assignment or a SUB");
        let is_defined = self.vocabulary.is_taken(&self.word_ahead(0));
        self.sub_call().or_else(|error| if is_defined { Err(error) } else { unknown })
    }

    fn sub_call(&mut self) -> Parsed<Body> {
        let name = self.name()?;
        Ok(Body::CallSub(name, self.sub_arguments()?))
    }

    /// computed-call = expression [ "," arguments ]
    fn computed_call(&mut self) -> Parsed<Body> {
        let name = self.expression_before(&[COMMA])?;
        self.eat(COMMA);
        Ok(Body::Call(name, self.sub_arguments()?))
    }

    /// If the arguments start with a bracket, that bracket is the whole list.
    fn sub_arguments(&mut self) -> Parsed<Vec<Option<Expr>>> {
        let arguments = match self.peek() {
            Kind::End => Vec::new(),
            OPEN => self.bracketed_arguments()?,
            _ => self.list(|parser| match parser.peek() {
                COMMA | Kind::End => Ok(None),
                _ => parser.expression_before(&[COMMA]).map(Some),
            })?,
        };
        self.ignore_until(self.limit);
        Ok(arguments)
    }
}

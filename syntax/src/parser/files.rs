//! The statements on files that the grammar of built-ins cannot express.

use alloc::{vec, vec::Vec};

use super::{Parsed, Parser};
use crate::{
    Argument, Body, Expr, ExprKind, FileStatement, Invocation, Separator,
    lexer::{COMMA, HASH, SEMICOLON},
};

impl Parser<'_> {
    /// channel = "#" expression [ "," ]
    fn channel(&mut self) -> Parsed<Expr> {
        self.eat(HASH);
        let end = self.find_outside_brackets(&[COMMA, SEMICOLON]);
        let number = self.within(end, |parser| parser.expression_before(&[]))?;
        self.eat(COMMA);
        Ok(number)
    }

    /// print-to = channel print
    pub(super) fn print_to(&mut self) -> Parsed<Body> {
        Ok(Body::File(FileStatement::Print(self.channel()?, self.print_items()?)))
    }

    /// input-from = channel reference { ( "," | ";" ) reference }
    pub(super) fn input_from(&mut self) -> Parsed<Body> {
        let statement = FileStatement::Input(self.channel()?, self.input_targets()?);
        self.finish(Body::File(statement))
    }

    /// line-input-from = channel reference
    pub(super) fn line_input_from(&mut self) -> Parsed<Body> {
        let statement = FileStatement::LineInput(self.channel()?, self.reference()?);
        self.finish(Body::File(statement))
    }

    /// close = [ "#" ] expression { "," [ "#" ] expression }
    pub(super) fn close(&mut self) -> Parsed<Body> {
        let commands = self.list(|parser| {
            parser.eat(HASH);
            let number = parser.expression_before(&[COMMA])?;
            Ok(Invocation { phrase: "CLOSE", span: number.span, arguments: listed(vec![Some(number)]) })
        })?;
        Ok(Body::File(FileStatement::Close(commands)))
    }

    /// var-save = reference { "," reference }
    pub(super) fn var_save(&mut self) -> Parsed<Body> {
        let variables = self.list(Self::reference)?;
        self.finish(Body::File(FileStatement::SaveVariables(variables)))
    }

    /// longstring-print = [ channel ] expression [ ";" ]
    pub(super) fn long_string_print(&mut self) -> Parsed<Body> {
        let first = self.span();
        let has_channel = self.find_outside_brackets(&[COMMA]) < self.limit;
        let number = has_channel.then(|| self.channel()).transpose()?;
        let source = self.expression_before(&[SEMICOLON])?;
        let ends_line = Expr { span: source.span, kind: ExprKind::Int((!self.eat(SEMICOLON)).into()) };
        let arguments = listed(vec![number, Some(source), Some(ends_line)]);
        let span = self.span_from(first);
        self.finish(Body::Builtin(Invocation { phrase: "LONGSTRING PRINT", arguments, span }))
    }
}

pub(super) fn listed(values: Vec<Option<Expr>>) -> Vec<Argument> {
    values.into_iter().map(|value| Argument { separator: Separator::Comma, value }).collect()
}

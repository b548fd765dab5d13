//! PRINT, INPUT, and the DATA statements.

use alloc::{vec, vec::Vec};

use super::{INVALID_SYNTAX, Parsed, Parser};
use crate::{
    Body, DataItem, PrintItem, Reference,
    lexer::{COMMA, Kind, SEMICOLON},
    vocabulary::Class,
};

impl Parser<'_> {
    pub(super) fn print(&mut self) -> Parsed<Body> {
        self.print_items().map(Body::Print)
    }

    /// print = { expression | "," | ";" }
    pub(super) fn print_items(&mut self) -> Parsed<Vec<PrintItem>> {
        let mut items = Vec::new();
        let mut ends_line = true;
        while !self.at(Kind::End) {
            ends_line = !self.at(COMMA) && !self.at(SEMICOLON);
            if self.eat(COMMA) {
                items.push(PrintItem::Tab);
            } else if !self.eat(SEMICOLON) {
                items.push(PrintItem::Value(self.expression()?));
            }
        }
        items.extend(ends_line.then_some(PrintItem::Newline));
        Ok(items)
    }

    fn eat_separator(&mut self) -> bool {
        self.eat(COMMA) || self.eat(SEMICOLON)
    }

    /// input = [ prompt ( ";" | "," ) ] reference { ( "," | ";" ) reference }
    pub(super) fn input(&mut self) -> Parsed<Body> {
        let prompt = if self.at(Kind::Str) { Some(self.expression()?) } else { None };
        let question_mark = !self.at(COMMA);
        if prompt.is_some() && !self.eat_separator() {
            return self.fail(INVALID_SYNTAX, "a `;` or `,` and a variable should follow the prompt");
        }
        let targets = self.input_targets()?;
        self.finish(Body::Input { prompt, question_mark, targets })
    }

    pub(super) fn input_targets(&mut self) -> Parsed<Vec<Reference>> {
        let mut targets = vec![self.reference()?];
        while self.eat_separator() && !self.at(Kind::End) {
            targets.push(self.reference()?);
        }
        Ok(targets)
    }

    /// line-input = [ expression ( ";" | "," ) ] reference
    pub(super) fn line_input(&mut self) -> Parsed<Body> {
        let mut prompt = None;
        if self.find_outside_brackets(&[COMMA, SEMICOLON]) < self.limit {
            prompt = Some(self.expression_before(&[COMMA, SEMICOLON])?);
            self.advance();
        }
        let target = self.reference()?;
        self.finish(Body::LineInput { prompt, target })
    }

    pub(super) fn read(&mut self) -> Parsed<Body> {
        let targets = self.list(Self::reference)?;
        self.finish(Body::Read(targets))
    }

    /// restore = [ target | reference ]
    pub(super) fn restore(&mut self) -> Parsed<Body> {
        let target = match (self.peek(), self.peek_ahead(1)) {
            (Kind::End, _) => None,
            (_, Kind::End) => Some(self.target()?),
            _ => Some(crate::Target::Computed(self.expression_before(&[])?)),
        };
        Ok(Body::Restore(target))
    }

    /// data = item { "," item }
    pub(super) fn data(&mut self) -> Parsed<Body> {
        let mut items = Vec::new();
        while !self.at(Kind::End) {
            items.push(self.within(self.find_outside_brackets(&[COMMA]), Self::data_item));
            self.eat(COMMA);
        }
        Ok(Body::Data(items))
    }

    fn data_item(&mut self) -> DataItem {
        let (start, first) = (self.next, self.span());
        let quoted = self.at(Kind::Str).then(|| self.quoted_text());
        let mut has_keyword = false;
        while !self.at(Kind::End) {
            has_keyword |= match self.peek() {
                Kind::Operator(_) | Kind::Reserved(_) => true,
                Kind::Word => self.head(Class::Function).is_some(),
                _ => false,
            };
            self.advance();
        }
        let span = self.span_from(first);
        self.next = start;
        // Most items are text, so nothing in them counts as ignored.
        let ignored = self.ignored.len();
        let value = self.expression_before(&[]);
        self.ignored.truncate(ignored);
        let unquoted = (!has_keyword).then(|| span.of(self.text).to_vec());
        DataItem { quoted: quoted.is_some(), text: quoted.or(unquoted), value, span }
    }
}

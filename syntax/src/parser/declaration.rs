//! Statements that bring names into being, or change what they mean.

use alloc::{vec, vec::Vec};

use super::{INVALID_SYNTAX, Parsed, Parser};
use crate::{
    Body, Declaration, Definition, Expr, Heading, Name, Parameter, Passing, RoutineKind, Scope, Setting,
    Type, TypeWord,
    lexer::{CLOSE, COLON, COMMA, EQUALS, Kind, OPEN, Reserved},
    vocabulary::Class,
};

const AS: Kind = Kind::Reserved(Reserved::As);

impl Parser<'_> {
    /// declarations = [ AS ] [ type ] declaration { "," declaration }
    pub(super) fn declarations(&mut self, scope: Scope) -> Parsed<Body> {
        self.eat(AS);
        // Any other word is a variable, and the rest is ignored, as in `DIM AS DOUBLE total`.
        let names_structure = self.peek_ahead(1) == Kind::Word
            && self.word_ahead(1) != "LENGTH"
            && (self.vocabulary.is_structure)(&self.word_ahead(0));
        let shared_type = match self.eat_type() {
            None if names_structure => Some(TypeWord::Structure(self.name()?)),
            plain => plain.map(TypeWord::Plain),
        };
        Ok(Body::Declare(scope, self.list(|parser| parser.declaration(shared_type.clone()))?))
    }

    /// declaration = name [ "(" bounds ")" ] [ LENGTH expression ] [ AS type ] [ "=" initial ]
    fn declaration(&mut self, shared_type: Option<TypeWord>) -> Parsed<Declaration> {
        let name = self.new_name()?;
        self.rest_of_declaration(name, shared_type)
    }

    /// members = { declaration ":" }
    pub fn members(&mut self) -> Vec<Parsed<Declaration>> {
        let mut members = Vec::new();
        loop {
            while self.eat(COLON) {}
            if self.at(Kind::End)
                || self.at_word("REM")
                || self.at_word("END") && self.word_ahead(1) == "TYPE"
            {
                return members;
            }
            members.push(self.within(self.statement_end(), |parser| {
                let name = parser.name()?;
                let member = parser.rest_of_declaration(name, None)?;
                parser.finish(member)
            }));
        }
    }

    fn rest_of_declaration(&mut self, name: Name, shared_type: Option<TypeWord>) -> Parsed<Declaration> {
        let mut bounds = Vec::new();
        if self.eat(OPEN) {
            if self.at(CLOSE) {
                return self.fail("Dimensions", "an array needs its upper bound");
            }
            bounds = self.list(Self::expression)?;
            self.closing_bracket()?;
        }
        let mut length = self.eat_length()?;
        if shared_type.is_some() && self.at(AS) {
            return self.fail("Type specified twice", "the type already stands before the list");
        }
        let type_word = shared_type.or(self.eat_as_type()?);
        if length.is_none() {
            length = self.eat_length()?;
        }
        self.ignore_until(self.find_outside_brackets(&[EQUALS, COMMA]));
        let is_list = !bounds.is_empty() || matches!(type_word, Some(TypeWord::Structure(_)));
        let is_string = name.suffix == Some(Type::Str) || type_word == Some(TypeWord::Plain(Type::Str));
        let initial = if self.eat(EQUALS) { Some(self.initial_values(is_list, is_string)?) } else { None };
        Ok(Declaration { name, bounds, length, type_word, initial })
    }

    fn new_name(&mut self) -> Parsed<Name> {
        if self.peek_ahead(1) != OPEN && self.head(Class::Function).is_some() {
            return self.fail("Variable name", "this is the name of a built-in function");
        }
        self.name()
    }

    fn eat_length(&mut self) -> Parsed<Option<Expr>> {
        const EQUALS_LEVEL: u8 = 2;
        if self.eat_word("LENGTH") { self.expression_above(EQUALS_LEVEL).map(Some) } else { Ok(None) }
    }

    /// initial = expression | "(" expression { "," expression } ")"
    fn initial_values(&mut self, is_list: bool, is_string: bool) -> Parsed<Vec<Expr>> {
        if !is_list && is_string {
            // Only after a string does PicoMite pass over anything at all.
            let value = self.expression()?;
            self.ignore_until(self.find_outside_brackets(&[COMMA]));
            return Ok(vec![value]);
        }
        if !is_list {
            return Ok(vec![self.expression_before(&[COMMA])?]);
        }
        self.expect(OPEN, "the values of an array or a structure stand in brackets")?;
        let values = self.list(Self::expression)?;
        self.closing_bracket()?;
        self.ignore_until(self.find_outside_brackets(&[COMMA]));
        Ok(values)
    }

    fn eat_type(&mut self) -> Option<Type> {
        let words = [("INTEGER", Type::Int), ("FLOAT", Type::Float), ("STRING", Type::Str)];
        words.into_iter().find(|(word, _)| self.eat_word(word)).map(|(_, ty)| ty)
    }

    fn eat_as_type(&mut self) -> Parsed<Option<TypeWord>> {
        if !self.eat(AS) {
            return Ok(None);
        }
        match self.eat_type() {
            Some(ty) => Ok(Some(TypeWord::Plain(ty))),
            None if self.at(Kind::Word) => Ok(Some(TypeWord::Structure(self.name()?))),
            None => self.fail("Variable type", "a type should follow AS"),
        }
    }

    /// constants = name "=" expression { "," name "=" expression }
    pub(super) fn constants(&mut self) -> Parsed<Body> {
        let constants = self.list(|parser| {
            let name = parser.new_name()?;
            parser.expect(EQUALS, "a constant needs `=` and its value")?;
            Ok((name, parser.expression_before(&[COMMA])?))
        });
        constants.map(Body::Const)
    }

    /// redim = [ PRESERVE ] reference { "," reference }
    pub(super) fn redim(&mut self) -> Parsed<Body> {
        let preserve = self.eat_word("PRESERVE");
        let arrays = self.list(Self::reference)?;
        self.ignore_until(self.limit);
        Ok(Body::Redim { preserve, arrays })
    }

    /// erase = reference { "," reference }
    pub(super) fn erase(&mut self) -> Parsed<Body> {
        let names = self.list(|parser| Ok(parser.reference()?.name))?;
        self.finish(Body::Erase(names))
    }

    /// setting = DEFAULT ( type | NONE ) | EXPLICIT | ESCAPE
    pub(super) fn setting(&mut self) -> Parsed<Body> {
        let setting = if self.eat_word("ESCAPE") {
            Setting::Escape
        } else if self.eat_word("EXPLICIT") {
            Setting::Explicit
        } else {
            self.advance();
            let ty = self.eat_type();
            if ty.is_none() && !self.eat_word("NONE") {
                self.next -= 2;
                return self.unsupported(3);
            }
            Setting::Default(ty)
        };
        self.ignore_until(self.limit);
        Ok(Body::Option(setting))
    }

    /// definition = name heading
    pub(super) fn definition(&mut self, kind: RoutineKind) -> Parsed<Body> {
        let name = self.name()?;
        let heading = match kind {
            RoutineKind::Sub if name.suffix.is_some() => {
                self.fail("Type specification is invalid", "a SUB's name cannot have a type suffix")
            }
            RoutineKind::Function if !self.at(OPEN) => {
                self.fail("Function definition", "a FUNCTION needs brackets after its name")
            }
            _ => self.heading(),
        };
        Ok(Body::Definition(Definition { kind, name, heading }))
    }

    /// csub = name [ "(" ] [ type { "," type } ] [ ")" ]
    pub(super) fn csub(&mut self) -> Parsed<Body> {
        let (name, mut types) = (self.name()?, Vec::new());
        self.eat(OPEN);
        while let Some(ty) = self.eat_type() {
            types.push(ty);
            self.eat(COMMA);
        }
        self.eat(CLOSE);
        self.ignore_until(self.limit);
        Ok(Body::Csub(crate::Csub { name, types }))
    }

    /// heading = [ "(" ] [ parameter { "," parameter } ] [ ")" ] [ AS type ]
    fn heading(&mut self) -> Parsed<Heading> {
        let bracketed = self.eat(OPEN);
        let is_empty = self.at(Kind::End) || self.at(CLOSE);
        let parameters = if is_empty { Vec::new() } else { self.list(Self::parameter)? };
        if bracketed && !self.eat(CLOSE) {
            return self.fail(INVALID_SYNTAX, "a `,` or `)` should stand here");
        }
        let type_word = self.eat_as_type()?;
        self.ignore_until(self.limit);
        Ok(Heading { parameters, type_word })
    }

    /// parameter = [ BYVAL | BYREF ] name [ "(" ")" ] [ AS type ]
    fn parameter(&mut self) -> Parsed<Parameter> {
        let passing = if self.eat_word("BYVAL") {
            Passing::ByValue
        } else if self.eat_word("BYREF") {
            Passing::ByReference
        } else {
            Passing::Usual
        };
        let name = self.new_name()?;
        let is_array = self.eat(OPEN);
        if is_array && !self.eat(CLOSE) {
            return self.fail("Argument list", "an array parameter has empty brackets");
        }
        self.eat_length()?;
        let type_word = self.eat_as_type()?;
        self.ignore_until(self.find_outside_brackets(&[COMMA, CLOSE]));
        Ok(Parameter { name, passing, is_array, type_word })
    }
}

//! Tells the interpreter about the program's variables. A global is bound once, with the flag that
//! says whether it is declared. A local is bound without one, before each use of the interpreter.
//!
//! Each `shape` is a [`Shape::code`].

use mmbc_core::{
    passing::Argument,
    shape::Shape,
    storage::{AnyArray, Lent, Place, Record, StrVar, Text, Var},
    value::Value,
};

use crate::bindings::{Binding, Home, add};

fn bind(name: Text<'static>, shape: i64, declared: Option<&Var<bool>>, home: Home) {
    add(Binding {
        name: name.bytes(),
        shape: Shape::from_code(shape),
        declared: declared.map(Lent::lent),
        home,
    });
}

pub fn bind_place(name: Text<'static>, shape: i64, declared: Option<&Var<bool>>, place: Place) {
    bind(name, shape, declared, Home::Fixed(Argument::Place(place).lent()));
}

pub fn bind_string(name: Text<'static>, shape: i64, declared: Option<&Var<bool>>, variable: &StrVar) {
    bind(name, shape, declared, Home::String(variable.lent()));
}

pub fn bind_constant(name: Text<'static>, shape: i64, declared: Option<&Var<bool>>, value: Value) {
    bind(name, shape, declared, Home::Fixed(Argument::Value(value).lent()));
}

pub fn bind_array(name: Text<'static>, shape: i64, declared: Option<&Var<bool>>, array: &AnyArray) {
    bind(
        name,
        shape,
        declared,
        Home::Fixed(Argument::Array(array, Shape::from_code(shape).structure).lent()),
    );
}

pub fn bind_record(name: Text<'static>, shape: i64, declared: Option<&Var<bool>>, record: Record) {
    bind(name, shape, declared, Home::Fixed(Argument::Record(record).lent()));
}

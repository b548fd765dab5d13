//! The program's variables by name, for the interpreter and for VAR SAVE.

use alloc::{boxed::Box, vec::Vec};
use core::cell::RefCell;

use mmbc_core::{
    global::Global,
    passing::Argument,
    shape::Shape,
    storage::{AnyArray, Place, StrVar, Var},
};

#[derive(Clone, Copy)]
pub struct Binding {
    pub name: &'static [u8],
    pub shape: Shape,
    /// Only a global has one.
    pub declared: Option<&'static Var<bool>>,
    pub home: Home,
}

#[derive(Clone, Copy)]
pub enum Home {
    /// A scalar that lives in an array is its only element.
    Fixed(Argument<'static>),
    String(&'static StrVar),
}

static GLOBALS: Global<RefCell<Vec<Binding>>> = Global::new(RefCell::new(Vec::new()));
static NEW_LOCALS: Global<RefCell<Vec<Binding>>> = Global::new(RefCell::new(Vec::new()));

pub fn add(binding: Binding) {
    (if binding.declared.is_some() { &GLOBALS } else { &NEW_LOCALS }).borrow_mut().push(binding);
}

pub fn take_locals() -> Vec<Binding> {
    NEW_LOCALS.take()
}

pub fn declared_globals() -> Vec<Binding> {
    GLOBALS.borrow().iter().filter(|global| global.is_declared()).copied().collect()
}

pub fn find_global(key: &str) -> Option<Binding> {
    GLOBALS.borrow().iter().find(|global| global.name == key.as_bytes() && global.is_declared()).copied()
}

/// Where an undeclared global of this shape is to live: in the compiled program's variable
/// if it has a fitting one, and otherwise in one that only the interpreter knows.
pub fn vacancy(key: &str, shape: Shape) -> Binding {
    let suits = |wanted: Shape| {
        let is_variable = |it: &&Binding| !matches!(it.home, Home::Fixed(Argument::Value(_)));
        GLOBALS
            .borrow()
            .iter()
            .filter(is_variable)
            .find(|it| it.name == key.as_bytes() && it.shape == wanted)
            .copied()
    };
    suits(shape).or_else(|| suits(Shape { implied: true, constant: false, ..shape })).unwrap_or_else(|| {
        let array = Box::leak(Box::new(AnyArray::new(shape.ty)));
        let (name, declared) = (key.as_bytes().to_vec().leak(), Box::leak(Box::new(Var::new(false))));
        let home = Home::Fixed(Argument::Array(array, shape.structure));
        let binding = Binding { name, shape, declared: Some(declared), home };
        add(binding);
        binding
    })
}

impl Binding {
    fn is_declared(&self) -> bool {
        self.declared.is_none_or(Var::get)
    }

    pub fn set_declared(&self, is_declared: bool) {
        if let Some(flag) = self.declared {
            flag.set(is_declared);
        }
    }

    pub fn argument(&self) -> Argument<'static> {
        match self.home {
            Home::Fixed(argument) => argument,
            Home::String(variable) => Argument::Place(Place::Str(variable.by_ref())),
        }
    }
}

//! The program's variables by name, for the interpreter and for VAR SAVE.

use alloc::{boxed::Box, vec::Vec};
use core::cell::{Cell, RefCell};

use mmbc_core::{
    global::Global,
    passing::Argument,
    shape::Shape,
    storage::{AnyArray, MAX_LENGTH, Place, StrVar, Var},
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

/// The globals that the compiled code has no variable for.
static INTERPRETED: Global<RefCell<Vec<Binding>>> = Global::new(RefCell::new(Vec::new()));
static HAS_INTERPRETED: Global<Cell<bool>> = Global::new(Cell::new(false));

pub fn add(binding: Binding) {
    (if binding.declared.is_some() { &GLOBALS } else { &NEW_LOCALS }).borrow_mut().push(binding);
}

pub fn take_locals() -> Vec<Binding> {
    NEW_LOCALS.take()
}

fn declared(bindings: &[Binding]) -> impl Iterator<Item = Binding> {
    bindings.iter().filter(|global| global.is_declared()).copied()
}

pub fn compiled_globals() -> Vec<Binding> {
    declared(&GLOBALS.borrow()).collect()
}

pub fn interpreted_globals() -> Vec<Binding> {
    declared(&INTERPRETED.borrow()).collect()
}

/// Whether there has ever been one.
#[inline]
pub(crate) fn has_interpreted() -> bool {
    HAS_INTERPRETED.get()
}

pub fn find_interpreted(key: &[u8]) -> Option<Binding> {
    declared(&INTERPRETED.borrow()).find(|global| global.name == key)
}

pub fn find_global(key: &str) -> Option<Binding> {
    let compiled = declared(&GLOBALS.borrow()).find(|global| global.name == key.as_bytes());
    compiled.or_else(|| find_interpreted(key.as_bytes()))
}

/// Where an undeclared global of this shape is to live: in the compiled program's variable
/// if it has a fitting one, and otherwise in one that only the interpreter knows.
pub fn vacancy(key: &str, shape: Shape) -> Binding {
    let suits = |bindings: &[Binding], wanted: Shape| {
        let is_variable = |it: &&Binding| !matches!(it.home, Home::Fixed(Argument::Value(_)));
        bindings
            .iter()
            .filter(is_variable)
            .find(|it| it.name == key.as_bytes() && it.shape == wanted)
            .copied()
    };
    let known = suits(&GLOBALS.borrow(), shape)
        .or_else(|| suits(&GLOBALS.borrow(), Shape { implied: true, ..shape }))
        .or_else(|| suits(&INTERPRETED.borrow(), shape));
    known.unwrap_or_else(|| {
        let array = Box::leak(Box::new(AnyArray::new(shape.ty)));
        let (name, declared) = (key.as_bytes().to_vec().leak(), Box::leak(Box::new(Var::new(false))));
        let home = Home::Fixed(Argument::Array(array, shape.structure));
        let binding = Binding { name, shape, declared: Some(declared), home };
        INTERPRETED.borrow_mut().push(binding);
        HAS_INTERPRETED.set(true);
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

    /// Storage is zeroed here, as compiled code expects.
    pub fn remove(&self) {
        self.set_declared(false);
        match self.home {
            Home::String(variable) => variable.reset(MAX_LENGTH),
            Home::Fixed(Argument::Array(array, _)) => array.erase(),
            Home::Fixed(Argument::Place(Place::Int(number))) => number.set(0),
            Home::Fixed(Argument::Place(Place::Float(number))) => number.set(0.0),
            Home::Fixed(_) => {}
        }
    }

    pub fn argument(&self) -> Argument<'static> {
        match self.home {
            Home::Fixed(argument) => argument,
            Home::String(variable) => Argument::Place(Place::Str(variable.by_ref())),
        }
    }
}

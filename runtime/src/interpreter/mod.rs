//! Runs the text of EVAL, EXECUTE and END when it is not a constant.
//!
//! It walks the compiler's own syntax tree, and leaves every rule to the code that compiled
//! programs use: [`mmbc_core::shape`], [`mmbc_core::passing`], the table and its entries.

mod builtin;
mod declare;
mod evaluate;
mod execute;
mod io;
mod names;

use alloc::{rc::Rc, vec::Vec};
use core::{
    cell::{Cell, RefCell},
    convert::Infallible,
    hint::black_box,
};

use mmbc_core::{
    Error, Result,
    buffer::with_room,
    global::Global,
    hal, memory,
    passing::Argument,
    storage::{AnyArray, StrRef, Text, text},
    value::Value,
};
use mmbc_language::{
    bindings::{self, Binding},
    builtins::program::structures::find_structure,
    operations::{
        data::{DataItem, DataLabel},
        errors::count_after_recovery,
    },
};
use mmbc_syntax::{Expr, Span, SyntaxError, TOO_COMPLEX, Vocabulary, parse_expression, parse_statements};

use self::execute::Jump;
use crate::table::PHRASES;

/// A loop that evaluates a few texts again and again parses each once.
const REMEMBERED_EXPRESSIONS: usize = 4;

/// Roughly the most that a syntax tree takes for each byte of its text.
const TREE_BYTES_PER_BYTE: usize = size_of::<Expr>() * 2;

struct Parsed {
    text: Vec<u8>,
    expression: Expr,
}

static RECENT: Global<RefCell<Vec<Rc<Parsed>>>> = Global::new(RefCell::new(Vec::new()));
pub static PROGRAM_DATA: Global<Cell<(&[DataItem], &[DataLabel])>> = Global::new(Cell::new((&[], &[])));

/// An evaluated expression.
pub enum Datum {
    Number(Value<'static>),
    Text(Vec<u8>),
    /// A string variable, which is read only when it is used.
    Unread(StrRef<'static>),
}

impl Datum {
    pub fn value(&self) -> Value<'_> {
        match self {
            Datum::Number(number) => *number,
            Datum::Text(bytes) => Value::Str(text(bytes)),
            Datum::Unread(variable) => Value::Str(variable.get()),
        }
    }

    /// A copy that later changes to a variable cannot reach.
    fn frozen(self) -> Datum {
        if let Datum::Unread(_) = self { self.value().into() } else { self }
    }
}

macro_rules! datum_from {
    ($($name:tt: $ty:ty => $datum:expr;)+) => {$(
        impl From<$ty> for Datum {
            fn from($name: $ty) -> Datum {
                $datum
            }
        }
    )+};
}

datum_from! {
    number: i64 => Datum::Number(Value::Int(number));
    number: f64 => Datum::Number(Value::Float(number));
    truth: bool => i64::from(truth).into();
    text: Text<'_> => Datum::Text(text.bytes().to_vec());
    _: () => 0.into();
    never: Infallible => match never {};
    value: Value<'_> => match value {
        Value::Float(number) => number.into(),
        Value::Int(number) => number.into(),
        Value::Str(text) => text.into(),
    };
}

/// One use of the interpreter by compiled code.
pub struct Frame {
    locals: Vec<Binding>,
    in_routine: bool,
    exposed_before: usize,
    /// Keeps the elements of every array that was used alive until the frame ends.
    keepers: RefCell<Vec<AnyArray>>,
}

impl Drop for Frame {
    fn drop(&mut self) {
        self.keepers.borrow().iter().for_each(AnyArray::erase);
        // The compiled code does not know that an address was taken here, so it could not retire it.
        for local in self.locals.iter().filter(|_| memory::exposed_count() != self.exposed_before) {
            if let Argument::Place(place) = local.argument() {
                memory::forget(place.bytes().as_ptr().addr());
            }
        }
    }
}

/// Text that is being run in a frame.
#[derive(Clone, Copy)]
struct Run<'a> {
    frame: &'a Frame,
    text: &'a [u8],
}

fn check_depth() -> Result<()> {
    if hal::has_stack() { Ok(()) } else { Err(Error::Fixed(TOO_COMPLEX)) }
}

impl Frame {
    pub fn open(in_routine: bool) -> Frame {
        Frame {
            locals: bindings::take_locals(),
            in_routine,
            exposed_before: memory::exposed_count(),
            keepers: RefCell::default(),
        }
    }

    fn parse<T>(
        &self,
        text: &[u8],
        parse: impl FnOnce(&[u8], Span, Vocabulary) -> core::result::Result<T, SyntaxError>,
    ) -> Result<T> {
        // The parser's own allocations cannot fail gracefully.
        drop(black_box(with_room::<u8>(text.len() * TREE_BYTES_PER_BYTE)?));
        let vocabulary = Vocabulary {
            phrases: PHRASES,
            taken: &|head| self.has_taken(head),
            is_structure: &|name| find_structure(name.as_bytes()).is_some(),
            has_stack: hal::has_stack,
        };
        parse(text, Span { start: 0, end: text.len() }, vocabulary).map_err(|error| Error::from(&error))
    }

    pub fn eval(&self, text: &[u8]) -> Result<Datum> {
        let remembered = RECENT.borrow().iter().find(|parsed| parsed.text == text).cloned();
        let parsed = match remembered {
            Some(parsed) => parsed,
            None => {
                let expression = self.parse(text, parse_expression)?;
                let parsed = Rc::new(Parsed { text: text.to_vec(), expression });
                RECENT.borrow_mut().truncate(REMEMBERED_EXPRESSIONS - 1);
                RECENT.borrow_mut().insert(0, parsed.clone());
                parsed
            }
        };
        Run { frame: self, text: &parsed.text }.evaluate(&parsed.expression).map(Datum::frozen)
    }

    pub fn execute(&self, text: &[u8], allows_several: bool) -> Result<Option<Jump>> {
        check_depth()?;
        // The text may lie in a variable that it changes.
        let text = &text.to_vec();
        let statements =
            self.parse(text, |text, span, words| parse_statements(text, span, words, allows_several))?;
        for statement in &statements {
            let jump =
                Run { frame: self, text }.execute(statement).inspect_err(|_| count_after_recovery())?;
            if jump.is_some() {
                return Ok(jump);
            }
        }
        Ok(None)
    }
}

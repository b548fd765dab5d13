//! Calls whose routine is known only at run time. The caller finds the routine's number and
//! passes its arguments; a dispatcher that the compiler writes takes them and makes the call.

use alloc::vec::Vec;
use core::cell::{Cell, RefCell};

use mmbc_core::{
    Error, Result,
    global::Global,
    passing::{Argument, Binding, Refusal, bind, called_name},
    shape::Shape,
    storage::{AnyArray, Array, Element, Lent, Place, Record, Scratch, Str, StrRef, StrVar, Text, Var, text},
    value::Value,
};
use mmbc_syntax::{Passing, Type};

use super::errors::rethrow;
use crate::dispatch::{DISPATCHERS, HANDLERS, Routine, WANTED, dispatch};

/// A routine's name with its suffix, the [`RoutineName::key`] by which the rows are sorted, its number,
/// how many parameters it has, and a bit for each that is BYREF.
#[repr(C)]
pub struct RoutineName(pub Text<'static>, pub i64, pub i64, pub i64, pub i64);

impl RoutineName {
    /// A hash of the name without its suffix or its case, and of which sort of routine it is.
    pub fn key(name: &[u8], is_function: bool) -> i64 {
        let hash = |hash: u32, byte: &u8| (hash ^ u32::from(byte & !0x20)).wrapping_mul(16_777_619);
        without_suffix(name).iter().fold(u32::from(is_function), hash).into()
    }
}

fn without_suffix(name: &[u8]) -> &[u8] {
    if let [bare @ .., b'$' | b'%' | b'!'] = name { bare } else { name }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[repr(u8)]
pub enum Dispatcher {
    Subs,
    Functions,
    Handlers = HANDLERS as u8,
}

#[derive(Clone, Copy)]
#[repr(u8)]
pub enum PassedBy {
    Usual,
    Value,
    Reference,
}

static NAMES: Global<Cell<&[RoutineName]>> = Global::new(Cell::new(&[]));
/// Each with the text that it was written as.
static ARGUMENTS: Global<RefCell<Vec<[Argument; 2]>>> = Global::new(RefCell::new(Vec::new()));
/// By their positions, what variables held before the later arguments were evaluated.
static EARLIER_VALUES: Global<RefCell<Vec<(usize, Argument)>>> = Global::new(RefCell::new(Vec::new()));
static RESULT: Global<Cell<Value>> = Global::new(Cell::new(Value::Int(0)));
static RESULT_TEXT: StrVar = StrVar::new();

pub fn set_routine_names(names: &'static [RoutineName]) {
    NAMES.set(names);
}

pub fn set_dispatcher(dispatcher: Dispatcher, routine: Routine) {
    DISPATCHERS[dispatcher as usize].set(Some(routine));
}

/// The routine with this name, whatever its suffix.
#[doc(hidden)]
pub fn look_up(name: &[u8], is_function: bool) -> Option<&'static RoutineName> {
    let (names, key) = (NAMES.get(), RoutineName::key(name, is_function));
    let first = names.partition_point(|&RoutineName(_, its_key, ..)| its_key < key);
    let mut same_key = names[first..].iter().take_while(|&&RoutineName(_, its_key, ..)| its_key == key);
    same_key.find(|RoutineName(its_name, ..)| {
        without_suffix(its_name.bytes()).eq_ignore_ascii_case(without_suffix(name))
    })
}

pub fn find_routine(name: Text, is_function: bool) -> Result<i64> {
    let name = called_name(name.bytes());
    let unknown = if is_function { "Unknown user function" } else { "Unknown user subroutine" };
    let &RoutineName(found, _, number, ..) = look_up(name, is_function).ok_or(Error::Fixed(unknown))?;
    if found.bytes().eq_ignore_ascii_case(name) {
        Ok(number)
    } else {
        Err(Error::Fixed("Inconsistent type suffix"))
    }
}

fn row_of(number: i64) -> Option<&'static RoutineName> {
    NAMES.get().iter().find(|&&RoutineName(_, _, its_number, ..)| its_number == number)
}

/// Precedes the evaluation of the arguments, where it shows that they are counted first.
pub fn check_argument_count(number: i64, count: i64) -> Result<()> {
    match row_of(number) {
        Some(&RoutineName(.., most, _)) if count > most => Err(Error::ARGUMENT_LIST),
        _ => Ok(()),
    }
}

/// Precedes the evaluation of an argument that is no variable, which a BYREF parameter refuses unseen.
pub fn check_takes_value(number: i64, index: i64, written: Text) -> Result<()> {
    match row_of(number) {
        Some(&RoutineName(.., by_reference))
            if index < i64::BITS.into() && by_reference >> index & 1 == 1 =>
        {
            Err(Refusal::NotAVariable.error(written.bytes()))
        }
        _ => Ok(()),
    }
}

pub fn begin_arguments() {
    ARGUMENTS.borrow_mut().clear();
    EARLIER_VALUES.borrow_mut().clear();
}

#[inline]
#[doc(hidden)]
pub fn pass(argument: Argument, written: Text) {
    ARGUMENTS.borrow_mut().push([argument, Argument::Value(Value::Str(written))].map(Lent::lent));
}

pub fn pass_nothing() {
    pass(Argument::Absent, text(b""));
}

pub fn pass_value(value: Value, written: Text) {
    pass(Argument::Value(value), written);
}

pub fn pass_place(place: Place, written: Text) {
    pass(Argument::Place(place), written);
}

/// What a BYVAL parameter is to get in place of the variable that has just been passed.
pub fn pass_earlier_value(value: Value) {
    let position = ARGUMENTS.borrow().len().saturating_sub(1);
    EARLIER_VALUES.borrow_mut().push((position, Argument::Value(value).lent()));
}

/// `shape` is a [`Shape::code`].
pub fn pass_array(array: &AnyArray, shape: i64, written: Text) {
    pass(Argument::Array(array, Shape::from_code(shape).structure), written);
}

pub fn pass_record(record: Record, written: Text) {
    pass(Argument::Record(record), written);
}

/// Calls a routine with the arguments that have been passed.
///
/// Effects: any.
pub fn call_by_number(dispatcher: Dispatcher, number: i64) -> Result<()> {
    super::control::check_call_depth()?;
    dispatch(dispatcher as usize, number);
    rethrow()
}

pub fn routine_wanted() -> i64 {
    WANTED.get()
}

pub fn expect_arguments(most: i64) -> Result<()> {
    match ARGUMENTS.borrow()[..] {
        [[Argument::Absent, _], ..] | [.., [Argument::Absent, _]] => Err(Error::ARGUMENT_LIST),
        ref all if all.len() > most as usize => Err(Error::ARGUMENT_LIST),
        _ => Ok(()),
    }
}

fn earlier_value(position: usize) -> Option<Argument<'static>> {
    EARLIER_VALUES.borrow().iter().find(|(at, _)| *at == position).map(|&(_, value)| value)
}

/// The argument at `index` as its parameter gets it, with any copy made in `copy`.
fn bound<'a>(index: i64, parameter: Shape, by: PassedBy, copy: Argument<'a>) -> Result<Argument<'a>> {
    let [argument, written] =
        ARGUMENTS.borrow().get(index as usize).copied().unwrap_or([Argument::Absent; 2]);
    let passing = [Passing::Usual, Passing::ByValue, Passing::ByReference][by as usize];
    let binding = bind(parameter, passing, argument.offer(), argument.structure());
    match (
        binding.map_err(|refusal| refusal.error(Text::try_from(written).unwrap_or_default().bytes()))?,
        argument,
    ) {
        (Binding::FirstElement, Argument::Array(array, _)) => {
            array.place(0).map(Argument::Place).ok_or(Error::WRONG_RANK)
        }
        (Binding::Copy, Argument::Absent) => Ok(copy),
        (Binding::Copy, _) => {
            let earlier = if passing == Passing::ByValue { earlier_value(index as usize) } else { None };
            Place::try_from(copy)?.set(earlier.unwrap_or(argument).try_into()?).map(|()| copy)
        }
        _ => Ok(argument),
    }
}

pub fn int_argument(index: i64, by: PassedBy, copy: &Var<i64>) -> Result<&Var<i64>> {
    bound(index, Shape::implicit(Type::Int), by, Argument::Place(Place::Int(copy)))?.try_into()
}

pub fn float_argument(index: i64, by: PassedBy, copy: &Var<f64>) -> Result<&Var<f64>> {
    bound(index, Shape::implicit(Type::Float), by, Argument::Place(Place::Float(copy)))?.try_into()
}

pub fn string_argument(index: i64, by: PassedBy, copy: StrRef) -> Result<StrRef> {
    bound(index, Shape::implicit(Type::Str), by, Argument::Place(Place::Str(copy)))?.try_into()
}

fn array_argument<T: Element>(index: i64, shape: i64, by: PassedBy) -> Result<&'static Array<T>> {
    bound(index, Shape::from_code(shape), by, Argument::Array(<&Array<T>>::default(), None))?.try_into()
}

pub fn int_array_argument(index: i64, shape: i64, by: PassedBy) -> Result<&'static Array<i64>> {
    array_argument(index, shape, by)
}

pub fn float_array_argument(index: i64, shape: i64, by: PassedBy) -> Result<&'static Array<f64>> {
    array_argument(index, shape, by)
}

pub fn string_array_argument(index: i64, shape: i64, by: PassedBy) -> Result<&'static Array<Str>> {
    array_argument(index, shape, by)
}

pub fn record_argument(index: i64, shape: i64, by: PassedBy) -> Result<Record<'static>> {
    bound(index, Shape::from_code(shape), by, Argument::Absent)?.try_into()
}

pub fn set_result(value: Value) -> Result<()> {
    RESULT.set(match value {
        Value::Float(value) => Value::Float(value),
        Value::Int(value) => Value::Int(value),
        Value::Str(value) => RESULT_TEXT.by_ref().set(value).map(|()| Value::Str(RESULT_TEXT.get()))?,
    });
    Ok(())
}

/// The result of the FUNCTION just called.
pub fn call_result(out: &Scratch) -> Value<'_> {
    RESULT.get().copied_to(out)
}

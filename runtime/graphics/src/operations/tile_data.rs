//! The DATA of TILEMAP CREATE and TILEMAP ATTR.
//!
//! An item may be any expression, which only compiled code can evaluate. So the command just
//! requests its items, and a loop that follows it hands them over.

use alloc::vec::Vec;
use core::cell::{Cell, RefCell};

use mmbc_core::{
    Error, Result, buffer::with_room, global::Global, numerals::Digits, operations::dynamic::to_int,
    value::Number,
};
use mmbc_language::operations::data::{DataItem, POSITION};

/// Takes a map's number and the items.
type Delivery = fn(i64, Vec<u16>) -> Result<()>;

struct Request {
    items: Vec<u16>,
    count: usize,
    number: i64,
    deliver: Delivery,
    /// Where READ had got to.
    resume: usize,
}

static START: Global<Cell<Option<usize>>> = Global::new(Cell::new(None));
static REQUEST: Global<RefCell<Option<Request>>> = Global::new(RefCell::new(None));

/// Precedes the command, with the position of its label.
pub fn aim_tile_data(position: i64) {
    START.set(Some(position as usize));
}

pub(crate) fn request(count: usize, number: i64, deliver: Delivery) -> Result<()> {
    let (start, items) = (START.take().ok_or(Error::NEEDS_CONSTANT_TEXT)?, with_room(count)?);
    REQUEST.replace(Some(Request { items, count, number, deliver, resume: POSITION.replace(start) }));
    Ok(())
}

/// Whether to read another item. If not, the request is over and READ goes on where it was.
pub fn wants_tile_data(data: &'static [DataItem]) -> Result<bool> {
    let next = data.get(POSITION.get());
    let has_number = next.is_some_and(|item| item.flags() & DataItem::QUOTED == 0);
    let finished =
        REQUEST.borrow_mut().take_if(|request| request.items.len() == request.count || !has_number);
    let Some(Request { items, count, number, deliver, resume }) = finished else {
        return Ok(REQUEST.borrow().is_some());
    };
    POSITION.set(resume);
    if items.len() == count {
        return deliver(number, items).map(|()| false);
    }
    if next.is_some() {
        return Err(Error::EXPECTED_NUMBER);
    }
    let [needed, found] = [count, items.len()].map(|count| Digits::signed(count as i64));
    Err(Error::joined(&[b"Not enough DATA for tilemap (need ", &needed, b", found ", &found, b")"]))
}

pub fn take_tile_data(item: Number) -> Result<()> {
    let item = to_int(item)? as u16;
    if let Some(request) = &mut *REQUEST.borrow_mut() {
        request.items.push(item);
    }
    Ok(())
}

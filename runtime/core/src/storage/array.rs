//! Arrays. One that was never dimensioned, or was erased, has rank 0 and no elements.

#![allow(unsafe_code)]

use core::{cell::Cell, marker::PhantomData, mem::offset_of, ops::Deref, ptr, slice};

use mmbc_syntax::Type;

use super::{MAX_LENGTH, Place, StrRef, Var, block::Block};
use crate::{Error, Result, global::Global, shape::MAX_DOS_RANK};

/// An array of any element type.
#[repr(transparent)]
pub struct AnyArray(Global<Header>);

#[repr(C)]
struct Header {
    first: Cell<*mut u8>,
    base: Cell<usize>,
    rank: Cell<usize>,
    /// The number of subscript values in each dimension.
    counts: [Cell<usize>; MAX_DOS_RANK],
    /// The bytes from one element to the next.
    stride: Cell<usize>,
    ty: Type,
    /// The elements are another array's, which keeps them alive, so this one holds no share of `block`.
    is_view: Cell<bool>,
    /// What the elements lie in, unless they are the program's [`Cells`](super::Cells).
    block: Cell<Option<Block>>,
}

// Generated C reads the fields at these places, as `MmbArray`.
const _: () = {
    let word = size_of::<usize>();
    assert!(offset_of!(Header, base) == word && offset_of!(Header, rank) == 2 * word);
    assert!(offset_of!(Header, counts) == 3 * word && offset_of!(Header, stride) == 11 * word);
    assert!(offset_of!(Header, ty) == 12 * word);
};

impl AnyArray {
    #[doc(hidden)]
    pub const fn new(ty: Type) -> Self {
        Self(Global::new(Header {
            first: Cell::new(ptr::null_mut()),
            base: Cell::new(0),
            rank: Cell::new(0),
            counts: [const { Cell::new(0) }; MAX_DOS_RANK],
            stride: Cell::new(0),
            ty,
            is_view: Cell::new(false),
            block: Cell::new(None),
        }))
    }

    #[doc(hidden)]
    pub fn ty(&self) -> Type {
        self.0.ty
    }

    /// The array with its element type, if that is `T`.
    #[inline]
    #[doc(hidden)]
    pub fn typed<T: Element>(&self) -> Option<&Array<T>> {
        // SAFETY: `Array` is a transparent wrapper, and the element type is checked.
        (self.0.ty == T::TYPE).then(|| unsafe { &*ptr::from_ref(self).cast() })
    }

    /// The element at a position in storage order.
    #[doc(hidden)]
    pub fn place(&self, position: usize) -> Option<Place<'_>> {
        match self.0.ty {
            Type::Float => self.typed::<f64>()?.get(position).map(Place::Float),
            Type::Int => self.typed::<i64>()?.get(position).map(Place::Int),
            Type::Str => self.typed::<Str>()?.get(position).map(Place::Str),
        }
    }

    /// All the elements' memory.
    #[doc(hidden)]
    pub fn bytes(&self) -> &[Cell<u8>] {
        // SAFETY: the block holds this many initialised bytes, and any bytes make valid elements.
        unsafe { self.slice(self.len() * self.0.stride.get()) }
    }

    /// # Safety
    /// The block holds `count` valid values of `T`, or `count` is zero.
    unsafe fn slice<T>(&self, count: usize) -> &[T] {
        // SAFETY: as required of the caller; a block is aligned for any element.
        if count == 0 { &[] } else { unsafe { slice::from_raw_parts(self.start().cast(), count) } }
    }

    #[doc(hidden)]
    pub fn base(&self) -> usize {
        self.0.base.get()
    }

    #[doc(hidden)]
    pub fn counts(&self) -> impl ExactSizeIterator<Item = usize> + Clone + '_ {
        self.0.counts[..self.0.rank.get()].iter().map(Cell::get)
    }

    #[doc(hidden)]
    pub fn len(&self) -> usize {
        if self.0.rank.get() == 0 { 0 } else { self.counts().product() }
    }

    /// The bytes from one element to the next.
    #[doc(hidden)]
    pub fn stride(&self) -> usize {
        self.0.stride.get()
    }

    /// Gives the array new, zeroed elements. On failure it is unchanged.
    #[doc(hidden)]
    pub fn allocate(&self, base: usize, counts: &[usize], string_capacity: usize) -> Result<()> {
        self.allocate_with_stride(base, counts, if self.0.ty == Type::Str { string_capacity + 1 } else { 8 })
    }

    /// Only an array of structures has numeric elements of more than eight bytes.
    #[doc(hidden)]
    pub fn allocate_with_stride(&self, base: usize, counts: &[usize], stride: usize) -> Result<()> {
        if !(1..=MAX_DOS_RANK).contains(&counts.len()) {
            return Err(Error::DIMENSIONS);
        }
        let stride = if self.0.ty == Type::Str {
            stride.clamp(1, MAX_LENGTH + 1)
        } else {
            stride.max(1).next_multiple_of(8)
        };
        let bytes = counts.iter().try_fold(stride, |bytes, &count| bytes.checked_mul(count));
        let block = Block::zeroed(bytes.ok_or(Error::NO_MEMORY)?)?;
        self.install(block.start(), base, counts, stride);
        self.0.block.set(Some(block));
        Ok(())
    }

    /// `first` comes from [`Cells::by_ref`](super::Cells::by_ref), with as many elements as `counts` make.
    pub(crate) fn use_cells<T>(&self, first: &Var<T>, base: usize, counts: &[usize]) {
        // Pages that are never touched cost nothing, so new cells are left as they are.
        let is_used = self.stride() != 0;
        let first = ptr::with_exposed_provenance_mut(ptr::from_ref(first).expose_provenance());
        self.install(first, base, counts, size_of::<T>());
        if is_used {
            self.bytes().iter().for_each(|byte| byte.set(0));
        }
    }

    /// Takes the elements of `whole` from `first` on, in as many complete slices of its last dimension as they make.
    /// Whoever passed `first` keeps them alive.
    pub(crate) fn view(&self, whole: &AnyArray, first: Place) {
        let mut counts = [0; MAX_DOS_RANK];
        counts.iter_mut().zip(whole.counts()).for_each(|(copy, count)| *copy = count);
        let counts = &mut counts[..whole.0.rank.get()];
        let (all, start) = (whole.bytes().as_ptr_range(), first.bytes().as_ptr());
        let (Some(last), true) = (counts.last_mut(), all.contains(&start) && whole.ty() == self.ty()) else {
            return self.erase();
        };
        *last = (all.end.addr() - start.addr()) / (whole.bytes().len() / *last);
        // The element's own pointer may not reach its neighbours.
        let (start, block) = (whole.start().with_addr(start.addr()), whole.0.block.get());
        self.install(start, whole.base(), counts, whole.stride());
        self.0.block.set(block);
        self.0.is_view.set(true);
    }

    fn install(&self, first: *mut u8, base: usize, counts: &[usize], stride: usize) {
        self.erase();
        self.0.first.set(first);
        self.0.base.set(base);
        self.0.rank.set(counts.len());
        self.0.stride.set(stride);
        self.0.counts.iter().zip(counts).for_each(|(cell, &count)| cell.set(count));
    }

    /// [`Self::allocate`], keeping as many of the elements as fit.
    pub(crate) fn resize(&self, counts: &[usize]) -> Result<()> {
        let (old, old_bytes) = (AnyArray::new(self.0.ty), self.len() * self.0.stride.get());
        let from = self.start();
        old.pin(self);
        let result = self.allocate_with_stride(self.base(), counts, self.stride());
        if result.is_ok() && old_bytes > 0 {
            let bytes = old_bytes.min(self.len() * self.0.stride.get());
            // SAFETY: the old elements are pinned or static, the new ones lie apart, and each has at least `bytes` bytes.
            unsafe { ptr::copy_nonoverlapping(from, self.start(), bytes) };
        }
        old.erase();
        result
    }

    #[doc(hidden)]
    pub fn erase(&self) {
        self.0.rank.set(0);
        self.0.counts.iter().for_each(|count| count.set(0));
        self.0.first.set(ptr::null_mut());
        if let (Some(block), false) = (self.0.block.take(), self.0.is_view.take()) {
            // SAFETY: this array owned the block, and has just let go of it.
            unsafe { block.release() };
        }
    }

    /// Keeps the present storage of `other` alive until this array is erased.
    #[doc(hidden)]
    pub fn pin(&self, other: &AnyArray) {
        let block = other.0.block.get();
        if let Some(block) = block {
            // SAFETY: `other` owns the block, or is a view of an array that does.
            unsafe { block.share() };
        }
        self.erase();
        self.0.block.set(block);
    }

    /// The position in storage of the element with these subscripts.
    #[inline(always)]
    fn position(&self, subscripts: &[i64]) -> Option<usize> {
        if self.0.rank.get() != subscripts.len() {
            return None;
        }
        let mut position = 0;
        for (subscript, count) in subscripts.iter().zip(&self.0.counts).rev() {
            let offset = subscript.wrapping_sub(self.0.base.get() as i64) as u64;
            if offset >= count.get() as u64 {
                return None;
            }
            position = position * count.get() + offset as usize;
        }
        Some(position)
    }

    /// [`Self::position`], for a number of subscripts that is not known in advance.
    #[inline]
    #[doc(hidden)]
    pub fn find(&self, subscripts: &[i64]) -> Result<usize> {
        self.position(subscripts).filter(|_| !subscripts.is_empty()).ok_or_else(|| self.explain(subscripts))
    }

    /// Takes the subscripts by value, so that they can stay in registers until it is called.
    #[cold]
    #[inline(never)]
    fn why_missing<const RANK: usize>(&self, subscripts: [i64; RANK]) -> Error {
        self.explain(&subscripts)
    }

    #[cold]
    fn explain(&self, subscripts: &[i64]) -> Error {
        if subscripts.iter().any(|&subscript| subscript < self.base() as i64) {
            Error::DIMENSIONS
        } else if self.0.rank.get() != subscripts.len() {
            Error::WRONG_RANK
        } else {
            Error::BEYOND_BOUND
        }
    }

    #[inline(always)]
    fn start(&self) -> *mut u8 {
        self.0.first.get()
    }
}

/// The element type of a string array.
pub enum Str {}

pub trait Element {
    const TYPE: Type;
    type Ref<'a>;

    /// # Safety
    /// The array's elements have this type, and `position` is below their number.
    unsafe fn at(array: &AnyArray, position: usize) -> Self::Ref<'_>;
}

macro_rules! numeric_element {
    ($number:ty, $ty:expr) => {
        impl Array<$number> {
            /// In storage order.
            #[inline]
            #[doc(hidden)]
            pub fn elements(&self) -> &[Var<$number>] {
                // SAFETY: the block holds `len` numbers.
                unsafe { self.0.slice(self.len()) }
            }
        }

        impl Element for $number {
            const TYPE: Type = $ty;
            type Ref<'a> = &'a Var<$number>;

            #[inline(always)]
            unsafe fn at(array: &AnyArray, position: usize) -> Self::Ref<'_> {
                // SAFETY: the block is aligned for numbers, and any eight bytes make one.
                unsafe { &*array.start().cast::<Var<$number>>().add(position) }
            }
        }
    };
}

numeric_element!(i64, Type::Int);
numeric_element!(f64, Type::Float);

impl Element for Str {
    const TYPE: Type = Type::Str;
    type Ref<'a> = StrRef<'a>;

    #[inline(always)]
    unsafe fn at(array: &AnyArray, position: usize) -> StrRef<'_> {
        let stride = array.0.stride.get();
        // SAFETY: each element is `stride` initialised bytes, at most 256.
        unsafe { StrRef::new(array.start().add(position * stride), stride - 1) }
    }
}

/// An array whose element type is known.
#[repr(transparent)]
pub struct Array<T>(AnyArray, PhantomData<fn() -> T>);

impl<T: Element> Array<T> {
    #[allow(clippy::new_without_default)]
    pub const fn new() -> Self {
        Self(AnyArray::new(T::TYPE), PhantomData)
    }

    #[inline(always)]
    pub fn element<const RANK: usize>(&self, subscripts: [i64; RANK]) -> Result<T::Ref<'_>> {
        const { assert!(RANK > 0) };
        match self.0.position(&subscripts) {
            // SAFETY: the type was fixed by `new`, and every subscript is within its dimension.
            Some(position) => Ok(unsafe { T::at(&self.0, position) }),
            None => Err(self.0.why_missing(subscripts)),
        }
    }

    /// The element at a position in storage order.
    #[inline]
    #[doc(hidden)]
    pub fn get(&self, position: usize) -> Option<T::Ref<'_>> {
        // SAFETY: the type was fixed by `new`, and the position is checked.
        (position < self.len()).then(|| unsafe { T::at(&self.0, position) })
    }
}

impl<T> Deref for Array<T> {
    type Target = AnyArray;

    #[inline(always)]
    fn deref(&self) -> &AnyArray {
        &self.0
    }
}

// A reference that generated code declares before it has anything to refer to.
impl<T: Element> Default for &Array<T> {
    fn default() -> Self {
        static UNUSED: [AnyArray; 3] =
            [AnyArray::new(Type::Float), AnyArray::new(Type::Int), AnyArray::new(Type::Str)];
        UNUSED.iter().find_map(AnyArray::typed).unwrap_or_else(|| unreachable!("there is one of each type"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_subscript_changes_fastest() {
        let array = Array::<i64>::new();
        array.allocate(1, &[2, 3], 0).unwrap();
        array.element([2, 2]).unwrap().set(7);
        assert_eq!(array.get(3).unwrap().get(), 7);
        array.erase();
    }

    #[test]
    fn a_pinned_element_outlives_its_array() {
        let (array, keeper) = (Array::<f64>::new(), Array::<i64>::new());
        array.allocate(0, &[4], 0).unwrap();
        let element = array.element([3]).unwrap();
        keeper.pin(&array);
        array.resize(&[2]).unwrap();
        element.set(1.5);
        assert_eq!(element.get(), 1.5);
        assert!(array.element([3]).is_err() && keeper.element([0]).is_err());
        keeper.erase();
        array.erase();
    }

    #[test]
    fn pinning_a_view_keeps_the_array_that_it_looks_into() {
        let (whole, view, keeper) = (Array::<i64>::new(), Array::<i64>::new(), Array::<i64>::new());
        whole.allocate(0, &[4], 0).unwrap();
        view.view(&whole, whole.place(1).unwrap());
        keeper.pin(&view);
        view.erase();
        assert_eq!(keeper.0.0.block.get().map(Block::start), Some(whole.start()));
        whole.erase();
        keeper.erase();
    }

    #[test]
    fn a_size_that_overflows_is_refused() {
        assert_eq!(Array::<f64>::new().allocate(0, &[usize::MAX / 2, 4], 0), Err(Error::NO_MEMORY));
    }
}

//! Picks the form of a built-in: first by how the arguments are written, then by their types.

use alloc::vec::Vec;
use core::{cmp::Reverse, ops::Range};

use mmbc_core::{Error, Result, numerals::Digits, passing::Offer};
use mmbc_syntax::{Argument, Expr, ExprKind, Invocation, Reference, Type};

use super::{FORMS, Form, Kind, Omitted, Parameter, Slot, WordSet};

const NOT_A_VARIABLE: Error = Error::Fixed("Variable name");

/// All the forms of a phrase, as a function or as a command.
pub fn forms_of(phrase: &str, is_function: bool) -> impl Iterator<Item = &'static Form> + Clone {
    let forms = &FORMS[FORMS.partition_point(|form| form.phrase < phrase)..];
    let forms = &forms[..forms.partition_point(|form| form.phrase == phrase)];
    forms.iter().filter(move |form| form.is_function() == is_function)
}

/// The error for arguments that fit no form. `text` is what the invocation was parsed from.
pub fn misfit(invocation: &Invocation, text: &[u8]) -> Error {
    const COUNTING: &str =
        "ARC,BOX,CIRCLE,FONT,GUI BITMAP,LINE,PIXEL,PLAY SOUND,PLAY TONE,RBOX,TEXT,TRIANGLE";
    match (invocation.phrase, &invocation.arguments[..]) {
        ("RGB(", [Argument { value: Some(name), .. }]) => {
            Error::joined(&[b"Invalid colour: ", name.span.of(text)])
        }
        (phrase, _) if COUNTING.split(',').any(|it| it == phrase) => Error::Fixed("Argument count"),
        _ => Error::INVALID_SYNTAX,
    }
}

/// Says how the argument at `index` is to be evaluated, if the forms leave no doubt: as a keyword,
/// a handler, a variable, or a value of one type. Forms that want no keyword there yield to those that do.
pub fn narrow(forms: &mut Vec<&'static Form>, index: usize) -> Option<Kind> {
    let is_word = |form: &&Form| matches!(form.kind(index), Kind::Word(_));
    if forms.iter().any(is_word) {
        forms.retain(is_word);
    }
    let mut kinds = forms.iter().map(|form| form.kind(index));
    // A whole array is known by its brackets, so it need not turn a number beside it into a variable.
    let takes_number = kinds.clone().any(|kind| matches!(kind, Kind::Int | Kind::Float));
    let special = kinds.clone().find(|&kind| {
        kind.is_variable() && !(takes_number && kind == Kind::AnyArray)
            || matches!(kind, Kind::Word(_) | Kind::Handler)
    });
    special.or_else(|| kinds.next().filter(|&first| kinds.all(|kind| kind == first)))
}

/// Whether the argument after these is a regular expression, which is read with OPTION ESCAPE off.
pub fn is_regex(forms: &[&'static Form], earlier: &[Offer]) -> bool {
    forms.iter().any(|form| {
        form.parameter(earlier.len()).is_some_and(|parameter| parameter.name == "regex")
            && earlier.iter().enumerate().all(|(index, &it)| converts(form.kind(index), it, index).is_ok())
    })
}

/// The first form that takes the offers as they are, or else the first that can convert them.
pub fn choose(forms: &[&'static Form], offers: &[Offer]) -> Result<&'static Form> {
    let converts = |form: &Form| {
        offers.iter().enumerate().try_fold(false, |any, (index, &offer)| {
            converts(form.kind(index), offer, index).map(|this| this || any).map_err(|error| (index, error))
        })
    };
    let exact = forms.iter().find(|form| converts(form) == Ok(false));
    exact.or_else(|| forms.iter().find(|form| converts(form).is_ok())).copied().ok_or_else(|| {
        // The form that was meant is the one that gets furthest, and takes a value where one is given.
        let faults = forms.iter().filter_map(|form| converts(form).err());
        let meant = faults.min_by_key(|(index, error)| (Reverse(*index), *error == NOT_A_VARIABLE));
        meant.map_or(Error::INVALID_SYNTAX, |(_, error)| error)
    })
}

/// Whether the offer needs converting between integer and float.
fn converts(wanted: Kind, offer: Offer, index: usize) -> Result<bool> {
    let not_array = |what: &str| {
        let position = Digits::signed(index as i64 + 1);
        Err(Error::joined(&[b"Argument ", &position, b" must be ", what.as_bytes(), b" array"]))
    };
    match (wanted, offer) {
        (_, Offer::Nothing) | (Kind::AnyArray, Offer::Array(_)) | (Kind::Place, Offer::Variable(_)) => {
            Ok(false)
        }
        (Kind::Array(wanted), Offer::Array(ty)) | (Kind::Ref(wanted), Offer::Variable(ty))
            if wanted == ty =>
        {
            Ok(false)
        }
        (Kind::Record, Offer::Record) => Ok(false),
        (Kind::Record, _) => Err(Error::NOT_A_STRUCTURE),
        (_, Offer::Record) => Err(Error::INVALID_VARIABLE),
        (_, Offer::Value(_)) if wanted.is_variable() => Err(NOT_A_VARIABLE),
        (Kind::Array(Type::Int), _) => not_array("an integer"),
        (Kind::Array(Type::Float), _) => not_array("a floating point"),
        (Kind::Array(Type::Str), _) => not_array("a string"),
        (Kind::AnyArray, _) => not_array("a numerical"),
        (_, Offer::Array(_)) => Err(Error::DIMENSIONS),
        (Kind::Ref(Type::Str), _) => Err(Error::Fixed("Not a string")),
        (Kind::Ref(_), _) => Err(Error::INVALID_VARIABLE),
        (_, Offer::Value(ty) | Offer::Variable(ty)) => match (wanted, ty) {
            (Kind::Value, _) | (Kind::Text, Type::Str) | (Kind::Number, Type::Int | Type::Float) => Ok(false),
            (Kind::Text, _) => Err(Error::EXPECTED_STRING),
            (_, Type::Str) => Err(Error::EXPECTED_NUMBER),
            _ => Ok(wanted != Kind::of(ty)),
        },
    }
}

impl Form {
    pub fn is_function(&self) -> bool {
        !matches!(self.entry.result, Kind::Nothing | Kind::Never)
    }

    /// The slot that gathers a list. It and any slots after it take integers.
    fn list_slot(&self) -> Option<usize> {
        self.slots.iter().position(|slot| matches!(self.entry.parameters[slot.parameter].kind, Kind::List(_)))
    }

    /// Which of so many arguments make up the list, if the form has one.
    pub fn list_range(&self, given: usize) -> Option<Range<usize>> {
        self.list_slot().map(|first| first..first + 1 + given.saturating_sub(self.slots.len()))
    }

    /// For the argument at `index` of so many.
    fn slot(&self, index: usize, given: usize) -> Option<&Slot> {
        match self.list_range(given) {
            Some(list) if index > list.start => {
                self.slots.get(list.start + (index + 1).saturating_sub(list.end))
            }
            _ => self.slots.get(index).or(self.slots.last().filter(|_| self.repeats)),
        }
    }

    fn parameter(&self, index: usize) -> Option<&Parameter> {
        self.slot(index, index + self.slots.len()).map(|slot| &self.entry.parameters[slot.parameter])
    }

    /// Whether the argument at `index` names a pin. A list of `pin_groups` holds pairs of a pin and a count.
    pub fn wants_pin(&self, index: usize) -> bool {
        self.parameter(index).is_some_and(|Parameter { name, .. }| {
            *name == "pin" || name.ends_with("_pin") || *name == "pin_groups" && index.is_multiple_of(2)
        })
    }

    /// What the argument at `index` must become.
    pub fn kind(&self, index: usize) -> Kind {
        match self.parameter(index).map_or(Kind::Nothing, |parameter| parameter.kind) {
            Kind::List(ty) => Kind::of(ty),
            kind => kind,
        }
    }

    /// Whether the number of arguments, their separators and their keywords suit this form.
    pub fn fits(&self, invocation: &Invocation) -> bool {
        let given = invocation.arguments.len();
        let suits = |(index, Argument { separator, value }): (usize, &Argument)| {
            self.slot(index, given).is_some_and(|slot| {
                slot.separator == *separator
                    && match (value, self.kind(index)) {
                        (None, _) => slot.omitted != Omitted::Refused,
                        (Some(value), Kind::Word(set)) => set.find(value).is_some(),
                        (Some(_), _) => true,
                    }
            })
        };
        let mut unfilled = self.slots.iter().skip(given);
        invocation.arguments.iter().enumerate().all(suits)
            && (unfilled.all(|slot| slot.omitted != Omitted::Refused) || self.repeats && given > 0)
    }
}

impl WordSet {
    /// The index of the word that `written` spells.
    pub fn find(&self, written: &Expr) -> Option<usize> {
        let key = match &written.kind {
            ExprKind::Reference(Reference { name, arguments: None, .. }) if name.suffix.is_none() => {
                &name.key
            }
            ExprKind::Builtin(invocation) => invocation.phrase,
            ExprKind::Int(0) => "0",
            _ => return None,
        };
        self.words.iter().position(|word| word.spellings.contains(&key))
    }
}

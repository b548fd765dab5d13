//! The syntax tree of expressions.

use alloc::{boxed::Box, string::String, vec::Vec};

use crate::{Span, Type};

#[derive(Clone, Debug, PartialEq)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum ExprKind {
    Int(i64),
    Float(f64),
    /// The bytes between the quotes. OPTION ESCAPE applies when the literal is evaluated.
    Str(Vec<u8>),
    Reference(Reference),
    Unary(UnaryOp, Box<Expr>),
    Binary(BinaryOp, Box<Expr>, Box<Expr>),
    /// Brackets are kept because they make an argument a copy.
    Group(Box<Expr>),
    /// The condition and the two branches.
    Choice(Box<[Expr; 3]>),
    Builtin(Invocation),
    Eval(Box<Expr>),
    /// `CALL(name, arguments)`.
    Call(Box<Expr>, Vec<Option<Expr>>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Name {
    /// In upper case and without the suffix.
    pub key: String,
    pub suffix: Option<Type>,
    pub span: Span,
}

/// A variable, an element, a whole array or a call of a FUNCTION: they look alike.
#[derive(Clone, Debug, PartialEq)]
pub struct Reference {
    pub name: Name,
    /// `None` without brackets. An inner `None` is an argument left out.
    pub arguments: Option<Vec<Option<Expr>>>,
    /// The members named after the brackets, as in `a(1).b.c(2)`. They have none of their own.
    pub members: Vec<Reference>,
    pub span: Span,
}

impl Reference {
    pub fn bare(name: Name) -> Reference {
        Reference { span: name.span, name, arguments: None, members: Vec::new() }
    }

    /// Whether it is neither an element nor a member.
    pub fn is_whole_variable(&self) -> bool {
        self.members.is_empty() && self.arguments.as_ref().is_none_or(Vec::is_empty)
    }

    /// The reference as it reads if the part before the name's first dot is a structure.
    pub fn split_at_dots(&self) -> Option<Reference> {
        let mut parts = self.parts().into_iter();
        let mut base = parts.next().filter(|_| parts.len() > 0)?;
        base.members = parts.chain(self.members.iter().cloned()).collect();
        Some(Reference { span: self.span, ..base })
    }

    /// One reference for each dotted part of the name. The last has the suffix and the brackets.
    pub(crate) fn parts(&self) -> Vec<Reference> {
        let mut start = self.name.span.start;
        let named = self.name.key.split('.').map(|key| {
            let span = Span { start, end: start + key.len() };
            start = span.end + 1;
            Reference::bare(Name { key: key.into(), suffix: None, span })
        });
        let mut parts: Vec<Reference> = named.collect();
        if let Some(last) = parts.last_mut() {
            (last.name.suffix, last.arguments) = (self.name.suffix, self.arguments.clone());
        }
        parts
    }

    pub fn is_whole_array(&self) -> bool {
        self.arguments.as_ref().is_some_and(Vec::is_empty)
    }
}

/// A use of a built-in command or function, not yet matched against its forms.
#[derive(Clone, Debug, PartialEq)]
pub struct Invocation {
    pub phrase: &'static str,
    pub arguments: Vec<Argument>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Argument {
    pub separator: Separator,
    pub value: Option<Expr>,
}

/// What stands before an argument. The first one counts as following a comma.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Separator {
    Comma,
    Equals,
    For,
    As,
    To,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOp {
    Negate,
    Plus,
    Not,
    Invert,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinaryOp {
    Power,
    Multiply,
    Divide,
    IntDivide,
    Modulo,
    Add,
    Subtract,
    ShiftLeft,
    ShiftRight,
    Compare(Comparison),
    And,
    Or,
    Xor,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

impl BinaryOp {
    /// A higher level binds tighter. Every level groups to the left.
    pub(crate) fn level(self) -> u8 {
        match self {
            Self::Power => 7,
            Self::Multiply | Self::Divide | Self::IntDivide | Self::Modulo => 6,
            Self::Add | Self::Subtract => 5,
            Self::ShiftLeft | Self::ShiftRight => 4,
            Self::Compare(Comparison::Equal) => 2,
            Self::Compare(_) => 3,
            Self::And | Self::Or | Self::Xor => 1,
        }
    }
}

impl Comparison {
    pub fn holds<T: PartialOrd + ?Sized>(self, left: &T, right: &T) -> bool {
        match self {
            Self::Equal => left == right,
            Self::NotEqual => left != right,
            Self::Less => left < right,
            Self::LessOrEqual => left <= right,
            Self::Greater => left > right,
            Self::GreaterOrEqual => left >= right,
        }
    }
}

impl Expr {
    /// Visits this expression and then every one inside it.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Expr)) {
        visit(self);
        match &self.kind {
            ExprKind::Int(_) | ExprKind::Float(_) | ExprKind::Str(_) => {}
            ExprKind::Reference(reference) => {
                let parts = [reference].into_iter().chain(&reference.members);
                let arguments = parts.flat_map(|part| part.arguments.iter().flatten().flatten());
                arguments.for_each(|argument| argument.walk(visit));
            }
            ExprKind::Call(name, arguments) => {
                [&**name].into_iter().chain(arguments.iter().flatten()).for_each(|part| part.walk(visit));
            }
            ExprKind::Unary(_, inner) | ExprKind::Group(inner) | ExprKind::Eval(inner) => inner.walk(visit),
            ExprKind::Binary(_, left, right) => {
                left.walk(visit);
                right.walk(visit);
            }
            ExprKind::Choice(parts) => parts.iter().for_each(|part| part.walk(visit)),
            ExprKind::Builtin(invocation) => {
                let arguments = invocation.arguments.iter().filter_map(|it| it.value.as_ref());
                arguments.for_each(|argument| argument.walk(visit));
            }
        }
    }
}

//! The syntax tree of statements.

use alloc::{boxed::Box, vec::Vec};

use crate::{BinaryOp, Expr, Invocation, Name, Reference, Span, SyntaxError, Type};

#[derive(Clone, Debug, PartialEq)]
pub struct Statement {
    /// Known even when the rest is malformed, as the search for a block's end needs it.
    pub role: Role,
    pub body: Result<Body, SyntaxError>,
    pub span: Span,
    /// Text that PicoMite passes over without a word, such as a surplus `)`.
    pub ignored: Vec<Span>,
}

/// The part that a statement plays in a block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Plain,
    BlockIf,
    ElseIf,
    Else,
    EndIf,
    For,
    Next,
    Do,
    Loop,
    While,
    Wend,
    Select,
    Case,
    CaseElse,
    EndSelect,
    Definition(RoutineKind),
    EndDefinition(RoutineKind),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Body {
    /// REM, ENDIF and the like: a statement that counts but does nothing.
    Nothing,
    Assign(Reference, Expr),
    Increment(Reference, Option<Expr>),
    Builtin(Invocation),
    CallSub(Name, Vec<Option<Expr>>),
    /// CALL, with the expression that gives the name.
    Call(Expr, Vec<Option<Expr>>),
    Execute(Expr),

    Declare(Scope, Vec<Declaration>),
    Const(Vec<(Name, Expr)>),
    Redim {
        preserve: bool,
        arrays: Vec<Reference>,
    },
    Erase(Vec<Name>),
    Clear,
    Option(Setting),
    Definition(Definition),
    Csub(Csub),
    /// A TYPE block with its members.
    Structure(Name, Vec<Result<Declaration, SyntaxError>>),

    /// The test of a block IF or an ELSEIF.
    Test(Expr),
    /// A one-line IF. The statements after its first colon are not part of it.
    If {
        condition: Expr,
        then: Box<Statement>,
        otherwise: Option<Box<Statement>>,
    },
    Else,
    For(Box<For>),
    Next(Vec<Name>),
    /// DO or WHILE.
    Do(Option<LoopTest>),
    /// LOOP or WEND.
    Loop(Option<LoopTest>),
    Exit(LoopKind),
    Continue(LoopKind),
    Select(Expr),
    Case(Vec<CaseTest>),
    Jump(JumpKind, Target),
    /// The implied GOTO of `THEN 100`, which is not a statement of its own.
    JumpToLine(Target),
    On(Expr, JumpKind, Vec<Target>),
    /// RETURN, END SUB or EXIT SUB.
    Return,
    /// END FUNCTION or EXIT FUNCTION.
    ReturnValue,
    ReturnFromInterrupt,
    End {
        run_handler: bool,
        command: Option<Expr>,
    },
    OnError(ErrorMode),

    Print(Vec<PrintItem>),
    Input {
        prompt: Option<Expr>,
        question_mark: bool,
        targets: Vec<Reference>,
    },
    LineInput {
        prompt: Option<Expr>,
        target: Reference,
    },
    File(FileStatement),
    Data(Vec<DataItem>),
    Read(Vec<Reference>),
    Restore(Option<Target>),
}

/// Each expression is a file number.
#[derive(Clone, Debug, PartialEq)]
pub enum FileStatement {
    Print(Expr, Vec<PrintItem>),
    Input(Expr, Vec<Reference>),
    LineInput(Expr, Reference),
    /// One use of the built-in for each number.
    Close(Vec<Invocation>),
    SaveVariables(Vec<Reference>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    Dim,
    Local,
    Static,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Declaration {
    pub name: Name,
    pub bounds: Vec<Expr>,
    pub length: Option<Expr>,
    pub type_word: Option<TypeWord>,
    /// One value for a scalar, or the bracketed list for an array or a structure.
    pub initial: Option<Vec<Expr>>,
}

/// A type that is written out, before a list of names or after AS.
#[derive(Clone, Debug, PartialEq)]
pub enum TypeWord {
    Plain(Type),
    Structure(Name),
}

/// The OPTIONs that change what names and literals mean.
#[derive(Clone, Debug, PartialEq)]
pub enum Setting {
    /// `None` is OPTION DEFAULT NONE.
    Default(Option<Type>),
    Explicit,
    Escape,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RoutineKind {
    Sub,
    Function,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Definition {
    pub kind: RoutineKind,
    pub name: Name,
    /// A faulty heading is an error only when the routine is called.
    pub heading: Result<Heading, SyntaxError>,
}

/// The heading of a CSUB. Its hexadecimal lines are not part of the tree.
#[derive(Clone, Debug, PartialEq)]
pub struct Csub {
    pub name: Name,
    pub types: Vec<Type>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Heading {
    pub parameters: Vec<Parameter>,
    pub type_word: Option<TypeWord>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Parameter {
    pub name: Name,
    pub passing: Passing,
    pub is_array: bool,
    pub type_word: Option<TypeWord>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Passing {
    /// By reference where the argument allows it.
    Usual,
    ByValue,
    ByReference,
}

#[derive(Clone, Debug, PartialEq)]
pub struct For {
    pub counter: Reference,
    pub start: Expr,
    pub limit: Expr,
    pub step: Option<Expr>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct LoopTest {
    pub until: bool,
    pub condition: Expr,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LoopKind {
    For,
    Do,
}

#[derive(Clone, Debug, PartialEq)]
pub enum CaseTest {
    Equal(Expr),
    Range(Expr, Expr),
    /// The operators and operands that follow the selector, applied in this order.
    Is(Vec<(BinaryOp, Expr)>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum JumpKind {
    Goto,
    Gosub,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Target {
    Label(Name),
    /// A line number; for RESTORE, also a label's name as a string.
    Computed(Expr),
}

#[derive(Clone, Debug, PartialEq)]
pub enum ErrorMode {
    Abort,
    Ignore,
    Clear,
    Skip(Option<Expr>),
}

#[derive(Clone, Debug, PartialEq)]
pub enum PrintItem {
    Value(Expr),
    Tab,
    Newline,
}

#[derive(Clone, Debug, PartialEq)]
pub struct DataItem {
    /// What a string variable receives; `None` if an unquoted item holds a keyword or operator.
    pub text: Option<Vec<u8>>,
    pub quoted: bool,
    /// What a numeric variable evaluates.
    pub value: Result<Expr, SyntaxError>,
    pub span: Span,
}

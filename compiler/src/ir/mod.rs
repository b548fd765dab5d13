//! The typed IR: functions of basic blocks, with every name resolved and every check explicit.
//!
//! Whatever is not a machine operation is a call of an entry in the runtime's table, so an
//! emitter needs to know nothing about BASIC.

mod expr;
mod verify;

use std::collections::{BTreeMap, BTreeSet};

pub use expr::{Const, Expr, OnFailure, Op};
pub use mmbc_runtime::table::Kind;
use mmbc_runtime::table::{Entry, FORMS, entry};
use mmbc_syntax::Type;
pub use verify::verify;

macro_rules! index_type {
    ($name:ident) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub usize);
    };
}

index_type!(VarId);
index_type!(BlockId);
index_type!(FunctionId);
index_type!(TableId);

#[derive(Clone, Debug, Default)]
pub struct Program {
    /// Includes those that nothing uses any longer.
    pub variables: Vec<Variable>,
    /// The first is the main program. One without blocks is never called.
    pub functions: Vec<Function>,
    pub tables: Vec<Table>,
    /// The integer variables that are stored in 32 bits. None has its address taken.
    pub narrow: BTreeSet<VarId>,
    /// For the other functions, the back end decides.
    pub inlining: BTreeMap<FunctionId, Inlining>,
    /// The functions that are parts of the main program. Control may leave one and come back, with fresh locals.
    pub pieces: BTreeSet<FunctionId>,
}

#[derive(Clone, Copy, Debug)]
pub enum Inlining {
    Always,
    Never,
}

pub const MAIN: FunctionId = FunctionId(0);
pub const ENTRY: BlockId = BlockId(0);

/// Every variable starts as zero or empty.
#[derive(Clone, Debug)]
pub struct Variable {
    /// A wish: emitters make names legal and distinct.
    pub name: String,
    pub storage: Storage,
    pub origin: Origin,
    pub is_global: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Storage {
    /// One value, which is assigned and loaded whole.
    Holds(Kind),
    Str,
    Array(Type),
    /// The elements of an array whose size is fixed. Its address is that of the first.
    Cells(Type, usize),
    Scratch,
    /// A CONST whose value the compiler knows.
    Constant(Const),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    Program,
    /// State that the interpreter keeps for itself, such as a FOR loop's limit.
    Hidden,
    /// A value on its way through one statement.
    Temporary,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Function {
    pub name: String,
    pub parameters: Vec<VarId>,
    pub result: Kind,
    pub blocks: Vec<Block>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Block {
    pub statements: Vec<Stmt>,
    pub end: Terminator,
    /// Grows with the place in the source text, which guides the layout of the output.
    pub position: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Stmt {
    /// What follows comes from this source line.
    Line(u32),
    Assign(VarId, Expr),
    /// Stores a number through a reference.
    Store(Expr, Expr),
    Run(Expr),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Terminator {
    Jump(BlockId),
    Branch {
        condition: Expr,
        yes: BlockId,
        no: BlockId,
    },
    /// No value is listed twice.
    Switch {
        value: Expr,
        cases: Vec<(Vec<i64>, BlockId)>,
        default: BlockId,
    },
    /// Runs an operation whose failure is [`OnFailure::Catch`].
    Try {
        result: Option<VarId>,
        attempt: Expr,
        ok: BlockId,
        failed: BlockId,
    },
    Return(Option<Expr>),
    /// Runs an operation that does not come back.
    Stop(Expr),
}

/// Constant rows of one of the runtime's structs.
#[derive(Clone, Debug)]
pub struct Table {
    pub name: &'static str,
    pub row_type: &'static str,
    pub rows: Vec<Vec<Const>>,
}

impl Program {
    pub fn add_variable(&mut self, variable: Variable) -> VarId {
        self.variables.push(variable);
        VarId(self.variables.len() - 1)
    }

    pub fn add_table(&mut self, table: Table) -> TableId {
        self.tables.push(table);
        TableId(self.tables.len() - 1)
    }

    /// Gives the whole program, and leaves a copy of all but its code, which is most of it.
    pub fn take_code(&mut self) -> Program {
        let bodies: Vec<_> = self.functions.iter_mut().map(|it| std::mem::take(&mut it.blocks)).collect();
        let mut whole = self.clone();
        for (function, blocks) in whole.functions.iter_mut().zip(bodies) {
            function.blocks = blocks;
        }
        whole
    }

    pub fn calls(&self, entry: &Entry) -> bool {
        let mut is_called = false;
        for function in &self.functions {
            function.walk(&mut |expr| {
                is_called |= matches!(expr, Expr::Op(Op::Runtime(called, _), _) if *called == entry);
            });
        }
        is_called
    }

    /// Each entry of the table that is called, once.
    pub fn called(&self) -> Vec<&'static Entry> {
        let mut called = BTreeMap::new();
        for function in &self.functions {
            function.walk(&mut |expr| {
                if let Expr::Op(Op::Runtime(entry, _), _) = expr {
                    called.insert(entry.index, *entry);
                }
            });
        }
        called.into_values().collect()
    }

    /// What the HAL must provide. The interpreter can reach any built-in.
    pub fn needs(&self) -> BTreeSet<&'static str> {
        let called = self.called();
        let (evaluates, executes) = (called.contains(&&entry::EVAL), called.contains(&&entry::EXECUTE));
        let interpreted = FORMS.iter().filter(|form| executes || evaluates && form.is_function());
        called
            .into_iter()
            .chain(interpreted.map(|form| form.entry))
            .flat_map(|entry| entry.needs)
            .copied()
            .collect()
    }

    pub fn live_functions(&self) -> impl Iterator<Item = (FunctionId, &Function)> {
        let numbered =
            self.functions.iter().enumerate().map(|(index, function)| (FunctionId(index), function));
        numbered.filter(|(_, function)| !function.blocks.is_empty())
    }
}

impl std::ops::Index<VarId> for Program {
    type Output = Variable;

    fn index(&self, id: VarId) -> &Variable {
        &self.variables[id.0]
    }
}

impl Function {
    /// Visits every expression, and everything inside each.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Expr)) {
        self.blocks.iter().flat_map(Block::operands).for_each(|operand| operand.walk(visit));
    }

    /// Visits every variable that is read, assigned or has its address taken.
    pub fn mentions(&self, visit: &mut impl FnMut(VarId)) {
        self.walk(&mut |expr| expr.variable().into_iter().for_each(&mut *visit));
        self.blocks.iter().flat_map(Block::assigned).for_each(visit);
    }

    /// Goes a statement at a time, since variables that are made on the way are declared in that order.
    pub fn rename(&mut self, new_name: &mut impl FnMut(VarId) -> VarId) {
        for block in &mut self.blocks {
            for statement in &mut block.statements {
                statement.rename(new_name);
            }
            block.end.rename(new_name);
        }
    }

    pub fn predecessor_counts(&self) -> Vec<usize> {
        let mut counts = vec![0; self.blocks.len()];
        self.blocks.iter().flat_map(|block| block.end.successors()).for_each(|target| counts[target.0] += 1);
        counts
    }
}

impl Block {
    pub fn operands(&self) -> impl Iterator<Item = &Expr> {
        self.statements.iter().flat_map(Stmt::operands).chain(self.end.operand())
    }

    pub fn operands_mut(&mut self) -> impl Iterator<Item = &mut Expr> {
        self.statements.iter_mut().flat_map(Stmt::operands_mut).chain(self.end.operand_mut())
    }

    pub fn assigned(&self) -> impl Iterator<Item = VarId> {
        let tried = if let Terminator::Try { result, .. } = self.end { result } else { None };
        self.statements.iter().filter_map(Stmt::assigned).chain(tried)
    }
}

/// Writes an accessor once for shared and for mutable references.
macro_rules! operands_of_stmt {
    ($statement:expr) => {
        match $statement {
            Stmt::Line(_) => [None, None],
            Stmt::Assign(_, value) | Stmt::Run(value) => [Some(value), None],
            Stmt::Store(place, value) => [Some(place), Some(value)],
        }
        .into_iter()
        .flatten()
    };
}

macro_rules! operand_of_terminator {
    ($terminator:expr) => {
        match $terminator {
            Terminator::Jump(_) | Terminator::Return(None) => None,
            Terminator::Branch { condition: operand, .. }
            | Terminator::Switch { value: operand, .. }
            | Terminator::Try { attempt: operand, .. }
            | Terminator::Return(Some(operand))
            | Terminator::Stop(operand) => Some(operand),
        }
    };
}

impl Stmt {
    /// In the order of evaluation.
    pub fn operands(&self) -> impl DoubleEndedIterator<Item = &Expr> {
        operands_of_stmt!(self)
    }

    pub fn operands_mut(&mut self) -> impl DoubleEndedIterator<Item = &mut Expr> {
        operands_of_stmt!(self)
    }

    pub fn assigned(&self) -> Option<VarId> {
        if let Stmt::Assign(variable, _) = self { Some(*variable) } else { None }
    }

    fn rename(&mut self, new_name: &mut impl FnMut(VarId) -> VarId) {
        self.operands_mut().for_each(|operand| operand.rename(new_name));
        if let Stmt::Assign(variable, _) = self {
            *variable = new_name(*variable);
        }
    }
}

impl Terminator {
    pub fn operand(&self) -> Option<&Expr> {
        operand_of_terminator!(self)
    }

    pub fn operand_mut(&mut self) -> Option<&mut Expr> {
        operand_of_terminator!(self)
    }

    fn rename(&mut self, new_name: &mut impl FnMut(VarId) -> VarId) {
        if let Some(operand) = self.operand_mut() {
            operand.rename(new_name);
        }
        if let Terminator::Try { result: Some(variable), .. } = self {
            *variable = new_name(*variable);
        }
    }

    pub fn successors(&self) -> Vec<BlockId> {
        match self {
            Terminator::Jump(target) => vec![*target],
            Terminator::Branch { yes: first, no: second, .. }
            | Terminator::Try { ok: first, failed: second, .. } => {
                vec![*first, *second]
            }
            Terminator::Switch { cases, default, .. } => {
                cases.iter().map(|(_, target)| *target).chain([*default]).collect()
            }
            Terminator::Return(_) | Terminator::Stop(_) => Vec::new(),
        }
    }

    pub fn retarget(&mut self, mut new_target: impl FnMut(BlockId) -> BlockId) {
        let targets: Vec<&mut BlockId> = match self {
            Terminator::Jump(target) => vec![target],
            Terminator::Branch { yes: first, no: second, .. }
            | Terminator::Try { ok: first, failed: second, .. } => {
                vec![first, second]
            }
            Terminator::Switch { cases, default, .. } => {
                cases.iter_mut().map(|(_, target)| target).chain([default]).collect()
            }
            Terminator::Return(_) | Terminator::Stop(_) => Vec::new(),
        };
        targets.into_iter().for_each(|target| *target = new_target(*target));
    }
}

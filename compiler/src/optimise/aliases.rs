//! Which variables can be reached through which references, and what each function may write.
//!
//! A reference and all that it may refer to form one class. Whatever the runtime gets to see
//! is in the wild class, of which nothing is assumed. A reference travels only by assignment and
//! as an argument, and each of those joins two classes, so it can reach nothing outside its own.

use mmbc_runtime::table::{Effects, Entry, entry};
use petgraph::unionfind::UnionFind;

use crate::{
    bits::Bits,
    ir::{Const, Expr, Function, FunctionId, Kind, Op, Program, Stmt, Terminator, VarId},
};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Class(pub usize);

pub struct Aliases {
    classes: Vec<Class>,
    pub wild: Class,
    pub has_address_taken: Vec<bool>,
    /// For each function, the classes that it or its callees may write, apart from their own locals.
    writes: Vec<Bits>,
    /// The same for a runtime function that can run the program's routines.
    pub writes_of_any: Bits,
}

/// Runtime functions that neither write an array's elements with values of their own nor keep its address.
pub fn only_manages_array(called: &Entry) -> bool {
    use entry::*;
    [&DIM, &DIM_WITH_LENGTH, &REDIM, &REDIM_PRESERVE, &ERASE, &PIN, &BOUND, &ELEMENT_COUNT, &EXPECT_COUNT]
        .contains(&called)
}

pub fn gives_element(called: &Entry) -> bool {
    [&entry::NTH_INT, &entry::NTH_FLOAT, &entry::NTH_STRING].contains(&called)
}

pub fn fills_array(called: &Entry) -> bool {
    [&entry::FILL_INTS, &entry::FILL_FLOATS].contains(&called)
}

/// What a reference or an array comes from.
#[derive(Clone, Copy)]
enum Root {
    Variable(VarId),
    Runtime,
    /// A fresh variable, or no reference at all.
    None,
}

fn root(program: &Program, expr: &Expr) -> Root {
    let is_reference = |kind: Kind| matches!(kind, Kind::Ref(_) | Kind::Array(_));
    match expr {
        Expr::Address(variable) => Root::Variable(*variable),
        Expr::Load(variable) if is_reference(expr.kind(program)) => Root::Variable(*variable),
        Expr::Op(Op::Element(_) | Op::Present, operands) => root(program, &operands[0]),
        Expr::Op(Op::Runtime(called, _), operands) if gives_element(called) => root(program, &operands[0]),
        Expr::Op(Op::Runtime(called, _), _) if is_reference(called.result) => Root::Runtime,
        _ => Root::None,
    }
}

impl Aliases {
    pub fn new(program: &Program) -> Aliases {
        let wild = program.variables.len();
        let mut sets = UnionFind::new(wild + 1);
        let mut has_address_taken = vec![false; wild];
        let mut join = |variable: usize, expr: &Expr| {
            let other = match root(program, expr) {
                Root::Variable(other) => other.0,
                Root::Runtime => wild,
                Root::None => return,
            };
            sets.union(variable, other);
        };
        for function in &program.functions {
            assignments(function).for_each(|(variable, value)| join(variable.0, value));
            function.walk(&mut |expr| match expr {
                Expr::Address(variable) => has_address_taken[variable.0] = true,
                Expr::Op(Op::Call(callee), arguments) => {
                    let pairs = program.functions[callee.0].parameters.iter().zip(arguments);
                    pairs.for_each(|(parameter, argument)| join(parameter.0, argument));
                }
                Expr::Op(Op::Runtime(called, _), arguments) if is_opaque(called) => {
                    arguments.iter().for_each(|argument| join(wild, argument));
                }
                _ => {}
            });
        }
        let classes: Vec<Class> = sets.into_labeling().into_iter().map(Class).collect();
        let mut aliases = Aliases {
            wild: classes[wild],
            classes,
            has_address_taken,
            writes: Vec::new(),
            writes_of_any: Bits::default(),
        };
        aliases.find_writes(program);
        aliases
    }

    pub fn class(&self, variable: VarId) -> Class {
        self.classes[variable.0]
    }

    pub fn class_count(&self) -> usize {
        self.classes.len()
    }

    /// The class of what a reference or an array refers to.
    pub fn referent(&self, program: &Program, expr: &Expr) -> Class {
        if let Root::Variable(variable) = root(program, expr) { self.class(variable) } else { self.wild }
    }

    pub fn writes(&self, function: FunctionId) -> &Bits {
        &self.writes[function.0]
    }

    /// What may be written while an operation runs, if it can run routines.
    pub fn written_by(&self, op: Op) -> Option<&Bits> {
        match op {
            Op::Call(callee) => Some(self.writes(callee)),
            Op::Runtime(called, _) if called.effects == Effects::Any => Some(&self.writes_of_any),
            _ => None,
        }
    }

    fn find_writes(&mut self, program: &Program) {
        // One more node stands for the runtime, which calls the functions that it was given.
        let runtime = program.functions.len();
        let mut writes: Vec<Bits> =
            program.functions.iter().map(|it| self.direct_writes(program, it)).collect();
        writes.push(Bits::default());
        writes[runtime].set(self.wild.0, true);
        let mut callers = vec![Vec::new(); runtime + 1];
        for (caller, function) in program.functions.iter().enumerate() {
            function.walk(&mut |expr| match expr {
                Expr::Op(Op::Call(callee), _) => callers[callee.0].push(caller),
                Expr::Op(Op::Runtime(called, _), _) if called.effects == Effects::Any => {
                    callers[runtime].push(caller)
                }
                Expr::Const(Const::Function(callback)) => callers[callback.0].push(runtime),
                _ => {}
            });
        }
        let mut pending: Vec<usize> = (0..=runtime).collect();
        while let Some(callee) = pending.pop() {
            let written = writes[callee].clone();
            for &caller in &callers[callee] {
                if writes[caller].add_all(&written) {
                    pending.push(caller);
                }
            }
        }
        self.writes_of_any = writes.pop().unwrap_or_default();
        self.writes = writes;
    }

    fn direct_writes(&self, program: &Program, function: &Function) -> Bits {
        let mut written = Bits::default();
        let mut write = |class: Class| {
            written.set(class.0, true);
        };
        for block in &function.blocks {
            block
                .assigned()
                .filter(|&variable| program[variable].is_global)
                .for_each(|global| write(self.class(global)));
            for statement in &block.statements {
                if let Stmt::Store(place, _) = statement {
                    write(self.referent(program, place));
                }
            }
        }
        function.walk(&mut |expr| {
            if let Expr::Op(Op::Runtime(called, _), arguments) = expr
                && (is_opaque(called) || fills_array(called))
            {
                let given = called
                    .parameters
                    .iter()
                    .zip(arguments)
                    .filter(|(parameter, _)| can_hold_number(parameter.kind));
                given.for_each(|(_, argument)| write(self.referent(program, argument)));
            }
        });
        written
    }
}

fn is_opaque(called: &Entry) -> bool {
    !only_manages_array(called) && !gives_element(called) && !fills_array(called)
}

fn can_hold_number(kind: Kind) -> bool {
    use mmbc_syntax::Type::Str;
    kind.is_variable() && !matches!(kind, Kind::Ref(Str) | Kind::Array(Str) | Kind::StrVar)
}

fn assignments(function: &Function) -> impl Iterator<Item = (VarId, &Expr)> {
    function.blocks.iter().flat_map(|block| {
        let plain = block.statements.iter().filter_map(|it| {
            if let Stmt::Assign(variable, value) = it { Some((*variable, value)) } else { None }
        });
        plain.chain(match &block.end {
            Terminator::Try { result, attempt, .. } => result.map(|result| (result, attempt)),
            _ => None,
        })
    })
}

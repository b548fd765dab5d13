//! Chooses identifiers: the program's own names where the target language allows, all distinct.

use std::collections::{BTreeSet, HashMap, HashSet};

use crate::ir::{Const, Expr, FunctionId, Origin, Program, Storage, TableId, VarId};

pub struct Names {
    variables: HashMap<VarId, String>,
    functions: HashMap<FunctionId, String>,
    /// The constants and globals that are used.
    pub globals: BTreeSet<VarId>,
    /// The tables that are used.
    pub tables: Vec<(TableId, String)>,
    /// Each function's variables that are not parameters.
    pub locals: HashMap<FunctionId, Vec<VarId>>,
    pub has_address_taken: HashSet<VarId>,
    /// The functions that the runtime calls.
    pub callbacks: HashSet<FunctionId>,
}

/// The names in use in one scope.
struct Taken<'a> {
    outer: Option<&'a Taken<'a>>,
    names: HashSet<String>,
    next_number: HashMap<String, usize>,
    is_reserved: fn(&str) -> bool,
}

impl Taken<'_> {
    fn contains(&self, name: &str) -> bool {
        self.names.contains(name) || self.outer.is_some_and(|outer| outer.contains(name))
    }

    fn claim(&mut self, wish: String, always_numbered: bool) -> String {
        let wish = if (self.is_reserved)(&wish) { format!("v_{wish}") } else { wish };
        let mut name = wish.clone();
        let mut is_acceptable = !always_numbered;
        while !is_acceptable || self.contains(&name) {
            let number = self.next_number.entry(wish.clone()).or_insert(usize::from(!always_numbered));
            *number += 1;
            name = if always_numbered { format!("{wish}{number}") } else { format!("{wish}_{number}") };
            is_acceptable = true;
        }
        self.names.insert(name.clone());
        name
    }
}

/// `drawBox.x$` becomes `draw_box_x`.
fn snake_case(name: &str) -> String {
    let mut snake = String::new();
    let mut follows_lower_case = false;
    for character in name.trim_end_matches(['$', '%', '!']).chars() {
        if character.is_ascii_uppercase() && follows_lower_case {
            snake.push('_');
        }
        follows_lower_case = character.is_ascii_lowercase();
        snake.push(if character.is_ascii_alphanumeric() { character.to_ascii_lowercase() } else { '_' });
    }
    if snake.starts_with('_') { format!("v{snake}") } else { snake }
}

impl Names {
    /// Globals are in upper case, and everything else in lower.
    pub fn new(program: &Program, reserved: &str) -> Names {
        Names::avoiding(program, reserved, |_| false)
    }

    /// [`Self::new`], where whole families of names are reserved too.
    pub fn avoiding(program: &Program, reserved: &str, is_reserved: fn(&str) -> bool) -> Names {
        let (mut globals, mut tables, mut has_address_taken) =
            (BTreeSet::new(), BTreeSet::new(), HashSet::new());
        let (mut locals, mut callbacks) = (HashMap::new(), HashSet::new());
        for (id, function) in program.live_functions() {
            let mut own = BTreeSet::new();
            function.mentions(&mut |variable| {
                let is_global =
                    program[variable].is_global || matches!(program[variable].storage, Storage::Constant(_));
                (if is_global { &mut globals } else { &mut own }).insert(variable);
            });
            function.walk(&mut |expr| match *expr {
                Expr::Address(variable) => {
                    has_address_taken.insert(variable);
                }
                Expr::Const(Const::Function(function)) => {
                    callbacks.insert(function);
                }
                Expr::Const(Const::Table(table)) => {
                    tables.insert(table);
                }
                _ => {}
            });
            let mut own: Vec<VarId> =
                own.into_iter().filter(|it| !function.parameters.contains(it)).collect();
            own.sort_by_key(|&variable| program[variable].origin != Origin::Program);
            locals.insert(id, own);
        }

        let names = reserved.split(' ').map(str::to_owned).collect();
        let mut top = Taken { outer: None, names, next_number: HashMap::new(), is_reserved };
        let functions =
            program.live_functions().map(|(id, it)| (id, top.claim(snake_case(&it.name), false))).collect();
        let mut claim_global = |name: &str| top.claim(snake_case(name).to_uppercase(), false);
        let mut variables: HashMap<_, _> =
            globals.iter().map(|&it| (it, claim_global(&program[it].name))).collect();
        let tables =
            tables.into_iter().map(|table| (table, claim_global(program.tables[table.0].name))).collect();
        for (id, function) in program.live_functions() {
            let mut inner =
                Taken { outer: Some(&top), names: HashSet::new(), next_number: HashMap::new(), is_reserved };
            for &variable in function.parameters.iter().chain(&locals[&id]) {
                let wish = snake_case(&program[variable].name);
                let wish = if wish == snake_case(&function.name) { "result".to_owned() } else { wish };
                variables.insert(variable, inner.claim(wish, program[variable].origin == Origin::Temporary));
            }
        }
        Names { variables, functions, globals, tables, locals, has_address_taken, callbacks }
    }

    pub fn variable(&self, id: VarId) -> &str {
        &self.variables[&id]
    }

    pub fn function(&self, id: FunctionId) -> &str {
        &self.functions[&id]
    }

    pub fn table(&self, id: TableId) -> &str {
        self.tables.iter().find(|(table, _)| *table == id).map_or("", |(_, name)| name)
    }
}

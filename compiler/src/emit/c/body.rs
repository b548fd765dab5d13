//! Functions and their statements.

use std::collections::{HashMap, HashSet};

use mmbc_runtime::table::entry;

use super::{
    LineDirectives, Printer,
    expr::{integer, string_literal},
    types::{c_type, declaration, signature},
};
use crate::{
    emit::{comment_text, scopes::declared_in_place},
    ir::{Expr, Function, FunctionId, Inlining, Kind, MAIN, OnFailure, Op, Stmt, VarId},
    structure::{Jump, Label, Node, structure},
};

struct Body<'a> {
    printer: &'a Printer<'a>,
    text: String,
    depth: usize,
    in_place: HashSet<VarId>,
    is_read: HashSet<VarId>,
    /// What C's `break` and `continue` would do here.
    plain_break: Option<Jump>,
    plain_continue: Option<Jump>,
    /// The labels of the jumps that have had to be a `goto`.
    labels: HashMap<Jump, String>,
    /// The BASIC line that the code comes from. What precedes the first statement borrows its line.
    line: u32,
    has_reached_statement: bool,
    /// The last line that was quoted.
    quoted_line: u32,
    /// The line that a C compiler takes the next one for.
    presumed_line: u32,
}

impl Printer<'_> {
    pub fn signature(&self, id: FunctionId, function: &Function) -> String {
        let parameters = function.parameters.iter().map(|&parameter| self.declaration(parameter));
        let attribute = match (function.result, self.program.inlining.get(&id)) {
            (Kind::Never, _) => "_Noreturn ",
            (_, Some(Inlining::Always)) => "inline __attribute__((always_inline)) ",
            (_, Some(Inlining::Never)) => "__attribute__((noinline)) ",
            (_, None) => "",
        };
        format!("static {attribute}{}", signature(function.result, self.names.function(id), parameters))
    }

    pub fn function(&self, id: FunctionId, function: &Function) -> String {
        let mut nodes = structure(function);
        nodes.pop_if(|last| matches!(last, Node::Return(None)));
        let mut in_place = declared_in_place(self.program, &nodes);
        in_place.retain(|it| !self.names.has_address_taken.contains(it) && !function.parameters.contains(it));

        let mut is_read = HashSet::new();
        function.walk(&mut |expr| is_read.extend(expr.variable()));

        let mut statements = function.blocks.iter().flat_map(|block| &block.statements);
        let line = statements.find_map(|it| if let Stmt::Line(line) = it { Some(*line) } else { None });
        let line = line.unwrap_or(1).max(1);
        let mut body = Body {
            printer: self,
            text: self.line_directive(line, true),
            depth: 0,
            in_place,
            is_read,
            plain_break: None,
            plain_continue: None,
            labels: HashMap::new(),
            line,
            has_reached_statement: false,
            quoted_line: 0,
            presumed_line: line,
        };
        body.code(&format!("{} {{", self.signature(id, function)));
        body.depth = 1;
        let mut opening = Vec::from_iter(checks_depth(function).then(|| "MMB_KEEP_FRAME;".to_owned()));
        let locals = self.names.locals[&id].iter().filter(|local| !body.in_place.contains(local));
        opening.extend(locals.map(|&local| self.definition(local)));
        if id == MAIN {
            opening.extend(self.program.needs().iter().map(|need| format!("mmbc_provide_{need}();")));
        }
        opening.iter().for_each(|code| body.code(code));
        body.nodes(&nodes);
        body.depth = 0;
        body.code("}");
        body.text
    }

    fn line_directive(&self, line: u32, names_file: bool) -> String {
        let (file, number) = self.source.place(line);
        match self.directives {
            LineDirectives::Omitted => String::new(),
            LineDirectives::Included if names_file => {
                format!("#line {number} {}\n", string_literal(file.as_bytes()))
            }
            LineDirectives::Included => format!("#line {number}\n"),
        }
    }
}

fn on_failure(expr: &Expr) -> OnFailure {
    if let Expr::Op(op, _) = expr { op.on_failure() } else { OnFailure::CannotFail }
}

fn checks_depth(function: &Function) -> bool {
    let mut found = false;
    function.walk(&mut |expr| {
        if let Expr::Op(Op::Runtime(called, _), _) = expr {
            found |= [&entry::CHECK_CALL_DEPTH, &entry::CHECK_GOSUB_DEPTH].contains(called);
        }
    });
    found
}

impl Body<'_> {
    /// Adds a line that a debugger never stops at.
    fn write(&mut self, text: &str) {
        self.text.extend(["    ".repeat(self.depth).as_str(), text, "\n"]);
        self.presumed_line += 1;
    }

    /// Adds a line that a debugger takes for the BASIC line.
    fn code(&mut self, code: &str) {
        if std::mem::replace(&mut self.presumed_line, self.line) != self.line {
            let has_several_files = self.printer.source.names().len() > 1;
            self.text.push_str(&self.printer.line_directive(self.line, has_several_files));
        }
        self.write(code);
    }

    fn quote_line(&mut self) {
        if self.has_reached_statement && self.quoted_line != self.line {
            self.quoted_line = self.line;
            self.write(&super::comment(&comment_text(self.printer.source, self.line)));
        }
    }

    fn indented(&mut self, print: impl FnOnce(&mut Self)) {
        self.depth += 1;
        print(self);
        self.depth -= 1;
    }

    fn nodes(&mut self, nodes: &[Node]) {
        for node in nodes {
            if !matches!(node, Node::Stmt(Stmt::Line(_)) | Node::Block { .. }) {
                self.quote_line();
            }
            self.node(node);
        }
    }

    fn node(&mut self, node: &Node) {
        let printer = self.printer;
        match node {
            Node::Stmt(statement) => self.statement(statement),
            Node::If { condition, then, otherwise } => self.branch("if", condition, then, otherwise),
            Node::Switch { value, cases, default } => {
                // C cuts the labels to the selector's type, which may have only 32 bits.
                let has_wide_label =
                    cases.iter().flat_map(|(values, _)| values).any(|&it| i32::try_from(it).is_err());
                let value = printer.expr(value);
                let value = if has_wide_label { format!("(int64_t)({value})") } else { value };
                self.code(&format!("switch ({value}) {{"));
                let outer_break = self.plain_break.take();
                self.indented(|body| {
                    for (values, arm) in cases {
                        let labels: String =
                            values.iter().map(|&it| format!("case {}: ", integer(it))).collect();
                        body.arm(&labels, arm);
                    }
                    body.arm("default: ", default);
                });
                self.plain_break = outer_break;
                self.write("}");
            }
            Node::Try { result, attempt, failed } => self.attempt(*result, attempt, failed),
            Node::Loop { label, condition, body } => self.repeat(*label, condition.as_ref(), body),
            Node::Block { label, body } => {
                self.nodes(body);
                self.land(Jump::Break(*label));
            }
            Node::Jump(jump) => self.jump(*jump),
            Node::Return(None) => self.code("return;"),
            Node::Return(Some(value)) => self.code(&format!("return {};", printer.expr(value))),
            Node::Stop(call) => {
                // A function that can fail is not `_Noreturn`, since its failure can be caught.
                let can_fail = on_failure(call) != OnFailure::CannotFail;
                self.code(&format!(
                    "{};{}",
                    printer.expr(call),
                    if can_fail { " MMB_UNREACHABLE;" } else { "" }
                ));
            }
        }
    }

    fn branch(&mut self, keyword: &str, condition: &Expr, then: &[Node], otherwise: &[Node]) {
        self.code(&format!("{keyword} ({}) {{", self.printer.expr(condition)));
        self.indented(|body| {
            body.quote_line();
            body.nodes(then);
        });
        match otherwise {
            [] => self.write("}"),
            [lines @ .., Node::If { condition, then, otherwise }]
                if lines.iter().all(|node| matches!(node, Node::Stmt(Stmt::Line(_)))) =>
            {
                self.nodes(lines);
                self.branch("} else if", condition, then, otherwise);
            }
            _ => {
                self.write("} else {");
                self.indented(|body| body.nodes(otherwise));
                self.write("}");
            }
        }
    }

    fn arm(&mut self, labels: &str, nodes: &[Node]) {
        self.write(&format!("{labels}{{"));
        self.indented(|body| {
            body.nodes(nodes);
            if !matches!(nodes.last(), Some(Node::Jump(_) | Node::Return(_) | Node::Stop(_))) {
                body.code("break;");
            }
        });
        self.write("}");
    }

    fn attempt(&mut self, result: Option<VarId>, attempt: &Expr, failed: &[Node]) {
        let (printer, call) = (self.printer, self.printer.expr(attempt));
        let check = |body: &mut Self, assignment: String| {
            let line = body.line;
            body.code(&format!("{assignment}{call};"));
            body.code("if (mmbc_failed()) {");
            body.indented(|body| body.nodes(failed));
            body.write("}");
            body.line = line;
        };
        match result.filter(|it| self.is_read.contains(it) || !self.in_place.contains(it)) {
            None if result.is_some() => check(self, "(void)".to_owned()),
            None => check(self, String::new()),
            Some(result) if self.in_place.contains(&result) => {
                check(self, printer.declaration(result) + " = ")
            }
            // A failure must leave the variable as it was.
            Some(result) => {
                self.write("{");
                self.indented(|body| {
                    check(body, declaration(attempt.kind(printer.program), "mmbc_value = "));
                    body.code(&format!("{} = mmbc_value;", printer.names.variable(result)));
                });
                self.write("}");
            }
        }
    }

    fn repeat(&mut self, label: Label, condition: Option<&Expr>, nodes: &[Node]) {
        match condition {
            Some(condition) => self.code(&format!("while ({}) {{", self.printer.expr(condition))),
            None => self.code("for (;;) {"),
        }
        let (leave, again) = (Jump::Break(label), Jump::Continue(label));
        let outer_jumps = (self.plain_break.replace(leave), self.plain_continue.replace(again));
        self.indented(|body| {
            body.nodes(nodes);
            body.land(again);
        });
        (self.plain_break, self.plain_continue) = outer_jumps;
        self.write("}");
        self.land(leave);
    }

    fn jump(&mut self, jump: Jump) {
        let (keyword, stem) = match jump {
            Jump::Break(_) => ("break;", "done"),
            Jump::Continue(_) => ("continue;", "next"),
        };
        if [self.plain_break, self.plain_continue].contains(&Some(jump)) {
            return self.code(keyword);
        }
        let number = self.labels.len() + 1;
        let code = format!("goto {};", self.labels.entry(jump).or_insert_with(|| format!("{stem}{number}")));
        self.code(&code);
    }

    /// Every `goto` leads forwards, so by now it is known whether there is one.
    fn land(&mut self, jump: Jump) {
        if let Some(label) = self.labels.get(&jump) {
            self.write(&format!("{label}:;"));
        }
    }

    fn statement(&mut self, statement: &Stmt) {
        let printer = self.printer;
        let code = match *statement {
            Stmt::Line(line) => {
                self.line = line.max(1);
                self.has_reached_statement = true;
                return;
            }
            Stmt::Assign(variable, ref value) if self.in_place.contains(&variable) => {
                format!("{} = {};", printer.declaration(variable), printer.expr(value))
            }
            Stmt::Assign(variable, ref value) => {
                format!("{} = {};", printer.names.variable(variable), printer.expr(value))
            }
            Stmt::Store(ref place, ref value) => {
                format!("{} = {};", printer.referent(place), printer.expr(value))
            }
            Stmt::Run(ref call @ Expr::Op(Op::Call(_), _)) => printer.expr(call) + ";",
            Stmt::Run(ref value) if c_type(value.kind(printer.program)) == "void" => {
                printer.expr(value) + ";"
            }
            Stmt::Run(ref value) => format!("(void)({});", printer.expr(value)),
        };
        self.code(&code);
        // Though nothing depends on the answer, asking clears it for the next attempt.
        if statement.operands().any(|it| on_failure(it) == OnFailure::Catch) {
            self.code("mmbc_failed();");
        }
    }
}

//! Functions and their statements.

use std::collections::{HashMap, HashSet};

use proc_macro2::{Literal, Span, TokenStream};
use quote::{format_ident, quote};
use syn::Lifetime;

use super::{LINE_MARKER, Printer, expr::integer, rust_type};
use crate::{
    emit::scopes::declared_in_place,
    ir::{Function, FunctionId, Inlining, Kind, MAIN, Stmt, Storage, VarId},
    structure::{Jump, Label, Node, structure},
};

struct Body<'a> {
    printer: &'a Printer<'a>,
    in_place: HashSet<VarId>,
    /// The loops and labelled blocks that enclose the code being printed.
    enclosing: Vec<Label>,
    /// The labels that some jump has had to name.
    named: HashMap<Label, Lifetime>,
    last_line: u32,
}

impl Printer<'_> {
    pub fn function(&self, id: FunctionId, function: &Function) -> TokenStream {
        let mut nodes = structure(function);
        nodes.pop_if(|last| matches!(last, Node::Return(None)));
        let mut in_place = declared_in_place(self.program, &nodes);
        in_place.retain(|&variable| !self.is_cell(variable));

        let (mut parameters, mut declarations) = (Vec::new(), Vec::new());
        for &parameter in &function.parameters {
            let Storage::Holds(kind) = self.program[parameter].storage else { continue };
            let (name, ty) = (self.variable(parameter), rust_type(kind));
            let is_plain_number = matches!(kind, Kind::Int | Kind::Float) && !self.is_cell(parameter);
            parameters.push(if is_plain_number { quote!(mut #name: #ty) } else { quote!(#name: #ty) });
            declarations.extend(self.is_cell(parameter).then(|| quote!(let #name = Var::new(#name);)));
        }
        for &local in self.names.locals[&id].iter().filter(|local| !in_place.contains(local)) {
            let (name, (ty, zero)) = (self.variable(local), self.type_and_zero(local));
            let is_assigned =
                matches!(self.program[local].storage, Storage::Holds(_)) && !self.is_cell(local);
            declarations.push(if is_assigned {
                quote!(let mut #name: #ty = #zero;)
            } else {
                quote!(let #name: #ty = #zero;)
            });
        }
        let result = match function.result {
            Kind::Nothing => quote!(),
            Kind::Number => quote!(-> Number<'static>),
            kind => {
                let ty = rust_type(kind);
                quote!(-> #ty)
            }
        };
        let mut body =
            Body { printer: self, in_place, enclosing: Vec::new(), named: HashMap::new(), last_line: 0 };
        let (name, statements) = (format_ident!("{}", self.names.function(id)), body.nodes(&nodes));
        let convention = self.names.callbacks.contains(&id).then(|| quote!(extern "C"));
        let (hal, needs) = (&self.hal, if id == MAIN { self.program.needs() } else { Default::default() });
        let needs = needs.into_iter().map(|need| format_ident!("{need}"));
        let attribute = self.program.inlining.get(&id).map(|inlining| match inlining {
            Inlining::Always => quote!(#[inline(always)]),
            Inlining::Never => quote!(#[inline(never)]),
        });
        quote!(#attribute #convention fn #name(#(#parameters),*) #result { #(#declarations)* #(#hal::provide::#needs();)* #statements })
    }
}

impl Body<'_> {
    fn nodes(&mut self, nodes: &[Node]) -> TokenStream {
        let is_line = |node: Option<&Node>| matches!(node, Some(Node::Stmt(Stmt::Line(_))));
        let has_no_code = |index: usize| {
            is_line(nodes.get(index)) && (is_line(nodes.get(index + 1)) || index + 1 == nodes.len())
        };
        (0..nodes.len()).filter(|&index| !has_no_code(index)).map(|index| self.node(&nodes[index])).collect()
    }

    fn node(&mut self, node: &Node) -> TokenStream {
        let printer = self.printer;
        match node {
            Node::Stmt(statement) => self.statement(statement),
            Node::If { condition, then, otherwise } => {
                let (condition, then) = (printer.expr(condition), self.nodes(then));
                let otherwise = self.otherwise(otherwise);
                quote!(if #condition { #then } #otherwise)
            }
            Node::Switch { value, cases, default } => {
                let arms: Vec<_> = cases.iter().map(|(values, arm)| self.arm(values, arm)).collect();
                let (value, default) = (printer.expr(value), self.nodes(default));
                quote!(match #value { #(#arms)* _ => { #default } })
            }
            Node::Try { result, attempt, failed } => {
                let (attempt, failed) = (printer.expr(attempt), self.nodes(failed));
                match result.map(|result| (printer.variable(result), self.in_place.contains(&result))) {
                    None => quote!(if #attempt.is_none() { #failed }),
                    Some((name, true)) => quote!(let Some(#name) = #attempt else { #failed };),
                    Some((name, false)) => {
                        quote!(#name = match #attempt { Some(value) => value, None => { #failed } };)
                    }
                }
            }
            Node::Loop { label, condition, body } => {
                let (label, body) = self.labelled(*label, body);
                match condition.as_ref().map(|condition| printer.expr(condition)) {
                    Some(condition) => quote!(#label while #condition { #body }),
                    None => quote!(#label loop { #body }),
                }
            }
            Node::Block { label, body } => {
                let (label, body) = self.labelled(*label, body);
                quote!(#label { #body })
            }
            Node::Jump(jump) => self.jump(*jump),
            Node::Return(value) => {
                let value = value.as_ref().map(|value| printer.expr(value));
                quote!(return #value;)
            }
            Node::Stop(call) => {
                let call = printer.expr(call);
                quote!(#call;)
            }
        }
    }

    fn arm(&mut self, values: &[i64], body: &[Node]) -> TokenStream {
        let runs = values.chunk_by(|value, next| value.checked_add(1) == Some(*next)).map(|run| {
            let (first, last) = (integer(run[0]), integer(run[run.len() - 1]));
            if run.len() == 1 { first } else { quote!(#first..=#last) }
        });
        let body = self.nodes(body);
        quote!(#(#runs)|* => { #body })
    }

    /// In an `else if`, the comment of the second test goes inside its arm.
    fn otherwise(&mut self, nodes: &[Node]) -> TokenStream {
        match nodes {
            [] => quote!(),
            [comments @ .., Node::If { condition, then, otherwise }]
                if comments.iter().all(|node| matches!(node, Node::Stmt(Stmt::Line(_)))) =>
            {
                let (condition, comment) =
                    (self.printer.expr(condition), comments.last().map(|it| self.node(it)));
                let (then, otherwise) = (self.nodes(then), self.otherwise(otherwise));
                quote!(else if #condition { #comment #then } #otherwise)
            }
            _ => {
                let nodes = self.nodes(nodes);
                quote!(else { #nodes })
            }
        }
    }

    fn labelled(&mut self, label: Label, body: &[Node]) -> (Option<TokenStream>, TokenStream) {
        self.enclosing.push(label);
        let body = self.nodes(body);
        self.enclosing.pop();
        (self.named.get(&label).map(|name| quote!(#name:)), body)
    }

    fn jump(&mut self, jump: Jump) -> TokenStream {
        let (keyword, label) = match jump {
            Jump::Break(label) => (quote!(break), label),
            Jump::Continue(label) => (quote!(continue), label),
        };
        let stem = match label {
            Label::Loop(_) if self.enclosing.last() == Some(&label) => return quote!(#keyword;),
            Label::Loop(_) => "loop",
            Label::Before(_) => "block",
        };
        let number = self.named.len() + 1;
        let name = self
            .named
            .entry(label)
            .or_insert_with(|| Lifetime::new(&format!("'{stem}{number}"), Span::call_site()));
        quote!(#keyword #name;)
    }

    fn statement(&mut self, statement: &Stmt) -> TokenStream {
        let printer = self.printer;
        match *statement {
            Stmt::Line(line) if std::mem::replace(&mut self.last_line, line) == line => quote!(),
            Stmt::Line(line) => {
                let (marker, line) = (format_ident!("{LINE_MARKER}"), Literal::u32_unsuffixed(line));
                quote!(#marker!(#line);)
            }
            Stmt::Assign(variable, ref value) => {
                let name = printer.variable(variable);
                let value = if printer.program.narrow.contains(&variable) {
                    let value = printer.expr(value.without_narrowing());
                    quote!(narrow(#value))
                } else {
                    printer.expr(value)
                };
                if self.in_place.contains(&variable) {
                    let (ty, _) = printer.type_and_zero(variable);
                    quote!(let #name: #ty = #value;)
                } else if printer.is_cell(variable) {
                    quote!(#name.set(#value);)
                } else {
                    quote!(#name = #value;)
                }
            }
            Stmt::Store(ref place, ref value) => {
                let (place, value) = (printer.receiver(place), printer.expr(value));
                quote!(#place.set(#value);)
            }
            Stmt::Run(ref value) => {
                let value = printer.expr(value);
                quote!(#value;)
            }
        }
    }
}

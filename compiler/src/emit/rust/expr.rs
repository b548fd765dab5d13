//! Expressions, with brackets only where Rust needs them.

use mmbc_runtime::table::Entry;
use mmbc_syntax::{Comparison, Type};
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::Printer;
use crate::ir::{Const, Expr, Kind, OnFailure, Op, Storage};

/// How tightly an expression holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Any,
    Either,
    Both,
    Compare,
    BitOr,
    BitXor,
    BitAnd,
    Sum,
    Product,
    Cast,
    Prefix,
    Postfix,
}

impl Printer<'_> {
    pub fn expr(&self, expr: &Expr) -> TokenStream {
        self.at_least(Level::Any, expr)
    }

    /// An expression that a method can be called on.
    pub fn receiver(&self, expr: &Expr) -> TokenStream {
        match expr {
            Expr::Address(variable) => {
                let name = self.variable(*variable);
                quote!(#name)
            }
            _ => self.at_least(Level::Postfix, expr),
        }
    }

    fn at_least(&self, wanted: Level, expr: &Expr) -> TokenStream {
        let (tokens, level) = self.levelled(expr);
        if level < wanted { quote!((#tokens)) } else { tokens }
    }

    fn levelled(&self, expr: &Expr) -> (TokenStream, Level) {
        match *expr {
            Expr::Const(ref value) => (self.constant(value), Level::Prefix),
            Expr::Load(variable) => {
                let name = self.variable(variable);
                let value = if self.is_cell(variable) { quote!(#name.get()) } else { quote!(#name) };
                if self.program.narrow.contains(&variable) {
                    (quote!(#value.wide()), Level::Postfix)
                } else {
                    (value, Level::Postfix)
                }
            }
            Expr::Address(variable) => {
                let name = self.variable(variable);
                match self.program[variable].storage {
                    Storage::Str | Storage::Cells(..) => (quote!(#name.by_ref()), Level::Postfix),
                    _ => (quote!(&#name), Level::Prefix),
                }
            }
            Expr::Op(op, ref operands) => self.operation(op, operands),
        }
    }

    fn operation(&self, op: Op, operands: &[Expr]) -> (TokenStream, Level) {
        let all = || operands.iter().map(|operand| self.expr(operand));
        let first = |level: Level| self.at_least(level, &operands[0]);
        let applied = |function: TokenStream| {
            let argument = first(Level::Any);
            quote!(#function(#argument))
        };
        let postfix = match op {
            Op::Add => return self.infix(quote!(+), Level::Sum, operands),
            Op::Subtract => return self.infix(quote!(-), Level::Sum, operands),
            Op::Multiply => return self.infix(quote!(*), Level::Product, operands),
            Op::Divide => return self.infix(quote!(/), Level::Product, operands),
            Op::And if self.may_skip(&operands[1]) => return self.infix(quote!(&&), Level::Both, operands),
            Op::Or if self.may_skip(&operands[1]) => return self.infix(quote!(||), Level::Either, operands),
            Op::And => return self.infix(quote!(&), Level::BitAnd, operands),
            Op::Or => return self.infix(quote!(|), Level::BitOr, operands),
            Op::Xor => return self.infix(quote!(^), Level::BitXor, operands),
            Op::Compare(how) => return (self.comparison(how, &operands[0], &operands[1]), Level::Compare),
            Op::Negate => return prefix(quote!(-), self.leading(Level::Prefix, operands)),
            Op::Not => return prefix(quote!(!), self.leading(Level::Prefix, operands)),
            Op::Fresh => return prefix(quote!(&Var::new), bracketed(first(Level::Any))),
            Op::List(_) => {
                let items = all();
                return prefix(quote!(&), quote!([#(#items),*]));
            }
            Op::ToFloat => {
                let integer = first(Level::Prefix);
                return (quote!(#integer as f64), Level::Cast);
            }
            Op::ToInt => applied(quote!(i64::from)),
            Op::Narrow => applied(quote!(small)),
            Op::Cell => {
                let (cells, position) = (self.receiver(&operands[0]), self.expr(&operands[1]));
                quote!(#cells.cell(#position))
            }
            Op::Present => applied(quote!(Some)),
            Op::Read => {
                let reference = self.receiver(&operands[0]);
                quote!(#reference.get())
            }
            Op::Element(on_failure) => {
                let (array, subscripts) =
                    (self.receiver(&operands[0]), operands[1..].iter().map(|it| self.expr(it)));
                checked(quote!(#array.element([#(#subscripts),*])), on_failure, Kind::Ref(Type::Int))
            }
            Op::Runtime(entry, on_failure) => {
                checked(self.runtime_call(entry, operands), on_failure, entry.result)
            }
            Op::Call(function) => {
                let (name, arguments) = (format_ident!("{}", self.names.function(function)), all());
                quote!(#name(#(#arguments),*))
            }
        };
        (postfix, Level::Postfix)
    }

    /// Whether nobody could tell if a truth value were not evaluated.
    fn may_skip(&self, expr: &Expr) -> bool {
        expr.kind(self.program) == Kind::Bool && !expr.has_effect()
    }

    fn infix(&self, symbol: TokenStream, level: Level, operands: &[Expr]) -> (TokenStream, Level) {
        let (right, right_level) = self.levelled(&operands[1]);
        let right = if right_level <= level { bracketed(right) } else { right };
        let left = self.leading(level, operands);
        (quote!(#left #symbol #right), level)
    }

    /// The first operand. Among literals alone it says its type, or Rust might work in 32 bits.
    fn leading(&self, level: Level, operands: &[Expr]) -> TokenStream {
        match operands[0] {
            Expr::Const(Const::Int(value)) if operands.iter().all(|it| matches!(it, Expr::Const(_))) => {
                Literal::i64_suffixed(value).into_token_stream()
            }
            _ => self.at_least(level, &operands[0]),
        }
    }

    fn comparison(&self, how: Comparison, left: &Expr, right: &Expr) -> TokenStream {
        let symbol = match how {
            Comparison::Equal => quote!(==),
            Comparison::NotEqual => quote!(!=),
            Comparison::Less => quote!(<),
            Comparison::LessOrEqual => quote!(<=),
            Comparison::Greater => quote!(>),
            Comparison::GreaterOrEqual => quote!(>=),
        };
        // After a type, Rust takes `<` for the start of generic arguments.
        let left_level =
            if how == Comparison::Less && ends_in_cast(left) { Level::Prefix } else { Level::Sum };
        let (left, right) = (self.at_least(left_level, left), self.at_least(Level::Sum, right));
        quote!(#left #symbol #right)
    }

    fn runtime_call(&self, entry: &Entry, operands: &[Expr]) -> TokenStream {
        let arguments =
            entry.parameters.iter().zip(operands).map(|(parameter, operand)| match parameter.kind {
                Kind::StrVar => {
                    let variable = self.receiver(operand);
                    quote!(&#variable)
                }
                _ => self.expr(operand),
            });
        let name = format_ident!("{}", entry.name);
        quote!(rt::#name(#(#arguments),*))
    }

    pub fn constant(&self, value: &Const) -> TokenStream {
        let signed = |is_negative: bool, size: TokenStream| if is_negative { quote!(-#size) } else { size };
        match *value {
            Const::Bool(value) => quote!(#value),
            Const::Int(value) => integer(value),
            Const::Float(value) if value.is_nan() => quote!(f64::NAN),
            Const::Float(value) if value.is_infinite() => signed(value < 0.0, quote!(f64::INFINITY)),
            Const::Float(value) => {
                // Debug form is the shortest that reads back exactly, and has an exponent where that helps.
                let size =
                    syn::LitFloat::new(&format!("{:?}", value.abs()), proc_macro2::Span::call_site()).token();
                signed(value.is_sign_negative(), quote!(#size))
            }
            Const::Text(ref bytes) => {
                let literal = Literal::byte_string(bytes);
                quote!(text(#literal))
            }
            Const::Word(set, index) => {
                let (set, variant) =
                    (format_ident!("{}", set.name), format_ident!("{}", set.words[index].variant));
                quote!(rt::#set::#variant)
            }
            Const::Table(table) => {
                let name = format_ident!("{}", self.names.table(table));
                quote!(#name)
            }
            Const::Function(function) => {
                let name = format_ident!("{}", self.names.function(function));
                quote!(#name)
            }
            Const::Absent => quote!(None),
        }
    }
}

/// One that would not fit Rust's default type says what it is.
pub fn integer(value: i64) -> TokenStream {
    let literal = if i32::try_from(value).is_ok() {
        Literal::i64_unsuffixed(value)
    } else {
        Literal::i64_suffixed(value)
    };
    quote!(#literal)
}

fn prefix(symbol: TokenStream, operand: TokenStream) -> (TokenStream, Level) {
    (quote!(#symbol #operand), Level::Prefix)
}

fn bracketed(tokens: TokenStream) -> TokenStream {
    quote!((#tokens))
}

fn ends_in_cast(expr: &Expr) -> bool {
    match expr {
        Expr::Op(Op::Add | Op::Subtract | Op::Multiply | Op::Divide, operands) => ends_in_cast(&operands[1]),
        _ => matches!(expr, Expr::Op(Op::ToFloat, _)),
    }
}

fn checked(call: TokenStream, on_failure: OnFailure, result: Kind) -> TokenStream {
    match on_failure {
        OnFailure::CannotFail => call,
        OnFailure::Catch => quote!(#call.caught()),
        OnFailure::Report(line) => {
            let line = Literal::u32_unsuffixed(line);
            if result == Kind::Never { quote!(#call.stop(#line)) } else { quote!(#call.at(#line)) }
        }
    }
}

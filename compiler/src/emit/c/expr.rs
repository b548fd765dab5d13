//! Expressions, with brackets where C needs them or its compilers ask for them.

use mmbc_runtime::table::{Entry, Parameter};
use mmbc_syntax::{Comparison, Type};

use super::{
    Printer,
    types::{c_type, commas, is_pointer, type_name, word_name},
};
use crate::ir::{Const, Expr, Kind, OnFailure, Op, Storage};

/// How tightly an expression holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    /// Logical and bitwise operators, which are never mixed without brackets.
    Any,
    Compare,
    Sum,
    Product,
    Prefix,
    Postfix,
}

impl Printer<'_> {
    pub fn expr(&self, expr: &Expr) -> String {
        self.at_least(Level::Any, expr)
    }

    /// The number that a reference refers to, to be read or assigned.
    pub fn referent(&self, reference: &Expr) -> String {
        match reference {
            Expr::Address(variable) => self.names.variable(*variable).to_owned(),
            Expr::Op(Op::Cell, operands) => {
                format!("{}[{}]", self.expr(&operands[0]), self.expr(&operands[1]))
            }
            _ => format!("*{}", self.at_least(Level::Prefix, reference)),
        }
    }

    fn at_least(&self, wanted: Level, expr: &Expr) -> String {
        let (text, level) = self.levelled(expr);
        if level < wanted { format!("({text})") } else { text }
    }

    fn levelled(&self, expr: &Expr) -> (String, Level) {
        match *expr {
            Expr::Const(ref value) => {
                let text = self.constant(value);
                let level = if text.starts_with('-') { Level::Prefix } else { Level::Postfix };
                (text, level)
            }
            Expr::Load(variable) | Expr::Address(variable) => {
                let name = self.names.variable(variable);
                match (&self.program[variable].storage, expr) {
                    (Storage::Holds(_) | Storage::Constant(_), Expr::Load(_)) | (Storage::Cells(..), _) => {
                        (name.to_owned(), Level::Postfix)
                    }
                    (Storage::Str, _) if self.limited_strings.contains(&variable) => {
                        (format!("mmbc_limited_ref(&{name})"), Level::Postfix)
                    }
                    (Storage::Str, _) => (format!("mmbc_ref(&{name})"), Level::Postfix),
                    _ => (format!("&{name}"), Level::Prefix),
                }
            }
            Expr::Op(op, ref operands) => self.operation(op, operands),
        }
    }

    fn operation(&self, op: Op, operands: &[Expr]) -> (String, Level) {
        let all = || operands.iter().map(|operand| self.expr(operand));
        let call = |name: &str| (format!("{name}({})", commas(all())), Level::Postfix);
        let prefix = |symbol: &str| {
            (format!("{symbol}{}", self.at_least(Level::Postfix, &operands[0])), Level::Prefix)
        };
        let infix = |symbol: &str, left: Level, right: Level, level: Level| {
            let (left, right) = (self.at_least(left, &operands[0]), self.at_least(right, &operands[1]));
            (format!("{left} {symbol} {right}"), level)
        };
        let sum = |symbol| infix(symbol, Level::Sum, Level::Product, Level::Sum);
        let product = |symbol| infix(symbol, Level::Product, Level::Prefix, Level::Product);
        let logical = |symbol| infix(symbol, Level::Compare, Level::Compare, Level::Any);
        let bitwise = |symbol| infix(symbol, Level::Prefix, Level::Prefix, Level::Any);
        // Chains lean to the left, so the last operand is the cheaper one to ask.
        let kind = operands.last().map_or(Kind::Nothing, |last| last.kind(self.program));
        match (op, kind) {
            (Op::Add, Kind::Int) => call("mmbc_add"),
            (Op::Subtract, Kind::Int) => call("mmbc_sub"),
            (Op::Multiply, Kind::Int) => call("mmbc_mul"),
            (Op::Negate, Kind::Int) => call("mmbc_neg"),
            (Op::Add, _) => sum("+"),
            (Op::Subtract, _) => sum("-"),
            (Op::Multiply, _) => product("*"),
            (Op::Divide, _) => product("/"),
            (Op::Negate, _) => prefix("-"),
            (Op::And, Kind::Bool) => logical("&&"),
            (Op::Or, Kind::Bool) => logical("||"),
            (Op::Xor, Kind::Bool) => infix("!=", Level::Postfix, Level::Postfix, Level::Compare),
            (Op::Not, Kind::Bool) => prefix("!"),
            (Op::And, _) => bitwise("&"),
            (Op::Or, _) => bitwise("|"),
            (Op::Xor, _) => bitwise("^"),
            (Op::Not, _) => prefix("~"),
            (Op::Compare(how), Kind::Bool) => {
                infix(symbol(how), Level::Postfix, Level::Postfix, Level::Compare)
            }
            (Op::Compare(how), _) => infix(symbol(how), Level::Sum, Level::Sum, Level::Compare),
            (Op::ToFloat, _) => prefix("(double)"),
            (Op::Narrow, _) => prefix("(int32_t)"),
            (Op::Cell, _) => {
                (format!("&{}[{}]", self.expr(&operands[0]), self.expr(&operands[1])), Level::Prefix)
            }
            (Op::ToInt, _) => call("mmbc_int"),
            (Op::Read, Kind::Ref(Type::Str)) => call("mmbc_text"),
            (Op::Read, _) => (self.referent(&operands[0]), Level::Prefix),
            (Op::Fresh, _) => (format!("&({}){{{}}}", c_type(kind), commas(all())), Level::Prefix),
            (Op::List(_), Kind::Nothing) => ("MMB_EMPTY_LIST".to_owned(), Level::Postfix),
            (Op::List(ty), _) => {
                let ty = type_name(ty).to_uppercase();
                (format!("MMB_{ty}S({}, {})", operands.len(), commas(all())), Level::Postfix)
            }
            // The parameter decides how it is passed.
            (Op::Present, _) => self.levelled(&operands[0]),
            (Op::Element(on_failure), _) => {
                let Kind::Array(ty) = operands[0].kind(self.program) else {
                    unreachable!("only arrays have elements")
                };
                let (ty, rank, arguments) =
                    (type_name(ty), operands.len() - 1, all().chain(blame(on_failure)));
                (format!("mmbc_{ty}_at{rank}({})", commas(arguments)), Level::Postfix)
            }
            (Op::Runtime(entry, on_failure), _) => {
                (self.runtime_call(entry, operands, on_failure), Level::Postfix)
            }
            (Op::Call(function), _) => call(self.names.function(function)),
        }
    }

    fn runtime_call(&self, entry: &Entry, operands: &[Expr], on_failure: OnFailure) -> String {
        let arguments =
            entry.parameters.iter().zip(operands).map(|(parameter, it)| self.argument(parameter, it));
        format!("mmb_{}({})", entry.name, commas(arguments.chain(blame(on_failure))))
    }

    fn argument(&self, parameter: &Parameter, operand: &Expr) -> String {
        match (parameter.kind, operand) {
            (kind, Expr::Op(Op::Present, given)) if is_pointer(kind) => self.argument(parameter, &given[0]),
            (kind, Expr::Op(Op::Present, given)) => {
                format!("MMB_GIVEN({}, {})", c_type(kind), self.expr(&given[0]))
            }
            (Kind::StrVar, Expr::Address(variable)) => format!("&{}", self.names.variable(*variable)),
            _ => self.expr(operand),
        }
    }

    fn constant(&self, value: &Const) -> String {
        match *value {
            Const::Bool(value) => value.to_string(),
            Const::Int(value) => integer(value),
            Const::Float(value) if value.is_nan() => "MMB_NAN".to_owned(),
            Const::Float(value) if value.is_infinite() => {
                format!("{}MMB_INFINITY", if value < 0.0 { "-" } else { "" })
            }
            // Debug form is the shortest that reads back exactly.
            Const::Float(value) => format!("{value:?}"),
            Const::Text(ref bytes) => format!("MMB_TEXT({})", string_literal(bytes)),
            Const::Word(set, index) => word_name(set, &set.words[index]),
            Const::Table(table) if self.program.tables[table.0].rows.is_empty() => {
                "MMB_EMPTY_LIST".to_owned()
            }
            Const::Table(table) => format!("MMB_LIST({})", self.names.table(table)),
            Const::Function(function) => self.names.function(function).to_owned(),
            Const::Absent => "NULL".to_owned(),
        }
    }

    /// A constant as the first value of a static, where C allows no compound literal.
    pub fn initialiser(&self, value: &Const) -> String {
        match value {
            Const::Text(bytes) => format!("{{{}, {}}}", string_literal(bytes), bytes.len()),
            _ => self.constant(value),
        }
    }
}

fn symbol(how: Comparison) -> &'static str {
    match how {
        Comparison::Equal => "==",
        Comparison::NotEqual => "!=",
        Comparison::Less => "<",
        Comparison::LessOrEqual => "<=",
        Comparison::Greater => ">",
        Comparison::GreaterOrEqual => ">=",
    }
}

/// The last argument of an operation that can fail.
fn blame(on_failure: OnFailure) -> Option<String> {
    match on_failure {
        OnFailure::CannotFail => None,
        OnFailure::Report(line) => Some(line.to_string()),
        OnFailure::Catch => Some("MMB_CATCH".to_owned()),
    }
}

/// C has no literal for the lowest, whose size does not fit.
pub fn integer(value: i64) -> String {
    if value == i64::MIN { "INT64_MIN".to_owned() } else { value.to_string() }
}

/// Numeric escapes are octal, which cannot swallow the digits after them. No trigraph survives.
pub fn string_literal(bytes: &[u8]) -> String {
    let mut literal = String::from('"');
    for &byte in bytes {
        match byte {
            b'?' if literal.ends_with('?') => literal.push_str("\\?"),
            b'"' | b'\\' => literal.extend(['\\', char::from(byte)]),
            b'\t' => literal.push_str("\\t"),
            b'\n' => literal.push_str("\\n"),
            b'\r' => literal.push_str("\\r"),
            b' '..=b'~' => literal.push(char::from(byte)),
            _ => literal.push_str(&format!("\\{byte:03o}")),
        }
    }
    literal + "\""
}

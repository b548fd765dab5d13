//! Brings in the files that a program names: by #Include, and by RUN and CHAIN.

use std::collections::HashMap;

use mmbc_runtime::table::PHRASES;
use mmbc_syntax::{BinaryOp, Body, Expr, ExprKind, Span, Statement};

use super::{Line, Source, decode};
use crate::{
    Diagnostic,
    limits::{MAX_FILES, MAX_INCLUDE_DEPTH, MAX_TEXT_MEGABYTES},
    table_names::phrase,
};

const NAMING_A_PROGRAM: [&str; 4] = [phrase::RUN, phrase::CHAIN, phrase::CMM2_RUN, phrase::CMM2_LOAD];

pub struct SourceFile {
    /// How messages refer to it.
    pub name: String,
    /// The same for all names of one file.
    pub identity: String,
    pub bytes: Vec<u8>,
}

/// Finds files for the compiler, which does no I/O.
pub trait Loader {
    /// The file that `name` means when the file `from` says it, or why there is none.
    /// `extension` is for a name that has none.
    fn load(&self, from: &str, name: &str, extension: &str) -> Result<SourceFile, String>;
}

pub struct NoFiles;

impl Loader for NoFiles {
    fn load(&self, _from: &str, _name: &str, _extension: &str) -> Result<SourceFile, String> {
        Err("there are no other files".to_owned())
    }
}

impl Source {
    pub(super) fn gather(&mut self, main: &SourceFile, loader: &dyn Loader) {
        let mut numbers = HashMap::from([(main.identity.clone(), 0)]);
        self.add_program(main, loader);
        let mut searched = 0;
        while let Some(&program) = self.programs.get(searched)
            && self.refusal().is_none()
        {
            for (span, name) in self.programs_named_in(program) {
                let (from, _) = self.place(self.line_of(span.start));
                match name.map(|name| (loader.load(from, &name, "bas"), name)) {
                    Some((Ok(file), name)) => {
                        let number = *numbers.entry(file.identity.clone()).or_insert(self.programs.len());
                        if number == self.programs.len() {
                            self.add_program(&file, loader);
                        }
                        let named = (name, number);
                        if !self.program_names[1..].contains(&named) {
                            self.program_names.push(named);
                        }
                    }
                    Some((Err(reason), name)) => self.problems.push(
                        Diagnostic::warning(span, format!("cannot build in the program `{name}`: {reason}"))
                            .with_note("if this line runs, it raises the error `Could not find the file`"),
                    ),
                    None => self.problems.push(
                        Diagnostic::warning(span, "this name is not a constant, so it builds no program in")
                            .with_note(
                                "it can start only this program, or one that a RUN or CHAIN names outright",
                            ),
                    ),
                }
            }
            searched += 1;
        }
        if self.program_names.len() == 1 && self.problems.is_empty() {
            self.program_names.clear();
        }
    }

    fn add_program(&mut self, file: &SourceFile, loader: &dyn Loader) {
        let first = self.lines.len();
        self.program_names.push((file.name.clone(), self.programs.len()));
        self.add_file(file, loader, &mut Vec::new());
        self.programs.push(Span { start: self.lines[first].start, end: self.text.len() });
        self.file_length = self.text.len();
    }

    /// `including` holds the identities of the files that led here.
    fn add_file(&mut self, file: &SourceFile, loader: &dyn Loader, including: &mut Vec<String>) {
        let index = self.names.len();
        self.names.push(file.name.clone());
        including.push(file.identity.clone());
        let mut is_in_comment = false;
        for (text, number) in decode::lines(&file.bytes).iter().zip(1..) {
            if !self.lines.is_empty() {
                self.text.push(b'\n');
            }
            let start = self.text.len();
            self.lines.push(Line { start, file: index, number });
            self.text.extend(text);
            is_in_comment |= text.trim_ascii_start().starts_with(b"/*");
            is_in_comment &= !text.windows(2).any(|pair| pair == b"*/");
            if let Some(rest) = mmbc_syntax::after_include(text).filter(|_| !is_in_comment)
                && let Err(problem) = self.include(&file.name, rest, loader, including)
            {
                self.problems.push(Diagnostic::error(Span { start, end: start + text.len() }, problem));
            }
        }
        including.pop();
    }

    /// `rest` is what follows the directive.
    fn include(
        &mut self,
        from: &str,
        rest: &[u8],
        loader: &dyn Loader,
        including: &mut Vec<String>,
    ) -> Result<(), String> {
        let rest = String::from_utf8_lossy(rest.trim_ascii());
        let quoted = rest.strip_prefix('"').and_then(|rest| rest.split_once('"'));
        let Some((name, _)) = quoted.filter(|(_, after)| after.is_empty() || after.trim().starts_with('\''))
        else {
            return Err("#Include takes one file name, in straight quotes".to_owned());
        };
        let file =
            loader.load(from, name, "inc").map_err(|reason| format!("cannot include `{name}`: {reason}"))?;
        if including.contains(&file.identity) {
            return Err(format!("`{name}` would include itself, as it is already being read"));
        }
        if including.len() > MAX_INCLUDE_DEPTH {
            return Err(format!(
                "cannot include `{name}`: includes are nested more than {MAX_INCLUDE_DEPTH} deep"
            ));
        }
        if self.names.len() >= MAX_FILES || self.text.len() > MAX_TEXT_MEGABYTES << 20 {
            return Err(format!(
                "cannot include `{name}`: a program may not have more than {MAX_FILES} files or {MAX_TEXT_MEGABYTES} MB"
            ));
        }
        self.add_file(&file, loader, including);
        Ok(())
    }

    /// The name in each RUN and CHAIN that has one, if that is a constant.
    fn programs_named_in(&self, program: Span) -> Vec<(Span, Option<String>)> {
        let syntax = mmbc_syntax::parse_program(&self.text, program, PHRASES);
        let mut pending: Vec<&Statement> = syntax.lines.iter().flat_map(|line| &line.statements).collect();
        pending.reverse();
        let (mut constants, mut names) = (HashMap::new(), Vec::new());
        while let Some(statement) = pending.pop() {
            match &statement.body {
                Ok(Body::If { then, otherwise, .. }) => {
                    pending.extend(otherwise.as_deref().into_iter().chain([&**then]))
                }
                Ok(Body::Const(items)) => {
                    for (name, value) in items {
                        constants
                            .extend(constant_text(value, &constants).map(|text| (name.key.as_str(), text)));
                    }
                }
                Ok(Body::Builtin(it)) if NAMING_A_PROGRAM.contains(&it.phrase) => {
                    names.extend(it.arguments.first().and_then(|first| first.value.as_ref()));
                }
                _ => {}
            }
        }
        let names = names.into_iter().map(|name| (name.span, constant_text(name, &constants)));
        names.filter(|(_, name)| name.as_deref() != Some("")).collect()
    }
}

fn constant_text(expr: &Expr, constants: &HashMap<&str, String>) -> Option<String> {
    match &expr.kind {
        ExprKind::Str(text) => Some(String::from_utf8_lossy(text).into_owned()),
        ExprKind::Group(inner) => constant_text(inner, constants),
        ExprKind::Reference(reference) => constants.get(reference.name.key.as_str()).cloned(),
        ExprKind::Binary(BinaryOp::Add, left, right) => {
            let sum = constant_text(left, constants)? + &constant_text(right, constants)?;
            (sum.len() <= usize::from(u8::MAX)).then_some(sum)
        }
        // The program's own folder, which is where a name is looked for anyway.
        ExprKind::Builtin(it) if it.phrase == phrase::MM_INFO_PATH => Some("./".to_owned()),
        _ => None,
    }
}

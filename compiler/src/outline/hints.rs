//! Guesses what text that is put together at run time may say, from the program's own strings and
//! from its `' mmbc allow` comments.
//!
//! Allowing for every statement in every EXECUTE would slow the whole program down, so compiled
//! code is made ready for a kind of statement only if some string begins like one.

use std::collections::HashSet;

use mmbc_runtime::{
    rt::Allowance,
    table::{FORMS, Form, Kind},
};
use mmbc_syntax::{Body, Expr, ExprKind, Line, Scope};

use super::Step;
use crate::{Source, table_names::phrase};

/// In a comment, it stands for every statement and every name.
const ALL: &str = "ALL";

#[derive(Default)]
pub struct Hints {
    /// In upper case, as are the others.
    words: HashSet<String>,
    /// The first word of each string, and each word after THEN, ELSE, ON or a colon.
    leading_words: HashSet<String>,
    /// The words of the comments.
    announced: HashSet<String>,
    /// The beginning of some executed text is not written out.
    has_unknown_start: bool,
}

impl Hints {
    pub fn new(steps: &[Step], lines: &[Line], source: &Source) -> Hints {
        let mut hints = Hints::default();
        let executed = |(at, step): (usize, &Step)| match &step.statement.body {
            Ok(Body::Execute(text)) => Some(first_word(text, &steps[..at])),
            // It may hold several statements.
            Ok(Body::End { command: Some(_), .. }) => Some(None),
            _ => None,
        };
        let first_words: Vec<Option<String>> = steps.iter().enumerate().filter_map(executed).collect();
        if first_words.is_empty() {
            return hints;
        }
        for step in steps {
            let text = step.statement.span.of(source.text());
            text.split(|&byte| byte == b'"').skip(1).step_by(2).for_each(|string| hints.add(string));
            if let Ok(Body::Data(items)) = &step.statement.body {
                items.iter().for_each(|item| hints.add(item.span.of(source.text())));
            }
        }
        match first_words.into_iter().collect() {
            Some(words) => hints.leading_words = words,
            None => hints.has_unknown_start = true,
        }
        for line in lines {
            hints.add_comment(line.span.of(source.text()));
        }
        hints
    }

    fn add(&mut self, string: &[u8]) {
        for part in String::from_utf8_lossy(string).to_uppercase().split(':') {
            let mut is_leading = true;
            for word in words_of(part) {
                self.words.insert(word.to_owned());
                if is_leading {
                    self.leading_words.insert(word.to_owned());
                }
                is_leading = matches!(word, "THEN" | "ELSE" | "ON");
            }
        }
    }

    fn add_comment(&mut self, line: &[u8]) {
        let line = String::from_utf8_lossy(line).to_uppercase();
        let after_number = line.trim_start_matches(|it: char| it.is_ascii_digit() || it.is_whitespace());
        let Some(comment) = after_number.strip_prefix('\'') else { return };
        if let ["MMBC", "ALLOW", words @ ..] = &words_of(comment).collect::<Vec<_>>()[..] {
            self.announced.extend(words.iter().map(|&word| word.to_owned()));
        }
    }

    /// Whether a comment has the word.
    pub fn announce(&self, key: &str) -> bool {
        self.announced.contains(key) || self.announced.contains(ALL)
    }

    pub fn mention(&self, key: &str) -> bool {
        self.words.contains(key) || self.announce(key)
    }

    pub fn ask_for(&self, allowance: Allowance) -> bool {
        match allowance {
            // It costs little.
            Allowance::ErasePlain => self.has_unknown_start || self.ask_for(Allowance::EraseAny),
            Allowance::EraseAny => self.start_with(&["ERASE", "CLEAR"]),
            Allowance::OptionDefault | Allowance::OptionExplicit | Allowance::OptionEscape => {
                self.start_with(&["OPTION"])
            }
            Allowance::OnError => self.start_with(&["ERROR"]),
            Allowance::Goto => self.mention("GOTO"),
            Allowance::Gosub => self.mention("GOSUB"),
            Allowance::Trace => self.start_with(&[phrase::START_OF_TRACE, phrase::TRON]),
        }
    }

    pub fn may_declare(&self) -> bool {
        self.start_with(&["DIM", "CONST"])
    }

    pub fn may_set_handler(&self) -> bool {
        let takes_handler = |form: &&Form| form.entry.parameters.iter().any(|it| it.kind == Kind::Handler);
        // A serial port's handler is named inside the text that opens it.
        self.start_with(&[phrase::OPEN])
            || FORMS
                .iter()
                .filter(takes_handler)
                .any(|form| self.start_with(&form.phrase.split(' ').take(1).collect::<Vec<_>>()))
    }

    /// Whether a string may be a statement that starts with one of the keywords.
    fn start_with(&self, keywords: &[&str]) -> bool {
        keywords.iter().any(|keyword| self.leading_words.contains(*keyword) || self.announce(keyword))
    }
}

fn words_of(text: &str) -> impl Iterator<Item = &str> {
    text.split(|it: char| !it.is_alphanumeric() && !"._".contains(it)).filter(|it| !it.is_empty())
}

/// How far back to look for the statement that starts a variable's text.
const NEARBY: usize = 16;

/// The word that decides what kind of statement a text is, if its beginning is written out.
fn first_word(text: &Expr, earlier: &[Step]) -> Option<String> {
    match &text.kind {
        ExprKind::Binary(_, left, _) => first_word(left, earlier),
        ExprKind::Str(bytes) => {
            let start = String::from_utf8_lossy(bytes).to_uppercase();
            match start.trim_start().split_once(' ')? {
                ("IF" | "EXECUTE", _) => None,
                ("ON", rest) => {
                    Some(rest.split_once(' ')?.0).filter(|&word| word == "KEY").map(|_| "ON".to_owned())
                }
                (word, _) => Some(word.to_owned()),
            }
        }
        ExprKind::Reference(variable) => {
            // A LOCAL that is given its beginning, and from then on only appended to.
            for (at, step) in earlier.iter().enumerate().rev().take(NEARBY) {
                match step.statement.body.as_ref().ok()? {
                    Body::Declare(Scope::Local, declarations) => {
                        let declaration = declarations.iter().find(|it| it.name.key == variable.name.key)?;
                        return first_word(declaration.initial.as_ref()?.first()?, &earlier[..at]);
                    }
                    Body::Increment(..) | Body::If { .. } | Body::Nothing => {}
                    _ => return None,
                }
            }
            None
        }
        _ => None,
    }
}

//! Guesses what text that is put together at run time may say, from the program's own strings.
//!
//! Allowing for every statement in every EXECUTE would slow the whole program down, so compiled
//! code is made ready for a kind of statement only if some string begins like one.

use std::collections::HashSet;

use mmbc_runtime::table::{FORMS, Form, Kind};
use mmbc_syntax::Body;

use super::Step;
use crate::Source;

#[derive(Default)]
pub struct Hints {
    /// In upper case, as are the others.
    words: HashSet<String>,
    /// The first word of each string, and each word after THEN, ELSE, ON or a colon.
    leading_words: HashSet<String>,
}

impl Hints {
    pub fn new(steps: &[Step], source: &Source) -> Hints {
        let mut hints = Hints::default();
        if !steps.iter().any(|step| {
            matches!(step.statement.body, Ok(Body::Execute(_) | Body::End { command: Some(_), .. }))
        }) {
            return hints;
        }
        for step in steps {
            let text = step.statement.span.of(source.text());
            text.split(|&byte| byte == b'"').skip(1).step_by(2).for_each(|string| hints.add(string));
            if let Ok(Body::Data(items)) = &step.statement.body {
                items.iter().for_each(|item| hints.add(item.span.of(source.text())));
            }
        }
        hints
    }

    fn add(&mut self, string: &[u8]) {
        for part in String::from_utf8_lossy(string).to_uppercase().split(':') {
            let mut is_leading = true;
            for word in
                part.split(|it: char| !it.is_alphanumeric() && !"._".contains(it)).filter(|it| !it.is_empty())
            {
                self.words.insert(word.to_owned());
                if is_leading {
                    self.leading_words.insert(word.to_owned());
                }
                is_leading = matches!(word, "THEN" | "ELSE" | "ON");
            }
        }
    }

    pub fn mentions(&self, key: &str) -> bool {
        self.words.contains(key)
    }

    pub fn may_set_handler(&self) -> bool {
        let takes_handler = |form: &&Form| form.entry.parameters.iter().any(|it| it.kind == Kind::Handler);
        // A serial port's handler is named inside the text that opens it.
        self.starts(&["OPEN"])
            || FORMS
                .iter()
                .filter(takes_handler)
                .any(|form| self.starts(&form.phrase.split(' ').take(1).collect::<Vec<_>>()))
    }

    /// Whether a string may be a statement that starts with one of the keywords.
    pub fn starts(&self, keywords: &[&str]) -> bool {
        keywords.iter().any(|keyword| self.leading_words.contains(*keyword))
    }
}

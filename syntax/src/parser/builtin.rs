//! Uses of built-in commands and functions. One grammar serves them all.

use alloc::{format, string::String, vec, vec::Vec};

use super::{Parsed, Parser};
use crate::{
    Argument, ExprKind, Invocation, Separator,
    lexer::{CLOSE, COMMA, EQUALS, HASH, Kind, OPEN, Reserved},
    vocabulary::{self, Class},
};

const SEPARATORS: [(Kind, Separator); 4] = [
    (COMMA, Separator::Comma),
    (Kind::Reserved(Reserved::For), Separator::For),
    (Kind::Reserved(Reserved::As), Separator::As),
    (Kind::Reserved(Reserved::To), Separator::To),
];

impl Parser<'_> {
    /// The head of the built-in at the cursor, if there is one.
    pub(super) fn head(&self, class: Class) -> Option<String> {
        let word = self.word_ahead(0);
        // The `$` of a name such as MM.INFO$ or MM.DEVICE$ is optional.
        let stem = word.strip_suffix('$').unwrap_or(&word);
        let mut spellings = match word.starts_with("MM.") {
            true => vec![stem.into(), format!("{stem}$")].into_iter(),
            false => vec![word].into_iter(),
        };
        spellings.find_map(|word: String| {
            let bracketed = (self.peek_ahead(1) == OPEN).then(|| word.clone() + "(");
            bracketed.into_iter().chain([word]).find(|head| self.vocabulary.is_head(class, head))
        })
    }

    pub(super) fn at_firmware_option(&self) -> bool {
        let (name, detail) = (self.word_ahead(1), self.word_ahead(2));
        if name == "DEFAULT" {
            return matches!(detail.as_str(), "MODE" | "COLOURS" | "COLORS");
        }
        let is_built_in = self.vocabulary.phrase(Class::Command, &format!("OPTION {name}")).is_some()
            || self.vocabulary.continues(Class::Command, &format!("OPTION {name} {detail}"));
        vocabulary::contains(vocabulary::FIRMWARE_OPTIONS, &name) && !is_built_in
    }

    /// invocation = phrase arguments [ ")" ] [ "=" expression ]
    pub(super) fn invocation(&mut self, class: Class, head: String) -> Parsed<Invocation> {
        let first = self.span();
        let bracketed = head.ends_with('(');
        let phrase = self.phrase(class, head)?;
        let mut arguments = Vec::new();
        if bracketed {
            let has_own_brackets = !phrase.ends_with('(') && self.eat_enclosing_bracket();
            self.arguments(&mut arguments, false)?;
            if has_own_brackets {
                self.closing_bracket()?;
            }
            self.closing_bracket()?;
        }
        if class == Class::Command {
            if self.eat(EQUALS) {
                let value = Some(self.expression_before(&[])?);
                arguments.push(Argument { separator: Separator::Equals, value });
            } else if !bracketed {
                self.arguments(&mut arguments, true)?;
            }
        }
        // TIMER is much the same at the start of every run, so as a seed it stands for a fresh one.
        if phrase == "RANDOMIZE" && matches!(&arguments[..], [seed] if reads_timer(seed)) {
            arguments.clear();
        }
        super::letters::quote(phrase, &mut arguments);
        Ok(Invocation { phrase, arguments, span: self.span_from(first) })
    }

    /// Consumes a `(` that encloses all the arguments, as the second does in `MATH(MAX(a(), i%))`.
    fn eat_enclosing_bracket(&mut self) -> bool {
        if !self.eat(OPEN) {
            return false;
        }
        let encloses = self.peek_ahead(self.find_outside_brackets(&[CLOSE]) + 1 - self.next) == CLOSE;
        self.next -= usize::from(!encloses);
        encloses
    }

    /// Consumes the longest phrase that begins with `head`.
    fn phrase(&mut self, class: Class, head: String) -> Parsed<&'static str> {
        let mut tokens = 1 + usize::from(head.ends_with('('));
        let mut text = head;
        let mut longest = None;
        while self.vocabulary.continues(class, &text) {
            longest = self.vocabulary.phrase(class, &text).map(|phrase| (phrase, tokens)).or(longest);
            if text.ends_with('(') && self.at_directive(tokens) {
                text = format!("{text}.{}", self.word_ahead(tokens + 1));
                tokens += 2;
                continue;
            }
            if !matches!(self.peek_ahead(tokens), Kind::Word | Kind::Reserved(_)) {
                break;
            }
            if !text.ends_with('(') {
                text.push(' ');
            }
            text += &self.word_ahead(tokens);
            tokens += 1;
        }
        // Bare, this command takes no arguments, so a word after it begins a form that mmbc lacks.
        let longest = longest.filter(|&(phrase, _)| phrase != "MEMORY" || phrase == text);
        let Some((phrase, tokens)) = longest else {
            return match vocabulary::is_foreign(&text) {
                true => self.fail("Invalid syntax", "PicoMite has no such form of this"),
                false => self.unsupported(tokens),
            };
        };
        self.next += tokens;
        Ok(phrase)
    }

    /// arguments = [ argument { ( "," | FOR | AS | TO ) argument } ];  argument = [ "#" ] [ expression ]
    fn arguments(&mut self, arguments: &mut Vec<Argument>, to_the_end: bool) -> Parsed<()> {
        if self.at(Kind::End) || self.at(CLOSE) {
            return Ok(());
        }
        let mut separator = Separator::Comma;
        loop {
            self.eat(HASH);
            let value = match self.peek() {
                COMMA | Kind::End => None,
                _ if to_the_end => Some(self.expression_before(&SEPARATORS.map(|(kind, _)| kind))?),
                _ => self.optional_expression()?,
            };
            arguments.push(Argument { separator, value });
            match SEPARATORS.iter().find(|(kind, _)| self.at(*kind)) {
                Some(&(_, next)) => separator = next,
                None => return Ok(()),
            }
            self.advance();
        }
    }
}

fn reads_timer(argument: &Argument) -> bool {
    let mut reads = false;
    if let Some(value) = &argument.value {
        value
            .walk(&mut |inner| reads |= matches!(&inner.kind, ExprKind::Builtin(it) if it.phrase == "TIMER"));
    }
    reads
}

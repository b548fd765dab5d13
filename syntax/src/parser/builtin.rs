//! Uses of built-in commands and functions. One grammar serves them all.

use alloc::{format, string::String, vec, vec::Vec};

use super::{Parsed, Parser};
use crate::{
    Argument, ExprKind, Invocation, Reference, Separator, SyntaxError, lacking,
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
        let mut spellings = if word.starts_with("MM.") {
            vec![stem.into(), format!("{stem}$")].into_iter()
        } else {
            vec![word].into_iter()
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
            } else if phrase == "MEMORY" {
                self.ignore_until(self.limit);
            } else if !bracketed {
                self.arguments(&mut arguments, true)?;
            }
        }
        if lacking::has_argument_count(phrase, arguments.len()) {
            return Err(SyntaxError::Unsupported(self.span_from(first)));
        }
        for (index, value) in
            arguments.iter().enumerate().filter_map(|(at, it)| Some((at, it.value.as_ref()?)))
        {
            if let ExprKind::Reference(Reference { name, arguments: None, .. }) = &value.kind
                && lacking::has_argument_word(phrase, index, &name.key)
            {
                return Err(SyntaxError::Unsupported(first.to(value.span)));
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
        let head_tokens = 1 + usize::from(head.ends_with('('));
        let (mut text, mut tokens) = (head.clone(), head_tokens);
        let (mut longest, mut lacked) = (None, None);
        while self.vocabulary.continues(class, &text) || lacking::continues(&text) {
            longest = self.vocabulary.phrase(class, &text).map(|phrase| (phrase, tokens)).or(longest);
            if text.ends_with('(') && self.at_directive(tokens) {
                text = format!("{text}.{}", self.word_ahead(tokens + 1));
                tokens += 2;
                continue;
            }
            let word = self.word_ahead(tokens);
            // In `COLOUR MAP(3)`, MAP is the function.
            let is_function = word == "MAP" && text == "COLOUR" && self.peek_ahead(tokens + 1) == OPEN;
            if is_function || !matches!(self.peek_ahead(tokens), Kind::Word | Kind::Reserved(_)) {
                break;
            }
            tokens += 1;
            lacked = lacking::has_next_word(&text, &word).then_some(tokens).or(lacked);
            if !text.ends_with('(') {
                text.push(' ');
            }
            text += &word;
        }
        match (longest, lacked) {
            (Some((phrase, tokens)), _) if lacked.is_none_or(|lacked| lacked <= tokens) => {
                self.next += tokens;
                Ok(phrase)
            }
            (_, Some(lacked)) => self.unsupported(lacked),
            _ if !self.vocabulary.continues(class, &head) => self.unsupported(tokens),
            _ if vocabulary::contains(lacking::OPEN_HEADS, &head) && !self.is_keyword(head_tokens) => {
                self.unsupported(tokens)
            }
            _ => self.fail(lacking::complaint(&head), "PicoMite has no such form of this"),
        }
    }

    /// Whether the token at this distance is a word that cannot begin an expression, as a value follows it.
    fn is_keyword(&self, distance: usize) -> bool {
        self.peek_ahead(distance) == Kind::Word
            && matches!(
                self.peek_ahead(distance + 1),
                Kind::Word | Kind::Int(_) | Kind::Float(_) | Kind::Str | HASH
            )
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

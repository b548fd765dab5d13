//! The judge: an interpreter that runs one statement at a time, as PicoMite does, and knows nothing ahead.
//!
//! Names, calls, operators, loops, jumps, DATA and ON ERROR are written out here. From the runtime it takes
//! the built-ins, the console, and the memory that variables lie in, so that built-ins can reach them.

mod arrays;
mod branches;
mod builtins;
mod calls;
mod console;
mod data;
mod declarations;
mod expressions;
mod interrupts;
mod listing;
mod loops;
mod machine;
mod names;
mod statements;
mod structures;
mod value;

use std::collections::{BTreeSet, HashMap};
use std::sync::{Mutex, PoisonError};
use std::{panic, thread};

use bumpalo::Bump;
use mmbc_runtime::{Error, rt, storage::AnyArray, table::PHRASES};
use mmbc_syntax::{Span, Statement, Type, parse_program};

use self::{
    calls::Frame,
    interrupts::Interrupts,
    listing::Listing,
    loops::Loops,
    names::{Mention, Variable},
    structures::Structures,
};

/// Room for [`calls::MAX_DEPTH`] nested FUNCTIONs in an unoptimised build.
const STACK_BYTES: usize = 512 << 20;
const MAX_KEPT_MESSAGE: usize = 63;

/// What a program did.
#[derive(Clone, Debug)]
pub struct Verdict {
    /// What it printed, read as Latin-1 and without carriage returns.
    pub output: String,
    pub ending: Ending,
    /// From here on, the documented differences allow mmbc to print something else.
    pub doubt: Option<Remark>,
    /// From here on, a Pico may print something else, as its library gives other last digits.
    pub inexactness: Option<Remark>,
    /// From here on, PicoMite 6.03 may print something else, through one of its bugs or limits.
    pub departure: Option<Remark>,
    pub tally: Tally,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Ending {
    Normal,
    /// An error that nothing caught, with the number and the text of its line.
    Error {
        line: usize,
        quote: String,
        message: String,
    },
    /// The judge gave up, for this reason.
    Unjudged(String),
}

#[derive(Clone, Debug)]
pub struct Remark {
    /// How many characters had been printed.
    pub printed: usize,
    pub reason: &'static str,
}

#[derive(Clone, Debug, Default)]
pub struct Tally {
    pub statements_written: usize,
    pub statements_reached: usize,
    pub statements_run: usize,
    pub errors_caught: usize,
    /// Counted from 1.
    pub lines_reached: BTreeSet<usize>,
}

impl Verdict {
    /// What a compiled program of this name writes to its standard error.
    pub fn report(&self, file: &str) -> String {
        let Ending::Error { line, quote, message } = &self.ending else { return String::new() };
        let colon = if message.is_empty() { "" } else { " : " };
        format!("[{line}] {quote}\nError{colon}{message}\nin {file}, line {line}\n")
    }
}

/// Runs a program for at most so many statements, with `typed` waiting at its console.
///
/// The runtime's state is global, so calls take turns. What the language itself sets is reset, but not what
/// the library keeps, such as RND's sequence: a program that depends on that needs a process of its own.
pub fn judge(source: &[u8], typed: &[u8], max_statements: usize) -> Verdict {
    static RUNTIME: Mutex<()> = Mutex::new(());
    let _turn = RUNTIME.lock().unwrap_or_else(PoisonError::into_inner);
    thread::scope(|scope| {
        let thread = thread::Builder::new().stack_size(STACK_BYTES);
        let running = thread.spawn_scoped(scope, || judge_here(source, typed, max_statements));
        running.expect("the judge's thread starts").join().unwrap_or_else(|why| panic::resume_unwind(why))
    })
}

fn judge_here(source: &[u8], typed: &[u8], max_statements: usize) -> Verdict {
    let source = &listing::with_lines_joined(source);
    let program = parse_program(source, Span { start: 0, end: source.len() }, PHRASES);
    let (listing, memory) = (Listing::new(source, &program), Bump::new());
    machine::reset(typed);
    let mut judge = Judge::new(&listing, &memory, max_statements);
    let ending = match judge.run_program() {
        Ok(()) | Err(Stop::End) => Ending::Normal,
        Err(Stop::Unjudged(reason)) => Ending::Unjudged(reason),
        Err(Stop::Error(error)) => judge.uncaught(&error),
        Err(Stop::Uncaught(ending)) => ending,
    };
    judge.allocated.iter().for_each(|array| rt::erase(array));
    judge.tally.statements_written = listing.steps.len();
    judge.tally.statements_reached = judge.steps_reached.len();
    let Judge { doubt, inexactness, departure, tally, .. } = judge;
    Verdict { output: machine::take_output(), ending, doubt, inexactness, departure, tally }
}

/// Why a statement did not finish.
enum Stop {
    /// ON ERROR may yet catch it.
    Error(Error),
    Uncaught(Ending),
    End,
    Unjudged(String),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Stop {
        Stop::Error(error)
    }
}

type Outcome<T> = Result<T, Stop>;

fn fail<T>(message: impl AsRef<[u8]>) -> Outcome<T> {
    Err(Error::joined(&[message.as_ref()]).into())
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Trap {
    #[default]
    Abort,
    Ignore,
    /// For so many statements, the running one included.
    Skip(i64),
}

#[derive(Default)]
struct ErrorState {
    trap: Trap,
    number: i64,
    message: Vec<u8>,
}

struct Options {
    default: Option<Type>,
    explicit: bool,
    escape: bool,
    base: i64,
    has_had_array: bool,
}

struct Judge<'a> {
    listing: &'a Listing<'a>,
    /// Variables stay here until the program ends, so no reference to one can dangle.
    memory: &'a Bump,
    allocated: Vec<&'a AnyArray>,
    /// What spans refer to: the source, or the text of an EVAL or EXECUTE.
    text: &'a [u8],
    /// The running step, and the one to follow it.
    here: usize,
    next: usize,
    globals: HashMap<String, Variable<'a>>,
    /// By the step of the routine's heading, and the name.
    statics: HashMap<(Option<usize>, String), Variable<'a>>,
    frames: Vec<Frame<'a>>,
    /// Those of the statements that are running.
    mentions: Vec<Mention>,
    /// The step of the heading of the routine that was entered last.
    last_called: Option<usize>,
    texts_open: usize,
    loops: Loops<'a>,
    structures: Structures,
    options: Options,
    errors: ErrorState,
    interrupts: Interrupts,
    next_datum: usize,
    saved_data: Vec<usize>,
    is_ending: bool,
    max_statements: usize,
    steps_reached: BTreeSet<usize>,
    tally: Tally,
    doubt: Option<Remark>,
    inexactness: Option<Remark>,
    departure: Option<Remark>,
}

impl<'a> Judge<'a> {
    fn new(listing: &'a Listing<'a>, memory: &'a Bump, max_statements: usize) -> Judge<'a> {
        let default = Some(Type::Float);
        Judge {
            listing,
            memory,
            allocated: Vec::new(),
            text: listing.source,
            here: 0,
            next: 0,
            globals: HashMap::new(),
            statics: HashMap::new(),
            frames: Vec::new(),
            mentions: Vec::new(),
            last_called: None,
            texts_open: 0,
            loops: Loops::default(),
            structures: Structures::default(),
            options: Options { default, explicit: false, escape: false, base: 0, has_had_array: false },
            errors: ErrorState::default(),
            interrupts: Interrupts::default(),
            next_datum: 0,
            saved_data: Vec::new(),
            is_ending: false,
            max_statements,
            steps_reached: BTreeSet::new(),
            tally: Tally::default(),
            doubt: None,
            inexactness: None,
            departure: None,
        }
    }

    fn run_program(&mut self) -> Outcome<()> {
        if let Some(name) = self.listing.duplicate_routine {
            return Err(Stop::Unjudged(format!("mmbc refuses a second routine named {name}")));
        }
        self.structures = Structures::read(self.listing)?;
        loop {
            self.step()?;
        }
    }

    /// Runs the routine that has just been entered, and comes back to the statement that waits for it.
    fn run_until_depth(&mut self, depth: usize) -> Outcome<()> {
        let (here, text) = (self.here, self.text);
        while self.frames.len() > depth {
            self.step()?;
        }
        (self.here, self.text) = (here, text);
        Ok(())
    }

    fn step(&mut self) -> Outcome<()> {
        let Some(step) = self.listing.steps.get(self.next) else { return self.end(true, None) };
        (self.here, self.text) = (self.next, self.listing.source);
        self.next += 1;
        self.steps_reached.insert(self.here);
        self.tally.lines_reached.insert(step.line);
        self.run_statement(step.statement)?;
        self.poll_interrupts()
    }

    /// An error abandons the innermost statement and nothing more.
    fn run_statement(&mut self, statement: &Statement) -> Outcome<()> {
        self.tally.statements_run += 1;
        if self.tally.statements_run > self.max_statements {
            return Err(Stop::Unjudged(format!("it runs over {} statements", self.max_statements)));
        }
        let earlier_mentions = self.mentions.len();
        let outcome = self.execute(statement);
        self.mentions.truncate(earlier_mentions);
        match outcome {
            Ok(()) => {}
            Err(Stop::Error(error)) if self.errors.trap == Trap::Abort => {
                return Err(Stop::Uncaught(self.uncaught(&error)));
            }
            Err(Stop::Error(error)) => {
                self.tally.errors_caught += 1;
                self.errors.number = error.number();
                self.errors.message = error.message().iter().copied().take(MAX_KEPT_MESSAGE).collect();
            }
            Err(other) => return Err(other),
        }
        self.count_statement();
        Ok(())
    }

    fn count_statement(&mut self) {
        if let Trap::Skip(left) = self.errors.trap {
            self.errors.trap = if left > 1 { Trap::Skip(left - 1) } else { Trap::Abort };
        }
    }

    fn uncaught(&self, error: &Error) -> Ending {
        if machine::is_mid_line() {
            rt::print_newline();
        }
        let step = &self.listing.steps[self.here];
        let quote = machine::latin1(step.line_text.trim_ascii());
        Ending::Error { line: step.line, quote, message: machine::latin1(error.message()) }
    }

    fn note_doubt(&mut self, reason: &'static str) {
        self.doubt.get_or_insert_with(|| Remark { printed: machine::printed(), reason });
        self.note_departure(reason);
    }

    fn note_inexactness(&mut self, reason: &'static str) {
        self.inexactness.get_or_insert_with(|| Remark { printed: machine::printed(), reason });
        self.note_departure(reason);
    }

    fn note_departure(&mut self, reason: &'static str) {
        self.departure.get_or_insert_with(|| Remark { printed: machine::printed(), reason });
    }
}

//! The interpreter agrees with the compiler, and only programs that need it have it.

use std::fs;

use fastrand::Rng;

use crate::support::boot;
use crate::{Folder, assert_contains, stderr, stdout};

const EXPRESSIONS: usize = 200;

const PRELUDE: &str = r#"Dim Integer i = 7, big = 9007199254740993, zero, n(2) = (3, -4, 64)
Dim f = -2.5, huge = 1e300, s$ = "12.5", empty$, w$(1) = ("ab", "B")
Const K = 3, T$ = "&HFF"
Function Half(v) : Half = v / 2 : End Function
Function Twice$(v$) : Twice$ = v$ + v$ : End Function
Sub Outcome : Print "|"; MM.ErrMsg$ : On Error Clear : End Sub
On Error Ignore
"#;

const NUMBERS: &str = "0 1 2 -1 255 0.5 2.5 1e10 9223372036854775807 &H10 i big zero f huge K Pi n(1) n(2)";
const STRINGS: &str = r#""" "a" "-3" "1e2" s$ empty$ T$ w$(0) w$(1)"#;
const OPERATORS: &str = r"+ - * / \ Mod ^ << >> = <> < > <= >= And Or Xor";

/// In a template, `#` stands for a number and `@` for a string.
const NUMERIC: &str = "-# Not(#) Inv(#) Abs(#) Sgn(#) Int(#) Fix(#) Cint(#) Sqr(#) Log(#) Sin(#) Max(#,#) \
    Min(#,#,#) Len(@) Asc(@) Val(@) Instr(@,@) Instr(#,@,@) Choice(#,#,#) Half(#) n(#) (@<@) (@=@)";
const TEXTUAL: &str = "(@+@) Str$(#) Str$(#,#,#) Hex$(#) Chr$(#) Left$(@,#) Mid$(@,#) Mid$(@,#,#) UCase$(@) \
    Space$(#) Choice(#,@,@) Choice(#,@,#) Twice$(@) w$(#)";

fn pick(random: &mut Rng, words: &'static str) -> &'static str {
    random.choice(words.split(' ').collect::<Vec<_>>()).unwrap()
}

/// Now and then an operand has the wrong type, as errors must agree too.
fn expression(random: &mut Rng, is_text: bool, depth: usize) -> String {
    let is_text = is_text ^ (random.u8(..40) == 0);
    let template = match (is_text, depth) {
        (false, 0) => return pick(random, NUMBERS).to_owned(),
        (true, 0) => return pick(random, STRINGS).to_owned(),
        (false, _) if random.bool() => format!("(# {} #)", pick(random, OPERATORS)),
        (false, _) => pick(random, NUMERIC).to_owned(),
        (true, _) => pick(random, TEXTUAL).to_owned(),
    };
    let fill = |hole: char| match hole {
        '#' | '@' => {
            let depth = random.usize(..depth);
            expression(random, hole == '@', depth)
        }
        other => other.to_string(),
    };
    template.chars().map(fill).collect()
}

/// Set `MMBC_SEED` to try other expressions.
#[test]
fn eval_agrees_with_compiled_code() {
    let seed = std::env::var("MMBC_SEED").map_or(1, |seed| seed.parse().unwrap());
    let mut random = Rng::with_seed(seed);
    let texts = std::iter::repeat_with(|| {
        let is_text = random.u8(..4) == 0;
        expression(&mut random, is_text, 4)
    });
    let texts: Vec<String> = texts.filter(|text| text.len() < 250).take(EXPRESSIONS).collect();
    let run = |statement: &dyn Fn(&String) -> String| {
        let folder = Folder::with(&(PRELUDE.to_owned() + &texts.iter().map(statement).collect::<String>()));
        stdout(&folder.mmbc("run prog.bas").success())
    };
    // The marker keeps a line break inside a result from being taken for the end of it.
    let compiled = run(&|text| format!("Print {text}; : Outcome : Print \"~~\"\n"));
    let interpreted = run(&|text| {
        let quoted = text.replace('"', "\" + Chr$(34) + \"");
        format!("e$ = \"{quoted}\" : Print Eval(e$); : Outcome : Print \"~~\"\n")
    });
    let [compiled, interpreted] =
        [&compiled, &interpreted].map(|all| all.split_terminator("~~\n").collect::<Vec<_>>());
    assert_eq!((compiled.len(), interpreted.len()), (EXPRESSIONS, EXPRESSIONS));
    for ((text, compiled), interpreted) in texts.iter().zip(&compiled).zip(interpreted) {
        assert_eq!(*compiled, interpreted, "seed {seed}: {text}");
    }
    let failures = compiled.iter().filter(|result| !result.ends_with("|\n")).count();
    assert!((10..EXPRESSIONS / 2).contains(&failures), "{failures} errors is not a useful mix");
}

fn links_parser(folder: &Folder) -> bool {
    folder.mmbc("build prog.bas --target pico").success();
    let firmware = fs::read(folder.path("prog.elf")).unwrap();
    [&b"mmbc_syntax6parser"[..], b"mmbc_runtime11interpreter"]
        .iter()
        .any(|name| firmware.windows(name.len()).any(|it| it == *name))
}

#[test]
fn only_computed_text_links_the_interpreter() {
    let folder = Folder::with("Input e$ : Print Eval(e$)\n");
    assert!(links_parser(&folder));
    folder.write("typed", "6 * Len(e$)\n");
    let input = format!("--input={}", folder.path("typed").display());
    assert_eq!(boot(&folder.path("prog.uf2"), &[&input]), "? 6 * Len(e$)\n 66\n");
    assert!(!links_parser(&Folder::with(
        "Input e$ : Call e$ : Execute \"Print \" + \"1\" : Print Eval(\"2 * 3\") : End \"Print\"\nSub S : End Sub\n"
    )));
}

#[test]
fn verbose_names_the_lines_that_need_the_interpreter() {
    let folder = Folder::with("Input e$\nPrint Eval(e$)\n");
    assert_eq!(stderr(&folder.mmbc("check prog.bas").success()), "");
    assert_contains(&stderr(&folder.mmbc("check prog.bas --verbose").success()), "prog.bas:2:7");
}

#[test]
fn a_wild_address_is_an_error_on_the_host() {
    let folder = Folder::with(
        r#"Dim a%(1), c%(999) : gone% = Peek(VarAddr a%()) : Erase a%
Try 0 : Try -8 : Try gone% : Try Own%() : Try Lent%() : Try Peek(VarAddr c%(999)) + 8 : Try Peek(VarAddr c%(999))
Sub Try address%
  On Error Skip : Poke Integer address%, 1
  Print MM.ErrNo <> 0;
End Sub
Function Own%()
  Local x : Own% = Peek(VarAddr x)
End Function
Function Lent%()
  Lent% = Passed%(1 + 1)
End Function
Function Passed%(x)
  Passed% = Peek(VarAddr x)
End Function
"#,
    );
    assert_eq!(stdout(&folder.mmbc("run prog.bas").success()), " 1 1 1 1 1 1 0");
}

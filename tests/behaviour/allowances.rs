//! A computed statement works, or stops the program and names the comment that makes it work.

use assert_cmd::assert::Assert;

use crate::{Folder, assert_contains, stderr, stdout, support::program};

/// No string here hints at a statement. It executes the first line of its input, and the second picks what follows.
const PROGRAM: &str = r#"Dim Integer typed = 1, ticks
Dim row(2) = (1, 2, 3)
plain = 4
Line Input text$ : Input choice%
Execute text$
Select Case choice%
  Case 1 : Print "="; fresh
  Case 2 : Print "="; table(1)
  Case 3 : Print "="; plain; typed
  Case 4 : Print "="; row(1)
  Case 5 : Print "="; 1 / (typed - 1) : Print "= trapped"
  Case 6 : Print "="; Len("\t")
  Case 7 : Pause 50 : Print "="; ticks > 0
  Case 8 : Erase unseen : Execute text$ : Clear : Execute Left$("Di", Val("2")) + "m unseen(2)" : Print "= again"
  Case 9 : fresh = 2.5 : Print "="; fresh
End Select
End
there: Print "= there" : End
Sub Tick : Inc ticks : End Sub
"#;

/// A statement, what follows it, and what that prints.
const ALWAYS_WORKING: &[(&str, u8, &str)] = &[
    ("Dim fresh = 7", 1, "= 7"),
    ("Dim unseen(3)", 8, "= again"),
    ("Erase plain", 3, "= 0 1"),
    ("Option Default Float", 1, "= 0"),
    ("On Error Ignore", 3, "= 4 1"),
    ("SetTick 0, Tick", 7, "= 0"),
];

/// Likewise, with the words of the comment that each needs.
const ANNOUNCED: &[(&str, u8, &str, &str)] = &[
    ("Dim Integer fresh = 7", 1, "= 7", "DIM FRESH"),
    ("Const fresh = 7", 1, "= 7", "DIM FRESH"),
    ("Dim table(1) = (5, 6)", 2, "= 6", "DIM TABLE"),
    ("Erase typed", 3, "= 4 0", "ERASE"),
    ("Option Default Integer", 9, "= 3", "OPTION"),
    ("Option Escape", 6, "= 1", "OPTION"),
    ("On Error Ignore", 5, "= trapped", "ON ERROR"),
    ("On Error Skip 3", 5, "= trapped", "ON ERROR"),
    ("SetTick 2, Tick", 7, "= 1", "INTERRUPT Tick"),
    ("GoTo there", 0, "= there", "GOTO"),
    ("GoSub there", 0, "= there", "GOSUB"),
    ("Trace On", 3, "]= 4 1", "TRACE"),
];

fn built(source: &str) -> Folder {
    let folder = Folder::with(source);
    folder.mmbc("build prog.bas -o prog.exe").success();
    folder
}

fn run(folder: &Folder, statement: &str, then: u8) -> Assert {
    program(&folder.path("prog.exe")).write_stdin(format!("{statement}\n{then}\n")).assert()
}

#[test]
fn an_unforeseen_statement_works_or_names_its_comment() {
    let folder = built(PROGRAM);
    for &(statement, then, printed) in ALWAYS_WORKING {
        assert_contains(&stdout(&run(&folder, statement, then).success()), printed);
    }
    assert_contains(&stderr(&run(&folder, "Erase row", 4).code(1)), "ROW is not declared");
    for &(statement, then, _, words) in ANNOUNCED {
        assert_contains(&stderr(&run(&folder, statement, then).code(1)), &format!("' mmbc allow {words}\n"));
    }
}

#[test]
fn on_error_does_not_hide_the_advice() {
    let folder = built(&format!("On Error Ignore\n{PROGRAM}"));
    for &(statement, then, _, words) in ANNOUNCED.iter().filter(|(it, ..)| *it != "On Error Ignore") {
        assert_contains(&stderr(&run(&folder, statement, then).code(1)), &format!("' mmbc allow {words}\n"));
    }
}

#[test]
fn the_comments_make_them_work() {
    let comments: String = ANNOUNCED.iter().map(|(.., words)| format!("' mmbc allow {words}\n")).collect();
    for comments in [&comments, "' mmbc allow all\n"] {
        let folder = built(&format!("{comments}{PROGRAM}"));
        for &(statement, then, printed, _) in ANNOUNCED {
            assert_contains(&stdout(&run(&folder, statement, then).success()), printed);
        }
        assert_contains(&stderr(&run(&folder, "Const fresh = 7", 9).code(1)), "Cannot change a constant");
    }
}

#[test]
fn a_computed_clear_removes_statics() {
    let folder = built(
        "Line Input c$ : Count : Execute c$ : Count\nSub Count : Static n : Inc n : Print n; : End Sub\n",
    );
    assert_contains(&stdout(&run(&folder, "Clear", 0).success()), " 1 1");
}

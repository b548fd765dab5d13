Option Explicit
#Include "shared.inc"
Print "second ["; MM.CmdLine$; "]"; count; Counted(); LIVES; grid(2, 3); " "; title$; " "; names(2)
On Error Skip : title$ = "Too long"
Print MM.ErrMsg$
Dim word$ : Read word$ : Print word$
Data "its own data"
Run "../run_and_chain.bas", "back"

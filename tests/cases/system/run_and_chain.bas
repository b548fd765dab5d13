' RUN starts afresh, CHAIN keeps the variables, and both pass on a command line.
#Include "parts\Shared"
Const NEXT_PART$ = "B:/PARTS/second"
Print "main ["; MM.CmdLine$; "]"; count; Counted()
Select Case MM.CmdLine$
  Case ""
    Randomize 1 : Print Rnd
    count = 7
    Dim gone(3)
  Case "again"
    Print Rnd
    Dim gone(5)
    Dim String names(2) Length 4 = ("a", "bb", "ccc")
    Dim title$ Length 6 = "Scores"
    Dim Integer grid(2, 3) : grid(2, 3) = 23
    Const LIVES = 3
    count = 2.5
    Leave
  Case "back"
    On Error Skip : Run "nowhere"
    Print MM.ErrMsg$
    Fail
End Select
Run , "again"

Sub Leave
  Chain NEXT_PART$, "from main"
End Sub

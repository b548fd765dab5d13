' EXECUTE runs one statement in the scope that it stands in.
Dim c$
Data 5, 2 * 4, word
Run1 "Dim table(" + Str$(3) + ") = (1, 2, 3, 4)"
table(0) = 9 : Run1 "Inc table(1), table(0)" : Print table(1); Bound(table())
Run1 "Dim kind As String = " + Chr$(34) + "text" + Chr$(34) : Print kind
Run1 "Read a, b, w$" : Run1 "If a = 5 Then Print a; b; Tab(8); w$ Else Print 0"
Run1 "Mid$(w$, 1, 1) = Chr$(87)" : Run1 "Greet w$" : Print w$
Run1 "Erase table" : On Error Skip : Print table(0)
Print MM.ErrMsg$
c$ = "Const Z = 2" : Execute c$ : Run1 "Print Z" : Run1 "Z = 3"
Run1 "Print 1 : Print 2" : Run1 "For i = 1 To 2" : Run1 "Exit Sub" : Run1 "Nope"
c$ = "GoSub there" : Execute c$
Execute "If a = 5 Then Greet w$"
c$ = "GoTo last" : Execute c$
Print "skipped"
there: Print "there" : Return
last: c$ = "Print w$ : Print 42" : End c$
Sub Run1 statement$
  On Error Ignore
  Execute statement$
  If MM.ErrNo Then Print MM.ErrMsg$
  On Error Abort
End Sub
Sub Greet who$
  who$ = who$ + "!"
End Sub

' Slips that real programs have, and that the interpreter runs.
frame = 1 : port = 2 : mode = 3
Print "names" frame port mode
If (frame = 1)) Then Print "surplus bracket"
Const SIX = (2 * 3))
Inc frame, (SIX))
Show (frame))
Print "no closing quote
EndIf
If frame = 7 Then Print "one line" : EndIf
If frame = 0 Then NoSuchSub : GoTo nowhere
Early 1
Early 0
For i = 1 To 2
  For j = 1 To 2
    n = n + 1
Next j, i
For i = 1 To 2 : For j = 1 To 2 : n = n + 1 : Next i, j
Print n
If n = 8 Then : Print "block on one line" : EndIf
Early: Print "a label"
For i = 1To 2 : Print i; : Next : Print
If n = 8 GoTo there
Print "skipped"
there: If n = 8 Then 100
Print "skipped"
100 For i = 1 To 5
  If i = 2 Then GoTo outside
Next
outside: Print "left at" i
GoTo inside
If 0 Then
inside: Print "in a block"
EndIf
Leave
Do : Exit : Loop
Read a, b$
Print a; " "; b$
Data 1 + 2, word
Restore "other" + "data"
Read a : Print a
MakeGlobal
Print made
If n Then Dim twice = 1 Else Dim twice = 2
Print twice
Escape
escaped: Print "out of a SUB"
End
otherdata: Data 42
This is not code at all!
For never = 1 To 2

Sub Show x
  Print x
End Sub
End Sub
Sub Early(stops)
  If stops Then End Sub
  Print "to the end"
End Sub
Sub Leave
  Return
  Print "skipped"
End Sub
Sub MakeGlobal
  Dim made = 9
End Sub
Sub Escape
  GoTo escaped

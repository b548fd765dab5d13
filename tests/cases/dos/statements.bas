' The DOS manual's control flow, DATA, INPUT and ON ERROR.
Rem A remark : Print "not run"
Data 5 * 60, plain, "THEN, quoted"
Read seconds, s$, t$ : Print seconds; s$; t$
Restore 20 : Read n : Restore more : Read m : Restore : Read k : Print n; m; k
20 Data 20
more: Data 30

Do : Inc i : If i = 3 Then Exit Do
Loop
Do While i < 3 : Print "never" : Loop
Do : Inc i : Loop Until i > 0
Do : Exit : Loop
While i < 6 : Inc i : Wend
Print i
For f = 1 To 0 Step -0.5 : Print f; : Next : Print
For z = 1 To 2 : For y = 1 To 3 : For x = 1 To 4 : Inc turns : Next x, y, z
Print turns
For i = 1 To 9
  If i = 2 Then Continue For
  If i = 4 Then Exit For
  Print i;
Next
Do : Inc i
  If i Mod 2 Then Continue Do
  Print i;
Loop Until i >= 7
Print

For i = 1 To 4
  If i = 1 Then
    Print "a";
  ElseIf i = 2 Then
    Print "b";
  Else If i = 3 Then
    Print "c";
  Else
    Print "d";
  End If
  If i < 4 Then Print "-"; Else Print
Next
If 1 Then 30
Print "skipped"
30 If 1 GoTo onward
Print "skipped"
onward: On 1.6 GoSub one, 65000
On 0.6 GoTo chosen, onward
Print "skipped"
chosen: GoSub one : Print

numbers: Data 3, 4, 5, 8, 9, 10, 22, 32, 33, 88, 89
Restore numbers
For i = 1 To 11
  Read nbr%
  Select Case nbr%
    Case 4, 9, 22, 33 To 88
      Print "A";
    Case Is < 4, Is > 88, 5 To 8
      Print "B";
    Case Else
      Print ".";
  End Select
Next
Select Case "bb"
  Case "aa" To "cc"
    Select Case 10
      Case Is <= 9 : Print "skipped"
      Case Is > 5, Is <= 10 : Print "!"
    End Select
End Select

Input a, b, c : Print a; b; c
Input "Age"; a
Input "Size: ", b
Line Input "All: ", s$ : Print a; b; s$
On Error Skip 2 : Error "first" : Error "second"
Print MM.ErrNo <> 0; MM.ErrMsg$
On Error Clear : Print MM.ErrNo; MM.ErrMsg$;
On Error Ignore : Error "third" : a = 1 / (b - 2) : Print MM.ErrMsg$;
On Error Ignore : Print MM.ErrNo
On Error Abort

Print Depth(1000)
Cursor 999, 999 : Cursor -1, -1 : Print Pos
End

one: Print "one"; : Return
65000 Print "two"; : Return

Function Depth(n)
  If n > 1 Then Depth = Depth(n - 1)
  Inc Depth
End Function

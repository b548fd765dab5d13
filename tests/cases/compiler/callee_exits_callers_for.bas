' EXIT FOR in a routine ends the caller's loop, and the routine runs on after the NEXT.
Dim name$ = "Leave"
For way = 1 To 3
  For i = 1 To 3
    If way = 1 Then Leave
    If way = 2 Then Call name$
    If way = 3 Then GoSub away
    Print "back"; i
    inside = 0
    On Error Skip
  Next
  If inside Then Print "still called"; i : Return
  Print MM.ErrMsg$
Next way
End
away: inside = 1 : Exit For
Sub Leave
  inside = 1 : Exit For
End Sub

' A routine that jumps into its caller's loop counts with the caller's variable, even a local one.
Count
Do
  Inc n
  Do
    If n = 1 Then GoSub later : Print "returned"
    On Error Skip
  Loop Until 1
  Print MM.ErrMsg$; n
again: On Error Skip
Loop Until n
If called Then called = 0 : Print "ended" : Return
Print MM.ErrMsg$
End
later: called = 1 : GoTo again
Sub Count
  Local k
  For k = 6 To 1 Step -2
    If k = 6 Then GoSub hidden : Print " then"; k;
resume: Print " pass";
    On Error Skip
  Next
  If called Then called = 0 : Return
  Print " "; MM.ErrMsg$
  Exit Sub
hidden: called = 1 : GoTo resume
End Sub

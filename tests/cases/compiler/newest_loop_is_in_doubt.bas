' Only the running program knows which of the loops that were left is the newest.
For first = 0 To 1
  n = first
again: Inc n
  If n = first + 3 Then Exit For
  If n And 1 Then GoTo odd
  For i = 1 To 2 : GoTo again : Next
  Print "i"; : Exit For
odd: For j = 1 To 2 : GoTo again : Next
  Print "j"; : If first Then Exit For
Next first
Print first
' The end of a DO loop also ends those that began after it, but not those that began before.
For order = 0 To 1
  If order Then GoTo inner
outer: Do
    If order Then GoTo done
inner: Do
      If order Then GoTo outer Else GoTo done
    Loop
    Print "inner was live" : End
done: Loop Until 1
  On Error Skip : Exit Do
  Print MM.ErrMsg$
Next order

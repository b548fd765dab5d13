Outer
Sub Outer
  Local a$ = Inkey$
  Inner a$
End Sub
Sub Inner s$
  Print s$ + s$
End Sub

' Endless recursion is an error that can be trapped, and 50 levels always fit.
Print Len(Nest$(50))
On Error Ignore
Endless : Print MM.ErrMsg$
GoSub again : Print MM.ErrMsg$
e$ = "Eval(e$)" : x = Eval(e$) : Print MM.ErrMsg$
Dim huge(1e9, 1e9) : Print MM.ErrMsg$
End
again: GoSub again : Return
Sub Endless
  Endless
End Sub
Function Nest$(n)
  Local a$ = "x", b$ = a$
  If n > 1 Then b$ = b$ + Nest$(n - 1)
  Nest$ = b$
End Function

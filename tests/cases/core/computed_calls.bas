' CALL with computed names keeps every rule of a direct call.
Dim op$(2) = ("Add", " twice ", "Fill"), v%(2), x = 1, s$ = "a"
Const K = 5
For i = 0 To 1 : Call op$(i), x, K : Next
Call op$(2), v%(), s$
Print x; v%(2); s$
f$ = "Join$" : Print Call(f$, s$, , "c") + Call(f$, "d")
f$ = "Depth%" : Print Call(f$, 20)
Try "Nothing", 0 : Try "Join$", 0 : Try "Fill", 1 : Try "Add", 2 : Try "Add", 3
f$ = "Depth" : On Error Skip : Print Call(f$, 1)
Print MM.ErrMsg$
Sub Try n$, how
  On Error Ignore
  If how = 0 Then Call n$
  If how = 1 Then Call n$, x
  If how = 2 Then Call n$, "text"
  If how = 3 Then Call n$, 1, 2, 3
  Print MM.ErrMsg$
  On Error Abort
End Sub
Sub Add a, b
  a = a + b : b = 0
End Sub
Sub Twice a, ByVal b%
  a = a * 2 + b%
End Sub
Sub Fill a%(), t$
  a%(2) = 9 : Cat t$, "b"
End Sub
Function Join$(a$, b$, c$)
  Join$ = a$ + b$ + c$ + "."
End Function
Function Depth%(n%)
  Local me$ = "depth%"
  If n% Then Depth% = 1 + Call(me$, n% - 1)
End Function

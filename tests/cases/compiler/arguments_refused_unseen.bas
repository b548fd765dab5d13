' Too many arguments, or a value for BYREF, are refused before they run. A string as a subscript is refused last.
Dim a(3)
On Error Ignore
n$ = "Take"
Call n$, Noisy() : Print Left$(MM.ErrMsg$, 27)
Call n$, x, Noisy() : Print MM.ErrMsg$
c$ = "Call n$, Noisy()" : Execute c$ : Print Left$(MM.ErrMsg$, 27)
c$ = "Call n$, x, Noisy()" : Execute c$ : Print MM.ErrMsg$
x = nowhere("a", Noisy()) : Print MM.ErrMsg$
x = a("a") : Print MM.ErrMsg$
c$ = "nowhere(n$, Noisy())" : x = Eval(c$) : Print MM.ErrMsg$
c$ = "a(n$)" : x = Eval(c$) : Print MM.ErrMsg$
Function Noisy()
  Print "evaluated"
End Function
Sub Take(ByRef v)
End Sub

' Each operand is read, checked or left unread in its turn, even if its name could mean several variables.
Dim a(1) = (0, 1), huge = 1e308
Inc a(1), Bump() : Print a(1)
c$ = "Inc a(1), Bump()" : Execute c$ : Print a(1)
p% = Peek(VarAddr a(0)) : first% = p% : Inc p%, Peek(BP p%) : Print p% - first%
i$ = "hello" : o$ = "abc" : Print o$ + Str$(Math(Base64 Encode i$, o$))
o$ = "abc" : o$ = o$ + "-" + Str$(Math(Base64 Encode i$, o$)) : Print o$
On Error Skip : x = huge * 10 + 1 / a(0)
Print MM.ErrMsg$
On Error Skip : x = huge * 10 + a(5)
Print MM.ErrMsg$
Either 0 : Either 1
Sub Either hides
  If hides Then Local s$, g
  s$ = "a" : Print s$ + Change$(s$);
  s$ = "a" : Print " " Left$(s$, Len(Change$(s$)));
  g = 1 : Show g, Add(g)
End Sub
Sub Show ByVal v, w
  Print v
End Sub
Function Bump() : a(1) = a(1) + 10 : Bump = 1 : End Function
Function Add(v) : v = v + 10 : End Function
Function Change$(v$) : v$ = "zz" : Change$ = "b" : End Function

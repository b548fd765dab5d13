Web Connect
x = Peek(VarTbl, 0)
Humid GP2, t, h
End
Web Ntp
Sub Twin
End Sub
Function Twin()
End Function

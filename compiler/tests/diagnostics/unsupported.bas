Web Connect
x = Peek(VarTbl, 0)
Flash List
End
Web Ntp
Sub Twin
End Sub
Function Twin()
End Function

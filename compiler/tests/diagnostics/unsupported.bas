Web Connect
x = Peek(VarTbl, 0)
Flash Run 1
End
Web Ntp
Sub Twin
End Sub
Function Twin()
End Function

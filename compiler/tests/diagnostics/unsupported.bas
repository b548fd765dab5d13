Web Connect
x = Peek(VarTbl, 0)
Open "COM1:9600" As GPS
End
Web Ntp
Sub Twin
End Sub
Function Twin()
End Function

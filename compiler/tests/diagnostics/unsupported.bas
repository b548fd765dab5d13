Web Connect
x = Peek(VarTbl, 0)
Flash List
If x Then Play TTS "hello"
x = Touch(Swipe)
SetPin GP1, FFIN
List
End
Web Ntp
Sub Twin
End Sub
Function Twin()
End Function

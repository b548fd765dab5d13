x = (1 + 2
x = 1 +
x = 1 2
x = (1 2)
x = 1)
x = &Z1
Print “curly”
x = Choice(1, 2)
abcdefghijklmnopqrstuvwxyz0123456 = 1
Let 5 = 1
Let x 1
] rubbish
this is not basic
Prnt "a" "b"
If x Print 1
If x = 1) Then Print 1
If x Then For i = 1 To 2 Else Print
If x Then Print Else
For i = 1, 2
Continue
On x
On Error Resume
Input "name"
Dim a()
Dim b(1) = 1
Dim Integer c As Float
Dim d As 5
Dim Pi
Const E
Select Case x
  Case Is
End Select
/* never closed

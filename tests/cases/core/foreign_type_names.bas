' A type from another BASIC is taken for the variable's name, and the name after it is ignored.
Type Point
  x As Integer
End Type
Dim As Double total, other
Dim Single ratio = 0.5
Dim As Point p
p.x = 3 : total = 1.5
Print Single; ratio; total; p.x
text$ = "Dim Long count = 7" : Execute text$
text$ = "Long" : Print Eval(text$)
On Error Skip : Dim Double
Print MM.ErrMsg$
On Error Skip : Dim wide As Double
Print MM.ErrMsg$

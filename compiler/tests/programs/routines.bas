title$ = "area"
Shout title$
Print title$; Area(2.5, 2)
GoSub farewell
End

farewell: Print "bye" : Return

Sub Shout text$
  Static calls%
  Inc calls%
  text$ = text$ + String$(calls%, "!")
End Sub

Function Area(radius, ByVal count%)
  If count% > 1 Then Area = Area(radius, count% - 1)
  Area = Area + Pi * radius * radius
End Function

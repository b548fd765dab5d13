Option Default Integer
Const LAST = 20
Dim seen(LAST)
For n = LAST To 2 Step -1
  If n Mod 2 = 0 And n > 4 Then Continue For
  k = n
  Do While k > 1
    Select Case k And 3
      Case 0, 2 : k = k \ 2
      Case 1 : Exit Do
      Case Else : k = k - 1
    End Select
  Loop
  If k = 1 Then
    seen(n) = 1
  ElseIf k < 9 Then
    seen(n) = 2
  Else
    Exit For
  EndIf
Next
Print seen(3), n

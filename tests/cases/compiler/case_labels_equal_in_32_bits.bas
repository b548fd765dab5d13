' Labels that agree in their low 32 bits are still different labels.
For i% = -1 To 1
  Select Case i%
    Case &HFFFFFFFF, 4294967297 : Print "wide"
    Case -1 : Print "minus one"
    Case 1, -4294967296 : Print "one"
    Case Else : Print "other"
  End Select
Next

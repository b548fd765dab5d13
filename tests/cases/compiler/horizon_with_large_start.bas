' Each variable is a counter in the first turn. In the second it starts just under 2^52, and must not be taken for one.
For turn% = 1 To 2
  n% = 4503599627370493 : m% = 4503599626370490
  If turn% = 1 Then
    n% = 0 : Do : Inc n% : Loop Until Timer >= 0
    m% = 0 : Do : Inc m% : Loop Until Timer >= 0
  EndIf
  If n% + 16 > 4503599627370496 Then Print "above "; Else Print "below ";
  If m% + 16 > 4503599626370493 Then Print "above" Else Print "below"
Next

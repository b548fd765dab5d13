' n% is a counter in one turn of the outer loop, and starts just under 2^52 in the other.
For turn% = 1 To 2
  n% = 0
  Do : Inc n% : Loop Until Rnd < 2
  If turn% = 2 Then n% = 4503599627370495
  m% = 4503599626370490
  If turn% = 1 Then m% = 0 : Do : Inc m% : Loop Until Rnd < 2
  Print n% + 16 > 4503599627370496; m% + 16 > 4503599626370493
Next

' One key is swallowed by its own handler, and the others wait for INKEY$.
On Key 33, Bang
On Key Other
Do : Loop Until Len(got$) = 3 And bangs
Print got$; bangs
Sub Bang
  Inc bangs
End Sub
Sub Other
  Cat got$, Inkey$
End Sub

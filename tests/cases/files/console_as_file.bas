' Number 0 is the console.
Line Input #0, line$
Input #0, a, b
Print #0, line$; a + b
Do While Eof(#0) : Loop
Print Loc(#0) > 0
Do : rest$ = rest$ + Input$(3 - Len(rest$), #0) : Loop Until Len(rest$) = 3
Print rest$; Eof(#0)

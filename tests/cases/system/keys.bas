' A terminal's sequences become MMBasic's key codes, and edit the line in INPUT.
Do
  Do : k$ = Inkey$ : Loop While k$ = ""
  Print Asc(k$);
Loop Until k$ = "."
Print
Option Console None
Line Input a$
Option Console Both
Print "["; a$; "]"

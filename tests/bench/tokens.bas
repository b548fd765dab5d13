' A tokeniser: SELECT CASE on strings, and arguments that are changed by reference.
Const REPS = 1
source$ = "let total = (alpha + 12) * beta - 345 / gamma : if total > 6 then print total else goto 78"
For r% = 1 To REPS
  For pass% = 1 To 30
    at% = 1 + (r% + pass%) Mod 3
    Do While at% <= Len(source$)
      NextToken source$, at%, token$
      Select Case token$
        Case "let", "if", "then", "else" : total% = total% + 1
        Case "print", "goto" : total% = total% + 2
        Case "0" To "999" : total% = total% + Val(token$)
        Case Else : total% = total% + Len(token$)
      End Select
    Loop
  Next pass%
Next r%
Print total%

Sub NextToken text$, position%, out$
  Local c$
  out$ = ""
  Do While position% <= Len(text$)
    c$ = Mid$(text$, position%, 1) : Inc position%
    If c$ = " " Then Exit Do
    out$ = out$ + c$
  Loop
End Sub

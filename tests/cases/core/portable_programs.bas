' Lines for other machines are left out, whatever they use.
If Mm.Device$ = "MMB4L" Then Web Ntp
If Instr(LCase$(Mm.Info$(Device X)), "picomite") Then Print "a PicoMite" Else Print Peek(VarTbl, 0)
Select Case Mm.Device$
  Case "Colour Maximite 2", "MMBasic for Windows" : Web Ntp
  Case "PicoMite" : Print "still"
  Case Else : Print "with a monitor"
End Select
Const DEBUG = 0
If DEBUG And Rnd > 0.5 Then Web Ntp
Print Mm.Info(Option Base 0)
On Error Skip
Print Mm.Info(NoSuchFact)
Print Mm.ErrMsg$ <> ""
Dim joined$ = "a" + "b";
Dim list(2) = (1, Abs(2)_
, 3)
Print joined$; list(2)

' SKIP counts an EXECUTE and each statement in it. Each SKIP reaches just to its ERROR, but the last falls one short.
n$ = "Idle"
On Error Skip 4 : Execute "If 1 Then x = 1" : Error "covered"
c$ = "If 1 Then x = 1" : On Error Skip 4 : Execute c$ : Error "covered"
c$ = "If 0 Then x = 1" : On Error Skip 3 : Execute c$ : Error "covered"
c$ = "If 1 Then x = 1 Else x = 2" : On Error Skip 3 : Execute c$ : Error "covered"
c$ = "Call n$" : On Error Skip 4 : Execute c$ : Error "covered"
Print MM.ErrMsg$
On Error Skip 7 : Execute "If 1 Then x = 1 / z" : c$ = "If 1 Then x = 1 / z" : Execute c$ : Error "not covered"
Sub Idle
End Sub

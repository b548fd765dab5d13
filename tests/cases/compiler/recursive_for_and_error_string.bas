' A message that looks like a statement changes nothing, in a program that has a computed EXECUTE.
Dim kids(2) = (3, 2, 1)
c$ = "visited = 0" : Execute c$
Walk 0
If visited = 0 Then Print "Error: nothing visited"
Print visited
Sub Walk(d)
  Local i
  For i = 1 To kids(d)
    Inc visited
    If d < 2 Then Walk d + 1
  Next i
End Sub

rule$ = "n * 2"
SetTick 100, Tick
Do : Loop Until n
Print Eval(rule$); Eval("n + 1")
Sub Tick
  Inc n
End Sub

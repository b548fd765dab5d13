' Handlers as labels and lines, in PAUSE, in recursion, and set by executed text.
SetTick 2, ticked
Pause 30
SetTick 0, ticked
Print ticks > 0
Interrupt 900
Interrupt
Print soft
c$ = "SetTick 2, Stopper, 2" : Execute c$
Do : Loop Until Spin(3)
On Error Skip : IReturn
Print MM.ErrMsg$
End
ticked: Inc ticks : IReturn
900 soft = 5 : IReturn
Sub Stopper
  stopped = 1 : SetTick 0, 0, 2
End Sub
Function Spin(n)
  If n Then Spin = Spin(n - 1) Else Spin = stopped
End Function

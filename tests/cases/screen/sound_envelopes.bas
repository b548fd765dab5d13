' Checks: a note of PLAY SAMPLE holds until it is released, unless it has no sustain
Dim Integer silence(15), other(7)
On Error Skip : Play Release
Print MM.ErrMsg$
On Error Skip : Play Sample silence(), silence(), 5, 0, 0, 100, 0
Print MM.ErrMsg$
On Error Skip : Play Sample silence(), other(), 440, 0, 0, 100, 0
Print MM.ErrMsg$
Play Sample silence(), silence(), 440, 0, 0, 100, 0
Play Sample silence(), silence(), 440, 2, 2, 50, 0, 660, 2, 2, 50, 30, Finished
Pause 20 : Print MM.Info(Sound); ends
On Error Skip : Play Tone 0, 0
Print MM.ErrMsg$
Timer = 0 : Play Release
Do Until ends = 1 : Loop
Print MM.Info(Sound); Timer >= 29
Timer = 0 : Play Sample silence(), silence(), 440, 10, 10, 0, 0, Finished
Do Until ends = 2 : Loop
Print MM.Info(Sound); Timer >= 19

Sub Finished
  Inc ends
End Sub

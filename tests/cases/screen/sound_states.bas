' Checks: what may play when, and the interrupt at the end of a tone
Print MM.Info(SOUND)
Play Sound 1, B, Q, 20, 0 : Print MM.Info(SOUND)
Try "Play Tone 0, 0"
Try "Play Sound 5, L, S, 100"
Try "Play Sound 1, " + Chr$(34) + "X" + Chr$(34) + ", S, 100"
Try "Play Sound 1, L, S, 0.5"
Try "Play Sound 1, L, U, 100"
Try "Play Resume"
Try "Play ModSample 1, 1"
Play Pause : Print MM.Info(SOUND)
Play Stop
Try "Play Pause"
Try "Play Tone 30000, 0"
handler$ = "Finished()" : Execute "Play Tone 0, 0, 1, " + handler$
Do Until is_finished : Loop
is_finished = 0 : Timer = 0
Play Tone 0, 0, 30, Finished
Do Until is_finished : Loop
Print MM.Info(SOUND); Timer >= 29

Sub Finished
  is_finished = 1
End Sub

Sub Try command$
  On Error Ignore
  Execute command$
  Print MM.ErrMsg$
  On Error Abort
End Sub

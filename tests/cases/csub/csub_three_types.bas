' Checks: the manual's list of two integers and a string
'   entry: ldrb r3, [r2]; str r3, [r1]; bx lr
CSub Measure integer, integer, string
  00000000
  600B7813 00004770
End CSub
Measure 0, size%, "four" + "teen" : Print size%
On Error Skip : Measure 0, size%, size%
Print Left$(MM.ErrMsg$, 17)

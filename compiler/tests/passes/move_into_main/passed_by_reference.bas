size% = 2
Grow total%
Print total%;

Sub Grow n%
  Inc n%, size%
End Sub

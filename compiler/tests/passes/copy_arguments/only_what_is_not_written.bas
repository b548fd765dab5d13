size% = 2
Add total%, size%
Print total%;

Sub Add sum%, amount%
  sum% = sum% + amount%
End Sub

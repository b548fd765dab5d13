' Where the target languages would do otherwise.
low% = -9223372036854775807 - 1 : m% = -1 : h = 1e308
Print low% \ m%; low% Mod m%; Abs(low%)
For Each = 0 To 3 : Read n% : Print 1 << n%; -1 >> n%; : Next : Print
Data 63, 64, -1, 256
Try "1 - h * 10" : On Error Skip : x = 1 - h * 10 : Print MM.ErrMsg$
Try "1 / (h * 10)" : On Error Skip : x = 1 / (h * 10) : Print MM.ErrMsg$
Try "h * 10 * -1" : On Error Skip : x = h * 10 * -1 : Print MM.ErrMsg$
Try "(-8) ^ .5" : On Error Skip : x = (-8) ^ .5 : Print MM.ErrMsg$
Try "h Mod 2" : On Error Skip : x = h Mod 2 : Print MM.ErrMsg$
Print Int(-h); Fix(h); -h * 10
Sub Try what$
  Print what$; ": ";
End Sub

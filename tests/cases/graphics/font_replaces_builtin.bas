' Checks: DEFINEFONT with a built-in font's number replaces that font, and is stepped over where it stands
DefineFont #2
  01410208
  0000F00F
End DefineFont
Font 2
Print MM.Info(FontWidth); MM.Info(FontHeight)
CLS : Text 0, 0, "A"
Print Pixel(0, 0) > 0; Pixel(7, 0) > 0; Pixel(0, 1) > 0; Pixel(7, 1) > 0
